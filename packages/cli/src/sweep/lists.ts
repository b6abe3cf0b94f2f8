/** The lists of `--over`, and their product. */
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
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

async function valuesOf(item: string, key: string): Promise<unknown[]> {
  if (item === "") throw new ProblemError(key, "a value in its list is empty. Give one between each two commas.");
  if (!/^[-+]?\d[\d.e+-]*\s*\.\.[\d\s.e+-]*$/i.test(item)) return [await parseValue(item, key)];
  const [, first, last] = (/^([-+]?\d+)\s*\.\.\s*([-+]?\d+)$/.exec(item) ?? []).map(Number);
  if (!(first <= last)) {
    const remedy = "A range counts up in whole numbers, as in 1..100; list any other values with commas.";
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
