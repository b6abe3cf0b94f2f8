/** Which plots show a run, and what is in each. */

import { contourNotes, type Range, type Raster, rangeOf, roundUp, typeset } from "@dispersive/figures";
import { figureWithin } from "@dispersive/kernel/internal";
import { overBoth, valueText, withUnit } from "@dispersive/shared";
import type { Curve, Sample, View } from "../worker/protocol.ts";
import { Bitmap, type Colouring } from "./bitmap.ts";
import type { PlotAxis } from "./frame.ts";
import type { Line, LinePlot } from "./lines.ts";
import { BAR_ROOM, type MapPlot } from "./map.ts";
import { COMPARABLE, peakOf, SeenRanges } from "./ranges.ts";

export interface Panel {
  /** Its place in the layout. */
  readonly area: string;
  readonly title: string;
  readonly plot: LinePlot | MapPlot;
  readonly notes?: readonly string[];
  /** How many of its axes are those of the present wave, on which the user can add a bump. */
  readonly reach?: 1 | 2;
}

/** These stay apart for colour-blind readers, on light and dark ground. */
export const SCHEME_COLOURS = ["#2b8cd6", "#e8710a"];
const OTHER_COLOURS = ["#12a382", "#c765a8", "#c99a06", "#7f7fe0", "#8a919c"];
/** Relative sizes below this are rounding, and are drawn on it. */
const FLOOR = 1e-16;
/** The tracks are the first scheme, the second, and then their difference. */
const DIFFERENCE = 2;

const rowOf = (sample: Sample | undefined, track: number): Raster | undefined =>
  (track === DIFFERENCE ? sample?.difference : sample?.simulations[track])?.row;

function coordinate({ axes, labels }: View, axis: number, index: number): string {
  const { from, spacing } = axes[axis];
  return valueText(labels.axes[axis], typeset(Number((from / spacing + index).toFixed(6)) * spacing, 4));
}

/** From the edge of the first cell to that of the last. */
export function spaceAxis({ axes, labels, isShifted }: View, index: number): PlotAxis {
  const { from, points, spacing } = axes[index];
  const name = withUnit(labels.axes[index]);
  const label = isShifted && index === 0 ? `${name} − the window's shift` : name;
  return { label, range: [from - spacing / 2, from + (points - 0.5) * spacing] };
}

/** Whole decades that hold the values. */
function decades([low, high]: Range): Range {
  if (!(high >= low)) return [FLOOR, 1];
  const bottom = Math.min(290, Math.floor(Math.log10(low)));
  return [10 ** bottom, 10 ** Math.min(300, Math.max(bottom + 3, Math.ceil(Math.log10(high))))];
}

export class Scene {
  private readonly reach = new SeenRanges();
  private readonly bitmaps = [new Bitmap(), new Bitmap(), new Bitmap()];
  private seen = 0;
  private view!: View;
  private isDark = false;

  /** `samples` grows as the run goes. */
  constructor(private readonly samples: readonly Sample[]) {}

  panels(view: View, isDark: boolean): Panel[] {
    Object.assign(this, { view, isDark });
    for (const sample of this.samples.slice(this.seen)) {
      for (const track of this.bitmaps.keys())
        this.reach.widen(`${track} ${view.focus.quantity}`, rowOf(sample, track)?.values);
    }
    this.seen = this.samples.length;
    const isPair = view.simulations.length > 1;
    const peaks = this.peaks();
    const isStill = view.end === view.start;
    const hasMaps = view.axes.length > (isStill ? 1 : 0);
    const maps = hasMaps ? (isPair && !isStill ? [0, 1, DIFFERENCE] : [0]).map((track) => this.map(track, peaks)) : [];
    return [
      ...(view.axes.length > 1 ? [...maps, this.wave()] : [this.wave(), ...maps]),
      ...this.observables(),
      ...(view.axes.length > 0 ? [this.spectrum()] : []),
      ...(isStill ? [] : this.drifts()),
      ...(isPair && !isStill ? [this.distance()] : []),
    ];
  }

  /** A plot for each, since their units differ. */
  private observables(): Panel[] {
    const { simulations, start, end } = this.view;
    return Object.keys(simulations[0].observables).map((name) => {
      const lines = simulations.map(({ observables }, simulation) => ({
        ...observables[name],
        colour: SCHEME_COLOURS[simulation],
      }));
      const [low, high] = rangeOf(lines.flatMap(({ y }) => rangeOf(y)));
      const y = { label: "", range: [low - (high - low) / 20, high + (high - low) / 20] as const };
      const title = end === start ? `${name} = ${typeset(lines[0].y[0], 8)}` : name;
      return { area: "observable", title, plot: { x: this.timeAxis, y, lines, cursor: this.cursor } };
    });
  }

  /** The time in view, while that is not the latest. */
  private get cursor(): number | undefined {
    return this.view.time < this.view.reached ? this.view.time : undefined;
  }

  private get timeAxis(): PlotAxis {
    return { label: withUnit(this.view.labels.time), range: [this.view.start, this.view.end] };
  }

  private nameOf(track: number): string {
    const [first, second] = this.view.simulations.map(({ scheme }) => scheme);
    return first === second ? `${first} (${track + 1})` : [first, second][track];
  }

  private planeOf(track: number): Raster | undefined {
    return track === DIFFERENCE ? this.view.differencePlane : this.view.simulations[track]?.plane;
  }

  private history(pick: (sample: Sample) => number | undefined): Curve {
    const known = this.samples.filter((sample) => pick(sample) !== undefined);
    return { x: known.map(({ time }) => time), y: known.map((sample) => pick(sample) as number) };
  }

  /** The top of each track's colour bar. Two schemes share one unless their sizes are far apart. */
  private peaks(): number[] {
    const peaks = this.bitmaps.map((_, track) => {
      const name = `${track} ${this.view.focus.quantity}`;
      const plane = this.planeOf(track);
      return peakOf(plane ? this.reach.follow(name, plane.values) : this.reach.widen(name));
    });
    const [low, high] = rangeOf(peaks.slice(0, DIFFERENCE));
    return peaks.map((peak, track) => (track < DIFFERENCE && high <= COMPARABLE * low ? high : peak) || 1);
  }

  private map(track: number, peaks: readonly number[]): Panel {
    const { simulations, axes, focus, frames, start, end, time } = this.view;
    const { samples } = this;
    const simulation = simulations[track];
    const palette = simulation?.isAngle ? "angles" : simulation?.isSigned ? "signed" : "sizes";
    const colouring: Colouring = { peak: simulation?.isAngle ? Math.PI : peaks[track], palette, isDark: this.isDark };
    const lines = simulation ? this.view.scenery.contours : [];
    const notes = track === 0 ? contourNotes(lines) : [];
    const subject = !simulation
      ? "Size of the difference"
      : simulations.length > 1
        ? `${simulation.label} by ${this.nameOf(track)}`
        : simulation.label;
    const [area, x, bitmap] = [`map${track}`, spaceAxis(this.view, 0), this.bitmaps[track]];
    if (axes.length === 1) {
      const size = { columns: rowOf(samples[0], 0)?.columns ?? 1, rows: frames + 1, count: samples.length };
      bitmap.paint(samples, size, (row) => rowOf(samples[row], track), colouring);
      const half = (end - start) / frames / 2;
      const { from, length } = axes[0];
      const plot: MapPlot = {
        ...{ x, y: this.timeAxis, bitmap, colouring, cursor: this.cursor },
        edges: [x.range, [start - half, end + half]],
        contours: {
          lines,
          within: [
            [from, from + length],
            [start, end],
          ],
        },
        valueAt: (column, row) => rowOf(samples[row], track)?.values[column],
      };
      return {
        area,
        title:
          simulations.length > 1 ? subject : `${subject} ${overBoth(this.view.labels.axes[0], this.view.labels.time)}`,
        plot,
        notes,
      };
    }
    const plane = this.planeOf(track);
    const { columns = 1, rows = 1, values, opacity } = plane ?? {};
    const rowAt = (row: number): Pick<Raster, "values" | "opacity"> | undefined =>
      values && { values: values.subarray(row * columns), opacity: opacity?.subarray(row * columns) };
    bitmap.paint(plane, { columns, rows }, rowAt, colouring);
    const y = spaceAxis(this.view, 1);
    const edges = [x.range, y.range] as const;
    const valueAt: MapPlot["valueAt"] = (column, row) => values?.[row * columns + column];
    const when =
      simulations.length > 1
        ? ""
        : ` at ${valueText(this.view.labels.time, typeset(Number(figureWithin(time, end - start, 4)), 17))}`;
    const where = axes[2] ? `, on the slice ${coordinate(this.view, 2, focus.slice)}` : "";
    return {
      area,
      title: subject + when + where,
      plot: { x, y, bitmap, colouring, edges, contours: { lines, within: edges }, valueAt, isToScale: true },
      notes,
      reach: 2,
    };
  }

  private wave(): Panel {
    const { simulations, axes, focus } = this.view;
    const lines = simulations.map(({ curve }, simulation): Line => {
      const course = axes.length > 0 ? curve : this.history((sample) => rowOf(sample, simulation)?.values[0]);
      const name = simulations.length > 1 ? this.nameOf(simulation) : undefined;
      return {
        ...course,
        name,
        colour: SCHEME_COLOURS[simulation],
        style: simulations[0].isAngle ? "angle" : "filled",
      };
    });
    const ranges = lines.map(({ y }, simulation) => this.reach.widen(`curve ${simulation} ${focus.quantity}`, y));
    // A scheme that blows up leaves the plot, and does not flatten the other.
    const least = Math.min(...ranges.map(peakOf).filter(Boolean));
    const [low, high] = rangeOf(ranges.filter((range) => peakOf(range) <= COMPARABLE * least).flat());
    const gap = (high - low) / 25;
    const sizes: Range = [low < 0 && simulations[0].isSigned ? -roundUp(gap - low) : 0, roundUp(high + gap)];
    const range: Range = simulations[0].isAngle ? [-3.3, 3.3] : sizes;
    const cut = axes[1] ? ` along ${coordinate(this.view, 1, Math.floor(axes[1].points / 2))}` : "";
    const x = axes.length > 0 ? spaceAxis(this.view, 0) : this.timeAxis;
    const right = axes.length === 1 ? BAR_ROOM : undefined;
    // A cut's plot is too small for the ranges in the shades' names.
    const shades = this.view.scenery.shades.map((shade) =>
      axes[1] ? { ...shade, name: shade.name.split(/ at |:/)[0] } : shade,
    );
    const plot = {
      x,
      y: { label: "", range },
      lines,
      right,
      shades,
      cursor: axes.length > 0 ? undefined : this.cursor,
    };
    return { area: "wave", title: simulations[0].label + cut, plot, reach: axes.length > 0 ? 1 : undefined };
  }

  private spectrum(): Panel {
    const { simulations } = this.view;
    const spectra = simulations.flatMap(({ spectrum }) => spectrum ?? []);
    const lines: Line[] = [
      { ...spectra[0].first, name: "start", colour: OTHER_COLOURS[4], style: "faint" },
      ...spectra.map(({ now }, simulation) => ({
        ...now,
        name: simulations.length > 1 ? undefined : "now",
        colour: SCHEME_COLOURS[simulation],
      })),
    ];
    const depths = lines.map(({ y }) => Math.log10(Math.max(FLOOR, rangeOf(y)[0])));
    const [depth] = this.reach.widen(`spectrum ${this.view.focus.quantity}`, depths);
    const x = { label: spectra[0].label, range: rangeOf(lines.flatMap(({ x }) => rangeOf(x))) };
    const y = { label: "", range: decades([10 ** depth, 1]), isLog: true };
    return { area: "spectrum", title: "Spectrum, relative", plot: { x, y, lines } };
  }

  /** One plot for each set of lines, all on one scale. The start is left out, where every change is zero. */
  private changes(sets: readonly (readonly Line[])[]): LinePlot[] {
    const lift = ({ x, y, ...line }: Line): Line => ({
      ...line,
      x: x.slice(1),
      y: y.slice(1).map((size) => Math.max(FLOOR, size)),
    });
    const shown = sets.map((lines) => lines.map(lift));
    const range = decades(rangeOf(shown.flat().flatMap(({ y }) => rangeOf(y))));
    return shown.map((lines) => ({
      x: this.timeAxis,
      y: { label: "", range, isLog: true },
      lines,
      cursor: this.cursor,
    }));
  }

  private drifts(): Panel[] {
    const sets = (this.samples[0]?.simulations ?? []).map((first, simulation) =>
      Object.keys(first?.drift ?? {}).map((name, j) => ({
        ...this.history(({ simulations }) => simulations[simulation]?.drift[name]),
        name,
        colour: OTHER_COLOURS[j % OTHER_COLOURS.length],
      })),
    );
    const titleOf = (simulation: number): string =>
      sets.length > 1 ? `Drift of ${this.nameOf(simulation)}` : "Drift, relative";
    const notes = this.view.changes.length > 0 ? ["since each change"] : [];
    const panels = this.changes(sets).map((plot, simulation) => ({
      area: `drift${simulation}`,
      title: titleOf(simulation),
      plot,
      notes,
    }));
    return panels.filter(({ plot }) => plot.lines.length > 0);
  }

  private distance(): Panel {
    const curve = this.history(({ difference }) => difference?.norm);
    const isCurrent = this.samples.at(-1)?.difference !== undefined;
    const title = `Relative L² difference${isCurrent ? `: ${typeset(curve.y.at(-1) ?? 0, 2)}` : ""}`;
    return { area: "distance", title, plot: this.changes([[{ ...curve, colour: OTHER_COLOURS[3] }]])[0] };
  }
}
