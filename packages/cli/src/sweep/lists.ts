/** The lists of `--over`, and their product. */
import { ProblemError } from "@dispersive/kernel";
import { evaluate, quote, within } from "@dispersive/kernel/internal";
import { parseValue } from "../problem/overrides.ts";
import { checkStorable } from "../problem/storable.ts";

export const MOST_MEMBERS = 10_000;

export interface List {
  readonly key: string;
  readonly values: readonly unknown[];
}

/** A value as tables and folder names show it. Equal numbers look the same however they were typed. */
export const valueText = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));

export function checkCount(count: number): void {
  if (count <= MOST_MEMBERS) return;
  const cause = `the sweep would have ${count} members and the limit is ${MOST_MEMBERS}.`;
  throw new ProblemError("--over", `${cause} Split it into several, each with its own --out.`);
}

/** Splits at the commas that stand outside brackets and quotes. */
function splitItems(text: string, key: string): string[] {
  const items = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|'[^']*'|./gs)) {
    if (/^[([{]$/.test(token)) depth++;
    if (/^[)\]}]$/.test(token) && --depth < 0) break;
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  if (depth !== 0) throw new ProblemError(key, `the brackets in ${quote(text)} do not match. Close each one.`);
  return items.map((item) => item.trim());
}

/** The count of values in LOW:HIGH, if none follows. */
const IN_A_RANGE = 21;

/** LOW:HIGH:COUNT, as equally spaced numbers. Undefined for any other text, such as a path after a drive's letter. */
function realRange(item: string, key: string): number[] | undefined {
  const [, low, high, many = IN_A_RANGE] = /^([^:{[\\"']+):([^:/\\][^:]*)(?::([^:]+))?$/.exec(item) ?? [];
  if (!low || /\.[a-z]\w*$/i.test(item.replace(/\d\.e\d+$/i, ""))) return undefined;
  const [from, to] = [low, high].map((text) => within({ key, text }, () => evaluate(text)));
  const [count, span] = [Number(many), to.re - from.re];
  if (!(Number.isInteger(count) && count >= 2 && span > 0 && span < Infinity && from.im === 0 && to.im === 0)) {
    const remedy = "Give LOW:HIGH:COUNT, with the lower end first and a whole count of at least 2.";
    throw new ProblemError(key, `got ${quote(item)}. ${remedy}`);
  }
  checkCount(count);
  // Rounding to 15 digits of the larger end gives 0.3 and 0, where the sums give 0.30000000000000004 and 1e-17.
  const order = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
  const largest = Math.max(order(from.re), order(to.re));
  return Array.from({ length: count }, (_, j) => {
    const value = j === count - 1 ? to.re : from.re + (span * j) / (count - 1);
    const digits = j === 0 || j === count - 1 ? 15 : 15 + order(value) - largest;
    return digits < 1 ? 0 : Number(value.toPrecision(Math.min(15, digits)));
  });
}

async function valuesOf(item: string, key: string): Promise<unknown[]> {
  if (item === "") throw new ProblemError(key, "a value in its list is empty. Give one between each two commas.");
  if (!/^[-+]?\d[\d.e+-]*\s*\.\.[\d\s.e+-]*$/i.test(item)) return realRange(item, key) ?? [await parseValue(item, key)];
  const [, first, last] = (/^([-+]?\d+)\s*\.\.\s*([-+]?\d+)$/.exec(item) ?? []).map(Number);
  if (!(first <= last)) {
    const remedy = "A range counts up in whole numbers, as in 1..100. For real numbers, give LOW:HIGH:COUNT.";
    throw new ProblemError(key, `got ${quote(item)}. ${remedy}`);
  }
  checkCount(last - first + 1);
  return Array.from({ length: last - first + 1 }, (_, j) => first + j);
}

async function parseList(text: string): Promise<List> {
  const at = text.indexOf("=");
  if (at < 0) throw new ProblemError("--over", `got ${quote(text)}. Write key.path=v1,v2, as in time.step=0.1,0.05.`);
  const key = text.slice(0, at).trim();
  const values = new Map<string, unknown>();
  for (const item of splitItems(text.slice(at + 1), key)) {
    for (const value of await valuesOf(item, key)) {
      checkStorable(value, key);
      const shown = valueText(value);
      if (values.has(shown)) throw new ProblemError(key, `its list has ${quote(shown)} twice. Remove one.`);
      values.set(shown, value);
    }
    checkCount(values.size);
  }
  return { key, values: [...values.values()] };
}

/** A key with its list indices written as names. */
export const dotted = (key: string): string => key.replace(/\[(\d+)\]/g, ".$1");

/** Whether setting one key replaces another. */
const covers = (outer: string, inner: string): boolean => `${dotted(inner)}.`.startsWith(`${dotted(outer)}.`);

export async function parseLists(texts: readonly string[]): Promise<List[]> {
  if (texts.length === 0) throw new ProblemError("--over", "it is missing. Give a list: --over time.step=0.1,0.05.");
  const lists: List[] = [];
  for (const text of texts) {
    const list = await parseList(text);
    const undone = lists.find(({ key }) => covers(list.key, key));
    if (undone) {
      const remedy = "Give each key one list, and a table before the keys inside it.";
      throw new ProblemError(list.key, `this list would undo the earlier one for ${undone.key}. ${remedy}`);
    }
    lists.push(list);
  }
  checkCount(lists.reduce((count, { values }) => count * values.length, 1));
  return lists;
}

/** Every choice of one value from each list. The last list changes fastest. */
export const product = (lists: readonly List[]): unknown[][] =>
  lists.reduce<unknown[][]>((rows, { values }) => rows.flatMap((row) => values.map((value) => [...row, value])), [[]]);
