/** A sweep's results against one of its keys, or its observables against time, with a curve for each other choice. */
import { basename, join, resolve } from "node:path";
import {
  type Chart,
  colourAmong,
  type Series,
  sheet,
  splitAtCommas,
  thinned,
  timeAxisLabel,
  titleOf,
} from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import { evaluate, quote, suggest } from "@dispersive/kernel/internal";
import { observableNames } from "@dispersive/shared";
import { RunFolder } from "../folder/reader.ts";
import type { RunRecord } from "../folder/record.ts";
import { readSamples } from "../folder/sample-file.ts";
import { formatOf } from "../output/output-file.ts";
import { type PlotOptions, viewOf, zoomOf } from "../pictures/plot-flags.ts";
import { checkPictureTarget, saveStill } from "../pictures/save-picture.ts";
import { seedKeys } from "./ensemble.ts";
import { valueText } from "./lists.ts";
import type { Member, Sweep } from "./manifest.ts";
import { stateOf } from "./state.ts";

interface Finished {
  readonly member: Member;
  readonly record: RunRecord;
}

const FLAGS = ["field", "observables", "log", "title", "xlabel", "ylabel", "size", "dpi", "bare", "to", "force"];
/** Of more curves, only some are named. Their colours then run in order. */
const MOST_NAMED = 8;
const MOST_CHARTS = 12;

/** A member's value as a real number, or NaN. */
function numberOf(value: unknown): number {
  if (typeof value !== "string") return typeof value === "number" ? value : NaN;
  try {
    const { re, im } = evaluate(value);
    return im === 0 ? re : NaN;
  } catch {
    return NaN;
  }
}

/** The members that agree in all keys but one, under the name of those values. */
function groupsOf({ keys }: Sweep, members: readonly Finished[], along?: number): Map<string, Finished[]> {
  const groups = new Map<string, Finished[]>();
  for (const one of members) {
    const words = keys.map((key, j) => `${key.replace(/^constants\./, "")} = ${valueText(one.member.values[j])}`);
    const name = words.filter((_, j) => j !== along).join(", ");
    if (!groups.get(name)?.push(one)) groups.set(name, [one]);
  }
  return groups;
}

function curvesOf(groups: Map<string, Finished[]>, curve: (group: Finished[]) => Pick<Series, "x" | "y">): Series[] {
  const stride = Math.ceil(groups.size / MOST_NAMED);
  return [...groups].map(([name, group], j) => ({
    name: j % stride === 0 ? name : "",
    colour: colourAmong(j, groups.size),
    isDashed: false,
    ...curve(group),
  }));
}

function againstKey(sweep: Sweep, members: readonly Finished[]): (name: string) => Pick<Chart, "x" | "series"> {
  const valuesOf = (key: number): number[] => [...new Set(members.map(({ member }) => numberOf(member.values[key])))];
  const numeric = [...sweep.keys.keys()].filter(
    (key) => valuesOf(key).length > 1 && valuesOf(key).every(Number.isFinite),
  );
  const along = numeric.find((key) => !seedKeys(sweep)[key]) ?? numeric[0];
  if (along === undefined) {
    const cause = "no key has numbers that differ among the complete members.";
    throw new ProblemError(sweep.path, `${cause} Add --observables to draw each member against time.`);
  }
  const placeOf = ({ member }: Finished): number => numberOf(member.values[along]);
  const places = valuesOf(along).sort((a, b) => a - b);
  const unevenness = (values: number[]): number => {
    const gaps = values.slice(1).map((value, j) => value - values[j]);
    return Math.max(...gaps) / Math.min(...gaps);
  };
  const log = places[0] > 0 && unevenness(places.map(Math.log)) < unevenness(places);
  return (name) => ({
    x: { label: sweep.keys[along].replace(/^constants\./, ""), log },
    series: curvesOf(groupsOf(sweep, members, along), (group) => {
      const sorted = group.toSorted((a, b) => placeOf(a) - placeOf(b));
      const y = sorted.map(({ record }) => (record.observables?.[name] ?? record.invariants[name])?.final ?? NaN);
      return { x: sorted.map(placeOf), y };
    }),
  });
}

function againstTime(sweep: Sweep, members: readonly Finished[]): (name: string) => Pick<Chart, "x" | "series"> {
  return (name) => ({
    x: { label: timeAxisLabel(members[0]) },
    series: curvesOf(groupsOf(sweep, members), ([{ member, record }]) => {
      const samples = readSamples(join(sweep.path, member.folder), record);
      return samples?.[name] ? thinned(samples[name], (j) => samples.t[j]) : { x: [], y: [] };
    }),
  });
}

function namesOf(members: readonly Finished[], { field, observables }: PlotOptions): string[] {
  const observed = [...new Set(members.flatMap(({ record }) => observableNames(record.problem)))];
  const invariants = observables ? [] : members.flatMap(({ record }) => Object.keys(record.invariants));
  const all = [...new Set([...observed, ...invariants])];
  const [flag, list] = observables ? ["--observables", observables === true ? field : observables] : ["--field", field];
  if (all.length === 0)
    throw new ProblemError(flag, "this sweep measured nothing. Add output.observables, and run it again.");
  const names = list === undefined ? (observed.length > 0 ? observed : all).slice(0, MOST_CHARTS) : splitAtCommas(list);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined) return names;
  throw new ProblemError(flag, `this sweep measured nothing called ${quote(unknown)}. ${suggest(unknown, all)}`);
}

/** Draws the complete members, and gives the name of the file. */
export async function saveSweepPlot(
  sweep: Sweep,
  options: PlotOptions,
  warn?: (message: string) => void,
): Promise<string> {
  const other = Object.keys(options).find((flag) => !FLAGS.includes(flag));
  if (other) throw new ProblemError(`--${other}`, "it is for one run. Remove it, or give the folder of a member.");
  const {
    observables,
    log,
    force,
    to = `${basename(resolve(sweep.path))}${observables ? "-observables" : ""}.png`,
  } = options;
  const format = formatOf(to, ["png", "svg"]);
  const members = sweep.members
    .map((member) => stateOf(sweep, member))
    .flatMap(({ member, status, record }) => (status === "complete" && record ? [{ member, record }] : []));
  if (members.length === 0) throw new ProblemError(sweep.path, "no member is complete. Finish the sweep first.");
  const names = namesOf(members, options);
  const chartOf = (observables ? againstTime : againstKey)(sweep, members);
  const charts = names.map(
    (name): Chart => ({ title: observables ? name : `${name} at the end`, y: { label: name, log }, ...chartOf(name) }),
  );
  const missing = sweep.members.length - members.length;
  const alert = missing > 0 ? `${missing} of ${sweep.members.length} members are not complete` : undefined;
  if (alert) warn?.(`${alert}, and are left out.`);
  const heading = { title: titleOf(sweep.name, members[0].record.problem), lines: [], alert };
  const figure = sheet(heading, charts, viewOf(options));
  checkPictureTarget(to, format, new RunFolder(join(sweep.path, members[0].member.folder)), force);
  await saveStill(to, format, figure, zoomOf(options, figure));
  return to;
}
