/** The nonlinear part N(v, t) on the grid. */
import {
  type Field,
  type Formula,
  fastLength,
  type NamedFields,
  type Operation,
  resample,
  type Space,
  sequence,
} from "@dispersive/kernel";
import { Evaluator, numbered, readsAny } from "@dispersive/kernel/internal";
import type { Faults } from "./faults.ts";
import { type Known, refined } from "./given.ts";
import type { Intervals } from "./noise/fields.ts";
import type { System } from "./reading/system.ts";

/** The operation `result ← N(v, t)`, on spectra; without `dealias`, also on the points. */
export type NonlinearPart = (v: NamedFields, result: NamedFields, t: Formula) => Operation;

/** N with its products formed on a finer grid. */
function dealiased({ space, problem, clock }: Intervals, system: System, known: Known): NonlinearPart {
  const { dealias } = problem.parameters;
  const fine: Space = space.withPoints(
    space.grid.axes.map((axis) => (axis.points > 1 ? axis.pointsFor(fastLength(Math.ceil(dealias * axis.cells))) : 1)),
  );
  const [given, renew] = refined(space, fine, known);
  const evaluator = new Evaluator(fine, { ...known, given });
  for (const { remainder, source } of problem.functions ? system.forced : [])
    evaluator.checkTables(remainder, { key: source.key, time: problem.time });
  let renewedAt = -1;
  const renewOnce = (): void => {
    if (renewedAt !== clock.count) renew();
    renewedAt = clock.count;
  };
  const padded = new Map<string, Field>();
  const onFine = (key: string, spectrum: Field): Field => {
    const { modes, halfModes } = fine.of(spectrum);
    if (!padded.has(key)) padded.set(key, fine.complexField(spectrum.domain.kind === "modes" ? modes : halfModes));
    return padded.get(key) as Field;
  };
  const forced = system.forced;
  const read = system.names.filter((name) => forced.some(({ remainder }) => readsAny(remainder, [name])));
  return (v, result, t): Operation => {
    const inputs = Object.fromEntries(read.map((name) => [name, onFine(name, v[name])]));
    const outputs = forced.map(({ name }) => onFine(`N ${name}`, result[name]));
    return sequence(
      renewOnce,
      ...read.map((name) => resample(fine, v[name], inputs[name])),
      evaluator.assign(
        outputs,
        forced.map(({ remainder }) => remainder),
        { ...inputs, t },
      ),
      ...forced.map(({ name }, j) => resample(space, outputs[j], result[name])),
    );
  };
}

/** The same, which names a term that loses its value. */
export const watched =
  (nonlinear: NonlinearPart, faults: Faults, { forced }: System): NonlinearPart =>
  (v, result, t): Operation =>
    sequence(
      nonlinear(v, result, t),
      faults.watch(
        { ...v, t },
        forced.map(({ name }) => result[name]),
      ),
    );

export function nonlinearPartOf(setting: Intervals, system: System, known: Known, evaluator: Evaluator): NonlinearPart {
  if (setting.problem.parameters.dealias > 1) return dealiased(setting, system, known);
  const { forced } = system;
  return (v, result, t): Operation => {
    const targets = forced.map(({ name }) => result[name]);
    const values = forced.map(({ remainder }) => remainder);
    if (!targets.some(({ domain }) => domain.grid.isZeroAtWalls && domain.kind === "points"))
      return evaluator.assign(targets, values, { ...v, t });
    const statements = targets.map(
      ({ isComplex }, j) => `N${j} = where(inside${j}, ${isComplex ? "" : "re"}(value${j}), 0)`,
    );
    const inside = targets.map(({ domain }) => domain.names.interior);
    const bindings = { ...numbered("N", targets), ...numbered("inside", inside) };
    return evaluator.loop(statements.join("\n"), numbered("value", values), { ...v, t }, bindings);
  };
}
