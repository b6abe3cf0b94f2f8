/**
 * Whether fixed steps resolve the formulas' t. Interval bounds pick out the steps and places that may be at fault; there
 * a rule like the scheme's own is set against the true integral, so that a loose bound raises no false alarm.
 */
import { figure, stepFigure, timeFigure } from "../../errors.ts";
import { limits } from "../../limits.ts";
import { type CheckedProblem, countSteps } from "../../model/problem.ts";
import type { Stepper } from "../../model/scheme.ts";
import { gaussLegendre, type QuadratureRule } from "../../quadrature/gauss.ts";
import type { Domain } from "../../space/domain.ts";
import { FAST, LOCAL, SWITCH } from "./bounds.ts";
import { Survey } from "./survey.ts";
import type { TimedFormula } from "./terms.ts";

/** Angles may move by `reach` in a step unexamined, and the rule may miss the share `miss` of an integral. */
interface Standard {
  readonly reach: number;
  readonly miss: number;
}
const TO_WARN: Standard = { reach: 2, miss: 0.1 };
const TO_ADVISE: Standard = { reach: 1, miss: 0.07 };

/** The tails of a pulse, below this share of its height, are not examined. */
const NEGLIGIBLE = 0.05;
/** The steps on each side over which a miss is weighed. A lone switch then costs at most half of `miss`. */
const NEIGHBOURS = 10;
/** The run is cut into at most this many stretches, each with a few examinations, so that the search stays cheap. */
const [MOST_STRETCHES, EXAMINATIONS, MOST_BOXES] = [128, 3, 48];
/** Longer stretches get more, at a cost that stays below that of their steps. */
const [STEPS_PER_EXAMINATION, LONG_STRETCH] = [400, 20000];
/** A step is integrated in at most this many pieces, of at least this share. */
const [MOST_PIECES, FINEST_PIECE] = [200, 2 ** -24];
/** A pulse that lasts less than this share of the run is taken for rounding, as in cos(t) >= 1. */
const FLEETING = 1e-8;

/**
 * Stand-ins for the way in which a scheme of this order samples a formula. The first reads neither the ends nor the
 * middle of a step, so that no round frequency passes by luck.
 */
function rulesFor(order: number): QuadratureRule[] {
  const lopsided = (early: number, late: number): QuadratureRule => ({
    nodes: [0.5 - early, 0.5 + late],
    weights: [late / (early + late), early / (early + late)],
  });
  if (order <= 2) return [lopsided(Math.SQRT2 / 7, Math.SQRT2 / 11), gaussLegendre(1)];
  // Offsets whose product is 1/12 integrate a parabola exactly.
  return [lopsided(Math.SQRT2 / 6, Math.SQRT2 / 4), { nodes: [0, 1 / 2, 1], weights: [1 / 6, 2 / 3, 1 / 6] }];
}

class Search {
  private readonly step: number;
  private readonly judged: readonly number[];
  private readonly fineRule = gaussLegendre(3);
  private readonly peaks: Float64Array;
  private examinationsLeft = 0;
  private boxesLeft = 0;
  private piecesLeft = 0;

  constructor(
    private readonly survey: Survey,
    private readonly time: CheckedProblem["time"],
    private readonly steps: number,
    private readonly rules: readonly QuadratureRule[],
    private readonly standard: Standard,
  ) {
    this.step = (time.end - time.start) / steps;
    this.judged = [...survey.parts.terms, ...survey.parts.sums].map(({ id }) => id);
    this.peaks = new Float64Array(this.judged.length);
    survey.bounds.reach = standard.reach;
  }

  /** The start of a step that fails, among those from `first` up to `last`. */
  failure(first = 0, last = this.steps): number | undefined {
    if (!this.suspicions(first, last)) return undefined;
    if (last - first <= Math.max(NEIGHBOURS, this.steps / MOST_STRETCHES)) {
      this.examinationsLeft = EXAMINATIONS + Math.min(last - first, LONG_STRETCH) / STEPS_PER_EXAMINATION;
      this.boxesLeft = MOST_BOXES;
      return this.inBox(first, last);
    }
    const middle = Math.floor((first + last) / 2);
    return this.failure(first, middle) ?? this.failure(middle, last);
  }

  private at(count: number): number {
    return this.time.start + count * this.step;
  }

  private suspicions(first: number, last: number): number {
    const found = this.survey.findings(this.at(first), this.at(last), this.step, NEGLIGIBLE);
    return found & ~LOCAL ? found : 0;
  }

  private inBox(first: number, last: number): number | undefined {
    const { survey } = this;
    const found = this.examinationsLeft > 0 ? this.suspicions(first, last) : 0;
    if (!found) return undefined;
    const axis = found & LOCAL ? survey.longestAxis() : -1;
    if (axis < 0 || this.boxesLeft-- <= 0) return survey.atOnePoint(() => this.atPoint(first, last));
    const { box } = survey;
    const [low, high] = box.subarray(2 * axis);
    box.set([low, (low + high) >> 1], 2 * axis);
    let failure = this.inBox(first, last);
    box.set([((low + high) >> 1) + 1, high], 2 * axis);
    failure ??= this.inBox(first, last);
    box.set([low, high], 2 * axis);
    return failure;
  }

  private atPoint(first: number, last: number): number | undefined {
    if (this.examinationsLeft <= 0 || !this.suspicions(first, last)) return undefined;
    if (last - first === 1) {
      this.examinationsLeft--;
      return this.fails(first) ? this.at(first) : undefined;
    }
    const middle = Math.floor((first + last) / 2);
    return this.atPoint(first, middle) ?? this.atPoint(middle, last);
  }

  /** Adds a rule's sum over part of a step, in units of the step, to the sums of the judged nodes. */
  private addRule({ nodes, weights }: QuadratureRule, from: number, to: number, sums: Float64Array): Float64Array {
    const { survey, judged } = this;
    nodes.forEach((node, j) => {
      survey.evaluate(this.at(from + node * (to - from)));
      for (let k = 0; k < judged.length; k++) {
        const value = survey.bounds.low[judged[k]];
        sums[k] += weights[j] * (to - from) * value;
        if (Number.isFinite(value)) this.peaks[k] = Math.max(this.peaks[k], Math.abs(value));
      }
    });
    return sums;
  }

  private addIntegral(from: number, to: number, sums: Float64Array): Float64Array {
    const found = this.survey.findings(this.at(from), this.at(to), (to - from) * this.step, NEGLIGIBLE / 10);
    if (!(found & ~LOCAL) || to - from <= (found & (FAST | SWITCH) ? FINEST_PIECE : 1 / 16) || this.piecesLeft-- <= 0) {
      return this.addRule(this.fineRule, from, to, sums);
    }
    return this.addIntegral((from + to) / 2, to, this.addIntegral(from, (from + to) / 2, sums));
  }

  /** Whether the rule, around this step, misses much of what the formula does there. */
  private fails(count: number): boolean {
    const { judged, steps, rules } = this;
    const reach = Math.max(2, Math.min(NEIGHBOURS, steps >> 1));
    const misses = rules.map(() => new Float64Array(judged.length));
    const means: Float64Array[] = [];
    for (let n = count - reach; n <= count + reach; n++) {
      this.piecesLeft = MOST_PIECES;
      const mean = this.addIntegral(n, n + 1, new Float64Array(judged.length));
      means.push(mean);
      if (n < 0 || n >= steps) continue;
      if (this.piecesLeft < 0 && n === count) return true;
      rules.forEach((rule, r) => {
        const sampled = this.addRule(rule, n, n + 1, new Float64Array(judged.length));
        for (let k = 0; k < judged.length; k++) misses[r][k] += Math.abs(sampled[k] - mean[k]) || 0;
      });
    }
    return judged.some((_, k) => {
      const values = Float64Array.from(means, (mean) => mean[k])
        .filter(Number.isFinite)
        .sort();
      const median = values[values.length >> 1];
      const activity = values.reduce((sum, value) => sum + Math.abs(value - median), 0);
      const fleeting = Math.min(FLEETING * steps, 1e-3) * this.peaks[k];
      const miss = Math.max(misses[0][k], activity > fleeting ? misses[1][k] : 0);
      return miss > this.standard.miss * activity + fleeting;
    });
  }
}

/** The warning for the first formula that the step does not resolve, with a step that does. */
export function samplingWarning(
  formulas: readonly TimedFormula[],
  points: Domain,
  { time, scheme }: CheckedProblem,
  order: number,
  stepper: Stepper,
): string | undefined {
  const run = { from: time.start, to: time.end };
  const known = new Map<number | undefined, Survey[]>();
  const failure = (index: number, steps: number, standard: Standard): number | undefined => {
    const sampling = stepper.sampling?.((time.end - time.start) / steps);
    const { samples = 1, exactFrequency } = sampling ?? {};
    const surveys = known.get(exactFrequency) ?? formulas.map((f) => new Survey(f, points, run, exactFrequency));
    known.set(exactFrequency, surveys);
    return new Search(
      surveys[index],
      time,
      steps * samples,
      rulesFor(sampling || standard === TO_ADVISE ? 1 : order),
      standard,
    ).failure();
  };
  const steps = countSteps(time);
  for (const [index, { key, remedy }] of formulas.entries()) {
    const failsAt = failure(index, steps, TO_WARN);
    if (failsAt === undefined) continue;
    const step = (time.end - time.start) / steps;
    const advised = Array.from({ length: Math.log2(limits.steps / steps) }, (_, j) =>
      stepFigure(step / 2 ** (j + 1)),
    ).find((text) =>
      formulas.every(
        (_, other) => failure(other, countSteps({ ...time, step: Number(text) }), TO_ADVISE) === undefined,
      ),
    );
    const cause = `The step ${figure(step)} does not resolve how ${key} changes with t near t = ${timeFigure(failsAt, time)}`;
    const advice = advised ? `Use a step below ${advised}.` : "No step that is allowed does.";
    return `${cause}, which ${scheme.name} only samples. ${advice}${remedy ? ` ${remedy}` : ""}`;
  }
  return undefined;
}
