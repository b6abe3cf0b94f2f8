import type { Expression, Target, VectorOperations } from "../generator/vectors.ts";
import { operations } from "./operations.ts";

/** WebAssembly text, as a folded expression. */
export type Wat = Expression;

export const int = (value: number): Wat => `(i32.const ${value})`;
export const plus = (a: Wat, b: Wat | number): Wat =>
  b === 0 ? a : `(i32.add ${a} ${typeof b === "number" ? int(b) : b})`;
export const times = (a: Wat, b: Wat | number): Wat =>
  b === 1 ? a : `(i32.mul ${a} ${typeof b === "number" ? int(b) : b})`;
export const smaller = (a: Wat, b: Wat): Wat => `(select ${a} ${b} (i32.lt_u ${a} ${b}))`;

export const load = (address: Wat, offset = 0): Wat => `(v128.load offset=${offset} ${address})`;
export const loadBoth = (address: Wat, offset = 0): Wat => `(v128.load64_splat offset=${offset} ${address})`;
export const store = (address: Wat, offset: number, value: Wat): Wat =>
  `(v128.store offset=${offset} ${address} ${value})`;
export const lane = (vector: Wat, index: number): Wat => `(f64x2.extract_lane ${index} ${vector})`;

/** Picks two of the four lanes of `a` and `b`. */
export function shuffle(a: Wat, b: Wat, low: number, high: number): Wat {
  const bytes = [low, high].flatMap((index) => Array.from({ length: 8 }, (_, byte) => 8 * index + byte));
  return `(i8x16.shuffle ${bytes.join(" ")} ${a} ${b})`;
}

/**
 * The one function of a module, under construction. Every kernel has the same signature, so that any of them can be
 * shared out among threads: `run(parameters, from, to, scratch)` does the work items from `from` up to `to`.
 */
export class Code implements Target {
  static readonly parameters: Wat = "(local.get 0)";
  static readonly scratch: Wat = "(local.get 3)";
  readonly operations: VectorOperations = operations;
  private readonly locals: string[] = [];
  private readonly lines: Wat[] = [];
  private readonly imports = new Map<string, number>();

  /** Word number `index` of the parameter block. */
  static word(index: number): Wat {
    return `(i32.load offset=${4 * index} ${Code.parameters})`;
  }

  emit(...lines: Wat[]): void {
    this.lines.push(...lines);
  }

  /** Computes a vector once and returns the expression that reads it. */
  vector(value?: Wat): Wat {
    return this.local("v128", value);
  }

  int(value?: Wat): Wat {
    return this.local("i32", value);
  }

  set(local: Wat, value: Wat): void {
    this.emit(`${local.slice(0, -1).replace("get", "set")} ${value})`);
  }

  advance(local: Wat, by: number): void {
    this.set(local, plus(local, by));
  }

  /** Runs the body for a counter from `from` up to `to`, and at least once. */
  loop(from: Wat, to: Wat, step: number, body: (counter: Wat) => void): void {
    const counter = this.int(from);
    this.emit("(loop");
    body(counter);
    this.advance(counter, step);
    this.emit(`(br_if 0 (i32.lt_u ${counter} ${to})))`);
  }

  /** A loop from 0 that runs `quick`, and `general` in its place whenever that gives up, which it must do before it writes. */
  hopefulLoop(
    to: Wat,
    step: number,
    quick: (counter: Wat, giveUpUnless: (condition: Wat) => void) => void,
    general: (counter: Wat) => void,
  ): void {
    const counter = this.int(int(0));
    const goOn = (label: string): void => {
      this.advance(counter, step);
      this.emit(`(br_if ${label} (i32.lt_u ${counter} ${to}))`);
    };
    this.emit("(block $done (loop $again (block $general (loop $quick");
    quick(counter, (condition) => this.emit(`(br_if $general (i32.eqz ${condition}))`));
    goOn("$quick");
    this.emit("(br $done)))");
    general(counter);
    goOn("$again");
    this.emit("))");
  }

  /** Runs the body for j = 0 … count−1, with no loop at all if once is enough. */
  repeat(count: number, body: (j: Wat) => void): void {
    if (count === 1) body(int(0));
    else if (count > 1) this.loop(int(0), int(count), 1, body);
  }

  forEachItem(body: (item: Wat) => void): void {
    this.loop("(local.get 1)", "(local.get 2)", 1, body);
  }

  branch(condition: Wat, ifTrue: () => void, ifFalse: () => void): void {
    this.emit(`(if ${condition} (then`);
    ifTrue();
    this.emit(") (else");
    ifFalse();
    this.emit("))");
  }

  when(condition: Wat, body: () => void): void {
    this.branch(condition, body, () => {});
  }

  /** Applies a function of JavaScript's `Math` to each lane. */
  callMath(name: string, ...args: Wat[]): Wat {
    this.imports.set(name, args.length);
    const call = (index: number): Wat => `(call $${name} ${args.map((arg) => lane(arg, index)).join(" ")})`;
    return `(f64x2.replace_lane 1 (f64x2.splat ${call(0)}) ${call(1)})`;
  }

  module(isShared: boolean): Wat {
    const imports = [...this.imports].map(
      ([name, arity]) => `(import "Math" "${name}" (func $${name} (param${" f64".repeat(arity)}) (result f64)))`,
    );
    return `(module
(import "arena" "memory" (memory 1 ${isShared ? "65536 shared" : ""}))
${imports.join("\n")}
(func (export "run") (param i32 i32 i32 i32) (local ${this.locals.join(" ")})
${this.lines.join("\n")}))`;
  }

  private local(type: string, value?: Wat): Wat {
    const local = `(local.get ${3 + this.locals.push(type)})`;
    if (value) this.set(local, value);
    return local;
  }
}
