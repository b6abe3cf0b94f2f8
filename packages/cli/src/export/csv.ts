/** A row for each point of each snapshot, with every digit. */
import type { Samples } from "@dispersive/kernel";
import { stridesOf } from "@dispersive/shared";
import { Sink } from "../output/output-file.ts";
import { coordinatesAt, type Selection, snapshotsOf } from "./contents.ts";

const LETTERS_AT_ONCE = 2 ** 16;

function writeObservables(path: string, observables: Samples): Promise<void> {
  const columns = Object.values(observables);
  return Sink.fill(path, async (sink) => {
    let text = `${Object.keys(observables).join()}\n`;
    for (const row of observables.t.keys()) {
      text += `${columns.map((values) => values[row]).join()}\n`;
      if (text.length < LETTERS_AT_ONCE) continue;
      await sink.write(text);
      text = "";
    }
    await sink.write(text);
  });
}

export function writeCsv(path: string, selection: Selection): Promise<void> {
  if (selection.count === 0 && selection.observables) return writeObservables(path, selection.observables);
  const { run, fields } = selection;
  const { axes, shape, size } = run.grid;
  const strides = stridesOf(shape);
  const names = fields.flatMap((name) => (run.dtype(name) === "float64" ? name : [`${name}_re`, `${name}_im`]));
  return Sink.fill(path, async (sink) => {
    let text = `${["t", ...axes.map(({ name }) => name), ...names].join()}\n`;
    for (const snapshot of snapshotsOf(selection)) {
      const time = String(run.time(snapshot));
      const coordinates = axes.map((_, axis) => coordinatesAt(run, snapshot, axis));
      const values = fields.map((name) => run.field(name, snapshot).data);
      for (let point = 0; point < size; point++) {
        text += time;
        for (let axis = 0; axis < axes.length; axis++) {
          text += `,${coordinates[axis][Math.floor(point / strides[axis]) % shape[axis]]}`;
        }
        for (const data of values)
          text += data.length === size ? `,${data[point]}` : `,${data[2 * point]},${data[2 * point + 1]}`;
        text += "\n";
        if (text.length < LETTERS_AT_ONCE) continue;
        await sink.write(text);
        text = "";
      }
    }
    await sink.write(text);
  });
}
