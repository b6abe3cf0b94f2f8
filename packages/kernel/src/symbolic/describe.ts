/** Sums as text for people, with the constants' values in place. */
import { figure } from "../errors.ts";
import { callText } from "./algebra.ts";
import type { Complex } from "./complex.ts";
import {
  type Atom,
  atomIn,
  boxAxes,
  groupTerms,
  type Operator,
  type Sum,
  scale,
  type Term,
  traversal,
} from "./terms.ts";

/** Shared definitions can make the text far longer than what was typed. */
const LONGEST = 400;
const DIGITS = 6;

const cut = (text: string): string => (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);

function factorText({ re, im }: Complex): string {
  const imaginary = `${Math.abs(im) === 1 ? "" : `${figure(Math.abs(im), DIGITS)}*`}i`;
  if (im === 0) return figure(re, DIGITS);
  return re === 0 ? `${im < 0 ? "-" : ""}${imaginary}` : `(${figure(re, DIGITS)} ${im < 0 ? "-" : "+"} ${imaginary})`;
}

function operatorText(operator: Operator, argument: string): string {
  if (operator.kind !== "inverse") return `${operator.name}(${argument})`;
  const terms = operator.of.map(({ factor, operators }) =>
    withFactor(factor, operators.map((inner) => operatorText(inner, "").replace(/\(\)$/, "")).join("*") || "1"),
  );
  return `(${joined(terms)})^-1(${argument})`;
}

function withFactor(factor: Complex, text: string): string {
  const number = factorText(factor);
  return text === "1" ? number : `${number}*${text}`.replace(/^(-?)1\*/, "$1");
}

const joined = (terms: readonly string[]): string => cut(terms.join(" + ").replaceAll(" + -", " - ") || "0");

function atomText(atom: Atom, textOf: (part: Sum) => string): string {
  const enclosed = (part: Sum): string => {
    const text = textOf(part);
    const isPlain = part.length === 1 && atomIn(part)?.kind !== "product" && /^[\p{L}\d._]+(\(.*\))?$/u.test(text);
    return isPlain || (atomIn(part) && text.startsWith("(")) ? text : `(${text})`;
  };
  if (atom.kind === "one") return "1";
  if (atom.kind === "name") return cut(atom.name);
  if (atom.kind === "call" && atom.table) return cut(`${atom.table.label}(${textOf(atom.parts[0])})`);
  if (atom.kind === "product" || atom.name === "^")
    return cut(atom.parts.map(enclosed).join(atom.kind === "call" ? "^" : "*"));
  return cut(callText(atom.name, atom.parts.map(atom.name === "/" ? enclosed : textOf)));
}

function termText({ factor, operators, atom }: Term, text: string): string {
  const axes = operators.map((operator) =>
    operator.kind === "derivative" && atom.kind === "name" ? operator.axis : "",
  );
  const suffix = axes.join("");
  const inner = `${text}${suffix && `_${suffix}`}`.replace(/_(t+)_([rxyz]+)$/, "_$2$1");
  const applied = operators.reduce((rest, operator, j) => (axes[j] ? rest : operatorText(operator, rest)), inner);
  return withFactor(factor, applied);
}

/** A convolution over the box is one term, though it is computed in several series. */
function sumText(sum: Sum, textOf: (atom: Atom) => string): string {
  const likeness = (term: Term): unknown =>
    boxAxes(term.operators).length > 0 ? termText(term, textOf(term.atom)) : term;
  const terms = groupTerms(sum, likeness).flatMap(([term]) =>
    scale({ re: 2 ** boxAxes(term.operators).length, im: 0 }, [term]),
  );
  return joined(terms.map((term) => termText(term, textOf(term.atom))));
}

export const describeSum = (sum: Sum, known?: Map<Atom, string>): string => traversal(atomText, sumText, known)(sum);
