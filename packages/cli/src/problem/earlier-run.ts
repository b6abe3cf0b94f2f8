/** Starting from the fields of an earlier run. */
import { resolve } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { isTable, quote, type Table } from "@dispersive/kernel/internal";
import { RunFolder } from "../folder/reader.ts";
import type { Host } from "../host/host.ts";
import { withTables } from "./tables.ts";

/** The keys beside `initial.file` that hold for every field. Any other is a field's own entry. */
const OPTIONS = ["file", "snapshot", "interpolate", "outside", "scale"];

/** A time derivative is u_t in typed equations, and ut in the others. */
const spellings = (name: string): string[] => [
  ...new Set([name, name.endsWith("_t") ? name.replace(/_t$/, "t") : name.replace(/(?<=.)t$/, "_t")]),
];

/** The first fault of the problem with these initial data. */
const faultOf = (input: Table, initial: Table, host: Host): Promise<ProblemError | undefined> =>
  host.checkProblem({ ...input, initial } as Table).then(
    () => undefined,
    (error) => {
      if (error instanceof ProblemError) return error;
      throw error;
    },
  );

/** The problem's own name for a field of a file, if it has that field and gives it no initial data. */
export async function fieldLeftOut(input: Table, field: string, host: Host): Promise<string | undefined> {
  const initial = isTable(input.initial) ? input.initial : {};
  if (spellings(field).some((name) => Object.hasOwn(initial, name))) return undefined;
  for (const name of spellings(field)) if (!(await faultOf(input, { ...initial, [name]: 0 }, host))) return name;
  return undefined;
}

/** Of a run that stopped between snapshots, the fields without snapshots are from a later time than the others. */
function checkOneTime(run: RunFolder, fields: readonly string[]): void {
  const times = fields.map((field) => run.holding([field])).map((view) => view.time(view.indexOf(-1, "initial.file")));
  if (times.every((time) => time === times[0])) return;
  const cause = `${run.path} last saved its fields at different times, because of output.fields.`;
  throw new ProblemError("initial.file", `${cause} Resume it to its end first.`);
}

function openRun(path: string): RunFolder {
  try {
    return new RunFolder(path, "snapshots");
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    throw new ProblemError("initial.file", `${error.message} Any other file goes with its field: initial.u.file.`);
  }
}

/** Writes `initial = { file }` out as an entry for each field that both the run and the equation have. */
export async function withFieldsOfRun(given: Table, base: string, host: Host): Promise<Table> {
  const { input } = await withTables({ input: given, base });
  // Typed equations may have a field that is called so.
  if (!(await faultOf(input, input.initial as Table, host))) return given;
  const entries = Object.entries(input.initial as Table);
  const source = Object.fromEntries(entries.filter(([key]) => OPTIONS.includes(key)));
  const own = Object.fromEntries(entries.filter(([key]) => !OPTIONS.includes(key)));
  if (typeof source.file !== "string")
    throw new ProblemError("initial.file", `got ${quote(source.file)}. Give the path of a run folder.`);
  const run = openRun(resolve(base, source.file));
  const fields = [...run.record.fields, ...(run.record.lastFields ?? [])];
  /** Each field with the spellings that the equation has not refused yet. */
  let taken = fields
    .map((field) => ({ field, names: spellings(field) }))
    .filter(({ names }) => !names.some((name) => Object.hasOwn(own, name)));
  for (;;) {
    if (taken.length === 0) {
      const cause = `the problem takes none of that run's fields (${fields.join(", ")}), since it lacks them or gives them itself.`;
      throw new ProblemError("initial.file", `${cause} Remove their entries, or write initial.u = { file, field }.`);
    }
    const initial = {
      ...Object.fromEntries(taken.map(({ field, names }) => [names[0], { ...source, field }])),
      ...own,
    };
    const fault = await faultOf(input, initial, host);
    const refused = taken.find(({ names }) => fault?.key === `initial.${names[0]}`);
    if (!refused) {
      if (source.snapshot === undefined || source.snapshot === -1)
        checkOneTime(
          run,
          taken.map(({ field }) => field),
        );
      return { ...given, initial };
    }
    refused.names.shift();
    taken = taken.filter(({ names }) => names.length > 0);
  }
}
