import type { Storage } from "../../formula/bindings.ts";
import type { Program } from "../../formula/program.ts";
import { RecentCache } from "../../recent.ts";
import { compiledDense } from "../dense.ts";
import {
  type AxisTransform,
  type Engine,
  EngineUnavailable,
  type Operation,
  outOfMemory,
  type TransformNeeds,
} from "../engine.ts";
import type { Factors } from "../generator/factors.ts";
import { isWorthCompiling } from "../generator/loop.ts";
import { transformKey } from "../generator/transforms.ts";
import { canFilter } from "../generator/walls.ts";
import { type MatrixProduct, workOf } from "../matrix.ts";
import { interpret } from "../portable/interpreter.ts";
import { Arena, type Block } from "./arena.ts";
import { itemsOf, writeAxisTransform } from "./axis-code.ts";
import type { Code } from "./code.ts";
import { factorBytes, fillFactors } from "./complex.ts";
import { writeDense } from "./dense-code.ts";
import type { FftWriter } from "./fft-code.ts";
import { Launcher, type Work } from "./launcher.ts";
import { compiledLoop } from "./loop.ts";
import { blockLength, blocksOf, writeMatrixProduct } from "./matrix-code.ts";
import { ThreadPool, workerThreads } from "./thread-pool.ts";

const plans = new RecentCache<FftWriter>(200);

const planOf = (job: AxisTransform, isFilter: boolean): FftWriter =>
  plans.get(transformKey(job, isFilter), () => writeAxisTransform(job, isFilter));

export function simdNeeds(job: AxisTransform, isFilter: boolean): TransformNeeds {
  const { tables, scratchBytes } = planOf(job, isFilter);
  return { tables: tables.map((table) => ({ ...table, bytes: table.count * factorBytes(table) })), scratchBytes };
}

/** The smallest module that returns a vector. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];
let canCompile: boolean | undefined;

function probe(): boolean {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.from(SIMD_PROBE)));
  } catch {
    return false;
  }
}

/** Generated WebAssembly on two-lane vectors. */
export class SimdEngine implements Engine {
  readonly name = "simd";
  readonly threads: number;
  readonly dense: Engine["dense"] = compiledDense(
    (length) => this.allocate(length),
    (name, parameters) => {
      const kernel = { key: `dense ${name}`, generate: (): Code => writeDense(name) };
      return this.launcher.prepare([{ kernel, parameters: parameters as Block, items: 1, points: 0 }]);
    },
  );
  private readonly arena: Arena;
  private readonly pool: ThreadPool | undefined;
  private readonly launcher: Launcher;
  private readonly works = new WeakMap<Operation, Work>();
  private isReleased = false;

  constructor(
    threads: number,
    private readonly limit: number,
  ) {
    canCompile ??= probe();
    if (!canCompile) throw new EngineUnavailable("WebAssembly with SIMD is not available here");
    const node = threads > 1 ? workerThreads() : undefined;
    this.threads = node ? threads : 1;
    this.arena = Arena.take(node !== undefined);
    this.pool = node && new ThreadPool(threads, this.arena.memory, node);
    this.launcher = new Launcher(this.arena, this.pool);
  }

  get bytes(): number {
    return this.arena.bytes;
  }

  expect(bytes: number): void {
    if (bytes > this.limit) throw outOfMemory(bytes, this.limit);
    Arena.checkFits(bytes);
  }

  allocate(length: number): Storage {
    this.expect(this.bytes + 8 * length);
    return this.arena.allocate(length);
  }

  loop(program: Program, once: boolean): Operation {
    if (!isWorthCompiling(program, once)) return interpret(program);
    return compiledLoop(program, this.arena, this.launcher);
  }

  transform(job: AxisTransform, source: Storage, target: Storage): Operation {
    return this.alongAxis(job, source, target);
  }

  filter(job: AxisTransform, source: Storage, symbol: Storage, target: Storage): Operation | undefined {
    return canFilter(job) ? this.alongAxis(job, source, target, symbol) : undefined;
  }

  multiply(job: MatrixProduct, matrix: Storage, source: Storage, target: Storage): Operation {
    const parameters = this.arena.allocate(2);
    this.arena.words(parameters).set(([matrix, source, target] as Block[]).map(({ address }) => address));
    const kernel = { key: `matrix ${job.rows} ${job.width}`, generate: (): Code => writeMatrixProduct(job) };
    const work = { kernel, parameters, items: blocksOf(job), points: workOf(job), scratchLength: blockLength(job) };
    return this.launcher.prepare([work]);
  }

  slabBySlab(slabs: number, transforms: readonly Operation[]): Operation {
    return this.launcher.prepare(
      transforms.map((transform) => this.works.get(transform) as Work),
      slabs,
    );
  }

  release(): void {
    // An arena that was given back twice would be handed to two solvers.
    if (this.isReleased) return;
    this.isReleased = true;
    this.pool?.release();
    this.arena.release();
  }

  private alongAxis(job: AxisTransform, source: Storage, target: Storage, symbol?: Storage): Operation {
    const key = transformKey(job, symbol !== undefined);
    const { code, tables, scratchBytes } = planOf(job, symbol !== undefined);
    const blocks = [source, target, symbol ?? source, ...tables.map((table) => this.table(table))] as Block[];
    const parameters = this.arena.allocate(Math.ceil(blocks.length / 2));
    this.arena.words(parameters).set(blocks.map(({ address }) => address));
    const points = job.outer * job.points * job.inner;
    const kernel = { key, generate: (): Code => code };
    const work = { kernel, parameters, items: itemsOf(job), points, scratchLength: scratchBytes / 8 };
    const operation = this.launcher.prepare([work]);
    this.works.set(operation, work);
    return operation;
  }

  private table(factors: Factors): Block {
    return this.arena.table(factors.key, () => {
      const block = this.arena.allocate((factors.count * factorBytes(factors)) / 8);
      fillFactors(factors, block.data);
      if (factors.transform) this.transform(factors.transform, block, block)();
      return block;
    });
  }
}
