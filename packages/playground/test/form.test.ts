import { fullRegistry } from "@dispersive/shared";
import { expect, test } from "vitest";
import { fieldAt, sectionsOf } from "../src/problem/fields.ts";

const axis = { from: 0, to: 1, points: 9 };

test("the form offers boundaries by axis and by field where they have a meaning", async () => {
  const registry = await fullRegistry();
  const selectAt = (problem, key: string) => fieldAt(sectionsOf({ problem }, registry), key)?.select;
  const grid = { x: axis, y: { ...axis, boundary: "neumann" } };
  const canal = { equation: "pde", grid, parameters: { walls: { h: "neumann", v: { y: "dirichlet" } } } };
  const keys = ["grid.x.boundary", "grid.y.boundary", ...["h", "v", "v.y"].map((key) => `parameters.walls.${key}`)];
  const chosen = keys.map((key) => selectAt(canal, key)?.chosen);
  expect(chosen).toEqual(["default", "neumann", "neumann", "by axis", "dirichlet"]);
  expect(selectAt({ equation: "kdv", grid: { x: axis } }, "grid.x.boundary")).toBeUndefined();
});
