/**
 * How strongly each field is driven by the others. For u′ = F(u), a step δ that is far shorter than any time scale of
 * the run changes u by δF(u). Repeated from a disturbed state u + εv, it gives the directional derivative F′(u)v. All of
 * this belongs to the accepted state, and none to the step that is under trial.
 */
import { formula, Scalar } from "../../formula/bindings.ts";
import { cloneState, copyState } from "../../model/state.ts";
import type { Field } from "../../space/field.ts";
import { scatter } from "../../space/scatter.ts";
import type { Space } from "../../space/space.ts";
import { MEAN, measuring, type Norms, newNorms, VARYING, weightOn, whole } from "./norms.ts";
import type { Trial } from "./trial.ts";

/** Small enough for a linear response, and large enough to stand clear of rounding after a short step. */
const EPSILON = 1e-4;

/** For one field. All but its size are rates. */
export interface Coupling {
  readonly size: Norms;
  /** ‖F(u)‖ */
  readonly rate: Norms;
  /** ‖F′(u)u‖, without the field's own linear terms: the size of the terms that drive it, even where they cancel. */
  readonly terms: Norms;
  /** ‖F′(u)v‖ for white noise v of the fields' own size, which is how rounding reaches this field. */
  readonly noise: Norms;
  /** ‖F′(u)v‖ for noise at the fields' levels of rest. A field that only such fields drive is at rest as well. */
  readonly inherited: Norms;
}

export interface Coupled {
  readonly coupling: Coupling;
  /** The size below which the field is at rest, by its terms and its noise. */
  restLevel(): number;
}

/** Returns the function that fills in the couplings with a step of the given length, and leaves the state as it is. */
export function couplingProbe(space: Space, trial: Trial, fields: readonly Coupled[]): (step: number) => void {
  const { single, accepted } = trial;
  const plain = cloneState(space, single.state);
  const [reset, keepPlain] = [copyState(space, accepted, single.state), copyState(space, single.state, plain)];
  const parts = trial.fields.map(({ name }, j) => {
    const [u, response] = [single.state[name] as Field, newNorms()];
    const { domain } = u;
    const { coupling } = fields[j];
    const noise = formula(`${domain.kind === "points" ? "interior" : 1} * scatter`, { scatter: scatter(domain.grid) });
    const squares = space.sum("weight * noise^2", { weight: weightOn(domain), noise }, { over: domain, once: true });
    const [factor, amplitude] = [new Scalar(), new Scalar()];
    const bindings = { u, factor, amplitude, noise, old: accepted[name], plain: plain[name] };
    return {
      ...{ coupling, response, factor, amplitude },
      noiseNorm: Math.sqrt(squares()),
      disturb: space.assign(u, "factor * u + amplitude * noise", bindings),
      measurePlain: measuring(space, domain, { old: coupling.size, "plain - old": coupling.rate }, bindings),
      // What a field gains beyond its own disturbance has come through F′.
      measureResponse: measuring(space, domain, { "u - factor * plain - amplitude * noise": response }, bindings),
    };
  });

  const respond = (kind: "terms" | "noise" | "inherited", step: number): void => {
    reset();
    for (let j = 0; j < parts.length; j++) {
      const { coupling, factor, amplitude, noiseNorm, disturb } = parts[j];
      // Fields that were all scaled alike could keep a balance between them.
      factor.value = kind === "terms" ? 1 + EPSILON * Math.sqrt(2 + 5 * j) : 1;
      const noise = kind === "noise" ? EPSILON * whole(coupling.size) : fields[j].restLevel();
      amplitude.value = kind === "terms" ? 0 : noise / noiseNorm;
      disturb();
    }
    single.step();
    for (let j = 0; j < parts.length; j++) {
      const { coupling, response, measureResponse } = parts[j];
      measureResponse();
      const scale = step * (kind === "inherited" ? 1 : EPSILON);
      for (let part = MEAN; part <= VARYING; part++) coupling[kind][part] = response[part] / scale;
    }
  };
  const isAtRest = (field: Coupled): boolean => whole(field.coupling.size) < field.restLevel();

  return (step): void => {
    trial.save();
    trial.resize(step);
    try {
      reset();
      single.step();
      keepPlain();
      for (let j = 0; j < parts.length; j++) {
        const { coupling, measurePlain } = parts[j];
        measurePlain();
        for (let part = MEAN; part <= VARYING; part++) coupling.rate[part] /= step;
        coupling.inherited.fill(0);
      }
      respond("terms", step);
      respond("noise", step);
      if (fields.some(isAtRest)) respond("inherited", step);
    } finally {
      trial.undo();
    }
  };
}
