import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seriesOf } from "../src/export/contents.ts";
import { writeCsv } from "../src/export/csv.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { savePlot } from "../src/pictures/save-plot.ts";
import { summary } from "../src/running/summary.ts";
import { runIn } from "./runs.ts";

const unit = '<"ps",&>';
const fibre = {
  equation: "pde",
  grid: { x: { name: "t", unit, from: -10, to: 10, points: 64 } },
  parameters: { equations: "i A_z + ½ A_tt + |A|² A = 0" },
  initial: { A: "sech t" },
  time: { name: "z", unit: "km", end: 0.2, step: 0.01 },
  output: { snapshots: 20 },
};

test("names and units reach the record, the summary, pictures and exports, and are escaped", async () => {
  const cwd = await runIn(fibre);
  const run = new RunFolder(join(cwd, "run"));
  expect(run.record.problem.parameters.equations).toBe(fibre.parameters.equations);
  expect(summary(run.record, "run")).toMatch(/Reached z = 0.2 km.*0.5\*i\*A_tt/s);

  const to = join(cwd, "map.svg");
  await savePlot(join(cwd, "run"), { to, range: ["t=-5:5", "z=0.1:"] });
  const svg = readFileSync(to, "utf8");
  expect(svg).toContain(">z (km)<");
  expect(svg).toMatch(/>t \(&[^<>]*ps[^<>]*\)</);
  await expect(savePlot(join(cwd, "run"), { to, range: ["x=0:1"] })).rejects.toThrow("Choose from: t, z, colour");

  const selection = { run, fields: ["A"], first: 0, count: 2 };
  expect(seriesOf(selection).slice(0, 2)).toMatchObject([
    { name: "t", label: "z", unit: "km" },
    { name: "x", label: "t", unit },
  ]);
  const file = join(cwd, "A.csv");
  await writeCsv(file, selection);
  expect(readFileSync(file, "utf8").split("\n")[0]).toBe('"t [z in km]","x [t in <""ps"",&>]",A_re,A_im');
  const again = new RunFolder(join(await runIn({ ...fibre, initial: { A: { file } } }), "run"));
  expect(again.field("A", 0)).toEqual(run.field("A", 1));
});
