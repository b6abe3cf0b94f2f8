/** Draws the gallery's missing thumbnails: the space–time map of a line, or the last state of a plane. */
import { existsSync, writeFileSync } from "node:fs";
import { fieldInSection, modulus, paint, planeRaster, pointwise, type Raster, rangeOf } from "@dispersive/figures";
import { Grid, type Snapshot } from "@dispersive/kernel";
import { packageFor } from "@dispersive/shared";
import { encode } from "fast-png";
import { entries } from "../src/problem/gallery.ts";
import type { Setup } from "../src/problem/setup.ts";

const SIZE = { width: 88, height: 88 };
/** The share of the palette that is used: its pale end would glare in the dark theme. */
const BRIGHTEST = 0.82;

async function rasterOf({ problem, compare }: Setup): Promise<Raster> {
  const { solve } = await packageFor(problem.equation);
  const posed = { ...problem, ...(compare && { scheme: compare }), output: { snapshots: SIZE.height } };
  const { snapshots, fields, problem: checked } = solve(posed as never, { watch: false });
  const [grid, [name]] = [new Grid(checked.grid), Object.keys(fields)];
  const [columns, rows, depth = 1] = fieldInSection(grid, fields[name]).shape;
  const isSigned = fields[name].dtype === "float64" || columns === 1;
  const valuesOf = (state: Snapshot): Float64Array =>
    pointwise(fieldInSection(grid, state.fields[name]), isSigned ? (re) => re : modulus);
  const lines = snapshots.map(valuesOf);
  if (columns === 1) return planeRaster((moment) => lines[moment][0], lines.length, 1);
  if (!rows) return planeRaster((column, moment) => lines[moment][column], columns, lines.length);
  const last = lines[lines.length - 1];
  return planeRaster((column, row) => last[(column * rows + row) * depth + Math.floor(depth / 2)], columns, rows);
}

for (const { name, setup } of entries) {
  const path = `src/thumbnails/${name}.png`;
  if (existsSync(path)) continue;
  const raster = await rasterOf(setup);
  const [low, high] = rangeOf(raster.values);
  const rgba = paint(raster, { palette: "sequential", range: [low, low + (high - low) / BRIGHTEST] }, SIZE);
  writeFileSync(path, encode({ ...SIZE, data: rgba }));
  console.log(path);
}
