/** The transform along a first axis whose basis has no fast one. */
import type { Engine, Operation } from "../engine/engine.ts";
import { product } from "../engine/engine.ts";
import { inPanels, PANEL, panelsOf } from "../engine/matrix.ts";
import type { Storage } from "../formula/bindings.ts";
import type { AxisMatrix } from "./basis.ts";

const stored = new WeakMap<Engine, Map<string, Storage>>();

function storageOf(engine: Engine, { key, row }: AxisMatrix, rows: number): Storage {
  const known = stored.get(engine) ?? new Map<string, Storage>();
  stored.set(engine, known);
  if (!known.has(key)) {
    const storage = engine.allocate(PANEL * panelsOf(rows) * rows);
    const { data } = storage;
    // The arrays of a dry run are empty.
    for (let i = 0; i < rows && data.length > 0; i++) {
      const entries = row(i);
      for (let j = 0; j < rows; j++) data[inPanels(rows, i, j)] = entries[j];
    }
    known.set(key, storage);
  }
  return known.get(key) as Storage;
}

/** @param shape That of the complex source and target, which may be the same. */
export function matrixTransform(
  engine: Engine,
  matrix: AxisMatrix,
  [rows, ...inner]: readonly number[],
  source: Storage,
  target: Storage,
): Operation {
  return engine.multiply({ rows, width: 2 * product(inner) }, storageOf(engine, matrix, rows), source, target);
}
