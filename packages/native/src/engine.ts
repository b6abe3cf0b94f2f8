import type { EngineProvider, Operation } from "@dispersive/kernel";
import {
  type AxisTransform,
  canFilter,
  compiledDense,
  completeLoop,
  type Engine,
  EngineUnavailable,
  type Factors,
  isWorthCompiling,
  type MatrixProduct,
  type Operand,
  PortableEngine,
  type Program,
  rowsOf,
  type Storage,
  workOf,
} from "@dispersive/kernel/internal";
import { runsOf } from "./c/access.ts";
import { firstUniform, WORD } from "./c/loop.ts";
import { blockWidth } from "./c/matrix.ts";
import type { Kernels } from "./kernels.ts";
import { type Kernel, Launcher, type Stage } from "./runtime/launcher.ts";
import { type Block, Memory, setWords } from "./runtime/memory.ts";
import { runtimeOf } from "./runtime/runtime.ts";

const NO_OFFSET = new Int32Array(1);

/** Generated C, on the processor's widest vectors. */
export class NativeEngine implements Engine {
  readonly name = "native";
  readonly threads: number;
  readonly ranks: Engine["ranks"];
  readonly needs: Engine["needs"];
  readonly dense: Engine["dense"] = compiledDense(
    (length) => this.allocate(length),
    (name, parameters) => {
      const load = (): Kernel => this.kernels.dense(name);
      return this.launcher.prepare([{ load, parameters: parameters as Block, items: 1, points: 0 }]);
    },
  );
  private readonly memory: Memory;
  private readonly launcher: Launcher;
  /** It works on any storage, so it can take the loops that are not worth compiling. */
  private readonly portable = new PortableEngine(Infinity);
  private readonly stages = new WeakMap<Operation, Stage>();
  private readonly runs = new WeakMap<Int32Array, Int32Array>();
  private isSetUp = false;
  private hasWarned = false;

  constructor(
    readonly provider: EngineProvider,
    private readonly kernels: Kernels,
    threads: number,
    limit: number,
  ) {
    const runtime = runtimeOf(kernels.toolchain);
    this.memory = new Memory(runtime, limit, provider.ranks);
    this.launcher = new Launcher(runtime, this.memory, threads);
    this.threads = this.launcher.threads;
    this.ranks = provider.ranks;
    this.needs = kernels.needs;
  }

  get bytes(): number {
    return this.memory.bytes;
  }

  expect(bytes: number): void {
    this.memory.expect(bytes);
  }

  allocate(length: number): Storage {
    return this.memory.allocate(length);
  }

  partOf(storage: Storage, first: number): Block {
    return { data: storage.data.subarray(first), address: (storage as Block).address + 8 * first };
  }

  loop(program: Program, once: boolean): Operation {
    const load = (): Kernel => this.kernels.loop(program);
    if (!isWorthCompiling(program, once) || !this.canCompile(load)) return this.portable.loop(program);
    const { size, rowLength, rows } = rowsOf(program);
    const first = firstUniform(program);
    const partials = this.memory.allocate(rows * program.reductions.length);
    const parameters = this.memory.allocate(first + program.uniform.length);
    setWords(parameters, WORD.size, [size, rowLength, program.shape.at(-2) ?? 1, partials.address]);
    setWords(
      parameters,
      WORD.operands,
      program.operands.flatMap((operand) => this.wordsOf(operand)),
    );
    const run = this.launcher.prepare([{ load, parameters, items: rows, points: size }]);
    return completeLoop(program, run, { parameters, first, partials, addressOf: (table) => this.addressOfCopy(table) });
  }

  transform(job: AxisTransform, source: Storage, target: Storage): Operation {
    return this.alongAxis(job, source, target) ?? this.portable.transform(job, source, target);
  }

  filter(job: AxisTransform, source: Storage, symbol: Storage, target: Storage): Operation | undefined {
    return canFilter(job) ? this.alongAxis(job, source, target, symbol) : undefined;
  }

  multiply(job: MatrixProduct, matrix: Storage, source: Storage, target: Storage): Operation {
    const load = (): Kernel => this.kernels.matrixProduct(job);
    if (!this.canCompile(load)) return this.portable.multiply(job, matrix, source, target);
    const addresses = ([matrix, source, target] as Block[]).map(({ address }) => address);
    const parameters = this.memory.allocate(5);
    setWords(parameters, 0, [...addresses, job.rows, job.width]);
    const columns = blockWidth(this.kernels.lanes);
    this.launcher.reserveScratch(8 * columns * job.rows);
    return this.launcher.prepare([{ load, parameters, items: Math.ceil(job.width / columns), points: workOf(job) }]);
  }

  slabBySlab(slabs: number, transforms: readonly Operation[]): Operation | undefined {
    const stages = transforms.flatMap((transform) => this.stages.get(transform) ?? []);
    if (stages.length < transforms.length) return undefined;
    return this.launcher.prepare(stages, slabs);
  }

  finishSetUp(): void {
    this.launcher.loadAll();
    this.isSetUp = true;
  }

  release(): void {
    this.launcher.release();
    this.memory.release();
  }

  /** After the set-up it is too late for another engine, and a run is worth more than the speed of one operation. */
  private canCompile(load: () => Kernel): boolean {
    try {
      if (this.isSetUp) load();
      return true;
    } catch (error) {
      if (!(error instanceof EngineUnavailable)) throw error;
      if (!this.hasWarned) process.emitWarning(`Part of the work runs in slow JavaScript, because ${error.message}.`);
      this.hasWarned = true;
      return false;
    }
  }

  private alongAxis(job: AxisTransform, source: Storage, target: Storage, symbol?: Storage): Operation | undefined {
    const isFilter = symbol !== undefined;
    const load = (): Kernel => this.kernels.transform(job, isFilter);
    if (!this.canCompile(load)) return undefined;
    const { tables, scratchBytes, items } = this.kernels.plan(job, isFilter);
    const blocks = [source, target, symbol ?? source, ...tables.map((table) => this.factors(table))] as Block[];
    const parameters = this.memory.allocate(blocks.length);
    setWords(
      parameters,
      0,
      blocks.map(({ address }) => address),
    );
    this.launcher.reserveScratch(scratchBytes);
    const stage = { load, parameters, items: items(job.outer), points: job.outer * job.points * job.inner };
    const operation = this.launcher.prepare([stage]);
    this.stages.set(operation, stage);
    return operation;
  }

  private factors({ key, count, fill, transform }: Factors): Block {
    return this.memory.table(key, () => {
      const block = this.memory.allocate(2 * count);
      fill(block.data);
      if (transform) this.transform(transform, block, block)();
      return block;
    });
  }

  private wordsOf({ storage, offsets }: Operand): number[] {
    const { address } = storage as Block;
    if (!offsets) return [address, 0, 0, 0, 0];
    const last = offsets[offsets.length - 1];
    const runs = this.runs.get(last) ?? runsOf(last, this.kernels.lanes);
    this.runs.set(last, runs);
    return [address, ...[NO_OFFSET, NO_OFFSET, ...offsets, runs].slice(-4).map((table) => this.addressOfCopy(table))];
  }

  private addressOfCopy(table: Int32Array | Float64Array): number {
    return this.memory.table(table, () => {
      const block = this.memory.allocate(Math.ceil(table.byteLength / 8));
      const { data } = block;
      (table instanceof Int32Array ? new Int32Array(data.buffer, data.byteOffset, table.length) : data).set(table);
      return block;
    }).address;
  }
}
