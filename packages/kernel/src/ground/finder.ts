/** The front end of the search, which every equation shares: from a problem's setting and a Hamiltonian to named states. */
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import type { Field, FieldData } from "../space/field.ts";
import type { AxisName } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import { withSpace } from "../space/standalone.ts";
import type { Hamiltonian } from "./hamiltonian.ts";
import type { FoundState, FoundStates, GroundStateLedger } from "./ledger.ts";
import { findGroundState, type GroundStateSearch } from "./search.ts";
import { fixPhase } from "./shape.ts";

const ONCE = { once: true };
/** A field with less than this share of its entry's mass holds only what the search has not yet removed, and is set to 0. */
const EMPTY = 1e-16;

/** The part of a `Setting` that the search reads. */
interface SearchSetting {
  readonly problem: { readonly time: { readonly start: number } };
  readonly space: Space;
  readonly groundStates: GroundStateLedger;
  heeds(topic: "resolution"): boolean;
}

interface Plan extends Omit<GroundStateSearch, "freeAxes" | "time" | "onProgress"> {
  /** Whether the energy has a single minimum. */
  readonly isUnique?: boolean;
  /** The axes along which H is the same everywhere. The state is centred along those that are periodic. */
  readonly flatAxes?: readonly AxisName[];
  /** Sets of fields whose common phase is free. It is chosen to make them positive at their peak. */
  readonly phases?: readonly (readonly Field[])[];
  /** For each component, the factor between its field and the state that is wanted. */
  readonly factors?: readonly number[];
}

export class GroundStateFinder {
  constructor(private readonly setting: SearchSetting) {}

  /** The state of this name. Unless it is known, `find` gives it, and any others that belong with it. */
  state(name: string, find: () => FoundStates<Doubles>): FieldData<Doubles> {
    const { space, groundStates } = this.setting;
    // The fields of a dry run take no values.
    if (space.isDryRun) return { shape: [0], dtype: "float64", data: new Float64Array(0) };
    return groundStates.obtain(name, find).state;
  }

  /** Lends a space apart from the run's, so that the run does not carry the work fields. */
  withSpace<Result>(work: (space: Space) => Result): Result {
    const { space, groundStates } = this.setting;
    return withSpace(space.grid, work, { ...space.engineOptions, memoryLimit: groundStates.options.memoryLimit });
  }

  /**
   * The densities at which to test that a local interaction γ(ρ) never falls as ρ grows. The energy is then convex in ρ, and
   * has a single minimum. They halve from that of all the mass in one cell down to 2⁻³⁰ of the mean.
   */
  densities(mass: number): number[] {
    const { cellVolume, size } = this.setting.space.grid;
    return Array.from({ length: Math.ceil(Math.log2(size)) + 30 }, (_, j) => mass / cellVolume / 2 ** j);
  }

  /** Searches, and returns the state of each component. A positive one is a real array, of half the size. */
  search(space: Space, hamiltonian: Hamiltonian, plan: Plan): FoundState<Doubles>[] {
    const { setting } = this;
    const { isUnique, isPositive, flatAxes = [], phases = [], factors } = plan;
    const { energy, equations, passes } = findGroundState(space, hamiltonian, {
      accepts: setting.heeds("resolution") ? undefined : "unresolved",
      ...plan,
      freeAxes: space.grid.axes.flatMap(({ name, isPeriodic }) => (isPeriodic && flatAxes.includes(name) ? name : [])),
      time: setting.problem.time.start,
      onProgress: setting.groundStates.options.onSearch,
    });
    for (const fields of phases) fixPhase(space, fields);
    return hamiltonian.components.map(({ field: u }, j) => {
      const entry = hamiltonian.masses.findIndex(({ fields }) => fields.includes(u));
      const mass = space.sum("cell * abs2(u)", { u }, ONCE)();
      const factor = mass < EMPTY * hamiltonian.masses[entry].mass ? 0 : (factors?.[j] ?? 1);
      const state = space.table(space.points, isPositive ? "factor * re(u)" : "factor * u", { u, factor }).localCopy();
      const { chemicalPotential, residual } = equations[entry];
      return { state, report: { chemicalPotential, energy, residual, passes, isLocal: !isUnique } };
    });
  }
}
