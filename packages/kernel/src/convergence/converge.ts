import { ProblemError } from "../errors.ts";
import { withValue } from "../refinement/variants.ts";
import { study } from "./study.ts";
import { Trials } from "./trials.ts";
import type { ConvergeOptions, Solvers, Study } from "./types.ts";

/**
 * A shared reference from the equation's default scheme shows when another scheme settles on a wrong answer, which
 * comparing that scheme with itself would hide. It needs the same discretisation in space.
 */
function referenceScheme(name: string, trials: Trials, solvers: Solvers): string {
  const { problem, equation, scheme } = solvers.check(trials.problemFor(name, trials.ladder.levels[0]));
  if (scheme.ownLimit || !trials.ladder.refinesTime) return name;
  const general = solvers.check({ ...problem, scheme: { name: equation.defaultScheme(problem) } }).scheme;
  return general.ownLimit ? name : general.name;
}

/** One study for each scheme and each value of `over`. All input is checked before the first run. */
export function converge(input: unknown, solvers: Solvers, options: ConvergeOptions): Study[] {
  const { over } = options;
  const variants = over
    ? over.values.map((value) => ({ input: withValue(input, over.key, value), label: { key: over.key, value } }))
    : [{ input, label: {} }];
  const prepared = variants.map(({ input: variant, label }) => {
    const { problem } = solvers.check(variant);
    if (problem.time.end === problem.time.start) {
      const remedy = "For the error of the state in space, use run --check, or estimateError in code.";
      throw new ProblemError("time.end", `it equals the start, so there is no run to refine. ${remedy}`);
    }
    const trials = new Trials(problem, solvers, options);
    const schemes = options.compare ?? [trials.problem.scheme.name];
    if (options.exact !== undefined) trials.comparer.exactly(options.exact);
    for (const name of [...schemes, options.reference ?? schemes[0]]) {
      for (const level of trials.ladder.levels) solvers.check(trials.problemFor(name, level));
    }
    return { trials, schemes, label };
  });
  const studies: Study[] = [];
  // Each is dropped once done, with the fields that it keeps.
  for (let next = prepared.shift(); next; next = prepared.shift()) {
    const { trials, schemes, label } = next;
    for (const scheme of schemes) {
      const { exact, reference = referenceScheme(scheme, trials, solvers) } = options;
      studies.push({ scheme, ...label, ...study(scheme, trials, exact === undefined ? { reference } : { exact }) });
    }
  }
  return studies;
}
