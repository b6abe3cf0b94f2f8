/** The drift of what a run should conserve, and the values of what it need not. */

import type { InvariantDrift } from "@dispersive/kernel";
import { groups } from "d3-array";
import { timeAxisLabel } from "./labels.ts";
import type { Chart } from "./line-chart.ts";
import { FLOOR } from "./modes.ts";
import { MOST_TIMES } from "./profiles.ts";
import type { Run } from "./run.ts";
import { spread } from "./sampling.ts";
import { rangeOf } from "./ticks.ts";

/** An invariant that stays below this share of its terms is zero but for rounding. */
const ZERO = 1e-10;
/** The axis of drift spans at least this factor, so that it shows powers of ten. */
const LEAST_SPAN = 200;

/** What the summary's drift is relative to, or undefined for an invariant that is zero throughout. */
function sizeOf({ initial, final, drift }: InvariantDrift, values: readonly number[]): number | undefined {
  const [low, high] = rangeOf(values);
  const largest = Math.max(-low, high);
  if (!(drift > 0)) return Math.abs(initial) > 1e3 * (high - low) ? Math.abs(initial) : undefined;
  const size = Math.abs(final - initial) / drift;
  return largest > ZERO * size ? size : undefined;
}

export function invariantCharts(run: Run): Chart[] {
  if (run.count < 2) return [];
  const picked = new Set(spread(run.count, MOST_TIMES));
  const rows: Record<string, number>[] = [];
  let snapshot = 0;
  for (const row of run.invariants()) if (picked.has(snapshot++)) rows.push(row);
  const x = rows.map(({ t }) => t);
  const shown = Object.entries(run.record.invariants).flatMap(([name, invariant]) => {
    const y = rows.map((row) => row[name]);
    const size = sizeOf(invariant, y);
    return size === undefined ? [] : [{ ...invariant, name, y, size }];
  });

  const drifts = shown
    .filter(({ conserved }) => conserved)
    .map(({ name, y, initial, size }) => {
      return { name, x, y: y.map((value, j) => (j === 0 ? NaN : Math.max(FLOOR, Math.abs(value - initial) / size))) };
    });
  const largest = rangeOf(drifts.flatMap(({ y }) => y))[1];
  const axes = { x: { label: timeAxisLabel(run), range: rangeOf(x) }, y: { label: "relative change", log: true } };
  const drift = { title: "Drift", ...axes, series: drifts, reach: [largest / LEAST_SPAN] };
  // Only the components of a vector have the same unit, and share a chart.
  const changing = groups(
    shown.filter(({ conserved }) => !conserved),
    ({ name }) => name.replace(/(?<=[a-z])[XYZ]$/, ""),
  );
  const values = changing.map(([stem, parts]) => ({
    title: `${stem[0].toUpperCase()}${stem.slice(1)}, not conserved`,
    x: { label: timeAxisLabel(run) },
    y: { label: stem },
    series: parts.map(({ name, y }) => ({ name: name.slice(stem.length).toLowerCase(), x, y })),
  }));
  return [...(drifts.length > 0 ? [drift] : []), ...values];
}
