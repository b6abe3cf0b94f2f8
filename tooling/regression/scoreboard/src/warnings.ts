/** Do wrong runs warn, and good ones keep quiet? */

import { errorOf } from "./distance.ts";
import { type Case, cellsAt, pose, type Settings } from "./family.ts";
import { reference } from "./reference.ts";
import { brief, describe, type Row, type Score, share } from "./report.ts";
import { type Outcome, run, runAdaptive, schemeOf } from "./run.ts";

const WRONG = 0.2;
const GOOD = 2e-3;
const MOST_SILENT = 0.01;
const MOST_FALSE = 0.02;

/** Multiples of the base grid, and of the base step. */
const GRIDS = [1 / 4, 3 / 8, 1 / 2, 3 / 4, 1, 2];
const STEPS = [64, 32, 16, 8, 4, 2, 1];
/** Multiples of the base grid, each with a tolerance. */
const ADAPTIVE = [
  [1 / 4, 1e-4],
  [3 / 8, 1e-3],
  [1 / 2, 1e-4],
  [1, 1e-4],
  [2, 1e-3],
];

interface Trial extends Row {
  readonly error: number;
  readonly hasFailed: boolean;
  /** That of the first warning. */
  readonly topic: string;
}

function trialsOf(item: Case): Trial[] {
  const truth = reference(item).fields;
  // A run that gave up is judged by what fixed steps give unwatched: if that is good, it gave up for nothing.
  const judge = (settings: Settings, { fields, messages }: Outcome): Trial => {
    const { cells, steps = item.time.steps } = settings;
    const error = errorOf(item, fields ?? run(pose(item, { cells, steps }), { watch: false }).fields, truth);
    const isSilent = messages.length === 0;
    const offence = error > WRONG && isSilent ? "silent" : error < GOOD && !isSilent ? "false" : undefined;
    const text = [`${describe(item, settings)}, error ${brief(error)}`, ...messages].join(" | ");
    return {
      family: item.name,
      offence,
      text,
      error,
      hasFailed: !fields,
      topic: /\[topic: (\w+)\]$/.exec(messages[0])?.[1] ?? "failure",
    };
  };
  const counts = [...new Set(STEPS.map((factor) => Math.ceil(item.time.steps / factor)))];
  const lattice = GRIDS.flatMap((factor) => counts.map((steps) => ({ cells: cellsAt(item, factor), steps })));
  const adaptive = schemeOf(item).adaptive && !item.parameters?.noise ? ADAPTIVE : [];
  return [
    ...lattice.map((settings) => judge(settings, run(pose(item, settings)))),
    ...adaptive.map(([factor, tolerance]) => {
      const cells = cellsAt(item, factor);
      return judge({ cells, tolerance }, runAdaptive(item, cells, tolerance));
    }),
  ];
}

export function scoreWarnings(cases: readonly Case[]): Score {
  const rows = cases.flatMap(trialsOf);
  const wrong = rows.filter(({ error }) => error > WRONG);
  const good = rows.filter(({ error }) => error < GOOD);
  const [silent, alarmed] = [wrong, good].map((trials) => trials.filter(({ offence }) => offence).length);
  const failed = wrong.filter(({ hasFailed }) => hasFailed).length;
  const topics = good.flatMap(({ offence, topic }) => (offence ? topic : []));
  const byTopic = [...new Set(topics)].map((topic) => `; ${topics.filter((other) => other === topic).length} ${topic}`);
  return {
    rows,
    totals: [
      `${rows.length} runs`,
      `over 20 % off and silent: ${share(silent, wrong.length)}, at most 1 %; ${failed} of the others threw`,
      `under 0.2 % off and warned: ${share(alarmed, good.length)}, at most 2 %${byTopic.join("")}`,
    ],
    isMet: silent <= MOST_SILENT * wrong.length && alarmed <= MOST_FALSE * good.length,
  };
}
