/**
 * MAT-files of level 5, which MATLAB writes for -v6 and -v7, as MathWorks' "MAT-File Format" describes them. The one
 * JavaScript library for them is under the GPL, and sets no limit on what it unpacks.
 */
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createInflate } from "node:zlib";
import type { FieldData } from "@dispersive/kernel";
import {
  asDamage,
  checkUnpacked,
  complexArray,
  inFile,
  inMemory,
  plainArray,
  type StoredArray,
  type Variables,
} from "./stored-array.ts";

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
/** Of an array: the classes of numbers, that of a struct, and the flag for an imaginary part. */
const [FIRST_NUMERIC, LAST_NUMERIC, STRUCT, COMPLEX] = [6, 15, 2, 0x800];
/** NumPy's names for the types in which values are stored, which may be narrower than their class. */
const TYPES: Readonly<Record<number, string>> = {
  ...{ 1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4" },
  ...{ 7: "f4", 9: "f8", 12: "i8", 13: "u8" },
};
const DEEPEST_STRUCT = 4;
/** Compressed variables are read in pieces, so that an unwanted one never fills the memory. */
const PIECE_BYTES = 2 ** 18;

/** The bytes of one variable. */
interface Source {
  read(position: number, length: number): Promise<Buffer>;
  /** Throws if what has been read was damaged. */
  verify(): Promise<void>;
  close(): void;
}

/** Unpacks only as far as it is read, and keeps nothing of what it skips. It must be read from front to back. */
function inflated(path: string, start: number, length: number): Source {
  const stream = createInflate({ chunkSize: PIECE_BYTES });
  pipeline(createReadStream(path, { start, end: start + length - 1 }), stream, () => {});
  const pieces = stream[Symbol.asyncIterator]();
  let [at, piece] = [0, Buffer.alloc(0)];
  const advance = async (): Promise<boolean> => {
    const { value, done } = await pieces.next();
    if (!done) [at, piece] = [at + piece.length, value];
    return !done;
  };
  return {
    async read(position, count): Promise<Buffer> {
      const bytes = Buffer.alloc(count);
      for (let filled = 0; filled < count; ) {
        if (position + filled < at + piece.length) filled += piece.copy(bytes, filled, position + filled - at);
        else if (!(await advance())) throw new RangeError("it is cut short");
      }
      return bytes;
    },
    // The checksum comes last, and no variable is longer than a tag can say.
    async verify(): Promise<void> {
      while (await advance()) if (at > 2 ** 32) throw new RangeError("it has no end");
    },
    close: () => void stream.destroy(),
  };
}

function stored(path: string, start: number, length: number): Source {
  const file = inFile(path);
  const read = async (position: number, count: number): Promise<Buffer> => {
    if (position + count > length || start + length > file.length) throw new RangeError("it is cut short");
    const bytes = Buffer.alloc(count);
    file.read(bytes, start + position);
    return bytes;
  };
  return { read, verify: () => Promise.resolve(), close: (): void => {} };
}

interface Element {
  readonly type: number;
  readonly body: Buffer;
}

/** Goes through the elements of a variable. */
class Cursor {
  constructor(
    private readonly source: Source,
    private readonly isLittle: boolean,
    private readonly path: string,
    public position: number,
  ) {}

  word(bytes: Buffer, at = 0): number {
    return this.isLittle ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
  }

  /** Enters an element that holds others, and gives its type and the position of its end. */
  async enter(): Promise<{ type: number; end: number }> {
    const tag = await this.take(8);
    return { type: this.word(tag), end: this.position + this.word(tag, 4) };
  }

  async next(): Promise<Element> {
    const tag = await this.take(8);
    const [type, small] = [this.word(tag) & 0xffff, this.word(tag) >>> 16];
    // Up to four bytes stand inside the tag.
    return { type, body: small ? tag.subarray(4, 4 + small) : await this.take(this.word(tag, 4)) };
  }

  private take(length: number): Promise<Buffer> {
    checkUnpacked(length, this.path);
    this.position += 8 * Math.ceil(length / 8);
    return this.source.read(this.position - 8 * Math.ceil(length / 8), length);
  }
}

/** Runs `work` on one variable of the file, from a position in it. */
type Open = <Result>(position: number, work: (cursor: Cursor, source: Source) => Promise<Result>) => Promise<Result>;

/** An array of numbers, or a struct, whose contents begin at this position of their variable. */
interface Entry {
  readonly name: string;
  readonly array?: StoredArray;
  readonly position: number;
}

class MatFile implements Variables {
  private readonly arrays = new Map<string, StoredArray>();
  /** They are looked into only when a name in them is wanted, since that means unpacking them. */
  private readonly structs = new Map<string, () => Promise<void>>();
  private isLittle = true;

  constructor(
    private readonly path: string,
    readonly exportedTime: Variables["exportedTime"],
  ) {}

  async names(isWanted?: (struct: string) => boolean): Promise<readonly string[]> {
    for (const [name, list] of this.structs) if (isWanted?.(name) ?? true) await list();
    return [...this.arrays.keys()];
  }

  async get(name: string): Promise<StoredArray | undefined> {
    if (name.includes(".")) await this.structs.get(name.split(".")[0])?.();
    return this.arrays.get(name);
  }

  async listVariables(): Promise<void> {
    const { path } = this;
    const { length: size } = inFile(path);
    const file = stored(path, 0, size);
    this.isLittle = (await file.read(HEADER_BYTES - 2, 2)).toString("latin1") === "IM";
    for (let start = HEADER_BYTES; start + 8 <= size; ) {
      const { type, end } = await new Cursor(file, this.isLittle, path, start).enter();
      if (end > size) throw new RangeError("it is cut short");
      const [from, length] = [start, end - start];
      const open: Open = async (position, work) => {
        const source = type === COMPRESSED ? inflated(path, from + 8, length - 8) : stored(path, from, length);
        return work(new Cursor(source, this.isLittle, path, position), source).finally(source.close);
      };
      const {
        name,
        array,
        position = 0,
      } = (await open(0, async (cursor) => (await this.entry(cursor, open))[0])) ?? {};
      let listing: Promise<void> | undefined;
      if (name && array) this.arrays.set(name, array);
      else if (name)
        this.structs.set(name, () => (listing ??= open(position, (cursor) => this.listFields(name, cursor, open))));
      start = end;
    }
  }

  /** What stands at the cursor, if it is of use, and the position after it. */
  private async entry(cursor: Cursor, open: Open): Promise<[Entry | undefined, number]> {
    const { type, end } = await cursor.enter();
    if (type !== MATRIX || end === cursor.position) return [undefined, end];
    const flags = cursor.word((await cursor.next()).body);
    const kind = flags & 0xff;
    if (kind !== STRUCT && (kind < FIRST_NUMERIC || kind > LAST_NUMERIC)) return [undefined, end];
    const { body: sizes } = await cursor.next();
    const shape = Array.from({ length: sizes.length / 4 }, (_, j) => cursor.word(sizes, 4 * j));
    const name = (await cursor.next()).body.toString();
    const { position } = cursor;
    if (kind === STRUCT) return [shape.every((length) => length === 1) ? { name, position } : undefined, end];

    const part = ({ type: stored, body }: Element): StoredArray => {
      const descr = `${this.isLittle ? "<" : ">"}${TYPES[stored] ?? "?"}`;
      return plainArray({ descr, shape, isFortranOrder: true, offset: 0 }, inMemory(body), this.path);
    };
    const read: StoredArray["read"] = (cut) =>
      open(position, async (values, source): Promise<FieldData> => {
        checkUnpacked(end - position, this.path);
        const re = part(await values.next());
        const array = flags & COMPLEX ? complexArray(re, part(await values.next()), this.path) : re;
        await source.verify();
        return array.read(cut);
      });
    return [{ name, position, array: { shape, read } }, end];
  }

  private async listFields(struct: string, cursor: Cursor, open: Open, depth = 1): Promise<void> {
    const width = cursor.word((await cursor.next()).body);
    const { body: names } = await cursor.next();
    for (let at = 0; width > 0 && at < names.length; at += width) {
      const name = `${struct}.${names.toString("utf8", at, at + width).split("\0", 1)[0]}`;
      const [entry, end] = await this.entry(cursor, open);
      if (entry?.array) this.arrays.set(name, entry.array);
      else if (entry && depth < DEEPEST_STRUCT) await this.listFields(name, cursor, open, depth + 1);
      cursor.position = end;
    }
  }
}

export async function withMat<Result>(
  path: string,
  header: string,
  use: (variables: Variables) => Promise<Result>,
): Promise<Result> {
  try {
    const file = new MatFile(path, header.includes("written by Dispersive") ? "last" : undefined);
    await file.listVariables();
    return await use(file);
  } catch (error) {
    throw asDamage(error, path, "this MAT-file is damaged. Copy it again, or save it again with -v7.");
  }
}
