import { packageFor } from "@dispersive/shared";
import { expect, test } from "vitest";
import { Run } from "../src/worker/run.ts";
import { example, largestGap, readNpz, soliton } from "./support.ts";

const focus = { quantity: 0 };
const axis = (points: number) => ({ from: -9, to: 9, points });
const start = (problem: Record<string, unknown>) => Run.start({ problem }, {});
const arraysOf = (run: Run) => readNpz(run.export().npz);
const lastOf = ({ values, shape }: { values: number[]; shape: number[] }) => values.slice(-values.length / shape[0]);

function playTo(run: Run, share: number) {
  const isThere = ({ isOver, start, end, time } = run.view(focus, true)) =>
    isOver || (share < 1 && time >= start + (share - 1e-9) * (end - start));
  while (!isThere()) run.advance(share - (share < 1 ? 1e-9 : 0));
  return run;
}

const brief = { end: 0.2, step: 0.01 };
test.each([
  ["nls", { ...soliton, time: brief }, 1e-12],
  ["adaptive steps", { ...soliton, time: { end: 0.2, tolerance: 1e-8, maxStep: 0.05, stops: [0.03, 0.15] } }, 1e-8],
  ["klein-gordon", { ...example("sine-gordon-ring"), grid: { x: axis(16), y: axis(16) }, time: brief }, 1e-12],
  ["davey-stewartson", { ...example("davey-stewartson-lump"), grid: { x: axis(16), y: axis(16) }, time: brief }, 1e-12],
  ["kgd", { ...example("kgd-2d"), grid: { x: axis(15), y: axis(15) }, time: brief }, 1e-12],
  ["Neumann walls", { ...example("sine-gordon-kink"), time: brief }, 1e-12],
])("a change that changes nothing leaves the course as it was: %s", async (_, problem, bound) => {
  const run = playTo(await start(problem), 0.5);
  run.change({ setup: { problem }, bumps: [] }, focus);
  const arrays = arraysOf(playTo(run, 1));
  const { fields } = (await packageFor(problem.equation)).solve(problem);
  expect(arrays.t.values.at(-1)).toBe(0.2);
  expect(arrays.changed_by_hand.values).toEqual([expect.closeTo(0.1, 2)]);
  expect(largestGap(lastOf(arrays.u), [...fields.u.data])).toBeLessThan(bound);
});

const decay = (rate: number, output = {}) => ({
  equation: "pde",
  grid: { x: axis(64) },
  constants: { rate },
  parameters: { equations: "u_t = -rate*u" },
  initial: { u: 1 },
  time: { end: 1, step: 0.05 },
  output: { observables: { height: "maximum(u)" }, ...output },
});

test("a slider acts from the time in view, and after the end on a further stretch", async () => {
  const run = playTo(await start(decay(1)), 1);
  run.change({ setup: { problem: decay(3) }, bumps: [] }, { ...focus, time: 0.26 });
  const { u, t, observables_t, observables_height } = arraysOf(playTo(run, 1));
  expect(lastOf(u)[0]).toBeCloseTo(Math.exp(-0.25 - 3 * 0.75), 12);
  expect(largestGap(observables_t.values, t.values)).toBeLessThan(1e-14);
  expect(observables_height.values.at(-1)).toBe(lastOf(u)[0]);
  run.change({ setup: { problem: decay(0.5) }, bumps: [] }, focus);
  expect(playTo(run, 1).view(focus)).toMatchObject({ start: 1, time: 2, changes: [0.25, 1] });
  expect(lastOf(arraysOf(run).u)[0]).toBeCloseTo(Math.exp(-3), 12);
});

test("the download follows the keys of output", async () => {
  const problem = decay(1, { stepsPerSnapshot: 8, samples: 2, fields: [] });
  const arrays = arraysOf(playTo(await start(problem), 1));
  expect(Object.keys(arrays)).toEqual(["x", "t", "last_u", "observables_t", "observables_height"]);
  expect([arrays.t.values, arrays.observables_t.values]).toEqual([
    [0, 0.4, 0.8, 1],
    [0, 0.5, 1],
  ]);
  await expect(start(decay(1, { fields: ["v"] }))).rejects.toThrow("output.fields");
});

test.each(["periodic", "dirichlet", "neumann"])("a bump near the end of a %s axis is smooth", async (boundary) => {
  const grid = { x: axis(boundary === "periodic" ? 256 : 257), boundary };
  const run = await start({ ...soliton, grid, initial: { u: "exp(-x^2)" }, time: { end: 0.01, step: 1e-3 } });
  run.change({ bumps: [{ place: [8.4], sign: 1 }] }, focus);
  const [{ curve, spectrum }] = run.view(focus).simulations;
  expect(curve.y[curve.x.findIndex((x) => x > 8.39)]).toBeCloseTo(0.4, 1);
  expect(spectrum?.now.y.at(-1)).toBeLessThan(1e-13);
});

test("noise does not repeat itself after a change", async () => {
  const problem = { ...decay(0), parameters: { equations: "u_t = eta", noise: { eta: { seed: 1 } } } };
  const run = await start(problem);
  run.step();
  run.change({ bumps: [] }, focus);
  run.step();
  const { values } = arraysOf(run).u;
  const [first, second] = [0, 64].map((from) => values.slice(from, from + 64).map((u, j) => values[from + 64 + j] - u));
  expect(largestGap(first, second)).toBeGreaterThan(0.5);
});
