/** Ground states as initial fields, or as named data. */

import { type FieldData, type NamedFields, ProblemError, type Setting } from "@dispersive/kernel";
import { type Doubles, GroundStateFinder } from "@dispersive/kernel/internal";
import { silenced } from "../noise/declaration.ts";
import type { CheckedPde } from "../problem.ts";
import { readSystem, type System } from "../reading/system.ts";
import { groundStateIn } from "./keys.ts";
import { type Request, requestsIn, type Section, STEADY_INSTEAD } from "./requests.ts";
import { search } from "./search.ts";

/** A ground state is that of the equations without their noise. */
const quiet = (problem: CheckedPde, system: System): System =>
  system.noises.length > 0 ? readSystem({ ...problem, parameters: silenced(problem.parameters) }) : system;

export function checkGroundStates(problem: CheckedPde, system: System): void {
  for (const section of ["initial", "data"] as const) {
    const [asking] = Object.entries(problem[section] ?? {}).find(([, source]) => groundStateIn(source)) ?? [];
    const [before] = [...system.factors, ...system.implicit];
    if (asking && before) {
      const cause = `the search for a ground state needs a constant factor or multiplier before ${before.derivative}.`;
      throw new ProblemError(`${section}.${asking}`, `${cause} ${STEADY_INSTEAD}`);
    }
    requestsIn(problem, quiet(problem, system), section);
  }
}

function obtain(
  setting: Setting<CheckedPde>,
  whole: System,
  section: Section,
  name: string,
  given = {},
): FieldData<Doubles> {
  const finder = new GroundStateFinder(setting);
  return finder.state(name, () => {
    const system = quiet(setting.problem, whole);
    const groups = requestsIn(setting.problem, system, section);
    const requests = groups.find((group) => group.some((request) => request.name === name)) as Request[];
    const found = search({ setting, finder, system, requests, given });
    return Object.fromEntries(requests.map((request, j) => [request.name, found[j]]));
  });
}

/** Writes the states into the fields that ask for one. The others must hold their initial data. */
export function setGroundStates(setting: Setting<CheckedPde>, system: System, fields: NamedFields): void {
  const { problem, space } = setting;
  // The fields of a dry run take no values.
  if (space.isDryRun) return;
  const asking = system.names.filter((name) => groundStateIn(problem.initial[name]));
  const held = Object.entries(fields).filter(([name]) => !asking.includes(name) && (problem.initial[name] ?? 0) !== 0);
  for (const name of asking) fields[name].set(obtain(setting, system, "initial", name, Object.fromEntries(held)));
}

/** The state that this entry of data asks for, if it does. */
export function groundStateData(setting: Setting<CheckedPde>, name: string): FieldData<Doubles> | undefined {
  const { problem } = setting;
  return groundStateIn(problem.data?.[name]) && obtain(setting, readSystem(problem), "data", name);
}
