/** observables.csv: a line of names, then a line for each sample. Only a line that has its line feed counts. */

import { closeSync, existsSync, fsyncSync, ftruncateSync } from "node:fs";
import { join } from "node:path";
import { type CheckedProblem, ProblemError, type Samples } from "@dispersive/kernel";
import { observableNames } from "@dispersive/shared";
import { unreadable } from "../files/errors.ts";
import { linesOf, openFile, replaceFile, writeAt } from "../files/io.ts";
import type { RunRecord } from "./record.ts";

export const OBSERVABLES_FILE = "observables.csv";

const ROWS_AT_ONCE = 4096;

/** The names are letters, digits and _, and so need no quotes. */
const headerOf = (names: readonly string[]): string => ["t", ...names].join();

function damaged(path: string, cause: string): ProblemError {
  return new ProblemError(path, `it is missing or damaged: ${cause}. Restore a copy of it, or run again with --force.`);
}

export class SampleWriter {
  private readonly descriptor: number;

  private constructor(
    path: string,
    private size: number,
    /** The count of samples in the file. */
    public count: number,
  ) {
    this.descriptor = openFile(path, "r+");
  }

  /** Goes on after the first `count` samples, or makes the file if that is 0. Drops nothing until `trim`. */
  static open(folder: string, problem: CheckedProblem, count: number): SampleWriter | undefined {
    const names = observableNames(problem);
    if (names.length === 0) return undefined;
    const path = join(folder, OBSERVABLES_FILE);
    if (count === 0) replaceFile(path, [Buffer.from(`${headerOf(names)}\n`)]);
    let rows = 0;
    for (const { end } of existsSync(path) ? linesOf(path) : []) {
      if (rows++ === count) return new SampleWriter(path, end, count);
    }
    throw damaged(path, `it should hold the ${count} samples that the checkpoint counts`);
  }

  append(samples: Samples): void {
    const columns = Object.values(samples);
    for (let first = 0; first < samples.t.length; first += ROWS_AT_ONCE) {
      const end = Math.min(first + ROWS_AT_ONCE, samples.t.length);
      let text = "";
      for (let row = first; row < end; row++) text += `${columns.map((values) => values[row]).join()}\n`;
      try {
        writeAt(this.descriptor, Buffer.from(text), this.size);
      } catch (error) {
        this.trim();
        throw error;
      }
      this.size += text.length;
      this.count += end - first;
    }
  }

  /** Drops whatever lies beyond the samples counted. */
  trim(): void {
    ftruncateSync(this.descriptor, this.size);
  }

  flush(): void {
    fsyncSync(this.descriptor);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** The samples in a run folder, finished or not. Undefined if its problem has no observables. */
export function readSamples(folder: string, { problem, status, samples = 0 }: RunRecord): Samples | undefined {
  const names = observableNames(problem);
  if (names.length === 0) return undefined;
  const path = join(folder, OBSERVABLES_FILE);
  const columns = ["t", ...names].map((): number[] => []);
  let line = 0;
  try {
    for (const { text } of linesOf(path)) {
      const cells = text.trim().split(",");
      const isNumber = (cell: string): boolean => cell === "NaN" || (cell !== "" && !Number.isNaN(Number(cell)));
      const fits =
        ++line === 1 ? cells.join() === headerOf(names) : cells.length === columns.length && cells.every(isNumber);
      if (!fits) throw damaged(path, `line ${line} is not as the run wrote it`);
      if (line > 1) for (const [j, cell] of cells.entries()) columns[j].push(Number(cell));
    }
  } catch (error) {
    throw unreadable(error, path);
  }
  if (status === "complete" && columns[0].length < samples) throw damaged(path, `it should hold ${samples} samples`);
  return Object.fromEntries(["t", ...names].map((name, j) => [name, Float64Array.from(columns[j])]));
}
