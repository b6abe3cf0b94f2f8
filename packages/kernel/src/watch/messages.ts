/** The words of the monitor's warnings. */
import { figure, stepFigure } from "../errors.ts";
import type { Grid } from "../space/grid.ts";

/** A rough relative error in words. */
export const errorFigure = (error: number): string =>
  error < 0.95 ? `about ${figure(100 * error, 1)} %` : "as much as its own size";

/** Settings that mend a run. */
export interface Remedy {
  readonly shape?: readonly number[];
  readonly step?: number;
  readonly tolerance?: number;
  /** A run with them has been measured. Otherwise they are extrapolated. */
  readonly isMeasured: boolean;
}

export function remedyText({ axes }: Grid, { shape, step, tolerance, isMeasured }: Remedy): string {
  const raised = axes.flatMap(({ name, points }, axis) =>
    shape && shape[axis] > points ? `grid.${name}.points from ${points} to ${shape[axis]}` : [],
  );
  const changes = [
    raised.length > 0 && `raise ${raised.join(" and ")}${isMeasured ? "" : " or more"}`,
    step && `use a step below ${stepFigure(step)}`,
    tolerance && `use time.tolerance = ${stepFigure(tolerance)}`,
  ];
  const text = changes.filter(Boolean).join(", and ");
  return `${text[0].toUpperCase()}${text.slice(1)}${isMeasured ? "" : ", and confirm that with a check"}.`;
}

export const offBy = (field: string, error: number, time: string): string =>
  `${field} is off by ${errorFigure(error)} at t = ${time}`;

export const MAGNIFIED =
  "The flow itself magnifies small errors, so no step or grid mends this. End sooner, or trust only what does not depend on the details.";
