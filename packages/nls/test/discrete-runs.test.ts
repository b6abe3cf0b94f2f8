import { describe, expect, test } from "vitest";
import { ENGINES, expectWithin } from "../../../tooling/testing/index.ts";
import {
  createSolver,
  latticeInvariants,
  type NlsProblem,
  NumericalError,
  restoreSolver,
  solve,
} from "../src/index.ts";
import { type Choice, cube, DISCRETE_SCHEMES, gap, posed, power, run } from "./discrete-support.ts";

const DFP = { name: "delfour-fortin-payre" } as const;
const FEM = { name: "crank-nicolson-fem" } as const;
const HUNDRED_STEPS = { end: 2, step: 0.02 };
const GRIDS = [cube([64], 6), cube([13, 16], 4, "dirichlet"), cube([5, 6, 4], 3)];
const PACKET = { u: "1.2*exp(-x^2 + i*x)" };

describe("split-step-fd with time.tolerance", () => {
  const forced = { nonlinearity: power(-2), potential: "cos(x + 3*t)" };
  const adaptive = (changes, tolerance, theta = 0.5) =>
    posed({ name: "split-step-fd", theta }, { ...changes, time: { end: 0.2, tolerance, toleranceSpan: 1 } });

  test.each([
    ["a ring", 0.5, { grid: cube([32], 6), parameters: forced }],
    ["explicit steps", 0, { grid: cube([16], 6), parameters: { ...forced, damping: 0.5 } }],
    ["a layer in 2D", 1, { grid: cube([9, 8], 4, "dirichlet"), parameters: { ...forced, damping: "x^2/4" } }],
    ["moving end values", 0.5, { grid: cube([25], 6, "dirichlet"), parameters: { ...forced, boundaryValue: "t" } }],
  ])("nears crank-nicolson in proportion to it: %s", (_, theta, changes) => {
    const truth = run({ name: "crank-nicolson" }, { ...changes, time: { end: 0.2, step: 2e-4 } }).fields.u;
    const [loose, tight] = [1e-2, 1e-3].map((tolerance) => {
      const [fast, plain] = ENGINES.map((engine) => solve(adaptive(changes, tolerance, theta), { engine }).fields.u);
      expect(gap(fast, plain)).toBeLessThan(1e-11);
      return gap(fast, truth) / tolerance;
    });
    expect(Math.max(loose, tight)).toBeLessThan(0.4);
    expectWithin(tight, loose, 0.4);
  });

  test("keeps the mass, and takes the energy at the time reached", () => {
    const changes = { grid: cube([32], 6), parameters: forced };
    const { fields, invariants } = solve(adaptive(changes, 1e-2));
    expect(invariants.mass.drift).toBeLessThan(1e-13);
    const later = { ...changes, initial: fields, time: { start: 0.2, end: 1, step: 0.1 } };
    expectWithin(invariants.energy.final, createSolver(posed(DFP, later)).invariants().energy, 1e-13);
  });
});

describe("conservation", () => {
  test.each<Choice>([
    { name: "split-step-fd" },
    { name: "crank-nicolson" },
    { name: "galerkin-crank-nicolson" },
    { name: "predictor-corrector", conservative: true },
    { name: "galerkin-predictor-corrector", conservative: true },
  ])("%j keeps the mass", (scheme) => {
    for (const grid of GRIDS) {
      const parameters = { nonlinearity: power(-2), potential: "cos(x + t)" };
      expect(
        run(scheme, { grid, parameters, initial: PACKET, time: HUNDRED_STEPS }).invariants.mass.drift,
      ).toBeLessThan(1e-13);
    }
  });

  describe.each([DFP, FEM])("$name keeps mass and energy", (scheme) => {
    const expectKept = (changes: Partial<NlsProblem>) => {
      const { mass, energy } = run(scheme, { initial: PACKET, time: HUNDRED_STEPS, ...changes }).invariants;
      expect([mass.conserved, energy.conserved]).toEqual([true, true]);
      expect(Math.max(mass.drift, energy.drift)).toBeLessThan(1e-11);
    };

    test.each([
      power(-2),
      power(-2, 0.5),
      power(1, 2),
      { kind: "saturated", strength: -3, saturation: 0.7 },
      { kind: "saturated", strength: -2, saturation: 1e-9 },
      { kind: "custom", gamma: "rho/(1 + rho)", primitive: "rho - log(1 + rho)" },
    ] as const)("for %j", (nonlinearity) => {
      for (const grid of GRIDS) expectKept({ grid, parameters: { nonlinearity, potential: "3*(x > 1)" } });
    });

    test("from data that vanish on whole cells", () =>
      expectKept({ initial: { u: "abs(x) < 1.1" }, parameters: { nonlinearity: power(-2, 1.5) } }));

    test("on a grid whose h² is far below the step", () =>
      expectKept({ grid: cube([20_001], 10, "dirichlet"), time: { end: 0.2, step: 0.02 } }));
  });

  test.each(["exp(i*pi*x/2)", "(x + i*y)*exp(-x^2 - y^2)"])(
    "the elements solve for %s, whose square sums to zero",
    (u) => {
      const parameters = { nonlinearity: power(1), potential: u.startsWith("exp") ? 5 : "4*(x^2 + y^2)" };
      const { invariants } = run(FEM, { grid: cube([32, 32], 4), parameters, initial: { u } });
      expect(invariants.energy.drift).toBeLessThan(1e-12);
    },
  );

  test("rounding does not build up over 50 000 steps", () => {
    const { invariants } = run(DFP, { grid: cube([32], 8), time: { end: 500, step: 0.01 } });
    expect(Math.max(invariants.mass.drift, invariants.energy.drift)).toBeLessThan(1e-12);
  });

  test("each lattice keeps its own invariants and not the other's", () => {
    const grid = cube([40], 8);
    const u = "0.72*(1 + 0.3*cos(pi*x/8))*exp(i*sin(pi*x/8 + 1)) + 0.2*exp(3*pi*i*x/8)";
    const [direct, integrable] = (["crank-nicolson", "ablowitz-ladik"] as const).map((name) => {
      const result = run(
        { name },
        { grid, parameters: { nonlinearity: power(2) }, initial: { u }, time: HUNDRED_STEPS },
      );
      const [a, b] = result.snapshots.map(({ fields }) =>
        latticeInvariants(fields.u, grid, { strength: 2, background: 0.72 }),
      );
      const [F1, F2] = (["F1", "F2"] as const).map((key) => Math.hypot(a[key].re - b[key].re, a[key].im - b[key].im));
      return { Q1: Math.abs(a.Q1 - b.Q1), E1: Math.abs(a.E1 - b.E1), F1, F2, reported: result.invariants };
    });
    expect(Math.max(direct.Q1, integrable.F1)).toBeLessThan(1e-12);
    expectWithin(direct.E1, 1.8e-4, 0.05);
    expectWithin(integrable.F2, 3.8e-4, 0.05);
    expectWithin(direct.F1, 0.088, 0.05);
    expectWithin(integrable.E1, 0.2, 0.05);
    const { mass, reF1, imF1, latticeMass } = integrable.reported;
    expect([mass, reF1, imF1, latticeMass].map(({ conserved }) => conserved)).toEqual([false, true, true, true]);
    expect(Math.max(reF1.drift, imF1.drift)).toBeLessThan(1e-12);
    expect(latticeMass.drift).toBeLessThan(mass.drift / 100);
  });
});

describe("delfour-fortin-payre", () => {
  const damped = { parameters: { nonlinearity: power(-2), damping: 0.1 }, time: { end: 1, step: 0.02 } };

  test.each([
    ["exact", Math.exp(-0.2)],
    ["rational", (0.998 / 1.002) ** 50],
  ] as const)("decay = %s follows its law", (decay, share) => {
    const { mass } = run({ ...DFP, decay }, damped).invariants;
    expectWithin(mass.final / mass.initial, share, 1e-12);
    expect(mass.conserved).toBe(false);
  });

  test("the quotient warns, has its known error, and is the plain scheme without damping", () => {
    const example = {
      ...damped,
      grid: cube([601], 30, "dirichlet"),
      initial: { u: "1.5*exp(2*i*x)*sech(1.5*(x + 5))" },
    };
    const quotient = run({ ...DFP, decay: "quotient" }, { ...example, time: { end: 0.5, step: 0.02 } });
    expect(quotient.warnings.join()).toMatch(/demonstration/);
    expectWithin(gap(quotient.fields.u, run(DFP, { ...example, time: { end: 0.5, step: 1e-3 } }).fields.u), 0.07, 0.05);
    expect(run({ ...DFP, decay: "quotient" }).fields).toEqual(run(DFP).fields);
  });

  test.each(ENGINES)("the window follows a packet through a potential in 2D on %s, and resumes", (engine) => {
    const problem = (half: number, window: "fixed" | "follow") =>
      posed(
        { ...DFP, window },
        {
          grid: cube([8 * half + 1, 8 * half + 1], half, "dirichlet"),
          parameters: { dispersion: 0.5, potential: "((x - 1)^2 + (y + 1)^2)/2 - 8" },
          initial: { u: "exp(-(x^2 + y^2)/2 + i*x)" },
          time: { end: 0.8, step: 0.01 },
        },
      );
    const options = { engine, watch: false };
    const [wide, moving] = [solve(problem(7, "fixed"), { watch: false }), solve(problem(5, "follow"), options)];
    expect(moving.snapshots.map(({ origin }) => origin)).toEqual([
      [-5, -5],
      [-4.25, -5.25],
    ]);
    expect([moving.coordinates.x[0], moving.coordinates.y?.[0]]).toEqual([-4.25, -5.25]);
    const cut = moving.fields.u.data.map(
      (_, at) => wide.fields.u.data[2 * 57 * (11 + Math.floor(at / 82)) + 2 * 7 + (at % 82)],
    );
    expect(gap(moving.fields.u, { ...moving.fields.u, data: cut })).toBeLessThan(1e-4);
    const { mass, droppedMass, energy } = moving.invariants;
    expect(droppedMass.final).toBeGreaterThan(0);
    expectWithin(mass.final + droppedMass.final, mass.initial, 1e-13);
    expect(energy.drift).toBeLessThan(1e-7);

    const solver = createSolver(problem(5, "follow"), options);
    solver.advance(50);
    const restored = restoreSolver(solver.checkpoint(), options);
    restored.advance(30);
    expect(restored.snapshot()).toEqual(moving.snapshots[1]);
  });

  test("the window warns when it loses the wave", () => {
    const changes = {
      grid: cube([161], 8, "dirichlet"),
      initial: { u: "2*sech(2*x)*exp(2*i*x) + 0.3*sech(x)*exp(-2*i*x)" },
    };
    expect(run({ ...DFP, window: "follow" }, { ...changes, time: HUNDRED_STEPS }).warnings.join()).toMatch(
      /window has dropped/,
    );
  });
});

describe("runs", () => {
  test.each(DISCRETE_SCHEMES)("%s resumes exactly, warns of nothing, and keeps zero at zero", (name) => {
    const problem = posed(
      { name },
      { parameters: { nonlinearity: power(-2), potential: "0.1*t*cos(x)" }, output: { snapshots: 5 } },
    );
    const solver = createSolver(problem);
    solver.advance(3);
    const restored = restoreSolver(solver.checkpoint());
    restored.advance(7);
    const { fields, warnings } = solve(problem);
    expect(restored.fields()).toEqual(fields);
    expect(warnings).toEqual([]);
    expect(run({ name }, { initial: { u: 0 }, grid: GRIDS[1] }).invariants.mass.final).toBe(0);
  });

  test.each(["crank-nicolson", "crank-nicolson-fem"] as const)("%s gives the same on two threads", (name) => {
    const problem = posed({ name }, { grid: cube([256, 256], 10), time: { end: 0.002, step: 0.002 } });
    expect(gap(solve(problem, { threads: 2 }).fields.u, solve(problem).fields.u)).toBe(0);
  });

  test.each([DFP, FEM])(
    "$name takes a logarithmic nonlinearity and a potential that is singular at a wall",
    (scheme) => {
      const nonlinearity = { kind: "custom", gamma: "-log(rho)/10", primitive: "(rho - rho*log(rho))/10" } as const;
      const changes = { grid: cube([81], 4, "dirichlet"), initial: { u: "cos(pi*x/8)" } };
      const { invariants } = run(scheme, { ...changes, parameters: { nonlinearity, potential: "1/(x + 4)" } });
      expect(invariants.mass.drift).toBeLessThan(1e-12);
    },
  );

  test.each<Choice>([{ name: "crank-nicolson" }, { name: "ablowitz-ladik" }, DFP, FEM])(
    "$name asks for a smaller step",
    (scheme) => {
      for (const grid of [cube([128], 10), cube([32, 8], 10)]) {
        const attempt = () => run(scheme, { grid, initial: { u: "3*sech(x)" }, time: { end: 1, step: 0.5 } });
        expect(attempt).toThrow(NumericalError);
        expect(attempt).toThrow(/did not converge.*smaller step/);
      }
    },
  );

  test("the elements stop at maxIterations", () =>
    expect(() => run({ ...FEM, maxIterations: 2 })).toThrow(/maxIterations = 2/));

  test.each<[RegExp, Choice, Partial<NlsProblem>]>([
    [/amplifies/, { name: "split-step-fd", theta: 0.4 }, {}],
    [
      /step below 0.0354/,
      { name: "split-step-fd" },
      {
        grid: cube([20], 0.5),
        parameters: { nonlinearity: power(4) },
        initial: { u: 0.5 },
        time: { end: 360, step: 0.036 },
      },
    ],
    [
      /too coarse/,
      { name: "ablowitz-ladik" },
      { grid: cube([8], 4), parameters: { nonlinearity: power(2) }, initial: { u: 1 } },
    ],
  ])("warns: %s", (message, scheme, changes) => expect(run(scheme, changes).warnings.join()).toMatch(message));

  const noPrimitive = { parameters: { nonlinearity: { kind: "custom", gamma: "rho" } } } as const;
  test.each<[string, Choice, Partial<NlsProblem>]>([
    ["grid.y.points", { name: "crank-nicolson" }, { grid: cube([8, 2], 1) }],
    ["scheme.theta", { name: "split-step-fd", theta: 1.1 }, {}],
    ["scheme.beta", { name: "predictor-corrector", beta: -1 }, {}],
    ["parameters.nonlinearity.primitive", DFP, noPrimitive],
    ["parameters.nonlinearity.primitive", FEM, noPrimitive],
    ["parameters.boundaryValue", FEM, { parameters: { boundaryValue: 1 } }],
    ["parameters.boundaryValue", DFP, { parameters: { boundaryValue: "1/(x - 20)" } }],
    ["parameters.potential", FEM, { parameters: { potential: "sqrt(x)" } }],
    ["scheme.decay", { ...DFP, decay: "rational" }, { parameters: { damping: -50 } }],
    ["scheme.window", { ...DFP, window: "follow" }, { grid: cube([8], 1) }],
    ["scheme.window", { ...DFP, window: "follow" }, { parameters: { boundaryValue: 1 } }],
    ["scheme.window", { ...DFP, window: "follow" }, { parameters: { damping: "x^2" } }],
    ["time.tolerance", FEM, { time: { end: 1, tolerance: 1e-6 } }],
  ])("refuses %s of %j", (key, scheme, changes) =>
    expect(() => run(scheme, changes)).toThrow(expect.objectContaining({ name: "ProblemError", key })),
  );
});
