import { ProblemError } from "../errors.ts";
import type { Storage } from "../formula/bindings.ts";
import type { Program } from "../formula/program.ts";
import { byteSize } from "../limits.ts";
import type { DenseOperations } from "./dense.ts";
import type { MatrixProduct } from "./matrix.ts";
import type { Ranks } from "./ranks/ranks.ts";

export type EngineName = "simd" | "portable" | "native";

/** A prepared piece of work. Calling it allocates nothing. */
export type Operation = () => void;

/** The transforms along one axis of an array of shape (outer, points, inner). Inverses include the normalisation. */
export interface AxisTransform {
  /**
   * `real` maps `points` reals to `points/2 + 1` complex values and needs `inner` = 1.
   * `sine` is the type-I transform of the interior; it ignores the end values and writes zeros there.
   * `cosine` is the type-I transform Σ u_j cos(π·jk/(points − 1)) of all values, with half weight on the two ends.
   */
  readonly kind: "complex" | "real" | "sine" | "cosine";
  readonly inverse: boolean;
  readonly outer: number;
  readonly points: number;
  readonly inner: number;
  /**
   * For a sine or cosine transform of real values, whose count of cells has small factors: the doubles from one value to
   * the next, in the source and in the target. With 2, imaginary parts are ignored and written as zeros.
   */
  readonly realSpacing?: readonly [source: 1 | 2, target: 1 | 2];
  /** For a sine or cosine transform along the last of several axes: the lines in a plane, which may go together. */
  readonly rows?: number;
  /**
   * For a filter of an engine with ranks, where `inner` > 1: in source and target each line is cut into this many equal
   * pieces, which are interleaved. Point j of piece k then lies in row j·interleaved + k.
   */
  readonly interleaved?: number;
}

export interface TransformNeeds {
  readonly tables: readonly { readonly key: string; readonly bytes: number; readonly transform?: AxisTransform }[];
  readonly scratchBytes: number;
}

/** An engine from another package: `native`, from `@dispersive/native`. */
export interface EngineProvider {
  readonly name: EngineName;
  /** Where it cannot run, the problem is refused, and no slower engine takes over. */
  readonly required?: boolean;
  /** @internal */
  readonly ranks?: Ranks;
  /** @internal */
  create(threads: number, memoryLimit?: number): Engine;
}

export interface Engine {
  readonly name: EngineName;
  /** What made it, if the kernel did not. */
  readonly provider?: EngineProvider;
  readonly threads: number;
  /** The processes over which its grids are spread, if there are several. */
  readonly ranks?: Ranks;
  readonly dense: DenseOperations;
  /** Bytes allocated so far. */
  readonly bytes: number;
  /** Throws at once if the engine can never hold this many bytes. */
  expect(bytes: number): void;
  /** Zeroed doubles. */
  allocate(length: number): Storage;
  /** The same memory from this double on. An engine with ranks has it. */
  partOf?(storage: Storage, first: number): Storage;
  /** @param once The loop will run only once, so compiling it may cost more than it saves. */
  loop(program: Program, once: boolean): Operation;
  /** Source and target may be the same storage if their values are equally large. */
  transform(job: AxisTransform, source: Storage, target: Storage): Operation;
  /** The matrix is stored as `inPanels` says. Source and target may be the same storage. */
  multiply(job: MatrixProduct, matrix: Storage, source: Storage, target: Storage): Operation;
  /** A transform, a product with a symbol and the inverse in one, if the engine has that. The symbol is real if the values are. */
  filter?(job: AxisTransform, source: Storage, symbol: Storage, target: Storage): Operation | undefined;
  /**
   * Runs transforms that each treat `slabs` equal parts of the arrays apart, one part after another. A part that fits
   * in the cache then goes through memory only once.
   */
  slabBySlab?(slabs: number, transforms: readonly Operation[]): Operation | undefined;
  /** The tables and the work space, for each thread, that a transform would take. */
  needs?(job: AxisTransform, isFilter: boolean): TransformNeeds;
  /** Does the preparation that was put off. This is the last time that it may throw EngineUnavailable. */
  finishSetUp?(): void;
  /** Gives back memory and threads. Nothing made by this engine may be used afterwards. */
  release(): void;
}

/** A compiler, WebAssembly, or enough of its memory is not to be had. A slower engine can take over. */
export class EngineUnavailable extends Error {
  override readonly name = "EngineUnavailable";
}

export function outOfMemory(bytes: number, limit: number, ranks?: Ranks): ProblemError {
  const cause = bytes > limit ? `the limit is ${byteSize(limit)}` : "the system refuses that much";
  return new ProblemError(
    "grid",
    `${ranks ? "on each rank, " : ""}this problem needs ${byteSize(bytes)} of memory or more, and ${cause}. Use fewer points${ranks ? ", or more machines" : ""}.`,
  );
}

/** Runs operations one after another. Absent ones are skipped. */
export function sequence(...operations: readonly (Operation | undefined | false)[]): Operation {
  const list = operations.filter((operation) => typeof operation === "function");
  if (list.length === 1) return list[0];
  return (): void => {
    for (let j = 0; j < list.length; j++) list[j]();
  };
}

export const product = (values: readonly number[]): number => values.reduce((a, b) => a * b, 1);
