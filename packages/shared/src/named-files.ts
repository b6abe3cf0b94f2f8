/** The places in a problem that name a file. */
import type { FileData } from "@dispersive/kernel";
import { isTable } from "@dispersive/kernel/internal";

export interface NamedFile {
  readonly section: "initial" | "data";
  readonly field: string;
  /** Such as `initial.u`. */
  readonly key: string;
  readonly source: FileData;
}

export const filesIn = (problem: { readonly initial?: unknown; readonly data?: unknown }): NamedFile[] =>
  (["initial", "data"] as const).flatMap((section) => {
    const entries = Object.entries(isTable(problem[section]) ? problem[section] : {});
    return entries
      .filter(([, source]) => isTable(source) && "file" in source)
      .map(([field, source]) => ({ section, field, key: `${section}.${field}`, source: source as FileData }));
  });

export const withValues = <Problem extends object>(
  problem: Problem,
  { section, field }: NamedFile,
  values: unknown,
): Problem => ({
  ...problem,
  [section]: { ...Object(problem)[section], [field]: values },
});
