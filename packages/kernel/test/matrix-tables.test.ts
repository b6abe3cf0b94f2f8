import { expect, test } from "vitest";
import { createSpace, formula, Scalar } from "../src/index.ts";
import { matrixTables } from "../src/integrators/matrix-tables.ts";
import { box, largestGap } from "./support.ts";

const MATRICES = {
  "a chain of waves": [
    ["-i*k2", "i", ""],
    ["i", "i - i*k2", "i"],
    ["", "i", "-2*i*k2"],
  ],
  "a defective one in wild units": [
    ["-1", "1e9", ""],
    ["", "-1", "1e-12*kx"],
    ["", "", "-1"],
  ],
  "a slow field beside stiff ones": [
    ["-1e4*k2", "1", "i*kx", ""],
    ["1", "-1e-3", "", "2"],
    ["i*kx", "", "-k2", ""],
    ["", "1", "", "i"],
  ],
  "one without a cycle": [
    ["", "1", ""],
    ["", "", "k2"],
    ["", "", ""],
  ],
};

test.each(Object.entries(MATRICES))("for %s, the tables of a changing step equal those of a fixed one", (_, texts) => {
  const space = createSpace(box([12]));
  const entries = texts.map((row) => row.map((text) => (text ? formula(text) : undefined)));
  const tablesFor = (h) => {
    const functions = [
      { H: "exp(z/2)", E: "exp(z)", P1: "h*phi1(z)", P3: "h*phi3(z)" },
      { E: "exp(z/3)", P: "h*phi1(z)" },
    ];
    return functions.flatMap((one) => Object.values(matrixTables(space, space.modes, entries, one, h)).flat(2));
  };
  const step = new Scalar(1);
  const live = tablesFor(step);
  // A step that overflows must leave no trace.
  for (const h of [1e-9, -1e9, 2e-3, 0.3]) {
    step.value = h;
    space.refreshTables(step);
    if (h < 0) continue;
    for (const [j, wanted] of tablesFor(h).entries()) {
      if (wanted === 0) continue;
      const size = largestGap(wanted.data, new Float64Array(wanted.data.length));
      expect(largestGap(live[j].data, wanted.data)).toBeLessThanOrEqual(1e-12 * size);
    }
  }
});
