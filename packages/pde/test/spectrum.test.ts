import * as kdv from "@dispersive/kdv";
import * as kleinGordon from "@dispersive/klein-gordon";
import * as nls from "@dispersive/nls";
import { describe, expect, test } from "vitest";
import { checkProblem, eigenmodes, equations, solve, withSteadyWaves } from "../src/index.ts";
import { phaseSymmetries } from "../src/spectrum/charges.ts";
import { findState, pose } from "../src/spectrum/pose.ts";
import { spectrumOf } from "../src/spectrum/spectrum.ts";
import * as rows from "./spectrum-rows.ts";

const { box, posed, levels, missBy, largestGap, CUBIC } = rows;
const services = { library: { checkProblem }, equations };
const standing = (frequency) => ({ steady: { frequency } });
const marked = ({ eigenvalues }, mark) => eigenvalues.filter((value) => value.mark === mark);
const ground = { groundState: {} };

describe("known spectra", () => {
  test.each(["simd", "portable"] as const)("Mathieu's levels at the edge of the zone, on %s", (engine) => {
    const found = eigenmodes(rows.mathieu, { bloch: 1, count: 2, engine });
    expect(largestGap(levels(found), [-0.110248817, 1.85910807])).toBeLessThan(1e-8);
    expect(found).toMatchObject({ unknowns: 31, verdict: "no growth found", about: "zero" });
  });

  test("the cubic soliton has four zeros and a continuum from ±i", () => {
    const found = eigenmodes(rows.soliton);
    expect(found.verdict).toBe("no growth found");
    expect(found.eigenvalues.slice(0, 6).map(({ mark }) => mark)).toEqual([...Array(4).fill("symmetry"), "box", "box"]);
    expect(largestGap(levels(found).slice(0, 6), [0, 0, 0, 0, 1, -1])).toBeLessThan(1e-6);
    expect(found.eigenvalues.at(-1)?.mark).toBe("grid");
  });

  test("a line soliton of KP-I breaks up", () => {
    const found = eigenmodes(rows.lineSoliton, { transverse: "2/3", growing: true });
    expect(found).toMatchObject({ verdict: "unstable", unknowns: 255 });
    expect(found.growth).toBeCloseTo(4 * (2 / 3) * Math.sqrt(1 / 3), 7);
  });

  test("a kink between Neumann walls has its shape mode", () => {
    const found = eigenmodes(rows.kink, { count: 1 });
    expect(levels(found)[0]).toBeCloseTo(Math.sqrt(3), 7);
    expect(found.verdict).toBe("no growth found");
  });

  test("a dnoidal wave is most unstable at one Bloch wavenumber", () => {
    const found = eigenmodes(rows.dnoidal, { over: { bloch: [0, 0.4, 0.505088, 0.6] } });
    expect(found.growth).toBeCloseTo(Math.SQRT2, 7);
    expect(found.over?.shown).toBe(2);
    expect(found.over?.spectra.map(({ verdict }) => verdict)).toEqual([
      "no growth found",
      ...Array(3).fill("unstable"),
    ]);
  });

  test("a cavity soliton breathes", () => {
    const found = eigenmodes(rows.cavitySoliton, { growing: true, count: 2 });
    for (const sign of [1, -1]) expect(missBy(found, 0.0781614, sign * 5.2759025)).toBeLessThan(1e-7);
    expect(found.eigenvalues[0].edge).toBeCloseTo(0.03, 2);
  });

  test("a condensate has its collective modes, in SI units", () => {
    const found = eigenmodes(rows.condensate(64), { count: 10 });
    const wanted = [1, 1, 1.4643145, 1.4643145, 1.8996345, 1.8996345, 2, 2.3591954, 2.3591954, 2.6893383];
    expect(
      largestGap(
        levels(found).map((level) => level / rows.TRAP),
        wanted,
      ),
    ).toBeLessThan(1e-7);
    expect(found).toMatchObject({ routine: "lowest", verdict: "no growth found", about: "ground state" });
    expect(found.frequency.u / rows.TRAP).toBeCloseTo(5.75975365, 7);
    expect(found.applications).toBeLessThan(500);
  });
});

describe("closed forms", () => {
  const well = (boundary) => posed("i*u_t = -u_xx", { x: { from: 0, to: "pi", points: 17 }, boundary });
  const gas = (speed) =>
    posed("i*u_t = -u_xx + abs2(u)*u", { x: box("pi", 16) }, { u: 1 }, { steady: { frequency: { u: 1 }, speed } });

  test.each([
    ["Dirichlet walls", well("dirichlet"), {}, [1, 4, 9]],
    ["Neumann walls", well("neumann"), {}, [0, 1, 4]],
    [
      "a channel",
      posed("i*u_t = -lap(u)", { x: box("pi", 8), y: { from: 0, to: "pi", points: 9, boundary: "dirichlet" } }),
      { bloch: 0.25 },
      [1.0625, 1.5625, 2.5625],
    ],
    [
      "a radial axis of order 2",
      posed("i*u_t = -lap(u)/2 + r^2/2*u", { r: { to: 8, points: 32, order: 2 } }),
      {},
      [3, 5, 7],
    ],
    ["a ball", posed("i*u_t = -lap(u)/2 + r^2/2*u", { r: { to: 8, points: 32, dimension: 3 } }), {}, [1.5, 3.5, 5.5]],
    ["a guide", posed("i*u_t = -lap(u)/2 + r^2/2*u", { r: { to: 8, points: 32 } }), { transverse: 1 }, [1.5, 3.5, 5.5]],
    ["a string", posed("u_tt = u_xx", { x: { from: 0, to: "pi", points: 17 }, boundary: "dirichlet" }), {}, [1, 2, 3]],
    [
      "fields with their own walls",
      posed(
        ["h_t + u_x = 0", "u_t + 4*h_x = 0"],
        { x: { from: 0, to: "pi", points: 17 }, boundary: "dirichlet" },
        {},
        { parameters: { walls: { h: "neumann" } } },
      ),
      { near: "-4.1*i" },
      [4, 6, 2],
    ],
    [
      "a multiplier",
      posed("i*u_t = D(u)", { x: box("pi", 16) }, {}, { parameters: { operators: { D: "abs(kx)^1.5" } } }),
      { bloch: 0.25 },
      [0.25, 0.75, 1.25].map((k) => k ** 1.5),
    ],
    [
      "an inverse",
      posed("u_t - u_xxt + u_x = 0", { x: box("pi", 16) }),
      { bloch: 0.5, near: "-0.47*i" },
      [1.5, 0.5, 2.5].map((k) => k / (1 + k * k)),
    ],
    ["a uniform gas", gas(0), {}, [1, 1, 2].map((k) => k * Math.sqrt(k * k + 2))],
    ["an integral", posed("i*u_t = -u_xx + integral(u)/(4*pi)", { x: box("pi", 16) }), {}, [0.5, 1, 1]],
    [
      "the breathing of a radial condensate",
      posed("i*u_t = -lap(u)/2 + (r^2/2 + 50*abs2(u))*u", { r: { to: 8, points: 48 } }, { u: ground }),
      { count: 1 },
      [2],
    ],
  ])("%s", (_, problem, options, wanted) => {
    expect(largestGap(levels(eigenmodes(problem, { count: 3, ...options })), wanted)).toBeLessThan(1e-8);
  });

  test("levels with loss rise in order", () => {
    const found = eigenmodes(posed("i*u_t = -u_xx - (6*sech(x)^2 + 0.1*i)*u", { x: box(12, 96) }), { count: 2 });
    expect(largestGap(levels(found), [-4, -1])).toBeLessThan(1e-7);
    expect(found.growth).toBeCloseTo(-0.1, 10);
  });

  test("zero is a steady state like any other", () => {
    const problem = posed("u_t = -0.8*u - 2*u_xx - u_xxxx - u^3", { x: box("2*pi", 16) }, { u: 0 }, { steady: {} });
    expect(eigenmodes(problem)).toMatchObject({ about: "zero", growth: expect.closeTo(0.2, 12) });
  });

  test("a moving gas does not grow through its Nyquist mode", () => {
    for (const speed of [7.9, 8, 8.1]) expect(eigenmodes(gas(speed)).verdict).toBe("no growth found");
  });

  test("a nonlocal term acts on w as its conjugate multiplier", () => {
    const more = { ...standing({ u: -1 }), parameters: { operators: { R: "1/(1 + k2)" } } };
    const problem = posed("i*u_t + u_xx + 0.1*i*u_xxx + R(abs2(u))*u = 0", { x: box("pi", 8) }, { u: 1 }, more);
    const k = 0.3;
    expect(
      missBy(eigenmodes(problem, { bloch: k }), k * Math.sqrt(2 / (1 + k * k) - k * k), 0.1 * k ** 3),
    ).toBeLessThan(1e-10);
  });
});

describe("the routines for large grids agree with the dense one", () => {
  const plane = (half, points, boundary = "periodic") => ({ x: box(half, points), y: box(half, points), boundary });
  const trap = "(x^2/2 + 5*abs2(u) + 2*abs2(v))*u";
  const cases = {
    "a mixture of unlike masses": [
      posed(
        [`i*u_t = -u_xx/2 + ${trap}`, "i*v_t = -v_xx/4 + (x^2 + 6*abs2(v) + 3*abs2(u))*v"],
        { x: box(7, 40) },
        { u: ground, v: ground },
      ),
      "lowest",
    ],
    "a rotating trap between walls": [
      posed("i*u_t = -lap(u)/2 + (x^2 + y^2)/2*u + 0.3*i*(x*u_y - y*u_x)", plane(5, 17, "dirichlet")),
      "lowest",
    ],
    "coupled spins": [
      posed(["i*u_t = -u_xx/2 - i*u_x + x^2/2*u + v", "i*v_t = -v_xx/2 + i*v_x + x^2/2*v + u"], { x: box(8, 80) }),
      "lowest",
    ],
    "a condensate in (r, z)": [
      posed(
        "i*u_t = -lap(u)/2 + (r^2/2 + z^2 + 20*abs2(u))*u",
        { r: { to: 5, points: 10 }, z: box(4, 14) },
        { u: ground },
      ),
      "lowest",
    ],
    "a gradient flow": [
      posed(
        "u_t = u_xx + exp(u)",
        { x: { from: 0, to: 1, points: 161 }, boundary: "dirichlet" },
        { u: 0 },
        { steady: {} },
      ),
      "lowest",
    ],
    "a complex field of second order": [
      posed("u_tt = u_xx - u + 2*abs2(u)*u", { x: box(12, 64) }, { u: "0.9*sech(0.9*x)" }, standing({ u: 0.4 })),
      "growing",
    ],
    "a real field beside a complex one": [
      posed(
        ["i*E_t + E_xx = n*E", "n_t = 0.1*n_xx - 0.5*(n + 2*abs2(E))"],
        { x: box(10, 64) },
        { E: "sech(x)", n: "-2*sech(x)^2" },
        standing({ E: -1 }),
      ),
      "growing",
    ],
    "a pair of walled fields": [
      posed(
        ["h_t + u_x = 2*cos(x)*h", "u_t + h_x = 0.01*u_xx"],
        { x: { from: 0, to: "pi", points: 81 }, boundary: "dirichlet" },
        {},
        { parameters: { walls: { h: "neumann" } } },
      ),
      "growing",
    ],
  } as const;

  test.each(Object.entries(cases))("for %s", (_, [problem, routine]) => {
    const { equilibrium } = findState(pose(problem, false, services, {}), {});
    const ask = (request) => spectrumOf(equilibrium, { count: 3, ...request }, {});
    const growing = routine === "growing";
    const dense = ask({ growing });
    const all = { eigenvalues: dense.values };
    const large = ask({ growing, denseUpTo: 0 }).spectrum;
    expect([dense.spectrum.routine, large.routine, large.verdict]).toEqual(["dense", routine, dense.spectrum.verdict]);
    const tolerance = 1e-6 * large.scale;
    if (growing) expect(Math.abs(large.growth - dense.spectrum.growth)).toBeLessThan(tolerance);
    else for (const { re, im } of dense.spectrum.eigenvalues) expect(missBy(large, re, im)).toBeLessThan(tolerance);

    const { re, im } = dense.spectrum.eigenvalues[0];
    const near = ask({ near: { re, im }, count: 2, denseUpTo: 0 }).spectrum;
    expect(missBy(near, re, im)).toBeLessThan(tolerance);
    for (const value of [...near.eigenvalues, ...large.eigenvalues])
      expect(missBy(all, value.re, value.im)).toBeLessThan(tolerance);
    expect(near.verdict).not.toBe("no growth found");
  });

  test("the search near a Jordan block does not stall", () => {
    const critical = posed(
      "i*u_t + u_xx + abs2(u)^2*u = 0",
      { x: box(10, 96) },
      { u: "1.3*sech(2*x)^0.5" },
      standing({ u: -1 }),
    );
    const { equilibrium } = findState(pose(critical, false, services, {}), {});
    const [dense, large] = [undefined, 0].map(
      (denseUpTo) => spectrumOf(equilibrium, { count: 4, denseUpTo }, {}).spectrum,
    );
    expect(large.routine).toBe("nearest");
    expect(missBy(large, 0, -levels(dense)[2])).toBeLessThan(1e-6);
  });

  test("a state that is no minimiser is left to the other routines", () => {
    const dark = posed(
      "i*u_t = -u_xx/2 + (x^2/2 + 10*abs2(u))*u",
      { x: box(8, 64) },
      { u: "x*exp(-x^2/4)/2" },
      standing({ u: 3.86 }),
    );
    const { equilibrium } = findState(pose(dark, false, services, {}), {});
    const { spectrum } = spectrumOf(equilibrium, { denseUpTo: 0, growing: true, count: 2 }, {});
    expect(spectrum).toMatchObject({ routine: "growing", verdict: "no growth found" });
    expect(spectrum.reason).toMatch(/No growth faster than/);
  });
});

describe("verdicts", () => {
  const power = (p, points = 96) =>
    posed(
      `i*u_t + u_xx + abs(u)^${p}*u = 0`,
      { x: box(10, points) },
      { u: `(${1 + p / 2}*sech(${p / 2}*x)^2)^${1 / p}` },
      standing({ u: -1 }),
    );

  test("the critical power is not called unstable, and one just above it is", () => {
    expect(eigenmodes(power(4, 160), { count: 1 }).verdict).not.toBe("unstable");
    expect(eigenmodes(power(4.2, 160), { count: 1 }).verdict).toBe("unstable");
  });

  test("growth of the grid's modes decides nothing", () => {
    const found = eigenmodes(
      posed("u_t = D(u)", { x: box("pi", 16) }, {}, { parameters: { operators: { D: "(abs(kx) > 6) - 0.5" } } }),
    );
    expect(found).toMatchObject({ verdict: "undecided", growth: expect.closeTo(-0.5, 12) });
    expect(found.eigenvalues[0].mark).toBe("grid");
  });

  test("bound states are told from the continuum, and a lattice has no edge", () => {
    const found = eigenmodes(posed("i*u_t = -u_xx - 6*sech(x)^2*u", { x: box(12, 96) }), { count: 4 });
    expect(found.eigenvalues.map(({ mark }) => mark)).toEqual([undefined, undefined, "box", "box"]);
    expect(marked(eigenmodes(rows.mathieu), "box")).toEqual([]);
  });

  test("the check measures what the grid and the box cause", () => {
    const found = eigenmodes(posed("i*u_t = -u_xx - 2*sech(x)^2*u", { x: box(4, 16) }), { count: 1, check: true });
    const [{ im, finer = NaN, wider = NaN }] = found.eigenvalues;
    expect(wider / Math.abs(im - 1)).toBeCloseTo(1, 1);
    expect(finer).toBeGreaterThan(0);
    expect(finer).toBeLessThan(wider / 10);
    expect(found.check?.wider?.grid.x).toEqual({ from: -6, to: 6, points: 24 });
  });

  test("a check that disagrees leaves it undecided", () => {
    const problem = posed(
      "u_t = D(u)",
      { x: box("pi", 16) },
      {},
      { parameters: { operators: { D: "(abs(kx) > 8) - 0.5" } } },
    );
    expect([false, true].map((check) => eigenmodes(problem, { check }).verdict)).toEqual([
      "no growth found",
      "undecided",
    ]);
  });

  test.each([
    [["i*u_t = abs2(v)*u", "i*v_t = abs2(u)*v"], 2],
    [["i*u_t = conj(u)*v", "i*v_t = u^2"], 1],
    [["i*u_t = v + abs2(u)*u", "i*v_t = u"], 1],
    [["i*u_t = re(u)*v", "i*v_t = abs(v)*v + 1"], 0],
  ])("%j allows %i turns of phase", (texts, count) => {
    const { system } = pose(posed(texts, { x: box(1, 4) }, { u: 1, v: 1 }, { steady: {} }), false, services, {});
    expect(phaseSymmetries(system, [])).toHaveLength(count);
  });
});

test("the results are alike in any units", () => {
  const inUnits = (L, T, A) =>
    posed(
      "u_tt = (L/T)^2*u_xx - u/T^2 + 2*u^3/(A*T)^2",
      { x: box(10 * L, 64) },
      { u: "A*sech(x/L)" },
      { constants: { L, T, A }, steady: {} },
    );
  const [plain, scaled] = [inUnits(1, 1, 1), inUnits(1e-9, 1e-15, 1e12)].map((problem) =>
    eigenmodes(problem, { growing: true, count: 1 }),
  );
  expect(plain.growth).toBeCloseTo(Math.sqrt(3), 4);
  expect(scaled.growth * 1e-15).toBeCloseTo(plain.growth, 9);
  expect(scaled.scale * 1e-15).toBeCloseTo(plain.scale, 9);
  expect(scaled.eigenvalues[0].tail / plain.eigenvalues[0].tail).toBeCloseTo(1, 6);
  expect(scaled.eigenvalues[0].edge / plain.eigenvalues[0].edge).toBeCloseTo(1, 6);
});

test("a run that is seeded with a growing mode grows at its rate", () => {
  const problem = posed(
    "i*u_t + u_xx + abs2(u)^3*u = 0",
    { x: box(8, 128) },
    { u: "(2*sech(3*x))^(1/3)" },
    standing({ u: -1 }),
  );
  const { growth, modes, state } = eigenmodes(problem, { growing: true, count: 1 });
  const seeded = {
    ...(problem as object),
    data: { mode: modes[0].fields.u, wave: state?.u },
    steady: { frequency: { u: -1 }, perturbation: { u: "1e-6*mode" } },
    time: { end: 1, step: 5e-4 },
    output: { observables: { gap: "sqrt(integral(abs2(u*exp(-i*t) - wave)))" } },
  };
  const { gap } = solve(seeded as never, { watch: false }).observables;
  expect(Math.log(gap[gap.length - 1] / gap[0]) / growth).toBeCloseTo(1, 3);
});

describe("operators before the time derivative", () => {
  const SERRE = ["h_t + dx(h*u) = 0", "u_t + u*u_x + h_x = dx(h^3*(u_xt + u*u_xx - u_x^2))/(3*h)"];

  test("Serre's waves on a current have their dispersion relation", () => {
    const found = eigenmodes(posed(SERRE, { x: box("pi", 8) }, { h: 2, u: 0.3 }, { steady: {} }), { bloch: 0.4 });
    for (const k of [0.4, 1.4, -0.6])
      expect(missBy(found, 0, -k * (0.3 + Math.sqrt(2 / (1 + (4 * k * k) / 3))))).toBeLessThan(1e-10);
  });

  test("Serre's solitary wave has the zero of its translation, and does not grow", () => {
    const h = "(1 + 0.5*sech(x/2)^2)";
    const wave = posed(
      SERRE,
      { x: box(16, 64) },
      { h, u: `sqrt(1.5)*(1 - 1/${h})` },
      { steady: { speed: "sqrt(1.5)" } },
    );
    const found = eigenmodes(wave, { growing: true, count: 1 });
    expect(found.verdict).toBe("no growth found");
    expect(found.defect).toBeLessThan(1e-4);
  });

  test("a complex field has the spectrum of the same equation without its operator", () => {
    const inner = "i*u_t + u_xx + 2*abs2(u)*u";
    const [plain, implicit] = [`${inner} = 0`, `${inner} = dx((2 + cos(x))*dx(${inner}))/10`].map((text) =>
      eigenmodes(posed(text, { x: box("pi", 24) }, { u: 1 }, standing({ u: -2 })), { growing: true, count: 1 }),
    );
    expect([plain.growth, implicit.growth]).toEqual([0, 1].map(() => expect.closeTo(Math.sqrt(3), 9)));
  });
});

describe("other equations are read through their text", () => {
  test("nls", () => {
    const parameters = { dispersion: 0.5, potential: "x^2/2", nonlinearity: { kind: "power", strength: 10 } };
    const found = withSteadyWaves(nls).eigenmodes(
      { grid: { x: box(8, 48) }, parameters, initial: { u: ground } } as never,
      { count: 1 },
    );
    expect(levels(found)[0]).toBeCloseTo(1, 7);
  });

  test("kdv", () => {
    const problem = { grid: { x: box(20, 96) }, initial: { u: "sech(x/2)^2" }, steady: { speed: 1 } };
    expect(withSteadyWaves(kdv).eigenmodes(problem as never, { count: 1 }).verdict).toBe("no growth found");
  });

  test("klein-gordon keeps its own names", () => {
    const problem = { equation: "linear-klein-gordon", grid: { x: box("pi", 8) }, initial: { u: 0 } };
    expect(Object.keys(withSteadyWaves(kleinGordon).eigenmodes(problem as never).modes[0].fields)).toEqual(["u", "ut"]);
  });
});

describe("refusals", () => {
  const line = { x: box(5, 16) };
  test.each([
    [posed("i*u_t = -u_xx + t*u", line), {}, /parameters.equations: it depends on the time/],
    [
      posed("u_t = u_xx + W", line, { u: 0 }, { parameters: { noise: { W: { seed: 1 } } } }),
      {},
      /parameters.noise.W: /,
    ],
    [posed(CUBIC, line, { u: "sech(x)" }), {}, /steady: the equations are nonlinear/],
    [
      posed(["i*u_t = -u_xx + (x^2 + abs2(v))*u", "i*v_t = -v_xx"], line, { u: ground, v: "exp(-x^2)" }),
      {},
      /initial: this state is not steady/,
    ],
    [rows.kink, { bloch: 1 }, /bloch: x ends at walls/],
    [rows.mathieu, { bloch: "i" }, /bloch: .* complex/],
    [rows.mathieu, { transverse: 1 }, /transverse: the equations have no derivative along y/],
    [rows.mathieu, { count: 0 }, /count: got 0/],
    [rows.mathieu, { near: "oops" }, /near: /],
    [rows.mathieu, { near: 1, growing: true }, /near: .* two searches/],
    [rows.mathieu, { over: { blochh: [1] } }, /over: .* Did you mean "bloch"/],
    [
      rows.condensate(1024),
      { memoryLimit: 2 ** 30, onSearch: () => expect.unreachable() },
      /grid: this problem needs 2.\d+ GiB/,
    ],
  ])("%#", (problem, options, message) => {
    expect(() => eigenmodes(problem, options)).toThrow(message);
  });
});

test("growth that a wider box weakens is undecided", () => {
  const scarf = {
    grid: { x: { from: -10, to: 10, points: 80 } },
    parameters: { equations: "i*u_t = -u_xx - (6*sech(x)^2 + i*sech(x)*tanh(x))*u" },
  };
  const { verdict, reason, eigenvalues } = eigenmodes(scarf, { growing: true, count: 1, check: true });
  expect([verdict, eigenvalues[0].mark]).toEqual(["undecided", "box"]);
  expect(reason).toMatch(/falls .* in a wider box/);
});
