"""Nothing hangs, and no process or folder is left behind. These tests read /proc."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import dispersive
import pytest
from support import SOLITON, children, is_alive, run, start, wait_until, wait_until_busy

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

CUBE = "{axis: {'from': -8, 'to': 8, 'points': 64} for axis in 'xyz'}"
LONG_WORK = {
    "steps": "dispersive.solve(ENDLESS, engine='simd')",
    # These two hold Node's thread.
    "search": f"""dispersive.solve({{
        'equation': 'pde', 'grid': {CUBE}, 'parameters': {{'equations': 'i*u_t + lap(u) + abs2(u)*u = 0'}},
        'initial': {{'u': '3*exp(-x^2 - y^2 - z^2)'}}, 'steady': {{'frequency': {{'u': -1}}}}}}, engine='portable')""",
    "spectrum": f"""dispersive.eigenmodes({{
        'equation': 'pde', 'grid': {CUBE}, 'parameters': {{'equations': 'i*u_t + lap(u) = (x^2 + y^2 + z^2)*u'}},
        }}, engine='portable')""",
}


@pytest.fixture
def busy(tmp_path):
    """Starts a Python whose worker is deep in some work, and gives both."""
    started = []

    def begin(work, first="SOLITON"):
        process = start(f"""
import signal; signal.signal(signal.SIGINT, signal.default_int_handler)
kept = dispersive.solve({first}); print()
try:
    {work}
except (KeyboardInterrupt, dispersive.WorkerError) as error:
    print(type(error).__name__, len(children()), dispersive.solve(SOLITON).t[-1])
""", env={**os.environ, "TMPDIR": str(tmp_path)})
        started.append(process)
        process.stdout.readline()
        [worker] = children(process.pid)
        wait_until_busy(worker)
        return process, worker

    yield begin
    for process in started:
        process.kill()
        process.communicate()


@pytest.mark.parametrize("work", LONG_WORK)
def test_ctrl_c_stops_the_work_and_the_next_call_works(busy, work):
    process, worker = busy(LONG_WORK[work])
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=25)[0] == "KeyboardInterrupt 0 1.0\n"
    assert not is_alive(worker)


def test_ctrl_c_leaves_a_run_folder_to_resume(busy, tmp_path):
    process, _ = busy(f"dispersive.solve(ENDLESS, engine='simd', out={str(tmp_path / 'run')!r})")
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=25)[0] == "KeyboardInterrupt 0 1.0\n"
    record = dispersive.load(tmp_path / "run").record
    assert record["status"] == "interrupted" and record["steps"] > 0


def test_a_worker_that_dies_raises_an_error_and_is_replaced(busy):
    process, worker = busy(LONG_WORK["steps"])
    os.kill(worker, signal.SIGKILL)
    assert process.communicate(timeout=60)[0] == "WorkerError 0 1.0\n"


def test_one_that_dies_between_calls_is_replaced_in_silence():
    assert run("""
dispersive.solve(SOLITON)
[worker] = children()
os.kill(worker, 9)
os.waitid(os.P_PID, worker, os.WEXITED | os.WNOWAIT)
print(dispersive.solve(SOLITON).t[-1])
""") == "1.0\n"


def test_killing_python_leaves_nothing(busy, tmp_path):
    process, worker = busy(LONG_WORK["search"], first="LARGE")
    assert list(tmp_path.glob("dispersive-*/*/u.npy"))
    process.kill()
    wait_until(lambda: not is_alive(worker))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", ["sys.exit()", "os._exit(0)"])
def test_an_exit_leaves_nothing(tmp_path, ending):
    worker = int(run(f"kept = dispersive.solve(LARGE); print(*children()); {ending}", TMPDIR=str(tmp_path)))
    wait_until(lambda: not is_alive(worker))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("pool", ["pool.ThreadPool", "get_context('fork').Pool", "get_context('spawn').Pool"])
def test_threads_and_processes_get_their_own_results(tmp_path, pool):
    script = tmp_path / "scan.py"
    script.write_text(f"""
import multiprocessing.pool
import dispersive
from support import *

def solve(height):
    return dispersive.solve(SOLITON, set={{"initial.u": height / np.cosh(X)}}), children()

if __name__ == "__main__":
    heights = np.linspace(0.5, 1, 12)
    solve(1)
    with multiprocessing.{pool}(2) as pool:
        results, workers = zip(*pool.map(solve, heights, 1))
    assert np.allclose([result.observables["peak"][0] for result in results], heights)
    print(*set(sum(workers, solve(1)[1])))
""")
    path = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    printed = subprocess.check_output([sys.executable, script], env={**os.environ, "PYTHONPATH": path}, timeout=120)
    workers = printed.decode().split()
    assert len(workers) >= 2
    wait_until(lambda: not any(map(is_alive, workers)))


def test_many_solves_share_one_worker_and_open_no_port_or_file():
    def opened():
        return {pid: sorted(map(os.readlink, Path(f"/proc/{pid}/fd").iterdir())) for pid in children()}

    dispersive.solve(SOLITON)
    before, own = opened(), len(os.listdir("/proc/self/fd"))
    for _ in range(100):
        dispersive.solve(SOLITON)
    assert opened() == before and len(os.listdir("/proc/self/fd")) <= own
    # Node's pipes to its own children, such as the keeper of a folder's lock, are pairs of Unix sockets.
    local = {f"socket:[{line.split()[6]}]" for line in Path("/proc/net/unix").read_text().splitlines()[1:]}
    assert before and not any("socket" in name and name not in local for names in before.values() for name in names)
