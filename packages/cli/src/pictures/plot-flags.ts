/** From the flags of `plot` to what it draws. */

import {
  binsOf,
  extendedAxes,
  focusOf,
  inSection,
  LEAST_FOR_MAP,
  type Limits,
  ofField,
  type Part,
  partOf,
  type Quantity,
  type Range,
  type Run,
  type Subject,
} from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import { bindDefinitions, evaluate, figureWithin, quote, reworded, suggest } from "@dispersive/kernel/internal";
import { plainSigns } from "../files/characters.ts";
import type { RunFolder } from "../folder/reader.ts";

export interface PlotOptions {
  readonly field?: string;
  readonly as?: Part | "spectrum" | "spectrum-time";
  readonly snapshot?: string;
  readonly slice?: string;
  readonly log?: boolean;
  readonly range?: readonly string[];
  /** Names with commas between them, or true for all. */
  readonly observables?: string | true;
  readonly to?: string;
  readonly force?: boolean;
}

const spanText = ([from, to]: Range): string =>
  `from ${figureWithin(from, to - from, 6)} to ${figureWithin(to, to - from, 6)}`;

/** A real number, or a formula of the run's constants. Anything else is NaN. */
function numberIn(run: Run, text: string): number {
  try {
    const { re, im } = evaluate(text, bindDefinitions(run.record.problem));
    return im === 0 && Number.isFinite(re) ? re : NaN;
  } catch {
    return NaN;
  }
}

/** The axis that a slice such as `y=0.5` cuts, and the index of the nearest plane of the grid. */
function planeOf(run: RunFolder, slice: string): [axis: number, index: number] {
  if (extendedAxes(run).length < 3) throw new ProblemError("--slice", "this run is not in 3D. Remove the flag.");
  const names = run.grid.axes.map((axis) => reworded(run.record.problem, axis.name));
  const [, name, text = ""] = /^([\p{L}\d]+) ?=(.*)$/u.exec(plainSigns(slice)) ?? [];
  const axis = names.indexOf(name);
  const value = /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : numberIn(run, text);
  if (axis < 0 || !Number.isFinite(value))
    throw new ProblemError("--slice", `got ${quote(slice)}. Give a plane such as ${names[2]}=0.5.`);
  const { from, to, spacing, points } = run.grid.axes[axis];
  if (value >= from && value <= to) return [axis, Math.round((value - from) / spacing) % points];
  throw new ProblemError("--slice", `got ${quote(slice)}. Give ${name} ${spanText([from, to])}.`);
}

/** The axes that the picture will have, and how far each reaches. */
function extentsOf({ run, quantity, view, normal }: Subject, when: When): Record<string, Range> {
  const extended = extendedAxes(run);
  const drawn = view === "values" && extended.length === 3 ? extended.toSpliced(normal ?? 2, 1) : extended.slice(0, 2);
  const extents: Record<string, Range> = {};
  if (view === "spectrum-time" || (view === "spectrum" && extended.length === 1)) {
    const { first, gap, count } = binsOf(run, [quantity]);
    extents.k = [first, first + (count - 1) * gap];
  } else {
    for (const axis of drawn) {
      const { name, length } = run.grid.axes[axis];
      const { largestWavenumber: most, isPeriodic } = (run.computed ?? run).grid.axes[axis];
      const origins = [0, run.count - 1].map((snapshot) => run.origin(snapshot)[axis]);
      if (view === "values") extents[name] = [Math.min(...origins), Math.max(...origins) + length];
      else extents[`k${name}`] = [isPeriodic ? -most : 0, most];
    }
  }
  const isMap = view === "values" && extended.length === 1 && run.count >= LEAST_FOR_MAP;
  const hasTime = when === "film" || (when === "whole" && (isMap || view === "spectrum-time" || extended.length === 0));
  return { ...extents, ...(hasTime && { t: [run.time(0), run.time(run.count - 1)] }), colour: [-Infinity, Infinity] };
}

function limitsOf(subject: Subject, ranges: readonly string[], when: When): Limits {
  const extents = extentsOf(subject, when);
  // The flag calls the axes as the picture does.
  const keys = new Map(Object.keys(extents).map((key) => [reworded(subject.run.record.problem, key), key]));
  const entries = ranges.map((given) => {
    const refusal = (remedy: string): ProblemError => new ProblemError("--range", `got ${quote(given)}. ${remedy}`);
    const [, word, ...ends] = /^\s*([\p{L}\d_]+)\s*=([^:]*):([^:]*)$/u.exec(plainSigns(given)) ?? [];
    if (!word) throw refusal("Give a name and two ends, such as x=-5:5 or colour=0:2. An end may be left out.");
    const name = word === "color" || word === "value" ? "colour" : keys.get(word);
    if (!name) throw refusal(`This picture has no axis ${word}. ${suggest(word, [...keys.keys()])}`);
    const [low, high] = ends.map((text, j) =>
      text.trim() === "" ? (j - 0.5) * Infinity : numberIn(subject.run, text),
    );
    if (!(low < high)) throw refusal("Give two real numbers, the lower first.");
    if (high <= extents[name][0] || low >= extents[name][1])
      throw refusal(`Here ${word} runs ${spanText(extents[name])}.`);
    const isLog = name === "colour" && (subject.isLog || subject.view !== "values");
    if (isLog && [low, high].some((end) => end <= 0 && end > -Infinity)) {
      throw refusal("On a logarithmic scale the ends must be positive.");
    }
    return [name, [low, high]];
  });
  return Object.fromEntries(entries);
}

function quantityOf(run: RunFolder, { field = run.record.fields[0], as, log }: PlotOptions): Quantity {
  const isReal = run.dtype(field) === "float64";
  if (as === "imaginary" && isReal) {
    throw new ProblemError("--as", `${field} is real, and has no imaginary part. Use --as real.`);
  }
  if (as === "spectrum" || as === "spectrum-time") return ofField(run, field);
  if (log && as !== undefined && as !== "modulus" && as !== "density") {
    throw new ProblemError("--log", "only what is never negative has a logarithm. Use --as modulus or --as density.");
  }
  if (log) return partOf(run, field, as ?? "modulus");
  return as === undefined || (as === "real" && isReal) ? ofField(run, field) : partOf(run, field, as);
}

/** Which of the snapshots a picture shows. */
export type When = "one" | "whole" | "film";

export function subjectOf(folder: RunFolder, options: PlotOptions, when: When): Subject {
  const run = inSection(folder);
  const { as, slice, log, range = [] } = options;
  const view = as === "spectrum" || as === "spectrum-time" ? as : "values";
  const quantity = quantityOf(run, options);
  if (view !== "values" && slice !== undefined) {
    throw new ProblemError("--slice", "a spectrum is not sliced. Remove the flag.");
  }
  if (view === "spectrum-time" && (when !== "whole" || run.count < 2)) {
    throw new ProblemError("--as", "spectrum-time is one picture of two snapshots or more. Use --as spectrum.");
  }
  const isSliced = view === "values" && extendedAxes(run).length === 3;
  const middle = isSliced ? focusOf(run, partOf(run, quantity.symbol, "modulus")) : [];
  const [normal, index] = slice === undefined ? [2] : planeOf(run, slice);
  const focus = index === undefined ? middle : middle.with(normal, index);
  const subject = { run, quantity, view, normal, focus, isLog: log } as const;
  return { ...subject, limits: limitsOf(subject, range, when) };
}
