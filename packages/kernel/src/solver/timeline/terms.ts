/** Takes a formula's graph apart into the terms that change with t. */

import { number, type Pair, real } from "../../formula/arithmetic.ts";
import { type Formula, formula, type Operand, Scalar } from "../../formula/bindings.ts";
import { Graph, type Node } from "../../formula/graph.ts";
import { Lowering, type Scope } from "../../formula/lower.ts";
import type { Expression } from "../../formula/parse.ts";
import type { Primitive } from "../../formula/primitives.ts";
import { tabulatedIn } from "../../formula/tabulated.ts";
import type { Domain } from "../../space/domain.ts";

/** A formula of the problem that has t among its parameters. */
export interface TimedFormula {
  readonly key: string;
  readonly formula: Formula;
  /** Where it is used, such as `"interior"`. */
  readonly where?: string;
  /** What to do besides taking a smaller step, if the step does not resolve it. */
  readonly remedy?: string;
}

/** What a node depends on, as bits. Unknown are the fields, and whatever else a call supplies. */
export const [ON_TIME, ON_PLACE, ON_UNKNOWN] = [1, 2, 4];

export interface Terms {
  /** All that the terms and sums need, each after its arguments. */
  readonly nodes: readonly Node[];
  readonly operands: readonly Operand[];
  /** By node id. */
  readonly dependence: Uint8Array;
  /** The comparisons, kinks and floors that the text asks for. Others are seams within a smooth function. */
  readonly switches: ReadonlySet<Node>;
  /** Each is judged against its own size, so that a small pulse cannot hide beside a large term. */
  readonly terms: readonly Node[];
  /** The sums in which the terms stand: two switches that are harmless alone may add up to a pulse. */
  readonly sums: readonly Node[];
}

/** Functions that are smooth though they are put together from pieces. */
const SMOOTH = /^(tanh?|sech|sinc|asinh|atan|erfc?|phi\d+)$/;
const COMPARISON = /[<>]/;
/** Where these mix t with unknowns they may still hide a pulse, and are judged with the unknowns at zero. */
const NONLINEAR: readonly string[] = ["exp", "expm1", "sin", "cos", "div", "lt", "le", "min", "max", "floor"];

class MarkingGraph extends Graph {
  readonly switches = new Set<Node>();
  isInSmooth = false;
  /** Multiples of `frequency` are taken out of every sine and cosine. */
  exact: { readonly time: Node; readonly frequency: number } | undefined;

  override apply(op: Primitive, ...args: Node[]): Node {
    const node = super.apply(op, ...(op === "sin" || op === "cos" ? [this.slowed(args[0])] : args));
    if (!this.isInSmooth) this.switches.add(node);
    return node;
  }

  private slowed(angle: Node): Node {
    if (!this.exact) return angle;
    const { time, frequency } = this.exact;
    const [slope, rest] = this.linearPart(angle, time);
    const harmonic = Math.round(slope / frequency);
    if (harmonic === 0) return angle;
    const detuning = slope - harmonic * frequency;
    const slow = Math.abs(detuning) > 1e-14 * Math.abs(slope) ? this.scale(detuning, time) : this.zero;
    // Any phase will do at which neither the sine nor the cosine vanishes.
    return this.add(this.add(rest, this.one), slow);
  }

  /** The node as slope·t + rest. */
  private linearPart(node: Node, time: Node): [slope: number, rest: Node] {
    if (node === time) return [1, this.zero];
    const [a, b] = node.args;
    const scaled = (factor: number, inner: Node): [number, Node] => {
      const [slope, rest] = this.linearPart(inner, time);
      return [factor * slope, this.scale(factor, rest)];
    };
    if (node.op === "neg") return scaled(-1, a);
    if (node.op === "mul" && a.op === "constant") return scaled(a.value, b);
    if (node.op === "mul" && b.op === "constant") return scaled(b.value, a);
    if (node.op === "div" && b.op === "constant") return scaled(1 / b.value, a);
    if (node.op !== "add" && node.op !== "sub") return [0, node];
    const [first, second] = [scaled(1, a), scaled(node.op === "add" ? 1 : -1, b)];
    return [first[0] + second[0], this.add(first[1], second[1])];
  }
}

class MarkingLowering extends Lowering {
  override readonly graph: MarkingGraph = new MarkingGraph();

  override lower(expression: Expression, scope: Scope): Pair {
    const { graph } = this;
    const outer = graph.isInSmooth;
    const isCall = expression.kind === "call";
    // A pulse in a forbidden imaginary part must be met too, so that it is reported.
    if (isCall && expression.name === "assertReal") return this.lower(expression.args[0], scope);
    graph.isInSmooth = isCall
      ? SMOOTH.test(expression.name) && !tabulatedIn(scope.bindings, expression.name)
      : expression.kind === "chain" && !expression.rest.some(([operator]) => COMPARISON.test(operator));
    const isSign = isCall && expression.name === "sign" && !Object.hasOwn(scope.bindings, "sign");
    const value = (isSign && this.realSign(expression.args[0], scope)) || super.lower(expression, scope);
    graph.isInSmooth = outer;
    return value;
  }

  /** As comparisons, since intervals cannot see that z/|z| is constant. */
  private realSign(argument: Expression, scope: Scope): Pair | undefined {
    const g = this.graph;
    const { re, im } = this.lower(argument, scope);
    return im === g.zero ? real(g, g.sub(g.apply("lt", g.zero, re), g.apply("lt", re, g.zero))) : undefined;
  }
}

function dependenceOf(nodes: readonly Node[], time: Node): Uint8Array {
  const dependence = new Uint8Array(nodes.length);
  for (const node of nodes) {
    const isPlace = node.op === "index" || node.op === "load";
    const own = node === time ? ON_TIME : node.op === "scalar" ? ON_UNKNOWN : isPlace ? ON_PLACE : 0;
    dependence[node.id] = node.args.reduce((bits, { id }) => bits | dependence[id], own);
  }
  return dependence;
}

/** Whether a node only adds its arguments up, or scales the one that changes with t. */
function isLinear({ op, args }: Node, dependence: Uint8Array): boolean {
  if (op === "add" || op === "sub" || op === "neg") return true;
  const scales = (factor: Node, term: Node): boolean =>
    // A factor that depends on the place may switch off a term that does too.
    !(dependence[factor.id] & ON_TIME) && !(dependence[factor.id] & dependence[term.id] & ON_PLACE);
  return (op === "mul" && scales(args[0], args[1])) || ((op === "mul" || op === "div") && scales(args[1], args[0]));
}

function split(roots: readonly Node[], dependence: Uint8Array): { terms: Node[]; sums: Node[] } {
  const [terms, sums]: Node[][] = [[], []];
  const pending = new Set(roots);
  for (const node of pending) {
    const bits = dependence[node.id];
    if (!(bits & ON_TIME)) continue;
    const isOpen = isLinear(node, dependence);
    if (bits & ON_UNKNOWN ? NONLINEAR.includes(node.op) && !isOpen : !isOpen && node.args.length > 0) terms.push(node);
    if (!(bits & ON_UNKNOWN) && (node.op === "add" || node.op === "sub")) sums.push(node);
    if (isOpen || bits & ON_UNKNOWN) for (const arg of node.args) pending.add(arg);
  }
  return { terms, sums };
}

/** @param exactFrequency The scheme integrates every multiple of this frequency exactly. */
export function termsOf({ formula: f, where = "1" }: TimedFormula, points: Domain, exactFrequency?: number): Terms {
  const lowering = new MarkingLowering(points.names);
  const g = lowering.graph;
  const lower = ({ expression, text, bindings }: Formula): Pair =>
    lowering.lower(expression, { text, bindings, locals: new Map() });
  const t = new Scalar();
  const time = lower(formula("t", { t })).re;
  if (exactFrequency) g.exact = { time, frequency: exactFrequency };
  const values = f.parameters.map((name, j) => [
    `a${j}`,
    name === "t" ? t : points.grid.axes.some((axis) => axis.name === name) ? points.names[name] : Scalar.complex(),
  ]);
  const { re, im } = lower(formula(`f(${values.map(([name]) => name)})`, { f, ...Object.fromEntries(values) }));

  const unmasked = dependenceOf(g.nodes, time);
  const parts = split([re, im], unmasked);
  // A formula that is used at no point of the grid is used between them.
  const mask = (where === "0" ? number(g, 1) : lower(formula(where))).re;
  const masked = (node: Node): Node => (unmasked[node.id] & ON_PLACE ? g.select(mask, node, g.zero) : node);
  const [terms, sums] = [parts.terms.map(masked), parts.sums];

  const live = new Set([...terms, ...sums]);
  for (const node of live) for (const arg of node.args) live.add(arg);
  const nodes = g.nodes.filter((node) => live.has(node));
  const dependence = dependenceOf(g.nodes, time);
  return { nodes, operands: lowering.operands, dependence, switches: g.switches, terms, sums };
}
