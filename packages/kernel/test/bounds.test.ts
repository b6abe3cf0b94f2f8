import fc from "fast-check";
import { expect, test } from "vitest";
import { Graph } from "../src/formula/graph.ts";
import { PRIMITIVES } from "../src/formula/primitives.ts";
import { Bounds } from "../src/solver/timeline/bounds.ts";
import { ON_PLACE, ON_TIME } from "../src/solver/timeline/terms.ts";

const OPERATIONS = Object.keys(PRIMITIVES);
const arity = (op) => (op === "select" ? 3 : /^(add|sub|mul|div|min|max|lt|le|atan2|pow)$/.test(op) ? 2 : 1);
const POINTS = 8;

/** Zeros, ties and overflow are where bounds go wrong, and chance alone would not find them. */
const number = fc.oneof(
  fc.constantFrom(0, 1, -1, 2, -2, 0.5, Math.PI, -Math.PI / 2, 800, -800, 1e200, -1e-200),
  fc.integer({ min: -5000, max: 5000 }).map((value) => value / 997),
);
const cases = fc.record({
  constants: fc.array(number, { minLength: 2, maxLength: 2 }),
  data: fc.array(number, { minLength: POINTS, maxLength: POINTS }),
  // Each operation takes its arguments from among the nodes before it.
  steps: fc.array(fc.tuple(fc.constantFrom(...OPERATIONS), fc.nat(99), fc.nat(99), fc.nat(99)), {
    minLength: 6,
    maxLength: 12,
  }),
  span: fc.tuple(number, number).map((ends) => ends.sort((a, b) => a - b)),
  box: fc.tuple(fc.nat(POINTS - 1), fc.nat(POINTS - 1)).map((ends) => ends.sort()),
  shares: fc.array(fc.nat(1000), { minLength: 3, maxLength: 3 }),
});

/** An angle that reaches its cut at −0, one whose zero has a sign, and a quotient that a reciprocal would round away. */
const RARE = [
  {
    steps: [
      ["neg", 0],
      ["atan2", 5, 3],
    ],
    span: [-2, 0],
  },
  {
    steps: [
      ["mul", 1, 3],
      ["atan2", 5, 3],
    ],
    box: [0, 0],
  },
  { steps: [["div", 0, 1]], span: [0.48244734202607825, 1], box: [0, 5] },
].map((own): [never] => [
  { constants: [-1, 2], data: Array(POINTS).fill(1), span: [0, 1], box: [0, 1], shares: [900], ...own } as never,
]);

function graphOf({ constants, steps }) {
  const g = new Graph();
  const nodes = [g.leaf("scalar", 0), g.leaf("index", 0), g.leaf("load", 0), ...constants.map((c) => g.constant(c))];
  for (const [op, ...picks] of steps) {
    const args = picks.slice(0, arity(op)).map((pick) => nodes[pick % nodes.length]);
    // Formulas take real roots and powers only of moduli.
    if (op === "sqrt" || op === "pow") args[0] = g.abs(args[0]);
    nodes.push(g.apply(op, ...args));
  }
  return g.nodes;
}

/** The value of each node, by the engines' own operations. It is NaN where it has none, or rests on one that has none. */
function valuesAt(nodes, leaves) {
  const values = new Float64Array(nodes.length);
  for (const { id, op, args, value } of nodes) {
    if (args.length === 0) values[id] = op === "constant" ? value : leaves[op];
    else PRIMITIVES[op](values, 1, id, ...args.map((arg) => arg.id));
    const read = op === "select" ? args.slice(0, 1) : args;
    if (read.some((arg) => Number.isNaN(values[arg.id]))) values[id] = Number.NaN;
  }
  return values;
}

const describe = ({ op, args, value }) => (op === "constant" ? value : `${op}(${args.map(describe)})`);

test("every value of a formula lies within its bounds", () => {
  const seen = new Set();
  const holds = (one) => {
    const { data, span, box, shares } = one;
    const nodes = graphOf(one);
    const dependence = new Uint8Array(nodes.length);
    for (const { id, op, args } of nodes) {
      const own = { scalar: ON_TIME, index: ON_PLACE, load: ON_PLACE }[op] ?? 0;
      dependence[id] = args.reduce((bits, arg) => bits | dependence[arg.id], own);
    }
    const operands = [{ shape: [POINTS], isComplex: false, storage: { data: Float64Array.from(data) } }];
    const bounds = new Bounds({ nodes, operands, dependence, switches: new Set(nodes) } as never, Int32Array.from(box));
    const [from, to] = span;
    Object.assign(bounds, { from, to, step: (to - from) / 4 }).evaluate();

    const times = [from, to, 0, 1, -1, ...shares.map((share) => from + ((to - from) * share) / 1000)];
    for (const t of times.filter((time) => time >= from && time <= to)) {
      for (let j = box[0]; j <= box[1]; j++) {
        const values = valuesAt(nodes, { scalar: t, index: j, load: data[j] });
        for (const node of nodes) {
          const [low, value, high] = [bounds.low[node.id], values[node.id], bounds.high[node.id]];
          if (Number.isNaN(value)) continue;
          seen.add(node.op);
          if (!(low <= value && value <= high))
            throw new Error(`${describe(node)} is ${value} at t = ${t}, j = ${j}, outside [${low}, ${high}]`);
        }
      }
    }
  };
  fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 5000, examples: RARE });
  expect([...seen]).toEqual(expect.arrayContaining(OPERATIONS));
});
