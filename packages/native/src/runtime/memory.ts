import { outOfMemory, type Ranks, type Storage } from "@dispersive/kernel/internal";
import { koffi } from "../toolchain/koffi.ts";
import type { Runtime } from "./runtime.ts";

/** Doubles that JavaScript owns and C can reach: an ArrayBuffer's contents never move. */
export interface Block extends Storage {
  readonly address: number;
}

const CACHE_LINE = 64;
const PAGE = 4096;
const LARGE_PAGE = 2 * 2 ** 20;

/** Writes whole numbers and addresses into a block, a word each. */
export function setWords({ data }: Block, first: number, words: readonly number[]): void {
  new BigInt64Array(data.buffer, data.byteOffset, data.length).set(words.map(BigInt), first);
}

/** The blocks of one engine. They live as long as it does, since C holds their addresses. */
export class Memory {
  bytes = 0;
  private readonly blocks: Block[] = [];
  private readonly tables = new Map<unknown, Block>();

  constructor(
    private readonly runtime: Runtime,
    private readonly limit: number,
    private readonly ranks?: Ranks,
  ) {}

  expect(bytes: number): void {
    if (bytes > this.limit) throw outOfMemory(bytes, this.limit, this.ranks);
  }

  allocate(length: number): Block {
    const bytes = 8 * length;
    this.expect(this.bytes + bytes);
    // Large arrays are staggered, or their equal indices would compete for the same cache sets.
    const [period, phase] = bytes < PAGE ? [CACHE_LINE, 0] : [PAGE, (17 * CACHE_LINE * this.blocks.length) % PAGE];
    let block: Block;
    try {
      const buffer = new ArrayBuffer(bytes + period);
      const start = Number(koffi().address(buffer));
      const skipped = (period + phase - (start % period)) % period;
      block = { data: new Float64Array(buffer, skipped, length), address: start + skipped };
    } catch {
      throw outOfMemory(this.bytes + bytes, this.limit, this.ranks);
    }
    // Columns lie many small pages apart.
    if (bytes >= LARGE_PAGE) this.runtime.preferLargePages(block.address, bytes);
    this.bytes += bytes;
    this.blocks.push(block);
    return block;
  }

  /** A read-only block that is made once for each key. */
  table(key: unknown, make: () => Block): Block {
    const block = this.tables.get(key) ?? make();
    this.tables.set(key, block);
    return block;
  }

  /** Returns the pages of a block that nothing will read again. Its addresses stay valid, so a late use cannot crash. */
  giveBack({ address, data }: Block): void {
    if (data.byteLength >= 16 * PAGE) this.runtime.giveBack(address, data.byteLength);
  }

  release(): void {
    for (const block of this.blocks) this.giveBack(block);
  }
}
