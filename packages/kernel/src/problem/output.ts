/** The keys and checks of `output`. */
import { figure, ProblemError } from "../errors.ts";
import { choice, list, number, optional, table, text, withDefault } from "../keys/keys.ts";
import { expression, record } from "../keys/named.ts";
import { isTable, type Key, type Names, read } from "../keys/reader.ts";
import { limits } from "../limits.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { equalGaps, withSamples } from "../model/schedule.ts";
import { TOPICS } from "../model/topics.ts";
import { plotKey } from "./plot.ts";

type Output = CheckedProblem["output"];

const USUAL_SAMPLES = 1000;
/** Samples are small, so there may be many more if that makes their gaps equal. */
const MOST_DEFAULT_SAMPLES = 10_000;
const MOST_OBSERVABLES = 100;
const LONGEST_NAME = 100;

const count = (about: string): Key<number, number | string> =>
  number(about, { whole: true, min: 1, max: limits.snapshots });
const stride = (what: string): Key<number | undefined, number | string | undefined> =>
  optional(number(`In place of ${what}: the count of fixed steps from one to the next.`, { whole: true, min: 1 }));

export const outputKey: Key<Output> = withDefault(
  table({
    snapshots: withDefault(count("The count of equal intervals between saved states."), 1),
    stepsPerSnapshot: stride("snapshots"),
    fields: optional(
      list("The fields of which snapshots are kept; all by default. The last state is always kept.", text("A field.")),
    ),
    observables: optional(
      record(
        "Numbers to follow in time, by name.",
        expression("A real formula, with integral, maximum, minimum, at, dx, dy, dz and lap."),
      ),
    ),
    samples: optional(
      count("The count of equal intervals at which the observables are measured; about 1000 by default."),
    ),
    stepsPerSample: stride("samples"),
    allow: optional(list("The topics of warnings to silence.", choice("A topic that a warning names.", TOPICS))),
    plot: plotKey,
  }),
  {},
);

/** The count of gaps that a stride makes. A count that is given beside it must agree. */
function countOf(key: string, steps: number, time: CheckedProblem["time"], given: number | undefined): number {
  const refuse = (detail: string): never => {
    throw new ProblemError(`output.stepsPer${key}`, detail);
  };
  const other = `output.${key.toLowerCase()}s`;
  if (time.tolerance !== undefined) refuse(`it is for a fixed step. Give ${other} in its place.`);
  const gaps = Math.max(1, Math.ceil(countSteps(time) / steps));
  if (gaps > limits.snapshots) refuse(`it makes ${gaps} gaps and the limit is ${figure(limits.snapshots)}. Raise it.`);
  if ((given ?? gaps) !== gaps) refuse(`it makes ${gaps} gaps, and ${other} is ${given}. Keep one of the two keys.`);
  return gaps;
}

function checkNames(names: readonly string[]): void {
  if (names.length > MOST_OBSERVABLES)
    throw new ProblemError("output.observables", `there are ${names.length}. Give ${MOST_OBSERVABLES} at most.`);
  if (names.includes("t"))
    throw new ProblemError("output.observables.t", "this is the name of the column of times. Choose another.");
  if (names.some(({ length }) => length > LONGEST_NAME))
    throw new ProblemError("output.observables", `a name has more than ${LONGEST_NAME} letters. Shorten it.`);
}

/** The names of fields are known only to a solver, so it checks those. */
export function readOutput(
  input: unknown,
  { time, accuracy }: Pick<CheckedProblem, "time" | "accuracy">,
  names: Names,
): Output {
  let output = read(outputKey, input, "output", names);
  const { snapshots, stepsPerSnapshot, observables = {}, samples, stepsPerSample } = output;
  if (accuracy && (stepsPerSnapshot || stepsPerSample)) {
    const [key, other] = stepsPerSnapshot ? ["stepsPerSnapshot", "snapshots"] : ["stepsPerSample", "samples"];
    throw new ProblemError(`output.${key}`, `accuracy chooses the steps. Give output.${other} in its place.`);
  }
  if (stepsPerSnapshot) {
    const given = isTable(input) && input.snapshots !== undefined ? snapshots : undefined;
    output = { ...output, snapshots: countOf("Snapshot", stepsPerSnapshot, time, given) };
  }
  if (stepsPerSample) countOf("Sample", stepsPerSample, time, samples);
  checkNames(Object.keys(observables));
  if (Object.keys(observables).length === 0 || samples || stepsPerSample || accuracy) return output;
  return withSamples(output, equalGaps(time, USUAL_SAMPLES, MOST_DEFAULT_SAMPLES));
}
