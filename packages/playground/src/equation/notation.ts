/** A problem's equations as they would stand in a paper, without the terms that are zero. They can be pasted back. */
import { typeset } from "@dispersive/figures";
import type { CheckedProblem } from "@dispersive/kernel";
import {
  bindDefinitions,
  declaring,
  type Expression,
  evaluate,
  FUNCTIONALS,
  greek,
  isReservedName,
  namesIn,
  notationOf,
  parseEquation,
  parseExpression,
  type Registry,
  reworded,
} from "@dispersive/kernel/internal";

const VARIABLES = ["x", "y", "z", "t"];
const [LONGEST_FORMULA, LONGEST_EQUATION] = [40, 400];

/** Levels of precedence. */
const [COMPARISON, SUM, QUOTIENT, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4, 5];

/** The sign is kept apart, so that the sum or the product above can take it over. Suffixes keep their underscore. */
interface Written {
  readonly sign: number;
  readonly text: string;
  readonly level: number;
  /** It ends as Δu does, so that a further factor might be taken for a part of the operand. */
  readonly isOpen?: boolean;
  /** It ends with a name that a bracket would call. */
  readonly isCallable?: boolean;
}

const plain = (text: string, level = ATOM): Written => ({ sign: text === "0" ? 0 : 1, text, level });
const ZERO = plain("0");
const signed = ({ sign, text }: Written): string => (sign < 0 ? `−${text}` : text);
const bracketed = (part: Written, least: number): string =>
  part.level < least || part.sign < 0 ? `(${signed(part)})` : part.text;
const unsigned = (part: Written, least: number): string => bracketed({ ...part, sign: 1 }, least);
const timesSign = (part: Written, sign: number): Written =>
  sign < 0 && part.level <= SUM ? { ...plain(`(${part.text})`), sign } : { ...part, sign: sign * part.sign };

function number(value: number, digits: number): Written {
  const text = typeset(Math.abs(value), digits);
  return timesSign(plain(text, /^[\d.]+$/.test(text) ? ATOM : PRODUCT), Math.sign(value));
}

function join(left: Written, operator: string, right: Written): Written {
  if (operator === "-") return join(left, "+", timesSign(right, -1));
  if (operator === "+") {
    if (!left.sign || !right.sign) return left.sign ? left : right;
    const first = left.level < SUM ? bracketed(left, SUM) : signed(left);
    return plain(`${first} ${right.sign < 0 ? "−" : "+"} ${unsigned(right, SUM)}`, SUM);
  }
  const side = (part: Written): string => (part.level < SUM ? bracketed(part, SUM) : signed(part));
  if (operator !== "*" && operator !== "/") return plain(`${side(left)} ${operator} ${side(right)}`, COMPARISON);
  if (!left.sign || (!right.sign && operator === "*")) return ZERO;
  if (right.text === "1") return timesSign(left, right.sign);
  if (left.text === "1" && operator === "*") return timesSign(right, left.sign);
  const staysOpen = left.isOpen && /^[\d.]+$/.test(right.text);
  const [sign, first] = [left.sign * (right.sign || 1), unsigned(left, left.isOpen && !staysOpen ? ATOM : QUOTIENT)];
  const second = unsigned(right, operator === "/" ? POWER : PRODUCT);
  const ending = { isOpen: staysOpen || (right.isOpen && second === right.text), isCallable: right.isCallable };
  if (operator === "/") return { sign, text: `${first}/${second}`, level: QUOTIENT, ...ending };
  // Without its dot, x/2*u would read as x/(2u).
  const hasDot = left.level === QUOTIENT || /^\d/.test(second) || left.isCallable;
  return { sign, text: first + (hasDot ? "·" : " ") + second, level: PRODUCT, ...ending };
}

function power(base: Written, exponent: Written): Written {
  const text = bracketed(exponent, ATOM);
  if (text === "1" || (!base.sign && Number(text) > 0)) return base;
  const raised = /^[2-9]$/.test(text) ? "²³⁴⁵⁶⁷⁸⁹"[Number(text) - 2] : `^${text}`;
  return { ...plain(bracketed(base, ATOM) + raised, POWER), isCallable: exponent.isCallable };
}

function call(name: string, args: readonly Written[]): Written {
  const inside = args.map(signed).join(", ");
  if (name === "abs") return plain(`|${inside}|`);
  if (name === "abs2") return plain(`|${inside}|²`, POWER);
  if (name === "adjoint") return plain(`${bracketed(args[0], ATOM)}†`, POWER);
  if (name === "grad") return plain(`∇${bracketed(args[0], ATOM)}`, PRODUCT);
  return plain(`${name === "sqrt" ? "√" : name}(${inside})`, /^[∂∇Δ]/.test(name) ? PRODUCT : ATOM);
}

export function equationsOf(problem: CheckedProblem, registry: Registry): string[] {
  const { constants, data = {}, grid } = problem;
  const {
    equations = [],
    define = {},
    notation,
  } = registry.equations.find(({ name }) => name === problem.equation)?.text?.(problem) ?? {};
  const variables = grid.r ? ["r", ...VARIABLES] : VARIABLES;
  const isGiven = (name: string): boolean => Object.hasOwn(constants, name) || Object.hasOwn(data, name);
  const own = notationOf(problem);
  const parameters = ["u", ...Object.keys(define)].filter((name) => !Object.values(own.coordinates).includes(name));
  const known = notation ?? declaring(own, "variable", parameters);
  const { values, coordinates, functions = [] } = known;
  const isDeclared = (name: string): boolean => values.has(name) || Object.values(coordinates).includes(name);
  // What a user typed keeps its digits. The coefficients of a built-in equation are computed.
  const digits = notation ? 17 : 5;

  const named = (key: string): Written => {
    const name = values.has(key) ? key : reworded(problem, key);
    const isCallable = functions.includes(name) || isReservedName(name, variables) || FUNCTIONALS.includes(name);
    return {
      ...plain(isDeclared(greek(name.replace(/_.*/, ""))) || isDeclared(greek(name)) ? name : greek(name)),
      isCallable,
    };
  };

  const laplacian = (operand: Expression, written: Written): Written => {
    const isField =
      operand.kind === "name" &&
      written.text === named(operand.name).text &&
      ![...variables, "i", "pi", ...Object.keys(constants)].includes(operand.name);
    if (isField && !grid.y && !grid.r && !operand.name.includes("_")) return named(`${operand.name}_xx`);
    const symbol = [...values.keys(), ...functions].some((name) => /^(Δ|Delta)/.test(name)) ? "∇²" : "Δ";
    return isField ? { ...plain(symbol + written.text, PRODUCT), isOpen: true } : call(symbol, [written]);
  };

  /** A coefficient that varies, or a long formula, is shown by its name and arguments. */
  const definition = (name: string): Written => {
    const source = String(define[name]);
    try {
      const { re, im } = evaluate(source, bindDefinitions(problem));
      if (im === 0) return number(re, digits);
    } catch {
      // It is no constant.
    }
    const expression = parseExpression(source, known);
    const [whole, read] = [write(expression, true), [...namesIn(expression).keys()]];
    const fields = read.filter((other) => !isGiven(other) && ![...variables, "i", "pi"].includes(other));
    if (!whole.sign || (fields.length > 0 && whole.text.length <= LONGEST_FORMULA)) return whole;
    const args = [...fields, ...variables.filter((other) => read.includes(other))].map((other) => symbol(other, true));
    return args.length > 0 ? call(greek(name), args) : named(name);
  };

  const symbol = (name: string, isInDefinition: boolean): Written => {
    if (Object.hasOwn(define, name) && !(isInDefinition && isGiven(name))) return definition(name);
    return constants[name] === 0 ? ZERO : named(name);
  };

  const write = (expression: Expression, isInDefinition = false): Written => {
    const part = (inner: Expression): Written => write(inner, isInDefinition);
    switch (expression.kind) {
      case "number":
        return join(number(expression.value, digits), "*", plain(expression.suffix ? "i" : "1"));
      case "name":
        return symbol(expression.name, isInDefinition);
      case "call": {
        const { name, args } = expression;
        if (name === "lap") return laplacian(args[0], part(args[0]));
        const axis = name.length === 2 && name.startsWith("d") && !functions.includes(name) && coordinates[name[1]];
        return call(axis ? `∂_${axis}` : name, args.map(part));
      }
      case "negate":
        return timesSign(part(expression.operand), -1);
      case "power":
        return power(part(expression.base), part(expression.exponent));
      case "chain":
        return expression.rest.reduce((left, [sign, right]) => join(left, sign, part(right)), part(expression.first));
    }
  };

  return equations.map((equation) => {
    const sides = parseEquation(equation, notation).map((side) => signed(write(side)));
    const text = sides.join(" = ");
    return text.length > LONGEST_EQUATION ? `${text.slice(0, LONGEST_EQUATION)}…` : text;
  });
}
