/** The overview of a result, from its folder or from the arrays that Python sends back. */
import { overview, type Run } from "@dispersive/figures";
import { type FieldData, Grid } from "@dispersive/kernel";
import { type RunSummary, widthOf } from "@dispersive/shared";
import { RunFolder } from "../folder/reader.ts";
import { localHost } from "../host/local.ts";
import { toPng } from "../pictures/png.ts";
import { overviewInLandscape } from "../pictures/stored-landscape.ts";
import { mapValues } from "./messages.ts";

type Arrays = Readonly<Record<string, FieldData>>;

interface HeldRun {
  readonly record: RunSummary;
  readonly t: FieldData;
  readonly fields: Arrays;
  readonly invariants: Arrays;
  readonly observables: Arrays;
  readonly origin?: FieldData;
}

/** As `RunFolder`, it shows the last state alone if no field has snapshots. */
function runOf(held: HeldRun, showsLastState = held.record.fields.length === 0): Run {
  const { record, t, fields, invariants, observables, origin } = held;
  const grid = new Grid(record.problem.grid);
  const first = showsLastState ? t.data.length - 1 : 0;
  const times = [...t.data.subarray(first)];
  const stretch: Run["stretch"] = (name, snapshot, from, to) => {
    const { dtype, data } = fields[name];
    const [start, end] = [from, to].map((point) => widthOf({ dtype }) * (snapshot * grid.size + point));
    return { dtype, shape: [to - from], data: data.slice(start, end) };
  };
  return {
    record: showsLastState ? { ...record, fields: record.lastFields ?? [] } : record,
    grid,
    count: times.length,
    get history(): Run {
      return showsLastState ? runOf(held, false) : this;
    },
    time: (snapshot) => times[snapshot],
    origin: (snapshot) =>
      grid.axes.map(({ from }, axis) => origin?.data[(first + snapshot) * grid.axes.length + axis] ?? from),
    stretch,
    field: (name, snapshot) => ({ ...stretch(name, snapshot, 0, grid.size), shape: grid.shape }),
    observables: () => (observables.t ? mapValues(observables, ({ data }) => data) : undefined),
    invariants: () => times.map((time, j) => ({ t: time, ...mapValues(invariants, ({ data }) => data[first + j]) })),
  };
}

/** The PNG, in base64. */
export async function picture(request: HeldRun | { readonly folder: string }): Promise<string> {
  const figure = async (): ReturnType<typeof overviewInLandscape> => {
    if ("folder" in request) return overviewInLandscape(new RunFolder(request.folder));
    // A potential that reads a ground state cannot be drawn without it.
    const features = request.origin ? [] : await localHost.landscape(request.record.problem).catch(() => []);
    return overview(runOf(request), features);
  };
  return Buffer.from(await toPng(await figure())).toString("base64");
}
