"""The public functions. Each is one call to the worker."""

from __future__ import annotations

import os
import shutil
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Union

from numpy.typing import ArrayLike

from ._errors import ProblemError
from ._results import Branch, Eigenmodes, Result, Study
from ._worker import call, spare_folder

PathLike = Union[str, "os.PathLike[str]"]
#: The keys of a problem, the path of a TOML or JSON file, or the name of an example.
Problem = Union[Mapping[str, Any], PathLike]
Engine = Literal["native", "simd", "portable"]


def _request(
    problem: Problem,
    set: Mapping[str, Any] | None,
    engine: Engine | None,
    threads: int | None,
    memory_limit: int | str | None,
    **options: Any,
) -> dict[str, Any]:
    settings = set or {}
    return {
        "problem": problem,
        "set": settings,
        "unset": [key for key, value in settings.items() if value is None],
        "engine": engine,
        "threads": threads,
        "memoryLimit": memory_limit,
        "options": options,
    }


def solve(
    problem: Problem,
    *,
    set: Mapping[str, Any] | None = None,
    out: PathLike | None = None,
    force: bool = False,
    engine: Engine | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = True,
) -> Result:
    """Solves a problem: a dict, the path of a TOML or JSON file, or the name of an example.

    `set` changes keys by their paths, as in {"time.end": 2}, and None removes one. `out` keeps the run in a folder,
    and `force` replaces a run that is already there. `engine`, `threads` and `memory_limit` are the command's flags.
    `progress=False` shows no bar.

    Raises ProblemError for bad input, and NumericalError if the run fails.
    """
    spare = spare_folder()
    request = {**_request(problem, set, engine, threads, memory_limit), "out": out, "force": force, "spare": spare}
    try:
        return Result(call("solve", request, progress), is_temporary=out is None)
    except BaseException:
        shutil.rmtree(spare, ignore_errors=True)
        raise


def load(folder: PathLike) -> Result:
    """Opens a run folder, finished or not. Its fields are mapped, and read from the disk only as they are used."""
    return Result(call("load", {"folder": os.fspath(folder)}))


def converge(
    problem: Problem,
    *,
    schemes: Sequence[str] | None = None,
    steps: ArrayLike | None = None,
    step_counts: ArrayLike | None = None,
    points: ArrayLike | None = None,
    over: Mapping[str, ArrayLike] | None = None,
    norm: str | None = None,
    field: str | None = None,
    exact: str | None = None,
    reference: str | None = None,
    set: Mapping[str, Any] | None = None,
    engine: Engine | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = True,
) -> list[Study]:
    """Measures errors and orders as the step or the grid is refined, with a study for each scheme.

    Give the sizes of the `steps`, their `step_counts`, or the `points` along x. By default the step is halved three
    times. `over` repeats the studies for the values of one key, as in {"constants.c": [1, 10]}. `exact` is a formula
    for the solution. Without it, a finer run of the scheme `reference` stands in. The rest is as for `solve`.
    """
    varied = [{"key": key, "values": values} for key, values in (over or {}).items()]
    if len(varied) > 1:
        raise ProblemError("over: a study varies one key. Give one, and fix the others with set.", "over")
    request = _request(
        problem, set, engine, threads, memory_limit,
        compare=[schemes] if isinstance(schemes, str) else schemes,
        steps=steps, stepCounts=step_counts, points=points, over=varied[0] if varied else None,
        norm=norm, field=field, exact=exact, reference=reference,
    )
    answers = call("converge", request, progress)
    return [Study(answer) for answer in answers]


def eigenmodes(
    problem: Problem,
    *,
    count: int | None = None,
    near: complex | str | None = None,
    growing: bool = False,
    bloch: ArrayLike | None = None,
    transverse: float | str | None = None,
    over: Mapping[str, ArrayLike] | None = None,
    check: bool = False,
    set: Mapping[str, Any] | None = None,
    engine: Engine | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = True,
) -> Eigenmodes:
    """Linearises about the steady wave, the ground state or, for a linear equation, zero.

    It finds `count` modes: the lowest, those `near` a value of λ, or those `growing` fastest. `bloch` and `transverse`
    are wavenumbers of the disturbance. `over` repeats it for the values of one of these or of a constant, as in
    {"bloch": [0, 0.5]}. `check` repeats it on a finer grid and in a wider box. The rest is as for `solve`.
    """
    request = _request(
        problem, set, engine, threads, memory_limit,
        count=count, near=near, growing=growing or None, bloch=bloch, transverse=transverse, over=over, check=check,
    )
    return Eigenmodes(call("eigenmodes", request, progress))


def follow_branch(
    problem: Problem,
    over: Mapping[str, ArrayLike],
    *,
    direction: Literal["up", "down", "both"] = "both",
    max_points: int | None = None,
    stability: bool = True,
    set: Mapping[str, Any] | None = None,
    engine: Engine | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = True,
) -> Branch:
    """Follows the steady wave through folds as one constant changes within a range, as in {"pump": (1, 2.5)}.

    It starts from the problem's own value. `stability=False` leaves out the spectra. The rest is as for `solve`.
    """
    request = _request(
        problem, set, engine, threads, memory_limit,
        over=over, direction=direction, maxPoints=max_points, stability=stability,
    )
    return Branch(call("followBranch", request, progress))
