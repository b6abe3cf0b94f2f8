"""The Node processes that do the work. A call takes an idle one or starts another, so threads solve side by side."""

from __future__ import annotations

import atexit
import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from . import _messages
from ._errors import DispersiveWarning, NumericalError, ProblemError, WorkerError
from ._node import command_folder, find_node
from ._progress import ProgressBar

# The seconds that a stopped run has for its checkpoint. A second Ctrl-C cuts them short.
_GRACE = 30
_ERRORS: Mapping[str, Callable[..., Exception]] = {
    kind.__name__: kind for kind in (ProblemError, NumericalError, WorkerError, OSError, MemoryError)
}


class _Worker:
    def __init__(self, scratch: str) -> None:
        words = [find_node(), str(command_folder() / "dist" / "python-worker.js"), str(os.getpid()), scratch]
        self.log = tempfile.TemporaryFile(buffering=0)
        # In a session of its own, it is not hit by a Ctrl-C that was meant for something else.
        self.process = subprocess.Popen(
            words,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert self.process.stdin and self.process.stdout
        self.requests, self.answers = self.process.stdin, self.process.stdout

    def ask(self, request: Sequence[memoryview], progress: ProgressBar) -> Any:
        try:
            _messages.send(self.requests, request)
            while "progress" in (answer := _messages.receive(self.answers)):
                progress.update(**answer["progress"])
            return answer
        except (EOFError, BrokenPipeError):
            code = self.process.wait()
            self.log.seek(0)
            said = self.log.read()[-2000:].decode(errors="replace")
            how = f"with the exit code {code}" if code >= 0 else f"by the signal {-code}"
            hint = ", as when the system runs out of memory" if code == -9 else ""
            message = f"The solver's process has ended {how}{hint}. The next call starts another.\n{said}"
            raise WorkerError(message.strip()) from None

    def stop(self) -> None:
        """The signal ends any work at once, except that a run with `out` first writes a checkpoint."""
        try:
            self._signal(signal.SIGTERM)
            self.answers.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.process.wait(_GRACE)
        finally:
            self._signal(getattr(signal, "SIGKILL", signal.SIGTERM))
            self.process.wait()
            self.close()

    def close(self) -> None:
        for file in (self.requests, self.answers, self.log):
            file.close()

    def _signal(self, number: int) -> None:
        if self.process.poll() is not None:
            return
        if sys.platform == "win32":
            self.process.kill()
        else:
            # The whole group, since a compiler may be running.
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, number)


class _Pool:
    def __init__(self) -> None:
        self.workers: set[_Worker] = set()
        self.idle: list[_Worker] = []
        # The folder for large results. A worker makes it when the first comes.
        self.scratch = os.path.join(tempfile.gettempdir(), f"dispersive-{os.urandom(8).hex()}")

    def take(self) -> _Worker:
        with contextlib.suppress(IndexError):
            while (worker := self.idle.pop()).process.poll() is not None:
                self.drop(worker)
            return worker
        with _starting:
            worker = _Worker(self.scratch)
            self.workers.add(worker)
        return worker

    def drop(self, worker: _Worker) -> None:
        try:
            worker.stop()
        finally:
            self.workers.discard(worker)


_pool = _Pool()
# A fork while a worker starts would keep pipes open of which the child does not know.
_starting = threading.Lock()


def _after_fork() -> None:
    """The child leaves its parent's workers alone."""
    global _pool
    _starting.release()
    for worker in _pool.workers:
        worker.close()
        worker.process.returncode = 0
    _pool = _Pool()


@atexit.register
def _shut_down() -> None:
    for worker in list(_pool.workers):
        _pool.drop(worker)
    shutil.rmtree(_pool.scratch, ignore_errors=True)


if sys.platform != "win32":
    os.register_at_fork(before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_after_fork)


def spare_folder() -> str:
    return os.path.join(_pool.scratch, os.urandom(8).hex())


def call(task: str, request: Mapping[str, Any], progress: bool = False) -> Any:
    """The worker's answer. Its warnings point at the caller of the public function that calls this."""
    message = _messages.encode({"task": task, "cwd": os.getcwd(), **request})
    pool, bar = _pool, ProgressBar(progress)
    worker = pool.take()
    try:
        answer = worker.ask(message, bar)
    except BaseException:
        pool.drop(worker)
        raise
    else:
        if answer["isSpent"]:
            pool.drop(worker)
        else:
            pool.idle.append(worker)
    finally:
        bar.close()
    for text, topic in answer["warnings"]:
        warnings.warn(DispersiveWarning(text, topic), stacklevel=3)
    if "error" in answer:
        error = answer["error"]
        raise _ERRORS[error.pop("kind")](error.pop("message"), **error)
    return answer["value"]
