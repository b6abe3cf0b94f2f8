/** run.json: what a run is, and how far it has come. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ErrorEstimate } from "@dispersive/kernel";
import { type EngineName, ProblemError, type Reading } from "@dispersive/kernel";
import { figureWithin, isTable } from "@dispersive/kernel/internal";
import type { RunSummary } from "@dispersive/shared";
import { timeOf, valueText } from "@dispersive/shared";
import { replaceFile, withRetries } from "../files/io.ts";

export const FORMAT = 1;
export const RECORD_FILE = "run.json";

export interface RemarkOnFile {
  readonly kind: "note" | "warning";
  readonly text: string;
}

export interface RunRecord extends RunSummary {
  /** The accuracy for which the points and the step were chosen. */
  readonly accuracy?: number;
  /** The errors at the end, as `accuracy` or `run --check` has measured them. */
  readonly check?: ErrorEstimate;
  readonly format: number;
  readonly versions: Readonly<Record<string, string>>;
  readonly engine: EngineName;
  readonly threads: number;
  /** The count of processes, under MPI. Each has these threads. */
  readonly ranks?: number;
  readonly time: number;
  /** The time spent finding ground states, stepping and saving, over all sessions. */
  readonly seconds: number;
  /** The part of `seconds` that went into the ground states. */
  readonly searchSeconds?: number;
  /** How equations given as text were read. */
  readonly reading?: Reading;
  /** How the input files were read. Their warnings also stand in `warnings`. */
  readonly remarks?: readonly RemarkOnFile[];
  /** Why a failed run stopped. */
  readonly error?: string;
  /** The count of saved states, the first included. */
  readonly snapshots: number;
  /** The count of rows in observables.csv. */
  readonly samples?: number;
  /** The first and the last sample of each. In the file, one that is not finite is null. */
  readonly observables?: Readonly<Record<string, { readonly initial: number | null; readonly final: number | null }>>;
  /** The files of the folder that are ours. */
  readonly files: readonly string[];
}

export const remarksOf = ({ remarks = [] }: RunRecord, wanted: RemarkOnFile["kind"]): string[] =>
  remarks.filter(({ kind }) => kind === wanted).map(({ text }) => text);

export function recordText(record: RunRecord): string {
  return JSON.stringify(record, (_, value) => (value instanceof Float64Array ? [...value] : value), 2);
}

export function writeRecord(folder: string, record: RunRecord, isDurable = false): void {
  replaceFile(join(folder, RECORD_FILE), [Buffer.from(`${recordText(record)}\n`)], isDurable);
}

const isNames = (names: unknown, pattern: RegExp): boolean =>
  Array.isArray(names) && names.every((name) => typeof name === "string" && pattern.test(name));

/** Names in a record become paths, so they must stay inside the folder. */
export function isRecord(value: unknown): value is RunRecord {
  if (!isTable(value) || value.format !== FORMAT || !isTable(value.problem) || !isTable(value.invariants)) return false;
  return (
    [value.fields, value.lastFields ?? []].every((names) => isNames(names, /^[\p{L}\p{N}_]+$/u)) &&
    isNames(value.files, /^[\p{L}\p{N}_]+\.(npy|csv|json|bin|png|svg)$/u)
  );
}

export function laterFormat(path: string, format: number, known = FORMAT): ProblemError {
  const cause = `it is from a later version of Dispersive: it has format ${format}, and this version reads format ${known}.`;
  return new ProblemError(path, `${cause} Update Dispersive.`);
}

/** The folder's record, or undefined if run.json is missing, damaged or someone else's. */
export function findRecord(folder: string): RunRecord | undefined {
  const path = join(folder, RECORD_FILE);
  let content: unknown;
  try {
    content = JSON.parse(withRetries(() => readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
  if (isTable(content) && "versions" in content && Number(content.format) > FORMAT) {
    throw laterFormat(path, Number(content.format));
  }
  return isRecord(content) ? content : undefined;
}

export const timeReached = ({ time, problem }: RunRecord): string =>
  valueText(timeOf(problem), figureWithin(time, problem.time.end - problem.time.start, 6));
