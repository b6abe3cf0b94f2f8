import { ProblemError } from "@dispersive/kernel";
import { isTable, type Table } from "@dispersive/kernel/internal";
import { refuseRepeatedKeys } from "./json-keys.ts";

/** Valid text is never touched. Other text gets a second try with its pasted signs made plain. */
async function parseLeniently<Result>(text: string, place: string, parse: (text: string) => Result): Promise<Result> {
  try {
    return parse(text);
  } catch {
    const { straightened, syntaxError } = await import("./mistakes.ts");
    const plain = straightened(text);
    try {
      return parse(plain);
    } catch (error) {
      throw error instanceof ProblemError ? error : syntaxError(error as Error, plain, place);
    }
  }
}

/** `place` names the text in errors. */
export async function parseToml(text: string, place: string): Promise<Table> {
  return parseLeniently(text, place, (await import("smol-toml")).parse);
}

function parseJson(text: string, place: string): Promise<unknown> {
  return parseLeniently(text, place, (json) => {
    const content: unknown = JSON.parse(json);
    refuseRepeatedKeys(json, place);
    return content;
  });
}

/** The content of a problem file. Where the name does not tell the format, the first character does. */
export async function parseProblem(text: string, path: string): Promise<Table> {
  const isJson = /\.json$/i.test(path) || (!/\.toml$/i.test(path) && text.trimStart().startsWith("{"));
  const content = text.trim() === "" ? undefined : await (isJson ? parseJson : parseToml)(text, path);
  if (isTable(content)) return content;
  throw new ProblemError(path, 'it holds no table of keys. See "dispersive init" for a problem to start from.');
}
