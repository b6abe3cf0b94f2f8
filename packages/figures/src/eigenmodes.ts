/** A spectrum with its leading modes, and bands or growth against a parameter. */
import { type FieldData, Grid } from "@dispersive/kernel";
import type { RunSummary } from "@dispersive/shared";
import type { Heading } from "./compose.ts";
import { focusOf, frameOf } from "./frames.ts";
import type { HeatMap } from "./heat-map.ts";
import { titleOf } from "./labels.ts";
import type { Chart, Series } from "./line-chart.ts";
import { profileChart } from "./profiles.ts";
import { kindOf, partOf, quantitiesOf } from "./quantities.ts";
import type { SavedFields } from "./run.ts";
import { extendedAxes } from "./sampling.ts";
import { slideWithFrames, slideWithSide } from "./slide.ts";
import { LINE_COLOURS, type Panel } from "./style.ts";
import { type Range, rangeOf, typeset } from "./ticks.ts";
import { heldStates } from "./wave.ts";

type Fields = Readonly<Record<string, FieldData>>;

interface Value {
  readonly re: number;
  readonly im: number;
  readonly mark?: "grid" | "box" | "symmetry";
}

interface Judged {
  readonly verdict: string;
  readonly growth: number;
  /** The problem's own rate. */
  readonly scale: number;
  readonly eigenvalues: readonly Value[];
}

export interface DrawnModes extends Judged {
  readonly problem: RunSummary["problem"];
  readonly about: string;
  readonly reason: string;
  readonly state?: Fields;
  readonly modes: readonly { readonly fields: Fields }[];
  readonly over?: {
    readonly name: string;
    readonly shown: number;
    readonly spectra: readonly (Judged & { readonly value: unknown })[];
  };
  readonly warnings: readonly string[];
}

const GREY = "#999999";
const KINDS = {
  grid: { name: "of the grid", colour: GREY, isOpen: true },
  box: { name: "of the box", colour: LINE_COLOURS[5], isOpen: true },
  plain: { name: "mode", colour: LINE_COLOURS[0], isOpen: false },
  symmetry: { name: "of a symmetry", colour: LINE_COLOURS[2], isOpen: true },
  growing: { name: "growing", colour: LINE_COLOURS[1], isOpen: false },
} as const;
/** Parts of λ below this share of the problem's rate are rounding. */
const NOTHING = 1e-6;
/** The chart reaches as far as this many of the eigenvalues that are listed first. */
const IN_VIEW = 40;

const cleaned = (part: number, { scale }: Judged): number => (Math.abs(part) > NOTHING * scale ? part : 0);
const kindOfValue = (value: Value, spectrum: Judged): keyof typeof KINDS =>
  cleaned(value.re, spectrum) > 0 && (value.mark ?? "box") === "box" ? "growing" : (value.mark ?? "plain");

/** Markers at the points, in one series for each kind of eigenvalue. */
function scatter(points: readonly { x: number; y: number; kind: keyof typeof KINDS }[]): Series[] {
  return Object.entries(KINDS).flatMap(([kind, { name, colour, isOpen }]): Series[] => {
    const own = points.filter((point) => point.kind === kind);
    const [x, y] = [own.map((point) => point.x), own.map((point) => point.y)];
    return own.length > 0 ? [{ name, colour, x, y, markers: "only", isOpen: x.map(() => isOpen) }] : [];
  });
}

function withMargin(values: readonly number[], otherwise: number): Range {
  const [low, high] = values.length > 0 ? rangeOf(values) : [0, 0];
  const margin = (high - low) / 10 || otherwise;
  return [low - margin, high + margin];
}

/** The complex plane. Where all eigenvalues lie on one axis, their values against their numbers say more. */
export function spectrumChart(spectrum: Judged): Chart {
  const { eigenvalues, scale } = spectrum;
  const shown = eigenvalues.slice(0, IN_VIEW).map((value) => ({
    re: cleaned(value.re, spectrum),
    im: cleaned(value.im, spectrum),
    kind: kindOfValue(value, spectrum),
  }));
  const title =
    shown.length < eigenvalues.length
      ? `The first ${shown.length} of ${eigenvalues.length} eigenvalues`
      : "Eigenvalues";
  const [isImaginary, isReal] = [shown.every(({ re }) => re === 0), shown.every(({ im }) => im === 0)];
  const isLadder = shown.length > 0 && (isImaginary || isReal);
  const points = shown.map(({ re, im, kind }, j) =>
    isLadder ? { x: j + 1, y: re - im, kind } : { x: re, y: im, kind },
  );
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return {
    title,
    x: isLadder
      ? { label: "mode", range: [0, shown.length + 1] }
      : { label: "growth rate, Re λ", range: withMargin([0, ...xs], scale / 10) },
    y: {
      label: !isLadder ? "Im λ" : isImaginary ? "level or frequency, iλ" : "growth rate, λ",
      range: withMargin(ys, scale / 10),
    },
    series: scatter(points),
  };
}

function valueText(value: Value, spectrum: Judged): string {
  const [re, im] = [value.re, value.im].map((part) => cleaned(part, spectrum));
  if (re === 0 && im !== 0) return `iλ = ${typeset(-im, 5)}`;
  return `λ = ${typeset(re, 4)}${im === 0 ? "" : ` ${im < 0 ? "−" : "+"} ${typeset(Math.abs(im), 4)}i`}`;
}

/** The modes to draw, by their places in the list. Twins of the opposite frequency, and symmetries, add little. */
function leadingModes(result: DrawnModes, most: number): number[] {
  const { eigenvalues, modes, scale, state } = result;
  const isTwin = (j: number): boolean =>
    state !== undefined &&
    cleaned(eigenvalues[j].im, result) > 0 &&
    eigenvalues
      .slice(0, modes.length)
      .some(({ re, im }) => Math.hypot(re - eigenvalues[j].re, im + eigenvalues[j].im) < NOTHING * scale);
  const telling = [...modes.keys()].filter((j) => eigenvalues[j].mark !== "symmetry" && !isTwin(j));
  return (telling.length > 0 ? telling : [...modes.keys()]).slice(0, most);
}

/** The field whose largest modulus is nearest to 1, as that of a mode's main field is. */
function mainField(fields: Fields): string {
  const miss = ({ dtype, data }: FieldData): number => {
    const width = dtype === "complex128" ? 2 : 1;
    let peak = 0;
    for (let j = 0; j < data.length; j += width)
      peak = Math.max(peak, data[j] ** 2 + (width - 1) * data[j + width - 1] ** 2);
    return Math.abs(peak - 1);
  };
  return Object.keys(fields).reduce((best, name) => (miss(fields[name]) < miss(fields[best]) - NOTHING ? name : best));
}

function curvesOf(run: SavedFields, name: string, title: string): Chart {
  const isComplex = kindOf(run, name, 0) === "complex";
  const parts = (["real", "imaginary"] as const).slice(0, isComplex ? 2 : 1).map((part) => partOf(run, name, part));
  const charts = parts.map((part) => profileChart(run, [part], focusOf(run, parts[0]), [0]));
  const series = charts.map(({ series: [curve] }, j) => ({
    ...curve,
    name: isComplex ? ["Re", "Im"][j] : "",
    colour: LINE_COLOURS[j],
  }));
  return { ...charts[0], title, y: { label: `δ${name}` }, series };
}

function mapOf(run: SavedFields, name: string, title: string): HeatMap {
  const [real, imaginary] = (["real", "imaginary"] as const).map((part) => partOf(run, name, part));
  const [ofReal, ofImaginary] = [real, imaginary].map(({ at }) => at(0).reduce((sum, value) => sum + value * value, 0));
  const part = ofImaginary > 2 * ofReal ? imaginary : real;
  const map = frameOf(run, part, 0, { focus: focusOf(run, part) });
  return { ...map, title: map.title.replace(/^[^,]*/, title), label: part.label.replace(" ", " δ") };
}

function headingOf(title: string, { about, verdict, reason, warnings, over, problem }: DrawnModes): Heading {
  const at = over ? [`at ${over.name} = ${placeText(over.spectra[over.shown].value)}`] : [];
  const alert =
    warnings.length > 0 ? `${warnings.length} warning${warnings.length > 1 ? "s" : ""} in eigenmodes.json` : undefined;
  return {
    title: titleOf(title, problem),
    lines: [[`about ${about === "zero" ? about : `the ${about}`}`, ...at, verdict], [reason]],
    alert,
  };
}

const placeText = (value: unknown): string => (typeof value === "number" ? typeset(value, 6) : String(value));

export function eigenmodesFigure(title: string, result: DrawnModes): Panel {
  const { problem, state, modes, eigenvalues } = result;
  const [grid, heading] = [new Grid(problem.grid), headingOf(title, result)];
  const dimension = extendedAxes({ grid }).length;
  const wave = state && dimension > 0 ? heldStates(problem, grid, [state]) : undefined;
  const drawn = <Item>(most: number, draw: (run: SavedFields, name: string, title: string) => Item): Item[] =>
    leadingModes(result, dimension > 0 ? most : 0).map((j) => {
      const run = heldStates(problem, grid, [modes[j].fields]);
      return draw(run, mainField(modes[j].fields), `${j + 1}: ${valueText(eigenvalues[j], result)}`);
    });
  const profile = (run: SavedFields): Chart => {
    const quantities = quantitiesOf(run);
    const chart = profileChart(run, quantities, focusOf(run, quantities[0]), [0]);
    const series = chart.series.map((one) => ({ ...one, name: one.name.replace(/(, )?[^,]* = [^,]*$/, "") }));
    return { ...chart, title: chart.title.replace(/^Profile$/, "The state").replace(/^Cut/, "The state, cut"), series };
  };
  const states = wave ? [profile(wave)] : [];
  if (dimension < 2 || modes.length === 0)
    return slideWithSide([spectrumChart(result)], {
      heading,
      charts: [...states, ...drawn(6 - states.length, curvesOf)],
    });
  return slideWithFrames([drawn(4, mapOf)], { heading, charts: [spectrumChart(result), ...states] });
}

/** Bands where nothing grows or decays, and otherwise the growth. Values that are no numbers stand at 1, 2, 3, … */
export function sweepFigure(title: string, result: DrawnModes): Panel {
  const { name, spectra } = result.over ?? { name: "", spectra: [] };
  const isNumeric = spectra.every(({ value }) => typeof value === "number");
  const sorted = spectra
    .map((one, j) => ({ ...one, x: isNumeric ? (one.value as number) : j + 1 }))
    .sort((a, b) => a.x - b.x);
  const xs = sorted.map(({ x }) => x);
  const x = {
    label: isNumeric ? name : `${name}, by its place in the list`,
    range: withMargin(xs, Math.abs(xs[0]) || 1),
  };
  const dots = (part: (value: Value, spectrum: Judged) => number): Series[] =>
    scatter(
      sorted.flatMap((one) =>
        one.eigenvalues.map((value) => ({ x: one.x, y: part(value, one), kind: kindOfValue(value, one) })),
      ),
    );
  const frequencies = dots(({ im }, one) => -cleaned(im, one));
  const rates = dots(({ re }, one) => cleaned(re, one));
  const isSteady = sorted.every((one) => one.eigenvalues.every(({ re }) => cleaned(re, one) === 0));

  // The nth lowest values make a band, if the list has the same modes throughout.
  const levels = sorted.map(({ eigenvalues }) => eigenvalues.map(({ im }) => -im).sort((a, b) => a - b));
  const areBands = isSteady && levels.every(({ length }) => length === levels[0].length);
  const line = { name: "", markers: "none", isDashed: false, x: xs } as const;
  const bands = areBands
    ? levels[0].map((_, n): Series => ({ ...line, colour: GREY, y: levels.map((row) => row[n]) }))
    : [];
  const bandChart = {
    title: areBands ? "Bands" : "Frequencies",
    x,
    y: { label: "level or frequency, iλ" },
    series: [...bands, ...frequencies],
  };
  const largest = {
    ...line,
    name: "largest",
    colour: LINE_COLOURS[1],
    y: sorted.map((one) => cleaned(one.growth, one)),
  };
  const growthChart = { title: "Growth", x, y: { label: "Re λ" }, series: [largest, ...rates] };
  const heading = headingOf(title, result);
  const counts = ["unstable", "undecided", "no growth found"].flatMap((verdict) => {
    const { length } = spectra.filter((one) => one.verdict === verdict);
    return length > 0 ? `${verdict} at ${length} of ${spectra.length} values` : [];
  });
  const hasGrowth = !isSteady || largest.y.some(Boolean);
  return slideWithSide(hasGrowth ? [growthChart, bandChart] : [bandChart], {
    heading: { ...heading, lines: [[heading.lines[0][0], ...counts]] },
    charts: [],
  });
}
