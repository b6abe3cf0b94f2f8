/** From values on cells to coloured pixels. Values are interpolated, not colours, so every pixel is on the colour bar. */
import type { PlotView } from "@dispersive/kernel/internal";
import { rgb } from "d3-color";
import {
  interpolateBlues,
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolateRdBu,
  interpolateSinebow,
  interpolateTurbo,
  interpolateViridis,
} from "d3-scale-chromatic";
import type { Size } from "./style.ts";
import type { Range } from "./ticks.ts";

/** Values at the centres of equal cells, row by row from the bottom. NaN stands for no value. */
export interface Raster {
  readonly values: Float64Array;
  readonly columns: number;
  readonly rows: number;
  /** For angles: how strongly each shows, from 0 to 1. */
  readonly opacity?: Float64Array;
  /** Its cells stand for separate things, such as modes, and do not blend. */
  readonly isDiscrete?: boolean;
}

const PALETTES = {
  sequential: interpolateMagma,
  diverging: (share: number): string => interpolateRdBu(1 - share),
  cyclic: interpolateSinebow,
};
export type Palette = keyof typeof PALETTES;
export type ColourMap = NonNullable<PlotView["colours"]>;

const MAPS: Record<Palette | ColourMap, (share: number) => string> = {
  ...PALETTES,
  magma: interpolateMagma,
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  greys: interpolateGreys,
  blues: interpolateBlues,
  "blue-red": PALETTES.diverging,
};

export interface Colouring {
  readonly palette: Palette;
  /** In place of the palette's own map. Angles keep theirs. */
  readonly colours?: ColourMap;
  /** The values at the ends of the colour bar. */
  readonly range: Range;
  readonly isLog?: boolean;
}

const SHADES = 256;
const FADES = 32;
const NO_VALUE = [236, 238, 242];

const packed = (colours: readonly (readonly number[])[]): Uint32Array =>
  new Uint32Array(Uint8Array.from(colours.flatMap((colour) => [...colour, 255])).buffer);

const tables = new Map<Palette | ColourMap, Uint32Array>();

/** The pixel of each shade. A cyclic palette has them for each degree of fading, from the faintest. */
function tableOf(palette: Palette | ColourMap): Uint32Array {
  const known = tables.get(palette);
  if (known) return known;
  const shades = Array.from({ length: SHADES }, (_, shade) => rgb(MAPS[palette](shade / (SHADES - 1))));
  const strengths = palette === "cyclic" ? Array.from({ length: FADES + 1 }, (_, fade) => fade / FADES) : [1];
  const mixed = (share: number): number[][] =>
    shades.map(({ r, g, b }) => [r, g, b].map((part, j) => Math.round(share * part + (1 - share) * NO_VALUE[j])));
  tables.set(palette, packed(strengths.flatMap(mixed)));
  return tableOf(palette);
}

const catmullRom = (d: number): number =>
  d < 1 ? 1 + d * d * (1.5 * d - 2.5) : d < 2 ? -0.5 * (d - 1) * (d - 2) ** 2 : 0;

/** For each pixel along an axis, the cells that it mixes. Cells that are smaller than a pixel are averaged. */
function stencils(
  cells: number,
  pixels: number,
  isDiscrete: boolean,
): { taps: number; at: Int32Array; by: Float32Array } {
  const ratio = cells / pixels;
  const isSmooth = ratio < 0.5 && !isDiscrete;
  const reach = isSmooth ? 2 : ratio < 1 && isDiscrete ? 0.5 : Math.max(1, ratio);
  const taps = Math.ceil(2 * reach);
  const [at, by] = [new Int32Array(pixels * taps), new Float32Array(pixels * taps)];
  for (let pixel = 0; pixel < pixels; pixel++) {
    const centre = (pixel + 0.5) * ratio - 0.5;
    const first = Math.floor(centre - reach) + 1;
    let total = 0;
    for (let tap = 0; tap < taps; tap++) {
      const distance = Math.abs(first + tap - centre);
      at[pixel * taps + tap] = Math.min(cells - 1, Math.max(0, first + tap));
      by[pixel * taps + tap] = taps === 1 ? 1 : isSmooth ? catmullRom(distance) : Math.max(0, 1 - distance / reach);
      total += by[pixel * taps + tap];
    }
    for (let tap = 0; tap < taps; tap++) by[pixel * taps + tap] /= total;
  }
  return { taps, at, by };
}

function resized(cells: Float32Array, { columns, rows, isDiscrete = false }: Raster, size: Size): Float32Array {
  const { width, height } = size;
  const [across, up] = [stencils(columns, width, isDiscrete), stencils(rows, height, isDiscrete)];
  const lines = new Float32Array(rows * width);
  for (let row = 0; row < rows; row++) {
    for (let x = 0, j = 0; x < width; x++) {
      let sum = 0;
      for (const end = j + across.taps; j < end; j++) sum += across.by[j] * cells[row * columns + across.at[j]];
      lines[row * width + x] = sum;
    }
  }
  const result = new Float32Array(width * height);
  for (let j = 0; j < height * up.taps; j++) {
    const [from, to, weight] = [up.at[j] * width, (height - 1 - Math.floor(j / up.taps)) * width, up.by[j]];
    for (let x = 0; x < width; x++) result[to + x] += weight * lines[from + x];
  }
  return result;
}

/** Angles are averaged as vectors, whose length is their opacity, so that the jump from π to −π leaves no seam. */
function paintAngles(raster: Raster, [low, high]: Range, size: Size): Uint32Array {
  const { values, opacity } = raster;
  const [re, im] = [Math.cos, Math.sin].map((part) => {
    const cells = new Float32Array(values.length);
    for (let j = 0; j < cells.length; j++) cells[j] = part(values[j]) * (opacity ? opacity[j] : 1) || 0;
    return resized(cells, raster, size);
  });
  const [table, pixels] = [tableOf("cyclic"), new Uint32Array(re.length)];
  for (let j = 0; j < pixels.length; j++) {
    const fade = Math.min(FADES, Math.round(FADES * Math.sqrt(re[j] * re[j] + im[j] * im[j])));
    const share = fade === 0 ? 0 : Math.min(1, Math.max(0, (Math.atan2(im[j], re[j]) - low) / (high - low)));
    pixels[j] = table[fade * SHADES + Math.round(share * (SHADES - 1))];
  }
  return pixels;
}

function paintValues(raster: Raster, { palette, colours, range, isLog }: Colouring, size: Size): Uint32Array {
  const { values } = raster;
  const [low, high] = isLog ? range.map(Math.log) : range;
  const span = high / 2 - low / 2;
  const cells = new Float32Array(values.length);
  for (let j = 0; j < cells.length; j++) {
    const share = ((isLog ? Math.log(values[j]) : values[j]) / 2 - low / 2) / span;
    cells[j] = (SHADES - 1) * Math.max(0, Math.min(1, share));
  }
  const shades = resized(cells, raster, size);
  const [table, [none], pixels] = [tableOf(colours ?? palette), packed([NO_VALUE]), new Uint32Array(shades.length)];
  for (let j = 0; j < pixels.length; j++) {
    const shade = shades[j] + 0.5;
    pixels[j] = shade >= SHADES ? table[SHADES - 1] : shade >= 0 ? table[shade | 0] : shade < 0 ? table[0] : none;
  }
  return pixels;
}

/** RGBA, row by row from the top. */
export function paint(raster: Raster, colouring: Colouring, size: Size): Uint8Array {
  const isAngle = colouring.palette === "cyclic";
  return new Uint8Array(
    (isAngle ? paintAngles(raster, colouring.range, size) : paintValues(raster, colouring, size)).buffer,
  );
}
