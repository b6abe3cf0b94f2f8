/** VTK's XML formats, for ParaView: an image for each snapshot, and a collection that gives their times. */
import { basename } from "node:path";
import { escapeXml, inSection, modulus } from "@dispersive/figures";
import { axisOf, stridesOf, walk, withUnit } from "@dispersive/shared";
import { bytesOf, piecesOf } from "../files/io.ts";
import { Sink } from "../output/output-file.ts";
import type { Selection } from "./contents.ts";

type Part = (data: Float64Array, point: number) => number;

const COMPLEX_PARTS: Readonly<Record<string, Part>> = {
  _abs: (data, point) => modulus(data[2 * point], data[2 * point + 1]),
  _re: (data, point) => data[2 * point],
  _im: (data, point) => data[2 * point + 1],
};
const REAL_PARTS: Readonly<Record<string, Part>> = { "": (data, point) => data[point] };

const opening = (type: string): string =>
  `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n`;

export function writeImage(path: string, { run: folder, fields }: Selection, snapshot: number): Promise<void> {
  // An image has equal spacing.
  const run = inSection(folder);
  const { axes, shape, size } = run.grid;
  const partsOf = (field: string): [string, Part][] =>
    Object.entries(run.dtype(field) === "float64" ? REAL_PARTS : COMPLEX_PARTS);
  const names = fields.flatMap((field) => partsOf(field).map(([ending]) => field + ending));
  const triple = (values: readonly (number | string)[], missing: number | string): string =>
    [0, 1, 2].map((axis) => values[axis] ?? missing).join(" ");
  const extent = triple(
    shape.map((points) => `0 ${points - 1}`),
    "0 0",
  );
  const spacing = triple(
    axes.map((axis) => axis.spacing),
    1,
  );
  // ParaView takes the titles of its axes from these. VTK spells a string as its bytes and a zero.
  const titles = axes.flatMap(({ name }, axis) => {
    const title = withUnit(axisOf(run.record.problem.grid, name));
    if (title === name) return [];
    const bytes = [...new Int8Array(new TextEncoder().encode(title)), 0].join(" ");
    return `<Array type="String" Name="AxisTitleFor${"XYZ"[axis]}" NumberOfTuples="1" format="ascii">${bytes}</Array>`;
  });
  const header = [
    `<ImageData WholeExtent="${extent}" Origin="${triple(run.origin(snapshot), 0)}" Spacing="${spacing}">`,
    `<FieldData><DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${run.time(snapshot)}</DataArray>${titles.join("")}</FieldData>`,
    `<Piece Extent="${extent}"><PointData Scalars="${names[0]}">`,
    ...names.map(
      (name, j) => `<DataArray type="Float64" Name="${name}" format="appended" offset="${j * 8 * (size + 1)}"/>`,
    ),
    '</PointData></Piece></ImageData>\n<AppendedData encoding="raw">_',
  ];
  return Sink.fill(path, async (sink) => {
    await sink.write(opening("ImageData") + header.join("\n"));
    const values = new Float64Array(size);
    for (const field of fields) {
      const { data } = run.field(field, snapshot);
      for (const [, part] of partsOf(field)) {
        // In VTK x is the fastest index; in our arrays it is the slowest.
        walk(shape.toReversed(), stridesOf(shape).reverse(), (at, point) => {
          values[at] = part(data, point);
        });
        await sink.write(bytesOf(BigUint64Array.of(BigInt(values.byteLength))));
        for (const piece of piecesOf(values)) await sink.write(piece);
      }
    }
    await sink.write("\n</AppendedData>\n</VTKFile>\n");
  });
}

/** The images of a collection stand beside it, numbered by snapshot. */
export function imagePaths(collection: string, { first, count }: Selection): string[] {
  const digits = Math.max(4, String(first + count - 1).length);
  const stem = collection.slice(0, -".pvd".length);
  return Array.from({ length: count }, (_, j) => `${stem}_${String(first + j).padStart(digits, "0")}.vti`);
}

export function writeCollection(path: string, { run, first }: Selection, images: readonly string[]): Promise<void> {
  return Sink.fill(path, async (sink) => {
    await sink.write(`${opening("Collection")}<Collection>\n`);
    for (const [j, image] of images.entries()) {
      await sink.write(`<DataSet timestep="${run.time(first + j)}" part="0" file="${escapeXml(basename(image))}"/>\n`);
    }
    await sink.write("</Collection>\n</VTKFile>\n");
  });
}
