/** The numbers of a problem that get a slider. */

import { type Range, roundUp } from "@dispersive/figures";
import { greek, isTable, type Table } from "@dispersive/kernel/internal";
import type { Path, Setup } from "./setup.ts";

export interface Slider {
  readonly path: Path;
  readonly label: string;
  readonly value: number;
  /** Whether it acts on the running wave. Any other only shapes the start, the grid or the times. */
  readonly isLive: boolean;
}

const MOST_SLIDERS = 24;
/** Parameters that are no coefficients of the equation. */
const NO_COEFFICIENTS = ["noise", "dealias", "invariants", "primitive"];

function leavesOf(value: unknown, path: Path): { path: Path; value: unknown }[] {
  if (typeof value !== "object" || value === null) return [{ path, value }];
  const inner = Object.entries(value).filter(([name]) => path.length > 2 || !NO_COEFFICIENTS.includes(name));
  return inner
    .slice(0, 100)
    .flatMap(([name, item]) => leavesOf(item, [...path, Array.isArray(value) ? Number(name) : name]));
}

/** The names that the formulas within a value read, also by way of constants and data. */
function namesRead(value: unknown, definitions: ReadonlyMap<string, unknown>): Set<string> {
  const namesIn = (item: unknown): string[] =>
    leavesOf(item, ["parameters"]).flatMap(
      ({ value }) => (typeof value === "string" && value.match(/\p{L}[\p{L}\d_₀-₉]*/gu)) || [],
    );
  const names = new Set(namesIn(value));
  // A ground state is found once, at the start.
  for (const name of names)
    if (!Object(definitions.get(name)).groundState)
      for (const other of namesIn(definitions.get(name))) names.add(other);
  return names;
}

/** Names may be run together where a Greek letter or a derivative shows the seam, as in iγ and bu_xxx. */
function isAmong(name: string, words: ReadonlySet<string>): boolean {
  const [plain, letter] = [name, greek(name)].map((one) => one.normalize("NFKC"));
  const isGreek = /\p{Script=Greek}/u.test(letter);
  return [...words]
    .map((word) => word.normalize("NFKC"))
    .some(
      (word) =>
        word === plain ||
        (isGreek && word.includes(letter)) ||
        (/[_\p{Script=Greek}]/u.test(word) && word.startsWith(plain)),
    );
}

/** Tells whether a formula within a value reads a name, also by way of the problem's constants and data. */
export function readBy(value: unknown, { constants, data }: Table): (name: string) => boolean {
  const words = namesRead(
    value,
    new Map([constants, data].flatMap((table) => Object.entries(isTable(table) ? table : {}))),
  );
  return (name) => isAmong(name, words);
}

/** Tells whether anything in the problem reads a constant. */
export function usedIn(problem: Table): (name: string) => boolean {
  const { constants: _, ...rest } = problem;
  // As one text, since the sliders' walk leaves some keys out.
  const texts: string[] = [];
  JSON.stringify(rest, (_, value) => {
    if (typeof value === "string") texts.push(value);
    return value;
  });
  return readBy(texts.join(" "), problem);
}

export function slidersOf({ problem }: Setup): Slider[] {
  const [isActing, isFraming] = [problem.parameters, [problem.grid, problem.time]].map((part) => readBy(part, problem));
  const isUsed = usedIn(problem);
  const constants = Object.entries(isTable(problem.constants) ? problem.constants : {}).filter(([name]) =>
    isUsed(name),
  );
  const named = constants.map(([label, value]) => ({
    ...{ path: ["constants", label], label, value },
    isLive: isActing(label) && !isFraming(label),
  }));
  const plain = leavesOf(problem.parameters, ["parameters"]).map(({ path, value }) => {
    const place = path.at(-2);
    return { path, value, label: `${path.at(-1)}${typeof place === "number" ? ` ${place + 1}` : ""}`, isLive: true };
  });
  const all = [...plain, ...named].filter((one): one is Slider => Number.isFinite(one.value));
  return all.sort((a, b) => Number(b.isLive) - Number(a.isLive)).slice(0, MOST_SLIDERS);
}

/** To about twice the value, on either side of zero. */
export function rangeAbout(value: number): Range {
  const reach = Number(roundUp(2 * Math.abs(value)).toPrecision(3)) || 1;
  return [-reach, reach];
}

/** The round step that cuts a range into at least two hundred. */
export const notchOf = ([low, high]: Range): number => 10 ** Math.floor(Math.log10((high - low) / 200) + 1e-9);
