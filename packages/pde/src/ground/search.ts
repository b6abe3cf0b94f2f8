/** Finds the state that a group of requests asks for. */

import {
  type Field,
  type FoundState,
  figure,
  findGroundState,
  ProblemError,
  Scalar,
  type Space,
} from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/engine";
import { hasOperators, readsAny } from "@dispersive/kernel/symbolic";
import { quotient } from "../reading/rotation.ts";
import { checkBounds } from "./bounds.ts";
import { cloudOf } from "./cloud.ts";
import { drifts, gaugeOf } from "./gauge.ts";
import { checkGradient, type Structure } from "./gradient.ts";
import { hamiltonianOf } from "./hamiltonian.ts";
import { type Request, type Share, sharesOf } from "./requests.ts";
import { isPositive, type Row, rowsOf, sumsOf } from "./rows.ts";
import { startsOf } from "./starts.ts";
import { inWorkplace, ONCE, type Task, type Workplace } from "./workplace.ts";

/** The residual at which starts are compared. */
const SCREENING = 1e-4;
/** A lattice of vortices is almost free to turn, and creeps on at about this residual until the grid has pinned it. */
const CREEP = 1e-6;
/** A field with less than this share of a total is what the search has left of nothing. */
const EMPTY = 1e-16;
/** Chemical potentials are equal within this many residuals, or this share of themselves. */
const SAME = { residuals: 100, share: 1e-9 };

/** The real, local θ of one field with H = −aΔu + Vu + θ(|u|²)u, if that is its form. It needs no trial. */
function localRate({ system, evaluator }: Workplace, rows: readonly Row[]): Row["nonlinear"] | undefined {
  const [{ name, potential, nonlinear }] = rows;
  const rate = rows.length === 1 && isPositive(system, rows) && quotient(nonlinear, name, system);
  return rate && !hasOperators(rate) && evaluator.isReal(rate) && evaluator.isReal(potential) ? rate : undefined;
}

/** Whether θ never falls, at the densities that the grid can hold. The energy then has a single minimum. */
function isRepulsive(place: Workplace, rows: readonly Row[], mass: number): boolean {
  const { space, evaluator } = place;
  const rate = localRate(place, rows);
  if (!rate || rate.length === 0) return rate !== undefined;
  const { cellVolume, size } = space.grid;
  const [u, rise, last] = [new Scalar(Math.sqrt(mass / cellVolume)), new Scalar(), space.realField()];
  const compare = evaluator.loop(
    "rise max= re(rate) - last; last = re(rate)",
    { rate },
    { [rows[0].name]: u },
    { rise, last },
  );
  compare();
  for (let count = Math.log2(size) / 2 + 15; count > 0; count--) {
    u.value /= 2;
    compare();
    if (rise.value > 0) return false;
  }
  return true;
}

function examine(place: Workplace, rows: readonly Row[], shares: readonly Share[]): Structure {
  const { system, space, requests } = place;
  const names = rows.map(({ name }) => name);
  const masses = rows.map((_, j) => (shares.find(({ members }) => members.includes(j)) as Share).mass);
  const structure = localRate(place, rows) ? { weights: [1], exchanges: [false] } : checkGradient(place, rows, masses);
  checkBounds(
    place,
    rows,
    rows.map((row) => gaugeOf(system.algebra, space.grid, row, names)),
  );
  for (const { members } of shares) {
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

/** Fields that trade mass stand still only if they turn at one rate. */
function checkExchange(
  requests: readonly Request[],
  found: readonly FoundState<Doubles>[],
  { exchanges }: Structure,
): void {
  const trading = [...requests.keys()].filter((j) => exchanges[j]);
  const [first] = trading;
  for (const j of trading) {
    const [a, b] = [found[first].report, found[j].report];
    const slack = SAME.residuals * (a.residual + b.residual) + SAME.share * Math.abs(a.chemicalPotential);
    if (!(Math.abs(a.chemicalPotential - b.chemicalPotential) > slack)) continue;
    const cause = `${requests[first].field} and ${requests[j].field} exchange mass, and no state with these masses stands still.`;
    throw new ProblemError(requests[j].path, `${cause} Give each the same totalMass in place of mass.`);
  }
}

/** Turns fields together until they are real and positive at the peak, or near it where there are several. */
function fixPhase(space: Space, fields: readonly Field[]): void {
  const peaks = fields.map((u) => space.max("abs(u)", { u }, ONCE)());
  const peak = Math.max(...peaks);
  const u = fields[peaks.findIndex((own) => own > peak / 2)];
  const total = Scalar.complex();
  space.loop("total += u / peak * abs2(u / peak)^4 * (1 + jx)", { u, peak, total }, ONCE)();
  const angle = Math.atan2(total.parts[1], total.parts[0]);
  for (const own of fields) space.assign(own, "exp(-i * angle) * own", { own, angle }, ONCE)();
}

/** @param values The time, and the fields that are constant. */
export function search(task: Task, values: Readonly<Record<string, number>>): FoundState<Doubles>[] {
  const { setting, system, requests } = task;
  const { grid, problem, groundStates } = setting;
  const names = requests.map(({ field }) => field);
  const structure = inWorkplace(task, (place) => examine(place, rowsOf(system, names, values), sharesOf(requests)));
  const { weights } = structure;
  const rows = rowsOf(system, names, values, weights);
  const shares = sharesOf(requests).map(({ mass, members }) => ({ mass: mass * weights[members[0]], members }));
  const gauges = rows.map((row) => gaugeOf(system.algebra, grid, row, names));
  const isAnew = task.near.length === 0;
  const needsCloud =
    isAnew && requests.every(({ guess }) => guess === undefined) && (rows.length > 1 || gauges.some(drifts));
  const cloud = needsCloud ? inWorkplace(task, (place) => cloudOf(place, rows, gauges, shares)) : undefined;
  const flatAxes = grid.axes
    .map(({ name }) => name)
    .filter((axis) => !sumsOf(rows).some((sum) => readsAny(sum, [axis, ...Object.keys(task.given)])));
  const tolerances = requests.flatMap(({ tolerance }) => tolerance ?? []);

  const found = inWorkplace(task, (place) => {
    const { space } = place;
    const H = hamiltonianOf(place, rows, gauges, shares);
    const outlook = {
      isUnique: isRepulsive(place, rows, shares[0].mass),
      isPositive: isPositive(system, rows),
      flatAxes,
      cloud,
    };
    const minimum = findGroundState(space, H, {
      starts: startsOf(place, H, outlook),
      isPositive: outlook.isPositive,
      freeAxes: isAnew && grid.boundary === "periodic" ? flatAxes : [],
      accepts: setting.heeds("resolution") ? undefined : "unresolved",
      tolerance: tolerances.length > 0 ? Math.min(...tolerances) : undefined,
      stallsBelow: gauges.some(drifts) ? CREEP : undefined,
      screening: cloud && SCREENING,
      time: problem.time.start,
      onProgress: groundStates.options.onSearch,
    });
    if (isAnew && !outlook.isPositive) {
      const trading = H.fields.filter((_, j) => structure.exchanges[j]);
      for (const u of H.fields) if (!trading.includes(u)) fixPhase(space, [u]);
      if (trading.length > 0) fixPhase(space, trading);
    }
    const energy = shares.reduce((sum, { mass }, n) => sum + mass * H.floors[n], minimum.energy);
    const joint = { energy, passes: minimum.passes + (cloud?.passes ?? 0), isLocal: !outlook.isUnique };
    return H.fields.map((u, j): FoundState<Doubles> => {
      const n = shares.findIndex(({ members }) => members.includes(j));
      const { chemicalPotential, residual } = minimum.equations[n];
      const isEmpty = grid.cellVolume * space.sum("abs2(u)", { u }, ONCE)() < EMPTY * shares[n].mass;
      // A real array is half as much for the run and its checkpoints to carry.
      const state = space.table(space.points, outlook.isPositive ? "factor * re(u)" : "factor * u", {
        u,
        factor: isEmpty ? 0 : weights[j] ** -0.5,
      });
      return {
        state: state.localCopy(),
        report: { chemicalPotential: chemicalPotential + H.floors[n], residual, ...joint },
      };
    });
  });
  checkExchange(requests, found, structure);
  return found;
}
