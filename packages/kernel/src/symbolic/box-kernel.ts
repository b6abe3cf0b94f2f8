/**
 * The symbol of a convolution over a box of length L. The mean of an argument's odd and even continuations is the argument
 * inside the box and zero beside it, with the period 2L. So the mean of the results in the two series is the integral over
 * the box, provided that the kernel h is cut off at ±L and not wrapped round. With the modes k_n = nΔ,
 *
 *     h(x) ∝ ∫ dθ Σ_n m(k_n + θ) cos((k_n + θ)x),    0 < θ < Δ/2,
 *
 * and each θ takes a cosine and a sine transform. The midpoint rule with Q points leaves images of h at the distance 4QL.
 */
import { type Formula, formula, Scalar } from "../formula/bindings.ts";
import { isComplexValued } from "../formula/program.ts";
import type { Field } from "../space/field.ts";
import type { Series } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import { operatorSymbol } from "./symbols.ts";
import type { Operator } from "./terms.ts";

const ONCE = { once: true };
/** Q, by the count of axes. The nearest image then lies 31, 15 or 7 lengths away. */
const POINTS = [8, 4, 2];

/** All lists of this length whose entries are below `count`. */
const tuples = (length: number, count: number): number[][] =>
  length === 0
    ? [[]]
    : tuples(length - 1, count).flatMap((rest) => Array.from({ length: count }, (_, j) => [...rest, j]));

function tabulate(space: Space, operator: Operator, along: readonly string[]): Field {
  const box = space.grid.axes.filter(({ name }) => along.includes(name));
  const seriesWith = (sines: readonly number[]): Series =>
    space.grid.axes.map((axis) => axis.inSeries(sines[box.indexOf(axis)] ? "sine" : "cosine").series);
  const count = POINTS[box.length - 1];
  const [work, h] = [space.complexField(), space.complexField()];
  const [spectrum, theta] = [space.asModes(work), box.map(() => new Scalar())];
  const sides = tuples(box.length, 2);
  const shifted = sides.map((below): Formula => {
    const k = box.map(({ name }, j) => [`k${name}`, formula(`k${name} ${"+-"[below[j]]} theta`, { theta: theta[j] })]);
    return operatorSymbol(operator, Object.fromEntries(k));
  });
  const bindings = Object.fromEntries([...shifted.map((m, j) => [`m${j}`, m]), ...theta.map((t, j) => [`t${j}`, t])]);
  for (const sines of sides) {
    const terms = sides.map((below, j) => `${(-1) ** below.filter((side, n) => side && sines[n]).length} * m${j}`);
    const waves = box.map(({ name, from }, j) => `${sines[j] ? "(-1) * sin" : "cos"}(t${j} * (${name} - (${from})))`);
    const steps = [
      space.assign(spectrum, `(${terms.join(" + ")}) / ${(2 * count) ** box.length}`, bindings, ONCE),
      space.inverse(spectrum, work, seriesWith(sines)),
      space.assign(h, `h + ${waves.join(" * ")} * work`, { h, work, ...bindings }, ONCE),
    ];
    for (const indices of tuples(box.length, count)) {
      for (const [j, { fundamental }] of box.entries())
        theta[j].value = (fundamental * (indices[j] + 1 / 2)) / (2 * count);
      for (const step of steps) step();
    }
  }
  space.forward(h, spectrum, seriesWith([]))();
  const isComplex = isComplexValued("m", { m: operatorSymbol(operator) }, space.modes);
  return isComplex ? spectrum : space.table(space.modes, "re(spectrum)", { spectrum });
}

const tables = new WeakMap<Space, Map<Operator, Field>>();

/** The same operator; if it is a convolution over the box, with the symbol that it has on this grid. */
export function onGrid(space: Space, operator: Operator): Operator {
  if (operator.kind !== "given" || !operator.overBox) return operator;
  const known = tables.get(space) ?? new Map<Operator, Field>();
  const table = known.get(operator) ?? tabulate(space, operator, operator.overBox);
  tables.set(space, known.set(operator, table));
  return { ...operator, symbol: formula("table", { table }, operator.symbol.parameters) };
}
