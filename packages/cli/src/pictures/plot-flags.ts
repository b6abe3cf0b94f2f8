/** The flags of `plot`, as a view of the figures. */
import { type Layout, type Size, splitAtCommas } from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import { type PlotView, quote } from "@dispersive/kernel/internal";
import { plainSigns } from "../files/characters.ts";

export interface PlotOptions extends Omit<PlotView, "times"> {
  /** These two are lists with commas. */
  readonly snapshot?: string;
  readonly times?: string;
  /** Names with commas between them, or true for all. */
  readonly observables?: string | true;
  readonly size?: string;
  readonly dpi?: string;
  readonly bare?: boolean;
  readonly to?: string;
  readonly force?: boolean;
}

/** The pixels of CSS and SVG in an inch. */
const UNITS_PER_INCH = 96;
const LONGEST_SIDE = 4000;
/** A picture of this many pixels takes about a gigabyte to draw. */
const MOST_PIXELS = 2 ** 26;

function sizeOf(text: string): Size {
  const [, ...sides] = (/^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text) ?? []).map(Number);
  if (sides.length === 2 && Math.max(...sides) <= LONGEST_SIDE) return { width: sides[0], height: sides[1] };
  throw new ProblemError("--size", `got ${quote(text)}. Give two sides of at most ${LONGEST_SIDE}, as in 480x320.`);
}

/** The pixels for each unit of a figure, if the user chose them. */
export function zoomOf({ dpi }: PlotOptions, { width, height }: Size): number | undefined {
  if (dpi === undefined) return undefined;
  const most = Math.floor(UNITS_PER_INCH * Math.sqrt(MOST_PIXELS / (width * height)));
  if (Number(dpi) >= UNITS_PER_INCH / 2 && Number(dpi) <= most) return Number(dpi) / UNITS_PER_INCH;
  throw new ProblemError("--dpi", `got ${quote(dpi)}. For this size, give ${UNITS_PER_INCH / 2} to ${most}.`);
}

/** Only the flags that were given. */
export function viewOf(options: PlotOptions): PlotView & Layout {
  const { snapshot, observables, dpi, to, force, times, size, slice, range, ...rest } = options;
  const view = {
    ...rest,
    times: times === undefined ? undefined : splitAtCommas(plainSigns(times)),
    size: size === undefined ? undefined : sizeOf(size),
    slice: slice && plainSigns(slice),
    range: range?.map(plainSigns),
  };
  return Object.fromEntries(Object.entries(view).filter(([, value]) => value !== undefined));
}
