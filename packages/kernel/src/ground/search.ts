/** The state of least energy for given masses, from one start or several. */
import type { Operation } from "../engine/engine.ts";
import { figure, NumericalError } from "../errors.ts";
import type { Field } from "../space/field.ts";
import type { AxisName } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import { Descent } from "./descent.ts";
import { diagnose } from "./diagnosis.ts";
import type { Hamiltonian, SearchProgress } from "./hamiltonian.ts";
import { Interaction } from "./interaction.ts";
import { centre, narrowness, rectify } from "./shape.ts";

export interface GroundStateSearch {
  /**
   * Each writes a guess of any size into the components. One with the problem's symmetry may stay on a saddle. Of equal
   * results the last is kept.
   */
  readonly starts: readonly Operation[];
  /** Periodic axes along which H is the same everywhere. The state gets its peak in their middle. */
  readonly freeAxes?: readonly AxisName[];
  /** The least energy is known to belong to positive fields, so a node is a trap to be left. */
  readonly isPositive?: boolean;
  /** Accepts a state that the grid does not resolve, as on a true lattice; or whatever the search ends on. */
  readonly accepts?: "unresolved" | "anything";
  /** The relative residual at which the search ends; 1e-11 by default. */
  readonly tolerance?: number;
  /** The starts are compared at this looser residual, and only the best goes on. */
  readonly screening?: number;
  /** A residual that no longer falls is accepted below this; 1e-8 by default. */
  readonly stallsBelow?: number;
  /** The time that errors name. */
  readonly time?: number;
  /** Called after each iteration. It may throw to end the search. */
  onProgress?(progress: SearchProgress): void;
}

export interface Minimum {
  readonly energy: number;
  /** For each entry of the masses: μ in H(u) = μu, and ‖H(u) − μu‖ / ‖u‖. */
  readonly equations: readonly { readonly chemicalPotential: number; readonly residual: number }[];
  /** The count of iterations, over all starts. */
  readonly passes: number;
}

/** The residual that ends the search, as a share of the state's own energies, so that units do not matter. */
const TOLERANCE = 1e-11;
/** A residual that no longer falls is accepted below this: it is rounding. */
const NOISE = 1e-8;
/** It no longer falls if it has not halved in this many iterations, nor in a quarter of those that it took to get there. */
const PATIENCE = 500;
const MOST_ITERATIONS = 20_000;
/** A start that still lies above an earlier one after this many iterations is judged, and again at each doubling. */
const FIRST_REVIEW = 128;
/** It is given up if its excess energy is more than this many times what it lost since the last review. */
const CATCH_UP = 4;
/** Energies this close are equal, so that rounding does not choose among like wells. */
const EQUAL = 1e-9;

class Searcher {
  iterations = 0;
  private readonly descent: Descent;
  private readonly interaction: Interaction;

  constructor(
    private readonly space: Space,
    private readonly hamiltonian: Hamiltonian,
    private readonly search: GroundStateSearch,
  ) {
    this.descent = new Descent(space, hamiltonian);
    this.interaction = new Interaction(space, hamiltonian, this.descent);
  }

  /**
   * Goes down from what the fields hold. `size` is that of the energy's terms.
   * @param rival The least energy of the earlier starts.
   */
  minimise(tolerance: number, rival?: number): Omit<Minimum, "passes"> & { size: number; failure: string | undefined } {
    const { space, descent, interaction, search } = this;
    const { workspaces } = descent;
    let failure = this.descend(tolerance, rival);
    if (search.isPositive && !failure && rectify(space, workspaces)) failure = this.descend(tolerance);
    const free = space.grid.axes.filter(({ name }) => search.freeAxes?.includes(name));
    if (!failure && free.filter((axis) => centre(space, workspaces, axis)).length > 0)
      failure = this.descend(tolerance);

    descent.refresh();
    const { equations } = descent;
    const linear = space.grid.cellVolume * descent.sum("uLu");
    const nonlinear = interaction.energy();
    if (!search.accepts && Number.isFinite(descent.residual)) {
      const { components, isBounded, scalesOtherwise } = this.hamiltonian;
      const shape = narrowness(space, components, workspaces);
      failure = diagnose(space.grid, { ...shape, interaction, nonlinear, isBounded, scalesOtherwise }) ?? failure;
    }
    return { energy: linear + nonlinear, equations, size: Math.abs(linear) + Math.abs(nonlinear), failure };
  }

  /** Returns the cause if it fails. */
  private descend(tolerance: number, rival?: number): string | undefined {
    const { descent } = this;
    if (!descent.begin()) return "the guess for the ground state is zero or not finite. Give another guess.";
    let best = { residual: Infinity, iteration: 0 };
    let review = { energy: Infinity, iteration: FIRST_REVIEW };
    for (let iteration = 0; ; iteration++) {
      const { residual } = descent;
      if (residual < tolerance) return undefined;
      if (!Number.isFinite(residual)) {
        return (
          "the search for the ground state met a value that is not finite. " +
          "See that the nonlinearity is finite and real at every density, or use a smaller mass."
        );
      }
      if (residual < best.residual / 2) best = { residual, iteration };
      const hasStalled =
        iteration - best.iteration > Math.max(PATIENCE, best.iteration / 4) || iteration === MOST_ITERATIONS;
      if (hasStalled && residual < (this.search.stallsBelow ?? NOISE)) return undefined;
      if (iteration === MOST_ITERATIONS) {
        return (
          `the search for the ground state did not converge: after ${iteration} iterations its relative residual is ` +
          `${figure(residual, 2)}. States of almost equal energy or a nonlinearity with a jump can cause this. ` +
          "Give a guess that is nearer to the state."
        );
      }
      if (rival !== undefined && iteration === review.iteration) {
        const energy = this.space.grid.cellVolume * descent.sum("uLu") + this.interaction.energy();
        if (energy - rival > CATCH_UP * (review.energy - energy)) return "an earlier start was better.";
        review = { energy, iteration: 2 * iteration };
        descent.begin();
      }
      descent.iterate();
      this.iterations++;
      this.search.onProgress?.({ passes: this.iterations, residual, target: tolerance });
    }
  }
}

/** Leaves the best state in the components' fields. If every start fails, a NumericalError names the first cause. */
export function findGroundState(space: Space, hamiltonian: Hamiltonian, search: GroundStateSearch): Minimum {
  const searcher = new Searcher(space, hamiltonian, search);
  const fields = hamiltonian.components.map(({ field }) => field);
  const kept = search.starts.length > 1 ? fields.map((field) => space.like(field)) : [];
  const copy = (from: readonly Field[], to: readonly Field[]): void => {
    for (const j of kept.keys()) space.copy(from[j], to[j])();
  };
  const { tolerance = TOLERANCE, screening = 0, time = 0 } = search;
  const first = search.starts.length > 1 ? Math.max(screening, tolerance) : tolerance;
  let best: Omit<Minimum, "passes"> | undefined;
  let cause: string | undefined;
  for (const start of search.starts) {
    start();
    const { failure, size, ...found } = searcher.minimise(first, best?.energy);
    if (failure && search.accepts !== "anything") cause ??= failure;
    else if (!best || found.energy < best.energy + EQUAL * size) {
      best = found;
      copy(fields, kept);
    }
  }
  if (!best) throw new NumericalError(time, cause ?? "the search for the ground state has no start.");
  copy(kept, fields);
  const last = first === tolerance ? { ...best, failure: undefined } : searcher.minimise(tolerance);
  if (last.failure && search.accepts !== "anything") throw new NumericalError(time, last.failure);
  const energy = hamiltonian.masses.reduce((sum, { mass, floor = 0 }) => sum + mass * floor, last.energy);
  const equations = last.equations.map(({ chemicalPotential, residual }, n) => {
    return { chemicalPotential: chemicalPotential + (hamiltonian.masses[n].floor ?? 0), residual };
  });
  return { energy, equations, passes: searcher.iterations };
}
