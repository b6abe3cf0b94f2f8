import { ProblemError } from "@dispersive/kernel";
import { isTable, quote } from "@dispersive/kernel/internal";

/** Refuses what JSON would change without a word: it writes ∞ and NaN as null, and a date as text that is a formula. */
export function checkStorable(value: unknown, key = ""): void {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new ProblemError(key, `got ${quote(value)}. Give a finite number.`);
  }
  if (value instanceof Date) throw new ProblemError(key, "got a date, which no key takes. Put a formula in quotes.");
  if (Array.isArray(value)) for (const [j, item] of value.entries()) checkStorable(item, `${key}[${j}]`);
  if (!isTable(value)) return;
  for (const [name, item] of Object.entries(value)) checkStorable(item, key ? `${key}.${name}` : name);
}
