import {
  type AxisTransform,
  type DenseKernel,
  type MatrixProduct,
  type Program,
  programKey,
  RecentCache,
  type TransformNeeds,
  transformKey,
} from "@dispersive/kernel/internal";
import { denseSource } from "./c/dense.ts";
import { loopSource } from "./c/loop.ts";
import { isOneLine, matrixSource } from "./c/matrix.ts";
import { prelude } from "./c/prelude.ts";
import { type TransformSource, transformSource } from "./c/transform.ts";
import type { Kernel } from "./runtime/launcher.ts";
import { koffi } from "./toolchain/koffi.ts";
import type { Toolchain } from "./toolchain/toolchain.ts";

/** A loop with more operations than this is optimised less, since a compiler's time grows faster than the code. */
const LONG_LOOP = 1000;

/** The generated code for one toolchain and one width of vector, which the engines of a process share. */
export class Kernels {
  private readonly sources = new RecentCache<TransformSource>(200);
  private readonly loaded = new RecentCache<Kernel>(1000);

  constructor(
    readonly toolchain: Toolchain,
    readonly lanes: number,
  ) {}

  /** A formula's own products and sums are not fused, so that what cancels exactly on the other engines does so here. */
  loop(program: Program): Kernel {
    const flags = ["-ffp-contract=off", ...(program.varying.length > LONG_LOOP ? ["-O1"] : [])];
    return this.load(programKey(program), () => loopSource(program, this.lanes), flags);
  }

  transform(job: AxisTransform, isFilter: boolean): Kernel {
    return this.load(transformKey(job, isFilter), () => this.plan(job, isFilter).text, ["-ffp-contract=fast"]);
  }

  matrixProduct(job: MatrixProduct): Kernel {
    return this.load(`matrix ${isOneLine(job)}`, () => matrixSource(job, this.lanes), ["-ffp-contract=fast"]);
  }

  dense(name: DenseKernel): Kernel {
    return this.load(`dense ${name}`, () => denseSource(name, this.lanes), ["-ffp-contract=fast"]);
  }

  plan(job: AxisTransform, isFilter: boolean): TransformSource {
    return this.sources.get(transformKey(job, isFilter), () => transformSource(job, isFilter, this.lanes));
  }

  readonly needs = (job: AxisTransform, isFilter: boolean): TransformNeeds => {
    const { tables, scratchBytes } = this.plan(job, isFilter);
    return { tables: tables.map((table) => ({ ...table, bytes: 16 * table.count })), scratchBytes };
  };

  private load(key: string, print: () => string, flags: readonly string[]): Kernel {
    return this.loaded.get(key, () => {
      const library = this.toolchain.load(prelude(this.lanes) + print(), flags);
      return { library, address: Number(koffi().address(library.symbol("run"))) };
    });
  }
}
