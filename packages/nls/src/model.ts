import {
  type Field,
  type FieldData,
  type Formula,
  formula,
  type Model,
  ProblemError,
  type Setting,
} from "@dispersive/kernel";
import { bindDefinitions, type Doubles, evaluate } from "@dispersive/kernel/internal";
import { type BoundNonlinearity, bindNonlinearity } from "./nonlinearity.ts";
import { type CheckedNls, dependsOnPlace, hasAbsorbingLayer, hasBoundaryValue, potentialVaries } from "./problem.ts";

/** i u_t = −a Δu + V u + γ(|u|²) u − i (nu + layer) u */
export interface NlsModel extends BoundNonlinearity {
  readonly fields: { readonly u: Field };
  readonly highestFrequency: number;
  readonly absorbs: boolean;
  readonly hasWallValues?: boolean;
  readonly neumannRemedy?: Model["neumannRemedy"];
  readonly u: Field;
  readonly a: number;
  /** Damping that is the same everywhere. */
  readonly nu: number;
  /** Damping that varies in space. */
  readonly layer: Field | 0;
  /** The end values of a Dirichlet grid, called as `boundaryValue(t)`. */
  readonly boundaryValue: Formula;
  /** V, called as `V(t)`; it is not read at walls where u is zero. A steady one is tabulated on first demand. */
  potential(): Formula;
}

export type NlsContext = Setting<CheckedNls> & NlsModel;

function bindPotential({ problem, space, userFormula }: Setting<CheckedNls>): Formula {
  const source = problem.parameters.potential;
  const where = hasBoundaryValue(problem) ? "1" : "interior";
  const V = userFormula("parameters.potential", source, { parameters: ["t"], real: true, where });
  if (!dependsOnPlace(problem, source)) return V;
  const inside = formula(`where(${where}, V(t), 0)`, { V }, ["t"]);
  return potentialVaries(problem)
    ? inside
    : formula("table", { table: space.table(space.points, "inside(0)", { inside }) }, ["t"]);
}

function bindDamping({ problem, space, userFormula }: Setting<CheckedNls>): Pick<NlsModel, "nu" | "layer"> {
  const source = problem.parameters.damping;
  if (hasAbsorbingLayer(problem)) {
    const damping = userFormula("parameters.damping", source, { real: true });
    return { nu: 0, layer: space.table(space.points, "damping", { damping }) };
  }
  const { re, im } = evaluate(String(source), bindDefinitions(problem));
  if (im !== 0 || !Number.isFinite(re))
    throw new ProblemError("parameters.damping", "it must be finite and real. Give a real value.");
  return { nu: re, layer: 0 };
}

/** @param state Initial data that have been computed, in place of those that the problem gives. */
export function nlsModel(setting: Setting<CheckedNls>, state?: FieldData<Doubles>): NlsModel {
  const { problem, space, userFormula } = setting;
  const u = state ? space.complexField() : setting.initialField("u", "complex");
  if (state) u.set(state);
  const onWalls = { parameters: ["t"], where: "1 - interior" };
  const g = userFormula("parameters.boundaryValue", problem.parameters.boundaryValue ?? 0, onWalls);
  if (hasBoundaryValue(problem))
    space.assign(u, "where(interior, u, g(t))", { u, g, t: problem.time.start }, { once: true })();
  let potential: Formula | undefined;
  return {
    a: problem.parameters.dispersion,
    ...bindNonlinearity(setting, u),
    ...bindDamping(setting),
    fields: { u },
    absorbs: hasAbsorbingLayer(problem),
    hasWallValues: hasBoundaryValue(problem),
    neumannRemedy: (axis = "x"): string | undefined =>
      hasBoundaryValue(problem)
        ? undefined
        : `set ${space.grid.boundaryKey(axis)} = "neumann", with a scheme such as splitting4`,
    highestFrequency: Math.abs(problem.parameters.dispersion) * space.grid.largestK2,
    u,
    boundaryValue: g,
    potential(): Formula {
      potential ??= bindPotential(setting);
      return potential;
    },
  };
}
