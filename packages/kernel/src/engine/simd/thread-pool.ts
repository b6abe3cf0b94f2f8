/** Worker threads that share an arena. The calling thread takes a share too, and any share that no worker claims. */
import { addressSpaceToSpare } from "../address-space.ts";
import { EngineUnavailable, type Operation } from "../engine.ts";
import type { KernelFunction } from "./arena.ts";

/** The part of `node:worker_threads` that is used. It is looked up at run time, so that bundlers need not know it. */
export interface WorkerThreads {
  Worker: new (source: string, options: object) => NodeWorker;
  MessageChannel: new () => { port1: NodePort; port2: NodePort };
}
interface NodePort {
  postMessage(message: unknown): void;
  close(): void;
}
interface NodeWorker {
  unref(): void;
  terminate(): unknown;
  on(event: "error", listener: (error: Error) => void): void;
}

export function workerThreads(): WorkerThreads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): WorkerThreads } };
  return process?.getBuiltinModule?.("node:worker_threads");
}

/**
 * Each worker has a control block of words: the state of its share; its first and last round, its work space and the count of
 * stages; and for each stage the kernel's number, its parameters and its items in a round. The last word counts the kernels sent.
 */
const [IDLE, OFFERED, TAKEN, FAILED, STOPPED] = [0, 1, 2, 3, 4];
const CONTROL_WORDS = 32;
/** Polls before a thread sleeps. Kernels follow one another within microseconds, and waking takes tens. */
const SPINS = 100_000;
/** Below this many points, handing work over costs more than it saves. */
const WORTHWHILE_POINTS = 16_384;
/** Seconds to wait for a share, counted one by one so that a suspended process does not run out of them. */
const TIMEOUT_SECONDS = 30;
/** By default V8 maps up to 512 MiB for each worker's machine code, of which these few lines need none. */
const resourceLimits = { codeRangeSizeMb: 16 };
/** What a worker maps, mostly for its malloc arena. */
const WORKER_ADDRESS_SPACE = 160 * 2 ** 20;

const WORKER_SOURCE = `
const { workerData: { control, memory, port }, receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
const kernels = [];
function settle(state) { Atomics.compareExchange(control, 0, ${TAKEN}, state); Atomics.notify(control, 0); }
process.on("exit", () => settle(${FAILED}));
for (let spins = 0, state; (state = Atomics.load(control, 0)) !== ${STOPPED}; ) {
  if (state !== ${OFFERED} || Atomics.compareExchange(control, 0, ${OFFERED}, ${TAKEN}) !== ${OFFERED}) {
    if (++spins > ${SPINS} && state !== ${OFFERED}) Atomics.wait(control, 0, state);
    continue;
  }
  try {
    while (kernels.length < control[${CONTROL_WORDS - 1}]) {
      kernels.push(new WebAssembly.Instance(receiveMessageOnPort(port).message, { arena: { memory }, Math }).exports.run);
    }
    const atOnce = control[4] === 1 ? control[2] - control[1] : 1;
    for (let round = control[1]; round < control[2]; round += atOnce) {
      for (let at = 5; at < 5 + 3 * control[4]; at += 3) {
        kernels[control[at]](control[at + 1], round * control[at + 2], (round + atOnce) * control[at + 2], control[3]);
      }
    }
    settle(${IDLE});
  } catch {
    settle(${FAILED});
  }
  spins = 0;
}`;

/** One kernel's part in a piece of work that is done in rounds. */
export interface Stage {
  readonly module: WebAssembly.Module;
  readonly run: KernelFunction;
  readonly parameters: number;
  /** In each round. */
  readonly items: number;
}

export function doRounds(stages: readonly Stage[], from: number, to: number, scratch: number): void {
  const atOnce = stages.length === 1 ? to - from : 1;
  for (let round = from; round < to; round += atOnce) {
    for (let j = 0; j < stages.length; j++) {
      const { run, parameters, items } = stages[j];
      run(parameters, round * items, (round + atOnce) * items, scratch);
    }
  }
}

interface Thread {
  readonly control: Int32Array;
  readonly port: NodePort;
  readonly worker?: NodeWorker;
}

function stopWorkers(workers: readonly Thread[]): void {
  for (const { control, port, worker } of workers) {
    Atomics.store(control, 0, STOPPED);
    Atomics.notify(control, 0);
    port.close();
    worker?.terminate();
  }
}

/** Workers hold their memory alive, so those of a solver that was dropped without `dispose` must be stopped. */
const forgotten = new FinalizationRegistry(stopWorkers);

function startWorker({ Worker, MessageChannel }: WorkerThreads, memory: WebAssembly.Memory): Thread {
  const control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_WORDS));
  const { port1, port2 } = new MessageChannel();
  const workerData = { control, memory, port: port2 };
  let worker: NodeWorker;
  try {
    worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], resourceLimits, workerData, transferList: [port2] });
  } catch {
    // The system refuses another thread, as under `ulimit -u`. The calling thread takes this worker's shares.
    return { control, port: port1 };
  }
  worker.unref();
  // A worker that dies between shares claims no more of them, and the calling thread does its work.
  worker.on("error", () => {});
  return { control, port: port1, worker };
}

function awaitShare(control: Int32Array): void {
  for (let spins = 0; Atomics.load(control, 0) === TAKEN && spins < SPINS + TIMEOUT_SECONDS; spins++) {
    if (spins >= SPINS) Atomics.wait(control, 0, TAKEN, 1000);
  }
  if (Atomics.load(control, 0) !== IDLE) throw new Error("A worker thread failed. Run again, or with threads = 1.");
}

export class ThreadPool {
  private readonly workers: Thread[] = [];
  private readonly numbers = new Map<WebAssembly.Module, number>();

  constructor(
    readonly threads: number,
    private readonly memory: WebAssembly.Memory,
    private readonly node: WorkerThreads,
  ) {
    // V8 ends the process if a worker finds no room, so this cannot be left to a trial.
    if (addressSpaceToSpare() < (threads - 1) * WORKER_ADDRESS_SPACE) {
      throw new EngineUnavailable(`${threads} threads do not fit in the address space that ulimit -v leaves`);
    }
    forgotten.register(this, this.workers, this);
  }

  isWorthwhile(points: number): boolean {
    return points >= WORTHWHILE_POINTS;
  }

  /** The operation that does the rounds in equal, adjacent shares. */
  share(stages: readonly Stage[], rounds: number, scratch: number[]): Operation {
    while (this.workers.length < this.threads - 1) this.workers.push(startWorker(this.node, this.memory));
    const words = Int32Array.from(
      stages.flatMap(({ module, parameters, items }) => [this.numberOf(module), parameters, items]),
    );
    const shares = Math.min(this.threads, rounds);
    const bounds = Array.from({ length: shares + 1 }, (_, share) => Math.floor((share * rounds) / shares));
    return (): void => {
      for (let share = 1; share < shares; share++) {
        const { control } = this.workers[share - 1];
        control[1] = bounds[share];
        control[2] = bounds[share + 1];
        control[3] = scratch[share];
        control[4] = stages.length;
        for (let j = 0; j < words.length; j++) control[5 + j] = words[j];
        control[CONTROL_WORDS - 1] = this.numbers.size;
        Atomics.compareExchange(control, 0, IDLE, OFFERED);
        Atomics.notify(control, 0);
      }
      doRounds(stages, 0, bounds[1], scratch[0]);
      for (let share = 1; share < shares; share++) {
        const { control } = this.workers[share - 1];
        if (Atomics.compareExchange(control, 0, OFFERED, IDLE) !== OFFERED) awaitShare(control);
        else doRounds(stages, bounds[share], bounds[share + 1], scratch[0]);
      }
    };
  }

  release(): void {
    forgotten.unregister(this);
    stopWorkers(this.workers);
  }

  private numberOf(module: WebAssembly.Module): number {
    if (!this.numbers.has(module)) {
      this.numbers.set(module, this.numbers.size);
      for (const { port } of this.workers) port.postMessage(module);
    }
    return this.numbers.get(module) as number;
  }
}
