import type { Operand } from "../../formula/bindings.ts";
import type { Node } from "../../formula/graph.ts";
import type { Program, Reduction } from "../../formula/program.ts";
import { operationOf, Uniforms } from "../../formula/uniforms.ts";
import { type Operation, product } from "../engine.ts";

const BLOCK = 128;

/** Work on the `count` points that begin at `start`. */
type BlockStep = (start: number, count: number) => void;

// Loops never overlap in time, so they all share these work arrays.
let registers = new Float64Array(64 * BLOCK);
const indices = [0, 1, 2].map(() => new Int32Array(BLOCK));

function locate(shape: readonly number[]): BlockStep {
  return (start, count): void => {
    for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      const along = indices[axis];
      const points = shape[axis];
      let index = Math.floor(start / stride) % points;
      for (let j = 0, within = start % stride; j < count; j++) {
        along[j] = index;
        if (++within < stride) continue;
        within = 0;
        if (++index === points) index = 0;
      }
    }
  };
}

function load({ storage, isComplex, offsets }: Operand, part: number, to: number): BlockStep {
  const width = isComplex ? 2 : 1;
  if (!offsets) {
    return (start, count): void => {
      const r = registers;
      const { data } = storage;
      for (let j = 0; j < count; j++) r[to + j] = data[(start + j) * width + part];
    };
  }
  return (_, count): void => {
    const r = registers;
    const { data } = storage;
    for (let j = 0; j < count; j++) {
      let at = 0;
      for (let axis = 0; axis < offsets.length; axis++) at += offsets[axis][indices[axis][j]];
      r[to + j] = data[at * width + part];
    }
  };
}

function store({ storage, isComplex }: Operand, part: number, from: number): BlockStep {
  const width = isComplex ? 2 : 1;
  return (start, count): void => {
    const r = registers;
    const { data } = storage;
    for (let j = 0; j < count; j++) data[(start + j) * width + part] = r[from + j];
  };
}

function reduce({ kind, target, part }: Reduction, from: number): BlockStep {
  return (start, count): void => {
    const r = registers;
    let result = r[from];
    if (kind === "sum") for (let j = 1; j < count; j++) result += r[from + j];
    else for (let j = 1; j < count; j++) result = Math.max(result, r[from + j]);
    if (start > 0) result = kind === "sum" ? result + target.parts[part] : Math.max(result, target.parts[part]);
    target.parts[part] = result;
  };
}

function compute(node: Node, program: Program, place: (node: Node) => number): BlockStep {
  const to = place(node);
  if (node.op === "load") return load(program.operands[node.value], node.part, to);
  if (node.op === "index") {
    const along = indices[node.value];
    return (_, count): void => {
      for (let j = 0; j < count; j++) registers[to + j] = along[j];
    };
  }
  const operation = operationOf(node);
  const [a, b = 0, c = 0] = node.args.map(place);
  return (_, count): void => operation(registers, count, to, a, b, c);
}

/** Runs a loop block by block, each operation over a whole block, which spreads the cost of interpreting. */
export function interpret(program: Program): Operation {
  const { shape, uniform, varying, stores, reductions, operands } = program;
  const uniforms = new Uniforms(program);
  const places = new Map([...uniform, ...varying].map((node, j) => [node, j * BLOCK]));
  const place = (node: Node): number => places.get(node) as number;
  const steps = varying.map((node) => compute(node, program, place));
  if (program.isIndexed) steps.unshift(locate(shape));
  for (const { operand, re, im } of stores) {
    steps.push(store(operands[operand], 0, place(re)));
    if (operands[operand].isComplex) steps.push(store(operands[operand], 1, place(im)));
  }
  for (const reduction of reductions) steps.push(reduce(reduction, place(reduction.node)));
  if (registers.length < places.size * BLOCK) registers = new Float64Array(places.size * BLOCK);

  const size = product(shape);
  const filled = Math.min(size, BLOCK);
  return (): void => {
    uniforms.refresh();
    const r = registers;
    const { values } = uniforms;
    for (let slot = 0; slot < values.length; slot++) {
      for (let j = 0; j < filled; j++) r[slot * BLOCK + j] = values[slot];
    }
    for (let start = 0; start < size; start += BLOCK) {
      const count = Math.min(BLOCK, size - start);
      for (let j = 0; j < steps.length; j++) steps[j](start, count);
    }
  };
}
