import { solve as solveDaveyStewartson } from "@dispersive/davey-stewartson";
import { solve as solveKdv } from "@dispersive/kdv";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import { solve as solveKgd } from "@dispersive/kgd";
import { solve as solveKleinGordon } from "@dispersive/klein-gordon";
import { schemes as nlsSchemes, solve as solveNls } from "@dispersive/nls";
import { createSolver, NumericalError, ProblemError, schemes, solve } from "@dispersive/pde";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const PLAIN = { engine: "portable" };
const x = { from: 0, to: "2*pi", points: 48 };
const wave = "0.6 + 0.3*exp(i*x) + 0.1*i*sin(2*x)";
const ripple = "0.5*cos(x) + 0.2*sin(2*x) + 0.1";
const time = { end: 0.2, step: 0.002 };

function expectSame(ours, theirs, tolerance) {
  for (const [name, field] of Object.entries(ours)) {
    const other = theirs[name] ?? theirs[name.replace("_", "")];
    expect(maxNorm(difference(field, other)), name).toBeLessThanOrEqual(tolerance * maxNorm(other));
  }
}

describe("typed as text, an equation agrees with its package", () => {
  const common = schemes.filter(({ name }) => nlsSchemes.some((other) => other.name === name));
  test.each(common)("NLS, step for step: $name", ({ name }) => {
    const shared = { grid: { x }, initial: { u: wave }, time: { end: 0.2, step: 0.02 }, scheme: { name } };
    const parameters = { nonlinearity: { kind: "power", strength: -2 }, potential: "cos(x - t)" };
    const equations = "i*u_t = -u_xx + cos(x - t)*u - 2*abs(u)^2*u";
    expectSame(
      solve({ ...shared, parameters: { equations } }, PLAIN).fields,
      solveNls({ ...shared, parameters }, PLAIN).fields,
      1e-13,
    );
  });

  test("KdV, step for step", () => {
    const shared = { grid: { x: { ...x, points: 15 } }, initial: { u: "cos(x) + sin(2*x)" }, time };
    const { fields } = solve({ ...shared, parameters: { equations: "u_t + 6*u*u_x + u_xxx = 0", dealias: 1.5 } });
    expect(fields.u.dtype).toBe("float64");
    expectSame(fields, solveKdv(shared).fields, 1e-13);
  });

  test("Klein–Gordon", () => {
    const parameters = { c: 3, nonlinearity: { kind: "cubic", strength: -1 } };
    const scheme = { name: "uniform-quadrature", order: 4 };
    const theirs = solveKleinGordon(
      { grid: { x }, parameters, initial: { u: ripple, ut: "sin(x)" }, time, scheme },
      PLAIN,
    );
    const equations = "u_tt/c^2 - lap(u) + c^2*u = -u^3";
    const ours = solve({
      grid: { x },
      constants: { c: 3 },
      parameters: { equations },
      initial: { u: ripple, u_t: "sin(x)" },
      time,
    });
    expectSame(ours.fields, theirs.fields, 1e-8);
  });

  test("Davey–Stewartson, step for step", () => {
    const grid = { x: { ...x, points: 15 }, y: { ...x, points: 9 } };
    const shared = {
      grid,
      initial: { u: `${wave} + 0.2*cos(x + y)` },
      time: { end: 0.2, step: 0.02 },
      scheme: { name: "splitting4" },
    };
    const parameters = {
      equations: "i*u_t + u_xx - u_yy = abs2(u)*u - 1.5*u*v_x",
      define: { v: "G(dx(abs2(u)))" },
      operators: { G: "where(k2 > 0, -1/k2, 0)" },
    };
    const theirs = solveDaveyStewartson({ ...shared, parameters: { mu1: 1, mu2: -1.5 } }, PLAIN);
    expectSame(solve({ ...shared, parameters }).fields, theirs.fields, 1e-13);
  });

  test.each([
    ["1D", { x }, ["psi2_x", "psi1_x"]],
    ["2D", { x: { ...x, points: 25 }, y: { ...x, points: 15 } }, ["psi2_x - i*psi2_y", "psi1_x + i*psi1_y"]],
  ])("Klein–Gordon–Dirac in %s", (_, grid, [upper, lower]) => {
    const spinor = { psi1: wave, psi2: grid.y ? "0.3*exp(-i*y)" : "0.3*exp(-i*x)" };
    const equations = [
      "u_tt - lap(u) + u = abs2(psi1) - abs2(psi2)",
      `i*psi1_t = -i*(${upper}) + (1 + u)*psi1`,
      `i*psi2_t = -i*(${lower}) - (1 + u)*psi2`,
    ];
    const theirs = solveKgd({
      grid,
      initial: { u: ripple, ut: "sin(x)", ...spinor },
      time,
      scheme: { name: "splitting4" },
    });
    const ours = solve({ grid, parameters: { equations }, initial: { u: ripple, u_t: "sin(x)", ...spinor }, time });
    expectSame(ours.fields, theirs.fields, 1e-9);
  });
});

test("rearranging an equation does not change its solution", () => {
  // Each row spells one term in several ways.
  const spellings = [
    ["u_xxx", "dx(lap(u))", "dx(u_xx)"],
    ["-u_xx", "dx(-u_x)", "-lap(u)"],
    ["u*u_x", "dx(u^2)/2", "u_x*(u + 1) - u_x"],
    ["-u_xxt", "-dx(u_xt)", "-u_txx"],
    ["i*abs2(u)*u", "i*u^2*conj(u)", "u*abs(u)^2*i"],
    ["cos(x - t)*u", "u*(2 + cos(x - t)) - 2*u"],
    ["H(u_xx)", "dx(H(u_x))", "lap(H(u))"],
    ["u*(1 - v)", "u - v*u", "-(v - 1)*u"],
    ["v_t - v_x", "-dx(v) + v_t"],
    ["sin(u)/(2 + cos(x))", "1/(cos(x) + 2)*sin(u)"],
  ];
  const term = fc.record({
    row: fc.nat(spellings.length - 1),
    form: fc.nat(5),
    isMoved: fc.boolean(),
    tenths: fc.integer({ min: 1, max: 9 }),
  });
  const run = (equations) =>
    solve(
      {
        grid: { x: { ...x, points: 33 } },
        parameters: { equations, operators: { H: "-i*sign(kx)" } },
        initial: { u: ripple, v: "sin(x)/2" },
        time: { end: 0.01, step: 1e-3 },
        scheme: { name: "etdrk4" },
      },
      PLAIN,
    ).fields;
  const property = fc.property(
    fc.array(term, { minLength: 1, maxLength: 5 }),
    fc.constantFrom("1", "-3", "2*i", "1e-30"),
    fc.boolean(),
    (terms, factor, isSwapped) => {
      const text = ({ row, tenths }, form) => `0.${tenths}*(${spellings[row][form % spellings[row].length]})`;
      const plain = run([`u_t + ${terms.map((one) => text(one, 0)).join(" + ")} = 0`, "v_t = u_x"]);
      const side = (isMoved) =>
        ["0", ...terms.filter((one) => one.isMoved === isMoved).map((one) => text(one, one.form))].reverse();
      const sides = [`(${factor})*(${side(false).join(" + ")} + u_t)`, `-(${side(true).join(" + ")})*(${factor})`];
      const equations = [(isSwapped ? sides.reverse() : sides).join(" = "), "0 = dx(u) - v_t"];
      expectSame(run(isSwapped ? equations.reverse() : equations), plain, 1e-10);
    },
  );
  fc.assert(property, { seed: 16, numRuns: 40 });
});

test("any text gives a result or a ProblemError", () => {
  const leaves = [
    "u",
    "u",
    "u_x",
    "u_xx",
    "u_t",
    "u_tt",
    "u_xt",
    "u_y",
    "v",
    "v_t",
    "x",
    "t",
    "i",
    "0",
    "2",
    "1e300",
    "W",
    "constructor",
  ];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...leaves),
      fc
        .tuple(tie("expression"), fc.constantFrom(..."++--**/^<"), tie("expression"))
        .map((parts) => `(${parts.join("")})`),
      fc
        .tuple(fc.constantFrom("dx", "lap", "H", "conj", "abs", "re", "sqrt", "exp", "-"), tie("expression"))
        .map(([name, inner]) => `${name}(${inner})`),
      fc.tuple(tie("expression"), tie("expression")).map(([a, b]) => `where(${a}, ${b}, u)`),
    ),
  }));
  const soup = fc.array(fc.constantFrom(...leaves, ..."+-*/^()=,_|∂Δ² ", "dx(", "_t")).map((parts) => parts.join(""));
  const texts = fc.oneof(
    soup,
    fc.string({ unit: "binary" }),
    fc.tuple(expression, expression).map((sides) => sides.join("=")),
    expression.map((side) => `u_t=${side}`),
    expression.map((side) => `u_tt=${side}`),
  );
  let solved = 0;
  const property = fc.property(
    texts,
    fc.constantFrom(...schemes),
    fc.constantFrom("2 + cos(x)", wave),
    (text, { name }, u) => {
      const parameters = { equations: [text, "v_t = v_x"], define: { W: "abs2(u) + x" }, operators: { H: "kx > 0" } };
      const problem = {
        grid: { x: { ...x, points: 6 } },
        parameters,
        initial: { u, v: 1 },
        time: { end: 1e-3, step: 1e-3 },
        scheme: { name },
      };
      let solver: ReturnType<typeof createSolver>;
      try {
        solver = createSolver(problem, PLAIN);
      } catch (error) {
        if (error instanceof ProblemError) return;
        throw error;
      }
      try {
        solver.advance();
        solver.fields();
        solved++;
      } catch (error) {
        if (!(error instanceof NumericalError)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 16, numRuns: 400 });
  expect(solved).toBeGreaterThan(50);
});
