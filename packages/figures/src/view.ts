/** From a view, as the flags of `plot` and the key `output.plot` give it, to what is drawn. */

import { ProblemError } from "@dispersive/kernel";
import {
  bindDefinitions,
  evaluate,
  figureWithin,
  type PlotView,
  quote,
  reworded,
  suggest,
} from "@dispersive/kernel/internal";
import { bisectLeft } from "d3-array";
import { abscissaOf } from "./abscissa.ts";
import type { Subject } from "./field-plot.ts";
import { splitAtCommas, withFormulas } from "./formulas.ts";
import { focusOf } from "./frames.ts";
import { columnOf, ofField, partOf, type Quantity } from "./quantities.ts";
import type { Run } from "./run.ts";
import { extendedAxes, type Limits } from "./sampling.ts";
import { inSection } from "./section.ts";
import type { Layout } from "./sheet.ts";
import { LEAST_FOR_MAP } from "./space-time.ts";
import { binsOf } from "./spectra.ts";
import type { Range } from "./ticks.ts";

/** More maps than this would be too small to read. */
const MOST_MAPS = 12;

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
function planeOf(run: Run, slice: string): [axis: number, index: number] {
  if (extendedAxes(run).length < 3) throw new ProblemError("--slice", "this run is not in 3D. Remove the flag.");
  const names = run.grid.axes.map((axis) => reworded(run.record.problem, axis.name));
  const [, name, text = ""] = /^([\p{L}\d]+) ?=(.*)$/u.exec(slice) ?? [];
  const axis = names.indexOf(name);
  const value = /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : numberIn(run, text);
  if (axis < 0 || !Number.isFinite(value))
    throw new ProblemError("--slice", `got ${quote(slice)}. Give a plane such as ${names[2]}=0.5.`);
  const { from, to, spacing, points } = run.grid.axes[axis];
  if (value >= from && value <= to) return [axis, Math.round((value - from) / spacing) % points];
  throw new ProblemError("--slice", `got ${quote(slice)}. Give ${name} ${spanText([from, to])}.`);
}

/** The axes that the picture will have, and how far each reaches. */
function extentsOf({ run, quantity, view, normal }: Subject, when: When, hasAbscissa: boolean): Record<string, Range> {
  const extended = extendedAxes(run);
  const drawn = view === "values" && extended.length === 3 ? extended.toSpliced(normal ?? 2, 1) : extended.slice(0, 2);
  const extents: Record<string, Range> = {};
  if (hasAbscissa) extents.against = [-Infinity, Infinity];
  else if (view === "spectrum-time" || (view !== "values" && extended.length === 1)) {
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

function limitsOf(subject: Subject, { range: ranges = [], against }: PlotView, when: When): Limits {
  const extents = extentsOf(subject, when, against !== undefined);
  // The flag calls the axes as the picture does.
  const keys = new Map(Object.keys(extents).map((key) => [reworded(subject.run.record.problem, key), key]));
  const entries = ranges.map((given) => {
    const refusal = (remedy: string): ProblemError => new ProblemError("--range", `got ${quote(given)}. ${remedy}`);
    const [, word, ...ends] = /^\s*([\p{L}\d_]+)\s*=([^:]*):([^:]*)$/u.exec(given) ?? [];
    if (!word) throw refusal("Give a name and two ends, such as x=-5:5 or colour=0:2. An end may be left out.");
    const name = word === "color" || word === "value" ? "colour" : keys.get(word);
    if (!name) throw refusal(`This picture has no axis ${word}. ${suggest(word, [...keys.keys()])}`);
    const [low, high] = ends.map((text, j) =>
      text.trim() === "" ? (j - 0.5) * Infinity : numberIn(subject.run, text),
    );
    if (!(low < high)) throw refusal("Give two real numbers, the lower first.");
    if (high <= extents[name][0] || low >= extents[name][1])
      throw refusal(`Here ${word} runs ${spanText(extents[name])}.`);
    const isLog = name === "colour" && !subject.inDecibels && (subject.isLog || subject.view !== "values");
    if (isLog && [low, high].some((end) => end <= 0 && end > -Infinity)) {
      throw refusal("On a logarithmic scale the ends must be positive.");
    }
    return [name, [low, high]];
  });
  return Object.fromEntries(entries);
}

function quantityOf(run: Run, field: string, { as, log, column }: PlotView): Quantity {
  const isReal = run.stretch(field, run.count - 1, 0, 1).dtype === "float64";
  if (as === "imaginary" && isReal) {
    throw new ProblemError("--as", `${field} is real, and has no imaginary part. Use --as real.`);
  }
  if (as === "spectrum" || as === "spectrum-time" || as === "comb") return ofField(run, field);
  if (log && as !== undefined && as !== "modulus" && as !== "density") {
    throw new ProblemError("--log", "only what is never negative has a logarithm. Use --as modulus or --as density.");
  }
  if (column !== undefined && as === undefined && !isReal) return partOf(run, field, "density");
  if (log) return partOf(run, field, as ?? "modulus");
  return as === undefined || (as === "real" && isReal) ? ofField(run, field) : partOf(run, field, as);
}

function columnAxis(run: Run, { column = "", slice, as }: PlotView): number {
  const names = run.grid.axes.map((axis) => reworded(run.record.problem, axis.name));
  const refusal = (detail: string): ProblemError => new ProblemError("--column", detail);
  if (extendedAxes(run).length < 3) throw refusal("this run is not in 3D. Remove the flag.");
  if (!names.includes(column)) throw refusal(`got ${quote(column)}. ${suggest(column, names)}`);
  if (slice !== undefined) throw refusal("a column goes through every slice. Keep one of the two.");
  if (as === "phase" || as?.startsWith("spectrum")) throw refusal(`the ${as} is not integrated. Use --as density.`);
  return names.indexOf(column);
}

/** The nearest snapshot to each time. A time that a stopped run did not reach gets its last one. */
function snapshotsAt(run: Run, times: NonNullable<PlotView["times"]>): number[] {
  const { start, end } = run.record.problem.time;
  const all = Array.from({ length: run.count }, (_, snapshot) => run.time(snapshot));
  if (times.length === 0) throw new ProblemError("--times", "the list is empty. Give a time.");
  const nearest = times.map((given) => {
    const time = typeof given === "number" ? given : numberIn(run, given);
    if (!(time >= start && time <= end))
      throw new ProblemError("--times", `got ${quote(given)}. Give times ${spanText([start, end])}.`);
    const after = bisectLeft(all, time, 0, run.count - 1);
    return after > 0 && time - all[after - 1] <= all[after] - time ? after - 1 : after;
  });
  return [...new Set(nearest)];
}

/** Whether a picture shows chosen snapshots, the run as a whole, or one snapshot after another. */
export type When = "one" | "whole" | "film";

function checkView({ run, view, others = [], snapshots = [0] }: Subject, flags: PlotView, when: When): void {
  const dimension = extendedAxes(run).length;
  const refuse = (flag: string, isWrong: unknown, detail: string): void => {
    if (isWrong) throw new ProblemError(`--${flag}`, detail);
  };
  const [isSpectrum, isLine] = [view !== "values", dimension === 1];
  refuse("as", dimension === 0 && isSpectrum, "a grid of one point has no spectrum. Choose another view.");
  refuse("slice", isSpectrum && flags.slice !== undefined, "a spectrum is not sliced. Remove the flag.");
  refuse(
    "as",
    view === "spectrum-time" && (when !== "whole" || run.count < 2),
    "spectrum-time is one picture of two snapshots or more. Use --as spectrum.",
  );
  refuse("as", view === "comb" && !isLine, "a comb is a spectrum in 1D. Use --as spectrum.");
  refuse("field", isSpectrum && others.length > 0, "a spectrum is relative to its own peak. Give one field.");
  refuse("decibels", flags.decibels && !isSpectrum, "it is for a spectrum. Add --as spectrum, or use --log.");
  refuse("against", flags.against !== undefined && !(isSpectrum && isLine), "it is for a spectrum in 1D. Remove it.");
  refuse("colours", flags.colours && flags.as === "phase", "a phase has its own cyclic map. Remove the flag.");
  refuse(
    "times",
    dimension > 1 && (others.length + 1) * snapshots.length > MOST_MAPS,
    `a figure holds ${MOST_MAPS} maps at most. Give fewer, or write a .gif.`,
  );
}

/** @param snapshots In place of the view's times. */
export function subjectOf(computed: Run, flags: PlotView & Layout, when: When, snapshots?: readonly number[]): Subject {
  const { as, slice, column, log, against, times } = flags;
  const names = flags.field === undefined ? computed.record.fields.slice(0, 1) : splitAtCommas(flags.field);
  const run = inSection(withFormulas(computed, names));
  const view = as === "spectrum" || as === "spectrum-time" || as === "comb" ? as : "values";
  const along = column === undefined ? undefined : columnAxis(run, flags);
  const [quantity, ...others] = names
    .map((name) => quantityOf(run, name, flags))
    .map((one) => (along === undefined ? one : columnOf(run, one, along, column as string)));
  const isSliced = view === "values" && extendedAxes(run).length === 3;
  const middle = isSliced ? focusOf(run, partOf(run, quantity.symbol, "modulus")) : [];
  const [normal, index] = slice === undefined || view !== "values" ? [along ?? 2] : planeOf(run, slice);
  const subject: Subject = {
    ...{ run, quantity, others, view, normal, isLog: log, look: flags },
    focus: index === undefined ? middle : middle.with(normal, index),
    inDecibels: flags.decibels || view === "comb",
    snapshots: snapshots ?? (times && snapshotsAt(run, times)),
  };
  checkView(subject, flags, when);
  const limits = limitsOf(subject, flags, when);
  if (against === undefined) return { ...subject, limits };
  const abscissa = abscissaOf(run, quantity, against, limits.against);
  return { ...subject, abscissa, limits: { ...limits, k: abscissa.k } };
}

/** The problem's own view, unless it gives only a title. */
export function preferredView({ record }: Pick<Run, "record">): PlotView | undefined {
  const { title, ...view } = record.problem.output.plot ?? {};
  return Object.keys(view).length > 0 ? view : undefined;
}
