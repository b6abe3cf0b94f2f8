/** The tail of a spectrum is its highest modes. A grid resolves a function whose tail is small. */
import { type Binding, type Formula, formula } from "../formula/bindings.ts";
import type { Basis } from "./basis.ts";
import type { Space } from "./space.ts";

/** The tail begins at this share of the largest wavenumber. The excess leaves out a mode that lies right on the border. */
const TAIL_START = 0.8 + 1e-9;
/** A tail above this share of a norm means that the grid is too coarse. */
export const TAIL_LIMIT = 1e-3;

/** 1 on the modes in the tail along this axis, and 0 on the others. */
export const tailAlong = ({ name, largestWavenumber }: Basis): Formula =>
  formula(`abs(k${name}) > border`, { border: TAIL_START * largestWavenumber });

/** On up to ten points the tail is the Nyquist mode alone, which a scheme may keep empty. This one has its neighbour too. */
export function wideTailAlong(axis: Basis): Formula {
  const { name, hasNyquistMode, lastMode, fundamental } = axis;
  if (!hasNyquistMode || lastMode < 2 || lastMode - 1 > TAIL_START * lastMode) return tailAlong(axis);
  return formula(`abs(k${name}) > border`, { border: (lastMode - 1.5) * fundamental });
}

/** The share of a spectrum's norm in the tail along any axis, if that is above the limit. */
export function unresolvedShare(space: Space, spectrum: Binding): number | undefined {
  const tails = Object.fromEntries(space.grid.axes.map((axis) => [`tail${axis.name}`, tailAlong(axis)]));
  const integrands = { all: "abs2(spectrum)", tail: `abs2(spectrum) * (${Object.keys(tails).join(" + ")} > 0)` };
  const { all, tail } = space.integrals(integrands, { ...tails, spectrum }, space.modes)();
  const share = Math.sqrt(tail / all);
  return share > TAIL_LIMIT ? share : undefined;
}
