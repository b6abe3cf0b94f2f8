/** Changes to a problem from the command line. */
import { ProblemError } from "@dispersive/kernel";
import { greek, isTable, quote, suggest, type Table } from "@dispersive/kernel/internal";
import type { RemarkOnFile } from "../folder/record.ts";
import { parseToml } from "./parse.ts";

/** A value as JSON or TOML writes it. Anything else is a name or a formula, which needs no quotes. */
export async function parseValue(text: string, key: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    return /^[[{"'“„‘]/.test(text) ? (await parseToml(`value = ${text}`, key)).value : text;
  }
}

/** A copy of the problem with one key changed, or removed if the value is undefined. */
export function withKey(problem: Table, path: string, value: unknown): Table {
  const names = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  if (names.some((name) => name === "" || name === "__proto__")) {
    throw new ProblemError("", `${quote(path)} is not a key. Give names joined by dots, such as grid.x.points.`);
  }
  const change = (parent: unknown, depth: number): unknown => {
    if (depth === names.length) return value;
    const [name, above] = [names[depth], names.slice(0, depth).join(".")];
    if (Array.isArray(parent)) {
      if (!/^\d+$/.test(name) || Number(name) > parent.length) {
        throw new ProblemError(
          path,
          `${above} is a list of ${parent.length}. Give an index from 0, as in ${above}[0].`,
        );
      }
      const item = change(parent[Number(name)], depth + 1);
      return parent.toSpliced(Number(name), 1, ...(item === undefined ? [] : [item]));
    }
    if (parent !== undefined && !isTable(parent)) {
      throw new ProblemError(
        path,
        `${above} is ${quote(parent)}, not a table. Set it whole: ${above}={ ${name} = … }.`,
      );
    }
    const isThere = parent !== undefined && Object.hasOwn(parent, name);
    if (!isThere && value === undefined) {
      throw new ProblemError(path, "the problem has no such key to remove. Give a value after the =.");
    }
    const table = { ...parent, [name]: change(isThere ? parent[name] : undefined, depth + 1) };
    if (table[name] === undefined) delete table[name];
    return table;
  };
  return change(problem, 0) as Table;
}

const textsIn = (value: unknown): string[] =>
  typeof value === "string"
    ? [value]
    : typeof value === "object" && value !== null && !ArrayBuffer.isView(value)
      ? Object.values(value).flatMap(textsIn)
      : [];

/** The names that the formulas in a value could read. */
export const wordsIn = (value: unknown): string[] =>
  textsIn(value).flatMap((text) => text.match(/[\p{L}_][\p{L}\p{M}\p{N}_]*/gu) ?? []);

/**
 * Warns of constants that settings have added and nothing reads, which are most likely misspelt.
 * @param options Those of the task, whose formulas may read constants too.
 */
export function idleConstants(before: Table, after: Table, options?: unknown): RemarkOnFile[] {
  const [known, all] = [before, after].map(({ constants }) => (isTable(constants) ? Object.keys(constants) : []));
  const added = all.filter((name) => !known.includes(name));
  if (added.length === 0) return [];
  const words = wordsIn([after, options]).map((word) => word.normalize("NFKC"));
  // Names may be run together beside a Greek letter or a derivative, as in iγu and bu_xx.
  const isUsed = (name: string): boolean =>
    words.some(
      (word) => word === name || (/[_\P{ASCII}]/u.test(word) && [name, greek(name)].some((one) => word.includes(one))),
    );
  return added
    .filter((name) => !isUsed(name))
    .map((name) => ({
      kind: "warning",
      text: `constants.${name} is set, but the problem has no such constant and none of its formulas uses it, so it changes nothing. ${suggest(name, known)}`,
    }));
}

/** Applies settings of the form `key.path=value`, in order. An empty value removes the key. */
export async function applySettings(problem: Table, settings: readonly string[]): Promise<Table> {
  let changed = problem;
  for (const setting of settings) {
    const at = setting.indexOf("=");
    if (at < 0) throw new ProblemError("--set", `got ${quote(setting)}. Write key.path=value, as in time.step=1e-3.`);
    const [path, text] = [setting.slice(0, at).trim(), setting.slice(at + 1).trim()];
    changed = withKey(changed, path, text === "" ? undefined : await parseValue(text, path));
  }
  return changed;
}
