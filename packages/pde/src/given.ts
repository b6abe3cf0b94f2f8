/** The parts of the equations that hold no field: named data, and functions of place and time. */
import { type Field, type NamedFields, type Operation, type Setting, type Space, sequence } from "@dispersive/kernel";
import {
  describeSum,
  Evaluator,
  type EvaluatorOptions,
  figure,
  groupTerms,
  isRough,
  readsAny,
  resampleData,
  resampleValues,
  seriesOf,
  termsWithin,
  unresolvedShare,
} from "@dispersive/kernel/internal";
import type { CheckedPde } from "./problem.ts";
import type { System } from "./reading/system.ts";

/** What evaluators need to know of the names: which fields are real, and the data and noises. */
export type Known = Required<Pick<EvaluatorOptions, "real" | "given">> & Pick<EvaluatorOptions, "changing">;

/** The entries of `data` that the equations and densities read. */
export function dataOf({ problem, namedData }: Setting<CheckedPde>, { forced, densities }: System): NamedFields {
  const sums = [...forced.map(({ remainder }) => remainder), ...densities.map(({ density }) => density)];
  const used = Object.keys(problem.data ?? {}).filter((name) => sums.some((sum) => readsAny(sum, [name])));
  return Object.assign({}, ...used.map((name) => namedData(name)));
}

/** Refuses equations and densities that call a function beyond its table, now or later in the run. */
export function checkArguments({ problem, space }: Setting<CheckedPde>, system: System, known: Known): void {
  if (!problem.functions) return;
  const evaluator = new Evaluator(space, { ...known, once: true });
  const { time } = problem;
  for (const { exact, remainder, source } of system.evolutions)
    evaluator.checkTables([...exact, ...remainder], { key: source.key, time });
  for (const { density, source } of system.densities) evaluator.checkTables(density, { key: source.key, time });
}

/** The same functions on a finer grid, and the operation that renews those that change. */
export function refined(space: Space, fine: Space, { given, changing = [] }: Known): [NamedFields, Operation] {
  const renewals: Operation[] = [];
  const entries = Object.entries(given).map(([name, field]): [string, Field] => {
    const values = fine.like(field, fine.of(field).points);
    const fill = resampleValues(space, field, fine, values);
    if (changing.includes(name)) renewals.push(fill);
    // Unlike a sine series, data need not vanish at the walls.
    else if (space.grid.isZeroAtWalls && !space.isDryRun)
      values.set(resampleData(field.localCopy(), space.grid, fine.grid.shape, space.engineOptions));
    else fill();
    return [name, values];
  });
  return [Object.fromEntries(entries), sequence(...renewals)];
}

/** A multiplier acts on the periodic continuation, so dx(x^2) has Gibbs oscillations, which the fields' spectra may not show. */
export function warnOfRinging(setting: Setting<CheckedPde>, { names, noises, forced }: System, known: Known): void {
  const { problem, space, grid, clock } = setting;
  if (!setting.heeds("resolution") || Object.values(problem.data ?? {}).some(isRough)) return;
  const evaluator = new Evaluator(space, { ...known, once: true });
  let spectrum: Field | undefined;
  for (const { remainder, source } of forced) {
    const groups = [remainder, ...termsWithin([remainder]).flatMap(({ atom }) => atom.parts)]
      .map((sum) => sum.filter((term) => term.operators.length > 0 && !readsAny([term], [...names, ...noises])))
      .flatMap((sum) => groupTerms(sum, (term) => seriesOf(term, grid)?.join()));
    for (const terms of groups) {
      spectrum ??= space.complexField(space.modes);
      evaluator.assign([spectrum], [terms], { t: clock.time }, seriesOf(terms[0], grid))();
      const share = unresolvedShare(space, spectrum);
      if (!share) continue;
      const cause = `The grid does not resolve ${describeSum(terms)} in ${source.key}: the top fifth of the wavenumbers holds ${figure(share, 2)} of its norm.`;
      const continuation = grid.isPeriodic ? "the periodic continuation" : "the mirrored continuation";
      const remedy = `Derivatives are those of ${continuation}, so write that of a function like x^2 out, or use more points.`;
      setting.warn(`${cause} ${remedy}`, "resolution");
    }
  }
}
