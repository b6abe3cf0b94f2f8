import { defineScheme } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { box, cubic, libraryOf, pose, ring, run, sineGordon, square, topicsOf, walls } from "./watch-support.ts";

const trap = (potential, more = {}) => ({ dispersion: 0.5, potential, ...more });
const fastMass = { mass: [{ amplitude: 1 }, { amplitude: 1000, frequency: 1000 }] };
const strongFastMass = pose(ring(8), "cos(x)", 10, 0.025, fastMass, undefined, "linear-klein-gordon");
const fastDrive = pose(box(10, 128), "exp(-x^2/2)", 2, 0.01, trap("x^2/2 + x*cos(2*pi*400*t)"), "strang");
const pedestal = pose(box(30, 256), "20 + 2*sech(x)^2", 2, 0.02, {}, undefined, "kdv");
const losesMass = pose(ring(128), { rough: 4, norm: "max" }, 50, 0.25, cubic(-1));
const hiddenGrowth = pose(box(20, 256), "sech(x)", 4, 0.04, { ...cubic(-2), damping: 1e-6 }, "exponential-euler");
const unstable = pose(box(16, 512), { groundState: { mass: 1 } }, 2, 0.01, trap("x^2/2", cubic(500)));
const carrier = pose(box(20, 256), "exp(-x^2/2 + 30*i*x)", 0.1, 0.001);
const differences = pose(box(20, 256), "exp(-(x+10)^2/2 + 10*i*x)", 1, 0.01, {}, "crank-nicolson");
const spreads = pose(box(20, 256), "exp(-x^2/2)", 10, 0.01);
const kink = pose(box(30, 512), "4*atan(exp(x))", 1, 0.01, sineGordon, undefined, "klein-gordon");
const unfiltered = { name: "trigonometric", filter: "none" };
const ringWave = "4*atan(exp((36 - x^2/1.5 - y^2)/12))";
const collapsingRing = pose(square(20, 128), ringWave, 14, 0.5, sineGordon, unfiltered, "klein-gordon");

const allowing = (problem, ...allow) => ({ ...problem, output: { allow } });

describe("a run that is grossly wrong", () => {
  test.each([
    ["a strong fast mass", strongFastMass, "drive", /step/],
    ["a fast drive", fastDrive, "drive", /step/],
    ["a soliton on a pedestal", pedestal, "step", /step/],
    ["rough data that lose mass", losesMass, "step", /step/],
    ["growth under damping", hiddenGrowth, "step", /step/],
    ["a sine-Gordon ring", collapsingRing, "step", /step/],
    ["an unstable step", unstable, "step", /step below/],
    ["an aliased carrier", carrier, "aliasing", /grid\.x\.points/],
    ["coarse differences", differences, "differences", /grid\.x\.points/],
    ["a wave that spreads round the box", spreads, "edge", /box/],
    ["a kink", kink, "ends", /two ends of the periodic axis x/],
  ])("names its cause first: %s", (_, problem, topic, pattern) => {
    const result = run(problem);
    expect([topicsOf(result)[0], result.warnings[0]]).toEqual([topic, expect.stringMatching(pattern)]);
    if (!["aliasing", "differences"].includes(topic)) expect(result.warnings.join()).not.toMatch(/points/);
  });

  test.each([strongFastMass, allowing(pedestal, "edge"), hiddenGrowth, unstable])(
    "is quiet at the step that it advises (%#)",
    (problem) => {
      const advised = (before) => {
        const step = Number(/step below ([\d.e-]*\d)/.exec(before.warnings[0])[1]);
        return run({ ...problem, time: { ...problem.time, step } });
      };
      // The first advice on a fast mass mends u. Its time derivative holds the fast term itself, and is measured after that.
      const result = problem === strongFastMass ? advised(advised(run(problem))) : advised(run(problem));
      expect(result.warnings).toEqual([]);
      if (problem === strongFastMass) expect(result.fields.u.data[4]).toBeCloseTo(-0.9927, 2);
    },
  );

  test.each([
    ["on rough data", losesMass, /mass, which the equation conserves/],
    ["under damping", hiddenGrowth, /mass, which the equation takes to 2,/],
    ["beside a layer", { ...hiddenGrowth, parameters: { ...cubic(-2), damping: "abs(x) > 18" } }, /at most 2,/],
    ["on a pedestal", pose(box(30, 256), "20 + 2*sech(x)^2", 8, 0.025, {}, undefined, "kdv"), /momentum|energy/],
    ["of a custom f", collapsingRing, /energy/],
    [
      "of rough data that runs away",
      pose(ring(256), { rough: 2, norm: "max" }, 100, 0.02, cubic(2), "strang"),
      /energy/,
    ],
  ])("shows in an invariant %s", (_, problem, pattern) => {
    expect(run(allowing(problem, "step", "edge")).warnings).toContainEqual(expect.stringMatching(pattern));
  });

  test("is seen on a grid too large for reruns of its own size", () => {
    const grid = { x: { from: -12, to: 12, points: 1024 }, y: { from: -12, to: 12, points: 512 } };
    const at = (step) => topicsOf(run(pose(grid, "exp(-(x^2 + y^2)/2)", 6 * step, step, trap("(x^2 + y^2)/2"), "lie")));
    expect([at(0.8)[0], at(0.01)]).toEqual(["step", []]);
  });
});

describe("output.allow", () => {
  test("silences a topic, and does not bring out its symptoms", () => {
    expect([run(allowing(spreads, "edge")).warnings, run(allowing(kink, "ends")).warnings]).toEqual([[], []]);
    expect(topicsOf(run(allowing(hiddenGrowth, "edge", "drift")))).toEqual(["step"]);
  });

  test("refuses an unknown topic", () => {
    expect(() => run(allowing(spreads, "edges"))).toThrow(/^output\.allow.*Did you mean "edge"/);
  });

  test("knows the warnings of a scheme of your own as other", () => {
    const own = defineScheme({
      ...{ equation: "nls", name: "idle", order: 1, summary: "", reference: "" },
      prepare({ warn }) {
        warn("Nothing moves.");
        return () => {};
      },
    });
    const problem = { ...spreads, scheme: { name: "idle" } };
    const warningsOf = (variant) => run(variant, { schemes: [own] }).warnings;
    expect([warningsOf(problem), warningsOf(allowing(problem, "other"))]).toEqual([["Nothing moves."], []]);
  });
});

describe("watching", () => {
  const adaptive = { ...spreads, time: { end: 10, tolerance: 1e-4 }, parameters: cubic(1) };
  const window = pose(
    walls(6, 121),
    "exp(-x^2 + i*x)",
    2,
    0.01,
    {},
    { name: "delfour-fortin-payre", window: "follow" },
  );

  test.each([spreads, unstable, hiddenGrowth, adaptive, window])(
    "depends on no snapshot, and changes no result (%#)",
    (problem) => {
      const [once, often] = [1, 37].map((snapshots) => run({ ...problem, output: { snapshots } }));
      expect(once.warnings.length).toBeGreaterThan(0);
      expect(often.warnings).toEqual(once.warnings);
      expect(once.fields).toEqual(run(problem, { watch: false }).fields);
    },
  );

  test.each([spreads, pedestal, unstable, kink])(
    "goes on from a checkpoint, also one without its record (%#)",
    (problem) => {
      const { createSolver, restoreSolver } = libraryOf(problem);
      const solver = createSolver(problem);
      solver.advance(30);
      const saved = solver.checkpoint();
      const state = Object.fromEntries(Object.entries(saved.state).filter(([name]) => !name.startsWith("_watch_")));
      expect(Object.keys(saved.state)).toEqual(expect.arrayContaining(["_watch_nextLook", "_watch_field_u_largest"]));
      const finish = (checkpoint) => {
        const restored = restoreSolver(checkpoint);
        restored.advance(restored.totalSteps - 30);
        return topicsOf(restored);
      };
      const wanted = topicsOf(run(problem));
      expect([finish(saved), finish({ ...saved, state })]).toEqual([wanted, wanted]);
    },
  );

  test.each([
    [1e-30, 1e30, 1e-30],
    [1e30, 1e-30, 1e30],
    [1e-9, 1e-15, 1e12],
  ])("carries no unit: lengths %d, times %d, amplitudes %d", (L, T, A) => {
    const cases = [
      ["sech(X)", 4, 0.01, -2, "strang", []],
      ["sech(X)", 20, 0.2, -2, "strang", ["step"]],
      ["exp(-X^2/2)", 10, 0.05, 0, "strang", ["edge"]],
      ["exp(-X^2/2 + 30*i*X)", 0.1, 0.01, 0, "strang", ["aliasing"]],
      ["tanh(X)", 0.1, 0.001, 0, "strang", ["ends"]],
      ["exp(-X^2/2 + 4*i*X)", 1, 0.004, 0, "crank-nicolson", ["differences"]],
    ] as const;
    for (const [shape, end, step, strength, scheme, topics] of cases) {
      const parameters = { dispersion: L ** 2 / T, ...cubic(strength / T / A ** 2) };
      const u = `${A} * (${shape.replaceAll("X", `(x/${L})`)})`;
      expect(topicsOf(run(pose(box(20 * L, 256), u, end * T, step * T, parameters, scheme))), shape).toEqual(topics);
    }
  });
});

describe("the check", () => {
  const check = (problem) => libraryOf(problem).estimateError(problem);

  test.each([
    ["a strong fast mass", strongFastMass],
    ["a fast drive", fastDrive],
    [
      "a pulse between the steps",
      pose(box(10, 64), "exp(-x^2/2)", 10, 0.5, trap("100*sin(pi*x/10)*exp(-((t-7.13)/0.01)^2)")),
    ],
  ])("is not fooled by %s", (_, problem) => {
    const estimate = check(problem);
    expect([estimate.time > 0.5, topicsOf(estimate)[0]]).toEqual([true, "check"]);
  });

  test("measures every field", () => {
    const initial = { u: "5*exp(-x^2/2)", psi1: "1e-6*exp(-x^2/2)" };
    const { field, time, fields } = check(pose(box(16, 128), initial, 5, 0.2, {}, "strang", "kgd"));
    expect([field.slice(0, 3), time > 0.01, fields.u.time < 1e-10]).toEqual(["psi", true, true]);
    expect(Object.keys(fields)).toEqual(["u", "ut", "psi1", "psi2"]);
  });

  test("sees through a large mean, and can be silenced", () => {
    expect(check(pedestal).warnings).toEqual([expect.stringMatching(/part of u that varies/)]);
    expect(check(allowing(pedestal, "check")).warnings).toEqual([]);
  });

  test("is quiet about a state at rest, whose rate is only rounding", () => {
    expect(check(pose(ring(16), "2*pi", 5, 0.01, sineGordon, undefined, "klein-gordon")).warnings).toEqual([]);
  });
});

describe("invariants", () => {
  test("each momentum is conserved unless the potential depends on its axis", () => {
    const { momentumX, momentumY } = run(
      pose(square(8, 48), "exp(-(x-1)^2/2 - y^2/2 + i*y)", 0.2, 0.01, trap("x^2/2")),
    ).invariants;
    expect([momentumX.conserved, momentumY.conserved, momentumY.drift < 1e-8]).toEqual([false, true, true]);
  });

  const custom = (initial, f, primitive) =>
    run(
      pose(
        box(30, 256),
        initial,
        1,
        0.01,
        { nonlinearity: { kind: "custom", f, primitive } },
        undefined,
        "klein-gordon",
      ),
    );

  test("a primitive gives a sine-Gordon breather its energy", () => {
    // Twice the usual 16·√(1 − ω²), as the energy here has no factor ½.
    const { energy } = custom({ u: 0, ut: "2.4*sech(0.6*x)" }, "u - sin(u)", "u^2/2 + cos(u) - 1").invariants;
    expect([energy.initial, energy.final]).toEqual([expect.closeTo(19.2, 8), expect.closeTo(19.2, 4)]);
  });

  test("a primitive is the gradient's for complex u, and a wrong one is refused", () => {
    const wave = "sech(x) * exp(i*x)";
    expect(custom(wave, "abs2(u) * u", "abs2(u)^2 / 4").invariants.energy.drift).toBeLessThan(1e-5);
    const key = /^parameters\.nonlinearity\.primitive/;
    expect(() => custom(wave, "u^3", "u^4/4")).toThrow(key);
    expect(() => custom("sech(x)", "u^3", "u^4/2")).toThrow(key);
  });
});

test("trigonometric without its filter warns of a step past the oscillation only where it resonates", () => {
  const at = (angle) => {
    const problem = pose(ring(32), "cos(x)", 0.2 * angle, angle / 1e4, { c: 100 }, unfiltered, "klein-gordon");
    const exact = run({ ...problem, scheme: { name: "uniform2" } }).fields.u.data;
    const { fields, warnings } = run(problem);
    return [fields.u.data.every((value, j) => Math.abs(value - exact[j]) < 1e-2), topicsOf({ warnings })[0]];
  };
  expect([at(8.35), at(2 * Math.PI)]).toEqual([
    [true, undefined],
    [false, "step"],
  ]);
});
