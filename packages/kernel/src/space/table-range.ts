/**
 * Finds arguments that leave their tables. The largest argument that a node hands to a function is the largest of those
 * of the node's own arguments, where a choice counts only the branch that it takes. That is itself a formula, and one
 * loop takes its maximum over the grid.
 */
import { interpret } from "../engine/portable/interpreter.ts";
import { ProblemError } from "../errors.ts";
import { real } from "../formula/arithmetic.ts";
import { type Binding, type Formula, formula, Intrinsic, Scalar } from "../formula/bindings.ts";
import type { Graph, Node, Spline } from "../formula/graph.ts";
import { compileProgram } from "../formula/program.ts";
import type { Domain } from "./domain.ts";
import type { Space } from "./space.ts";

/** The times that are tried, besides the ends: as many as make this many values, within these limits. */
const [VALUES, FEWEST_TIMES, MOST_TIMES] = [2 ** 17, 16, 1024];

/** The largest of sign · argument. What depends on a Scalar other than the time is not known beforehand. */
function farthest(g: Graph, roots: readonly Node[], time: Node, table: Spline["of"], sign: number): Node {
  const none = g.constant(-Infinity);
  const larger = (a: Node, b: Node): Node => (a === none || a === b ? b : b === none ? a : g.apply("max", a, b));
  const [found, unknown]: [Node[], boolean[]] = [[], []];
  for (const node of [...g.nodes]) {
    const [first] = node.args;
    const [a = none, b = none, c = none] = node.args.map(({ id }) => found[id]);
    unknown[node.id] = (node.op === "scalar" && node !== time) || node.args.some(({ id }) => unknown[id]);
    found[node.id] = larger(a, node.op === "select" && !unknown[first.id] ? g.select(first, b, c) : larger(b, c));
    if (node.op !== "spline" || node.spline?.of !== table || unknown[node.id]) continue;
    found[node.id] = larger(a, g.select(g.apply("le", first, first), g.scale(sign, first), none));
  }
  return roots.map(({ id }) => found[id]).reduce(larger);
}

export interface TableUse {
  /** The key that an error names; by default the function's. */
  readonly key?: string;
  readonly over?: Domain;
  /** Where on the domain the formula is used. */
  readonly where?: string;
  /** The span of the parameter t. */
  readonly time?: { readonly start: number; readonly end: number };
}

/** The error for the first function whose argument leaves its table. Parameters that are not coordinates or t are unknown. */
export function beyondTable(space: Space, f: Formula, use: TableUse = {}): ProblemError | undefined {
  const { key, over = space.points, where = "1", time: { start, end } = { start: 0, end: 0 } } = use;
  if (space.isDryRun) return undefined;
  const t = new Scalar(start);
  const args = f.parameters.map((name, j): [string, Binding] => [
    `_${j}`,
    name === "t" ? t : Object.hasOwn(over.names, name) ? formula(name) : new Scalar(),
  ]);
  const call = args.length > 0 ? `_f(${args.map(([name]) => name)})` : "_f";
  const value = formula(`where(${where}, ${call}, 0)`, { _f: f, ...Object.fromEntries(args) });
  const { uniform, varying } = compileProgram("all += value", { value, all: Scalar.complex() }, over);
  for (const table of new Set([...uniform, ...varying].flatMap(({ spline }) => spline?.of ?? []))) {
    const [below, above] = [-1, 1].map(
      (sign) => new Intrinsic(2, (g, z, time) => real(g, farthest(g, [z.re, z.im], time.re, table, sign))),
    );
    const [low, high] = [new Scalar(), new Scalar()];
    const statements = "low max= below(value, t); high max= above(value, t)";
    const bindings = { low, high, below, above, value, t };
    const program = compileProgram(statements, bindings, over);
    const isUniform = program.varying.length === 0;
    const measure = isUniform
      ? interpret({ ...program, shape: [1] })
      : space.loop(statements, bindings, { over, once: true });
    const wanted = Math.max(FEWEST_TIMES, Math.min(MOST_TIMES, Math.floor(VALUES / (isUniform ? 1 : over.grid.size))));
    const moves = end > start && program.uniform.some(({ op }) => op === "scalar");
    // Spread evenly, and none a round number.
    const between = Array.from({ length: wanted }, (_, j) => start + ((j + Math.SQRT1_2) / wanted) * (end - start));
    let [least, most] = [Infinity, -Infinity];
    for (const time of moves ? [start, ...between, end] : [start]) {
      t.value = time;
      measure();
      [least, most] = [Math.min(least, -low.value), Math.max(most, high.value)];
    }
    const complaint = table.complaint(least, most);
    if (complaint) return new ProblemError(key ?? `functions.${table.name}`, complaint);
  }
  return undefined;
}

export function checkTables(space: Space, f: Formula, use?: TableUse): void {
  const error = beyondTable(space, f, use);
  if (error) throw error;
}
