"""Solves dispersive wave equations.

>>> result = dispersive.solve("soliton-collision")
>>> result.t, result.x, result.fields["u"]
"""

import json

from ._errors import DispersiveWarning, NumericalError, ProblemError, WorkerError
from ._node import command_folder
from ._results import Branch, Eigenmodes, Invariant, Result, Spectrum, Study
from ._tasks import converge, eigenmodes, follow_branch, load, solve

__all__ = [
    "Branch",
    "DispersiveWarning",
    "Eigenmodes",
    "Invariant",
    "NumericalError",
    "ProblemError",
    "Result",
    "Spectrum",
    "Study",
    "WorkerError",
    "converge",
    "eigenmodes",
    "follow_branch",
    "load",
    "solve",
]

__version__: str = json.loads((command_folder() / "package.json").read_bytes())["version"]

# Tracebacks and help() then show the names that users write.
for _name in __all__:
    globals()[_name].__module__ = __name__
