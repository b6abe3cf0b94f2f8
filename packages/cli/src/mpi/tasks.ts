/** What all ranks do together, at the first rank's word. Each has an instance, and all go through the same states. */

import { type Binning, binModes } from "@dispersive/figures";
import {
  type Boundary,
  type CheckedProblem,
  type Checkpoint,
  type Feature,
  type FieldData,
  Grid,
  landscapeOf,
  type RestoreOptions,
  regrid,
  type Solver,
  type SolverOptions,
} from "@dispersive/kernel";
import { type FarArray, holdsOnAll, isFar, Slab, SpreadArray } from "@dispersive/kernel/engine";
import type { Mpi } from "@dispersive/native";
import { countOf, type EquationPackage, packageFor } from "@dispersive/shared";

type Options = Omit<RestoreOptions, "engine" | "onSearch">;
type FoundStates = Checkpoint["groundStates"];
export type SolverMethod = {
  [Name in keyof Solver]-?: Solver[Name] extends () => unknown ? Name : never;
}[keyof Solver];

const mapValues = <Value>(table: object, convert: (value: never) => Value): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).map(([name, value]) => [name, convert(value as never)]));

export class Tasks {
  /** This rank's part of the present solver. */
  solver!: Solver;
  private library!: EquationPackage;
  private features: readonly Feature[] = [];
  private readonly arrays = new Map<number, FarArray>();
  private nextId = 0;

  constructor(
    private readonly mpi: Mpi,
    private readonly isToStop: () => boolean,
  ) {}

  /** Keeps an array that a task returns, until the next step. It gets the same number on every rank. */
  hold(array: FarArray): number {
    this.arrays.set(this.nextId, array);
    return this.nextId++;
  }

  held(id: number): FarArray {
    const array = this.arrays.get(id);
    if (!array) throw new RangeError("An array was read after the solver had gone on.");
    return array;
  }

  read(id: number, first: number, count: number, into?: () => Float64Array): void {
    (this.held(id) as SpreadArray).readOnFirst(first, count, into?.());
  }

  async load(equation: string): Promise<void> {
    this.library = await packageFor(equation);
  }

  takeSlabs(values: FieldData, boundary: Boundary, shape: readonly number[]): FieldData {
    return values.shape.join() === shape.join()
      ? this.inSlabs(values, shape)
      : regrid(values, boundary, shape, this.mpi);
  }

  create(problem: CheckedProblem, options: Options, onSearch?: SolverOptions["onSearch"]): void {
    const { engine } = this.mpi;
    this.solver = this.library.createSolver(this.withSlabs(problem), { ...options, engine, onSearch });
  }

  restore(saved: Checkpoint, options: Options, onSearch?: SolverOptions["onSearch"]): void {
    const { engine } = this.mpi;
    const problem = this.withSlabs(saved.problem);
    const checkpoint = { ...saved, problem, groundStates: this.statesInSlabs(saved.groundStates, problem) };
    this.solver = this.library.restoreSolver(checkpoint, { ...options, engine, onSearch });
  }

  stepOn(limit?: number): { isSnapshot: boolean; isToStop: boolean } {
    this.arrays.clear();
    const isSnapshot = this.solver.advanceToSnapshot(limit);
    return { isSnapshot, isToStop: !holdsOnAll(this.mpi.world, !this.isToStop()) };
  }

  ask(method: SolverMethod): unknown {
    return this.solver[method]();
  }

  landscape(problem: CheckedProblem, states?: FoundStates): Omit<Feature, "at">[] {
    const { engine } = this.mpi;
    this.features = landscapeOf(this.withSlabs(problem), this.library, this.statesInSlabs(states, problem), { engine });
    return this.features.map(({ at: _, ...kind }) => kind);
  }

  feature(index: number, time: number): Float64Array {
    return this.features[index].at(time);
  }

  binModes(field: FieldData, binning: Binning): Float64Array {
    return binModes(field, binning, this.mpi);
  }

  /** Each rank takes its slab of an array in a file, so that the file is not needed again. */
  private inSlabs<Source>(source: Source, shape: readonly number[]): Source {
    const { data } = Object(source);
    if (!isFar(data) || data instanceof SpreadArray) return source;
    const spread = new SpreadArray(new Slab(this.mpi.world, shape, 0), data.length / countOf(shape));
    spread.fill(data);
    return { ...source, data: spread };
  }

  private withSlabs(problem: CheckedProblem): CheckedProblem {
    const section = (sources: object): Record<string, unknown> =>
      mapValues(sources, (source) => this.inSlabs(source, new Grid(problem.grid).shape));
    return { ...problem, initial: section(problem.initial), ...(problem.data && { data: section(problem.data) }) };
  }

  private statesInSlabs(states: FoundStates, problem: CheckedProblem): FoundStates {
    type Found = NonNullable<FoundStates>[string];
    return (
      states &&
      mapValues(states, (found: Found) => ({
        ...found,
        state: this.inSlabs(found.state, new Grid(problem.grid).shape),
      }))
    );
  }
}
