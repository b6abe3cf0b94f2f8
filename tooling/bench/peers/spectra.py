"""Spectra as a user would find them with NumPy and SciPy.

Usage: spectra.py time|check METHOD FILE. `time` answers each line of input with the seconds of one solve, and `check`
prints the values. FILE holds the doubles of the state, which is real.
"""

import sys
import time

import numpy as np
from scipy import fft
from scipy.sparse.linalg import LinearOperator, cg, eigs, lobpcg

COUNT = 10


def dense(u):
    """All modes of the soliton of i u_t + u_xx + |u|^6 u = 0, from the real matrix [[0, L-], [-L+, 0]]."""
    n = len(u)
    k = 2 * np.pi * fft.fftfreq(n, 24 / n)
    free = fft.ifft((1 + k**2)[:, None] * fft.fft(np.eye(n), axis=0), axis=0).real
    matrix = np.block([[0 * free, free - np.diag(u**6)], [7 * np.diag(u**6) - free, 0 * free]])
    return [np.linalg.eig(matrix)[0].real.max()]


class Condensate:
    """The ground state of i u_t = -lap(u)/2 + (r^2/2 + 100 |u|^2) u.

    Its modes f + ig solve L+ f = w g and L- g = w f.
    """

    def __init__(self, u):
        n = round(len(u) ** 0.5)
        x, k = 15 * (np.arange(n) / n - 0.5), 2 * np.pi * fft.fftfreq(n, 15 / n)
        self.shape, self.u = (n, n), u / np.linalg.norm(u)
        self.kinetic = (k[:, None] ** 2 + k[: n // 2 + 1] ** 2) / 2
        trap = (x[:, None] ** 2 + x**2).ravel() / 2 + 100 * u**2
        mu = self.u @ (self.filter(self.kinetic, self.u) + trap * self.u)
        self.minus, self.plus = trap - mu, trap - mu + 200 * u**2
        self.root = (mu + trap - trap.min()) ** -0.5
        self.inverse = 1 / (mu + self.kinetic)

    def filter(self, symbol, f):
        return fft.irfft2(symbol * fft.rfft2(f.reshape(self.shape)), self.shape).ravel()

    def project(self, f):
        return f - self.u * (self.u @ f)

    def apply(self, potential, f):
        """L- or L+, orthogonally to the state."""
        return self.project(self.filter(self.kinetic, f) + potential * f)

    def precondition(self, f):
        return self.project(self.root * self.filter(self.inverse, self.root * f))

    def operator(self, matvec, copies=1):
        size = copies * len(self.u)
        return LinearOperator((size, size), lambda f: matvec(f.ravel()), dtype=float)


def arpack(u):
    """Shift-invert at 0, with preconditioned conjugate gradients for both factors of L- L+."""
    c = Condensate(u)
    P = c.operator(c.precondition)

    def solve(potential, f):
        return cg(c.operator(lambda g: c.apply(potential, g)), f, None, 1e-8, M=P, atol=0)[0]

    inverse = c.operator(lambda f: solve(c.plus, solve(c.minus, c.project(f))))
    start = np.random.default_rng(0).standard_normal(len(u))
    return np.sort(eigs(inverse, COUNT, v0=start, tol=1e-7)[0].real ** -0.5)


def block(u):
    """LOBPCG for the largest 1/w of (g, f) = (L+ f, L- g)/w."""
    c = Condensate(u)

    def halves(both):
        return c.operator(lambda z: np.concatenate(both(*np.split(z, 2))), 2)

    P = halves(lambda f, g: [c.precondition(f), c.precondition(g)])
    M = halves(lambda f, g: [c.apply(c.plus, f), c.apply(c.minus, g)])
    start = P @ (P @ np.random.default_rng(0).standard_normal((2 * len(u), COUNT + 2)))
    return np.sort(1 / lobpcg(halves(lambda f, g: [g, f]), start, B=M, M=P, tol=1e-5, maxiter=500)[0])[:COUNT]


def main(task, method, path):
    u, solve = np.fromfile(path), {"dense": dense, "arpack": arpack, "lobpcg": block}[method]
    if task == "check":
        return print(*solve(u))
    for _ in sys.stdin:
        start = time.perf_counter()
        solve(u)
        print(time.perf_counter() - start, flush=True)


main(*sys.argv[1:])
