import { type Field, type Formula, formula, type Numeric, type Setting } from "@dispersive/kernel";
import { bindDefinitions } from "@dispersive/kernel/internal";
import { loadFields, type WaveFields } from "../wave/fields.ts";
import type { CheckedKleinGordon } from "./problem.ts";

/** c⁻² u_tt − Δu + c² u = f(u, t) */
export interface KleinGordonModel extends WaveFields {
  readonly c: number;
  /** Called as `f(u, t)`. */
  readonly f: Formula;
}

export type KleinGordonContext = Setting<CheckedKleinGordon> & KleinGordonModel;

/** Whether the form of f makes it real for every real u and t. A table is complex if its formula can be. */
function isProvablyReal({ space, problem, namedData }: Setting<CheckedKleinGordon>, source: Numeric): boolean {
  const point = space.withPoints(space.grid.shape.map(() => 1));
  const like = ({ isComplex }: Field): Field => (isComplex ? point.complexField() : point.realField());
  const data = Object.entries(namedData(source)).map(([name, field]) => [name, like(field)]);
  const f = formula(String(source), { ...bindDefinitions(problem), ...Object.fromEntries(data) }, ["u", "t"]);
  return !point.table(point.points, "f(u, t)", { f, u: point.realField(), t: point.realField() }).isComplex;
}

export function kleinGordonModel(setting: Setting<CheckedKleinGordon>): KleinGordonModel {
  const { c, nonlinearity } = setting.problem.parameters;
  const parameters = ["u", "t"];
  if (nonlinearity.kind === "cubic") {
    const f = formula("lambda * abs2(u) * u", { lambda: nonlinearity.strength }, parameters);
    return { c, f, ...loadFields(setting, true) };
  }
  const wave = loadFields(setting, isProvablyReal(setting, nonlinearity.f));
  const remedy = "If f is a fast mass times u, linear-klein-gordon takes any frequency.";
  const f = setting.userFormula("parameters.nonlinearity.f", nonlinearity.f, { parameters, at: { u: wave.u }, remedy });
  return { c, f, ...wave };
}
