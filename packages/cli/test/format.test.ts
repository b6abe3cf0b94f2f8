import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { equationNames } from "@dispersive/shared";
import { expect, test } from "vitest";
import { RunFolder } from "../src/folder/reader.ts";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { loaded, scratch } from "./support.ts";

// These folders stand for users' old runs, so never make one anew. For a new equation, add one with
// `dispersive run PROBLEM --no-plots --out test/fixtures/format-1/EQUATION`, on a small grid and with time.start = 0.
test.each([...equationNames, "nls.adaptive", "klein-gordon.adaptive", "pde.splitting"])(
  "a format-1 folder of %s opens, and resumes like a new run",
  async (folder) => {
    const [old, fresh] = [scratch(), scratch()];
    cpSync(fileURLToPath(new URL(`fixtures/format-1/${folder}`, import.meta.url)), old, { recursive: true });
    const { problem, fields } = new RunFolder(old).record;
    const { record } = await resumeRun(old, { plots: false, end: 2 * problem.time.end });
    await startRun(loaded(record.problem), fresh, { plots: false });

    const { tolerance, toleranceSpan = 1, end } = record.problem.time;
    const [resumed, expected] = [new RunFolder(old), new RunFolder(fresh)];
    expect([problem.equation, resumed.count]).toEqual([folder.split(".")[0], 2 * problem.output.snapshots + 1]);
    for (let snapshot = 0; snapshot < expected.count; snapshot++) {
      expect(resumed.time(snapshot)).toBeCloseTo(expected.time(snapshot), 14);
      for (const name of fields) {
        const [ours, values] = [resumed, expected].map((run) => [...run.field(name, snapshot).data]);
        if (!tolerance) expect(ours).toEqual(values.map((value) => expect.closeTo(value, 12)));
        else {
          // Another release chose other steps, so the two agree to what each may err by.
          const gap = Math.hypot(...ours.map((value, j) => value - values[j]));
          expect(gap).toBeLessThanOrEqual(((2 * tolerance * end) / toleranceSpan) * Math.hypot(...values));
        }
      }
    }
  },
);
