/**
 * How strongly each field is driven by the others. For u′ = F(u), a step δ that is far shorter than any time scale of
 * the run changes u by δF(u). Repeated from a disturbed state u + εv, it gives the directional derivative F′(u)v. All of
 * this belongs to the accepted state, and none to the step that is under trial.
 */
import { type Operation, sequence } from "../../engine/engine.ts";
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
}

/** Returns the function that fills in the couplings with a step of the given length, and leaves the state as it is. */
export function couplingProbe(space: Space, trial: Trial, couplings: readonly Coupling[]): (step: number) => void {
  const { single, accepted } = trial;
  const plain = cloneState(space, single.state);
  const reset = copyState(space, accepted, single.state);
  const parts = trial.fields.map(({ name }, j) => {
    const [u, response] = [single.state[name] as Field, newNorms()];
    const { domain } = u;
    const [factor, amplitude] = [new Scalar(), new Scalar()];
    const noise = formula(domain.kind === "points" ? "interior * scatter" : "scatter", {
      scatter: scatter(domain.grid),
    });
    const noiseNorm = Math.sqrt(
      space.sum("weight * noise^2", { weight: weightOn(domain), noise }, { over: domain, once: true })(),
    );
    const bindings = { u, factor, amplitude, noise, old: accepted[name], plain: plain[name] };
    const disturb = space.assign(u, "factor * u + amplitude * noise", bindings);
    const { size, rate, terms } = couplings[j];
    const disturbing = (scaling: number, roughness: number) => (): void => {
      factor.value = 1 + scaling;
      amplitude.value = (roughness * whole(size)) / noiseNorm;
      disturb();
    };
    // What a field gains beyond its own disturbance has come through F′.
    const respond = measuring(space, domain, [["u - factor * plain - amplitude * noise", response]], bindings);
    const reading = (target: Norms): Operation => sequence(respond, (): void => target.set(response));
    return {
      measurePlain: measuring(
        space,
        domain,
        [
          ["old", size],
          ["plain - old", rate],
        ],
        bindings,
      ),
      // Fields that were all scaled alike could keep a balance between them.
      scale: disturbing(EPSILON * Math.sqrt(2 + 5 * j), 0),
      roughen: disturbing(0, EPSILON),
      readTerms: reading(terms),
      readNoise: reading(couplings[j].noise),
    };
  });
  const each = (name: keyof (typeof parts)[number]): Operation => sequence(...parts.map((part) => part[name]));
  const run = sequence(
    ...[reset, single.step, copyState(space, single.state, plain), each("measurePlain")],
    ...[reset, each("scale"), single.step, each("readTerms")],
    ...[reset, each("roughen"), single.step, each("readNoise")],
  );
  return (step): void => {
    trial.save();
    trial.resize(step);
    try {
      run();
    } finally {
      trial.undo();
    }
    for (let j = 0; j < couplings.length; j++) {
      const { rate, terms, noise } = couplings[j];
      for (let part = MEAN; part <= VARYING; part++) {
        rate[part] /= step;
        terms[part] /= EPSILON * step;
        noise[part] /= EPSILON * step;
      }
    }
  };
}
