/** A problem as Python gives it, with NumPy arrays anywhere, put in the forms that the keys take. */
import { type CheckedProblem, type FieldData, Grid, ProblemError } from "@dispersive/kernel";
import { isTable, quote, type Table } from "@dispersive/kernel/internal";
import { countOf, withValues } from "@dispersive/shared";
import type { RemarkOnFile } from "../folder/record.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { type LoadedProblem, readProblem, withEarlierRun } from "../problem/load.ts";
import { idleConstants, withKey } from "../problem/overrides.ts";
import { type PreparedProblem, prepareProblem } from "../problem/prepare.ts";
import { withTables } from "../problem/tables.ts";
import type { Call, Request } from "./call.ts";
import { laid, ON_THE_GRID, type PythonArray, unlaidIn } from "./grid-arrays.ts";
import { isField, mapValues } from "./messages.ts";

/** An array as nested lists. Complex numbers become formulas. */
function listOf({ shape, dtype, data }: FieldData): unknown[] {
  const rows = (axis: number, first: number): unknown[] =>
    Array.from({ length: shape[axis] }, (_, j) => {
      const at = first * shape[axis] + j;
      if (axis < shape.length - 1) return rows(axis + 1, at);
      return dtype === "float64" ? data[at] : `${data[2 * at]} + ${data[2 * at + 1]}*i`;
    });
  return rows(0, 0);
}

export function withLists(value: unknown): unknown {
  if (isField(value)) return listOf(value);
  if (Array.isArray(value)) return value.map(withLists);
  return isTable(value) ? mapValues(value, withLists) : value;
}

const WITH_FORMULAS = [...ON_THE_GRID, "parameters", "steady", "output"];
/** A list in those sections has a value for each axis. A longer array can only be meant for the grid. */
const MOST_AXES = 3;
/** No key of these sections takes a list, so an array of one element, as SciPy's optimisers pass, is that number. */
const OF_NUMBERS = ["constants", "time"];

/** Arrays under `re` and `im` as one, so that their shape and labels are judged as any array's are. */
function withPartsJoined(value: unknown, key: string): unknown {
  if (!isTable(value) || Object.keys(value).length !== 2 || !isField(value.re) || !isField(value.im)) return value;
  const [re, im]: PythonArray[] = [value.re, value.im];
  const layoutOf = ({ shape, dtype, labels }: PythonArray): string => JSON.stringify([shape, dtype, labels]);
  if (re.dtype !== "float64" || layoutOf(re) !== layoutOf(im))
    throw new ProblemError(key, "re and im must be real arrays of one shape, with the same labels. Give re + 1j*im.");
  const data = new Float64Array(2 * re.data.length).map((_, j) => (j % 2 ? im : re).data[j >> 1]);
  return { ...re, dtype: "complex128", data };
}

/**
 * An array in the place of a formula, such as a potential, becomes an entry of `data` that the formula names.
 * @param moved Gets the user's key of each such entry.
 */
function withArraysPlaced(given: Table, moved: Map<string, string>): Table {
  const entries: Record<string, FieldData> = {};
  const isTaken = (name: string): boolean =>
    [entries, given.data, given.constants, given.functions].some((table) => Object.hasOwn(Object(table), name));
  const placed = (entry: unknown, path: readonly string[]): unknown => {
    const isOnGrid = path.length === 2 && ON_THE_GRID.some((section) => section === path[0]);
    const value = isOnGrid ? withPartsJoined(entry, path.join(".")) : entry;
    if (Array.isArray(value)) return withLists(value);
    if (!isField(value)) return isTable(value) ? mapValues(value, (item, key) => placed(item, [...path, key])) : value;
    const [section, key] = [path[0], path[path.length - 1]];
    if (isOnGrid) return value;
    if (OF_NUMBERS.includes(section) && countOf(value.shape) === 1) return listOf({ ...value, shape: [1] })[0];
    const isList = !WITH_FORMULAS.includes(section) || ["re", "im"].includes(key) || countOf(value.shape) <= MOST_AXES;
    if (isList) return listOf(value);
    const stem = `${key.replace(/[^a-z]/gi, "")}Array`;
    let name = stem;
    for (let count = 2; isTaken(name); count++) name = `${stem}${count}`;
    entries[name] = value;
    moved.set(`data.${name}`, path.join("."));
    return name;
  };
  const input = placed(given, []) as Table;
  const { data = {} } = input;
  return moved.size > 0 && isTable(data) ? { ...input, data: { ...data, ...entries } } : input;
}

export async function loadGiven({ problem, set, unset, options }: Request, { moved }: Call): Promise<LoadedProblem> {
  if (typeof problem !== "string" && (!isTable(problem) || isField(problem)))
    throw new ProblemError("problem", `got ${quote(withLists(problem))}. Give a dict, a path or an example's name.`);
  // To the command, "-" is stdin.
  const loaded = isTable(problem)
    ? { name: "problem", base: process.cwd(), input: problem }
    : await readProblem(problem === "-" ? "./-" : problem);
  let { input } = loaded;
  for (const path of unset) input = withKey(input, path, undefined);
  for (const [path, value] of Object.entries(set)) input = withKey(input, path, value);
  return { ...loaded, input: withArraysPlaced(input, moved), remarks: idleConstants(loaded.input, input, options) };
}

/** The library reads a flat real array of twice the grid's size as pairs of parts. NumPy has a type for that. */
function checkSizes(input: Table, { grid }: CheckedProblem): void {
  const { size, shape } = new Grid(grid);
  for (const section of ON_THE_GRID) {
    for (const [name, value] of Object.entries(Object(input[section]))) {
      if (!isField(value) || countOf(value.shape) !== 2 * size) continue;
      const cause = `the array has ${value.shape.join(" × ")} values and the grid has ${shape.join(" × ")} points.`;
      throw new ProblemError(`${section}.${name}`, `${cause} Make them agree.`);
    }
  }
}

/** Writes out `initial.file`, and gives every array the grid's shape and order. */
async function withArraysLaid(given: LoadedProblem, { moved }: Call, host: Host): Promise<LoadedProblem> {
  const unlaid = unlaidIn(given.input);
  const named = unlaid.reduce((input, one) => withValues(input, one, one.source), given.input);
  const loaded = await withEarlierRun({ ...given, input: named }, host);
  if (unlaid.length === 0) return loaded;
  const problem = await host.checkProblem((await withTables(loaded)).input);
  const remarks = [...(loaded.remarks ?? [])];
  let { input } = loaded;
  for (const one of unlaid) {
    const hear =
      (kind: RemarkOnFile["kind"]) =>
      (text: string): void => {
        remarks.push({
          kind,
          text: text.replace(one.key, moved.get(one.key) ?? one.key).replace("the file", "the DataArray"),
        });
      };
    const report = { note: hear("note"), warn: hear("warning"), unread: (): void => {} };
    input = withValues(input, one, await laid(one, problem, report));
  }
  return { ...loaded, input, remarks };
}

/** Checks the problem and reads its files, as the command does. */
export async function prepareGiven(
  given: LoadedProblem,
  call: Call,
  host: Host = localHost,
): Promise<PreparedProblem & { readonly loaded: LoadedProblem; readonly remarks: readonly RemarkOnFile[] }> {
  const loaded = await withArraysLaid(given, call, host);
  const remarks: RemarkOnFile[] = [];
  const prepared = await prepareProblem(loaded, host, (kind, text) => {
    remarks.push({ kind, text });
    (kind === "warning" ? call.warnings : call.notes).add(text);
  });
  checkSizes(loaded.input, prepared.problem);
  return { ...prepared, loaded, remarks };
}
