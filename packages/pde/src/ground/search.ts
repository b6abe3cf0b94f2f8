/** Finds the state that a group of requests asks for. */
import { type FoundState, figure, ProblemError, Scalar } from "@dispersive/kernel";
import { hasOperators, readsAny } from "@dispersive/kernel/symbolic";
import { quotient } from "../reading/rotation.ts";
import { checkBounds } from "./bounds.ts";
import { cloudOf } from "./cloud.ts";
import { inContext, type SearchContext, type Task } from "./context.ts";
import { checkGradient, type Structure } from "./gradient.ts";
import { hamiltonianOf } from "./hamiltonian.ts";
import { constraintsOf, type MassConstraint, type Request } from "./requests.ts";
import { isPositive, type Row, rowsOf, sumsOf } from "./rows.ts";
import { startsOf } from "./starts.ts";
import { hasVectorPotential, magneticForm } from "./vector-potential.ts";

/** The residual at which starts are compared. */
const SCREENING = 1e-4;
/** A lattice of vortices is almost free to turn, and creeps on at about this residual until the grid has pinned it. */
const CREEP = 1e-6;
/** Chemical potentials are equal within this many residuals, or this share of themselves. */
const SAME = { residuals: 100, share: 1e-9 };

/** The real, local θ of one field with H = −aΔu + Vu + θ(|u|²)u, if that is its form. It needs no trial. */
function localRate({ system, evaluator }: SearchContext, rows: readonly Row[]): Row["nonlinear"] | undefined {
  const [{ name, potential, nonlinear }] = rows;
  const rate = rows.length === 1 && isPositive(system, rows) && quotient(nonlinear, name, system);
  return rate && !hasOperators(rate) && evaluator.isReal(rate) && evaluator.isReal(potential) ? rate : undefined;
}

/** Whether θ never falls as the density grows. */
function isRepulsive(context: SearchContext, rows: readonly Row[], mass: number): boolean {
  const { space, evaluator } = context;
  const rate = localRate(context, rows);
  if (!rate || rate.length === 0) return rate !== undefined;
  const [u, rise, last] = [new Scalar(), new Scalar(), space.realField()];
  const compare = evaluator.loop(
    "rise max= re(rate) - last; last = re(rate)",
    { rate },
    { [rows[0].name]: u },
    { rise, last },
  );
  return context.finder.densities(mass).every((density, j) => {
    u.value = Math.sqrt(density);
    compare();
    return j === 0 || !(rise.value > 0);
  });
}

function examine(context: SearchContext, rows: readonly Row[], constraints: readonly MassConstraint[]): Structure {
  const { system, space, requests } = context;
  const names = rows.map(({ name }) => name);
  const masses = rows.map((_, j) => (constraints.find(({ members }) => members.includes(j)) as MassConstraint).mass);
  const structure = localRate(context, rows)
    ? { weights: [1], exchanges: [false] }
    : checkGradient(context, rows, masses);
  checkBounds(
    context,
    rows,
    rows.map((row) => magneticForm(system.algebra, space.grid, row, names)),
  );
  for (const { members } of constraints) {
    const [first, ...others] = members;
    const odd = others.find((j) => structure.weights[j] !== structure.weights[first]);
    if (odd === undefined) continue;
    const ratio = figure(structure.weights[first] / structure.weights[odd]);
    const cause = `${names[first]} acts on ${names[odd]} ${ratio} times as strongly as the reverse, so their masses do not simply add.`;
    throw new ProblemError(
      `${requests[odd].path}.totalMass`,
      `${cause} Scale the fields so that the cross terms are equal.`,
    );
  }
  return structure;
}

/** Fields that exchange mass are stationary only if their chemical potentials are equal. */
function checkExchange(requests: readonly Request[], found: readonly FoundState[], { exchanges }: Structure): void {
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

/** @param values The time, and the fields that are constant. */
export function search(task: Task, values: Readonly<Record<string, number>>): FoundState[] {
  const { finder, system, requests } = task;
  const { grid } = task.setting;
  const names = requests.map(({ field }) => field);
  const structure = inContext(task, (context) =>
    examine(context, rowsOf(system, names, values), constraintsOf(requests)),
  );
  const { weights } = structure;
  const rows = rowsOf(system, names, values, weights);
  const constraints = constraintsOf(requests).map(({ mass, members }) => ({
    mass: mass * weights[members[0]],
    members,
  }));
  const forms = rows.map((row) => magneticForm(system.algebra, grid, row, names));
  const isAnew = task.near.length === 0;
  const needsCloud =
    isAnew && requests.every(({ guess }) => guess === undefined) && (rows.length > 1 || forms.some(hasVectorPotential));
  const cloud = needsCloud ? inContext(task, (context) => cloudOf(context, rows, forms, constraints)) : undefined;
  const flatAxes = grid.axes
    .map(({ name }) => name)
    .filter((axis) => !sumsOf(rows).some((sum) => readsAny(sum, [axis, ...Object.keys(task.given)])));
  const tolerances = requests.flatMap(({ tolerance }) => tolerance ?? []);

  const found = inContext(task, (context) => {
    const H = hamiltonianOf(context, rows, forms, constraints);
    const prior = {
      isUnique: isRepulsive(context, rows, constraints[0].mass),
      isPositive: isPositive(system, rows),
      flatAxes,
      cloud,
    };
    const exchanging = H.fields.filter((_, j) => structure.exchanges[j]);
    const phases = [...H.fields.filter((u) => !exchanging.includes(u)).map((u) => [u]), exchanging];
    return finder.search(context.space, H, {
      ...prior,
      starts: startsOf(context, H, prior),
      // A state that a study has found on another grid keeps its place and its phase.
      flatAxes: isAnew ? flatAxes : [],
      phases: isAnew && !prior.isPositive ? phases.filter(({ length }) => length > 0) : [],
      factors: weights.map((weight) => weight ** -0.5),
      tolerance: tolerances.length > 0 ? Math.min(...tolerances) : undefined,
      stallsBelow: forms.some(hasVectorPotential) ? CREEP : undefined,
      screening: cloud && SCREENING,
    });
  });
  checkExchange(requests, found, structure);
  return found.map(({ state, report }) => ({
    state,
    report: { ...report, passes: report.passes + (cloud?.iterations ?? 0) },
  }));
}
