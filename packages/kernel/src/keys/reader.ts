/** The machinery under the keys of a problem: zod schemas whose every complaint becomes a ProblemError. */
import * as z from "zod/mini";
import { ProblemError } from "../errors.ts";
import type { Bindings } from "../formula/bindings.ts";

/** Reads one value of a problem: it accepts `Input` and gives `Output`. */
export interface Key<Output = unknown, Input = unknown> {
  readonly schema: unknown;
  /** Carries the types; never set. */
  readonly types?: { readonly output: Output; readonly input: Input };
}

/** What the formulas of the problem being read may use. */
export interface Names {
  /** With the functions from tables. */
  readonly constants: Bindings;
  readonly coordinates: readonly string[];
  /** The entries of `data`, which a formula may read if it may read the coordinates. */
  readonly data?: readonly string[];
  /** The constants whose values are yet to be solved for. */
  readonly open?: readonly string[];
}

export type Schema = z.ZodMiniType<unknown, unknown>;
export const schemaOf = (key: Key): Schema => key.schema as Schema;

/** What editors are told about a schema, beyond its type. */
export const notes: WeakMap<object, { about?: string; alternatives?: readonly Key[] }> = new WeakMap();

// Zod hands no context to a transform. Reading is synchronous, so one variable can stand in for it.
let current: Names = { constants: {}, coordinates: [] };

/** A complaint from inside a key, whose path is added on the way out. */
export function complaint(detail: string): ProblemError {
  return new ProblemError("", detail);
}

/** A schema whose value, once its type is right, goes through `convert`. */
export function converting<Value>(
  type: z.ZodMiniType<Value>,
  convert: (value: Value, names: Names) => unknown,
): Schema {
  const step = z.transform((value: Value, { issues }) => {
    try {
      return convert(value, current);
    } catch (error) {
      if (!(error instanceof Error) || !["ProblemError", "FormulaError"].includes(error.name)) throw error;
      const { key = "", detail = error.message } = error as Partial<ProblemError>;
      issues.push({ code: "custom", input: value, message: detail, path: key ? [key] : [] });
      return z.NEVER;
    }
  });
  return z.pipe(type, step);
}

function joinPath(parts: readonly PropertyKey[]): string {
  const words = parts
    .filter((part) => part !== "")
    .map((part) => (typeof part === "number" ? `[${part}]` : String(part)));
  return words.join(".").replaceAll(".[", "[");
}

/** Reads a value or throws a ProblemError under `path`. */
export function read<Output>(key: Key<Output>, value: unknown, path: string, names: Names = current): Output {
  const outer = current;
  current = names;
  try {
    const result = schemaOf(key).safeParse(value);
    if (result.success) return result.data as Output;
    // A misspelt key also makes the right one missing; the misspelling is the one to report.
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
    const unknown = issue.code === "unrecognized_keys" ? issue.keys[0].replace(/\p{C}/gu, "?").slice(0, 60) : "";
    throw new ProblemError(joinPath([path, ...issue.path, unknown]), issue.message);
  } finally {
    current = outer;
  }
}

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return Object.prototype.toString.call(value) === "[object Object]";
}
