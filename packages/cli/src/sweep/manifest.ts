/** sweep.json: the problem, and the values and folder of each member. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { isTable, type Table } from "@dispersive/kernel/internal";
import { isTaken } from "../folder/ownership.ts";
import { laterFormat } from "../folder/record.ts";
import { withKey } from "../problem/overrides.ts";
import { readJson, writeJson } from "./json-file.ts";
import { dotted, valueText } from "./lists.ts";

export const SWEEP_FORMAT = 1;
export const MANIFEST_FILE = "sweep.json";

export interface Member {
  /** The name of its run folder. */
  readonly folder: string;
  /** One for each key of the sweep. */
  readonly values: readonly unknown[];
  /** By field: the sweep's own copy of initial data that came from a file. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** Why no such copy could be made. */
  readonly refusal?: string;
}

export interface Manifest {
  readonly format: number;
  /** The name of the problem file or example. */
  readonly name: string;
  /** As it was written, with `--set` applied. */
  readonly problem: Table;
  readonly keys: readonly string[];
  readonly members: readonly Member[];
  /** A sweep without this was stored when `time.tolerance` was per unit of time, and all its members keep that rate. */
  readonly isToleranceForRun?: boolean;
  /** A sweep without this was stored when every noise was held over a step. All its members do so, to be one ensemble. */
  readonly hasExactNoise?: boolean;
}

export interface Sweep extends Manifest {
  readonly path: string;
}

const LONGEST_NAME = 100;
const DIGEST_LENGTH = 12;

export function digest(...parts: readonly (string | Uint8Array)[]): string {
  const hash = parts.reduce((sum, part) => sum.update(part), createHash("sha256"));
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

/** Text cut down to what any file system and shell takes as it is. */
export const slug = (text: string): string => text.replace(/[^\w.=+-]+/g, "-").replace(/^\W+|\W+$/g, "");

/** The same for the same values, whatever else the lists hold. Distinct even where the file system ignores case. */
export function memberName(keys: readonly string[], values: readonly unknown[]): string {
  const texts = values.map(valueText);
  const name = slug(keys.map((key, j) => `${dotted(key)}=${texts[j]}`).join("_"));
  if (name.length <= LONGEST_NAME && texts.every((text) => /^[a-z\d.+-]*[a-z\d]$/.test(text))) return name;
  return `${name.slice(0, LONGEST_NAME - DIGEST_LENGTH - 1)}_${digest(JSON.stringify(texts))}`;
}

function withHeldNoise(problem: Table): Table {
  const { parameters } = problem;
  if (!isTable(parameters) || !isTable(parameters.noise)) return problem;
  const held = Object.entries(parameters.noise).map(([name, own]) => [
    name,
    isTable(own) ? { held: true, ...own } : own,
  ]);
  return { ...problem, parameters: { ...parameters, noise: Object.fromEntries(held) } };
}

/** A member's problem. */
export function withValues(
  { problem, keys, isToleranceForRun, hasExactNoise }: Omit<Manifest, "format" | "name" | "members">,
  values: readonly unknown[],
): Table {
  const given = keys.reduce((changed, key, j) => withKey(changed, key, values[j]), problem);
  const own = hasExactNoise ? given : withHeldNoise(given);
  if (isToleranceForRun || !isTable(own.time) || own.time.tolerance === undefined) return own;
  return { ...own, time: { toleranceSpan: 1, ...own.time } };
}

/** Names in a manifest become paths and words of a script, so they must be plain. */
function isMember(value: unknown, keys: number): boolean {
  if (!isTable(value) || !Array.isArray(value.values) || value.values.length !== keys) return false;
  const isCopy = (path: unknown): boolean => /^inputs\/\w[\w.=+-]*$/.test(String(path));
  const { folder, inputs = {} } = value;
  return (
    typeof folder === "string" && /^\w[\w.=+-]*$/.test(folder) && isTable(inputs) && Object.values(inputs).every(isCopy)
  );
}

function isManifest(value: unknown): value is Manifest {
  if (!isTable(value) || value.format !== SWEEP_FORMAT || !isTable(value.problem)) return false;
  const { name, keys, members } = value;
  if (typeof name !== "string" || !Array.isArray(keys) || keys.some((key) => typeof key !== "string")) return false;
  return Array.isArray(members) && members.length > 0 && members.every((member) => isMember(member, keys.length));
}

/** The sweep in a folder, if there is one. */
export function findSweep(path: string): Sweep | undefined {
  if (!isTaken(path, MANIFEST_FILE)) return undefined;
  const file = join(path, MANIFEST_FILE);
  const content = readJson(file);
  if (isManifest(content)) return { ...content, path };
  if (isTable(content) && Number(content.format) > SWEEP_FORMAT) {
    throw laterFormat(file, Number(content.format), SWEEP_FORMAT);
  }
  throw new ProblemError(file, "it is damaged, or no sweep wrote it. Restore a copy of it, or choose another --out.");
}

export function writeManifest({ path, ...manifest }: Sweep): void {
  writeJson(join(path, MANIFEST_FILE), manifest);
}
