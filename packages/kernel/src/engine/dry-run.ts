import type { Storage } from "../formula/bindings.ts";
import type { Program } from "../formula/program.ts";
import type { DenseOperations } from "./dense.ts";
import type { AxisTransform, Engine, EngineProvider, Operation } from "./engine.ts";
import { canFilter } from "./generator/walls.ts";
import { dryRunRanks, type Ranks } from "./ranks/ranks.ts";
import { simdNeeds } from "./simd/engine.ts";

/** What a dry run needs to know of the real engine. */
export type EngineTraits = Pick<Engine, "name" | "threads" | "provider" | "needs" | "ranks">;

const NO_VALUES = new Float64Array(0);
const idle: Operation = () => {};

/**
 * An engine for a dry run, which only counts the bytes that the real one would hold. Its arrays are empty and its loops
 * visit no point, so a sum is 0 and a maximum is −∞.
 */
export class DryRunEngine implements Engine {
  readonly name: Engine["name"];
  readonly threads: number;
  readonly provider: EngineProvider | undefined;
  readonly needs: Engine["needs"];
  readonly ranks: Ranks | undefined;
  readonly dense: DenseOperations = { products: idle, combine: idle, rotate: idle };
  bytes = 0;
  private readonly tables = new Set<unknown>();
  private scratchBytes = 0;

  constructor({ name, threads, provider, needs, ranks }: EngineTraits) {
    this.ranks = ranks && dryRunRanks(ranks);
    this.name = name;
    this.threads = threads;
    this.provider = provider;
    this.needs = name === "simd" ? simdNeeds : needs;
  }

  expect(): void {}

  allocate(length: number): Storage {
    this.bytes += 8 * length;
    return { data: NO_VALUES };
  }

  partOf(storage: Storage): Storage {
    return storage;
  }

  loop({ operands, reductions }: Program): Operation {
    for (const table of operands.flatMap(({ offsets = [] }) => offsets)) this.countTable(table, table.byteLength);
    return (): void => {
      for (const { kind, target, part } of reductions) target.parts[part] = kind === "sum" ? 0 : -Infinity;
    };
  }

  transform(job: AxisTransform): Operation {
    return this.alongAxis(job, false);
  }

  filter(job: AxisTransform): Operation | undefined {
    return this.name !== "portable" && canFilter(job) ? this.alongAxis(job, true) : undefined;
  }

  multiply(): Operation {
    return idle;
  }

  release(): void {}

  /** Generated code keeps tables and work space beside the fields. On a long line they outweigh a field. */
  private countTable(key: unknown, bytes: number): void {
    if (this.needs && !this.tables.has(key)) this.bytes += bytes;
    this.tables.add(key);
  }

  private alongAxis(job: AxisTransform, isFilter: boolean): Operation {
    if (!this.needs) return idle;
    const { tables, scratchBytes } = this.needs(job, isFilter);
    for (const { key, bytes, transform } of tables) {
      if (transform) this.transform(transform);
      this.countTable(key, bytes);
    }
    // Work space that is outgrown is not given back.
    if (scratchBytes > this.scratchBytes) this.bytes += this.threads * scratchBytes;
    this.scratchBytes = Math.max(this.scratchBytes, scratchBytes);
    return idle;
  }
}
