"""What a user would write in NumPy and SciPy.

Usage: schemes.py time|check|values SCHEME NX [NY]. `time` answers each line of input with the seconds of one step;
`check` prints u at the second grid point after ten steps, to show that both sides do the same work;
`values` prints a real field after 250 steps.
"""

import inspect
import sys
import time

import numpy as np
from scipy import fft

TAU = 1e-3


def wavenumbers(shape):
    return np.meshgrid(*[fft.fftfreq(n, 1 / n) for n in shape], indexing="ij")


def coordinates(shape):
    return np.meshgrid(*[2 * np.pi * np.arange(n) / n for n in shape], indexing="ij")


def wave(x, phase):
    return 0.6 + 0.3 * np.exp(1j * phase) + 0.1j * np.sin(2 * x)


def ripple(x):
    return 0.5 * np.cos(x) + 0.2 * np.sin(2 * x) + 0.1


def strang(shape):
    flow = np.exp(-1j * TAU * sum((8 * k / n) ** 2 for k, n in zip(wavenumbers(shape), shape)))
    phase = sum(coordinates(shape))
    u = (1 + 0.1 * np.cos(phase)) * np.exp(1j * phase)
    forward, inverse = (fft.fft, fft.ifft) if len(shape) == 1 else (fft.fftn, fft.ifftn)
    while True:
        u = forward(u, overwrite_x=True)
        u *= flow
        u = inverse(u, overwrite_x=True)
        u *= np.exp(-2j * TAU * (u.real**2 + u.imag**2))
        yield lambda: u


def kdv(shape):
    (n,) = shape
    top = (n - 1) // 2
    padded = fft.next_fast_len(3 * top + 1, real=True)
    k = np.arange(top + 1.0)
    f = fft.rfft(ripple(coordinates(shape)[0]), norm="forward")[: top + 1]
    mean, f[0] = f[0].real, 0
    z = 1j * TAU * (k**3 - mean * k)
    circle = z[:, None] + np.exp(2j * np.pi * (np.arange(32) + 0.5) / 32)
    grow = np.exp(circle)
    q = TAU * np.mean((np.exp(circle / 2) - 1) / circle, axis=1)
    b1 = TAU * np.mean((-4 - circle + grow * (4 - 3 * circle + circle**2)) / circle**3, axis=1)
    b23 = 2 * TAU * np.mean((2 + circle + grow * (circle - 2)) / circle**3, axis=1)
    b4 = TAU * np.mean((-4 - 3 * circle - circle**2 + grow * (4 - circle)) / circle**3, axis=1)
    whole, half, slope = np.exp(z), np.exp(z / 2), -0.5j * k

    def term(g):
        w = fft.irfft(g, padded, norm="forward")
        return slope * fft.rfft(w * w, norm="forward", overwrite_x=True)[: top + 1]

    while True:
        r1, hf = term(f), half * f
        a = hf + q * r1
        r2 = term(a)
        r3 = term(hf + q * r2)
        r4 = term(half * a + q * (2 * r3 - r1))
        f = whole * f + b1 * r1 + b23 * (r2 + r3) + b4 * r4
        yield lambda: mean + fft.irfft(f, n, norm="forward")


def davey_stewartson(shape):
    kx, ky = wavenumbers(shape)
    x, y = coordinates(shape)
    theta = TAU * (kx**2 - ky**2)
    flow = np.exp(-1j * theta)
    phi = flow * np.sinc(theta / np.pi)
    weight = -1j * TAU * (1 - kx**2 / np.maximum(kx**2 + ky**2, 1))
    f = fft.fft2(wave(x, x + y))
    while True:
        u = fft.ifft2(f)
        w = np.conj(fft.ifft2(phi * f, overwrite_x=True))
        w *= u
        w = fft.fft2(w, overwrite_x=True)
        w *= weight
        w = fft.ifft2(w, overwrite_x=True)
        w *= u
        f += fft.fft2(w, overwrite_x=True)
        f *= flow
        yield lambda: fft.ifft2(f)


def kgd(shape):
    (n,), (k,), (x,) = shape, wavenumbers(shape), coordinates(shape)
    delta = np.sqrt(1 + k**2)
    b = delta[: n // 2 + 1]
    cos, sin = np.cos(TAU * b), np.sin(TAU * b)
    over_b, times_b = sin / b, sin * b
    beta = np.array([[1], [-1]])
    diagonal = np.cos(TAU * delta) - 1j * beta * np.sin(TAU * delta) / delta
    across = -1j * k * np.sin(TAU * delta) / delta

    def flow(p):
        return diagonal * p + across * p[::-1]

    def source(p):
        density = p.real**2 + p.imag**2
        return TAU / 2 * fft.rfft(density[0] - density[1])

    u, psi = ripple(x), np.array([wave(x, x), 0.3 * np.exp(-1j * x)])
    u_hat, v_hat, now, before, force = fft.rfft(u), fft.rfft(np.sin(x)), fft.fft(psi), None, source(psi)
    while True:
        kick = fft.fft((2j * TAU * beta * u) * psi, overwrite_x=True)
        before, now = now, flow(now - kick / 2 if before is None else flow(before) - kick)
        psi = fft.ifft(now)
        v_hat, force = v_hat + force, source(psi)
        u_hat, v_hat = cos * u_hat + over_b * v_hat, cos * v_hat - times_b * u_hat + force
        u = fft.irfft(u_hat, n)
        yield lambda: u


def radial(shape):
    """Strang steps of the cubic Schrödinger equation in (r, z). The matrices are real, and so is their product."""
    from scipy import special

    n, m = shape
    zeros = special.jn_zeros(0, n + 1)
    z, S, J = zeros[:-1], zeros[-1], np.abs(special.j1(zeros[:-1]))
    T = 2 * special.j0(np.outer(z, z) / S) / (S * np.outer(J, J))
    T = T @ (3 * np.eye(n) - T @ T) / 2
    forward, inverse = T / J, J[:, None] * T
    r, x = 32 * z[:, None] / S, np.arange(m) * 64 / m - 32
    half = np.exp(-0.5j * TAU * ((z[:, None] / 32) ** 2 + (2 * np.pi * fft.fftfreq(m, 64 / m)) ** 2))
    whole = half * half

    def flow(u, factor):
        modes = (forward @ fft.fft(u, overwrite_x=True).view(float)).view(complex)
        modes *= factor
        return fft.ifft((inverse @ modes.view(float)).view(complex), overwrite_x=True)

    u, factor = np.exp(-(r**2 + x**2) / 400) * np.cos(np.pi * r / 64) ** 6 + 0j, half
    while True:
        u, factor = flow(u, factor), whole
        u *= np.exp(-2j * TAU * (u.real**2 + u.imag**2))
        yield lambda: flow(u.copy(), half)


def serre(shape):
    """A solitary wave of the Serre–Green–Naghdi equations, by classical Runge–Kutta steps of 0.02.

    GMRES finds u_t, preconditioned by the operator with its mean coefficients. It starts from the last answer.
    """
    from scipy.sparse.linalg import LinearOperator, gmres

    (n,), tau = shape, 0.02
    ik = 2j * np.pi * fft.rfftfreq(n, 100 / n)
    ikk, ik[-1] = ik * ik, 0
    h = 1 + 0.2 / np.cosh(np.sqrt(1 / 8) * (np.arange(n) * 100 / n - 50)) ** 2
    v, last = np.array([h, np.sqrt(1.2) * (1 - 1 / h)]), np.zeros(n)
    relative = "rtol" if "rtol" in inspect.signature(gmres).parameters else "tol"

    def dx(f):
        return fft.irfft(ik * fft.rfft(f), n)

    def rate(v):
        nonlocal last
        h, u = v
        u_hat, cube, third = fft.rfft(u), h * h * h, 1 / (3 * h)
        u_x, u_xx = fft.irfft(ik * u_hat, n), fft.irfft(ikk * u_hat, n)
        right = third * dx(cube * (u * u_xx - u_x * u_x)) - u * u_x - dx(h)
        inverse = 1 / (1 - third.mean() * cube.mean() * (ik * ik).real)
        M = LinearOperator((n, n), lambda w: w - third * dx(cube * dx(w)), dtype=float)
        P = LinearOperator((n, n), lambda w: fft.irfft(inverse * fft.rfft(w), n), dtype=float)
        last, failure = gmres(M, right, last, M=P, restart=24, atol=0, **{relative: 1e-12})
        assert not failure
        return np.array([-dx(h * u), last])

    while True:
        k1 = rate(v)
        k2 = rate(v + tau / 2 * k1)
        k3 = rate(v + tau / 2 * k2)
        v = v + tau / 6 * (k1 + 2 * (k2 + k3) + rate(v + tau * k3))
        yield lambda: v[0]


def townes(shape):
    """Each step is a whole search for the real solution of Δu − u + u³ = 0, to a residual of 1e-10.

    It gives the mass.
    """
    from scipy.optimize import newton_krylov
    from scipy.sparse.linalg import LinearOperator

    n = shape[0]
    x = np.arange(n) * 32 / n - 16
    guess = 2 * np.exp(-(x[:, None] ** 2 + x**2) / 2)
    k = 2 * np.pi * fft.fftfreq(n, 32 / n)
    symbol = -1 - k[:, None] ** 2 - k[: n // 2 + 1] ** 2

    def residual(u):
        return fft.irfft2(symbol * fft.rfft2(u), overwrite_x=True) + u * u * u

    def inverse(r):
        return fft.irfft2(fft.rfft2(r.reshape(n, n)) / symbol, overwrite_x=True).ravel()

    preconditioner = LinearOperator((n * n, n * n), inverse, dtype=float)
    while True:
        u = newton_krylov(residual, guess, inner_M=preconditioner, f_tol=1e-10)
        yield lambda: np.full(2, np.sum(u * u) * (32 / n) ** 2)


def main(mode, scheme, *shape):
    steps = globals()[scheme.replace("-", "_")]([int(n) for n in shape])
    if mode == "check":
        print([next(steps) for _ in range(10)][-1]().flat[1].real)
        return
    if mode == "values":
        print([next(steps) for _ in range(250)][-1]().tolist())
        return
    calls = 1
    for _ in sys.stdin:
        best, end = np.inf, time.perf_counter() + 0.1
        while time.perf_counter() < end or best == np.inf:
            start = time.perf_counter()
            for _ in range(calls):
                next(steps)
            took = time.perf_counter() - start
            if took < 1e-3:
                calls *= 2
            else:
                best = min(best, took / calls)
        print(best, flush=True)


main(*sys.argv[1:])
