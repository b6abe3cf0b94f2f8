/** Converged solutions: a spectral scheme of fourth order with fixed steps, refined until two runs agree. */

import { cached } from "./cache.ts";
import { errorOf, type Fields } from "./distance.ts";
import { baseCells, type Case, cellsAt, type Equation, pose } from "./family.ts";
import { run, schemeOf } from "./run.ts";

export interface Reference {
  readonly fields: Fields;
  /** The distance from the run before it, which bounds its own error generously. */
  readonly uncertainty: number;
  readonly steps: number;
}

const SCHEMES: Readonly<Record<Equation, Case["scheme"]>> = {
  pde: { name: "etdrk4" },
  nls: { name: "etdrk4" },
  "quadratic-nls": { name: "etdrk4" },
  "klein-gordon": { name: "uniform-quadrature", order: 4 },
  "linear-klein-gordon": { name: "magnus-gamma2" },
  kdv: { name: "etdrk4" },
  "davey-stewartson": { name: "splitting4" },
  kgd: { name: "splitting4" },
};

/** The warnings are judged at an error of 2e-3, so no reference may be less certain than this. */
const USABLE = 2e-5;

/** The case as its references solve it. Its noise is too faint to matter, and would allow only second order. */
function sharpened(item: Case): Case {
  const noise = Object.entries(item.parameters?.noise ?? {}).map(([name, keys]) => [name, { ...keys, off: true }]);
  const parameters = noise.length > 0 ? { ...item.parameters, noise: Object.fromEntries(noise) } : item.parameters;
  return { ...item, parameters, scheme: SCHEMES[item.equation] };
}

/** Takes the runs in turn, until two agree to `goal` or a usable pair is no longer bettered. */
function refine(item: Case, runs: readonly { cells: number; steps: number }[], goal: number): Reference {
  const problems = runs.map((settings) => pose(item, settings));
  return cached({ problems, goal, scales: item.scales }, () => {
    let best: Reference | undefined;
    let last: Fields | undefined;
    for (const [j, problem] of problems.entries()) {
      const { fields } = run(problem, { watch: false });
      const uncertainty = errorOf(item, last, fields);
      if (best && uncertainty > best.uncertainty) break;
      if (fields && uncertainty < USABLE) best = { fields, uncertainty, steps: runs[j].steps };
      if (uncertainty < goal) break;
      last = fields;
    }
    if (!best) throw new Error(`${item.name}: the reference does not converge. Refine the base grid or step.`);
    return best;
  });
}

/** The solution on the base grid with no error in time. */
export function referenceInTime(item: Case): Reference {
  // A scheme of low order needs far more steps than the reference does.
  const first = schemeOf(item).order < 4 ? Math.min(item.time.steps, 256) : 2 * item.time.steps;
  const runs = Array.from({ length: 9 }, (_, j) => ({ cells: baseCells(item), steps: first * 2 ** j }));
  return refine(sharpened(item), runs, 5e-9);
}

/** The solution of the equation itself. Each refinement takes both more points and more steps. */
export function reference(item: Case): Reference {
  const { steps } = referenceInTime(item);
  // So do differences need far more points.
  const share = schemeOf(item).spectral === false ? 1 / 4 : 1;
  const runs = [2, 3, 4, 6].map((factor) => ({
    cells: cellsAt(item, share * factor),
    steps: Math.ceil((factor * steps) / 4),
  }));
  return refine(sharpened(item), runs, 1e-7);
}
