import { expect, test } from "vitest";
import { scoreAccuracy } from "../scoreboard/src/accuracy.ts";
import { development } from "../scoreboard/src/corpus/development.ts";
import { draw } from "../scoreboard/src/family.ts";
import { scoreTolerance } from "../scoreboard/src/tolerance.ts";
import { scoreWarnings } from "../scoreboard/src/warnings.ts";

// One of each kind. `npm run scoreboard` runs them all.
const QUICK = [
  "nls-collision",
  "kdv-zabusky-kruskal",
  "soliton-with-shot-noise",
  "manakov-empty-polarisation",
  "static-kink",
  "uncharged-scalar",
  "warm-spot-on-background",
  "competition-equilibrium",
  "laser-heated-rod-si",
];
const cases = draw(Object.fromEntries(QUICK.map((name) => [name, development[name]])), 1);

const offences = ({ rows }) => rows.filter(({ offence }) => offence).map(({ family, text }) => `${family}: ${text}`);

test("at most 1 % of wrong runs are silent, and at most 2 % of good ones warn", () => {
  const score = scoreWarnings(cases);
  expect(score.isMet, [...score.totals, ...offences(score)].join("\n")).toBe(true);
});

test("adaptive runs end, within 30 tolerances", () => {
  const score = scoreTolerance(cases);
  expect(score.rows).toHaveLength(4 * cases.length);
  expect(offences(score)).toEqual([]);
});

test("`accuracy` is met wherever it is claimed", () => {
  const score = scoreAccuracy(cases, { isTimed: false });
  expect(score.rows, score.totals.join("\n")).toHaveLength(2 * cases.length);
  expect(score.isMet, offences(score).join("\n")).toBe(true);
});
