import type { Raster } from "@dispersive/figures";
import { lab, rgb } from "d3-color";
import { interpolateMagma, interpolateRdBu, interpolateSinebow } from "d3-scale-chromatic";

const SHADES = 256;

/** Each colour as the four bytes of a pixel. */
function shadesOf(colourAt: (share: number) => string): Uint32Array {
  const colours = Array.from({ length: SHADES }, (_, shade) => rgb(colourAt(shade / (SHADES - 1))));
  return new Uint32Array(Uint8ClampedArray.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255])).buffer);
}

/** From blue through the dark page's own colour to orange. */
function darkSigned(share: number): string {
  const size = Math.abs(2 * share - 1);
  const [a, b] = share < 0.5 ? [-6, -44] : [44, 52];
  return lab(9 + 58 * size, a * size ** 0.7, -5 + b * size ** 0.7).formatRgb();
}

/** For the light theme and for the dark one, which has no white in it. */
const PALETTES = {
  sizes: [interpolateMagma, (share: number): string => interpolateMagma(0.8 * share)].map(shadesOf),
  signed: [(share: number): string => interpolateRdBu(1 - share), darkSigned].map(shadesOf),
  angles: [0.2, 0.7].map((dim) => shadesOf((share) => rgb(interpolateSinebow(share)).darker(dim).formatRgb())),
};

/** Colours from zero to `peak`, or evenly about zero. */
export interface Colouring {
  readonly peak: number;
  readonly palette: keyof typeof PALETTES;
  readonly isDark: boolean;
}

/** Values as pixels, row by row from the bottom. Rows that are not yet painted are clear. */
export class Bitmap {
  readonly canvas: HTMLCanvasElement = document.createElement("canvas");
  private painted = 0;
  private style = "";
  private source: unknown;

  /** Paints the first `count` rows. As long as `source` and the colours stay the same, only new rows cost time. */
  paint(
    source: unknown,
    { columns, rows, count = rows }: { columns: number; rows: number; count?: number },
    rowAt: (row: number) => Pick<Raster, "values" | "opacity"> | undefined,
    { peak, palette, isDark }: Colouring,
  ): this {
    const style = [columns, rows, peak, palette, isDark].join();
    if (source !== this.source || style !== this.style) {
      Object.assign(this, { source, style, painted: 0 });
      Object.assign(this.canvas, { width: columns, height: rows });
    }
    if (count <= this.painted) return this;
    const image = new ImageData(columns, count - this.painted);
    const pixels = new Uint32Array(image.data.buffer);
    const shades = PALETTES[palette][Number(isDark)];
    for (let row = this.painted; row < count; row++) {
      const { values, opacity } = rowAt(row) ?? {};
      const start = (count - 1 - row) * columns;
      for (let column = 0; values && column < columns; column++) {
        const share = palette === "sizes" ? Math.abs(values[column]) / peak : (values[column] / peak + 1) / 2;
        pixels[start + column] = shades[Math.max(0, Math.min(SHADES - 1, share * SHADES)) | 0];
        if (opacity) image.data[4 * (start + column) + 3] = 255 * opacity[column];
      }
    }
    this.canvas.getContext("2d")?.putImageData(image, 0, rows - count);
    this.painted = count;
    return this;
  }
}

const ramps = { sizes: new Bitmap(), signed: new Bitmap(), angles: new Bitmap() };

/** The picture of a colour bar. */
export function rampOf({ palette, isDark }: Colouring): Bitmap {
  const valueAt = (row: number): number => (palette === "sizes" ? (row + 0.5) / SHADES : (2 * row + 1) / SHADES - 1);
  const rowAt = (row: number): Pick<Raster, "values"> => ({ values: Float64Array.of(valueAt(row)) });
  return ramps[palette].paint(0, { columns: 1, rows: SHADES }, rowAt, { peak: 1, palette, isDark });
}
