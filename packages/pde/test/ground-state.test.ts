import { withSpace } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { checkProblem, createSolver, estimateError, NumericalError, restoreSolver, solve } from "../src/index.ts";
import { gap } from "./support.ts";

const box = (half: number, points: number) => ({ from: -half, to: half, points });
const square = (half: number, points: number) => ({ x: box(half, points), y: box(half, points) });
const wanted = (keys = {}) => ({ groundState: keys });

const TRAP = "i*u_t = -lap(u)/2 + x^2/2*u";
const DISC = "i*u_t = -lap(u)/2 + ((x^2 + y^2)/2 + 100*abs2(u))*u";
const turning = (Omega: number, equation = DISC) => `${equation} + i*${Omega}*(x*u_y - y*u_x)`;
const pair = (onU: string, onV: string) => [`${TRAP} + ${onU}`, `i*v_t = -lap(v)/2 + x^2/2*v + ${onV}`];
const both = (u = {}, v = u) => ({ initial: { u: wanted(u), v: wanted(v) } });

function problemOf(equations, { parameters = {}, ...more }: Record<string, object> = {}) {
  const rest = { grid: { x: box(8, 96) }, initial: { u: wanted() }, time: { end: 0 }, ...more };
  return { parameters: { equations, ...parameters }, ...rest } as never;
}
const find = (equations, more = {}, options = {}) => solve(problemOf(equations, more), options);

/** A formula in the fields of a result, on its grid. */
const over = ({ problem, fields }, work) =>
  withSpace(problem.grid, (space) => {
    const bound = Object.keys(fields).map((name) => [name, space.complexField()]);
    for (const [name, field] of bound) field.set(fields[name]);
    return work(space, Object.fromEntries(bound));
  });
const integral = (result, text: string) =>
  over(result, (space, fields) => space.grid.cellVolume * space.sum(`cellShare * (${text})`, fields, { once: true })());

/** Runs on, and compares each field with its start turned by exp(−iμt). */
function expectStill(equations, more, bound = 1e-7, time = { end: 0.2, step: 0.002 }) {
  const result = find(equations, { ...more, time });
  const turned = Object.entries(result.groundStates).map(([name, { chemicalPotential }]) => [
    name,
    over({ problem: result.problem, fields: result.snapshots[0].fields }, (space, fields) =>
      space.table(space.points, `exp(-i*angle) * ${name}`, { ...fields, angle: chemicalPotential * time.end }).copy(),
    ),
  ]);
  expect(gap(result.fields, Object.fromEntries(turned))).toBeLessThan(bound);
  return result;
}

describe("known states", () => {
  test.each([
    ["an offset", "i*u_t = -u_xx/2 + (x^2/2 + 1e4)*u", { grid: { x: box(8, 128) } }, 10000.5, 10000.5],
    ["strong repulsion", `${TRAP} + 1e4*abs2(u)*u`, { grid: { x: box(48, 2048) } }, 182.4691196, 304.1113922],
    ["a disc", DISC, { grid: square(8, 96) }, 3.945944195, 5.75975365],
    [
      "one vortex",
      turning(0.5),
      { grid: square(8, 96), initial: { u: wanted({ guess: "(x + i*y)*exp(-((x - 0.1)^2 + y^2)/4)" }) } },
      3.868921712,
      5.551368381,
    ],
    [
      "a soliton on a ring",
      "i*u_t + u_xx + 2*abs2(u)*u = 0",
      { grid: { x: box(24, 256) }, initial: { u: wanted({ mass: 2 }) } },
      -2 / 3,
      -1,
    ],
    [
      "tilted wells",
      "i*u_t = -u_xx/2 + ((x^2 - 4)^2/2 + 0.001*x)*u",
      { grid: { x: box(8, 256) } },
      1.930280649,
      1.930280649,
    ],
    [
      "attraction in two wells",
      "i*u_t = -u_xx/2 + ((x^2 - 4)^2/4 - abs2(u))*u",
      { grid: { x: box(8, 128) } },
      1.014460638,
      0.6712677053,
    ],
  ])("%s", (_, equation, more, energy, mu) => {
    const { u } = find(equation, more).groundStates;
    expect(u.energy / energy).toBeCloseTo(1, 9);
    expect(u.chemicalPotential / mu).toBeCloseTo(1, 9);
    expect(u.passes).toBeLessThan(1000);
  });

  test("in SI units, μ is a frequency", () => {
    const constants = { hbar: 1.054571817e-34, m: 1.44316e-25, omega: 200 * Math.PI };
    const equation = "i*hbar*u_t = -hbar^2/(2*m)*u_xx + m*omega^2*x^2/2*u";
    const { u } = find(equation, { constants, grid: { x: box(1e-5, 96) } }).groundStates;
    expect((constants.hbar * u.energy) / 3.313035073e-32).toBeCloseTo(1, 9);
    expect(u.chemicalPotential / constants.omega).toBeCloseTo(0.5, 11);
  });

  test("a dipolar Gaussian has its exact energy, to first order", () => {
    // For the aspect ratio κ of the density, the mean of 3cos² − 1 over its spectrum is −f(κ).
    const [kappa, g] = [Math.SQRT2, 1e-3];
    const root = Math.sqrt(kappa ** 2 - 1);
    const f = (1 + 2 * kappa ** 2 - (3 * kappa ** 2 * Math.atan(root)) / root) / (1 - kappa ** 2);
    const { u } = find(`i*u_t = -lap(u)/2 + (x^2 + y^2 + 4*z^2)/2*u + ${g}*D(abs2(u))*u`, {
      grid: { ...square(8, 32), z: box(8, 40) },
      parameters: { operators: { D: "where(k2 > 0, 3*kz^2/k2 - 1, 0)" } },
    }).groundStates;
    expect((u.energy - 2) / ((-f * g * kappa) / 2 / (2 * Math.PI) ** 1.5)).toBeCloseTo(1, 2);
  });

  test("a cloud that its own gravity holds is not taken for a collapse", () => {
    const result = expectStill("i*u_t = -lap(u)/2 + G(abs2(u))*u", {
      grid: square(8, 48),
      parameters: { operators: { G: "where(k2 > 0, -10/k2, 0)" } },
    });
    expect(result.groundStates.u.isLocal).toBe(true);
  });
});

describe("rotation without a guess", () => {
  const grid = square(8, 48);
  test.each([
    [0.2, 3.94594],
    [0.5, 3.86892],
    [-0.5, 3.86892],
  ])("at Ω = %d finds the energy %d", (Omega, energy) => {
    const result = expectStill(turning(Omega), { grid });
    expect(result.groundStates.u.energy).toBeCloseTo(energy, 3);
  });

  test("takes the same course in any units", () => {
    const inUnits = (L: number, T: number, A: number) => {
      const equation = "i*T*u_t = -L^2*lap(u)/2 + ((x^2 + y^2)/(2*L^2) + 100*abs2(u/A))*u + i/2*(x*u_y - y*u_x)";
      const initial = { u: wanted({ mass: (A * L) ** 2 }) };
      const { u } = find(equation, { grid: square(8 * L, 48), constants: { L, T, A }, initial }).groundStates;
      return [u.chemicalPotential * T, (u.energy * T) / (A * L) ** 2];
    };
    const plain = inUnits(1, 1, 1);
    for (const scaled of [inUnits(1e30, 1e-30, 1e30), inUnits(1e-30, 1e30, 1e-30)]) {
      for (const j of [0, 1]) expect(scaled[j]).toBeCloseTo(plain[j], 5);
    }
  });
});

describe("several fields", () => {
  const mixture = (uu, uv, vu, vv) => pair(`(${uu}*abs2(u) + ${uv}*abs2(v))*u`, `(${vu}*abs2(u) + ${vv}*abs2(v))*v`);

  test("keep their masses, and separate side by side", () => {
    const result = expectStill(mixture(50, 80, 80, 50), both({ mass: 1 }, { mass: 1.5 }));
    expect(integral(result, "abs2(u)")).toBeCloseTo(1, 11);
    expect(integral(result, "abs2(v)")).toBeCloseTo(1.5, 11);
    expect(integral(result, "x*abs2(u)") * integral(result, "x*abs2(v)")).toBeLessThan(-4);
  });

  test("may each be normalised to 1, with unequal cross terms", () => {
    const counted = find(mixture(50, 10, 10, 50), both({}, { mass: 2 })).groundStates;
    const normalised = find(mixture(50, 20, 10, 100), both());
    expect(integral(normalised, "abs2(v)")).toBeCloseTo(1, 11);
    expect(normalised.groundStates.v.chemicalPotential).toBeCloseTo(counted.v.chemicalPotential, 8);
    expect(normalised.groundStates.v.energy).toBeCloseTo(counted.v.energy, 7);
  });

  test("share a total under Rabi coupling", () => {
    const result = expectStill(pair("3*u + 4*v", "4*u - 3*v"), both({ totalMass: 2 }));
    expect(result.groundStates.v.energy).toBeCloseTo(2 * (0.5 - 5), 10);
    expect(integral(result, "abs2(u)")).toBeCloseTo(2 / 5, 9);
  });

  test("that do not ask keep their initial values meanwhile", () => {
    const held = find(pair("re(v)*u", "0"), { initial: { u: wanted(), v: "3*x^2/2" } });
    expect(held.groundStates.u.energy).toBeCloseTo(1, 10);
    expect(find(pair("v", "u"), { initial: { u: wanted(), v: 0 } }).groundStates.u.energy).toBeCloseTo(0.5, 10);
  });

  test("are found jointly as data too", () => {
    const equations = mixture(50, 10, 10, 40);
    const data = { b: wanted({ field: "v" }), a: wanted({ field: "u" }) };
    expect(gap(find(equations, { data, initial: { u: "a", v: "b" } }).fields, find(equations, both()).fields)).toBe(0);
  });
});

describe("a state stands still", () => {
  const GROSS = `${TRAP} + 10*abs2(u)*u`;
  const walled = (boundary: string, axes) => ({ grid: { ...axes, boundary } });
  test.each([
    ["with products on a finer grid", GROSS, { grid: { x: box(8, 24) }, parameters: { dealias: 2 } }],
    ["with a mass that varies", "i*u_t = -dx((1 + exp(-x^2)/2)*u_x)/2 + x^2/2*u", { grid: { x: box(8, 48) } }],
    ["in a trap from data", "i*u_t = -u_xx/2 + (V + abs2(u))*u", { data: { V: "(x - 1)^2" } }],
    ["with fractional dispersion", "i*u_t = F(u) + x^2*u - abs2(u)*u", { parameters: { operators: { F: "k2^0.75" } } }],
    ["between Dirichlet walls", GROSS, walled("dirichlet", { x: box(2, 33) })],
    ["between Neumann walls", `${GROSS} + x*u`, walled("neumann", { x: box(2, 33) })],
    ["in a rotating box", turning(1, "i*u_t = -lap(u)/2 + 20*abs2(u)*u"), walled("dirichlet", square(2, 25))],
  ])("%s", (_, equation, more) => void expectStill(equation, more, 1e-6, { end: 0.05, step: 2e-4 }));

  test("in a rotating box, with unequal cross terms", () => {
    const equations = ["i*u_t = -lap(u)/2 + 4*abs2(v)*u", "i*v_t = -lap(v)/2 + 8*abs2(u)*v + i*(x*v_y - y*v_x)"];
    const more = { ...walled("dirichlet", square(2, 17)), ...both({ guess: 1 }) };
    expectStill(equations, more, 1e-6, { end: 0.05, step: 5e-4 });
  });

  test("under spin–orbit coupling", () => {
    expectStill(pair("-i*u_x + v + 5*abs2(u)*u", "i*v_x + u + 5*abs2(v)*v"), both({ totalMass: 1 }));
  });
});

test("terms in t count at the start, and a restored run does not search again", () => {
  const solver = createSolver(problemOf(`${TRAP} - i*(t > 0)*u + 100*t*u`, { time: { end: 0.1, step: 0.01 } }));
  expect(solver.groundStates.u.energy).toBeCloseTo(0.5, 10);
  const restored = restoreSolver(solver.checkpoint(), { onSearch: () => expect.unreachable() });
  expect(restored.groundStates).toEqual(solver.groundStates);
  expect(restored.fields()).toEqual(solver.fields());
});

test("a check on a finer grid stays in the same one of like minima", () => {
  const problem = problemOf(turning(0.6), { grid: square(7, 56) });
  const { space, warnings } = estimateError(problem);
  expect(warnings).toEqual([]);
  expect(space).toBeLessThan(1e-3);
});

test("the engines agree", () => {
  const [simd, portable] = ["simd", "portable"].map((engine) =>
    find(pair("v + 9*abs2(u)*u", "u"), both({ totalMass: 1 }), { engine }),
  );
  expect(gap(portable.fields, simd.fields)).toBeLessThan(1e-9);
});

describe("refusals", () => {
  test.each([
    [`${TRAP} - 1e-5*i*u`, {}, /initial.u.groundState: .* linear terms do not keep the mass/],
    [`${TRAP} - i*(abs(x) > 7)*u`, {}, /do not keep the mass/],
    [`${TRAP} + 100*abs2(u)*u - 1e-2*i*abs2(u)^2*u`, {}, /nonlinear terms do not keep the mass/],
    ["u_t = u_xx", {}, /do not keep the mass/],
    [`${TRAP} + conj(u)/10`, {}, /when the phase of the state is turned/],
    [`${TRAP} + exp(-x^2)`, {}, /when the phase of the state is turned/],
    [`${TRAP} + dx(abs2(u))*u`, {}, /not the gradient of an energy/],
    [pair("abs2(v)*u", "-abs2(u)*v"), both(), /u and v act on each other must match/],
    [pair("abs2(v)*u", "0"), both(), /u and v act on each other must match/],
    [`${TRAP} + u_xx`, {}, /no lower bound/],
    [turning(1), { grid: square(8, 32) }, /the rotation beats the trap/],
    [turning(0.9, `${TRAP} + y^2/4*u`), { grid: square(8, 32) }, /the rotation beats the trap/],
    [`${TRAP} + u/x`, {}, /the potential is not finite/],
    [pair("v", "u"), both({}, { mass: 2 }), /exchange mass.*totalMass/],
    [pair("v", "2*u"), both({ totalMass: 1 }), /masses do not simply add/],
    [`${TRAP} + c*u`, { data: { c: wanted() } }, /data.c: it depends on itself/],
  ])("of %s", (equations, more, message) => expect(() => find(equations, more)).toThrow(message));

  test.each([
    ["u_tt = u_xx", {}, /second order in time/],
    [TRAP, { initial: { u: wanted({ mass: 1, totalMass: 1 }) } }, /not both/],
    [pair("v", "u"), both({ totalMass: 1 }, { totalMass: 2 }), /initial.v.groundState.totalMass/],
    [pair("v", "u"), { ...both(), data: { c: wanted() } }, /data.c.groundState.field: this key is missing/],
  ])("of the keys with %s", (equations, more, message) => {
    expect(() => checkProblem(problemOf(equations, more))).toThrow(message);
  });

  test("of a collapse", () => expect(() => find(`${TRAP} - 10*abs2(u)^2*u`)).toThrow(NumericalError));
});

test.each([
  ["-u_xx/2 + 5*i*u_x", 5, 5],
  ["-u_xx/2 - 7.4*i*u_x", -7, -7.4],
  ["-u_xx/2 + i*(5.3 + cos(x))*u_x - i*sin(x)/2*u + (5.3*cos(x) + cos(x)^2/2)*u", 5, 5.3],
])("on a ring with a flux, %s has the winding %i", (linear, winding, flux) => {
  const run = solve({
    grid: { x: { from: 0, to: "2*pi", points: 48 } },
    parameters: { equations: `i*u_t = ${linear} + 100*abs2(u)*u` },
    initial: { u: { groundState: {} } },
    time: { end: 0 },
    output: { observables: { winding: "integral(dx(arg(u)))/(2*pi)" } },
  });
  expect(run.observables.winding[0]).toBeCloseTo(winding, 8);
  expect(run.groundStates.u.energy).toBeCloseTo(winding ** 2 / 2 - flux * winding + 25 / Math.PI, 8);
});

test("a guess whose nodes are discarded, and an equation that is refused, point to [steady]", () => {
  const warningsFor = (guess) => find(TRAP, { initial: { u: wanted({ guess }) } }).warnings;
  expect(warningsFor("x*exp(-x^2)")).toEqual([expect.stringMatching(/guess: its nodes .* add \[steady\]/)]);
  expect(warningsFor("-i*(exp(-x^2) - 1e-3)")).toEqual([]);
  for (const equation of [`${TRAP} - i*u`, "u_tt = u_xx - u"]) expect(() => find(equation)).toThrow(/add \[steady\]/);
});
