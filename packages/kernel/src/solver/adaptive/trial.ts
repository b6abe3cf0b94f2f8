/** Takes a step on trial, and estimates its error in each field. */
import { type Operation, sequence } from "../../engine/engine.ts";
import { Scalar } from "../../formula/bindings.ts";
import type { Clock } from "../../model/clock.ts";
import type { State } from "../../model/scheme.ts";
import { cloneState, copyState } from "../../model/state.ts";
import { Field } from "../../space/field.ts";
import type { Space } from "../../space/space.ts";
import type { FullStepper } from "../driver.ts";
import { MEAN, measuring, type Norms, newNorms, VARYING, whole } from "./norms.ts";

/** One array of the state in a trial step. */
export interface FieldTrial {
  readonly name: string;
  readonly before: Norms;
  readonly after: Norms;
  readonly change: Norms;
  /** The estimated error, times the trial's gain. */
  readonly error: Norms;
}

export class Trial {
  /** The one whose state is kept. */
  readonly stepper: FullStepper;
  /** The one that takes whole steps. */
  readonly single: FullStepper;
  /** The accepted state, from which a trial starts. */
  readonly accepted: State;
  /** Two half steps differ from a whole one by 2^p − 1 times their own error. */
  readonly gain: number;
  readonly fields: readonly FieldTrial[];
  /** Puts the stepper's state aside as the accepted one. */
  readonly save: Operation;
  readonly undo: Operation;
  private readonly half: Scalar | undefined;
  private readonly run: Operation;

  /** Uses the scheme's own estimate if it has one. Otherwise two half steps, which are kept, are set against a whole one. */
  constructor(
    private readonly space: Space,
    private readonly clock: Clock,
    order: number,
    prepare: (clock: Clock) => FullStepper,
  ) {
    const single = prepare(clock);
    const half = single.estimate ? undefined : new Scalar((clock.step as Scalar).value / 2);
    // The time is shared, since this stepper's output and invariants read it too.
    const stepper = half ? prepare(clock.withStep(half)) : single;
    const accepted = cloneState(space, single.state);
    const fields = Object.keys(accepted)
      .filter((name) => accepted[name] instanceof Field)
      .map((name) => ({ name, before: newNorms(), after: newNorms(), change: newNorms(), error: newNorms() }));
    const measure = fields.map(({ name, before, after, change, error }) => {
      const bindings = { old: accepted[name], kept: stepper.state[name], other: single.state[name] };
      const formulas = { old: before, kept: after, "kept - old": change, ...(half && { "kept - other": error }) };
      return measuring(space, (accepted[name] as Field).domain, formulas, bindings);
    });
    const embedded = (): void => {
      for (let j = 0; j < fields.length; j++) {
        const { name, after, error } = fields[j];
        error[MEAN] = (single.estimate?.(name, "mean") as number) * whole(after);
        error[VARYING] = (single.estimate?.(name, "varying") as number) * whole(after);
      }
    };
    const twoHalves = (): void => {
      const start = clock.time.value;
      stepper.step();
      clock.time.value += (half as Scalar).value;
      try {
        stepper.step();
      } finally {
        clock.time.value = start;
      }
    };
    this.single = single;
    this.stepper = stepper;
    this.accepted = accepted;
    this.half = half;
    this.fields = fields;
    this.gain = half ? 2 ** order - 1 : 1;
    const corrections = half && single.extrapolation ? fields.map((field) => this.extrapolating(field)) : [];
    this.save = copyState(space, stepper.state, accepted);
    this.undo = copyState(space, accepted, stepper.state);
    this.run = half
      ? sequence(
          this.save,
          copyState(space, accepted, single.state),
          single.step,
          twoHalves,
          ...measure,
          ...corrections,
        )
      : sequence(this.save, single.step, ...measure, embedded);
  }

  /** Takes the step, and fills in `fields`. */
  attempt(step: number): void {
    this.resize(step);
    if (this.half) this.resize(step / 2, this.half);
    this.run();
  }

  /** Makes the tables for this step. */
  resize(step: number, size = this.clock.step as Scalar): void {
    if (size.value === step) return;
    size.value = step;
    this.space.refreshTables(size);
  }

  /**
   * Local extrapolation: Hairer, Nørsett and Wanner (1993), II.4. With u from two half steps and w from a whole one,
   * u + (u − w)/gain is of a higher order, and the estimate becomes a cautious one. If u and w have the same norm, its
   * square exceeds theirs by (1/gain + 1/gain²)‖u − w‖². Scaling that away costs no order, as it is the square of an error.
   */
  private extrapolating({ name, after, error }: FieldTrial): Operation {
    const { stepper, single, gain } = this;
    const [u, w, scale] = [stepper.state[name] as Field, single.state[name], new Scalar(1)];
    const rescale = (): void => {
      const ratio = whole(error) / whole(after) || 0;
      scale.parts[0] = 1 / Math.sqrt(1 + (ratio * ratio * (gain + 1)) / (gain * gain));
    };
    return sequence(
      single.extrapolation === "norm-preserving" && rescale,
      this.space.assign(u, "scale * (u + share * (u - w))", { u, w, scale, share: 1 / gain }),
    );
  }
}
