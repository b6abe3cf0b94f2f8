/** Puts panels together into a figure. */
import { FAINT_INK, type Panel, rounded, type Size, shorten, text, textWidth } from "./style.ts";

/** Makes a figure of 1280 × 720 fill a slide of 1920 × 1080. */
export const PIXELS_PER_UNIT = 1.5;
export const MARGIN = 12;
const LINE = { size: 14, height: 20, gap: " · " };

function arranged(size: Size, places: readonly (readonly [Panel, number, number])[]): Panel {
  const layer = (name: "svg" | "moving"): string =>
    places
      .map(([panel, x, y]) => panel[name] && `<g transform="translate(${rounded(x)},${rounded(y)})">${panel[name]}</g>`)
      .join("");
  const images = places.flatMap(([panel, x, y]) =>
    (panel.images ?? []).map(({ box, paint }) => ({ box: { ...box, left: box.left + x, top: box.top + y }, paint })),
  );
  return { ...size, images, svg: layer("svg"), moving: layer("moving") };
}

const total = (panels: readonly Panel[], along: keyof Size): number =>
  panels.reduce((sum, panel) => sum + panel[along], 0);

export const sideBySide = (panels: readonly Panel[]): Panel =>
  arranged(
    { width: total(panels, "width"), height: Math.max(0, ...panels.map(({ height }) => height)) },
    panels.map((panel, j) => [panel, total(panels.slice(0, j), "width"), 0]),
  );

export const stacked = (panels: readonly Panel[]): Panel =>
  arranged(
    { width: Math.max(0, ...panels.map(({ width }) => width)), height: total(panels, "height") },
    panels.map((panel, j) => [panel, 0, total(panels.slice(0, j), "height")]),
  );

/** The fewest groups of at most `most` items, as even as can be. */
export function inGroups<Item>(items: readonly Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const start = (group: number): number => Math.ceil((group * items.length) / count);
  return Array.from({ length: count }, (_, group) => items.slice(start(group), start(group + 1)));
}

/** One line of faint remarks. Those that do not fit are left out whole. */
export function remarks(items: readonly string[], width: number): Panel {
  const room = width - 30;
  const fitting = items.filter((_, j) => textWidth(items.slice(0, j + 1).join(LINE.gap), LINE.size) <= room - 25);
  const kept = fitting.length === items.length ? items : [...items.slice(0, Math.max(1, fitting.length)), "…"];
  const svg = text(shorten(kept.join(LINE.gap), LINE.size, room), 20, 14, { size: LINE.size, colour: FAINT_INK });
  return { width, height: LINE.height, svg };
}

/** The most lines that one list of a heading may fill. */
const MOST_LINES = 4;

/** A formula cut before each +, − and = that stands outside all brackets. */
function termsOf(formula: string): string[] {
  const terms = [""];
  let depth = 0;
  for (const [token] of formula.matchAll(/ [-+=] |./gsu)) {
    depth += Number(token === "(") - Number(token === ")");
    if (token.length === 3 && depth === 0) terms.push("");
    terms[terms.length - 1] += token;
  }
  return terms;
}

/** Remarks in lines. A long formula goes on in the next line, and one that finds no room ends after a whole term. */
function wrapped(items: readonly string[], width: number): string[] {
  const fits = (line: string): boolean => textWidth(`${line} …`, LINE.size) <= width - 40;
  const parts = items.flatMap((item, j) =>
    (fits(item) ? [item] : termsOf(item)).map((term, n) => (j > 0 && n === 0 ? LINE.gap + term : term)),
  );
  let lines = [""];
  for (const part of parts) {
    const next = [...lines];
    for (const word of fits(part) ? [part] : part.split(/(?= )|(?<=\S)(?=[*+])/)) {
      if (fits(next[next.length - 1] + word)) next[next.length - 1] += word;
      else next.push(word.replace(/^( · | )/, ""));
    }
    if (next.length > MOST_LINES || !next.every(fits)) return lines.with(-1, `${lines[lines.length - 1]} …`);
    lines = next;
  }
  return lines.filter((line) => line !== "");
}

export interface Heading {
  readonly title: string;
  /** Each is a list of remarks. */
  readonly lines: readonly (readonly string[])[];
  /** Something that a reader must not miss. */
  readonly alert?: string;
}

export function heading({ title, lines, alert = "" }: Heading, width: number): Panel {
  const svg = [
    text(shorten(title, 22, alert ? width / 2 : width - 30), 20, 24, { size: 22 }),
    text(shorten(alert, 15, width / 2 - 40), width - 24, 24, { size: 15, anchor: "end", colour: "#c0281c" }),
  ];
  const below = lines.flatMap((items) => wrapped(items, width)).map((line) => remarks([line], width));
  return stacked([{ width, height: 32, svg: svg.join("") }, ...below, { width, height: 4, svg: "" }]);
}

/** A whole figure, with its heading and margins. */
export function titled(words: Heading, body: Panel): Panel {
  const content = stacked([heading(words, body.width), body]);
  const [width, height] = [content.width, content.height].map((length) => 2 * Math.round(length / 2 + MARGIN));
  return arranged({ width, height }, [[content, MARGIN, MARGIN]]);
}
