/**
 * Interval arithmetic on a formula's graph, over a span of time and a box of grid points. Besides its range, each node
 * gets a bound on how far its smooth part moves at a fixed place in one step, and one on the part that is too fast.
 * In a range −0 lies below +0, as it does for Math.min, since a quotient and an angle jump between the two.
 */
import type { Node } from "../../formula/graph.ts";
import { DataValues } from "./data-values.ts";
import { SplineBounds } from "./spline-bounds.ts";
import { ON_PLACE, ON_TIME, type Terms } from "./terms.ts";

/** Findings, as bits: a jump or kink; a kink that moves in space; something too fast; and that the place matters. */
export const [SWITCH, MOVING_KINK, FAST, LOCAL] = [1, 2, 4, 8];

/** The first and last index on each axis. */
export type Box = Int32Array;

const isNegative = (a: number): boolean => a < 0 || Object.is(a, -0);
/** A product in which zero beats infinity. */
const times = (a: number, b: number): number =>
  a === 0 || b === 0 ? (isNegative(a) === isNegative(b) ? 0 : -0) : a * b;
/** A quotient in which 0/0 and ∞/∞ are zero. */
const over = (a: number, b: number): number => (Number.isNaN(a / b) ? times(a, 1 / b) : a / b);
const holdsPhase = (low: number, high: number, phase: number): boolean =>
  Math.floor((high - phase) / (2 * Math.PI)) >= Math.ceil((low - phase) / (2 * Math.PI));

export class Bounds {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** How far the smooth part moves in a step. */
  readonly drift: Float64Array;
  /** The size of the part that changes too fast for the step. */
  readonly fast: Float64Array;
  readonly findings: Uint8Array;
  /** The span of time, and the longest step in it. */
  from = 0;
  to = 0;
  step = 0;
  /** How far an angle or an exponent may move in one step. */
  reach = 4;
  /** The nodes that must be computed anew for each span or box. */
  private readonly changing: readonly Node[];
  private readonly isSwitch: Uint8Array;
  private readonly splines: SplineBounds[] = [];
  private readonly data = new Map<Node, DataValues>();

  constructor(
    private readonly terms: Terms,
    readonly box: Box,
  ) {
    const { nodes, dependence, switches } = terms;
    const count = dependence.length;
    [this.low, this.high, this.fast, this.drift] = [0, 1, 2, 3].map(() => new Float64Array(count));
    this.findings = new Uint8Array(count);
    this.isSwitch = new Uint8Array(count);
    for (const node of nodes) {
      this.isSwitch[node.id] = Number(switches.has(node));
      if (node.spline) this.splines[node.id] = new SplineBounds(node.spline.cubic);
      if (node.op === "constant") this.low[node.id] = this.high[node.id] = node.value;
    }
    // Unknowns stand at zero, the one value that needs no unit.
    this.changing = nodes.filter((node) => node.args.length > 0 || dependence[node.id] & (ON_TIME | ON_PLACE));
  }

  evaluate(): void {
    const { changing, low, high, drift, fast, findings } = this;
    for (let j = 0; j < changing.length; j++) {
      const node = changing[j];
      const { id } = node;
      drift[id] = fast[id] = findings[id] = 0;
      this.compute(node);
      if (Number.isNaN(low[id])) low[id] = -Infinity;
      if (Number.isNaN(high[id])) high[id] = Infinity;
      if (!(fast[id] <= high[id] - low[id])) fast[id] = high[id] - low[id] || 0;
    }
  }

  /** The largest modulus. */
  size(id: number): number {
    return Math.max(-this.low[id], this.high[id]);
  }

  private least(id: number): number {
    return Math.max(0, this.low[id], -this.high[id]);
  }

  private changesSign(id: number): boolean {
    return isNegative(this.low[id]) && !isNegative(this.high[id]);
  }

  private set(id: number, one: number, other: number): void {
    this.low[id] = Math.min(one, other);
    this.high[id] = Math.max(one, other);
  }

  /** Adds what an argument passes on, given a bound on the derivative by it. */
  private inherit(id: number, from: number, slope: number): void {
    if (slope === 0) return;
    this.drift[id] += times(slope, this.drift[from]);
    this.fast[id] += times(slope, this.fast[from]);
    this.findings[id] |= this.findings[from];
  }

  private choose(id: number, from: number): void {
    this.set(id, this.low[from], this.high[from]);
    this.inherit(id, from, 1);
  }

  private moves(id: number): boolean {
    return (this.drift[id] > 0 || this.fast[id] > 0 || this.findings[id] > 0) && this.high[id] > this.low[id];
  }

  private find(id: number, finding: number): void {
    this.findings[id] |= finding | (this.terms.dependence[id] & ON_PLACE ? LOCAL : 0);
  }

  private markSwitch(id: number, isKink: boolean): void {
    if (this.isSwitch[id]) this.find(id, isKink && this.terms.dependence[id] & ON_PLACE ? MOVING_KINK : SWITCH);
  }

  /** The node is too fast if its argument moves by more than `reach` times this much. */
  private limit(id: number, movement: number, natural: number): void {
    if (!(movement > this.reach * natural)) return;
    this.fast[id] = this.drift[id] + this.fast[id];
    this.drift[id] = 0;
    this.find(id, FAST);
  }

  private multiply(id: number, a: number, low: number, high: number): void {
    const p = times(this.low[a], low);
    const q = times(this.low[a], high);
    const r = times(this.high[a], low);
    const s = times(this.high[a], high);
    this.set(id, Math.min(p, q, r, s), Math.max(p, q, r, s));
  }

  private compute(node: Node): void {
    const { low, high, drift } = this;
    const { id, op, args } = node;
    const a = args.length > 0 ? args[0].id : 0;
    const b = args.length > 1 ? args[1].id : 0;
    switch (op) {
      case "scalar":
        this.set(id, this.from, this.to);
        drift[id] = this.step;
        break;
      case "index":
        this.set(id, this.box[2 * node.value], this.box[2 * node.value + 1]);
        break;
      case "load":
        this.load(node);
        break;
      case "add":
      case "sub":
        low[id] = op === "add" ? low[a] + low[b] : low[a] - high[b];
        high[id] = op === "add" ? high[a] + high[b] : high[a] - low[b];
        this.inherit(id, a, 1);
        this.inherit(id, b, 1);
        break;
      case "neg":
        this.set(id, -low[a], -high[a]);
        this.inherit(id, a, 1);
        break;
      case "mul":
        if (a === b) this.set(id, this.least(a) * this.least(a), this.size(a) * this.size(a));
        else this.multiply(id, a, low[b], high[b]);
        this.inherit(id, a, this.size(b));
        this.inherit(id, b, this.size(a));
        // A high power is as steep as an exponential.
        if (drift[a] > 0 && drift[b] > 0) this.limit(id, drift[id], 2 * this.size(id));
        break;
      case "div":
        this.divide(id, a, b);
        break;
      case "abs":
        this.set(id, this.least(a), this.size(a));
        this.inherit(id, a, 1);
        if (this.least(a) === 0 && this.moves(a)) this.markSwitch(id, true);
        break;
      case "floor":
        this.set(id, Math.floor(low[a]), Math.floor(high[a]));
        if (low[id] < high[id]) this.undecided(id, a, a);
        break;
      case "lt":
      case "le":
        low[id] = Number(op === "lt" ? high[a] < low[b] : high[a] <= low[b]);
        high[id] = Number(op === "lt" ? low[a] < high[b] : low[a] <= high[b]);
        if (low[id] < high[id]) this.undecided(id, a, b);
        break;
      case "min":
      case "max":
        this.extreme(id, a, b, op === "max");
        break;
      case "select":
        this.select(id, a, b, args[2].id);
        break;
      case "sin":
      case "cos":
        this.wave(id, a, op === "sin");
        break;
      case "exp":
      case "expm1":
        if (op === "exp") this.set(id, Math.exp(low[a]), Math.exp(high[a]));
        else this.set(id, Math.expm1(low[a]), Math.expm1(high[a]));
        this.inherit(id, a, Math.exp(high[a]));
        this.limit(id, drift[a], 1);
        break;
      case "log":
      case "log1p": {
        const least = Math.max(0, op === "log" ? low[a] : 1 + low[a]);
        if (op === "log") this.set(id, Math.log(least), Math.log(high[a]));
        else this.set(id, Math.log1p(Math.max(-1, low[a])), Math.log1p(high[a]));
        this.inherit(id, a, 1 / least);
        this.limit(id, drift[a], least);
        break;
      }
      case "sqrt":
        this.set(id, Math.sqrt(this.least(a)), Math.sqrt(this.size(a)));
        this.inherit(id, a, 0.5 / low[id]);
        // The distance from a moving point has a kink at each grid point that it passes, and no pulse hides in that.
        if (this.terms.dependence[id] & ON_PLACE) drift[id] = Math.min(drift[id], Math.sqrt(drift[a]));
        else this.limit(id, drift[a], this.least(a));
        break;
      case "pow":
        this.power(id, a, b);
        break;
      case "atan2":
        this.angle(id, a, b);
        break;
      case "spline":
        this.spline(id, a);
        break;
    }
  }

  private spline(id: number, a: number): void {
    const bounds = this.splines[id];
    bounds.measure(this.low[a], this.high[a], this.drift[a], this.drift[a] / this.reach);
    this.set(id, bounds.low, bounds.high);
    this.inherit(id, a, bounds.slope);
    if (bounds.fast === 0) return;
    this.fast[id] += bounds.fast;
    this.find(id, FAST);
  }

  private undecided(id: number, a: number, b: number): void {
    if (!this.moves(a) && !this.moves(b)) return;
    this.findings[id] |= (this.findings[a] | this.findings[b]) & ~FAST;
    this.markSwitch(id, false);
  }

  private divide(id: number, a: number, b: number): void {
    const { low, high } = this;
    const least = this.least(b);
    if (this.changesSign(b)) this.multiply(id, a, -Infinity, Infinity);
    else {
      const p = over(low[a], low[b]);
      const q = over(low[a], high[b]);
      const r = over(high[a], low[b]);
      const s = over(high[a], high[b]);
      this.set(id, Math.min(p, q, r, s), Math.max(p, q, r, s));
    }
    this.inherit(id, a, 1 / least);
    this.inherit(id, b, times(this.size(id), 1 / least));
    this.limit(id, this.drift[b], least);
  }

  private extreme(id: number, a: number, b: number, isMax: boolean): void {
    const { low, high } = this;
    if (high[a] < low[b]) this.choose(id, isMax ? b : a);
    else if (high[b] < low[a]) this.choose(id, isMax ? a : b);
    else {
      if (isMax) this.set(id, Math.max(low[a], low[b]), Math.max(high[a], high[b]));
      else this.set(id, Math.min(low[a], low[b]), Math.min(high[a], high[b]));
      this.either(id, a, b);
      if (this.moves(a) || this.moves(b)) this.markSwitch(id, true);
    }
  }

  private either(id: number, a: number, b: number): void {
    this.drift[id] = Math.max(this.drift[a], this.drift[b]);
    this.fast[id] = Math.max(this.fast[a], this.fast[b]);
    this.findings[id] = this.findings[a] | this.findings[b];
  }

  private select(id: number, condition: number, a: number, b: number): void {
    const { low, high } = this;
    // The constant NaN only guards against an imaginary part.
    if (this.least(condition) > 0 || Number.isNaN(low[b])) this.choose(id, a);
    else if (this.size(condition) === 0) this.choose(id, b);
    else {
      this.set(id, Math.min(low[a], low[b]), Math.max(high[a], high[b]));
      this.either(id, a, b);
      this.findings[id] |= this.findings[condition] & ~FAST;
      if (this.findings[id] && this.terms.dependence[condition] & ON_PLACE) this.findings[id] |= LOCAL;
    }
  }

  private wave(id: number, a: number, isSine: boolean): void {
    const from = this.low[a];
    const to = this.high[a];
    if (isSine) this.set(id, Math.sin(from), Math.sin(to));
    else this.set(id, Math.cos(from), Math.cos(to));
    const crest = isSine ? Math.PI / 2 : 0;
    const isWhole = !(to - from < 2 * Math.PI);
    if (isWhole || holdsPhase(from, to, crest)) this.high[id] = 1;
    if (isWhole || holdsPhase(from, to, crest + Math.PI)) this.low[id] = -1;
    const least = this.least(id);
    this.inherit(id, a, Math.sqrt(1 - least * least) + 1e-8);
    this.limit(id, this.drift[a], 1);
  }

  private power(id: number, a: number, b: number): void {
    const least = this.least(a);
    const most = this.size(a);
    const p = least ** this.low[b];
    const q = least ** this.high[b];
    const r = most ** this.low[b];
    const s = most ** this.high[b];
    this.set(id, Math.min(p, q, r, s), Math.max(p, q, r, s));
    const logarithm = Math.max(Math.abs(Math.log(least)), Math.abs(Math.log(most)));
    // From the exponent 1 on, the slope is largest at the far end.
    const base = this.low[b] >= 1 ? most : least;
    this.inherit(id, a, times(this.size(b), this.high[id] / base) || 0);
    this.inherit(id, b, times(logarithm, this.high[id]));
    this.limit(id, times(this.drift[a], this.size(b) / base) + times(this.drift[b], logarithm), 1);
  }

  private angle(id: number, y: number, x: number): void {
    const { low, high } = this;
    const isOnCut = isNegative(low[x]) && this.changesSign(y);
    const p = Math.atan2(low[y], low[x]);
    const q = Math.atan2(low[y], high[x]);
    const r = Math.atan2(high[y], low[x]);
    const s = Math.atan2(high[y], high[x]);
    if (isOnCut) this.set(id, -Math.PI, Math.PI);
    else this.set(id, Math.min(p, q, r, s), Math.max(p, q, r, s));
    const radius = Math.max(this.least(x), this.least(y));
    this.inherit(id, y, times(Math.min(1, this.size(x) / radius) || 0, 1 / radius));
    this.inherit(id, x, times(Math.min(1, this.size(y) / radius) || 0, 1 / radius));
    this.limit(id, this.drift[x] + this.drift[y], radius);
    if (isOnCut && (this.moves(x) || this.moves(y))) this.markSwitch(id, false);
  }

  /** Data are read at a single point, and otherwise bounded by their range on the whole grid. */
  private load(node: Node): void {
    const operand = this.terms.operands[node.value];
    const { shape, offsets, storage, risesAlong } = operand;
    const { box } = this;
    if (risesAlong !== undefined) {
      this.set(node.id, storage.data[box[2 * risesAlong]], storage.data[box[2 * risesAlong + 1]]);
      return;
    }
    let point = offsets ? Number.NaN : 0;
    for (let axis = 0; axis < shape.length; axis++) {
      point = box[2 * axis] === box[2 * axis + 1] ? point * shape[axis] + box[2 * axis] : Number.NaN;
    }
    const values = this.data.get(node) ?? new DataValues(operand, node.part);
    this.data.set(node, values);
    if (point >= 0) this.low[node.id] = this.high[node.id] = values.at(point);
    else this.set(node.id, values.range[0], values.range[1]);
  }
}
