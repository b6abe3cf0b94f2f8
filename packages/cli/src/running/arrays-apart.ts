import { resolve } from "node:path";
import type { CheckedProblem, FieldData } from "@dispersive/kernel";
import { isTable } from "@dispersive/kernel/internal";

/** The problem with files of the folder in place of its arrays, which as text would take seconds to write and to read. */
export function withArraysApart(problem: CheckedProblem, folder: string): [CheckedProblem, Map<string, FieldData>] {
  const files = new Map<string, FieldData>();
  let named = problem;
  for (const section of ["initial", "data"] as const) {
    for (const [name, source] of Object.entries(problem[section] ?? {})) {
      if (!isTable(source) || !(source.data instanceof Float64Array)) continue;
      const file = `${section}_${name}.npy`;
      files.set(file, source as unknown as FieldData);
      named = { ...named, [section]: { ...named[section], [name]: { file: resolve(folder, file) } } };
    }
  }
  return [named, files];
}
