/** What the targets share of a pointwise loop. A vector holds one real quantity at several points. */
import type { Storage } from "../../formula/bindings.ts";
import type { Node, Spline } from "../../formula/graph.ts";
import type { Program } from "../../formula/program.ts";
import { Uniforms } from "../../formula/uniforms.ts";
import { type Operation, product, sequence } from "../engine.ts";
import type { ElementaryName, SinCos } from "./math.ts";
import { writeSpline } from "./spline.ts";
import type { Expression, Target } from "./vectors.ts";

/** A loop that runs once over fewer points than this is interpreted: compiling it would take longer. */
const WORTH_COMPILING = 65_536;
/** Points in one row of a loop that needs no indices. */
const STRETCH = 2048;

export const isWorthCompiling = ({ shape }: Program, once: boolean): boolean =>
  !once || product(shape) >= WORTH_COMPILING;

/** A row is a work item: a line along the last axis if the loop is indexed, and otherwise a stretch of the flat array. */
export function rowsOf({ shape, isIndexed }: Program): { size: number; rowLength: number; rows: number } {
  const size = product(shape);
  const rowLength = isIndexed ? shape[shape.length - 1] : STRETCH;
  return { size, rowLength, rows: Math.ceil(size / rowLength) };
}

/** All of a program that its code depends on. Sizes and numbers are not part of it, so solvers share code. */
export function programKey(program: Program): string {
  const numbers = new Map([...program.uniform, ...program.varying].map((node, j) => [node, j]));
  const name = (node: Node): number | undefined => numbers.get(node);
  return [
    `loop ${program.isIndexed && program.shape.length} ${program.uniform.length}`,
    program.operands.map(({ isComplex, offsets }) => `${isComplex ? "c" : "r"}${offsets ? "v" : ""}`),
    program.varying.map(
      ({ op, value, part, args, spline }) =>
        `${op}${spline ? `${spline.cubic.rows.length}:` : ""}${args.length ? args.map(name).join("_") : `${value}.${part}`}`,
    ),
    program.stores.map(({ operand, re, im }) => `${operand}_${name(re)}_${name(im)}`),
    program.reductions.map(({ kind, node }) => `${kind}${name(node)}`),
  ].join(";");
}

/** Reads the uniform values that the points need, by their slots. */
export function readUniforms(program: Program, read: (slot: number) => Expression): Map<Node, Expression> {
  const used = new Set([
    ...program.varying.flatMap(({ args }) => args),
    ...program.stores.flatMap(({ re, im }) => [re, im]),
    ...program.reductions.map(({ node }) => node),
  ]);
  return new Map(program.uniform.flatMap((node, slot) => (used.has(node) ? [[node, read(slot)]] : [])));
}

/** How a target reaches the points of the current vector, and its elementary functions. */
export interface Points {
  read(operand: number, part: number): Expression;
  write(operand: number, re: Expression, im: Expression): void;
  index(axis: number): Expression;
  /** The value in the lanes that hold points of their own; in the others, `neutral` or a value that was counted. */
  counted(value: Expression, neutral: number): Expression;
  sinCos(angle: Expression): SinCos;
  elementary(name: ElementaryName, args: Expression[]): Expression;
}

/** What a reduction begins with. */
export const NEUTRAL = { sum: 0, max: -Infinity } as const;

/** Writes the work on one vector of points: all loads, then all stores, then the running sums and maxima. */
export function writeLoopBody(
  code: Target,
  program: Program,
  points: Points,
  uniforms: ReadonlyMap<Node, Expression>,
  accumulators: readonly Expression[],
): void {
  const { operations } = code;
  const { constant } = operations;
  const values = new Map(uniforms);
  const valueAt = (node: Node): Expression => values.get(node) as Expression;
  const angles = new Map<Node, SinCos>();

  const quickMax = operations.quickMax ?? operations.max;
  const compute = ({ op, value, part, args, spline }: Node): Expression => {
    const [a, b, c] = args.map(valueAt);
    switch (op) {
      case "load":
        return points.read(value, part);
      case "index":
        return points.index(value);
      case "lt":
      case "le":
        return operations.and(operations[op](a, b), constant(1));
      case "max":
        return (args.every((arg) => arg.op === "abs") ? quickMax : operations.max)(a, b);
      case "select":
        return operations.choose(operations.ne(a, constant(0)), b, c);
      case "sin":
      case "cos": {
        const both = angles.get(args[0]) ?? points.sinCos(a);
        angles.set(args[0], both);
        return both[op];
      }
      case "exp":
      case "expm1":
      case "log":
      case "log1p":
      case "pow":
      case "atan2":
        return points.elementary(op, args.map(valueAt));
      case "spline":
        return writeSpline(code, (spline as Spline).cubic, a, b);
      case "address":
      case "constant":
      case "scalar":
        throw new RangeError("A uniform value stands among the varying ones.");
      default:
        return operations[op](a, b);
    }
  };

  for (const node of program.varying) values.set(node, code.vector(compute(node)));
  for (const { operand, re, im } of program.stores) points.write(operand, valueAt(re), valueAt(im));
  program.reductions.forEach(({ kind, node }, j) => {
    const join = kind === "sum" ? operations.add : quickMax;
    code.set(accumulators[j], join(accumulators[j], points.counted(valueAt(node), NEUTRAL[kind])));
  });
}

/** Each row leaves its own partial results, so the totals do not depend on how rows are shared among threads. */
function gather({ reductions }: Program, partials: Storage): Operation {
  return (): void => {
    const { data } = partials;
    for (let j = 0; j < reductions.length; j++) {
      const { kind, target, part } = reductions[j];
      let result = data[j];
      for (let at = j + reductions.length; at < data.length; at += reductions.length) {
        result = kind === "sum" ? result + data[at] : Math.max(result, data[at]);
      }
      target.parts[part] = result;
    }
  };
}

interface LoopLayout {
  readonly parameters: Storage;
  readonly first: number;
  readonly partials: Storage;
  /** The address of a copy of a spline's rows in the engine's memory. */
  readonly addressOf?: (rows: Float64Array) => number;
}

/** Surrounds a loop's compiled code: its uniform values go to `parameters` from place `first` on, and its totals are gathered. */
export function completeLoop(
  program: Program,
  run: Operation,
  { parameters, first, partials, addressOf }: LoopLayout,
): Operation {
  const uniforms = new Uniforms(program, addressOf);
  const passUniforms = (): void => {
    uniforms.refresh();
    const { data } = parameters;
    const { values } = uniforms;
    for (let j = 0; j < values.length; j++) data[first + j] = values[j];
  };
  passUniforms();
  const readsScalars = program.uniform.some(({ op }) => op === "scalar");
  return sequence(readsScalars && passUniforms, run, program.reductions.length > 0 && gather(program, partials));
}
