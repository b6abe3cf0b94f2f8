import { defineEquation, type Equation, type FieldData, Grid, ProblemError } from "@dispersive/kernel";
import { type Doubles, isRough } from "@dispersive/kernel/internal";
import { checkGroundState, groundStateFor } from "./ground-state/initial.ts";
import { spectralInvariants } from "./invariants.ts";
import { nlsLandscape } from "./landscape.ts";
import { nlsModel } from "./model.ts";
import {
  type CheckedNls,
  cubicStrength,
  hasAbsorbingLayer,
  hasBoundaryValue,
  initialKey,
  ownForms,
  parametersKey,
} from "./problem.ts";
import { nlsText } from "./text.ts";

function defaultScheme(problem: CheckedNls): string {
  const { grid, parameters, initial, time } = problem;
  if (hasBoundaryValue(problem)) return "crank-nicolson";
  // The splittings of higher order refuse a layer, and strang needs a hundred times the steps for a tight tolerance.
  if (hasAbsorbingLayer(problem)) return time.tolerance === undefined ? "strang" : "etdrk4";
  const fitsLowRegularity =
    new Grid(grid).isPeriodic && cubicStrength(parameters.nonlinearity) !== undefined && time.tolerance === undefined;
  return isRough(initial.u) && fitsLowRegularity ? "low-regularity2" : "splitting4";
}

export const nls: Equation = defineEquation({
  name: "nls",
  summary: "Nonlinear Schrödinger and Gross–Pitaevskii equation",
  pde: "i u_t = −a Δu + V u + γ(|u|²) u − i ν u",
  text: nlsText,
  parameters: parametersKey,
  initial: initialKey,
  data: {
    hasComplexNoise: true,
    forms: ownForms,
    compute: (setting, name): FieldData<Doubles> | undefined => groundStateFor(setting, "data", name),
  },
  boundaries: ["periodic", "dirichlet", "neumann"],
  takesRadialAxis: true,
  mixesBoundaries: true,
  check(problem): void {
    const grid = new Grid(problem.grid);
    if (grid.radial && hasBoundaryValue(problem))
      throw new ProblemError("parameters.boundaryValue", "the walls of a radial grid take no values. Remove this key.");
    const free = grid.axes.find(({ isZeroAtWalls }) => !isZeroAtWalls);
    if (free && problem.parameters.boundaryValue !== undefined) {
      const periodic = grid.isPeriodic ? "a periodic grid has no boundary." : "it needs Dirichlet walls on every axis.";
      const cause = free.isPeriodic ? periodic : "Neumann walls take no values.";
      const remedy = `Remove this key, or set ${grid.boundaryKey(free.name)} = "dirichlet".`;
      throw new ProblemError("parameters.boundaryValue", `${cause} ${remedy}`);
    }
    checkGroundState(problem);
  },
  defaultScheme,
  model: (setting) => nlsModel(setting, groundStateFor(setting, "initial", "u")),
  invariants: spectralInvariants,
  landscape: nlsLandscape,
});
