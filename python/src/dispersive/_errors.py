"""The exceptions and the warning. Their messages come from the solver."""

from __future__ import annotations


class ProblemError(ValueError):
    """Bad input. `key` is the path of the offending key, such as "grid.x.points"."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


class NumericalError(ArithmeticError):
    """A value is not finite, or an iteration did not converge. `time` says when."""

    def __init__(self, message: str, time: float = float("nan")) -> None:
        super().__init__(message)
        self.time = time


class WorkerError(RuntimeError):
    """The Node process that solves could not start, or has died. The next call starts another."""


class DispersiveWarning(UserWarning):
    """A doubt about a result. `topic` is the name that `output.allow` takes, such as "resolution"."""

    def __init__(self, message: str, topic: str = "other") -> None:
        super().__init__(message)
        self.topic = topic
