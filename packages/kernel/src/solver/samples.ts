import { figure } from "../errors.ts";
import { Observables } from "../observables/measure.ts";
import type { Assembly } from "./assemble.ts";

/** `t`, then each observable, with a value for each sample. */
export type Samples = Readonly<Record<string, Float64Array>>;

/** Measures the observables, and holds the samples until they are taken. */
export class SampleLog {
  private readonly observables: Observables;
  private readonly columns: readonly string[];
  /** Row after row. */
  private values: number[] = [];

  constructor(private readonly parts: Assembly) {
    this.observables = new Observables(parts.setting, parts.model, parts.driver.stepper);
    this.columns = ["t", ...this.observables.names];
  }

  now(): Record<string, number> {
    const values: number[] = [];
    this.observables.appendTo(values);
    return Object.fromEntries(this.observables.names.map((name, j) => [name, values[j]]));
  }

  add(): void {
    const { values, columns } = this;
    const { setting, warnings } = this.parts;
    const first = values.length;
    values.push(setting.clock.time.value);
    this.observables.appendTo(values);
    for (let j = 1; j < columns.length; j++) {
      if (Number.isFinite(values[first + j]) || warnings.has("observable")) continue;
      const cause = `output.observables.${columns[j]} is ${values[first + j]} at t = ${figure(values[first], 6)}.`;
      const remedy = "Look for a division by zero, a root or logarithm of a negative number, or a place beyond a wall.";
      warnings.add(`${cause} The solution is not affected. ${remedy}`, "observable");
    }
  }

  take(): Samples {
    const { values, columns } = this;
    this.values = [];
    const column = (j: number): Float64Array =>
      new Float64Array(values.length / columns.length).map((_, row) => values[row * columns.length + j]);
    return Object.fromEntries(columns.map((name, j) => [name, column(j)]));
  }
}
