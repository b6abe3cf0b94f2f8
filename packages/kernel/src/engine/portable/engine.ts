import type { Storage } from "../../formula/bindings.ts";
import type { Program } from "../../formula/program.ts";
import { RecentCache } from "../../recent.ts";
import { type AxisTransform, type Engine, type Operation, outOfMemory } from "../engine.ts";
import type { MatrixProduct } from "../matrix.ts";
import { plainDense } from "./dense.ts";
import { interpret } from "./interpreter.ts";
import { type LineTransform, lineTransform } from "./line.ts";
import { multiplyLines } from "./matrix.ts";
import { transformLines } from "./transforms.ts";

/** Plain JavaScript: fft.js and an interpreter of formulas. */
export class PortableEngine implements Engine {
  readonly name = "portable";
  readonly threads = 1;
  readonly dense: Engine["dense"] = plainDense;
  bytes = 0;
  private readonly lines = new RecentCache<LineTransform>(16);

  constructor(private readonly limit: number) {}

  expect(bytes: number): void {
    if (bytes > this.limit) throw outOfMemory(bytes, this.limit);
  }

  allocate(length: number): Storage {
    this.bytes += 8 * length;
    this.expect(this.bytes);
    try {
      return { data: new Float64Array(length) };
    } catch {
      throw outOfMemory(this.bytes, this.limit);
    }
  }

  loop(program: Program): Operation {
    return interpret(program);
  }

  transform(job: AxisTransform, source: Storage, target: Storage): Operation {
    return transformLines(job, (points) => this.lines.get(`${points}`, () => lineTransform(points)), source, target);
  }

  multiply(job: MatrixProduct, matrix: Storage, source: Storage, target: Storage): Operation {
    return multiplyLines(job, matrix, source, target);
  }

  release(): void {}
}
