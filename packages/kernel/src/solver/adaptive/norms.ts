/** L² norms in two parts: that of a field's mean, and that of the rest. A large background then hides nothing. */
import { type Operation, sequence } from "../../engine/engine.ts";
import { type Binding, type Bindings, type Formula, formula, Scalar } from "../../formula/bindings.ts";
import type { Domain } from "../../space/domain.ts";
import type { Space } from "../../space/space.ts";

/** The norms of the mean and of the rest, at the places MEAN and VARYING. */
export type Norms = Float64Array;
export const [MEAN, VARYING] = [0, 1];
export const newNorms = (): Norms => new Float64Array(2);
export const whole = (norms: Norms): number => Math.sqrt(norms[MEAN] ** 2 + norms[VARYING] ** 2);

/** What each entry counts for in a norm. Values on a wall are given, and may dwarf those that are computed. */
export const weightOn = ({ kind }: Domain): Formula => formula(kind === "points" ? "interior * cellShare" : "parseval");

/** The operation that sets each of the norms to those of its formula. */
export function measuring(
  space: Space,
  over: Domain,
  formulas: Readonly<Record<string, Norms>>,
  given: Bindings,
): Operation {
  const targets = Object.entries(formulas);
  const bindings: Record<string, Binding> = { ...given, weight: weightOn(over) };
  const sums = targets.map((_, j) => {
    const own = { sum: Scalar.complex(), level: Scalar.complex(), mean: new Scalar(), varying: new Scalar() };
    for (const [name, scalar] of Object.entries(own)) bindings[`${name}${j}`] = scalar;
    return own;
  });
  const loop = (statement: (value: string, j: number) => string): Operation =>
    space.loop(targets.map(([text], j) => statement(`(${text})`, j)).join("\n"), bindings, { over });
  const report = (): void => {
    for (let j = 0; j < sums.length; j++) {
      targets[j][1][MEAN] = Math.sqrt(sums[j].mean.value);
      targets[j][1][VARYING] = Math.sqrt(sums[j].varying.value);
    }
  };
  if (over.kind !== "points") {
    const split = (value: string, j: number): string =>
      `let power${j} = weight * abs2(${value}); mean${j} += (k2 <= 0) * power${j}; varying${j} += (k2 > 0) * power${j}`;
    return sequence(loop(split), report);
  }

  // Two passes, since Σ|u|² − |Σu|²/n would lose a variation below 1e-8 of the mean.
  const count = space.sum("weight", bindings, { over, once: true })();
  const takeMeans = (): void => {
    for (let j = 0; j < sums.length; j++) {
      const { sum, level, mean } = sums[j];
      level.parts[0] = sum.parts[0] / count;
      level.parts[1] = sum.parts[1] / count;
      mean.value = count * (level.parts[0] ** 2 + level.parts[1] ** 2);
    }
  };
  return sequence(
    loop((value, j) => `sum${j} += weight * ${value}`),
    takeMeans,
    loop((value, j) => `varying${j} += weight * abs2(${value} - level${j})`),
    report,
  );
}
