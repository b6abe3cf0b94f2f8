/** The terms Σ b(t) m(k) u that vary in time, for the schemes that take them exactly. */
import { type Binding, type Field, formula, type Operation, ProblemError, Scalar, sequence } from "@dispersive/kernel";
import {
  add,
  describeSum,
  figure,
  isComplexValued,
  keyOf,
  realSymbolOf,
  type Sum,
  symbolOf,
  type TimedFlow,
  TimeIntegral,
} from "@dispersive/kernel/internal";
import { type PdeContext, readingOf, withSystem } from "../model.ts";
import { alikeInBlock, type TimedPart } from "../reading/timed.ts";
import { coefficientFormula } from "./sample.ts";

/** A value, and the operation that sets it for the span between two fractions of the step. */
interface Integral {
  readonly value: Scalar;
  over(from: number, to: number): Operation;
}

function integralOf(
  { space, clock, problem, evaluator, system }: PdeContext,
  name: string,
  coefficient: Sum,
): Integral {
  const b = coefficientFormula(coefficient);
  const value = new Scalar(0, !evaluator.isReal(coefficient));
  const parts = ["re", "im"]
    .slice(0, value.isComplex ? 2 : 1)
    .map((part) => new TimeIntegral(formula(`${part}(b(t))`, { b }, ["t"]), space.points, problem.time));
  const pole = parts.find((part) => part.pole !== undefined)?.pole;
  if (pole !== undefined) {
    const cause = `the coefficient ${describeSum(coefficient)} is not finite near t = ${figure(pole, 6)}.`;
    throw new ProblemError(
      system.evolutions[system.names.indexOf(name)].source.key,
      `${cause} Change it, or end sooner.`,
    );
  }
  const step = typeof clock.step === "number" ? new Scalar(clock.step) : clock.step;
  const over = (from: number, to: number): Operation => {
    return (): void => {
      const h = step.value;
      for (let j = 0; j < parts.length; j++)
        value.parts[j] = parts[j].over(clock.time.value + from * h, (to - from) * h);
    };
  };
  return { value, over };
}

/** @param constant The fields whose own entry of the linear part goes into this flow. */
function flowOf(context: PdeContext, { terms }: TimedPart, constant: readonly string[]): TimedFlow {
  const { space, clock, known, linear, modesOf } = context;
  const integrals = new Map<string, Integral>();
  const exponents = Object.entries(terms).map(([name, own]) => {
    const modes = modesOf(name);
    // An imaginary symbol is kept as a real table, so that its flow is known to be a pure phase.
    const table = (symbol: Binding): Binding => {
      const unit = isComplexValued("i * symbol", { symbol }, modes) ? "1" : "i";
      return formula(`${unit} * table`, { table: space.table(modes, `symbol / ${unit}`, { symbol }) });
    };
    const bindings: Record<string, Binding> = { L: constant.includes(name) ? table(linear[name][name]) : 0 };
    for (const [j, { coefficient, multiplier }] of own.entries()) {
      const integral = integrals.get(keyOf(coefficient)) ?? integralOf(context, name, coefficient);
      integrals.set(keyOf(coefficient), integral);
      bindings[`B${j}`] = integral.value;
      bindings[`m${j}`] = table(known.real.includes(name) ? realSymbolOf(multiplier, modes) : symbolOf(multiplier));
    }
    return { name, bindings, text: ["h*L", ...own.map((_, j) => `B${j}*m${j}`)].join(" + ") };
  });
  return (fields, from, to): Operation =>
    sequence(
      ...[...integrals.values()].map(({ over }) => over(from, to)),
      ...exponents.map(({ name, bindings, text }) => {
        const v: Field | undefined = Object.hasOwn(fields, name) ? fields[name] : undefined;
        return v && space.assign(v, `exp(${text}) * v`, { v, h: clock.span(to - from), ...bindings });
      }),
    );
}

/** The same model with those terms, if it has any, taken out of the nonlinear part; and their flow, which acts on spectra. */
export function withTimedFlow(context: PdeContext): readonly [PdeContext, TimedFlow?] {
  const { timed, system, known } = context;
  if (!timed) return [context];
  const { algebra, names, matrix } = system;
  const diagonal = (name: string): Sum => matrix[names.indexOf(name)][names.indexOf(name)];
  // In (1 + b(t)) u_xx the two parts may nearly cancel. Taken apart, one flow would underflow and the other overflow.
  const constant = alikeInBlock(system, (name) => keyOf(diagonal(name))).filter(
    (name) => Object.hasOwn(timed.terms, name) && diagonal(name).length > 0,
  );
  const linear = Object.entries(context.linear).map(([row, entries]) => [
    row,
    Object.fromEntries(Object.entries(entries).filter(([column]) => column !== row || !constant.includes(row))),
  ]);
  const reading = { ...readingOf(timed.rest, known.real) };
  for (const [name, own] of Object.entries(timed.terms)) {
    const u = algebra.name(name);
    const varying = own.map(({ coefficient, multiplier }) =>
      algebra.multiply(coefficient, algebra.apply(multiplier, u)),
    );
    const { exact } = system.evolutions[names.indexOf(name)];
    reading[name] = { ...reading[name], exact: describeSum(add(exact, ...varying)) };
  }
  const rest = { ...withSystem(context, timed.rest), linear: Object.fromEntries(linear), reading };
  return [rest, flowOf(context, timed, constant)];
}
