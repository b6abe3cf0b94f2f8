/**
 * The first rank runs the command as one process would: it alone reads, writes, prints and decides. Whatever needs the
 * whole grid is a task, which it announces and which all ranks then do together.
 */
import { setImmediate } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import { NumericalError, ProblemError } from "@dispersive/kernel";
import { isLazy, LazyArray, mapLeaves } from "@dispersive/kernel/internal";
import type { Mpi } from "@dispersive/native";
import type { ResourceLimits } from "../machine/resource-limits.ts";
import { reportError } from "../terminal/exit.ts";
import { tell } from "../terminal/print.ts";
import { shareOfMachine } from "./share.ts";
import { Tasks } from "./tasks.ts";

/** Bad input and a blow-up stop all ranks at the same place. A rank waits this long to learn that they have. */
const FAILURE_TIMEOUT_SECONDS = 10;

type TaskName = {
  [Name in keyof Tasks]: Tasks[Name] extends (...args: never[]) => unknown ? Name : never;
}[keyof Tasks];

/** The first rank's handle on a distributed array that a task has returned. */
class Handle extends LazyArray {
  constructor(
    readonly id: number,
    length: number,
    read: LazyArray["read"],
  ) {
    super(length, read);
  }
}

export class Coordinator {
  readonly resourceLimits: ResourceLimits;
  readonly tasks: Tasks;

  /** @param isToStop Whether a signal has reached this rank. */
  constructor(
    readonly mpi: Mpi,
    isToStop: () => boolean,
  ) {
    this.resourceLimits = shareOfMachine(mpi.world);
    this.tasks = new Tasks(mpi, isToStop);
  }

  /** On the first rank: has all do a task. Callbacks among the arguments run on the first rank alone. */
  call<Name extends TaskName>(name: Name, ...args: Parameters<Tasks[Name]>): ReturnType<Tasks[Name]> {
    // A lazy array goes as its number in a list of lengths and ids. A problem holds no bigint of its own.
    const arrays: [length: number, id?: number][] = [];
    const sent = mapLeaves(args, (leaf) => {
      if (isLazy(leaf)) return BigInt(arrays.push([leaf.length, (leaf as Handle).id]) - 1);
      return typeof leaf === "function" ? undefined : leaf;
    });
    this.mpi.world.announce(serialize([name, sent, arrays]));
    const own = mapLeaves(args, (leaf) => (leaf instanceof Handle ? this.tasks.held(leaf.id) : leaf));
    return this.perform(name, own) as ReturnType<Tasks[Name]>;
  }

  /** On the first rank: lets the others go. */
  dismiss(): void {
    this.mpi.world.announce(serialize([]));
  }

  /** On the other ranks: does the tasks until they are dismissed. */
  async serve(): Promise<void> {
    for (;;) {
      const [name, sent, arrays] = deserialize(this.mpi.world.announce());
      if (!name) return;
      // Signals are heard only between turns of the event loop.
      if (name === "advanceBriefly") await setImmediate();
      const args = mapLeaves(sent, (leaf) => (typeof leaf === "bigint" ? this.partOf(arrays[Number(leaf)]) : leaf));
      try {
        await this.perform(name, args);
      } catch (error) {
        // The first rank has had the same error, and reports it.
        if (!isShared(error)) throw error;
      }
    }
  }

  /** An array without an id is in a file, which only the first rank reads. */
  private partOf([length, id]: [number, number?]): LazyArray {
    return id === undefined ? new LazyArray(length, () => {}) : this.tasks.held(id);
  }

  private perform(name: TaskName, args: readonly unknown[]): unknown {
    const { world } = this.mpi;
    try {
      const result = (this.tasks[name] as (...args: readonly unknown[]) => unknown)(...args);
      return result instanceof Promise
        ? result
        : mapLeaves(result, (leaf) => (isLazy(leaf) ? this.handleOn(leaf) : leaf));
    } catch (error) {
      if (isShared(error) && world.haveAllFailed(FAILURE_TIMEOUT_SECONDS)) throw error;
      return this.abort(error);
    }
  }

  private handleOn(array: LazyArray): Handle {
    const id = this.tasks.hold(array);
    return new Handle(id, array.length, (first, into) => this.call("read", id, first, into.length, () => into));
  }

  /** The others may be waiting for this rank inside MPI, where nothing else reaches them. */
  abort(error: unknown): never {
    const { world } = this.mpi;
    const code = reportError(error);
    tell(
      `This was on rank ${world.rank} of ${world.count}, and ends all. A run goes on from its last checkpoint with resume.`,
    );
    world.abort(code);
    process.exit(code);
  }
}

const isShared = (error: unknown): boolean => error instanceof ProblemError || error instanceof NumericalError;
