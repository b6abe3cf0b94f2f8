import { withSpace } from "@dispersive/kernel";
import { spline } from "@dispersive/kernel/internal";
import { modulus } from "@dispersive/kernel/studies";
import { expect, test } from "vitest";
import { run, windings } from "./examples.ts";
import { gap } from "./support.ts";

const sample = ({ problem }, text: string) =>
  withSpace(problem.grid, (space) => space.table(space.points, text, problem.constants).copy());
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test("Manakov solitons leave with the polarisation of the exact solution", () => {
  const { fields, invariants } = run("manakov-solitons");
  // The eigenvalues are ±1/4 + i/2, so the part along the other soliton gains the factor 1 + g against the rest, |g|² = 4
  // and |1 + g|² = 5. That leaves |g|²/4 ÷ (1/2 + 5/2) of the power in v.
  const right = (name) =>
    mean(
      modulus(fields[name])
        .subarray(320)
        .map((size) => size ** 2),
    );
  expect(right("v") / (right("u") + right("v"))).toBeCloseTo(1 / 3, 6);
  for (const { drift } of Object.values(invariants)) expect(drift).toBeLessThan(1e-10);
});

test("the supercontinuum keeps its photons while the Raman effect takes energy", () => {
  const { invariants, snapshots, fields } = run("supercontinuum");
  const energy = (A) => mean(modulus(A).map((size) => size ** 2));
  expect(invariants.photons.drift).toBeLessThan(1e-5);
  expect(energy(fields.A) / energy(snapshots[0].fields.A)).toBeLessThan(0.95);
});

test("the comb is a steady soliton in which the drive balances the loss", () => {
  const { fields, snapshots } = run("lugiato-lefever-comb");
  expect(gap(snapshots.at(-20).fields, fields)).toBeLessThan(1e-4);
  const work = 2.3 * mean(fields.u.data.filter((_, j) => j % 2 === 0));
  expect(work / mean(modulus(fields.u).map((size) => size ** 2))).toBeCloseTo(1, 4);
  expect(Math.max(...modulus(fields.u))).toBeGreaterThan(3);
});

test("the comb from a table balances drive and loss, and has its dispersive waves where they are in step", () => {
  const place = "arg(integral(exp(i*x) * abs2(u)))";
  const { fields, problem, observables } = run("tabulated-comb", { output: { observables: { place }, samples: 20 } });
  const work = 2.3 * mean(fields.u.data.filter((_, j) => j % 2 === 0));
  expect(work / mean(modulus(fields.u).map((size) => size ** 2))).toBeCloseTo(1, 4);
  expect(Math.max(...modulus(fields.u))).toBeGreaterThan(3);
  const spectrum = withSpace(problem.grid, (space) => {
    const u = space.complexField();
    u.set(fields.u);
    space.forward(u, space.asModes(u))();
    return modulus(u.copy());
  });
  // A weak wave is in step with the soliton where offset + detuning = mode · speed.
  const speed = observables.place.at(-1) - observables.place.at(-2);
  const { at, values } = problem.functions.offset;
  const modes = Float64Array.from({ length: 256 }, (_, j) => j - 128);
  const mismatch = spline(
    Float64Array.from(at),
    modes,
  )(Float64Array.from(values)).map((offset, j) => offset + 5.6 - modes[j] * speed);
  const inStep = modes.filter((_, j) => mismatch[j] * mismatch[j + 1] < 0);
  const wings = [-1, 1].map((side) => modes.filter((mode) => side * mode > 40));
  const peaks = wings.map((wing) => wing.reduce((a, b) => (spectrum.at(b) > spectrum.at(a) ? b : a)));
  for (const [j, peak] of peaks.entries()) expect(Math.abs(peak - inStep[j] - 0.5)).toBeLessThan(1);
});

test("Benjamin–Ono keeps its invariants, and one soliton its shape", () => {
  for (const { drift } of Object.values(run("benjamin-ono").invariants)) expect(drift).toBeLessThan(1e-6);
  const soliton = (t) => `2*k*sinh(k/fast) / (cosh(k/fast) - cos(k*(x - ${t}*k/tanh(k/fast))))`;
  const result = run("benjamin-ono", { initial: { u: soliton(0) }, time: { end: 10, step: 0.01 } });
  expect(gap(result.fields, { u: sample(result, soliton(10)) })).toBeLessThan(1e-6);
});

test("the lump of KP moves as on the whole plane, but for tails that fall as the square of the box", () => {
  const errorIn = (half: number) => {
    const grid = { x: { from: -half, to: half, points: 9.6 * half }, y: { from: -half, to: half, points: 6.4 * half } };
    const result = run("kp-lump", { grid, time: { end: 2, step: 0.01 } });
    return gap(result.fields, { u: sample(result, result.problem.initial.u.replaceAll("x", "(x - 6*b^2)")) });
  };
  const [small, large] = [20, 40].map(errorIn);
  expect(small).toBeLessThan(0.05);
  expect(small / large).toBeGreaterThan(3.5);
  for (const { drift } of Object.values(run("kp-lump").invariants)) expect(drift).toBeLessThan(1e-3);
});

test("Zakharov keeps its invariants, and one soliton its shape", () => {
  for (const { drift } of Object.values(run("zakharov").invariants)) expect(drift).toBeLessThan(1e-5);
  const soliton = (t) => ({
    E: `sqrt(2*(1 - v^2)) * sech(x - v*${t}) * exp(i*(v*x/2 + (1 - v^2/4)*${t}))`,
    n: `-2*sech(x - v*${t})^2`,
    n_t: `-4*v*sech(x - v*${t})^2*tanh(x - v*${t})`,
  });
  const result = run("zakharov", { initial: soliton(0), time: { end: 5, step: 0.005 } });
  const exact = Object.entries(soliton(5)).map(([name, text]) => [name, sample(result, text)]);
  expect(gap(result.fields, Object.fromEntries(exact))).toBeLessThan(1e-6);
});

test("Ginzburg–Landau has spirals of either hand in equal numbers, and its exact plane wave", () => {
  const charges = windings(run("ginzburg-landau-spirals").fields.A);
  expect(charges.length).toBeGreaterThanOrEqual(4);
  expect(mean(charges)).toBe(0);

  const wave = (t) => `sqrt(1 - (pi/10)^2) * exp(i*(pi/10*x - c*(1 - (pi/10)^2)*${t}))`;
  const result = run("ginzburg-landau-spirals", { initial: { A: wave(0) }, time: { end: 2, step: 0.125 } });
  expect(gap(result.fields, { A: sample(result, wave(2)) })).toBeLessThan(1e-3);
});

test("the quench leaves a condensate at the density mu, with vortices in it", () => {
  const { data } = run("condensate-quench").fields.u;
  const phase = (i, j) => Math.atan2(data[2 * (128 * i + j) + 1], data[2 * (128 * i + j)]);
  const inside = Array.from({ length: 128 * 128 }, (_, at) => [at >> 7, at % 128]).filter(
    ([i, j]) => Math.hypot(i - 64, j - 64) < 50,
  );
  const vortices = inside.filter(([i, j]) => {
    const corners = [phase(i, j), phase(i + 1, j), phase(i + 1, j + 1), phase(i, j + 1)];
    return mean(corners.map((angle, k) => Math.round((corners[(k + 1) % 4] - angle) / (2 * Math.PI)))) !== 0;
  });
  expect(vortices.length).toBeGreaterThan(5);
  expect(vortices.length).toBeLessThan(40);
  const density = mean(inside.map(([i, j]) => data[2 * (128 * i + j)] ** 2 + data[2 * (128 * i + j) + 1] ** 2));
  expect(density).toBeGreaterThan(0.8);
  expect(density).toBeLessThan(1);
});
