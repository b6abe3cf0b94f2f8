/** What all ranks do together, when the first rank calls for it. Each has an instance, and all go through the same states. */

import { type Binning, binModes, type DrawnFeature } from "@dispersive/figures";
import {
  type CheckedProblem,
  type Checkpoint,
  type FieldData,
  Grid,
  type GridSpec,
  resampleField,
} from "@dispersive/kernel";
import {
  DistributedArray,
  type Doubles,
  type Feature,
  holdsOnAll,
  isLazy,
  type LazyArray,
  landscapeOf,
  mapLeaves,
  overRanks,
  Slab,
} from "@dispersive/kernel/internal";
import type { Mpi } from "@dispersive/native";
import { countOf, type EquationPackage, packageFor } from "@dispersive/shared";
import type { HostSolver } from "../folder/run-writer.ts";
import type { HostOptions } from "../host/host.ts";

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

  onGrid(values: FieldData<Doubles>, spec: GridSpec): FieldData<Doubles> {
    const grid = new Grid(spec);
    const { shape } = grid;
    return values.shape.join() === shape.join()
      ? this.inSlabs(values, shape)
      : resampleField(values, grid.withPoints(values.shape), shape, this.mpi);
  }

  create(problem: CheckedProblem, options: HostOptions): void {
    const posed = this.inSlabs(problem, new Grid(problem.grid).shape);
    this.solver = this.library.createSolver(posed, { ...options, engine: this.mpi.engine });
  }

  restore({ state, ...rest }: Checkpoint<Doubles>, options: HostOptions): void {
    // The stepper's fields read their own slabs, which may be cut along another axis.
    const checkpoint = { ...this.inSlabs(rest, new Grid(rest.problem.grid).shape), state };
    this.solver = this.library.restoreSolver(checkpoint, { ...options, engine: this.mpi.engine });
  }

  advanceBriefly(limit: number): { isSnapshot: boolean; isToStop: boolean } {
    this.arrays.clear();
    const isSnapshot = this.solver.advanceBriefly?.(limit) === true;
    return { isSnapshot, isToStop: !holdsOnAll(this.mpi.world, !this.isToStop()) };
  }

  callSolver(method: keyof HostSolver, args: readonly unknown[]): unknown {
    return (this.solver[method] as (...args: readonly unknown[]) => unknown)(...args);
  }

  landscape(problem: CheckedProblem, states?: Checkpoint<Doubles>["groundStates"]): Omit<DrawnFeature, "at">[] {
    const posed = this.inSlabs({ problem, states }, new Grid(problem.grid).shape);
    this.features = landscapeOf(posed.problem, this.library, posed.states, { engine: this.mpi.engine });
    return this.features.map(({ role, label, isSteady }) => ({ role, label, isSteady }));
  }

  feature(index: number, time: number): Doubles {
    return this.features[index].lend(time);
  }

  binModes(field: FieldData<Doubles>, binning: Binning): Float64Array {
    return Float64Array.from(overRanks(this.mpi.world, "max", [...binModes(field, binning, this.mpi)]));
  }

  /** Each rank takes its slab of every field in a file, so that the file is not needed again. */
  private inSlabs<Data>(data: Data, shape: readonly number[]): Data {
    return mapLeaves(data, (leaf) => {
      if (!isLazy(leaf) || leaf instanceof DistributedArray) return leaf;
      const distributed = new DistributedArray(new Slab(this.mpi.world, shape, 0), leaf.length / countOf(shape));
      distributed.fill(leaf);
      return distributed;
    });
  }
}
