/** Ground states as initial fields, or as named data. */

import { type FieldData, type FoundState, type NamedFields, regrid, type Setting } from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/engine";
import { readsAny } from "@dispersive/kernel/symbolic";
import { silenced } from "../noise/declaration.ts";
import type { CheckedPde } from "../problem.ts";
import { readSystem, type System } from "../reading/system.ts";
import { groundStateIn } from "./keys.ts";
import { type Request, requestsIn, type Section } from "./requests.ts";
import { rowsOf, sumsOf } from "./rows.ts";
import { search } from "./search.ts";

/** A ground state is that of the equations without their noise. */
const quiet = (problem: CheckedPde, system: System): System =>
  system.noises.length > 0 ? readSystem({ ...problem, parameters: silenced(problem.parameters) }) : system;

export function checkGroundStates(problem: CheckedPde, system: System): void {
  for (const section of ["initial", "data"] as const) requestsIn(problem, quiet(problem, system), section);
}

/** @param held The fields that keep their values meanwhile. Any other that does not ask is 0. */
function obtain(
  setting: Setting<CheckedPde>,
  whole: System,
  section: Section,
  name: string,
  held: NamedFields,
): FieldData<Doubles> {
  const { problem, groundStates } = setting;
  const find = (): Record<string, FoundState<Doubles>> => {
    const system = quiet(problem, whole);
    const groups = requestsIn(problem, system, section);
    const requests = groups.find((group) => group.some((request) => request.name === name)) as Request[];
    const names = requests.map(({ field }) => field);
    const absent = system.names.filter((field) => !names.includes(field) && !Object.hasOwn(held, field));
    const values = { ...Object.fromEntries(absent.map((field) => [field, 0])), t: problem.time.start };
    const sums = sumsOf(rowsOf(system, names, values));
    const isRead = (other: string): boolean => sums.some((sum) => readsAny(sum, [other]));
    const given: NamedFields = Object.assign(
      Object.fromEntries(Object.entries(held).filter(([field]) => isRead(field))),
      ...Object.keys(problem.data ?? {})
        .filter(isRead)
        .map((entry) => setting.namedData(entry)),
    );
    const earlier = requests.flatMap((request) => groundStates.options.firstStates?.get(request.name) ?? []);
    const isKnown = earlier[0]?.state.shape.join() === setting.grid.shape.join();
    const near = earlier.map(({ state }) => regrid(state, setting.grid.boundary, setting.grid.shape));
    const found = isKnown ? earlier : search({ setting, system, requests, given, near }, values);
    return Object.fromEntries(requests.map((request, j) => [request.name, found[j]]));
  };
  return groundStates.obtain(name, find).state;
}

/** Writes the states into the fields that ask for one. The others must hold their initial data. */
export function setGroundStates(setting: Setting<CheckedPde>, system: System, fields: NamedFields): void {
  const { problem, space } = setting;
  // The fields of a rehearsal take no values.
  if (space.isRehearsal) return;
  const asking = system.names.filter((name) => groundStateIn(problem.initial[name]));
  const held = Object.entries(fields).filter(([name]) => !asking.includes(name) && (problem.initial[name] ?? 0) !== 0);
  for (const name of asking) fields[name].set(obtain(setting, system, "initial", name, Object.fromEntries(held)));
}

/** The state that this entry of data asks for, if it does. */
export function groundStateData(setting: Setting<CheckedPde>, name: string): FieldData<Doubles> | undefined {
  const { problem, space } = setting;
  if (!groundStateIn(problem.data?.[name])) return undefined;
  if (space.isRehearsal) return { shape: [0], dtype: "float64", data: new Float64Array(0) };
  return obtain(setting, readSystem(problem), "data", name, {});
}
