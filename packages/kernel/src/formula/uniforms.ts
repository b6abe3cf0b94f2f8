import type { Node } from "./graph.ts";
import { type BlockOperation, PRIMITIVES, type Primitive } from "./primitives.ts";
import type { Program } from "./program.ts";

export const operationOf = ({ op, spline }: Pick<Node, "op" | "spline">): BlockOperation =>
  spline ? spline.cubic.evaluate.bind(spline.cubic) : PRIMITIVES[op as Primitive];

/** The values of a loop that are the same at every point: computed once a run, outside the loop. */
export class Uniforms {
  readonly values: Float64Array;
  readonly slots: ReadonlyMap<Node, number>;
  private readonly updates: (() => void)[] = [];

  /** @param addressOf Puts the rows of a spline where compiled code can read them. */
  constructor({ uniform, scalars }: Program, addressOf?: (rows: Float64Array) => number) {
    const values = new Float64Array(uniform.length);
    const slots = new Map(uniform.map((node, slot) => [node, slot]));
    uniform.forEach(({ op, value, part, args, spline }, slot) => {
      if (op === "constant") values[slot] = value;
      else if (spline && op === "address") values[slot] = addressOf?.(spline.cubic.rows) ?? 0;
      else if (op === "scalar") {
        const { parts } = scalars[value];
        this.updates.push(() => {
          values[slot] = parts[part];
        });
      } else {
        const [a, b = 0, c = 0] = args.map((arg) => slots.get(arg) as number);
        const compute = operationOf({ op, spline });
        this.updates.push(() => compute(values, 1, slot, a, b, c));
      }
    });
    this.values = values;
    this.slots = slots;
  }

  /** Reads the scalars anew. */
  refresh(): void {
    for (let j = 0; j < this.updates.length; j++) this.updates[j]();
  }
}
