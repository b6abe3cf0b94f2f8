import { modulus } from "@dispersive/kernel/studies";
import { expect, test } from "vitest";
import { run, windings } from "./examples.ts";

test("the lattice has the 37 vortices of a hexagon, all of one hand", () => {
  const { u } = run("vortex-lattice").fields;
  const isInside = (i, j) => Math.hypot(i - 64, j - 64) < 42;
  const charges = windings(u, isInside);
  expect(new Set(charges)).toEqual(new Set([1]));
  expect(charges).toHaveLength(37);
});

test("the mixture starts mixed, and separates", () => {
  const { snapshots, fields } = run("separating-mixture");
  const overlap = ({ u, v }) => {
    const [a, b] = [u, v].map((field) => modulus(field).map((size) => size ** 2));
    return a.reduce((sum, own, j) => sum + own * b[j], 0) / a.reduce((sum, own) => sum + own ** 2, 0);
  };
  expect(overlap(snapshots[0].fields)).toBeGreaterThan(0.85);
  expect(overlap(fields)).toBeLessThan(0.4);
});

test("the dipolar cloud has seven droplets", () => {
  const { u } = run("dipolar-droplets").fields;
  const [, ny, nz] = u.shape;
  const slice = modulus(u).filter((_, j) => j % nz === nz / 2);
  const top = Math.max(...slice);
  const around = [1, ny - 1, ny, ny + 1].flatMap((step) => [step, -step]);
  expect(slice.filter((size, j) => size > top / 2 && around.every((step) => size > slice[j + step]))).toHaveLength(7);
});
