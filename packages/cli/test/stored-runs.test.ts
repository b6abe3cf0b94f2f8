import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { RunFolder } from "../src/folder/reader.ts";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { dispersive, loaded, recordOf, scratch } from "./support.ts";

// A release was interrupted in these runs, and ends.json holds what it gave when it went on. Never make them anew.
const FIXTURES = fileURLToPath(new URL("fixtures/unfinished", import.meta.url));
const ENDS = JSON.parse(readFileSync(join(FIXTURES, "ends.json"), "utf8"));
const QUIET = { plots: false };

function copyOf(name) {
  const folder = join(scratch(), name);
  cpSync(join(FIXTURES, name), folder, { recursive: true });
  return folder;
}

function expectEnd(folder, { steps, fields, observables = {} }) {
  const run = new RunFolder(folder);
  const near = (values) => values.map((value) => expect.closeTo(value, 12));
  expect(run.record).toMatchObject({ status: "complete", steps, snapshots: 3, fields: Object.keys(fields) });
  for (const name of run.record.fields) expect([...run.field(name, 2).data]).toEqual(near(fields[name]));
  const samples = run.observables() ?? {};
  expect(Object.keys(samples)).toEqual(Object.keys(observables));
  for (const name of Object.keys(samples)) expect([...samples[name]]).toEqual(near(observables[name]));
}

test.each(["additive-noise", "additive-noise-wave", "multiplicative-noise", "data-observables", "warned"])(
  "the stored run %s ends as it would have, through a further checkpoint",
  async (name) => {
    const folder = copyOf(name);
    const { status, warnings } = new RunFolder(folder).record;
    expect([status, warnings.length]).toEqual(["interrupted", name === "warned" ? 1 : 0]);
    expect((await resumeRun(folder, { ...QUIET, signal: AbortSignal.abort() })).record.status).toBe("interrupted");
    const { record } = await resumeRun(folder, QUIET);
    expectEnd(folder, ENDS[name]);
    expect(record.warnings).toEqual(expect.arrayContaining([...warnings]));
  },
);

test.each(["adaptive.on-snapshot", "adaptive.between-snapshots"])(
  "the stored run %s ends within its tolerance",
  async (name) => {
    const [folder, converged] = [copyOf(name), scratch()];
    const { problem, warnings } = (await resumeRun(folder, QUIET)).record;
    await startRun(loaded({ ...problem, time: { end: 1, step: 1e-3 } }), converged, QUIET);
    const [run, wanted] = [new RunFolder(folder), new RunFolder(converged)];
    expect([warnings, run.count, run.time(1), run.time(2)]).toEqual([[], 3, 0.5, 1]);
    for (const field of ["E", "n"]) {
      const { data } = wanted.field(field, 2);
      const error = (values) => Math.hypot(...data.map((value, j) => value - values[j])) / Math.hypot(...data);
      expect(error(ENDS[name].fields[field])).toBeLessThan(1e-6);
      expect(error(run.field(field, 2).data)).toBeLessThan(1e-6);
    }
  },
);

test("a stored sweep's finished, interrupted and unstarted members end as they would have", async () => {
  const folder = copyOf("sweep");
  expect((await dispersive(folder, "sweep", ".", "--no-plots", "--jobs", "1")).code).toBe(0);
  for (const seed of [1, 2, 3]) {
    const member = `parameters.noise.eta.seed=${seed}`;
    expectEnd(join(folder, member), ENDS[`sweep/${member}`]);
  }
});

test("a resumed run says that its noise is held, and a new sweep's is not", async () => {
  const { problem } = (await resumeRun(copyOf("additive-noise"), QUIET)).record;
  expect(problem.parameters.noise).toMatchObject({ eta: { held: true } });
  const cwd = scratch(JSON.parse(readFileSync(join(FIXTURES, "sweep", "sweep.json"), "utf8")).problem);
  await dispersive(cwd, "sweep", "problem.json", "--over", "time.end=1", "--out", "new", "--no-plots");
  expect(recordOf(join(cwd, "new", "time.end=1")).problem.parameters.noise.eta.held).toBe(false);
});
