/** MAT-files of level 5 without compression, as MathWorks' "MAT-File Format" describes them. Time is the last index. */
import { ProblemError } from "@dispersive/kernel";
import { byteSize } from "@dispersive/kernel/internal";
import { countOf, stridesOf, walk, widthOf } from "@dispersive/shared";
import { bytesOf } from "../files/io.ts";
import { Sink } from "../output/output-file.ts";
import { type Selection, type Series, seriesOf, textsOf } from "./contents.ts";

const TYPE = { int8: 1, uint16: 4, int32: 5, uint32: 6, double: 9, matrix: 14 };
const CLASS = { struct: 2, char: 4, double: 6 };
/** The format's flag for an array with an imaginary part. */
const COMPLEX = 0x800;
/** MATLAB loads no larger variable from this format. */
const LARGEST_VARIABLE = 2 ** 31 - 1;
/** With the zero that ends it. */
const NAME_BYTES = 64;
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );

/** Bytes whose count is known before they are made. */
interface Block {
  readonly length: number;
  pieces(): Iterable<Uint8Array>;
}

const fixed = (bytes: Uint8Array): Block => ({ length: bytes.length, pieces: () => [bytes] });
const words = (...values: readonly number[]): Block => fixed(bytesOf(Uint32Array.from(values)));

function element(type: number, ...blocks: readonly Block[]): Block {
  const length = blocks.reduce((sum, block) => sum + block.length, 0);
  const padding = new Uint8Array(8 * Math.ceil(length / 8) - length);
  return {
    length: 8 + length + padding.length,
    *pieces(): Generator<Uint8Array> {
      for (const block of [words(type, length), ...blocks, fixed(padding)]) yield* block.pieces();
    },
  };
}

/** An array that still needs its name. The members of a struct have none. */
type Matrix = (name: string) => Block;

const matrix =
  (flags: number, shape: readonly number[], ...contents: readonly Block[]): Matrix =>
  (name): Block =>
    element(
      TYPE.matrix,
      element(TYPE.uint32, words(flags, 0)),
      element(TYPE.int32, words(...shape)),
      element(TYPE.int8, fixed(Buffer.from(name))),
      ...contents,
    );

/** MATLAB's names have only ASCII letters, digits and _, so ψ₁ becomes psi1. */
function withPlainNames<Item>(entries: readonly (readonly [string, Item])[]): Map<string, Item> {
  const spelled = (letter: string): string => {
    const greek = GREEK[letter.toLowerCase().charCodeAt(0) - "α".charCodeAt(0)] ?? "_";
    return letter === letter.toLowerCase() ? greek : greek[0].toUpperCase() + greek.slice(1);
  };
  const named = new Map<string, Item>();
  for (const [given, item] of entries) {
    const ascii = given.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\W/gu, spelled);
    const stem = ascii.replace(/^(?![a-z])/i, "x").slice(0, NAME_BYTES - 8);
    let name = stem;
    for (let copy = 2; named.has(name); copy++) name = `${stem}_${copy}`;
    named.set(name, item);
  }
  return named;
}

function numbers(series: Series): Matrix {
  const [count, ...item] = series.shape;
  const width = widthOf(series);
  const part = (offset: number): Block => ({
    length: 8 * countOf(series.shape),
    *pieces(): Generator<Uint8Array> {
      for (const piece of series.pieces()) {
        // A piece of a field is one snapshot, in which x must now be the fastest index.
        const shape = item.length > 0 ? item : [piece.length / width];
        const values = new Float64Array(piece.length / width);
        walk(shape.toReversed(), stridesOf(shape).reverse(), (at, point) => {
          values[at] = piece[width * point + offset];
        });
        yield bytesOf(values);
      }
    },
  });
  const parts = Array.from({ length: width }, (_, offset) => element(TYPE.double, part(offset)));
  return matrix(CLASS.double | (width > 1 ? COMPLEX : 0), item.length > 0 ? [...item, count] : [count, 1], ...parts);
}

function struct(members: ReadonlyMap<string, Matrix>): Matrix {
  const names = [...members.keys()].map((name) => name.padEnd(NAME_BYTES, "\0")).join("");
  // Readers expect the length of a name in the short form of an element.
  const header = [words((4 << 16) | TYPE.int32, NAME_BYTES), element(TYPE.int8, fixed(Buffer.from(names)))];
  return matrix(CLASS.struct, [1, 1], ...header, ...[...members.values()].map((member) => member("")));
}

/** Programs disagree on the encoding of other letters, so JSON's escapes stand for them. */
function json(text: string): Matrix {
  const ascii = text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return matrix(CLASS.char, [1, ascii.length], element(TYPE.uint16, fixed(Buffer.from(ascii, "utf16le"))));
}

function variablesOf(selection: Selection): Block[] {
  const entries: [string, Matrix][] = [];
  const groups = new Map<string, [string, Matrix][]>();
  for (const series of seriesOf(selection)) {
    const [name, member] = series.name.split("/");
    if (member !== undefined) groups.set(name, [...(groups.get(name) ?? []), [member, numbers(series)]]);
    // The list of axes is for xarray, and would hide a function of MATLAB's.
    else if (name !== "axis" || series.scales.length > 0) entries.push([name, numbers(series)]);
  }
  for (const [name, members] of groups) entries.push([name, struct(withPlainNames(members))]);
  for (const [name, text] of Object.entries(textsOf(selection))) entries.push([name, json(text)]);
  return [...withPlainNames(entries)].map(([name, variable]) => {
    const block = variable(name);
    if (block.length <= LARGEST_VARIABLE) return block;
    const cause = `${name} takes ${byteSize(block.length)}, and a variable of a MAT-file holds less than 2 GiB.`;
    throw new ProblemError("--to", `${cause} Choose a --snapshot, or write a .h5, which MATLAB's h5read opens.`);
  });
}

export function writeMat(path: string, selection: Selection): Promise<void> {
  const variables = variablesOf(selection);
  return Sink.fill(path, async (sink) => {
    await sink.write(`${"MATLAB 5.0 MAT-file, written by Dispersive".padEnd(124)}\0\x01IM`);
    for (const variable of variables) for (const piece of variable.pieces()) await sink.write(piece);
  });
}
