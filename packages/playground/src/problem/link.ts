/** A setup in the fragment of an address, which browsers send to no server: `#v1=` and deflated JSON in base64url. */

import { isTable } from "@dispersive/kernel/internal";
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Setup } from "./setup.ts";

const PREFIX = "#v1=";
const MOST_LETTERS = 16_000;
const MOST_BYTES = 64_000;
const MOST_KEYS = 300;
const DEEPEST = 8;

class TooLarge extends Error {}

/** Each key becomes a field of the form, and so their count is capped. */
function countKeys(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth > DEEPEST) return Infinity;
  const inner = Object.values(value);
  return inner.reduce((sum: number, item) => sum + countKeys(item, depth + 1), Array.isArray(value) ? 0 : inner.length);
}

/** Nothing if the setup is too large for a link. */
export function toFragment(setup: Setup): string | undefined {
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

/** The setup, or why there is none. */
export function fromFragment(fragment: string): Setup | string {
  try {
    const content = fragment.startsWith(PREFIX) ? unpack(fragment.slice(PREFIX.length)) : undefined;
    const { problem, compare } = isTable(content) ? content : ({} as Record<string, unknown>);
    if (isTable(problem)) return isTable(compare) ? { problem, compare } : { problem };
  } catch (error) {
    if (error instanceof TooLarge) return "This link holds more than a link may. Ask for the problem as a file.";
  }
  return "This link is damaged or cut short. Ask for it again, whole.";
}
