import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as daveyStewartson from "../../../packages/davey-stewartson/src/index.ts";
import * as kdv from "../../../packages/kdv/src/index.ts";
import { difference, maxNorm } from "../../../packages/kernel/src/studies/index.ts";
import * as kgd from "../../../packages/kgd/src/index.ts";
import * as kleinGordon from "../../../packages/klein-gordon/src/index.ts";
import * as nls from "../../../packages/nls/src/index.ts";
import * as pde from "../../../packages/pde/src/index.ts";
import { SCALABLE, scaledProblem } from "../../testing/scaled.ts";

const factor = fc.integer({ min: -3000, max: 3000 }).map((hundredths) => 10 ** (hundredths / 100));
const ONE = { L: 1, T: 1, A: 1 };
const CORNERS = [
  { L: 1e-30, T: 1e30, A: 1e30 },
  { L: 1e30, T: 1e-30, A: 1e-30 },
];
const withoutFigures = (text) => text.replace(/-?\d+(\.\d+)?(e-?\d+)?/g, "#");

describe.each(Object.entries(SCALABLE))("%s", (name, { equation, tie = (units) => units, fields = {} }) => {
  const library = [nls, kleinGordon, kdv, daveyStewartson, kgd, pde].find(({ equations }) =>
    equations.some((one) => one.name === equation),
  );
  const runs = library.schemes
    .filter((scheme) => scheme.equation === equation)
    .flatMap(({ name: scheme, adaptive, order }) => [
      [scheme, "fixed steps", { end: 0.4, step: 0.01 }, 32],
      [scheme, "long steps on a coarse grid", { end: 12, step: 0.4 }, 8],
      ...(adaptive ? [[scheme, "adaptive steps", { end: 0.4, tolerance: order < 2 ? 1e-2 : 1e-4 }, 32]] : []),
    ]);

  test.each(runs)("%s with %s does the same in any units", (scheme, _, time, points) => {
    const outcome = (units) => {
      try {
        const result = library.solve(scaledProblem(name, units, scheme, time, points), { engine: "portable" });
        const scaled = Object.entries(result.fields).map(([field, values]) => {
          const unit = fields[field]?.(units) ?? units.A;
          return { ...values, data: values.data.map((value) => value / unit) };
        });
        const { steps, warnings, groundStates } = result;
        return { scaled, steps, warnings: warnings.map(withoutFigures), passes: groundStates?.u.passes };
      } catch (error) {
        return { scaled: [], error: `${error.name}: ${withoutFigures(error.message)}` };
      }
    };
    const { scaled: expected, ...story } = outcome(ONE);
    if (story.error && points > 8) expect(story.error).toMatch(`${withoutFigures(scheme)} `);
    const isTwin = fc.property(fc.record({ L: factor, T: factor, A: factor }), (units) => {
      const { scaled, ...told } = outcome(tie({ ...units }));
      expect(told).toEqual(story);
      // A run that is warned of may magnify rounding.
      if (story.warnings?.length > 0 && points === 8) return;
      for (const [j, field] of scaled.entries())
        expect(maxNorm(difference(field, expected[j]))).toBeLessThan(1e-8 * maxNorm(expected[j]));
    });
    fc.assert(isTwin, {
      seed: scheme.length + points,
      numRuns: points === 8 ? CORNERS.length : 3,
      examples: CORNERS.map((units) => [units]),
      endOnFailure: true,
    });
  });
});
