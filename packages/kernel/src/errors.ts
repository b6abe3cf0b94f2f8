import { distance } from "fastest-levenshtein";

/** Bad input. The message names the key, what is wrong with its value, and the remedy. */
export class ProblemError extends Error {
  override readonly name = "ProblemError";

  /** @param key The path of the offending key, such as `grid.x.points`. */
  constructor(
    readonly key: string,
    readonly detail: string,
  ) {
    super(key ? `${key}: ${detail}` : detail);
  }
}

/** A run that cannot go on: a value is not finite, or an iteration did not converge. */
export class NumericalError extends Error {
  override readonly name = "NumericalError";

  /** @param time The time at which the failure was seen. */
  constructor(
    readonly time: number,
    readonly detail: string,
  ) {
    super(`At t = ${figure(time, 8)}: ${detail}`);
  }
}

/** A function in an equation was taken outside its domain. */
export class DomainError extends NumericalError {}

/** A number as messages show it: a few significant digits and no trailing zeros. */
export function figure(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** A time or place within a span that may lie far from zero, with the digits that tell the span's points apart. */
export function figureWithin(value: number, span: number, digits: number): string {
  if (!(span > 0 && span < Infinity)) return figure(value, Math.max(digits, 8));
  if (Math.abs(value) < 1e-12 * span) return "0";
  const more = Math.floor(Math.log10(Math.abs(value) / span) + 1e-6);
  return figure(value, Math.min(16, digits + Math.max(0, more)));
}

export const timeFigure = (time: number, run: { readonly start: number; readonly end: number }): string =>
  figureWithin(time, run.end - run.start, 6);

/** A user's value as messages show it: quoted, escaped and cut short. */
export function quote(value: unknown): string {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "a list";
  if (value instanceof Date) return "a date";
  if (value instanceof Map) return "a Map";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "a table";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
}

/** The known names that are near enough to be meant, the nearest first. */
export function nearest(name: string, known: readonly string[]): string[] {
  const typed = name.slice(0, 60).toLowerCase();
  const gap = (other: string): number => distance(typed, other.toLowerCase());
  const reach = Math.min(typed.length - 1, Math.max(2, typed.length / 3));
  return known.filter((other) => gap(other) <= reach).sort((a, b) => gap(a) - gap(b));
}

/** The remedy for an unknown name: the nearest known one if any is near, and the whole list. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it.";
  const [near] = nearest(name, known);
  return `${near === undefined ? "" : `Did you mean "${near}"? `}Choose from: ${known.join(", ")}.`;
}

/** A limit on the step as advice gives it: two digits, rounded down, so that the figure itself is within the limit. */
export function stepFigure(limit: number): string {
  if (!(limit > 0)) return "0";
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 1);
  return figure(Math.floor((limit / unit) * (1 + 1e-12)) * unit, 2);
}
