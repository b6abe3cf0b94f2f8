/** Chooses the routine for a request, and says no more than that has shown. */
import { type EngineOptions, NumericalError, ProblemError, type Space, withSpace } from "@dispersive/kernel";
import {
  type Complex,
  davidsonVectors,
  figure,
  KRYLOV_SCHUR_VECTORS,
  lobpcgVectors,
  modulus,
  NotConverged,
} from "@dispersive/kernel/internal";
import type { Wavenumbers } from "./complexify.ts";
import { type Edge, farEdges, MARKED } from "./edges.ts";
import type { Equilibrium } from "./equilibrium.ts";
import { type HermitianForm, hermitianForm, levelFactor } from "./hermitian.ts";
import { Linearisation } from "./linearisation.ts";
import { type Mode, Modes, type Trust } from "./modes.ts";
import { Preconditioners } from "./preconditioners.ts";
import { type Found, Routines } from "./routines.ts";
import { NO_GROWTH, type Symmetries, symmetriesOf } from "./symmetries.ts";

/** Up to this order the whole spectrum takes a second or two. */
const ALWAYS_DENSE = 1100;
/** And up to this one some minutes, and half a gigabyte. */
export const LARGEST_DENSE = 4200;
/**
 * Propagation takes some 1000ρ/s applications of 15n operations each, between an instability and none; the dense routine
 * takes 4n³. So that is quicker while n² is below this times ρ/s.
 */
const DENSE_PAYS = 4000;
export const DEFAULT_COUNT = 10;
/** A state whose residual is above this is not steady: no search returns one. */
const NOT_STEADY = 1e-2;
/**
 * At a critical power four zeros form one block. The box disturbs it by the square of the state's share e at the edge, and so
 * splits it by a multiple of √e: by 0.02√e for the quintic soliton, with e from 10⁻⁷ to 10⁻³. Below this multiple it proves nothing.
 */
const SPLITTING = 0.1;

export type Verdict = "unstable" | "no growth found" | "undecided";
export type Routine = "dense" | "lowest" | "nearest" | "growing";

/** Modes grow as exp(λt), so a level or a frequency is iλ. */
export interface Eigenvalue extends Trust {
  readonly re: number;
  readonly im: number;
  /** Why it says nothing of the wave: it belongs to the grid or to the box, or is the zero of a symmetry. */
  readonly mark?: "grid" | "box" | "symmetry";
  /** With `check`: how far it moves on a finer grid, and in a wider box. */
  readonly finer?: number;
  readonly wider?: number;
}

export interface Spectrum {
  readonly verdict: Verdict;
  /** What the verdict rests on, as a sentence or two. */
  readonly reason: string;
  /** The largest Re λ of a mode that the grid resolves; 0 if none was found. */
  readonly growth: number;
  readonly eigenvalues: readonly Eigenvalue[];
  /** Those of the first eigenvalues. */
  readonly modes: readonly Mode[];
  readonly routine: Routine;
  /** The count of unknowns, and how often the operator was applied. */
  readonly unknowns: number;
  readonly applications: number;
  /** The problem's own rate. Growth below a millionth of it counts as none. */
  readonly scale: number;
  /** The relative error of the state. Growth below `scale` times its root proves nothing. */
  readonly defect: number;
}

export interface SpectrumProgress {
  readonly applications: number;
  /** In the routine `dense`, the share of the eigenvalues that have been found. */
  readonly share?: number;
}

export interface SpectrumRequest {
  readonly count?: number;
  readonly near?: Complex;
  readonly growing?: boolean;
  readonly shift?: Wavenumbers;
  /** How many modes to return at most; none by default. */
  readonly modes?: number;
  /** How many eigenvalues to list at most. Each costs its vector. */
  readonly most?: number;
  /** The order up to which the routine `dense` is taken, in place of the choice by cost. */
  readonly denseUpTo?: number;
  onProgress?(progress: SpectrumProgress): void;
}

export interface Findings {
  readonly spectrum: Spectrum;
  /** All the eigenvalues that were computed, by their moduli. The first are the zeros of so many symmetries. */
  readonly values: readonly Complex[];
  readonly symmetries: number;
  /** Those that are shown to grow. */
  readonly growing: readonly Complex[];
  /** Those at which the modes were measured. */
  readonly edges: readonly Edge[];
}

/** The vectors that a request holds at once on a large grid. Ten more serve the operator and the modes. */
export function vectorsFor({ count, near, growing }: SpectrumRequest): number {
  if (near) return 10 + davidsonVectors(count ?? DEFAULT_COUNT);
  return 10 + (growing ? KRYLOV_SCHUR_VECTORS : lobpcgVectors(count ?? DEFAULT_COUNT));
}

interface Analysis extends Symmetries {
  readonly A: Linearisation;
  readonly preconditioners: Preconditioners;
  readonly edges: readonly Edge[];
}

function analyse(space: Space, equilibrium: Equilibrium, { shift = {}, onProgress }: SpectrumRequest): Analysis {
  const A = new Linearisation(
    space,
    equilibrium,
    shift,
    onProgress && ((applications): void => onProgress({ applications })),
  );
  const [preconditioners, edges] = [new Preconditioners(A), farEdges(A)];
  const parts = { A, preconditioners, edges };
  if (!equilibrium.state || !Object.values(shift).some(Boolean))
    return { ...parts, ...symmetriesOf(A, preconditioners, edges) };
  // With κ ≠ 0 no mode is a generator, but the state's error is as large as ever.
  const { defect, residual } = analyse(space, equilibrium, {});
  return { ...parts, generators: [], defect, residual };
}

interface Search {
  readonly routine: Routine;
  readonly found: readonly Found[];
  /** What was shown if nothing in `found` grows, or else why the search cannot tell. */
  readonly clears?: string;
  readonly doubt?: string;
}

const NEAREST_ONLY = "Only the modes near one value were sought. Ask for the growing ones to test stability.";

function search(
  A: Linearisation,
  routines: Routines,
  form: HermitianForm | undefined,
  request: SpectrumRequest,
): Search {
  const { count, near, growing, denseUpTo, onProgress } = request;
  const { size, rate } = A;
  const dense = (): Search => ({
    routine: "dense",
    found: routines.dense(
      onProgress && ((done): void => onProgress({ applications: A.applications, share: done / size })),
    ),
    ...(near ? { doubt: NEAREST_ONLY } : { clears: "No eigenvalue on this grid has a positive real part." }),
  });
  const mayBeDense = size <= (denseUpTo ?? LARGEST_DENSE);
  const wanted = count ?? DEFAULT_COUNT;
  // A search that holds a fifth as many vectors as there are unknowns does as much work as the dense routine.
  if (size <= (denseUpTo ?? ALWAYS_DENSE) || (mayBeDense && 5 * vectorsFor(request) > size)) return dense();
  if (vectorsFor(request) > size)
    throw new ProblemError("count", `got ${wanted}, which is too many of ${size} to find one by one. Ask for fewer.`);
  const nearest = ({ re, im }: Complex, many: number): Search => ({
    routine: "nearest",
    found: [...routines.nearest({ re: re / rate, im: im / rate }, many), ...routines.zeros()],
    doubt: NEAREST_ONLY,
  });
  if (near) return nearest(near, wanted);
  const lowest = form && routines.lowest(form, wanted);
  if (lowest) {
    const clears =
      form.factor.im === 0
        ? "The slowest modes of this gradient flow do not grow."
        : form.signs
          ? "The state minimises the energy, so all frequencies are real."
          : "The operator is Hermitian, so all levels are real.";
    return { routine: "lowest", found: [...lowest, ...routines.zeros()], clears };
  }
  if (mayBeDense && size ** 2 < DENSE_PAYS * routines.stiffness()) return dense();
  // A mode of a real equation has a twin, and a generator may have a partner at 0.
  if (count && !growing)
    return nearest({ re: 0, im: 0 }, (A.isComplexLinear ? 1 : 2) * count + routines.zeros().length);
  const { found, isSure } = routines.growing();
  const clears = `No growth faster than about ${figure(rate / 100, 2)} was found. Slower growth may have been missed.`;
  const doubt = "Some disturbance seemed to grow, but its mode could not be confirmed. Try another grid.";
  return { routine: "growing", found: [...found, ...routines.zeros()], ...(isSure ? { clears } : { doubt }) };
}

/** What a request lists, in order. */
function listed(
  all: readonly Found[],
  zeros: ReadonlySet<Found>,
  { A }: Analysis,
  form: HermitianForm | undefined,
  routine: Routine,
  { count, near, growing }: SpectrumRequest,
): Found[] {
  const factor = form?.factor ?? levelFactor(A);
  const { re: a, im: b } = factor ?? { re: 0, im: 1 };
  const level = ({ value }: Found): number => a * value.re - b * value.im;
  const height = (found: Found): number => (factor && !form?.signs ? level(found) : modulus(found.value));
  const rate = ({ value }: Found): number => (Math.abs(value.re) > NO_GROWTH ? value.re : 0);
  /** Of two that are equal but for rounding, the one with the positive frequency comes first. */
  const ordered = (some: readonly Found[], ...keys: ((found: Found) => number)[]): Found[] =>
    some.toSorted(
      (p, q) =>
        keys.map((key) => key(p) - key(q)).find((gap) => Math.abs(gap) > NO_GROWTH ** 1.5) ?? p.value.im - q.value.im,
    );
  if (near) {
    const distance = ({ value }: Found): number => Math.hypot(value.re - near.re / A.rate, value.im - near.im / A.rate);
    return ordered(all, distance).slice(0, count ?? DEFAULT_COUNT);
  }
  if (growing || routine === "growing") {
    const grown = all.filter((found) => rate(found) > 0).length;
    return ordered(all, (found) => -rate(found), height).slice(0, count ?? Math.max(DEFAULT_COUNT, grown));
  }
  if (routine === "dense" && !count) return ordered(all, (found) => -Math.max(0, rate(found)), height);
  // Each oscillating mode of a real equation has a twin of the opposite frequency, at the opposite κ.
  const hasTwin = ({ value: { re, im } }: Found): boolean =>
    Object.values(A.shift).some(Boolean) ||
    all.some(({ value }) => Math.hypot(value.re - re, value.im + im) < Math.abs(im));
  const isTwin = (found: Found): boolean =>
    !A.isComplexLinear && b !== 0 && level(found) < -NO_GROWTH && hasTwin(found);
  return ordered(
    all.filter((found) => !zeros.has(found) && !isTwin(found)),
    height,
    (found) => -rate(found),
  ).slice(0, count);
}

function spectrumOn(space: Space, equilibrium: Equilibrium, request: SpectrumRequest): Findings {
  const analysis = analyse(space, equilibrium, request);
  const { A, preconditioners, generators, edges, residual } = analysis;
  if (residual > NOT_STEADY) {
    const cause = `this state is not steady: its equations are off by ${figure(residual, 2)} of their size.`;
    throw new ProblemError(
      "initial",
      `${cause} Give the fields as a guess, with [steady], to have a steady one found.`,
    );
  }
  const form = hermitianForm(A, preconditioners.smooth);
  const { routine, found, clears, doubt } = search(A, new Routines(A, preconditioners, generators), form, request);
  // Rounding splits a Jordan block as an error of the state does.
  const defect = Math.max(analysis.defect, ...found.map(({ value }) => Number.EPSILON * modulus(value)));
  const proven = Math.max(Math.sqrt(defect), NO_GROWTH);
  const zeros = new Set(
    found.filter(({ value }) => generators.length > 0 && modulus(value) <= Math.max(defect, NO_GROWTH)),
  );
  const list = listed(found, zeros, analysis, form, routine, request).slice(0, request.most);

  const modes = new Modes(A, generators, edges);
  const trusts = new Map<Found, Trust>();
  const trustOf = (one: Found): Trust => {
    if (!trusts.has(one)) trusts.set(one, modes.trustOf(one));
    return trusts.get(one) as Trust;
  };
  // In a lattice no mode keeps away from the edge, and none is the box's fault.
  const lowest = (): Found[] => listed(found, zeros, analysis, form, "lowest", { count: DEFAULT_COUNT });
  const isLocal = (one: Found): boolean => trustOf(one).edge <= MARKED;
  const hasBox = equilibrium.state !== undefined || list.some(isLocal) || lowest().some(isLocal);
  const described = (one: Found): Eigenvalue => {
    const trust = trustOf(one);
    const mark = zeros.has(one)
      ? "symmetry"
      : trust.tail > MARKED
        ? "grid"
        : hasBox && trust.edge > MARKED
          ? "box"
          : undefined;
    return { re: A.rate * one.value.re + 0, im: A.rate * one.value.im + 0, ...trust, ...(mark && { mark }) };
  };

  const judged = (request.near ? list : found).toSorted((p, q) => q.value.re - p.value.re);
  const isResolved = (one: Found): boolean => trustOf(one).tail <= MARKED;
  const split = generators.length > 0 ? SPLITTING * Math.sqrt(Math.max(0, ...edges.map(({ share }) => share))) : 0;
  const unstable = judged.filter((one) => one.value.re > proven && modulus(one.value) > split && isResolved(one));
  const growth = A.rate * (judged.find(isResolved)?.value.re ?? 0) + 0;
  const [first] = judged;
  const [verdict, reason] = ((): [Verdict, string] => {
    if (unstable.length > 0) {
      const hint = list.includes(unstable[0]) ? "" : " It is not among the lowest: ask for the growing ones to see it.";
      const box = hasBox && !isLocal(unstable[0]) ? " It reaches the edge, so check it in a wider box." : "";
      return ["unstable", `A mode that the grid resolves grows at the rate ${figure(growth, 6)}.${box}${hint}`];
    }
    if (!(first?.value.re > NO_GROWTH)) return clears ? ["no growth found", clears] : ["undecided", doubt as string];
    const rate = figure(A.rate * first.value.re);
    const movesBetweenWalls = space.grid.axes.some(({ isPeriodic }, j) => !isPeriodic && equilibrium.frame.speed[j]);
    const remedy = movesBetweenWalls
      ? "Walls that move with the wave can cause that on any grid. Try a periodic box."
      : "Use more points.";
    if (!isResolved(first))
      return ["undecided", `A mode grows at the rate ${rate}, but the grid does not resolve it. ${remedy}`];
    return [
      "undecided",
      `A mode grows at the rate ${rate}, but the state's error or the box could cause that. Use more points or a wider box.`,
    ];
  })();
  const spectrum = {
    ...{ verdict, reason, growth },
    eigenvalues: list.map(described),
    modes: list.slice(0, request.modes ?? 0).map((one) => modes.modeOf(one)),
    ...{ routine, unknowns: A.size, applications: A.applications, scale: A.rate, defect },
  };
  const inUnits = ({ value }: Found): Complex => ({ re: A.rate * value.re, im: A.rate * value.im });
  const values = found.map(inUnits).sort((p, q) => modulus(p) - modulus(q));
  return {
    spectrum,
    values,
    symmetries: generators.length,
    growing: unstable.map(inUnits),
    edges: hasBox ? edges : [],
  };
}

/** It works on an engine of its own, and gives that back. */
export function spectrumOf(equilibrium: Equilibrium, request: SpectrumRequest, options: EngineOptions): Findings {
  try {
    return withSpace(equilibrium.grid, (space) => spectrumOn(space, equilibrium, request), options);
  } catch (error) {
    if (!(error instanceof NotConverged)) throw error;
    throw new NumericalError(0, `${error.message}. Ask for fewer modes, or use fewer points.`);
  }
}
