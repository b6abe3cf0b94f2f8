/** The part of run.json that figures and summaries show. */
import {
  type CheckedProblem,
  Grid,
  type GroundStateReport,
  type InvariantDrift,
  type SteadyReport,
} from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";

export interface RunSummary {
  readonly status: "running" | "complete" | "interrupted" | "failed";
  /** The name of the problem file or example. */
  readonly name: string;
  readonly problem: CheckedProblem;
  readonly steps: number;
  readonly step: number;
  /** Those that the run began from, by name. */
  readonly groundStates?: Readonly<Record<string, GroundStateReport>>;
  /** The steady wave that it began from. */
  readonly steady?: SteadyReport;
  readonly invariants: Readonly<Record<string, InvariantDrift>>;
  readonly warnings: readonly string[];
  /** The fields of which there are snapshots. */
  readonly fields: readonly string[];
  /** The others, of which only the last state is kept. */
  readonly lastFields?: readonly string[];
}

export const observableNames = ({ output }: CheckedProblem): string[] => Object.keys(output?.observables ?? {});

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const BOUNDARY_NAMES = { periodic: "periodic", dirichlet: "Dirichlet", neumann: "Neumann" };

/** Fields can be carried between grids only if these words agree. */
export const geometryOf = ({ radial }: Grid): string =>
  radial ? `a radial axis of dimension ${radial.dimension} and order ${radial.order}` : "no radial axis";

/** The scheme, the grid and the steps, each in a few words. */
export function describeRun({ problem, steps, step }: RunSummary): string[] {
  const { shape, size, axes, radial } = new Grid(problem.grid);
  const { start, end, tolerance } = problem.time;
  const ball = `radial in ${radial?.dimension}D${radial?.order ? ` of order ${radial.order}` : ""}`;
  const kinds = axes.map(({ name, boundary }) => (name === "r" ? ball : BOUNDARY_NAMES[boundary]));
  const walls = new Set(kinds).size === 1 ? kinds[0] : kinds.join(" × ");
  const sized = tolerance === undefined ? `of ${figure(step, 6)}` : `for tolerance ${figure(tolerance)}`;
  return [
    problem.scheme.name,
    `${shape.join(" × ")} point${size === 1 ? "" : "s"}${walls === "periodic" ? "" : ` (${walls})`}`,
    end === start ? "no steps" : `${counted(steps, "step")} ${sized}`,
  ];
}
