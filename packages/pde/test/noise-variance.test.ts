import { describe, expect, test } from "vitest";
import { createSolver, restoreSolver, solve } from "../src/index.ts";
import { gap, ring, typed } from "./support.ts";

const NOISE = { noise: { eta: { seed: 1 } } };
const STEPS = 4000;
/** Every case forgets within a step or two, so a mean of squares scatters by about √(2/STEPS). This is 4.5 times that. */
const SCATTER = 0.1;
const POINTS = 8;
const MODES = [0, 1, 2, 3];

/** The coefficient of a field in the orthonormal function of this wavenumber, as [re, im]. */
function coefficient({ data, dtype }, k, boundary) {
  const width = dtype === "complex128" ? 2 : 1;
  const count = data.length / width;
  const sum = [0, 0];
  for (let j = 0; j < count; j++) {
    const [re, im] = [data[width * j], width > 1 ? data[2 * j + 1] : 0];
    const angle = (2 * Math.PI * j * k) / (boundary === "periodic" ? count : 2 * (count - 1));
    const cell = (Math.PI / (count - 1)) * (j % (count - 1) ? 1 : 0.5) * Math.sqrt((k ? 2 : 1) / Math.PI);
    const [c, s] = {
      periodic: [Math.cos(angle), -Math.sin(angle)].map((part) => (part * Math.sqrt(2 * Math.PI)) / count),
      neumann: [cell * Math.cos(angle), 0],
      dirichlet: [cell * Math.sin(angle), 0],
    }[boundary];
    sum[0] += re * c - im * s;
    sum[1] += re * s + im * c;
  }
  return sum;
}

/** Runs from rest, and returns the stationary Re ⟨a_k b̄_k⟩ as a function of two fields and k. */
function covariances(equations, initial, { step, boundary = "periodic", parameters = {} }) {
  const x = boundary === "periodic" ? ring(POINTS) : { from: 0, to: "pi", points: POINTS + 1 };
  const more = { grid: { x, boundary }, time: { end: STEPS * step, step }, output: { snapshots: STEPS } };
  const { snapshots } = solve(typed(equations, initial, { ...more, parameters: { ...NOISE, ...parameters } }), {
    watch: false,
  });
  const settled = snapshots.slice(10);
  return (a, b, k) => {
    const products = settled.map(({ fields }) => {
      const [p, q] = [a, b].map((name) => coefficient(fields[name], k, boundary));
      return p[0] * q[0] + p[1] * q[1];
    });
    return products.reduce((sum, product) => sum + product) / products.length;
  };
}

const expectNear = (found, wanted) => expect(Math.abs(found / wanted - 1)).toBeLessThan(SCATTER);

describe("each mode has its stationary variance at a step that resolves none of them", () => {
  const complex = { noise: { eta: { seed: 1, complex: true } } };
  const colour = { operators: { C: "1/(1 + k2)" } };

  test.each([
    ["u_t = u_xx - u + eta", {}, (k) => 1 / (2 + 2 * k * k)],
    ["u_t = u_xx - 1e9*u + eta", {}, () => 0.5e-9],
    ["u_t = u_xx - u + eta", { parameters: { dealias: 1.5 } }, (k) => 1 / (2 + 2 * k * k)],
    ["u_t = u_xx - u + eta", { boundary: "neumann" }, (k) => 1 / (2 + 2 * k * k)],
    ["u_t = u_xx + eta", { boundary: "dirichlet" }, (k) => k && 1 / (2 * k * k)],
    ["u_t = u_xx - u + 5*u_xxx + C(eta)", { parameters: colour }, (k) => 1 / (2 * (1 + k * k) ** 3)],
    ["u_t = lap(u - lap(u)) + sqrt(2)*dx(eta)", {}, (k) => k && 1 / (1 + k * k)],
    ["u_t = (1 + 7*i)*u_xx - u + eta", { parameters: complex }, (k) => 1 / (2 + 2 * k * k)],
    ["u_t = (1 + 7*i)*u_xx - u + eta", {}, (k) => 1 / (2 + 2 * k * k)],
    ["u_t = u_xx - u + sqrt(2)*cos(x)*eta", {}, (k) => 1 / (2 + 2 * k * k)],
  ])("%s with %j", (text, more, variance) => {
    const found = covariances(text, { u: 0 }, { step: 4, ...more });
    for (const k of MODES.filter(variance)) expectNear(found("u", "u", k), variance(k));
  });

  test.each([
    ["periodic", 1, 3],
    ["periodic", 0.05, 40],
    ["periodic", 2, 1e4],
    ["neumann", 1, 2 * Math.PI],
  ])("a wave in a %s box with the damping %f and the step %f keeps equipartition", (boundary, gamma, step) => {
    const found = covariances(`u_tt + ${gamma}*u_t = u_xx - u + sqrt(${2 * gamma})*eta`, { u: 0 }, { step, boundary });
    for (const k of MODES) {
      expectNear(found("u_t", "u_t", k), 1);
      expectNear((1 + k * k) * found("u", "u", k), 1);
      expect(Math.abs(Math.sqrt(1 + k * k) * found("u", "u_t", k))).toBeLessThan(SCATTER);
    }
  });

  test("a wave in SI units does too", () => {
    const found = covariances("u_tt + 1e14*u_t = -1e30*u + sqrt(2e14)*eta", { u: 0 }, { step: 5e-14 });
    expectNear(1e30 * found("u", "u", 1), 1);
    expectNear(found("u_t", "u_t", 1), 1);
  });

  test("a real noise with a memory drives a complex field", () => {
    const found = covariances(["v_t = -2*v + 2*eta", "u_t = -u + 3*u_x + i*u_xx + v"], { u: 0, v: 0 }, { step: 3 });
    for (const k of [...MODES, -1, -2]) {
      expectNear(found("v", "v", k), 1);
      expectNear(found("u", "u", k), 3 / (9 + (3 * k - k * k) ** 2));
    }
  });

  test("coupled fields share one noise", () => {
    // The sum s = u + v obeys s' = −s + 3η, and the difference d = u − v obeys d' = −5d + η.
    const found = covariances(["u_t = -3*u + 2*v + 2*eta", "v_t = 2*u - 3*v + eta"], { u: 0, v: 0 }, { step: 3 });
    const [ss, dd, sd] = [9 / 2, 1 / 10, 3 / 6];
    const [uu, vv, uv] = [found("u", "u", 1), found("v", "v", 1), found("u", "v", 1)];
    expectNear(uu + vv + 2 * uv, ss);
    expectNear(uu + vv - 2 * uv, dd);
    expectNear(uu - vv, sd);
  });
});

test("the nonlinear part reads the true variance of a fast field", () => {
  const more = { parameters: NOISE, grid: { x: { from: 0, to: 256, points: 256 } }, time: { end: 40, step: 1 } };
  const { w } = solve(typed(["u_t = -100*u + eta", "w_t = u^2"], { u: 0, w: 0 }, more), { watch: false }).fields;
  expectNear(w.data.reduce((sum, value) => sum + value) / 256 / 40, 1 / 200);
});

describe("the path of coupled fields", () => {
  const wave = (more = {}, eta = {}) =>
    typed(
      "u_tt + u_t = lap(u) - sin(u) + Low(eta)",
      { u: 0 },
      {
        parameters: { noise: { eta: { seed: 1, ...eta } }, operators: { Low: "k2 < 10" } },
        grid: { x: ring(16), y: ring(12) },
        time: { end: 1, step: 0.05 },
        ...more,
      },
    );

  test("does not depend on engine, threads, snapshots or checkpoints", () => {
    const { fields } = solve(wave());
    expect(solve(wave({ output: { snapshots: 20 } }), { threads: 2 }).fields).toEqual(fields);
    expect(gap(solve(wave(), { engine: "portable" }).fields, fields)).toBeLessThan(1e-12);
    const solver = createSolver(wave());
    solver.advance(13);
    const resumed = restoreSolver(structuredClone(solver.checkpoint()));
    resumed.advance(7);
    expect(resumed.fields()).toEqual(fields);
  });

  test("is that of held noise, which a shorter step comes closer to", () => {
    const gapAt = (step) => {
      const [exact, held] = [false, true].map((held) => solve(wave({ time: { end: 1, step } }, { held })).fields);
      return gap(exact, held);
    };
    expect(gapAt(0.05)).toBeLessThan(0.1);
    expect(gapAt(0.05 / 16)).toBeLessThan(gapAt(0.05) / 8);
  });
});

test("drawNoise gives a user's scheme the mean over the step", () => {
  const euler = {
    ...{ equation: "pde", name: "euler", order: 1, summary: "", reference: "" },
    prepare({ space, fields, nonlinear, drawNoise, clock, dt }) {
      const slope = space.like(fields.u);
      const parts = [drawNoise, nonlinear(fields, { u: slope }, clock.at(0))];
      parts.push(space.assign(fields.u, "u + dt*slope", { u: fields.u, dt, slope }));
      return () => parts.map((part) => part());
    },
  };
  const by = (name) =>
    solve(typed("u_t = eta", { u: 0 }, { parameters: NOISE, scheme: { name } }), { schemes: [euler] });
  expect(gap(by("euler").fields, by("strang").fields)).toBeLessThan(1e-13);
});

test.each([
  ["u_t = u_xx/9 + (2 + cos(x))*(1 + sin(3*t) + eta + u*xi/9)", "neumann"],
  ["u_t = u_xx/9 - u*u_x + x*(1 + eta)*exp(t)/9", "dirichlet"],
  ["i*u_t + u_xx/9 + abs2(u)*u = conj(zeta) + V*re(zeta)", "periodic"],
])("%s in a %s box tends to the same path as with held noise", (text, boundary) => {
  const [exact, held] = [false, true].map((held) => {
    const noise = { eta: { seed: 1, held }, xi: { seed: 2 }, zeta: { seed: 3, complex: true, held } };
    const more = { grid: { x: ring(9), boundary }, data: { V: "cos(x)" }, time: { end: 0.5, step: 2e-4 } };
    return solve(typed(text, { u: "sin(x)" }, { ...more, parameters: { noise } }), { watch: false }).fields;
  });
  expect(gap(exact, held)).toBeLessThan(0.01);
});
