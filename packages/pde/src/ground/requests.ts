/** Which fields ask for a ground state together, and with what masses. */
import { Grid, ProblemError } from "@dispersive/kernel";
import { suggest } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import { groundStateIn, type WantedState } from "./keys.ts";

export type Section = "initial" | "data";

/** Ends each refusal of an equation. */
export const STEADY_INSTEAD =
  "To find a steady wave of any equation, give a guess as the initial data and add [steady].";

/** At a looser residual the search could accept its own start. */
const LOOSEST = 1e-2;

export interface Request extends WantedState {
  /** That of the initial field or the entry of data. */
  readonly name: string;
  readonly field: string;
  /** Its key in the problem, such as `initial.u.groundState`. */
  readonly path: string;
}

/** The requests, by their indices, that share a mass. */
export interface MassConstraint {
  readonly mass: number;
  readonly members: readonly number[];
}

function fieldOf({ names }: System, section: Section, name: string, { field }: WantedState): string {
  const path = `${section}.${name}.groundState.field`;
  if (section === "initial") {
    if (field === undefined || field === name) return name;
    throw new ProblemError(path, `this is the state of ${name}. Remove the key, which is for entries of data.`);
  }
  if (field === undefined && names.length > 1) {
    throw new ProblemError(path, `this key is missing. Say whose state this is: ${names.join(" or ")}.`);
  }
  if (field === undefined || names.includes(field)) return field ?? names[0];
  throw new ProblemError(path, `the equations have no such field. ${suggest(field, names)}`);
}

function checkRequest({ names }: System, request: Request, group: readonly Request[]): void {
  const { field, path, mass, totalMass, tolerance = 0 } = request;
  if (field.endsWith("_t") || names.includes(`${field}_t`)) {
    const cause = `${field} belongs to an equation of second order in time, and a ground state needs i*u_t = H(u).`;
    throw new ProblemError(path, `${cause} ${STEADY_INSTEAD}`);
  }
  if (mass !== undefined && totalMass !== undefined) throw new ProblemError(path, "give mass or totalMass, not both.");
  if (tolerance > LOOSEST) throw new ProblemError(`${path}.tolerance`, `got ${tolerance}. Give ${LOOSEST} at most.`);
  const same = group.find((other) => other.field === field);
  if (same && same !== request) {
    const cause = `${same.name} is the state of ${field} too, and the entries are found jointly.`;
    throw new ProblemError(path, `${cause} Give one entry for each field.`);
  }
  const first = group.find((other) => other.totalMass !== undefined);
  if (first && totalMass !== undefined && totalMass !== first.totalMass) {
    const cause = `got ${totalMass}, but ${first.name} has ${first.totalMass}.`;
    throw new ProblemError(`${path}.totalMass`, `${cause} Give the same total for all the fields that share it.`);
  }
}

/** The requests of a section, in the groups that are found jointly. */
export function requestsIn(problem: CheckedPde, system: System, section: Section): Request[][] {
  const requests = Object.entries(problem[section] ?? {}).flatMap(([name, source]): Request[] => {
    const wanted = groundStateIn(source);
    if (!wanted) return [];
    return [{ ...wanted, name, field: fieldOf(system, section, name, wanted), path: `${section}.${name}.groundState` }];
  });
  requests.sort((a, b) => system.names.indexOf(a.field) - system.names.indexOf(b.field));
  const { boundaries } = new Grid(problem.grid);
  const unlike = requests.find(({ field }) => system.gridOf(field).boundaries.join() !== boundaries.join());
  if (unlike) {
    const cause = `a ground state is found with the boundaries of the grid, and parameters.walls gives ${unlike.field} others.`;
    throw new ProblemError(
      unlike.path,
      `${cause} Give the grid those of ${unlike.field}, and name the other fields under parameters.walls.`,
    );
  }
  const groups = system.names.length > 1 && requests.length > 0 ? [requests] : requests.map((request) => [request]);
  for (const group of groups) for (const request of group) checkRequest(system, request, group);
  return groups;
}

/** @param weights By request; see `rowsOf`. */
export function constraintsOf(requests: readonly Request[], weights: readonly number[]): MassConstraint[] {
  const members = [...requests.keys()].filter((j) => requests[j].totalMass !== undefined);
  return requests.flatMap(({ mass = 1, totalMass }, j) => {
    if (totalMass === undefined) return [{ mass: mass * weights[j], members: [j] }];
    return j === members[0] ? [{ mass: totalMass * weights[j], members }] : [];
  });
}
