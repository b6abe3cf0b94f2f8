import { suggest } from "../errors.ts";
import { limits } from "../limits.ts";
import { abs2, add, divide, multiply, negate, number, type Pair, real, subtract } from "./arithmetic.ts";
import { AxisIndex, type Binding, type Bindings, Formula, Intrinsic, type Operand, Scalar } from "./bindings.ts";
import { power } from "./elementary.ts";
import { type Builtin, builtin, FUNCTION_NAMES } from "./functions.ts";
import { Graph, type Node } from "./graph.ts";
import type { Expression, Operator } from "./parse.ts";
import { functionSpelling, valueSpelling } from "./spellings.ts";
import { FormulaError, nameAt } from "./tokens.ts";

/** The names that one piece of formula text sees. */
export interface Scope {
  readonly text: string;
  readonly bindings: Bindings;
  readonly locals: Map<string, Pair>;
}

const ARITHMETIC: Partial<Record<Operator, Builtin["lower"]>> = { "+": add, "-": subtract, "*": multiply, "/": divide };
const operation = (operator: Operator): Builtin["lower"] =>
  ARITHMETIC[operator] ?? (builtin(operator) as Builtin).lower;

export function unknownName(name: string, known: readonly string[], text: string, at: number): FormulaError {
  const remedy =
    valueSpelling(name) ??
    (name.startsWith("i") && known.includes(name.slice(1)) ? `Write i*${name.slice(1)} for a product.` : undefined) ??
    (builtin(name) ? `It is a function: write ${name}(…).` : suggest(name, [...known, "i", "pi"]));
  return new FormulaError(`"${nameAt(text, at)}" is not known here. ${remedy}`, text, at);
}

const own = (bindings: Bindings, name: string): Binding | undefined =>
  Object.hasOwn(bindings, name) ? bindings[name] : undefined;

/** The names that a user's formula can call. */
export const functionsIn = (bindings: Bindings): string[] => [
  ...Object.keys(bindings).filter((name) => bindings[name] instanceof Intrinsic),
  ...FUNCTION_NAMES,
];

/** Turns complex formulas into one graph of real operations. */
export class Lowering {
  readonly graph: Graph = new Graph();
  readonly scalars: Scalar[] = [];
  readonly operands: Operand[] = [];
  /** What earlier statements of the loop wrote, by operand number. */
  readonly written: Map<number, Pair> = new Map();

  /** @param ambient Names that every scope sees, such as the coordinates. */
  constructor(private readonly ambient: Bindings) {}

  operandNumber(operand: Operand): number {
    const found = this.operands.findIndex(
      (other) => other.storage === operand.storage && other.offsets === operand.offsets,
    );
    return found >= 0 ? found : this.operands.push(operand) - 1;
  }

  lower(expression: Expression, scope: Scope): Pair {
    const g = this.graph;
    if (g.nodes.length > limits.formulaOperations) {
      const reason = `the formula passes the limit of ${limits.formulaOperations} operations a point. Shorten it.`;
      throw new FormulaError(reason, scope.text, expression.at);
    }
    switch (expression.kind) {
      case "number":
        if (expression.suffix === "j" && own(scope.bindings, "j") !== undefined) {
          const reason = "j may be your constant or the imaginary unit. Write *j or *i.";
          throw new FormulaError(reason, scope.text, expression.at);
        }
        return expression.suffix ? { re: g.zero, im: g.constant(expression.value) } : number(g, expression.value);
      case "name":
        return scope.locals.get(expression.name) ?? this.name(expression.name, scope, expression.at);
      case "negate":
        return negate(g, this.lower(expression.operand, scope));
      case "call":
        return this.call(expression, scope);
      case "power":
        return this.power(expression.base, this.lower(expression.exponent, scope), scope);
      case "chain":
        return expression.rest.reduce(
          (left, [operator, right]) => operation(operator)(g, left, this.lower(right, scope)),
          this.lower(expression.first, scope),
        );
    }
  }

  private power(base: Expression, exponent: Pair, scope: Scope): Pair {
    const g = this.graph;
    const isEven = exponent.im === g.zero && exponent.re.op === "constant" && exponent.re.value % 2 === 0;
    const isOwnAbs = own(scope.bindings, "abs") instanceof Intrinsic;
    if (isEven && base.kind === "call" && base.name === "abs" && base.args.length === 1 && !isOwnAbs) {
      // abs(u)^2 is how most people write the density, and it needs no root.
      return power(g, real(g, abs2(g, this.lower(base.args[0], scope))), number(g, exponent.re.value / 2));
    }
    return power(g, this.lower(base, scope), exponent);
  }

  private name(name: string, scope: Scope, at: number): Pair {
    const g = this.graph;
    if (name === "i") return { re: g.zero, im: g.one };
    if (name === "pi") return number(g, Math.PI);
    const binding = own(scope.bindings, name) ?? own(this.ambient, name);
    if (binding === undefined) {
      const known = [...scope.locals.keys(), ...Object.keys(scope.bindings), ...Object.keys(this.ambient)];
      throw unknownName(name, known, scope.text, at);
    }
    if (typeof binding === "number") return number(g, binding);
    if (binding instanceof AxisIndex) return real(g, g.leaf("index", binding.axis));
    if (binding instanceof Intrinsic)
      throw new FormulaError(`"${name}" is a function: write ${name}(…).`, scope.text, at);
    if (binding instanceof Formula) return this.expand(binding, [], name, scope, at);
    if (binding instanceof Scalar) {
      if (!this.scalars.includes(binding)) this.scalars.push(binding);
      return this.read("scalar", this.scalars.indexOf(binding), binding.isComplex);
    }
    const source = this.operandNumber(binding);
    return this.written.get(source) ?? this.read("load", source, binding.isComplex);
  }

  private read(op: "scalar" | "load", source: number, isComplex: boolean): Pair {
    const g = this.graph;
    return { re: g.leaf(op, source, 0), im: isComplex ? g.leaf(op, source, 1) : g.zero };
  }

  private call({ name, args, at }: Expression & { kind: "call" }, scope: Scope): Pair {
    const values = args.map((arg) => this.lower(arg, scope));
    const binding = own(scope.bindings, name);
    if (binding instanceof Formula && binding.parameters.length > 0)
      return this.expand(binding, values, name, scope, at);
    const apply = builtin(name)?.lower;
    if (!apply) {
      const isValue = binding !== undefined || name === "i" || scope.locals.has(name) || name in this.ambient;
      const remedy = isValue ? `Write ${name}*(…) for a product.` : functionSpelling(name, functionsIn(scope.bindings));
      throw new FormulaError(`"${name}" is not a function. ${remedy}`, scope.text, at);
    }
    checkArity(name, apply.length - 1, values.length, scope, at);
    return apply(this.graph, ...values);
  }

  private expand(formula: Formula, values: Pair[], name: string, scope: Scope, at: number): Pair {
    checkArity(name, formula.parameters.length, values.length, scope, at);
    if (formula instanceof Intrinsic) return formula.lower(this.graph, ...values);
    const locals = new Map(formula.parameters.map((parameter, j) => [parameter, values[j]]));
    return this.lower(formula.expression, { text: formula.text, bindings: formula.bindings, locals });
  }
}

export function checkArity(name: string, wanted: number, given: number, { text }: { text: string }, at: number): void {
  if (wanted === given) return;
  const hint = given > wanted ? " Write decimals with a point, not a comma." : "";
  throw new FormulaError(`${name} takes ${wanted} argument${wanted === 1 ? "" : "s"}, not ${given}.${hint}`, text, at);
}

/** Why a node is no constant, if that is an argument beyond a table. */
function complaintIn(roots: readonly Node[]): string | undefined {
  const nodes = new Set(roots);
  for (const { spline, args } of nodes) {
    if (spline && args[0]?.op === "constant") return spline.of.complaint(args[0].value, args[0].value);
    for (const arg of args) nodes.add(arg);
  }
  return undefined;
}

/**
 * The value of a formula that reads only numbers.
 * @param isProbe The place is ours and not the user's, so beyond a table the value is NaN and no error.
 */
export function evaluate(text: string, bindings: Bindings = {}, isProbe = false): { re: number; im: number } {
  const { expression } = new Formula(text, bindings);
  const { re, im } = new Lowering({}).lower(expression, { text, bindings, locals: new Map() });
  if (re.op === "constant" && im.op === "constant") return { re: re.value, im: im.value };
  const complaint = complaintIn([re, im]);
  if (complaint && isProbe) return { re: Number.NaN, im: 0 };
  throw new FormulaError(complaint ?? "the value is not constant.", text, 0);
}
