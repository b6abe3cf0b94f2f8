/**
 * Where an equation is a conservation law, as KdV is, F has no mean whatever U is. Its rows at k = 0 then say nothing, and
 * the waves form a family, on any pedestal. Those rows are given to another demand: χ (U − b) has no mean. For a solitary
 * guess χ picks the far field, and otherwise it is 1, so that the mean of the guess is kept.
 */
import { type Binding, type Field, formula, Scalar, type Space } from "@dispersive/kernel";
import { type Basis, figure } from "@dispersive/kernel/internal";
import type { SteadyEquations } from "./equations.ts";
import { medianOf } from "./profile.ts";
import type { TermSizes } from "./sizes.ts";

const ONCE = { once: true };
/** What cancels exactly leaves less than this share, through rounding. */
const CANCELLED = 1e-10;
/** The far field is this share of the axis, opposite the peak. It is flat if it varies by less than `FLAT` of the height. */
const [FAR, FLAT] = [1 / 8, 0.01];
/** A far field below this share of the height is the tail of the guess, and stands for 0. */
const TAIL = 1e-3;
/** An antiderivative halves from the first wavenumber to the second, and derivatives grow. */
const ANTIDERIVATIVE = 1.5;

export interface MeanRule {
  /** 1 on the modes whose rows are replaced. */
  readonly modes: string;
  /** 1 on the Nyquist modes along the same axes. An odd derivative is 0 there, so they are held at 0. */
  readonly nyquist: string;
  /** χ, with the mean 1. */
  readonly window: Binding;
  /** b */
  readonly level: readonly [re: number, im: number];
  readonly description: string;
}

const anyOf = (tests: readonly string[]): string => `(${["0", ...tests].join(" + ")} > 0)`;
const isFirst = ({ name }: Basis): string => `(j${name} < 1)`;

/** Three long waves along each axis, with no symmetry that could make a mean vanish by chance. */
function lopsided(axes: readonly Basis[], seed: number): Binding {
  const factors = axes.map(({ name, from, fundamental, isPeriodic, isZeroAtWalls }, axis) => {
    const waves = [1, 2, 3].map((m) => {
      const phase = isPeriodic ? m * m + seed + axis : 0;
      return `${Math.sin(1 + m + 2 * seed) / m} * ${isZeroAtWalls ? "sin" : "cos"}(${m * fundamental} * (${name} - ${from}) + ${phase})`;
    });
    return `(${isZeroAtWalls ? 0 : 0.3} + ${waves.join(" + ")})`;
  });
  return formula(factors.join(" * "));
}

/** For each field: the axes along each of which F has no mean, or "box" if only its mean over the box vanishes. */
function conservedMeans(
  space: Space,
  equations: SteadyEquations,
  guess: readonly Field[],
  probe: readonly Field[],
  amplitudes: readonly number[],
): (readonly Basis[] | "box" | undefined)[] {
  if (guess.every(({ domain }) => domain.grid.axes.every(({ isZeroAtWalls }) => isZeroAtWalls))) return [];
  const squaresOf = (shape: (j: number, seed: number) => Binding): ((j: number, mask: string) => number) => {
    for (const [j, field] of probe.entries()) {
      const [re, im] = medianOf(guess[j]);
      // A small probe keeps a depth or a density positive.
      const parts = { re, im, a: amplitudes[j] / 4, p: shape(j, 2 * j), q: shape(j, 2 * j + 1) };
      space.assign(field, field.isComplex ? "re + a*p + i*(im + a*q)" : "re + a*p", parts, ONCE)();
    }
    const { spectra } = equations.residual(probe);
    return (j, mask) => equations.space.sum(`parseval * ${mask} * abs2(F)`, { F: spectra[j] }, ONCE)();
  };
  const squares = squaresOf((j, seed) => lopsided(guess[j].domain.grid.axes, seed));
  const floors = guess.map((_, j) => CANCELLED ** 2 * squares(j, "1"));
  const found = guess.map(({ domain: { grid } }, j) => {
    const vanishes = (mask: string): boolean => squares(j, mask) <= floors[j];
    const along = grid.axes.filter((axis) => !axis.isZeroAtWalls && axis.points > 1 && vanishes(isFirst(axis)));
    if (along.length > 0) return along;
    return !grid.isZeroAtWalls && vanishes(grid.axes.map(isFirst).join(" * ")) ? "box" : undefined;
  });
  // If every uniform state solves a row, its law may be one for a combination of the rows, as in Serre's equations.
  const uniform = squaresOf((_, seed) => Math.cos(seed));
  return found.map(
    (axes, j) => axes ?? (!guess[j].domain.grid.isZeroAtWalls && uniform(j, "1") <= floors[j] ? "box" : undefined),
  );
}

/** χ for the far field along one of these axes, and the height of the guess, if it is solitary. */
function farField(space: Space, u: Field, axes: readonly Basis[]): { window: Binding; height: number } | undefined {
  const [re, im] = medianOf(u);
  const rise = formula("abs(u - re - i*im)", { u, re, im });
  const options = { ...ONCE, over: u.domain };
  const height = space.max("rise", { rise }, options)();
  for (const { name, points } of axes.filter(({ isPeriodic }) => isPeriodic)) {
    const peak = space.max(`where(rise < height, 0, j${name})`, { rise, height }, options)();
    const half = Math.floor((FAR * points) / 2);
    const isFar = formula(`mod(j${name} - first, points) <= 2*half`, {
      first: peak + (points >> 1) - half,
      points,
      half,
    });
    if (space.max("isFar * rise", { isFar, rise }, options)() < FLAT * height)
      return { window: formula("isFar * scale", { isFar, scale: points / (2 * half + 1) }), height };
  }
  return undefined;
}

/**
 * The rule of each field, if it needs one. `probe` is overwritten.
 * @param shaped Whether the guess of each field varies. One that does not takes the window of the first that does.
 */
export function meanRules(
  space: Space,
  equations: SteadyEquations,
  sizes: TermSizes,
  { guess, probe }: Readonly<Record<"guess" | "probe", readonly Field[]>>,
  { amplitudes, shaped }: { readonly amplitudes: readonly number[]; readonly shaped: readonly boolean[] },
): (MeanRule | undefined)[] {
  const conserved = conservedMeans(space, equations, guess, probe, amplitudes);
  return guess.map((u, j): MeanRule | undefined => {
    const found = conserved[j];
    if (!found || amplitudes[j] === 0) return undefined;
    const { grid } = u.domain;
    const axes = found === "box" ? grid.axes : found;
    const modes = found === "box" ? axes.map(isFirst).join(" * ") : anyOf(axes.map(isFirst));
    const even = axes.filter(({ hasNyquistMode }) => hasNyquistMode);
    const nyquist = anyOf(even.map(({ name, points }) => `(abs(j${name} - ${points / 2}) < 1)`));
    const largestAt = (index: number): number => {
      const options = { ...ONCE, over: sizes.inverses[j].domain };
      return equations.space.max(`(abs(j${axes[0].name} - ${index}) < 1) * abs(L)`, { L: sizes.symbols[j] }, options)();
    };
    const name = equations.names[j];
    if (found !== "box" && grid.axes.length > 1 && largestAt(1) > ANTIDERIVATIVE * largestAt(2))
      return {
        modes,
        nyquist,
        window: 1,
        level: [0, 0],
        description: `the mean of ${name} along ${axes[0].name} at 0`,
      };

    const leader = shaped[j] ? u : guess[shaped.indexOf(true)];
    const far = leader && (found === "box" || axes.length === 1) ? farField(space, leader, axes) : undefined;
    const [window, mean] = [far?.window ?? 1, Scalar.complex()];
    space.loop("mean += cell * window * u / volume", { u, mean, window, volume: grid.volume }, ONCE)();
    const height = far && shaped[j] ? TAIL * far.height : CANCELLED * amplitudes[j];
    const [re, im] = Math.hypot(...mean.parts) < height ? [0, 0] : mean.parts;
    const value = im === 0 ? figure(re, 6) : `${figure(re, 6)} + ${figure(im, 6)}i`;
    const description = `the ${far ? "far field" : "mean"} of ${name} at ${value}`;
    return { modes, nyquist, window, level: [re, im], description };
  });
}
