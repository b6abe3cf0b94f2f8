/**
 * The recursion (68) of Mohamad and Oliver with its Gram nodes where the paper puts them, for c⁻²u'' + c²u = −u³.
 * Only its sign is mended. It serves to show why uniform-quadrature departs from it. Time is counted in periods.
 */
import { gaussLegendre, gramRule } from "@dispersive/kernel/internal";

/** w = u − iu'/c², with the fast phase taken out. */
export type Twisted = readonly [re: number, im: number];

export interface Recursion {
  readonly order: number;
  readonly nodes: number;
  /** The length of a period, and the whole number of them in a step. */
  readonly period: number;
  readonly periods: number;
}

export function printedStep({ order, nodes, period, periods }: Recursion): (w: Twisted) => Twisted {
  const gauss = gaussLegendre(nodes);
  const sums = Array.from({ length: periods + 1 }, (_, m) => gramRule(Math.min(Math.ceil(order / 2), m), m));

  const iterate = (w: Twisted, level: number, time: number): Twisted => {
    if (level === 0) return w;
    const whole = Math.floor(time);
    let [re, im] = w;
    const addStretch = (start: number, length: number, weight: number): void =>
      gauss.nodes.forEach((node, k) => {
        // The inner iterate is read at start + σ, but turned by the phase of σ alone.
        const inner = iterate(w, level - 1, start + length * node);
        const [cos, sin] = [Math.cos(2 * Math.PI * length * node), Math.sin(2 * Math.PI * length * node)];
        const force = -((cos * inner[0] - sin * inner[1]) ** 3) * period * length * weight * gauss.weights[k];
        re -= sin * force;
        im -= cos * force;
      });
    for (const [j, start] of sums[whole].nodes.entries()) addStretch(start, 1, sums[whole].weights[j]);
    if (time > whole) addStretch(whole, time - whole, 1);
    return [re, im];
  };
  return (w) => iterate(w, order, periods);
}
