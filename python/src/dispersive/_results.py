"""What the functions return."""

from __future__ import annotations

import base64
import os
import shutil
import weakref
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypedDict

import numpy as np

from ._messages import Array
from ._worker import call

if TYPE_CHECKING:
    import xarray


class Invariant(TypedDict):
    """As in run.json, with its `values` at the snapshots."""

    initial: float
    final: float
    drift: float
    conserved: bool
    values: Array


class _OnGrid:
    def __init__(self, answer: dict[str, Any], problem: dict[str, Any]) -> None:
        #: The problem with its defaults filled in.
        self.problem = problem
        #: By the problem's keys, whatever its formulas call them.
        self.coordinates: dict[str, Array] = answer["coordinates"]
        self._labels: dict[str, dict[str, str]] = answer["labels"]

    def _coordinate(self, key: str) -> Array:
        if key not in self.coordinates:
            raise AttributeError(f"There is no coordinate {key}. Choose from: {', '.join(self.coordinates)}.")
        return self.coordinates[key]

    @property
    def r(self) -> Array:
        return self._coordinate("r")

    @property
    def x(self) -> Array:
        return self._coordinate("x")

    @property
    def y(self) -> Array:
        return self._coordinate("y")

    @property
    def z(self) -> Array:
        return self._coordinate("z")


def _mapped(path: str, offset: int, dtype: str, shape: list[int]) -> Array:
    """Changes to the array stay in memory, and never reach the file."""
    return np.memmap(path, dtype, "c", offset, tuple(shape)) if shape[0] else np.empty(shape, dtype)


def _remove(folder: Path, owner: int) -> None:
    # A forked child must not remove what its parent still reads.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Result(_OnGrid):
    """A run: `fields["u"][snapshot, point]` at the times `t` and the points `x`. A notebook shows its overview."""

    def __init__(self, answer: dict[str, Any], is_temporary: bool = False) -> None:
        #: What run.json holds, such as `status`, `steps`, `engine` and `seconds`.
        self.record: dict[str, Any] = answer["record"]
        super().__init__(answer, self.record["problem"])
        self.t = self.coordinates["t"]
        #: A field that `output.fields` leaves out has one snapshot, the last.
        self.fields: dict[str, Array] = {
            name: _mapped(**field) if isinstance(field, dict) else field for name, field in answer["fields"].items()
        }
        #: Each observable, and their own times as "t".
        self.observables: dict[str, Array] = answer["observables"]
        histories: Any = {name: {**self.record["invariants"][name], "values": values}
                          for name, values in answer["invariants"].items()}
        self.invariants: dict[str, Invariant] = histories
        self.warnings: list[str] = self.record["warnings"]
        #: If the window moves, where each axis begins: `origin[snapshot, axis]`.
        self.origin: Array | None = answer.get("origin")
        #: The figures of the steady wave or the ground states that the run began from.
        self.steady: dict[str, Any] | None = self.record.get("steady")
        self.ground_states: dict[str, Any] | None = self.record.get("groundStates")
        #: The errors that were measured for an `accuracy`.
        self.check: dict[str, Any] | None = self.record.get("check")
        self._source = Path(answer["folder"]) if "folder" in answer else None
        #: The run folder, if it is kept.
        self.folder = None if is_temporary else self._source
        if is_temporary and self._source:
            weakref.finalize(self, _remove, self._source, os.getpid())

    def __getstate__(self) -> dict[str, Any]:
        # A copy may outlive a temporary folder.
        return {**self.__dict__, "_source": self.folder}

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}{list(field.shape)}" for name, field in self.fields.items())
        return f"<Result of {self.problem['equation']}, {self.record['status']}: {fields}>"

    def _repr_png_(self) -> bytes:
        return self.overview()

    def overview(self) -> bytes:
        """The picture that the command saves as overview.png."""
        held = {
            "record": self.record,
            "t": self.t,
            "fields": self.fields,
            "invariants": {name: invariant["values"] for name, invariant in self.invariants.items()},
            "observables": self.observables,
            "origin": self.origin,
        }
        return base64.b64decode(call("picture", {"folder": self._source} if self._source else held))

    def to_xarray(self) -> xarray.Dataset:
        """The fields, observables and invariants, on coordinates with the problem's own names and units."""
        import xarray

        def coordinate(key: str, name: str, values: Array) -> tuple[str, Array, dict[str, str]]:
            label = self._labels[key]
            return name, values, {"long_name": label["name"], **({"units": label["unit"]} if "unit" in label else {})}

        names = {key: label["name"] for key, label in self._labels.items()}
        time, *axes = names.values()
        coordinates = {name: coordinate(key, name, self.coordinates[key]) for key, name in names.items()}
        variables: dict[str, Any] = {
            name: ((time, *axes), field) if name in self.record["fields"] else (axes, field[-1])
            for name, field in self.fields.items()
        }

        def add(kind: str, name: str, dimension: str, values: Array) -> None:
            variables[f"{kind}_{name}" if name in variables or name in coordinates else name] = (dimension, values)

        if self.observables:
            sample = f"{time}_sample"
            coordinates[sample] = coordinate("t", sample, self.observables["t"])
            for name, values in self.observables.items():
                if name != "t":
                    add("observable", name, sample, values)
        for name, invariant in self.invariants.items():
            add("invariant", name, time, invariant["values"])
        if self.origin is not None:
            for axis, values in zip(axes, self.origin.T):
                add("window", f"{axis}_origin", time, values)
        return xarray.Dataset(variables, coordinates, {"equation": self.problem["equation"]})


def _table(rows: list[dict[str, float]], names: list[str]) -> Array:
    return np.array([tuple(row.get(name, np.nan) for name in names) for row in rows], [(n, float) for n in names])


class Branch(_OnGrid):
    """Steady waves along a constant. `points["pump"]` is a column, and `points[3]` a point."""

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer, answer["problem"])
        self.constant: str = answer["constant"]
        names = list(answer["points"][0])
        #: The constant, the free constants, the observables, `growth` and `unstable`, by name.
        self.points = _table(answer["points"], names)
        self.folds = _table(answer["folds"], names)
        self.bifurcations: list[dict[str, Any]] = answer["bifurcations"]
        #: The wave at each point of the branch, along the first axis.
        self.fields: dict[str, Array] = answer["fields"]
        #: Why it stopped.
        self.end: str = answer["end"]
        self.warnings: list[str] = answer["warnings"]

    def __repr__(self) -> str:
        return f"<Branch over {self.constant}: {len(self.points)} points, {len(self.folds)} at folds; {self.end}>"


class Spectrum:
    """Eigenvalues λ of modes that grow as exp(λt), so that a level or a frequency is iλ."""

    def __init__(self, answer: dict[str, Any]) -> None:
        rows = answer["eigenvalues"]
        self.verdict: Literal["unstable", "no growth found", "undecided"] = answer["verdict"]
        self.reason: str = answer["reason"]
        #: The largest Re λ that can be trusted.
        self.growth: float = answer["growth"]
        self.eigenvalues: Array = np.array([complex(row["re"], row["im"]) for row in rows], complex)
        #: How far to trust each: its residual, and its shares in the highest wavenumbers and at the box's edge.
        self.residual: Array = np.array([row["residual"] for row in rows], float)
        self.tail: Array = np.array([row["tail"] for row in rows], float)
        self.edge: Array = np.array([row["edge"] for row in rows], float)
        #: "grid", "box" or "symmetry" for one that says nothing of the wave, and otherwise "".
        self.marks: Array = np.array([row.get("mark", "") for row in rows], str)
        #: With `check`, the verdicts on a finer grid and in a wider box.
        self.check: dict[str, Any] | None = answer.get("check")
        #: With `over`, the value that this spectrum is for.
        self.value: Any = answer.get("value")

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.verdict}. {self.reason}>"


class Eigenmodes(Spectrum, _OnGrid):
    """A spectrum with its modes. With `over`, it is that of the least stable value."""

    def __init__(self, answer: dict[str, Any]) -> None:
        Spectrum.__init__(self, answer)
        _OnGrid.__init__(self, answer, answer["problem"])
        #: `modes["u"][n]` is the disturbance at t = 0 for `eigenvalues[n]`.
        self.modes: dict[str, Array] = answer["modes"]
        #: Its parts in v exp(λt) + conj(w exp(λt)). `w` is empty if the equations are linear over the complex numbers.
        self.v: dict[str, Array] = answer["v"]
        self.w: dict[str, Array] = answer["w"]
        #: The fields that the modes disturb. It is empty for a linear equation.
        self.state: dict[str, Array] = answer.get("state", {})
        #: With `over`, the spectrum for each value.
        self.spectra = [Spectrum(one) for one in answer.get("over", {}).get("spectra", [])]
        if self.spectra:
            self.value = self.spectra[answer["over"]["shown"]].value
        self.warnings: list[str] = answer["warnings"]


class Study:
    """The errors of one scheme as the step or the grid is refined."""

    def __init__(self, answer: dict[str, Any]) -> None:
        self.scheme: str = answer["scheme"]
        #: With `over`, the value that this study is for.
        self.value: Any = answer.get("value")
        #: The slope of log error against log `variable`. It is None if fewer than two runs count.
        self.order: float | None = answer["order"]
        self.variable: Literal["step", "spacing"] = answer["variable"]
        #: Each run as `dispersive converge --json` gives it.
        self.runs: list[dict[str, Any]] = answer["runs"]
        self.step: Array = np.array([run["step"] for run in self.runs], float)
        self.spacing: Array = np.array([run["spacing"] for run in self.runs], float)
        #: Absolute, at the end. It is NaN where a run failed.
        self.error: Array = np.array([run["error"] for run in self.runs], float)
        #: The norm of the true solution, against which to weigh the errors.
        self.size: float | None = answer["size"]
        self.reference: str | dict[str, Any] = answer["reference"]

    def __repr__(self) -> str:
        order = "no order" if self.order is None else f"order {self.order:.2f}"
        return f"<Study of {self.scheme}: {order} in the {self.variable}>"
