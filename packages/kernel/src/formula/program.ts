import type { Pair } from "./arithmetic.ts";
import { AxisIndex, type Bindings, Formula, type Operand, Scalar } from "./bindings.ts";
import type { Node } from "./graph.ts";
import { Lowering, type Scope } from "./lower.ts";
import { type Expression, parseExpression, parseStatements, type Statement } from "./parse.ts";
import { FormulaError } from "./tokens.ts";

export interface Store extends Pair {
  /** A position in `Program.operands`. */
  readonly operand: number;
}

export interface Reduction {
  readonly kind: "sum" | "max";
  readonly node: Node;
  readonly target: Scalar;
  readonly part: number;
}

/** A pointwise loop as an engine receives it. At each point, every load comes before every store. */
export interface Program {
  readonly shape: readonly number[];
  readonly operands: readonly Operand[];
  readonly scalars: readonly Scalar[];
  /** The nodes that are the same at every point, in order of evaluation. */
  readonly uniform: readonly Node[];
  /** The nodes that differ from point to point, in order of evaluation. */
  readonly varying: readonly Node[];
  readonly stores: readonly Store[];
  readonly reductions: readonly Reduction[];
  /** Whether the loop needs each point's indices, and not only its place in the array. */
  readonly isIndexed: boolean;
}

/** The arrays that a loop runs over, and the names that they bring. */
export interface LoopRange {
  readonly shape: readonly number[];
  readonly names: Bindings;
}

function isOperand(binding: unknown): binding is Operand {
  return typeof binding === "object" && ![Scalar, Formula, AxisIndex].some((type) => binding instanceof type);
}

/** Whether a formula can have an imaginary part. */
export function isComplexValued(
  text: string,
  bindings: Bindings,
  range: LoopRange,
  expression: Expression = parseExpression(text),
): boolean {
  const lowering = new Lowering(range.names);
  return lowering.lower(expression, { text, bindings, locals: new Map() }).im !== lowering.graph.zero;
}

function record(lowering: Lowering, statement: Statement, scope: Scope, reductions: Reduction[]): void {
  const { kind, name, at } = statement;
  const value = lowering.lower(statement.value, scope);
  if (kind === "let") {
    scope.locals.set(name, value);
    return;
  }
  const fail = (reason: string): FormulaError => new FormulaError(`"${name}" ${reason}`, scope.text, at);
  const target = scope.locals.has(name) ? undefined : scope.bindings[name];
  if (kind === "assign") {
    if (!isOperand(target) || target.offsets) throw fail("is not a field. Use let for a local value.");
    lowering.written.set(lowering.operandNumber(target), value);
  } else {
    if (!(target instanceof Scalar)) throw fail("must be a Scalar to collect a sum or a maximum.");
    if (reductions.some((other) => other.target === target)) throw fail("is collected twice. Join the statements.");
    reductions.push({ kind, node: value.re, target, part: 0 });
    if (target.isComplex) reductions.push({ kind, node: value.im, target, part: 1 });
  }
  if (!target.isComplex && value.im !== lowering.graph.zero) throw fail("is real but its value is complex. Use re(…).");
}

export function compileProgram(text: string, bindings: Bindings, range: LoopRange): Program {
  const lowering = new Lowering(range.names);
  const scope: Scope = { text, bindings, locals: new Map() };
  const reductions: Reduction[] = [];
  for (const statement of parseStatements(text)) record(lowering, statement, scope, reductions);
  const { operands, scalars, graph } = lowering;
  const stores = [...lowering.written].map(([operand, value]) => ({ operand, ...value }));

  for (const operand of operands) {
    if (operand.shape.join() !== range.shape.join()) {
      throw new FormulaError(`a field of shape ${operand.shape} is used in a loop of shape ${range.shape}.`, text, 0);
    }
    if (operand.offsets && stores.some((store) => operands[store.operand].storage === operand.storage)) {
      throw new FormulaError("a loop cannot write a field that it also reads through a view.", text, 0);
    }
  }

  const isLive = new Uint8Array(graph.nodes.length);
  for (const { re, im } of stores) isLive[re.id] = isLive[im.id] = 1;
  for (const { node } of reductions) isLive[node.id] = 1;
  for (let id = graph.nodes.length - 1; id >= 0; id--) {
    if (isLive[id]) for (const arg of graph.nodes[id].args) isLive[arg.id] = 1;
  }
  const varying = graph.nodes.filter((node) => isLive[node.id] && node.varying);
  const uniform = graph.nodes.filter((node) => isLive[node.id] && !node.varying);
  const isIndexed = operands.some((operand) => operand.offsets) || varying.some((node) => node.op === "index");
  return { shape: range.shape, operands, scalars, uniform, varying, stores, reductions, isIndexed };
}
