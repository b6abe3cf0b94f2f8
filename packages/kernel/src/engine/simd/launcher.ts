import assemble from "watr/compile";
import { RecentCache } from "../../recent.ts";
import type { Operation } from "../engine.ts";
import type { Arena, Block, KernelFunction } from "./arena.ts";
import type { Code } from "./code.ts";
import { doRounds, type Stage, type ThreadPool } from "./thread-pool.ts";

/** Code that is generated only if no module with its key is at hand. */
export interface Kernel {
  readonly key: string;
  generate(): Code;
}

export interface Work {
  readonly kernel: Kernel;
  readonly parameters: Block;
  /** The count of independent work items. */
  readonly items: number;
  /** The amount of work, which decides whether threads pay. */
  readonly points: number;
  /** Doubles of private work space that each thread needs. */
  readonly scratchLength?: number;
}

const modules = new RecentCache<WebAssembly.Module>(1000);

/** Assembles kernels when they are first needed, and runs them on one thread or several. */
export class Launcher {
  private scratch: Block[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly pool: ThreadPool | undefined,
  ) {}

  /** In each of the rounds, every kernel in turn does an equal part of its items. */
  prepare(works: readonly Work[], rounds = works[0].items): Operation {
    const pool = rounds > 1 && this.pool?.isWorthwhile(works[0].points) ? this.pool : undefined;
    const scratch = this.scratchFor(pool?.threads ?? 1, Math.max(...works.map((work) => work.scratchLength ?? 0)));
    const start = (): Operation => {
      const stages = works.map((work) => this.stageOf(work, rounds));
      if (pool) return pool.share(stages, rounds, scratch);
      const [[{ run, parameters }], [own]] = [stages, scratch];
      if (stages.length > 1) return (): void => doRounds(stages, 0, rounds, own);
      const { items } = works[0];
      return (): void => run(parameters, 0, items, own);
    };
    let operation: Operation | undefined;
    return (): void => {
      operation ??= start();
      operation();
    };
  }

  private stageOf({ kernel, parameters, items }: Work, rounds: number): Stage {
    const { arena } = this;
    const module = modules.get(
      `${arena.isShared} ${kernel.key}`,
      () => new WebAssembly.Module(assemble(kernel.generate().module(arena.isShared))),
    );
    const run = arena.instances.get(kernel.key, () => {
      const imports = { arena: { memory: arena.memory }, Math } as unknown as WebAssembly.Imports;
      return new WebAssembly.Instance(module, imports).exports.run as KernelFunction;
    });
    return { module, run, parameters: parameters.address | 0, items: items / rounds };
  }

  /** Kernels never overlap in time, so they share their work space. */
  private scratchFor(threads: number, length: number): number[] {
    return Array.from({ length: threads }, (_, thread) => {
      if (!(this.scratch[thread]?.length >= length)) this.scratch[thread] = this.arena.allocate(length);
      return this.scratch[thread].address | 0;
    });
  }
}
