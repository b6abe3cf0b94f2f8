"""The supercontinuum of sections/supercontinuum.ts by SciPy's RK45 in the interaction picture.

Usage: supercontinuum.py TOLERANCE. It prints the seconds, the count of steps and the field, as JSON.
"""

import json
import math
import sys
import time

import numpy as np
from scipy import fft
from scipy.integrate import RK45

POINTS, WINDOW, LENGTH = 8192, 8.6, 0.08
OMEGA0, GAMMA, FR, TAU1, TAU2 = 2 * np.pi * 299792.458 / 835, 0.11, 0.18, 0.0122, 0.032
BETAS = [-11.830e-3, 8.1038e-5, -9.5205e-8, 2.0737e-10, -5.3943e-13, 1.3486e-15, -2.5495e-18, 3.0524e-21, -1.7140e-24]

t = WINDOW * (np.arange(POINTS) / POINTS - 0.5)
k = 2 * np.pi * fft.fftfreq(POINTS, WINDOW / POINTS)
dispersion = sum(beta * (-k) ** n / math.factorial(n) for n, beta in enumerate(BETAS, 2))
half = np.abs(k[: POINTS // 2 + 1])
response = 1 - FR + FR * (TAU1**2 + TAU2**2) / (TAU1**2 * (1 + 1j * half * TAU2) ** 2 + TAU2**2)
steepening = 1j * GAMMA * (1 - k / OMEGA0)


def slope(z, v):
    flow = np.exp(1j * z * dispersion)
    A = fft.ifft(flow * v, overwrite_x=True)
    index = fft.irfft(response * fft.rfft(A.real**2 + A.imag**2), overwrite_x=True)
    return steepening * flow.conj() * fft.fft(index * A, overwrite_x=True)


tolerance = float(sys.argv[1])
first = fft.fft(100 / np.cosh(t / 0.0284) + 0j)
start = time.perf_counter()
# The absolute tolerance is that share of the spectrum's mean size, so that no steps are spent on empty modes.
solver = RK45(slope, 0, first, LENGTH, rtol=tolerance, atol=tolerance * np.sqrt(np.mean(np.abs(first) ** 2)))
steps = 0
while solver.status == "running":
    solver.step()
    steps += 1
seconds = time.perf_counter() - start
A = fft.ifft(np.exp(1j * LENGTH * dispersion) * solver.y)
print(json.dumps({"seconds": seconds, "steps": steps, "data": A.view(float).tolist()}))
