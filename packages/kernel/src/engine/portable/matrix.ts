import type { Storage } from "../../formula/bindings.ts";
import type { Operation } from "../engine.ts";
import { inPanels, type MatrixProduct, PANEL } from "../matrix.ts";

/** Takes two columns at a time. They are copied first, so that the target may be the source. */
export function multiplyLines(job: MatrixProduct, matrix: Storage, source: Storage, target: Storage): Operation {
  const { rows, width } = job;
  const line = new Float64Array(2 * rows);
  return (): void => {
    const entries = matrix.data;
    const from = source.data;
    const to = target.data;
    for (let column = 0; column < width; column += 2) {
      for (let j = 0; j < rows; j++) {
        line[2 * j] = from[j * width + column];
        line[2 * j + 1] = from[j * width + column + 1];
      }
      for (let i = 0; i < rows; i++) {
        let re = 0;
        let im = 0;
        for (let j = 0, at = inPanels(rows, i, 0); j < 2 * rows; j += 2, at += PANEL) {
          re += entries[at] * line[j];
          im += entries[at] * line[j + 1];
        }
        to[i * width + column] = re;
        to[i * width + column + 1] = im;
      }
    }
  };
}
