import { defineScheme, formula } from "@dispersive/kernel";
import { difference } from "@dispersive/kernel/studies";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSolver, restoreSolver, solve } from "../src/index.ts";

const norm = ({ data }) => Math.sqrt(data.reduce((sum, value) => sum + value * value, 0));
const gap = (u, truth) => norm(difference(u, truth)) / norm(truth);
const line = (half, points) => ({ x: { from: -half, to: half, points } });
const valuesOf = (grid, u) =>
  solve({ grid, parameters: { dispersion: 0 }, initial: { u }, time: { end: 1, step: 1 } }, { watch: false }).fields.u;
const SCHEMES = ["splitting4", "strang", "etdrk4", "dop853"];

describe("right values", () => {
  test.each(SCHEMES)("%s feels a smooth pulse and a square one, and lets a trap go", (name) => {
    const scheme = { name };
    const smooth = solve({
      grid: line(10, 64),
      parameters: { dispersion: 0.5, potential: "20*sin(pi*x/10)*exp(-((t-7)/0.05)^2)" },
      initial: { u: "exp(-x^2/2)" },
      time: { end: 10, tolerance: 1e-6 },
      scheme,
    });
    expect(smooth.invariants.energy.final).toBeCloseTo(0.58144, 4);
    const square = solve({
      grid: line(40, 256),
      parameters: { potential: "10*cos(pi*x/4)*(1<t)*(t<1.1)" },
      initial: { u: "exp(-x^2/8)" },
      time: { end: 5, tolerance: 1e-6 },
      scheme,
    });
    expect(square.invariants.energy.final).toBeCloseTo(2.0211, 3);
    const grid = line(20, 256);
    const parameters = { dispersion: 0.5, potential: "(t < 1) * x^2/2" };
    const { u } = solve({
      grid,
      parameters,
      initial: { u: "exp(-x^2/2)" },
      time: { end: 2, tolerance: 1e-6 },
      scheme,
    }).fields;
    expect(gap(u, valuesOf(grid, "exp(-i/2 - x^2/(2*(1+i))) / sqrt(1+i)"))).toBeLessThan(1e-6);
  });

  test("a fibre in metres", () => {
    const grid = line(3e-10, 1024);
    const { fields } = solve({
      constants: { b2: -2e-26, g: 1.3e-3, T0: 1e-11, P: "4*abs(b2)/(g*T0^2)" },
      grid,
      parameters: { dispersion: "-b2/2", nonlinearity: { kind: "power", strength: "-g" } },
      initial: { u: "sqrt(P) * sech(x/T0)" },
      time: { end: "5*pi/2*T0^2/abs(b2)", tolerance: 1e-6 },
    });
    expect(gap(fields.u, valuesOf(grid, "sqrt(8e-4/1.3e-3) * sech(x/1e-11) * exp(5*pi*i/4)"))).toBeLessThan(1e-5);
  });

  test("a slow clock", () => {
    const grid = line(20, 256);
    const parameters = { dispersion: 1e-6, nonlinearity: { kind: "power", strength: -2e-6 } };
    const { u } = solve({ grid, parameters, initial: { u: "sech(x)" }, time: { end: 1e6, tolerance: 1e-8 } }).fields;
    expect(gap(u, valuesOf(grid, "sech(x) * exp(i)"))).toBeLessThan(2e-8);
  });

  test("an absorbing layer under a tolerance gets a scheme of fourth order", () => {
    const { problem, steps } = solve({
      grid: line(20, 128),
      parameters: { damping: "(x/20)^8", nonlinearity: { kind: "power", strength: -2 } },
      initial: { u: "sech(x) * exp(i*x)" },
      time: { end: 2, tolerance: 1e-7 },
    });
    expect([problem.scheme.name, steps < 1000]).toEqual(["etdrk4", true]);
  });

  test("a wave that decays by twenty powers of ten keeps its relative error", () => {
    const [grid, parameters] = [line(10, 64), { dispersion: 0.5, damping: 5, potential: "x^2/2" }];
    const { u } = solve({ grid, parameters, initial: { u: "exp(-x^2/2)" }, time: { end: 10, tolerance: 1e-6 } }).fields;
    expect(gap(u, valuesOf(grid, "exp(-x^2/2 - 50 - 5*i)"))).toBeLessThan(2e-6);
  });
});

describe("adaptive steps miss no pulse", () => {
  // Without dispersion, u = exp(−i ∫V dt) at each point.
  const grid = line(4, 16);
  const driven = (potential, time, name = "splitting4") => ({
    grid,
    parameters: { dispersion: 0, potential },
    initial: { u: 1 },
    time: { tolerance: 1e-6, ...time },
    scheme: { name },
  });
  const z = "((t - 7.3)/1e-3)";

  test.each([
    [`1e3*x * exp(-${z}^2)`, "x*sqrt(pi)"],
    ["1e3*x * exp(-1e6*(t - 7.3)*(t - 7.3))", "x*sqrt(pi)"],
    [`1e3*x * sech(${z})`, "x*pi"],
    [`1e3*x / cosh(${z})^2`, "2*x"],
    [`1e3*x / (1 + ${z}^2)`, "x*(atan(7300) + atan(2700))"],
    [`1e3*x * exp(-${z}^20)`, "x * 2*0.9735042655627757"],
    [`1e3*x * (tanh(9*${z}) - tanh(9*(${z} - 1)))`, "2*x"],
    [`1e3*x * (erf(${z}) - erf(${z} - 1))`, "2*x"],
    [`1e3*x * max(0, 1 - abs(${z}))`, "x"],
    [`1e3*x * sqrt(max(0, 1 - ${z}^2))`, "x*pi/2"],
    [`1e3*x * where(abs(${z}) < 1, exp(-1/(1 - ${z}^2)), 0)`, "x*0.4439938161680794"],
    ["1e3*x * (7.3 < t)*(t <= 7.301)", "x"],
    [`1e3*x * (sign(${z}) - sign(${z} - 1))`, "2*x"],
    ["1e3*x * (t^2 - 14.601*t + 53.2973 < 0)", "x"],
    ["1e2*x * (mod(t, 0.5) < 1e-3)", "2*x"],
    ["1e2*x * exp(-((t - floor(t) - 0.4)/1e-3)^2)", "x*sqrt(pi)"],
    ["1e2*x * (sin(2*pi*t) > cos(pi*1e-3))", "x"],
    ["x * abs(sin(pi*t))", "20*x/pi"],
    [`x^2*(1 + sin(pi*t)) + x * exp(-${z}^2)`, "10*x^2 + 1e-3*x*sqrt(pi)"],
    [`1e3 * exp(-(x - 1)^2/0.01 - ${z}^2)`, "sqrt(pi) * exp(-(x - 1)^2/0.01)"],
    [`1e3 * exp(-(x - ${z})^2)`, "sqrt(pi)"],
    [`1e3 * (abs(x - ${z}) < 0.7)`, "1.4"],
    [`1e3 * max(0, 1 - abs(x - ${z}))`, "1"],
    ["x < 0.9*t - 4.1", "10 - (x + 4.1)/0.9"],
  ])("%s", (potential, integral) => {
    const truth = valuesOf(grid, `exp(-i*(${integral}))`);
    for (const [name, tolerance] of [
      ["splitting4", 1e-6],
      ["strang", 1e-3],
    ]) {
      const { fields, steps } = solve(driven(potential, { end: 10, tolerance }, name), { watch: false });
      expect(gap(fields.u, truth), name).toBeLessThan(2 * tolerance);
      expect(steps, name).toBeLessThan(name === "strang" ? 3e4 : 2e3);
    }
  });

  test("nor one of any place and width", () => {
    const shapes = [
      ["exp(-z^2)", Math.sqrt(Math.PI)],
      ["sech(z)^2", 2],
      ["(abs(z) < 1)", 2],
      ["max(0, 1 - (z - x)^2)", 4 / 3],
      ["where(abs(z) < 1, cos(pi*z/2)^2, 0)", 1],
    ];
    const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
    const inputs = [
      fc.constantFrom(...shapes),
      between(-9, 9),
      between(0.2, 0.8),
      between(-7, -2),
      fc.constantFrom(...SCHEMES),
    ];
    const property = fc.property(...inputs, ([shape, area], start, place, power, name) => {
      const width = 10 ** power;
      const potential = `x/${width} * ${shape.replaceAll("z", `((t - ${start + place})/${width})`)}`;
      const { u } = solve(driven(potential, { start, end: start + 1, tolerance: 1e-3 }, name), { watch: false }).fields;
      expect(gap(u, valuesOf(grid, `exp(-i*x*${area})`))).toBeLessThan(1e-3);
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });

  test("nor one at the walls, into a field that starts at zero", () => {
    const problem = {
      grid: { x: { from: 0, to: 4, points: 9 }, boundary: "dirichlet" },
      parameters: { boundaryValue: "(t > 0.70005)*(t < 0.70105)" },
      initial: { u: 0 },
    };
    const { u } = solve({ ...problem, time: { end: 1, tolerance: 1e-3 }, scheme: { name: "split-step-fd" } }).fields;
    expect(gap(u, solve({ ...problem, time: { end: 1, step: 1e-4 } }).fields.u)).toBeLessThan(1e-3);
  });

  test("nor the passage of a disc over each point of a plane", () => {
    const plane = { ...grid, y: grid.x };
    const { u } = solve({ ...driven("(x - 3*t)^2 + (y - 0.1)^2 < 4", { start: -3, end: 3 }), grid: plane }).fields;
    expect(gap(u, valuesOf(plane, "exp(-2*i/3 * sqrt(max(0, 4 - (y - 0.1)^2)))"))).toBeLessThan(1e-10);
  });

  test("a kink that crosses a fine plane costs no step for each point", () => {
    const plane = { x: line(4, 48).x, y: line(4, 48).x };
    const { fields, steps } = solve({
      ...driven("abs(x*cos(t) + y*sin(t))", { end: "pi", tolerance: 1e-3 }),
      grid: plane,
    });
    expect(gap(fields.u, valuesOf(plane, "exp(-2*i*sqrt(x^2 + y^2))"))).toBeLessThan(1e-3);
    expect(steps).toBeLessThan(200);
  });

  test("a scheme of your own crosses switches without clock.at, and can announce a formula that reads data", () => {
    const own = defineScheme({
      ...{ equation: "nls", name: "own", order: 2, summary: "", reference: "", adaptive: true },
      prepare({ space, clock, u, followInTime }) {
        const [v, delay] = [space.table(space.points, "u", { u }), space.table(space.points, "5 + sin(x)")];
        const V = formula("(t > 0) + 1e3*(t > 3)*(t < 3.001) + 1e3*exp(-(1e3*(t - delay))^2)", { delay }, ["t"]);
        followInTime("V", V);
        const step = space.assign(v, "exp(-i*h*(V(t) + V(t + h))/2) * v", { v, V, h: clock.step, t: clock.time });
        return { state: { v }, step, output: space.copy(v, u) };
      },
    });
    const { u } = solve(driven(0, { end: 7, tolerance: 1e-2 }, "own"), { schemes: [own] }).fields;
    expect(gap(u, valuesOf(grid, "exp(-i*(8 + sqrt(pi)))"))).toBeLessThan(1e-4);
  });

  test.each([
    [-1, 1],
    [-1.125, 1],
    [1e6, 1],
    [7e-30, 1e-30],
    [0, 1e30],
  ])("from t = %s in the unit %s", (start, unit) => {
    const s = `((t - ${start})/${unit})`;
    const potential = `x/${unit} * (8*(1 < ${s})*(${s} < 1.125) + 500*exp(-(500*(${s} - 3))^2))`;
    const { u } = solve(driven(potential, { start, end: start + 5 * unit })).fields;
    expect(gap(u, valuesOf(grid, "exp(-i*x*(1 + sqrt(pi)))"))).toBeLessThan(1e-6);
  });

  test.each(SCHEMES)("%s: snapshots and pauses on the switches change nothing", (name) => {
    const problem = {
      ...driven("x*(t > 0)*(mod(t, 1) <= 0.25) + exp(-(x - 9*(t - 1))^2)", { end: 2, tolerance: 1e-3 }, name),
      parameters: { dispersion: 0.1, potential: "x*(t > 0)*(mod(t, 1) <= 0.25) + exp(-(x - 9*(t - 1))^2)" },
    };
    const { fields } = solve(problem);
    let solver = createSolver({ ...problem, output: { snapshots: 8 } });
    while (!solver.done) {
      solver.advanceToSnapshot(40);
      const checkpoint = solver.checkpoint();
      solver.dispose();
      solver = restoreSolver(checkpoint);
    }
    expect(solver.fields()).toEqual(fields);
  });

  test("time.maxStep and time.stops", () => {
    const solver = createSolver(driven("x", { start: 0.1, end: 3, maxStep: "1/4", stops: [2.7, "pi/3", -1, 0.1, 9] }));
    const times = [solver.time];
    for (; !solver.done; times.push(solver.time)) solver.advance();
    expect(times).toEqual(expect.arrayContaining([Math.PI / 3, 2.7]));
    expect(Math.max(...times.slice(1).map((time, j) => time - times[j]))).toBeCloseTo(0.25, 14);
    expect(solver.step).toBeLessThanOrEqual(0.25);
  });

  test.each([
    ["time.maxStep", { step: 0.1, maxStep: 0.1 }],
    ["time.stops", { step: 0.1, stops: [0.5] }],
    ["time.toleranceSpan", { step: 0.1, toleranceSpan: 1 }],
    ["time.maxStep", { tolerance: 1e-6, maxStep: 1e-30 }],
    ["time.stops", { tolerance: 1e-6, stops: 0.5 }],
  ])("%s is refused in %j", (key, time) => {
    expect(() => solve({ grid, initial: { u: 1 }, time: { end: 1, ...time } })).toThrow(
      expect.objectContaining({ key }),
    );
  });
});

describe("fixed steps", () => {
  // Unwatched, so that no rerun withdraws a warning whose error happens to be small.
  const warningsOf = (potential, step, name) => {
    const problem = { grid: line(10, 64), parameters: { potential }, initial: { u: "exp(-x^2/2)" } };
    const solver = createSolver({ ...problem, time: { end: 10, step }, scheme: { name } }, { watch: false });
    solver.dispose();
    return solver.warnings.filter((warning) => warning.includes("topic: drive"));
  };

  test.each([
    "x^2/2 + x*cos(2*pi*400*t)",
    "x*sin(2*pi*100*t)",
    "x*cos(30*t^2)",
    "x*cos(900*t)*(t > 9.5)",
    "x*(t > 7.001) - x*(t > 7.002)",
    "x*(tanh((t - 7.001)/1e-4) - tanh((t - 7.003)/1e-4))",
    "x*(mod(t, 0.01) < 0.002)",
    "x^2*(1 + sin(t)) + x*sech((t - 7.0031)/0.001)",
    "x*max(t < 5, (t > 7.001)*(t < 7.002))",
    "exp(-(x - 1000*(t - 7))^2)",
    "exp(-(x - 1.25)^2/0.01 - (t - 7.002)^2/1e-6)",
  ])("warn of %s, with a step that ends it", (potential) => {
    for (const name of ["strang", "splitting4"]) {
      const [warning] = warningsOf(potential, 0.01, name);
      expect(warning).toMatch(/does not resolve how parameters.potential changes with t/);
      const step = Number(/Use a step below ([\d.e-]*\d)/.exec(warning)[1]);
      expect([step > 5e-5, warningsOf(potential, step, name)]).toEqual([true, []]);
    }
  });

  test.each([
    "x^2/2*(t < 1)",
    "x^2/2*(t < 1.0037)",
    "x^2/2*(t > 0)",
    "x*sign(sin(2*pi*t))",
    "x*tanh((t - 5.002)/1e-4)",
    "x*sqrt(t)",
    "x*cos(60*t)",
    "x*(cos(t) >= 1)",
    "x*exp(-((t - 7)/0.02)^2)",
    "x*exp(-((t - 10.3)/0.03)^2)",
    "sinc(x - t)",
    "abs(x - t + 5) < 1",
  ])("are quiet about %s", (potential) => {
    for (const name of ["strang", "splitting4"]) expect(warningsOf(potential, 0.01, name)).toEqual([]);
  });
});
