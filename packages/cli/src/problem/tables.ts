import { isTable, readFunctionFile, type Table } from "@dispersive/kernel/internal";

/** The names of the functions whose rows are in files. */
export const functionsInFiles = ({ functions }: Table): string[] =>
  Object.entries(isTable(functions) ? functions : {}).flatMap(([name, entry]) =>
    isTable(entry) && "file" in entry ? name : [],
  );

/** The problem with its functions' rows in place of their files. That comes before any check, since constants may call them. */
export async function withTables<Loaded extends { readonly input: Table; readonly base: string }>(
  loaded: Loaded,
): Promise<Loaded> {
  let { input } = loaded;
  for (const name of functionsInFiles(input)) {
    const { readFunctionRows } = await import("../input/function-table.ts");
    const functions = input.functions as Record<string, Table>;
    const { file, field, column, coordinates, ...kept } = functions[name];
    const rows = await readFunctionRows(readFunctionFile(functions[name], `functions.${name}`), name, loaded.base);
    input = { ...input, functions: { ...functions, [name]: { ...rows, ...kept } } };
  }
  return { ...loaded, input };
}
