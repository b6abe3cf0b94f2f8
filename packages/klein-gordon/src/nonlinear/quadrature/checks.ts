import { type Sampling, Scalar } from "@dispersive/kernel";
import { figure, gaussLegendre } from "@dispersive/kernel/internal";
import type { Swing } from "../checks.ts";
import type { KleinGordonContext } from "../model.ts";
import type { Block } from "./blocks.ts";

export const MOST_NODES = 256;
/** The relative error over the run that too few nodes may leave without a warning. */
const TOLERATED_FLOOR = 1e-3;

/**
 * Too few nodes in a period leave an error that no smaller step removes. This compares the rule with one of twice the
 * nodes on the first oscillation of the data, and warns if the difference adds up to much over the run.
 */
export function checkNodes(context: KleinGordonContext, { swing, amplitude }: Swing, nodes: number): void {
  const { space, problem, c, f, warn } = context;
  if (!context.heeds("scheme")) return;
  const { start, end } = problem.time;
  const gap = space.complexField();
  const [angle, weight] = [new Scalar(), new Scalar()];
  const add = space.assign(gap, "gap + weight * exp(-i*angle) * f(swing(angle), start + angle/c^2)", {
    ...{ gap, weight, angle },
    ...{ f, swing, start, c },
  });
  for (const [count, sign] of [
    [nodes, 1],
    [2 * nodes + 1, -1],
  ]) {
    const rule = gaussLegendre(count);
    rule.nodes.forEach((node, j) => {
      angle.value = 2 * Math.PI * node;
      weight.value = sign * rule.weights[j];
      add();
    });
  }
  const floor = ((end - start) * space.max("abs(gap)", { gap }, { once: true })()) / (amplitude || 1);
  if (!(floor > TOLERATED_FLOOR)) return;
  const remedy =
    nodes < MOST_NODES
      ? `Raise scheme.nodes to ${Math.min(MOST_NODES, Math.max(24, 2 * nodes))} or more.`
      : `Use a step far below the period, ${figure((2 * Math.PI) / (c * c))}.`;
  warn(
    `${nodes} nodes do not resolve f over one fast period, which leaves a relative error of roughly ` +
      `${figure(Math.min(1, floor), 1)} at any step longer than that period. ${remedy}`,
    "scheme",
  );
}

/** How the blocks of a step read f. Over whole periods, a factor exp(ic²t) in f stands still for the scheme. */
export function samplingOf(plan: readonly Block[], c: number): Sampling {
  const periods = plan.reduce((sum, { length, weight }) => sum + length * weight, 0);
  const isEveryPeriodRead = periods < plan.length + 1e-6;
  const samples = plan.reduce(
    (sum, { length, rule }) => sum + (isEveryPeriodRead ? rule.nodes.length : Math.floor(length)),
    0,
  );
  return { samples, exactFrequency: plan[0].length === 1 ? c * c : undefined };
}
