import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

X = np.linspace(-20, 20, 256, endpoint=False)
SOLITON = {
    "equation": "nls",
    "grid": {"x": {"from": -20, "to": 20, "points": 256}},
    "parameters": {"dispersion": 0.5, "nonlinearity": {"kind": "power", "strength": -1}},
    "initial": {"u": "sech(x)"},
    "time": {"end": 1, "step": 0.005},
    "output": {"snapshots": 4, "observables": {"peak": "maximum(abs(u))"}},
}
ENDLESS = {**SOLITON, "time": {"end": 1e7, "step": 0.005}, "output": {"snapshots": 1}}
LARGE = {
    "equation": "nls",
    "grid": {axis: {"from": -10, "to": 10, "points": 256} for axis in "xy"},
    "initial": {"u": "exp(-x^2 - y^2)"},
    "time": {"end": 0.04, "step": 0.001},
    "output": {"snapshots": 40},
}


def start(code, **options):
    """Another Python, which has this module's names."""
    source = f"import sys; sys.path.append({str(Path(__file__).parent)!r})\nfrom support import *\nimport dispersive\n"
    return subprocess.Popen([sys.executable, "-uc", source + code], stdout=subprocess.PIPE, text=True, **options)


def run(code, **environment):
    process = start(code, env={**os.environ, **environment})
    printed, _ = process.communicate(timeout=120)
    assert process.returncode == 0
    return printed


def children(pid="self"):
    return [int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in read(task / "children").split()]


def read(path):
    try:
        return Path(path).read_text()
    except (FileNotFoundError, ProcessLookupError):
        return ""


def status(pid):
    return read(f"/proc/{pid}/stat").rpartition(")")[2].split()


def is_alive(pid):
    return status(pid)[:1] not in ([], ["Z"], ["X"])


def wait_until(holds):
    deadline = time.monotonic() + 90
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def wait_until_busy(pid):
    """Until it has computed for a second more."""
    goal = int(status(pid)[11]) + os.sysconf("SC_CLK_TCK")
    wait_until(lambda: int(status(pid)[11]) >= goal)
