/** The equations as functions of the constants that vary. It keeps the two instances that were last asked for. */
import { ProblemError } from "@dispersive/kernel";
import type { SteadyOptions } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import { SteadyEquations } from "./equations.ts";

/** The problem with other values of some constants. */
export type Pose = (constants: Readonly<Record<string, number>>) => CheckedPde;

export class Family {
  private readonly kept = new Map<string, SteadyEquations>();
  private readonly options: SteadyOptions;
  private real: readonly string[] = [];

  /** @param constants The names of those that vary. */
  constructor(
    readonly constants: readonly string[],
    private readonly pose: Pose,
    options: SteadyOptions,
  ) {
    // Threads take longer to start than a short-lived instance would gain from them.
    this.options = constants.length > 0 ? { ...options, threads: 1 } : options;
  }

  named(values: ArrayLike<number>): Record<string, number> {
    return Object.fromEntries(this.constants.map((name, q) => [name, values[q]]));
  }

  at(values: ArrayLike<number>): SteadyEquations {
    const key = Array.from(values).join();
    const equations = this.kept.get(key) ?? SteadyEquations.of(this.pose(this.named(values)), this.real, this.options);
    this.kept.delete(key);
    this.kept.set(key, equations);
    for (const [oldest, instance] of [...this.kept].slice(0, -2)) {
      instance.dispose();
      this.kept.delete(oldest);
    }
    return equations;
  }

  /** Undefined if the problem refuses these values, as it may refuse a negative mass. */
  tryAt(values: ArrayLike<number>): SteadyEquations | undefined {
    try {
      return this.at(values);
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  /** Takes those of these fields for real whose rows are real, and returns them. That halves the work. */
  keepReal(candidates: readonly string[], values: readonly number[]): readonly string[] {
    this.dispose();
    this.real = candidates;
    if (candidates.length === 0) return candidates;
    // A constant that is 0 would hide its terms, so each is moved a little. How far does not matter.
    const moved = values.map((value, q) => value + 1e-9 * (1 + q / Math.PI) * (Math.abs(value) || 1));
    const { names, frame, rows, evaluator, conditions, problem } = this.tryAt(moved) ?? this.at(values);
    // A frequency that no condition sets is found through the phase.
    const needsPhase = (problem.steady?.free?.length ?? 0) > conditions.length;
    const real = candidates.filter(
      (name) => !(needsPhase && frame.frequency[name] !== 0) && evaluator.isReal(rows[names.indexOf(name)]),
    );
    return real.length === candidates.length ? real : this.keepReal(real, values);
  }

  dispose(): void {
    for (const equations of this.kept.values()) equations.dispose();
    this.kept.clear();
  }
}
