/** The mean of each observable over a sweep's seeds, and its standard error, in time. */
import { join } from "node:path";
import { isTable } from "@dispersive/kernel/internal";
import { observableNames } from "@dispersive/shared";
import { readSamples } from "../folder/sample-file.ts";
import { dotted, valueText } from "./lists.ts";
import type { Sweep } from "./manifest.ts";
import type { State } from "./state.ts";

export const ENSEMBLE_FILE = "ensemble.csv";

/** The names that the seeds of a problem read. */
function namesInSeeds(value: unknown): string[] {
  if (!isTable(value)) return [];
  const own = typeof value.seed === "string" ? value.seed.split(/[^\p{L}\p{N}_]+/u) : [];
  return [...own, ...Object.values(value).flatMap(namesInSeeds)];
}

/** For each key, whether it is a seed, or a constant that a seed reads. */
export function seedKeys({ keys, problem }: Sweep): boolean[] {
  const constants = namesInSeeds(problem).map((name) => `constants.${name}`);
  return keys.map(dotted).map((key) => key.endsWith(".seed") || constants.includes(key));
}

/** The name of the file, if this sweep will write one. */
export function ensembleFiles(sweep: Sweep): string[] {
  const { output } = sweep.problem;
  const isObserved =
    (isTable(output) && "observables" in output) || sweep.keys.some((key) => /^output\.observables/.test(key));
  return isObserved && seedKeys(sweep).includes(true) ? [ENSEMBLE_FILE] : [];
}

/** Welford's sums at one time. */
interface Moments {
  count: number;
  readonly means: Float64Array;
  readonly squares: Float64Array;
}

function momentsOf(sweep: Sweep, group: readonly State[], names: readonly string[]): Map<number, Moments> {
  const byTime = new Map<number, Moments>();
  for (const { member, record } of group) {
    const samples = record && readSamples(join(sweep.path, member.folder), record);
    for (const [row, time] of samples?.t.entries() ?? []) {
      const zeros = (): Float64Array => new Float64Array(names.length);
      const moments = byTime.get(time) ?? { count: 0, means: zeros(), squares: zeros() };
      byTime.set(time, moments);
      moments.count++;
      for (const [j, name] of names.entries()) {
        const value = samples?.[name]?.[row] ?? NaN;
        const gap = value - moments.means[j];
        moments.means[j] += gap / moments.count;
        moments.squares[j] += gap * (value - moments.means[j]);
      }
    }
  }
  return byTime;
}

/**
 * A header, then a row for each time and each choice of the other keys, over the complete members. Undefined unless the
 * sweep is over seeds and has observables.
 */
export function ensembleRows(sweep: Sweep, states: readonly State[]): unknown[][] | undefined {
  const isSeed = seedKeys(sweep);
  const others = <Item>(items: readonly Item[]): Item[] => items.filter((_, j) => !isSeed[j]);
  const complete = states.filter(({ status }) => status === "complete");
  const names = [...new Set(complete.flatMap(({ record }) => (record ? observableNames(record.problem) : [])))];
  if (!isSeed.includes(true) || names.length === 0) return undefined;

  const groups = new Map<string, State[]>();
  for (const state of complete) {
    const choice = JSON.stringify(others(state.member.values).map(valueText));
    if (!groups.get(choice)?.push(state)) groups.set(choice, [state]);
  }
  const rows = [...groups.values()].flatMap((group) =>
    [...momentsOf(sweep, group, names)]
      .sort(([a], [b]) => a - b)
      .map(([time, { count, means, squares }]) => [
        ...others(group[0].member.values),
        ...[time, count],
        ...names.flatMap((_, j) => [means[j], Math.sqrt(squares[j] / (count - 1) / count)]),
      ]),
  );
  const measured = names.flatMap((name) => [`${name}_mean`, `${name}_stderr`]);
  return [[...others(sweep.keys), "t", "members", ...measured], ...rows];
}
