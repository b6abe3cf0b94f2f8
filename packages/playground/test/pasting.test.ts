import { packageFor } from "@dispersive/shared";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../kernel/src/formula/lower.ts";
import { mapParts, parseEquation } from "../../kernel/src/formula/parse.ts";
import { equationsOf } from "../src/equation/notation.ts";

const library = await packageFor("pde");
const pde = library.equations.find(({ name }) => name === "pde");
const axis = { from: 0, to: 1, points: 4 };

const SETTINGS = [
  { grid: { x: axis }, time: {}, constants: {}, x: "x", t: "t" },
  { grid: { x: { ...axis, name: "t" }, y: axis }, time: { name: "z" }, constants: { Delta: 0.4 }, x: "t", t: "z" },
  { grid: { x: { ...axis, name: "tau" }, y: axis }, time: {}, constants: { β2: 0.9, pi2: 3 }, x: "tau", t: "t" },
];

function formulas({ x, t, constants }) {
  const names = [
    "u",
    "psi",
    `u_${x}`,
    `psi_${x}${x}`,
    "V",
    x,
    t,
    "i",
    "pi",
    "a",
    "beta2",
    "q",
    "E",
    "D",
    ...Object.keys(constants),
  ];
  const numbers = ["1", "2", "0.5", "2i", "1.234567891e-7", "1e6", "12"];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      fc.constantFrom(...names, ...numbers),
      tie("binary"),
      tie("binary"),
      fc
        .tuple(fc.constantFrom("abs", "abs2", "sqrt", "sin", "lap", `d${x}`, "D", "-"), tie("formula"))
        .map(([f, a]) => `${f}(${a})`),
      fc.constantFrom("lap(u)", "lap(psi)"),
    ),
    binary: fc
      .tuple(tie("formula"), fc.constantFrom(..."+-***/^<"), tie("formula"))
      .map(([a, sign, b]) => `(${a})${sign}(${b})`),
  }));
  return formula;
}

/** The value of a side at made-up values, with a made-up linear map for each operator. It shows any change of grouping. */
function valueAt(side, { constants, grid }) {
  const made = (name) =>
    `(${[...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)) % 97, 7) / 97 + 0.5})`;
  const mapped = (name, text) => `(${made(name)}*${text} + 0.3*abs(${text}))`;
  const second = (text) => mapped("dx", mapped("dx", text));
  const text = (part) => {
    if (part.kind === "number") return `(${part.value}${part.suffix ? "*i" : ""})`;
    if (part.kind === "name") {
      if (["i", "pi"].includes(part.name)) return part.name;
      if (part.name.endsWith("_xx")) return second(made(part.name.slice(0, -3)));
      return part.name in constants ? `(${constants[part.name]})` : made(part.name);
    }
    const { kind, name, args, operand, base, exponent, first, rest } = mapParts(part, (inner) => {
      const { re, im } = evaluate(text(inner));
      if (!(Math.hypot(re, im) < 1e12)) throw new RangeError();
      return `(${re} + ${im}*i)`;
    });
    if (kind === "negate") return `-${operand}`;
    if (kind === "power") return `${base}^${exponent}`;
    if (kind === "chain") return first + rest.flat().join("");
    if (name === "lap" && !grid.y) return second(args[0]);
    return ["lap", "dx", "D"].includes(name) ? mapped(name, args[0]) : `${name}(${args})`;
  };
  return evaluate(text(side));
}

test.each(SETTINGS)("what is typeset can be pasted back, and means the same: %#", (setting) => {
  const constants = { a: 0.7, beta2: 1.3, q: 0, E: 0.6, D: 1.1, ...setting.constants };
  const posed = (equations) => ({
    ...{ equation: "pde", grid: setting.grid, time: setting.time, constants, initial: { u: 0, psi: 0 } },
    parameters: { equations, define: { V: "u^2" }, operators: { D: "k2" } },
  });
  const sideOf = (text) => parseEquation(text, pde.text(posed(text)).notation)[1];
  let compared = 0;
  const holds = (formula) => {
    const typed = `u_${setting.t} = ${formula}`;
    const [shown] = equationsOf(posed(typed), library);
    if (shown.endsWith("…")) return;
    const pasted = sideOf(shown);
    let wanted = { re: NaN, im: NaN };
    try {
      wanted = valueAt(sideOf(typed), posed(typed));
    } catch (error) {
      if (error instanceof RangeError) return;
      throw error;
    }
    if (!Number.isFinite(wanted.re + wanted.im)) return;
    const { re, im } = valueAt(pasted, posed(typed));
    compared++;
    expect(Math.hypot(re - wanted.re, im - wanted.im), shown).toBeLessThan(
      1e-6 * (1 + Math.hypot(wanted.re, wanted.im)),
    );
  };
  fc.assert(fc.property(formulas(setting), holds), { seed: 27, numRuns: 400 });
  expect(compared).toBeGreaterThan(200);
});
