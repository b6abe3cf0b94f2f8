import { type Formula, formula, ProblemError, Scalar, type Setting } from "@dispersive/kernel";
import { axesOf, figure, namesRead } from "@dispersive/kernel/internal";
import { sampleTimes } from "../step-advice/sample-times.ts";
import { loadFields, type WaveFields } from "../wave/fields.ts";
import type { CheckedLinear } from "./problem.ts";

/** amplitude(t)·cos(frequency·t + phase) */
export interface MassTerm {
  /** Called as `amplitude(t)`. One that is steady in time is tabulated. */
  readonly amplitude: Formula;
  readonly frequency: number;
  readonly phase: number;
  /** Whether the amplitude depends on t. */
  readonly varies: boolean;
}

/** u_tt = a Δu − m(x, t) u */
export interface LinearModel extends WaveFields {
  readonly a: number;
  /** The terms of m that are not zero. */
  readonly mass: readonly MassTerm[];
  /** Whether m is constant in time. */
  readonly isSteady: boolean;
}

export type LinearKleinGordonContext = Setting<CheckedLinear> & LinearModel;

const remedy = "Or give a fast oscillation as the term's frequency, and keep the amplitude slow.";

function checkAmplitude(setting: Setting<CheckedLinear>, key: string, amplitude: Formula): void {
  const { space, dt } = setting;
  const t = new Scalar();
  const largest = space.max("abs(amplitude(t))", { amplitude, t }, { once: true, over: space.points });
  const failsAt = sampleTimes(setting).find((time) => {
    t.value = time + dt / 2;
    return !(largest() < Infinity);
  });
  if (failsAt === undefined) return;
  const cause = `it is not real and finite in the step from t = ${figure(failsAt, 6)}.`;
  throw new ProblemError(key, `${cause} Give a formula that is real and finite up to time.end.`);
}

function bindMass(setting: Setting<CheckedLinear>): MassTerm[] {
  const { problem, space, userFormula } = setting;
  return problem.parameters.mass.flatMap(({ amplitude: source, frequency, phase }, j): MassTerm[] => {
    if (Number(source) === 0) return [];
    const key = `parameters.mass[${j}].amplitude`;
    if (namesRead(problem, source).includes("t")) {
      const amplitude = userFormula(key, source, { parameters: ["t"], real: true, remedy });
      checkAmplitude(setting, key, amplitude);
      return [{ amplitude, frequency, phase, varies: true }];
    }
    const A = userFormula(key, source, { real: true });
    const steady = axesOf(problem, source).length > 0 ? space.table(space.points, "A", { A }) : A;
    return [{ amplitude: formula("steady", { steady }, ["t"]), frequency, phase, varies: false }];
  });
}

export function linearModel(setting: Setting<CheckedLinear>): LinearModel {
  const mass = bindMass(setting);
  const isSteady = mass.every(({ varies, frequency }) => !varies && frequency === 0);
  return { a: setting.problem.parameters.dispersion, mass, isSteady, ...loadFields(setting, true) };
}
