/** Moves values between arrays, where real and imaginary parts alternate, and vectors, where they lie apart. */
import { type Couple, type TargetExpression as Expression, range } from "@dispersive/kernel/internal";
import type { Source } from "./source.ts";

/** How many lanes hold values; undefined if all of them always do. The others read as 0 and are not written. */
export type Count = Expression | undefined;

/** Which of the adjacent values a lane holds. */
export type Order = (lane: number, lanes: number) => number;

export const IN_ORDER: Order = (lane) => lane;
const REVERSED: Order = (lane, lanes) => lanes - 1 - lane;
/** The cheapest order: no double leaves its 128 bits of the vector. */
export const WOVEN: Order = (lane, lanes) => (lane >> 1) + ((lane % 2) * lanes) / 2;

/** The count for the lanes that begin at `first`, of `total` values. */
export const countFrom = (code: Source, first: Expression, total: Expression | number): Count =>
  typeof total === "number" && total % code.lanes === 0 ? undefined : code.long(`smaller(W, ${total} - ${first})`);

export function loadReals(code: Source, address: Expression, count: Count): Expression {
  return code.vector(count ? `loadPart(${address}, ${count}, 0)` : `AT(${address})`);
}

export function storeReals(code: Source, address: Expression, count: Count, value: Expression): void {
  code.emit(count ? `storePart(${address}, ${count}, 0, ${value});` : `AT(${address}) = ${value};`);
}

export function loadComplex(code: Source, address: Expression, count: Count, order = IN_ORDER): Couple {
  const [low, high] = [0, 1].map((half) =>
    code.vector(count ? `loadPart(${address}, 2 * ${count}, ${half})` : `AT(${address} + ${8 * code.lanes * half})`),
  );
  const [re, im] = [0, 1].map((part) => code.shuffle(low, high, (lane) => 2 * order(lane, code.lanes) + part));
  return [re, im];
}

export function storeComplex(code: Source, address: Expression, count: Count, z: Couple, order = IN_ORDER): void {
  const { lanes } = code;
  const held = range(lanes).map((lane) => order(lane, lanes));
  const [re, im] = z;
  for (const half of [0, 1]) {
    const value = code.shuffle(re, im, (place) => held.indexOf((half * lanes + place) >> 1) + (place % 2) * lanes);
    if (count) code.emit(`storePart(${address}, 2 * ${count}, ${half}, ${value});`);
    else code.set(`AT(${address} + ${8 * lanes * half})`, value);
  }
}

export const CACHE_LINE = 64;

/** Asks for a vector of values that will soon be needed. An address outside the array does no harm. */
export function fetchAhead(code: Source, address: Expression, valueBytes = 16): void {
  for (let at = 0; at < valueBytes * code.lanes; at += CACHE_LINE) code.emit(`__builtin_prefetch(${address} + ${at});`);
}

function assign(code: Source, variables: readonly Expression[], values: readonly Expression[]): void {
  for (const [part, variable] of variables.entries()) code.set(variable, values[part]);
}

/** The real or complex values at and below an address, downwards. */
export function loadWholeReversed(code: Source, address: Expression, isComplex: boolean): readonly Expression[] {
  if (isComplex) return loadComplex(code, `${address} - ${16 * (code.lanes - 1)}`, undefined, REVERSED);
  const reals = loadReals(code, `${address} - ${8 * (code.lanes - 1)}`, undefined);
  return [code.shuffle(reals, reals, (lane) => REVERSED(lane, code.lanes))];
}

export function loadReversed(code: Source, address: Expression, count: Count): Couple {
  const z: Couple = [code.vector(), code.vector()];
  const whole = (): void => assign(code, z, loadWholeReversed(code, address, true));
  const few = (): void =>
    assign(
      code,
      z,
      [0, 8].map((part) => `loadSpaced(${address} + ${part}, -16, ${count})`),
    );
  if (count) code.branch(`${count} == W`, whole, few);
  else whole();
  return z;
}

export function storeReversed(code: Source, address: Expression, count: Count, z: Couple): void {
  const whole = (): void => storeComplex(code, `${address} - ${16 * (code.lanes - 1)}`, undefined, z, REVERSED);
  const few = (): void =>
    code.emit(...z.map((part, j) => `storeSpaced(${address} + ${8 * j}, -16, ${count}, ${part});`));
  if (count) code.branch(`${count} == W`, whole, few);
  else whole();
}

/** How a view reads the points of one vector. */
const RUN = { upwards: 0, same: 1, downwards: 2, scattered: 3 } as const;

/** The run of each vector of a view's indices along the last axis. */
export function runsOf(indices: Int32Array, lanes: number): Int32Array {
  return new Int32Array(Math.ceil(indices.length / lanes)).map((_, vector) => {
    const own = indices.subarray(vector * lanes, (vector + 1) * lanes);
    const goesBy = (step: number): boolean => own.every((index, lane) => index === own[0] + step * lane);
    if (goesBy(1)) return RUN.upwards;
    if (goesBy(0)) return RUN.same;
    return goesBy(-1) && own.length === lanes ? RUN.downwards : RUN.scattered;
  });
}

/** The parts of the values at `row` + `indices[l]`, where `indices` is an `int *` and `run` one of `runsOf`. */
export function loadView(
  code: Source,
  { row, indices, run }: Readonly<Record<"row" | "indices" | "run", Expression>>,
  count: Count,
  isComplex: boolean,
): readonly Expression[] {
  const parts = isComplex ? [0, 8] : [0];
  const width = 8 * parts.length;
  const values = parts.map(() => code.vector());
  const first = code.address(`${row} + ${width}L * *${indices}`);
  const ways: Record<keyof typeof RUN, () => readonly Expression[]> = {
    upwards: () => (isComplex ? loadComplex(code, first, count) : [loadReals(code, first, count)]),
    same: () => parts.map((part) => code.broadcast(`${first} + ${part}`)),
    downwards: () => loadWholeReversed(code, first, isComplex),
    scattered: () => parts.map((part) => `gather(${row} + ${part}, ${indices}, ${width}, ${count ?? "W"})`),
  };
  for (const [name, load] of Object.entries(ways)) {
    code.emit(name === "scattered" ? "{" : `if (${run} == ${RUN[name as keyof typeof RUN]}) {`);
    assign(code, values, load());
    code.emit(name === "scattered" ? "}" : "} else");
  }
  return values;
}
