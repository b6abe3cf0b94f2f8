/** Studies in words, for the terminal. */
import type { Study, StudyRun } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { valueText } from "../sweep/lists.ts";
import { columns } from "../terminal/print.ts";

/** Below this local order an error is not falling to speak of. */
const STALLED = 0.25;
/** An error of this share of the solution says nothing about an order. */
const NO_DIGITS = 0.3;

/** No scheme has such an order in space, but a Fourier series of a smooth solution beats any order. */
const SPECTRAL = 5;

const REASONS = {
  failed: "failed",
  rounding: "at the rounding floor",
  reference: "too near the reference's own error",
  plateau: "levelled off",
} as const;

const settingOf = (study: Study): string => (study.key === undefined ? "" : `${study.key} = ${valueText(study.value)}`);
const scientific = (value: number | null): string => value?.toExponential(2) ?? "-";
const secondsText = (seconds: number | null): string => String(seconds === null ? "-" : Number(seconds.toPrecision(2)));
export const orderText = (order: number | null): string => order?.toFixed(2).replace("-0.00", "0.00") ?? "-";

export const isSpectral = ({ variable, order }: Study): boolean => variable === "spacing" && Number(order) > SPECTRAL;

/** What makes the fitted order less than the whole truth, if anything does. */
function caveatOf(study: Study): string {
  const { runs, order, size, reference } = study;
  const counted = runs.filter(({ excluded }) => !excluded);
  if (runs.every(({ excluded }) => excluded === "failed")) return "every run failed";
  if (reference !== "exact" && reference.error === null) return "there is no reference";
  if (runs.every(({ excluded }) => excluded === "rounding")) return "exact to rounding";
  if (order === null) return "fewer than two runs count";
  const last = counted[counted.length - 1].error as number;
  if (last > NO_DIGITS * (size || Infinity)) return "no convergence: the error is as large as the solution";
  const local = counted.flatMap(({ localOrder }) => localOrder ?? []);
  if (order < STALLED) return `no convergence: the error is still ${figure(last, 2)}`;
  const plateau = runs.findLast(({ excluded }) => excluded === "plateau");
  if (plateau) return `the error levels off at ${figure(plateau.error as number, 2)}`;
  if ((local.at(-1) ?? order) < STALLED) return `the error stops falling at ${figure(last, 2)}`;
  if (isSpectral(study)) return "spectral, so no fixed order";
  const [lowest, highest] = [Math.min(...local), Math.max(...local)];
  const isUneven = highest - lowest > Math.max(0.5, order / 4);
  return isUneven ? `not steady: local orders from ${lowest.toFixed(1)} to ${highest.toFixed(1)}` : "";
}

function referenceText({ reference, field, norm, size }: Study): string {
  const measure = `Errors of ${field} in the ${norm} norm${size === null ? "" : ` (its own is ${figure(size)})`}`;
  if (reference === "exact") return `${measure}, against the exact solution.`;
  const run = `${reference.scheme} with ${reference.steps} steps on ${reference.points.join(" × ")} points`;
  if (reference.error === null) return `The reference, ${run}, failed. ${reference.failure}`;
  return `${measure}.\n  Reference: ${run}, with an error of about ${reference.error.toExponential(1)}.`;
}

function rowOf({ steps, step, points, error, localOrder, seconds, excluded }: StudyRun, hasTruth: boolean): string[] {
  const note = excluded && (hasTruth || excluded === "failed") ? `left out: ${REASONS[excluded]}` : "";
  const time = secondsText(seconds);
  return [String(steps), figure(step, 4), points.join(" × "), scientific(error), orderText(localOrder), time, note];
}

export function studyTable(study: Study): string {
  const { scheme, order, variable, runs, size } = study;
  const refinesGrid = runs.some(({ spacing }) => spacing !== runs[0].spacing);
  const refined = variable === "spacing" ? "space" : refinesGrid ? "time and space together" : "time";
  const found = order === null ? "no order" : `order ${orderText(order)} in ${refined}`;
  const finest = runs[runs.length - 1];
  const isStalled = finest.excluded === "plateau" || (finest.localOrder ?? Infinity) < STALLED;
  const hint = `  What remains may be the error of the ${variable === "step" ? "grid or the box" : "step or the box"}, or a fault in the formula.`;
  const caveat = caveatOf(study);
  const head = ["steps", "step", "points", "error", "local order", "seconds"];
  const failed = runs.findLast(({ failure }) => failure);
  return [
    `${[scheme, settingOf(study)].filter(Boolean).join(", ")}: ${found}${caveat && ` (${caveat})`}`,
    columns([head, ...runs.map((run) => rowOf(run, size !== null))]),
    ...(failed ? [`  With ${failed.steps} steps on ${failed.points.join(" × ")} points: ${failed.failure}`] : []),
    `  ${referenceText(study)}`,
    ...(isStalled && study.reference === "exact" ? [hint] : []),
  ].join("\n");
}

/** One line a study, with each scheme's lines together. */
export function overviewTable(studies: readonly Study[]): string {
  const { key } = studies[0];
  const schemes = studies.map(({ scheme }) => scheme);
  const rows = studies
    .toSorted((a, b) => schemes.indexOf(a.scheme) - schemes.indexOf(b.scheme))
    .map((study) => {
      const { error, seconds } = study.runs[study.runs.length - 1];
      const figures = [orderText(study.order), scientific(error), secondsText(seconds)];
      return [study.scheme, ...(key ? [valueText(study.value)] : []), ...figures, caveatOf(study)];
    });
  return columns([["scheme", ...(key ? [key] : []), "order", "finest error", "seconds"], ...rows], "");
}

/** Each warning once, however its figures change from run to run, as the finest run that has it words it. */
export function warningsOf(studies: readonly Study[]): string[] {
  const found = new Map<string, { text: string; count: number }>();
  for (const study of studies) {
    for (const { warnings, steps, points } of study.runs) {
      const run = [study.scheme, settingOf(study), `${steps} steps`, `${points.join(" × ")} points`].filter(Boolean);
      for (const warning of warnings) {
        const kind = warning.replace(/-?\d[\d.]*(e[-+]?\d+)?/g, "");
        found.set(kind, { text: `${run.join(", ")}: ${warning}`, count: (found.get(kind)?.count ?? 0) + 1 });
      }
    }
  }
  return [...found.values()].map(({ text, count }) => (count > 1 ? `${text} (${count} runs warn of this.)` : text));
}
