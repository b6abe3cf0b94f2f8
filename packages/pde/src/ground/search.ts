/** Finds the state that a group of requests asks for. */

import { type Field, type FoundState, ProblemError, resampleField, Scalar } from "@dispersive/kernel";
import { type Doubles, figure, hasOperators, type Sum } from "@dispersive/kernel/internal";
import { quotient } from "../reading/rotation.ts";
import { checkBounds } from "./bounds.ts";
import { cloudOf } from "./cloud.ts";
import { inContext, type SearchContext, type Task } from "./context.ts";
import { checkGradient, type Structure } from "./gradient.ts";
import { hamiltonianOf } from "./hamiltonian.ts";
import { constraintsOf, type Request } from "./requests.ts";
import { isPositive, rowsOf, rowsRead } from "./rows.ts";
import { startsOf } from "./starts.ts";

/** The residual at which starts are compared. */
const SCREENING = 1e-4;
/** A lattice of vortices is almost free to turn, and creeps on at about this residual until the grid has pinned it. */
const CREEP = 1e-6;
/** Chemical potentials are equal within this many residuals, or this share of themselves. */
const SAME = { residuals: 100, share: 1e-9 };

/** The real, local θ of one field with H = −aΔu + Vu + θ(|u|²)u, if that is its form. It needs no trial. */
function localRate({ system, evaluator, rows }: SearchContext): Sum | undefined {
  const [{ name, potential, nonlinear }] = rows;
  const rate = rows.length === 1 && isPositive(system, rows) && quotient(nonlinear, name, system);
  return rate && !hasOperators(rate) && evaluator.isReal(rate) && evaluator.isReal(potential) ? rate : undefined;
}

/** Whether θ never falls as the density grows. */
function isRepulsive(context: SearchContext): boolean {
  const { space, evaluator, finder, rows, constraints } = context;
  const rate = localRate(context);
  if (!rate || rate.length === 0) return rate !== undefined;
  const [u, rise, last] = [new Scalar(), new Scalar(), space.realField()];
  const statements = "rise max= re(rate) - last; last = re(rate)";
  const compare = evaluator.loop(statements, { rate }, { [rows[0].name]: u }, { rise, last });
  return finder.densities(constraints[0].mass).every((density, j) => {
    u.value = Math.sqrt(density);
    compare();
    return j === 0 || !(rise.value > 0);
  });
}

function examine(context: SearchContext): Structure {
  const { requests, constraints } = context;
  const names = requests.map(({ field }) => field);
  const structure = localRate(context) ? { weights: [1], exchanges: [false] } : checkGradient(context);
  checkBounds(context);
  for (const { members } of constraints) {
    const [first, ...others] = members;
    const odd = others.find((j) => structure.weights[j] !== structure.weights[first]);
    if (odd === undefined) continue;
    const ratio = figure(structure.weights[first] / structure.weights[odd]);
    const cause = `${names[first]} acts on ${names[odd]} ${ratio} times as strongly as the reverse, so their masses do not simply add.`;
    const remedy = "Scale the fields so that the cross terms are equal.";
    throw new ProblemError(`${requests[odd].path}.totalMass`, `${cause} ${remedy}`);
  }
  return structure;
}

/** Fields that exchange mass are stationary only if their chemical potentials are equal. */
function checkExchange(
  requests: readonly Request[],
  found: readonly FoundState<Doubles>[],
  { exchanges }: Structure,
): void {
  const exchanging = [...requests.keys()].filter((j) => exchanges[j]);
  const [first] = exchanging;
  for (const j of exchanging) {
    const [a, b] = [found[first].report, found[j].report];
    const slack = SAME.residuals * (a.residual + b.residual) + SAME.share * Math.abs(a.chemicalPotential);
    if (!(Math.abs(a.chemicalPotential - b.chemicalPotential) > slack)) continue;
    const cause = `${requests[first].field} and ${requests[j].field} exchange mass, and no state with these masses stands still.`;
    throw new ProblemError(requests[j].path, `${cause} Give each the same totalMass in place of mass.`);
  }
}

/** @param posed Its `given` holds the fields that keep their values meanwhile. Any other that does not ask is 0. */
export function search(posed: Omit<Task, "rows" | "constraints">): readonly FoundState<Doubles>[] {
  const { setting, finder, system, requests } = posed;
  const { problem, grid, groundStates } = setting;
  const earlier = requests.flatMap(({ name }) => groundStates.options.firstStates?.get(name) ?? []);
  if (earlier[0]?.state.shape.join() === grid.shape.join()) return earlier;
  const near = earlier.map(({ state }) => resampleField(state, grid.withPoints(state.shape), grid.shape));

  const names = requests.map(({ field }) => field);
  const absent = system.names.filter((field) => !names.includes(field) && !Object.hasOwn(posed.given, field));
  const values = { ...Object.fromEntries(absent.map((field) => [field, 0])), t: problem.time.start };
  const weighted = (weights: readonly number[]): Task => {
    const rows = rowsOf(system, grid, names, values, weights);
    const read = [...Object.keys(posed.given), ...Object.keys(problem.data ?? {})].filter((name) =>
      rowsRead(rows, [name]),
    );
    const valuesOf = (name: string): Field =>
      (system.names.includes(name) ? posed.given : setting.namedData(name))[name];
    const given = Object.fromEntries(read.map((name) => [name, valuesOf(name)]));
    return { ...posed, rows, given, constraints: constraintsOf(requests, weights) };
  };
  const structure = inContext(weighted(names.map(() => 1)), examine);
  const task = weighted(structure.weights);
  const { rows, given } = task;
  const rotates = rows.some(({ vectorPotential }) => vectorPotential.flat().length > 0);
  const isUnguided = near.length === 0 && requests.every(({ guess }) => guess === undefined);
  const cloud = isUnguided && (rows.length > 1 || rotates) ? inContext(task, cloudOf) : undefined;
  const flatAxes = grid.axes.flatMap(({ name }) => (rowsRead(rows, [name, ...Object.keys(given)]) ? [] : name));
  const tolerances = requests.flatMap(({ tolerance }) => tolerance ?? []);

  const found = inContext(task, (context) => {
    const H = hamiltonianOf(context);
    const prior = { isUnique: isRepulsive(context), isPositive: isPositive(system, rows), flatAxes, cloud, near };
    const exchanging = H.fields.filter((_, j) => structure.exchanges[j]);
    const phases = [...H.fields.filter((u) => !exchanging.includes(u)).map((u) => [u]), exchanging];
    return finder.search(context.space, H, {
      ...prior,
      starts: startsOf(context, H, prior),
      // A state that a study has found on another grid keeps its place and its phase.
      flatAxes: near.length > 0 ? [] : flatAxes,
      phases: near.length > 0 || prior.isPositive ? [] : phases.filter(({ length }) => length > 0),
      factors: structure.weights.map((weight) => weight ** -0.5),
      tolerance: tolerances.length > 0 ? Math.min(...tolerances) : undefined,
      stallsBelow: rotates ? CREEP : undefined,
      screening: cloud && SCREENING,
    });
  });
  checkExchange(requests, found, structure);
  const earlierIterations = cloud?.iterations ?? 0;
  return found.map(({ state, report }) => ({
    state,
    report: { ...report, passes: report.passes + earlierIterations },
  }));
}
