"""Many solves from Python, each with a new array: through the client, or by the split step that a user would write.

Usage: client.py numpy|simd|native SOLVES NX [NY] answers each line of input with the mean seconds of a solve.
`client.py growth SOLVES NX` prints the MiB by which Python and the worker grow over that many.
"""

import os
import sys
import time

import dispersive
import numpy as np

STEPS, TAU, HALF = 200, 0.005, 16
WARM_UP = 3000

who, count, *shape = sys.argv[1], *map(int, sys.argv[2:])
r2 = sum(x**2 for x in np.meshgrid(*[np.linspace(-HALF, HALF, n, endpoint=False) for n in shape], indexing="ij"))
k2 = sum(k**2 for k in np.meshgrid(*[np.pi / HALF * np.fft.fftfreq(n, 1 / n) for n in shape], indexing="ij"))
forward, inverse = (np.fft.fft, np.fft.ifft) if len(shape) == 1 else (np.fft.fftn, np.fft.ifftn)
random = np.random.default_rng(1)


def pulse():
    return random.uniform(0.8, 1.2) * np.exp(-r2 / 2 + 0j)


def by_numpy(u):
    """Strang splitting, with the half steps between two steps merged."""
    flow = np.exp(-0.5j * TAU * k2)
    for step in range(STEPS):
        u = inverse(flow * forward(u * np.exp((1j if step else 0.5j) * TAU * abs(u) ** 2)))
    return u * np.exp(0.5j * TAU * abs(u) ** 2)


def by_client(u):
    problem = {
        "equation": "nls",
        "grid": {name: {"from": -HALF, "to": HALF, "points": n} for name, n in zip("xy", shape)},
        "parameters": {"dispersion": 0.5, "nonlinearity": {"kind": "power", "strength": -1}},
        "initial": {"u": u},
        "time": {"end": STEPS * TAU, "step": TAU},
        "scheme": {"name": "strang"},
        "output": {"snapshots": 1},
    }
    engine = "native" if who == "native" else "simd"
    return dispersive.solve(problem, engine=engine, threads=1, progress=False).fields["u"][-1]


def least_resident(solves):
    """The MiB of this process and of its worker. The least over many solves leaves out garbage not yet collected."""
    least = np.inf
    for _ in range(solves):
        by_client(pulse())
        with open(f"/proc/self/task/{os.getpid()}/children") as children:
            processes = ["self", children.read().split()[0]]
        pages = [np.loadtxt(f"/proc/{process}/statm")[1] for process in processes]
        least = np.minimum(least, np.array(pages) * os.sysconf("SC_PAGESIZE") / 2**20)
    return least


if who == "growth":
    least_resident(WARM_UP)
    before = least_resident(count // 10)
    least_resident(count)
    print(*(least_resident(count // 10) - before))
    sys.exit()

solve = by_numpy if who == "numpy" else by_client
first = pulse()
# The two may differ in the order of their flows, and so by the error of the splitting.
assert abs(solve(first) - by_numpy(first)).max() < TAU**2
for _ in sys.stdin:
    began = time.perf_counter()
    for _ in range(count):
        solve(pulse())
    print((time.perf_counter() - began) / count, flush=True)
