/** NumPy's .npz: a zip archive of .npy files, uncompressed. It is always ZIP64, which the small zip libraries lack. */
import { crc32 } from "node:zlib";
import { headerOfType, npyHeader } from "@dispersive/shared";
import { bytesOf } from "../files/io.ts";
import { Sink } from "../output/output-file.ts";
import { type Selection, type Series, seriesOf, textsOf } from "./contents.ts";

/** Little-endian integers, each after its count of bytes. */
function record(...fields: (readonly [bytes: 2 | 4 | 8, value: number])[]): Buffer {
  const parts = fields.map(([bytes, value]) => {
    const part = Buffer.alloc(8);
    part.writeBigUInt64LE(BigInt(value));
    return part.subarray(0, bytes);
  });
  return Buffer.concat(parts);
}

/** The records are those of PKWARE's APPNOTE, sections 4.3 and 4.5.3. */
const SIGNATURES = { local: 0x04034b50, central: 0x02014b50, end64: 0x06064b50, locator: 0x07064b50, end: 0x06054b50 };
const VERSION = 45;
const NAMES_IN_UTF8 = 2 ** 11;
const IN_EXTRA_FIELD = 0xffffffff;
const FIRST_OF_JANUARY_1980 = 0x21;

/** Writes one file, and gives its entry for the directory at the end. */
async function addFile(sink: Sink, name: string, parts: Iterable<Uint8Array>): Promise<Buffer> {
  const [path, offset] = [Buffer.from(name), sink.position];
  let [size, checksum] = [0, 0];
  const shared = (extraBytes: number): Buffer =>
    Buffer.concat([
      record([2, VERSION], [2, NAMES_IN_UTF8], [2, 0], [2, 0], [2, FIRST_OF_JANUARY_1980], [4, checksum]),
      record([4, IN_EXTRA_FIELD], [4, IN_EXTRA_FIELD], [2, path.length], [2, extraBytes]),
    ]);
  const local = (): Buffer =>
    Buffer.concat([record([4, SIGNATURES.local]), shared(20), path, record([2, 1], [2, 16], [8, size], [8, size])]);
  await sink.write(local());
  for (const part of parts) {
    // zlib takes less than 4 GiB at once.
    for (let at = 0; at < part.length; at += 2 ** 30) checksum = crc32(part.subarray(at, at + 2 ** 30), checksum);
    size += part.length;
    await sink.write(part);
  }
  sink.patch(local(), offset);
  return Buffer.concat([
    record([4, SIGNATURES.central], [2, VERSION]),
    shared(28),
    record([2, 0], [2, 0], [2, 0], [4, 0], [4, IN_EXTRA_FIELD]),
    path,
    record([2, 1], [2, 24], [8, size], [8, size], [8, offset]),
  ]);
}

function ending(count: number, start: number, size: number): Buffer {
  return Buffer.concat([
    record([4, SIGNATURES.end64], [8, 44], [2, VERSION], [2, VERSION], [4, 0], [4, 0]),
    record([8, count], [8, count], [8, size], [8, start]),
    record([4, SIGNATURES.locator], [4, 0], [8, start + size], [4, 1]),
    record([4, SIGNATURES.end], [2, 0], [2, 0], [2, count], [2, count]),
    record([4, size], [4, Math.min(start, IN_EXTRA_FIELD)], [2, 0]),
  ]);
}

function* arrayFile(series: Series): Generator<Uint8Array> {
  yield npyHeader(series);
  for (const piece of series.pieces()) yield bytesOf(piece);
}

/** A string of NumPy's own, which needs no pickle. */
function textFile(text: string): Uint8Array[] {
  const codes = Uint32Array.from(text, (letter) => letter.codePointAt(0) as number);
  return [headerOfType(`<U${codes.length}`, []), bytesOf(codes)];
}

export function writeNpz(path: string, selection: Selection): Promise<void> {
  return Sink.fill(path, async (sink) => {
    const entries: Buffer[] = [];
    for (const series of seriesOf(selection))
      entries.push(await addFile(sink, `${series.name}.npy`, arrayFile(series)));
    for (const [name, text] of Object.entries(textsOf(selection))) {
      entries.push(await addFile(sink, `${name}.npy`, textFile(text)));
    }
    const directory = Buffer.concat(entries);
    await sink.write(Buffer.concat([directory, ending(entries.length, sink.position, directory.length)]));
  });
}
