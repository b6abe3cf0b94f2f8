/** The parts of the equations that hold no field: named data, and functions of place and time. */
import {
  type Binding,
  type Field,
  figure,
  isRough,
  type NamedFields,
  type Operation,
  regrid,
  resample,
  Scalar,
  type Setting,
  type Space,
  sequence,
} from "@dispersive/kernel";
import {
  describeSum,
  Evaluator,
  type EvaluatorOptions,
  groupTerms,
  readsAny,
  seriesOf,
  termsWithin,
} from "@dispersive/kernel/symbolic";
import type { CheckedPde } from "./problem.ts";
import type { System } from "./reading/system.ts";

/** What evaluators need to know of the names: which fields are real, and the data and noises. */
export type Known = Required<Pick<EvaluatorOptions, "real" | "given">> & Pick<EvaluatorOptions, "changing">;

/** As for the fields: the top fifth of the wavenumbers may hold this share of a norm. */
const [TAIL_START, TAIL_LIMIT] = [0.8, 1e-3];

/** The entries of `data` that the equations and densities read. */
export function dataOf({ problem, namedData }: Setting<CheckedPde>, { forced, densities }: System): NamedFields {
  const sums = [...forced.map(({ remainder }) => remainder), ...densities.map(({ density }) => density)];
  const used = Object.keys(problem.data ?? {}).filter((name) => sums.some((sum) => readsAny(sum, [name])));
  return Object.assign({}, ...used.map((name) => namedData(name)));
}

/** The operation that puts a function on another grid, by the modes that the two share. */
export function carry(space: Space, field: Field, other: Space, target: Field): Operation {
  const [from, to] = [space.spareSpectrumFor(field), other.spareSpectrumFor(target)];
  return sequence(space.forward(field, from), resample(other, from, to), other.inverse(to, target));
}

/** The same functions on a finer grid, and the operation that renews those that change. */
export function refined(space: Space, fine: Space, { given, changing = [] }: Known): [NamedFields, Operation] {
  const renewals: Operation[] = [];
  const entries = Object.entries(given).map(([name, field]): [string, Field] => {
    const values = field.isComplex ? fine.complexField() : fine.realField();
    const fill = carry(space, field, fine, values);
    if (changing.includes(name)) renewals.push(fill);
    // Data need not vanish at the walls, as a sine series does.
    else if (space.grid.boundary === "dirichlet" && !space.isRehearsal)
      values.set(regrid(field.localCopy(), "dirichlet", fine.grid.shape, space.engineOptions));
    else fill();
    return [name, values];
  });
  return [Object.fromEntries(entries), sequence(...renewals)];
}

/** The share of a spectrum's norm in the highest modes, if it is more than a grid resolves. */
export function tailShare(space: Space, s: Binding): number | undefined {
  const edges = space.grid.axes.map(
    ({ name, largestWavenumber }) => `(abs(k${name}) > ${TAIL_START * largestWavenumber})`,
  );
  const [all, tail] = [new Scalar(), new Scalar()];
  const statements = `all += abs2(s); tail += abs2(s) * (${edges.join(" + ")} > 0)`;
  space.loop(statements, { s, all, tail }, { over: space.modes, once: true })();
  const share = Math.sqrt(tail.value / all.value);
  return share > TAIL_LIMIT ? share : undefined;
}

/** dx(x^2) rings, since a multiplier sees the periodic continuation. The fields' own spectra need not show that. */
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
      const share = tailShare(space, spectrum);
      if (!share) continue;
      const cause = `The grid does not resolve ${describeSum(terms)} in ${source.key}: the top fifth of the wavenumbers holds ${figure(share, 2)} of its norm.`;
      const continuation = grid.boundary === "periodic" ? "the periodic continuation" : "the mirrored continuation";
      const remedy = `Derivatives are those of ${continuation}, so write that of a function like x^2 out, or use more points.`;
      setting.warn(`${cause} ${remedy}`, "resolution");
    }
  }
}
