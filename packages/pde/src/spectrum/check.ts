/** The same spectrum on a finer grid and in a wider box. A small residual says nothing of either. */
import { type CheckedProblem, type FieldData, fastLength, Grid, NumericalError } from "@dispersive/kernel";
import { type Complex, figure, isTiedToGrid, withShape } from "@dispersive/kernel/internal";
import type { Edge } from "./edges.ts";
import type { CheckedSpectrum, Recheck } from "./options.ts";
import type { Findings } from "./spectrum.ts";

/** Errors of the grid and of the box fall exponentially, so this much more leaves only their 1.5th power. */
const GROWTH = 1.5;

const moreCells = (cells: number): number => fastLength(Math.ceil(GROWTH * cells));

function finer(problem: CheckedProblem, state: Readonly<Record<string, FieldData>>): CheckedProblem {
  const shape = new Grid(problem.grid).axes.map((axis) =>
    axis.points > 1 ? axis.pointsFor(moreCells(axis.cells)) : 1,
  );
  return withShape(problem, shape, () => state);
}

/** At the same spacing, and only towards the edges that the state keeps away from. */
function wider(problem: CheckedProblem, edges: readonly Edge[]): CheckedProblem {
  const axes = new Grid(problem.grid).axes.map((axis) => {
    const { name, from, to, cells, length } = axis;
    const [lower, upper] = [0, 1].map((end) => Number(edges.some((edge) => edge.axis.name === name && edge.ends[end])));
    if (lower + upper === 0) return [name, problem.grid[name]];
    const each = ((moreCells(cells) / cells - 1) * length) / (lower + upper);
    const ends = { ...(lower && { from: from - each }), ...(upper && { to: to + each }) };
    return [name, { ...problem.grid[name], ...ends, points: axis.pointsFor(moreCells(cells)) }];
  });
  return { ...problem, grid: { ...problem.grid, ...Object.fromEntries(axes) } };
}

/**
 * @param state The fields that stand in for initial data that are arrays.
 * @param solve Finds the state and the spectrum of a problem.
 */
export function rechecked(
  problem: CheckedProblem,
  state: Readonly<Record<string, FieldData>>,
  { spectrum, edges }: Findings,
  solve: (problem: CheckedProblem, stage: string) => Findings,
  warn: (message: string) => void,
): CheckedSpectrum {
  const hasArrays = [...Object.values(problem.initial), ...Object.values(problem.data ?? {})].some(isTiedToGrid);
  if (hasArrays && edges.length > 0) warn("The box was not widened, since the problem holds arrays on this one.");
  const variants = [
    { key: "finer", words: "on a finer grid", posed: finer(problem, state) },
    ...(edges.length > 0 && !hasArrays
      ? [{ key: "wider", words: "in a wider box", posed: wider(problem, edges) }]
      : []),
  ];
  let result: CheckedSpectrum = { ...spectrum, check: {} };
  for (const { key, words, posed } of variants) {
    try {
      const { spectrum: other, values } = solve(posed, words);
      const change = ({ re, im }: Complex): number =>
        values.reduce((least, value) => Math.min(least, Math.hypot(value.re - re, value.im - im)), Infinity);
      // Another routine finds other eigenvalues.
      const isAlike = other.routine === spectrum.routine && values.length > 0;
      const recheck: Recheck = { grid: posed.grid, verdict: other.verdict, growth: other.growth };
      // A rate that the box causes falls as 1/L, and a true one stays. This lies halfway between the two.
      const fades = other.verdict === "unstable" && other.growth < spectrum.growth / Math.sqrt(GROWTH);
      const reason = fades
        ? `The growth falls from ${figure(spectrum.growth)} to ${figure(other.growth)} ${words}, so it may vanish. Go on that way.`
        : `It was "${result.verdict}" at first, but "${other.verdict}" ${words}, with the growth ${figure(other.growth)}. Go on that way.`;
      result = {
        ...result,
        ...(result.verdict !== "undecided" &&
          (fades || other.verdict !== result.verdict) && { verdict: "undecided", reason }),
        eigenvalues: result.eigenvalues.map((value) => (isAlike ? { ...value, [key]: change(value) } : value)),
        check: { ...result.check, [key]: recheck },
      };
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      warn(`The check ${words} failed: ${error.detail}`);
    }
  }
  return result;
}
