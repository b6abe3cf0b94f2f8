/**
 * The Nyquist mode of an even grid has no partner, so a real wave cannot travel on it, and the data lose it. The modes
 * are orthogonal, so the run begins with a relative error that is that mode's share of the norm. The monitor sees only
 * what is left.
 */
import { type Field, Scalar, type Setting } from "@dispersive/kernel";
import { figure, isRough, TAIL_LIMIT, tailAlong } from "@dispersive/kernel/internal";
import type { CheckedKdv } from "./problem.ts";

export function warnOfNyquistLoss({ problem, space, grid, warn }: Setting<CheckedKdv>, u: Field): void {
  if ([problem.initial.u, ...Object.values(problem.data ?? {})].some(isRough)) return;
  const n = grid.size;
  const uHat = space.spareSpectrumFor(u);
  const [total, varying, tail, lost] = [0, 1, 2, 3].map(() => new Scalar());
  space.forward(u, uHat)();
  space.loop(
    `let power = parseval * abs2(uHat); total += power; varying += power * (jx > 0)
     tail += power * isInTail * (jx < nyquist); lost += power * (jx >= nyquist)`,
    { uHat, total, varying, tail, lost, isInTail: tailAlong(grid.axes[0]), nyquist: n / 2 },
    { once: true },
  )();
  // A sum of n values errs by at most n roundings. The mean is no part of the measure, since it only carries the wave.
  const isRounding = lost.value <= (n * Number.EPSILON) ** 2 * total.value;
  const share = Math.sqrt(lost.value / varying.value);
  // Where more is left in the tail than is lost, the monitor sees it, and can tell a coarse grid from a jump at the ends.
  if (isRounding || !(share > TAIL_LIMIT) || tail.value > lost.value) return;
  warn(
    `The grid does not resolve initial.u: ${figure(share, 2)} of its norm, without the mean, lies in the Nyquist mode, ` +
      `which kdv drops. Raise grid.x.points from ${n} to ${2 * n} or more.`,
    "resolution",
  );
}
