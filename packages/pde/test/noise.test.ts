import { modulus } from "@dispersive/kernel/studies";
import { describe, expect, test } from "vitest";
import { checkProblem, converge, createSolver, estimateError, restoreSolver, solve } from "../src/index.ts";
import { gap, ring, typed } from "./support.ts";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanSquare = (field) => mean(modulus(field).map((size) => size ** 2));
const COLOUR = { operators: { C: "exp(-k2/8)" } };
const UNWATCHED = { watch: false };

function noisy(equations, initial, { eta = {}, parameters = {}, ...more }: Record<string, object> = {}) {
  return typed(equations, initial, { parameters: { noise: { eta: { seed: 1, ...eta } }, ...parameters }, ...more });
}

describe("the law", () => {
  test.each([
    [16, false, 1],
    [48, true, 1],
    [16, false, 1.5],
  ])(
    "an Ornstein–Uhlenbeck field on %i points has its variance (complex: %s, dealias: %f)",
    (points, complex, dealias) => {
      const { snapshots, warnings } = solve(
        noisy(
          "u_t = 0.02*u_xx - u + 3*eta",
          { u: 0 },
          {
            eta: { complex },
            parameters: { dealias },
            grid: { x: ring(points) },
            time: { end: 1000, step: 0.04 },
            output: { snapshots: 1000 },
          },
        ),
      );
      // Dealiasing leaves the Nyquist mode out.
      const modes = Array.from({ length: points }, (_, j) => j - points / 2).slice(dealias > 1 ? 1 : 0);
      const wanted = (modes.length * mean(modes.map((k) => 9 / (2 * (1 + 0.02 * k * k))))) / (2 * Math.PI);
      expect(mean(snapshots.slice(5).map(({ fields }) => meanSquare(fields.u))) / wanted).toBeCloseTo(1, 1.3);
      expect(snapshots[1].fields.u.dtype).toBe(complex ? "complex128" : "float64");
      expect(warnings).toEqual([]);
    },
  );

  test("the variance is the same in femtoseconds and nanometres, in 2D", () => {
    const axis = { from: 0, to: 64e-9, points: 64 };
    const problem = noisy("u_t = eta", { u: 0 }, { grid: { x: axis, y: axis }, time: { end: 3e-15, step: 1e-16 } });
    expect(meanSquare(solve(problem).fields.u) / (3e-15 / 1e-18)).toBeCloseTo(1, 0.8);
  });

  test("multiplicative noise is Stratonovich's: u = exp(W), where Itô has exp(W − t/2)", () => {
    const grid = { x: { from: 0, to: 64, points: 64 } };
    const { fields } = solve(
      noisy(["u_t = u*eta", "W_t = eta"], { u: 1, W: 0 }, { grid, time: { end: 1, step: 1e-3 } }),
    );
    expect(meanSquare(fields.W)).toBeGreaterThan(0.5);
    for (const [j, W] of fields.W.data.entries()) expect(Math.log(fields.u.data[j])).toBeCloseTo(W, 5);
  });

  test("noises are independent though they share a seed, and so are runs that start at other times", () => {
    const parameters = { noise: { eta: { seed: 1 }, xi: { seed: 1 } } };
    const from = (start) =>
      solve(
        typed(
          ["u_t = eta", "v_tt = xi"],
          { u: 0, v: 0 },
          { parameters, grid: { x: ring(2048) }, time: { start, end: start + 1, step: 0.25 } },
        ),
      ).fields;
    const [{ u, v_t }, later] = [from(0), from(1)];
    for (const other of [v_t, later.u])
      expect(Math.abs(mean(u.data.map((value, j) => value * other.data[j]))) / meanSquare(u)).toBeLessThan(0.1);
  });

  test("phase noise keeps the mass, and is known to change the energy", () => {
    const invariants = { mass: "abs2(u)", energy: "abs2(u_x) - abs2(u)^2/2" };
    const result = solve(
      noisy(
        "i*u_t + u_xx + abs2(u)*u = 0.3*eta*u",
        { u: "1 + cos(x)/2" },
        { parameters: { invariants }, time: { end: 2, step: 1e-3 } },
      ),
    );
    expect(result.invariants.mass).toMatchObject({ conserved: true, drift: expect.closeTo(0, 12) });
    expect(result.invariants.energy.conserved).toBe(false);
    expect(result.invariants.energy.drift).toBeGreaterThan(1);
    expect(result.warnings).toEqual([]);
    expect(result.problem.scheme.name).toBe("strang");
    expect(result.reading?.u).toMatchObject({
      remainder: "i*u*abs2(u)",
      noise: expect.stringMatching(/^-0.3\*i\*(eta\*u|u\*eta)$/),
    });
  });
});

describe("the path", () => {
  const problem = (more = {}) =>
    noisy(
      "u_t = (0.1 + i)*lap(u) - abs2(u)*u + C(eta)",
      { u: "cos(x)" },
      {
        ...{ eta: { complex: true }, parameters: COLOUR, grid: { x: ring(24), y: ring(20) } },
        ...more,
      },
    );

  test("depends on the seed, and not on engine, threads, snapshots or the monitor", () => {
    const { fields } = solve(problem());
    expect(solve(problem({ output: { snapshots: 7 } }), { threads: 2, watch: false }).fields).toEqual(fields);
    expect(gap(solve(problem(), { engine: "portable" }).fields, fields)).toBeLessThan(1e-13);
    expect(gap(solve(problem({ eta: { complex: true, seed: 2 } })).fields, fields)).toBeGreaterThan(0.01);
  });

  test("goes on through a checkpoint, and to a later end", () => {
    const solver = createSolver(problem());
    solver.advance(13);
    const resumed = restoreSolver(structuredClone(solver.checkpoint()));
    resumed.advance(7);
    expect(resumed.fields()).toEqual(solve(problem()).fields);
    const longer = restoreSolver(solver.checkpoint(), { end: 0.37 });
    longer.advance(24);
    expect(gap(longer.fields(), solve(problem({ time: { end: 0.37, step: 0.01 } })).fields)).toBeLessThan(1e-13);
  });

  test("is shared with other grids in their common modes, and the further modes are white", () => {
    const on = (points, text) =>
      solve(
        noisy(
          text,
          { u: 0 },
          { eta: { pathPoints: [256] }, parameters: { operators: { Low: "k2 < 50" } }, grid: { x: ring(points) } },
        ),
        UNWATCHED,
      ).fields.u;
    const own = on(256, "u_t = Low(eta)").data;
    for (const points of [32, 768, 1024]) {
      const { data } = on(points, "u_t = Low(eta)");
      for (let j = 0; j < 32; j++) expect(data[(j * points) / 32]).toBeCloseTo(own[8 * j], 12);
    }
    expect(meanSquare(on(3072, "u_t = eta")) / ((0.2 * 3072) / (2 * Math.PI))).toBeCloseTo(1, 0.7);
  });
});

describe("errors", () => {
  const many = { x: { from: 0, to: 512, points: 512 } };
  const time = { end: 1, step: 1 / 10 };

  test.each([
    ["additive noise", "u_t = -2*u - u^3/4 + eta", undefined, 1],
    ["additive noise in a wave", "u_tt = -u_t - 2*u - u^3/4 + eta", undefined, 1],
    ["a noise that both adds and multiplies", "u_t = -2*u + eta + sin(u)*eta", undefined, 1],
    ["counts that do not halve", "u_t = -2*u + sin(u)*eta", [9, 14, 25, 44, 90], 1],
    ["noises that do not commute", "u_t = 0.5*(cos(u)*eta + sin(u)*xi)", undefined, 0.5],
  ])("the strong order with %s", (_, text, stepCounts, order) => {
    const parameters = { noise: { eta: { seed: 1 }, xi: { seed: 2 } } };
    const [study] = converge(typed(text, { u: 1 }, { parameters, grid: many, time }), { stepCounts });
    expect(Math.abs((study.order as number) - order)).toBeLessThan(0.12);
  });

  test("the check finds the strong error, in time and in space", () => {
    const at = (points, step) =>
      noisy(
        "u_t = u_xx/10 - u^3 + C(eta)",
        { u: "cos(x)" },
        {
          ...{ eta: { pathPoints: [12] }, parameters: COLOUR },
          ...{ grid: { x: ring(points) }, time: { end: 1, step } },
        },
      );
    const [own, sharp, fine] = [at(12, 0.01), at(12, 0.01 / 64), at(48, 0.01)].map(
      (one) => solve(one, UNWATCHED).fields.u.data,
    );
    const distance = (other, stride) =>
      Math.sqrt(mean(own.map((value, j) => (value - other[stride * j]) ** 2)) / mean(own.map((value) => value ** 2)));
    const estimate = estimateError(at(12, 0.01));
    expect(Math.abs(Math.log2((estimate.time as number) / distance(sharp, 1)))).toBeLessThan(1);
    expect((estimate.space as number) / distance(fine, 4)).toBeCloseTo(1, 1);
    expect(converge(at(12, 0.01), { points: [12, 20, 32] })[0].runs[2].error).toBeLessThan(1e-4);
  });
});

describe("the monitor", () => {
  const box = { x: { from: -20, to: 20, points: 256 } };
  const topics = (problem) => solve(problem).warnings.map((warning) => /topic: (\w+)/.exec(warning)?.[1]);

  test.each([
    ["u_t = u_xx - u + eta", 0, 0.01],
    ["u_t = -200*u + eta", 0, 0.02],
    ["u_t = u_xx + u - u^3 + 0.1*(1 + sin(t))*eta", "sech(x)", 0.01],
    ["u_tt = u_xx - sin(u) - u_t/5 + 0.1*eta", "sech(x)", 0.02],
    ["i*u_t + u_xx/2 + abs2(u)*u = 0.01*C(eta)", "sech(x)", 0.01],
    ["i*u_t + u_xx/2 + abs2(u)*u = 0.05*eta*u", "sech(x)", 0.005],
    ["u_t + 6*u*u_x + u_xxx = 0.01*dx(C(eta))", "sech(x/2)^2/2", 0.002],
  ])("are silent on %s", (text, u, step) => {
    const invariants = { square: "abs2(u)" };
    const parameters = { ...COLOUR, ...(/^i|xxx/.test(text) && { invariants }) };
    expect(topics(noisy(text, { u }, { parameters, grid: box, time: { end: 4, step } }))).toEqual([]);
  });

  test.each([
    ["step", "u_t = -200*u + (1 + u/100)*eta", 0, 0.02],
    ["step", "u_t = 1.2*i*eta*u - 1e-9*abs2(u)*u", 1, 0.04],
    ["step", "i*u_t + u_xx/2 + abs2(u)*u = 0.001*eta", "2*sech(x)", 0.08],
    ["resolution", "i*u_t + u_xx/2 + abs2(u)*u = 0.01*C(eta)*u", "4*sech(x)", 0.001],
    ["resolution", "u_t = u_xx + 0.01*eta", "10*sech(20*x)", 0.001],
    ["drive", "u_t = -u + exp(-((t - 2.003)/1e-4)^2)*eta", 1, 0.1],
  ])("warn of the %s in %s", (topic, text, u, step) => {
    expect(topics(noisy(text, { u }, { parameters: COLOUR, grid: box, time: { end: 4, step } }))[0]).toBe(topic);
  });
});

test.each([
  ["u_t = eta^2", {}, /equations.*enter linearly, and eta\^2/],
  ["u_t = eta*u*eta_x", {}, /enter linearly/],
  ["u_t = sin(u + eta)", {}, /enter linearly/],
  ["u_t = u/(1 + eta)", {}, /enter linearly/],
  ["u_t = where(eta > 0, u, 0)", {}, /enter linearly/],
  ["u_t = eta_t", {}, /noise, a constant/],
  ["u_t = eta", { scheme: { name: "etdrk4" } }, /scheme.name.*cannot take noise.*strang/],
  ["u_t = eta", { time: { end: 1, tolerance: 1e-3 } }, /time.tolerance.*Give time.step/],
  ["u_t = eta", { constants: { eta: 1 } }, /noise.eta.*also a constant/],
  ["u_t = eta", { eta: { pathPoints: [8, 8] } }, /pathPoints.*such as \[32\]/],
  ["u_t = eta", { parameters: { invariants: { work: "u*eta" } } }, /invariants.work.*reads a noise/],
])("%s with %j is refused", (text, more, message) => {
  expect(() => checkProblem(noisy(text, { u: 1 }, more))).toThrow(message);
});

test("noise that is off leaves the plain equation, for any scheme", () => {
  const { fields } = solve(noisy("u_t = u_xx + (1 + re(eta_x))*u^2", { u: "cos(x)" }, { eta: { off: true } }));
  expect(fields).toEqual(solve(typed("u_t = u_xx + u^2", { u: "cos(x)" })).fields);
});

test.each(["neumann", "dirichlet"])(
  "between %s walls each mode gets its share, and so does a wall's half cell",
  (boundary) => {
    const grid = { x: { from: 0, to: "pi", points: 9 }, boundary };
    const more = { grid, time: { end: 4000, step: 0.1 }, output: { snapshots: 4000 } };
    const { snapshots, warnings } = solve(noisy("u_t = 0.03*u_xx - u + eta", { u: 0 }, more));
    for (const point of [0, 1, 4, 8]) {
      const shares = Array.from({ length: 9 }, (_, k) => {
        const shape = (boundary === "neumann" ? Math.cos : Math.sin)((k * point * Math.PI) / 8);
        return ((k % 8 ? 2 : 1) * shape ** 2) / Math.PI / (2 * (1 + 0.03 * k * k));
      });
      const [found, wanted] = [mean(snapshots.map(({ fields }) => fields.u.data[point] ** 2)), 9 * mean(shares)];
      expect(Math.abs(found - wanted)).toBeLessThan(0.07 * wanted + 1e-20);
    }
    expect(warnings).toEqual([]);
  },
);

test.each(["neumann", "dirichlet"])("a ground state between %s walls keeps its mass under phase noise", (boundary) => {
  const more = {
    grid: { x: { from: -4, to: 4, points: 49 }, boundary },
    parameters: { ...COLOUR, invariants: { mass: "abs2(u)" } },
  };
  const problem = noisy(
    "i*u_t = -u_xx + (abs2(u) - 3*cos(pi*x/4) + 0.3*C(eta))*u",
    { u: { groundState: { mass: 1 } } },
    more,
  );
  const { invariants, warnings } = solve(problem);
  expect(invariants.mass).toMatchObject({ conserved: true, final: expect.closeTo(1, 12) });
  expect(warnings).toEqual([]);
  expect(estimateError(problem).space).toBeLessThan(1e-3);
});

test("a seed keeps its numbers, since stored runs resume along them", () => {
  const more = { eta: { complex: true }, grid: { x: ring(2) }, time: { start: 1, end: 1.5, step: 0.01 } };
  const stored = [-0.12471521159938964, 0.2879572322983021, -0.44769377062415805, 0.3575170560258047];
  expect([...solve(noisy("u_t = eta", { u: 0 }, more)).fields.u.data]).toEqual(
    stored.map((x) => expect.closeTo(x, 13)),
  );
});

test.each(["u_xx", "(1 + sin(3*t)/2)*u_xx"])("a vanishing additive noise leaves the flow of %s as it is", (term) => {
  const [noisy, quiet] = [false, true].map((off) =>
    solve(
      {
        grid: { x: { from: 0, to: 2 * Math.PI, points: 16 } },
        parameters: { equations: `i*u_t + ${term} + i*u/3 = abs2(u)*u + 1e-13*eta`, noise: { eta: { seed: 1, off } } },
        initial: { u: "sin(x)" },
        time: { end: 0.2, step: 0.01 },
        scheme: { name: "strang" },
      },
      { watch: false },
    ),
  );
  const gaps = noisy.fields.u.data.map((value, j) => Math.abs(value - quiet.fields.u.data[j]));
  expect(Math.max(...gaps)).toBeLessThan(1e-11);
});
