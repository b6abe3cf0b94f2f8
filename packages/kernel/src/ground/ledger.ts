/** The ground states of a run, by name. A checkpoint carries them, so that a restored solver need not search again. */
import { cloneData, type Doubles } from "../engine/ranks/lazy-array.ts";
import type { FieldData } from "../space/field.ts";
import type { SearchProgress } from "./hamiltonian.ts";

export interface GroundStateReport {
  /** μ in H(u) = μu, so that the state evolves as exp(−iμt) u. */
  readonly chemicalPotential: number;
  readonly energy: number;
  /** ‖H(u) − μu‖ / ‖u‖, in the unit of μ. */
  readonly residual: number;
  /** The count of iterations. */
  readonly passes: number;
  /** Whether the energy is only known to be the least near the guess, as under attraction. */
  readonly isLocal: boolean;
}

export interface FoundState<Values = Float64Array> {
  readonly state: FieldData<Values>;
  readonly report: GroundStateReport;
}

export type FoundStates<Values = Float64Array> = Readonly<Record<string, FoundState<Values>>>;

export class GroundStateLedger {
  private found: FoundStates<Doubles>;
  /**
   * The run comes from a checkpoint that holds no ground states. The version that wrote it searched from a uniform start and
   * accepted any result. The search must do the same, since the drift of the invariants is measured from that state.
   */
  readonly isRetracing: boolean;

  /**
   * @param options What the solver's caller has asked of a search.
   * @param checkpoint What the run is restored from.
   */
  constructor(
    readonly options: {
      readonly memoryLimit?: number;
      /** What the first run of a study found. Later runs start from it, so that among equal minima all choose the same. */
      readonly firstStates?: Map<string, FoundState<Doubles>>;
      onSearch?(progress: SearchProgress): void;
    } = {},
    checkpoint?: { readonly groundStates?: FoundStates<Doubles> },
  ) {
    this.found = { ...checkpoint?.groundStates };
    this.isRetracing = checkpoint !== undefined && checkpoint.groundStates === undefined;
  }

  /** The state of this name. Unless it is known, `search` finds it, and any others that belong with it. */
  obtain(name: string, search: () => FoundStates): FoundState;
  /** For a search that also runs under MPI. */
  obtain(name: string, search: () => FoundStates<Doubles>): FoundState<Doubles>;
  obtain(name: string, search: () => FoundStates<Doubles>): FoundState<Doubles> {
    if (!Object.hasOwn(this.found, name)) this.found = { ...this.found, ...search() };
    const { firstStates } = this.options;
    for (const [own, found] of Object.entries(this.found)) if (!firstStates?.has(own)) firstStates?.set(own, found);
    return this.found[name];
  }

  get reports(): Record<string, GroundStateReport> | undefined {
    const reports = Object.entries(this.found).map(([name, { report }]) => [name, report]);
    return reports.length > 0 ? Object.fromEntries(reports) : undefined;
  }

  /** Its part of a checkpoint. */
  saved(): { groundStates?: FoundStates<Doubles> } {
    return this.reports ? { groundStates: cloneData(this.found) } : {};
  }
}
