/** A problem's equations as they would stand in a paper, without the terms that are zero. */
import { typeset } from "@dispersive/figures";
import type { CheckedProblem } from "@dispersive/kernel";
import {
  bindDefinitions,
  type Expression,
  evaluate,
  namesIn,
  parseEquation,
  parseExpression,
  type Registry,
} from "@dispersive/kernel/internal";

const NAMES =
  "alpha beta gamma delta epsilon eta theta kappa lambda mu nu pi rho sigma tau phi psi Psi omega Omega Gamma Delta";
const LETTERS = "αβγδεηθκλμνπρστφψΨωΩΓΔ";
const GREEK = new Map(NAMES.split(" ").map((name, j) => [name, LETTERS[j]]));
const VARIABLES = ["x", "y", "z", "t"];
const [LONGEST_FORMULA, LONGEST_EQUATION] = [40, 400];

/** Levels of precedence. */
const [COMPARISON, SUM, QUOTIENT, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4, 5];

/** The sign is kept apart, so that the sum or the product above can take it over. Suffixes keep their underscore. */
interface Written {
  readonly sign: number;
  readonly text: string;
  readonly level: number;
}

const plain = (text: string, level = ATOM): Written => ({ sign: text === "0" ? 0 : 1, text, level });
const ZERO = plain("0");
const signed = ({ sign, text }: Written): string => (sign < 0 ? `−${text}` : text);
const bracketed = (part: Written, least: number): string =>
  part.level < least || part.sign < 0 ? `(${signed(part)})` : part.text;
const unsigned = (part: Written, least: number): string => bracketed({ ...part, sign: 1 }, least);
const timesSign = (part: Written, sign: number): Written =>
  sign < 0 && part.level <= SUM ? { ...plain(`(${part.text})`), sign } : { ...part, sign: sign * part.sign };
const greek = (name: string): string => name.replace(/^[A-Za-z]+/, (start) => GREEK.get(start) ?? start);

function number(value: number): Written {
  const text = typeset(Math.abs(value), 5);
  return timesSign(plain(text, /^[\d.]+$/.test(text) ? ATOM : PRODUCT), Math.sign(value));
}

function join(left: Written, operator: string, right: Written): Written {
  if (operator === "-") return join(left, "+", timesSign(right, -1));
  if (operator === "+") {
    if (!left.sign || !right.sign) return left.sign ? left : right;
    const first = left.level < SUM ? bracketed(left, SUM) : signed(left);
    return plain(`${first} ${right.sign < 0 ? "−" : "+"} ${unsigned(right, SUM)}`, SUM);
  }
  if (operator !== "*" && operator !== "/") return plain(`${signed(left)} ${operator} ${signed(right)}`, COMPARISON);
  if (!left.sign || (!right.sign && operator === "*")) return ZERO;
  if (right.text === "1") return timesSign(left, right.sign);
  if (left.text === "1" && operator === "*") return timesSign(right, left.sign);
  const [sign, first] = [left.sign * (right.sign || 1), unsigned(left, QUOTIENT)];
  if (operator === "/") return { sign, text: `${first}/${unsigned(right, POWER)}`, level: QUOTIENT };
  const second = unsigned(right, PRODUCT);
  // Without its dot, x/2*u would read as x/(2u).
  return { sign, text: first + (left.level === QUOTIENT || /^\d/.test(second) ? "·" : " ") + second, level: PRODUCT };
}

function power(base: Written, exponent: Written): Written {
  const text = bracketed(exponent, ATOM);
  if (text === "1" || (!base.sign && Number(text) > 0)) return base;
  return plain(bracketed(base, ATOM) + (/^[2-9]$/.test(text) ? "²³⁴⁵⁶⁷⁸⁹"[Number(text) - 2] : `^${text}`), POWER);
}

function call(name: string, args: readonly Written[], isLine: boolean): Written {
  const inside = args.map(signed).join(", ");
  const isName = /^[\p{L}\d]+$/u.test(inside);
  if (name === "abs") return plain(`|${inside}|`);
  if (name === "abs2") return plain(`|${inside}|²`, POWER);
  if (name === "adjoint") return plain(`${bracketed(args[0], ATOM)}†`, POWER);
  if (name === "lap" && isLine && isName) return plain(`${inside}_xx`);
  if (name === "lap" || name === "grad") return plain((name === "lap" ? "Δ" : "∇") + bracketed(args[0], ATOM), PRODUCT);
  return plain(`${name === "sqrt" ? "√" : greek(name.replace(/^d(?=[rxyz]$)/, "∂_"))}(${inside})`);
}

export function equationsOf(problem: CheckedProblem, registry: Registry): string[] {
  const { constants, data = {}, grid } = problem;
  const { equations = [], define = {} } =
    registry.equations.find(({ name }) => name === problem.equation)?.text?.(problem) ?? {};
  const variables = grid.r ? ["r", ...VARIABLES] : VARIABLES;
  const isGiven = (name: string): boolean => Object.hasOwn(constants, name) || Object.hasOwn(data, name);

  /** A coefficient that varies, or a long formula, is shown by its name and arguments. */
  const definition = (name: string): Written => {
    const source = String(define[name]);
    try {
      const { re, im } = evaluate(source, bindDefinitions(problem));
      if (im === 0) return number(re);
    } catch {
      // It is no constant.
    }
    const expression = parseExpression(source);
    const [whole, read] = [write(expression, true), [...namesIn(expression).keys()]];
    const fields = read.filter((other) => !isGiven(other) && ![...variables, "i", "pi"].includes(other));
    if (!whole.sign || (fields.length > 0 && whole.text.length <= LONGEST_FORMULA)) return whole;
    const args = [...fields, ...variables.filter((other) => read.includes(other))].map((other) => symbol(other, true));
    return args.length > 0 ? call(name, args, false) : plain(greek(name));
  };

  const symbol = (name: string, isInDefinition: boolean): Written => {
    if (Object.hasOwn(define, name) && !(isInDefinition && isGiven(name))) return definition(name);
    return constants[name] === 0 ? ZERO : plain(greek(name));
  };

  const write = (expression: Expression, isInDefinition = false): Written => {
    const part = (inner: Expression): Written => write(inner, isInDefinition);
    switch (expression.kind) {
      case "number":
        return join(number(expression.value), "*", plain(expression.suffix ? "i" : "1"));
      case "name":
        return symbol(expression.name, isInDefinition);
      case "call":
        return call(expression.name, expression.args.map(part), !grid.y && !grid.r);
      case "negate":
        return timesSign(part(expression.operand), -1);
      case "power":
        return power(part(expression.base), part(expression.exponent));
      case "chain":
        return expression.rest.reduce((left, [sign, right]) => join(left, sign, part(right)), part(expression.first));
    }
  };

  return equations.map((equation) => {
    const sides = parseEquation(equation).map((side) => signed(write(side)));
    const text = sides.join(" = ");
    return text.length > LONGEST_EQUATION ? `${text.slice(0, LONGEST_EQUATION)}…` : text;
  });
}
