/** A setup in the fragment of an address, which browsers send to no server: `#v1=` and deflated JSON in base64url. */

import type { Range } from "@dispersive/figures";
import { isTable } from "@dispersive/kernel/internal";
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Setup } from "./setup.ts";

const PREFIX = "#v1=";
const MOST_LETTERS = 16_000;
const MOST_BYTES = 64_000;
const MOST_KEYS = 300;
const DEEPEST = 8;

const LONGEST_TITLE = 200;

export type Ranges = Readonly<Record<string, Range>>;

/** How a problem is seen. */
export interface SavedView {
  readonly quantity?: number;
  readonly slice?: number;
  readonly zoom?: Ranges;
  readonly ranges?: Ranges;
}

export interface Link extends Setup {
  readonly title?: string;
  readonly view?: SavedView;
}

class TooLarge extends Error {}

/** Each key becomes a field of the form, and so their count is capped. */
function countKeys(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth > DEEPEST) return Infinity;
  const inner = Object.values(value);
  return inner.reduce((sum: number, item) => sum + countKeys(item, depth + 1), Array.isArray(value) ? 0 : inner.length);
}

/** Nothing if the setup is too large for a link. */
export function toFragment(setup: Link): string | undefined {
  const json = strToU8(JSON.stringify(setup));
  if (json.length > MOST_BYTES || countKeys(setup) > MOST_KEYS) return undefined;
  const letters = btoa(strFromU8(deflateSync(json), true))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  return letters.length > MOST_LETTERS ? undefined : PREFIX + letters;
}

function unpack(letters: string): unknown {
  if (letters.length > MOST_LETTERS) throw new TooLarge();
  const packed = strToU8(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), true);
  // What does not fit into `out` is dropped.
  const json = inflateSync(packed, { out: new Uint8Array(MOST_BYTES + 1) });
  if (json.length > MOST_BYTES) throw new TooLarge();
  const content: unknown = JSON.parse(strFromU8(json));
  if (countKeys(content) > MOST_KEYS) throw new TooLarge();
  return content;
}

export const isRange = (range: unknown): range is Range =>
  Array.isArray(range) &&
  range.length === 2 &&
  range.every(Number.isFinite) &&
  Number.isFinite(range[1] - range[0]) &&
  range[0] < range[1];

/** No worker checks the view, so what is amiss in it is left out here. */
function viewOf({ quantity, slice, zoom, ranges }: Record<string, unknown>): SavedView {
  const index = (value: unknown): number | undefined =>
    Number.isInteger(value) && Number(value) >= 0 ? Number(value) : undefined;
  const rangesIn = (table: unknown): Ranges =>
    Object.fromEntries(Object.entries(isTable(table) ? table : {}).filter(([, range]) => isRange(range))) as Ranges;
  return { quantity: index(quantity), slice: index(slice), zoom: rangesIn(zoom), ranges: rangesIn(ranges) };
}

/** The link's content, or why there is none. */
export function fromFragment(fragment: string): Link | string {
  try {
    const content = fragment.startsWith(PREFIX) ? unpack(fragment.slice(PREFIX.length)) : undefined;
    const { problem, compare, title, view } = isTable(content) ? content : ({} as Record<string, unknown>);
    if (isTable(problem))
      return {
        problem,
        ...(isTable(compare) && { compare }),
        ...(typeof title === "string" && { title: title.slice(0, LONGEST_TITLE) }),
        ...(isTable(view) && { view: viewOf(view) }),
      };
  } catch (error) {
    if (error instanceof TooLarge) return "This link holds more than a link may. Ask for the problem as a file.";
  }
  return "This link is damaged or cut short. Ask for it again, whole.";
}
