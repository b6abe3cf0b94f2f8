/** What all ranks do together, when the first rank calls for it. Each has an instance, and all go through the same states. */

import { type Binning, binModes, type DrawnFeature } from "@dispersive/figures";
import {
  type Boundary,
  type CheckedProblem,
  type Checkpoint,
  type Feature,
  type FieldData,
  Grid,
  landscapeOf,
  regrid,
} from "@dispersive/kernel";
import {
  DistributedArray,
  type Doubles,
  holdsOnAll,
  isLazy,
  type LazyArray,
  overRanks,
  Slab,
} from "@dispersive/kernel/engine";
import type { Mpi } from "@dispersive/native";
import { countOf, type EquationPackage, packageFor } from "@dispersive/shared";
import type { HostSolver } from "../folder/run-writer.ts";
import type { HostOptions } from "../host/host.ts";

type FoundStates = Checkpoint<Doubles>["groundStates"];

const mapValues = <Value>(table: object, convert: (value: never) => Value): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).map(([name, value]) => [name, convert(value as never)]));

export class Tasks {
  /** This rank's part of the present solver. */
  solver!: HostSolver;
  private library!: EquationPackage;
  private features: readonly Feature[] = [];
  private readonly arrays = new Map<number, LazyArray>();
  private nextId = 0;

  constructor(
    private readonly mpi: Mpi,
    private readonly isToStop: () => boolean,
  ) {}

  /** Keeps an array that a task returns, until the next step. It gets the same number on every rank. */
  hold(array: LazyArray): number {
    this.arrays.set(this.nextId, array);
    return this.nextId++;
  }

  held(id: number): LazyArray {
    const array = this.arrays.get(id);
    if (!array) throw new RangeError("An array was read after the solver had gone on.");
    return array;
  }

  read(id: number, first: number, count: number, into?: () => Float64Array): void {
    (this.held(id) as DistributedArray).readOnFirst(first, count, into?.());
  }

  async load(equation: string): Promise<void> {
    this.library = await packageFor(equation);
  }

  onGrid(values: FieldData<Doubles>, boundary: Boundary, shape: readonly number[]): FieldData<Doubles> {
    return values.shape.join() === shape.join()
      ? this.inSlabs(values, shape)
      : regrid(values, boundary, shape, this.mpi);
  }

  create(problem: CheckedProblem, options: HostOptions): void {
    const { engine } = this.mpi;
    this.solver = this.library.createSolver(this.withSlabs(problem), { ...options, engine });
  }

  restore(saved: Checkpoint<Doubles>, options: HostOptions): void {
    const { engine } = this.mpi;
    const problem = this.withSlabs(saved.problem);
    const checkpoint = { ...saved, problem, groundStates: this.statesInSlabs(saved.groundStates, problem) };
    this.solver = this.library.restoreSolver(checkpoint, { ...options, engine });
  }

  advanceToSnapshot(limit?: number): { isSnapshot: boolean; isToStop: boolean } {
    this.arrays.clear();
    const isSnapshot = this.solver.advanceToSnapshot(limit);
    return { isSnapshot, isToStop: !holdsOnAll(this.mpi.world, !this.isToStop()) };
  }

  callSolver(method: keyof HostSolver, args: readonly unknown[]): unknown {
    return (this.solver[method] as (...args: readonly unknown[]) => unknown)(...args);
  }

  landscape(problem: CheckedProblem, states?: FoundStates): Omit<DrawnFeature, "at">[] {
    const { engine } = this.mpi;
    this.features = landscapeOf(this.withSlabs(problem), this.library, this.statesInSlabs(states, problem), { engine });
    return this.features.map(({ role, label, isSteady }) => ({ role, label, isSteady }));
  }

  feature(index: number, time: number): Doubles {
    return this.features[index].lend(time);
  }

  binModes(field: FieldData<Doubles>, binning: Binning): Float64Array {
    return Float64Array.from(overRanks(this.mpi.world, "max", [...binModes(field, binning, this.mpi)]));
  }

  /** Each rank takes its slab of an array in a file, so that the file is not needed again. */
  private inSlabs<Source>(source: Source, shape: readonly number[]): Source {
    const { data } = Object(source);
    if (!isLazy(data) || data instanceof DistributedArray) return source;
    const distributed = new DistributedArray(new Slab(this.mpi.world, shape, 0), data.length / countOf(shape));
    distributed.fill(data);
    return { ...source, data: distributed };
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
