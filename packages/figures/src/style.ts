/** The look that all figures share, and text set by hand. */
export const FONT = "DejaVu Sans, Verdana, sans-serif";
export const INK = "#1f2430";
export const FAINT_INK = "#5b6272";
export const TICK_SIZE = 12;
export const LABEL_SIZE = 14;

/** Okabe and Ito's colours, which stay apart for colour-blind readers, and two more. */
export const LINE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5b3f9e", "#6b6b6b"];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export interface Image {
  readonly box: Box;
  /** Opaque RGBA pixels, row by row from the top. */
  paint(size: Size): Uint8Array;
}

/** A picture of known size in three layers, from the bottom up. Its top left corner is the origin. */
export interface Panel extends Size {
  readonly images?: readonly Image[];
  /** An SVG fragment. */
  readonly svg: string;
  /** Another, for what changes from one frame of a film to the next. */
  readonly moving?: string;
}

export type Point = readonly [x: number, y: number];

/** A hundredth of a unit is finer than any screen, and hides the rounding that differs between one problem in two units. */
export const rounded = (length: number): number => Math.round(100 * length) / 100;

/** The data of an SVG path through these points. NaN leaves a gap. */
export function pathThrough(points: readonly Point[]): string {
  const parts = points.map(([x, y], j) => {
    if (Number.isNaN(x + y)) return "";
    return `${j === 0 || Number.isNaN(points[j - 1][0] + points[j - 1][1]) ? "M" : "L"}${rounded(x)},${rounded(y)}`;
  });
  return parts.join("");
}

export const escapeXml = (content: string): string =>
  content.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function letterWidth(letter: string): number {
  if (/[mwMW=−×+^<>]/.test(letter)) return 0.9;
  return /[ .,·:/|()ijlftr⁰¹²³⁴-⁹-]/.test(letter) ? 0.38 : 0.63;
}

/** An estimate, from the rough widths of the font's letters. */
export const textWidth = (content: string, size: number): number =>
  size * [...content].reduce((sum, letter) => sum + letterWidth(letter), 0);

export function shorten(content: string, size: number, width: number): string {
  if (textWidth(content, size) <= width) return content;
  const letters = [...content].slice(0, width);
  while (letters.length > 0 && textWidth(letters.join(""), size) > width - size) letters.pop();
  return `${letters.join("")}…`;
}

interface TextStyle {
  readonly size?: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly colour?: string;
  readonly isUpright?: boolean;
}

export function text(content: string, x: number, y: number, style: TextStyle = {}): string {
  const { size = LABEL_SIZE, anchor = "start", colour = INK, isUpright = true } = style;
  const place = `translate(${rounded(x)},${rounded(y)})${isUpright ? "" : " rotate(-90)"}`;
  return `<text transform="${place}" font-size="${size}" text-anchor="${anchor}" fill="${colour}">${escapeXml(content)}</text>`;
}
