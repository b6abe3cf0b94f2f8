import type { Operation } from "@dispersive/kernel";
import { type Block, type Memory, setWords } from "./memory.ts";
import type { Runtime } from "./runtime.ts";
import { CONTROL, TASK } from "./source.ts";

/** A compiled function. It stays loaded while this object lives. */
export interface Kernel {
  readonly address: number;
  readonly library: unknown;
}

export interface Stage {
  /** Compiles the kernel, or finds it. */
  load(): Kernel;
  readonly parameters: Block;
  /** The count of independent work items. */
  readonly items: number;
  /** The amount of work, which decides whether threads pay. */
  readonly points: number;
}

/** Below this many points, handing work over costs more than it saves. */
const WORTHWHILE_POINTS = 16_384;

/** The threads of a solver that was dropped without `dispose` must be stopped. */
const forgotten = new FinalizationRegistry<{ runtime: Runtime; control: Block }>(({ runtime, control }) =>
  runtime.stopWorkers(control.address),
);

/** Turns kernels into operations, on one thread or several. */
export class Launcher {
  readonly threads: number;
  private readonly control: Block;
  private readonly kernels: Kernel[] = [];
  private readonly waiting = new Set<() => void>();
  private scratch: Block[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly memory: Memory,
    threads: number,
  ) {
    this.control = memory.allocate(CONTROL.scratch + threads);
    this.threads = threads > 1 ? runtime.startWorkers(this.control.address, threads) : 1;
    if (threads > 1) forgotten.register(this, { runtime, control: this.control }, this);
  }

  /** Kernels never overlap in time, so they share their work space. */
  reserveScratch(bytes: number): void {
    if (bytes <= (this.scratch[0]?.data.byteLength ?? 0)) return;
    const outgrown = this.scratch;
    this.scratch = Array.from({ length: this.threads }, () => this.memory.allocate(bytes / 8));
    setWords(
      this.control,
      CONTROL.scratch,
      this.scratch.map(({ address }) => address),
    );
    for (const block of outgrown) this.memory.giveBack(block);
  }

  /** In each of the rounds, every stage in turn does an equal part of its items. Kernels are loaded when first needed. */
  prepare(stages: readonly Stage[], rounds = stages[0].items): Operation {
    const task = this.memory.allocate(TASK.stages + 3 * stages.length);
    const isShared = rounds > 1 && stages[0].points >= WORTHWHILE_POINTS;
    setWords(task, TASK.control, [this.control.address, Number(isShared), rounds, stages.length]);
    let isLoaded = false;
    const load = (): void => {
      stages.forEach(({ load, parameters, items }, j) => {
        const kernel = load();
        this.kernels.push(kernel);
        setWords(task, TASK.stages + 3 * j, [kernel.address, parameters.address, items / rounds]);
      });
      isLoaded = true;
      this.waiting.delete(load);
    };
    this.waiting.add(load);
    const { address } = task;
    return (): void => {
      if (!isLoaded) load();
      this.runtime.launch(address);
    };
  }

  /** Loads every kernel that has been prepared. */
  loadAll(): void {
    const loads = [...this.waiting];
    this.waiting.clear();
    for (const load of loads) load();
  }

  release(): void {
    this.waiting.clear();
    forgotten.unregister(this);
    this.runtime.stopWorkers(this.control.address);
  }
}
