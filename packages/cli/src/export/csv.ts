/** A row for each point of each snapshot, with every digit. */

import type { Samples } from "@dispersive/kernel";
import { stridesOf } from "@dispersive/shared";
import { csvCell } from "../files/csv-cell.ts";
import { Sink } from "../output/output-file.ts";
import { coordinateAt, coordinatesAt, type Selection, snapshotsOf } from "./contents.ts";

const LETTERS_AT_ONCE = 2 ** 16;

/** A coordinate's column keeps its key, by which the file is read again, and has its label in brackets: x [t in ps]. */
function headerOf(run: Selection["run"], key: string): string {
  const { name = key, unit } = coordinateAt(run, key) ?? {};
  const label = [name !== key && name, unit].filter(Boolean).join(" in ");
  return label ? csvCell(`${key} [${label}]`) : key;
}

function writeObservables(path: string, run: Selection["run"], observables: Samples): Promise<void> {
  const columns = Object.values(observables);
  return Sink.fill(path, async (sink) => {
    let text = `${Object.keys(observables)
      .map((name) => (name === "t" ? headerOf(run, name) : name))
      .join()}\n`;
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
  if (selection.count === 0 && selection.observables)
    return writeObservables(path, selection.run, selection.observables);
  const { run, fields } = selection;
  const { axes, shape, size } = run.grid;
  const strides = stridesOf(shape);
  const names = fields.flatMap((name) => (run.dtype(name) === "float64" ? name : [`${name}_re`, `${name}_im`]));
  return Sink.fill(path, async (sink) => {
    let text = `${[headerOf(run, "t"), ...axes.map(({ name }) => headerOf(run, name)), ...names].join()}\n`;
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
