/**
 * Integrals of a formula in t alone. The timeline cuts the span at each switch, and into pieces in which no pulse can hide.
 * On each piece a Gauss rule is set against the same rule on its halves, and halved until the two agree. Times are known
 * only to the timeline's margin, so an integral is known to that margin times the size of the formula, and no more is asked.
 */
import { type Formula, formula, Scalar } from "../../formula/bindings.ts";
import { compileProgram } from "../../formula/program.ts";
import { Uniforms } from "../../formula/uniforms.ts";
import { gaussLegendre } from "../../quadrature/gauss.ts";
import type { Domain } from "../../space/domain.ts";
import { Timeline } from "./timeline.ts";

/** Over a step that resolves the formula, this rule is exact to rounding without further halving. */
const RULE = gaussLegendre(5);
/** A peak that falls to less than half within this share of the run is a pole. The search for peaks is 64 times finer. */
const NARROWEST = 2 ** -24;

/** Its answers depend on the question alone, so a restored run gets the same ones. */
export class TimeIntegral {
  /** A time in the run near which the formula has no bound, if there is one. No integral across it can be trusted. */
  readonly pole: number | undefined;
  private readonly t = new Scalar();
  private readonly uniforms: Uniforms;
  private readonly slot: number;
  private readonly timeline: Timeline;
  /** The formula's size in the run. */
  private readonly size: number;
  /** The largest modulus that the present integral has met, or `size`. */
  private largest = 0;

  /** @param integrand A formula with the one parameter t. Its real part is taken. */
  constructor(integrand: Formula, points: Domain, { start, end }: { readonly start: number; readonly end: number }) {
    const real = formula("re(integrand(t))", { integrand }, ["t"]);
    const bindings = { real, t: this.t, value: new Scalar() };
    const program = compileProgram("value += real(t)", bindings, { shape: [], names: {} });
    this.uniforms = new Uniforms(program);
    this.slot = this.uniforms.slots.get(program.reductions[0].node) as number;
    this.timeline = new Timeline([{ key: "", formula: real }], points, start, end - start, []);
    const sizeAt = (time: number): number => Math.abs(this.valueAt(time));
    const [peaks, width] = [this.timeline.peakTimes(), NARROWEST * (end - start)];
    this.size = Math.max(0, ...peaks.map(sizeAt).filter(Number.isFinite));
    this.pole = peaks.find((time) => 2 * Math.max(sizeAt(time - width), sizeAt(time + width)) < sizeAt(time));
  }

  /** The integral from `from` over a span, which may be negative. */
  over(from: number, span: number): number {
    const start = Math.min(from, from + span);
    let sum = 0;
    this.largest = this.size;
    for (let done = 0, left = Math.abs(span); left > 0; ) {
      const piece = this.timeline.limit(start + done, left);
      sum += this.refined(start + done, piece, this.rule(start + done, piece));
      done += piece;
      left -= piece;
    }
    return span < 0 ? -sum : sum;
  }

  private refined(from: number, span: number, coarse: number): number {
    const half = span / 2;
    const first = this.rule(from, half);
    const second = this.rule(from + half, half);
    if (!(Math.abs(first + second - coarse) > this.timeline.margin(from) * this.largest)) return first + second;
    return this.refined(from, half, first) + this.refined(from + half, half, second);
  }

  private rule(from: number, span: number): number {
    const { nodes, weights } = RULE;
    let sum = 0;
    for (let j = 0; j < nodes.length; j++) {
      const value = this.valueAt(from + nodes[j] * span);
      this.largest = Math.max(this.largest, Math.abs(value));
      sum += weights[j] * value;
    }
    return span * sum;
  }

  private valueAt(time: number): number {
    this.t.value = time;
    this.uniforms.refresh();
    return this.uniforms.values[this.slot];
  }
}
