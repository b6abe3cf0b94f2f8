/** Keys whose names the user chooses. */
import * as z from "zod/mini";
import { quote } from "../errors.ts";
import { checkSyntax } from "../formula/parse.ts";
import type { Numeric } from "./keys.ts";
import { converting, isTable, type Key, notes, schemaOf } from "./reader.ts";

/** A table of like values under names that formulas can read. */
export function record<Output, Input>(
  about: string,
  item: Key<Output, Input>,
): Key<Readonly<Record<string, Output>>, Readonly<Record<string, Input>>> {
  const named = z.transform((input: unknown, { issues }) => {
    const odd = isTable(input) && Object.keys(input).find((name) => !/^(?!.*π)\p{L}[\p{L}\d_₀-₉]*$/u.test(name));
    const refuse = (message: string): unknown => issues.push({ code: "custom", input, message });
    if (odd === false) refuse(`got ${quote(input)}. Give a table of names and values.`);
    else if (odd !== undefined)
      refuse(`${quote(odd)} is not a name. Start with a letter; go on with letters, digits or _.`);
    return input;
  });
  const schema = z.pipe(named, z.record(z.string(), schemaOf(item)));
  notes.set(schema, { about });
  return { schema };
}

/** A number, or a formula of which only the syntax is checked here, since other keys decide its names. */
export function expression(about: string): Key<Numeric, Numeric> {
  const error = ({ input }: { input?: unknown }): string =>
    `got ${quote(input)}. Give a finite number or a formula in quotes.`;
  const schema = converting(z.union([z.number(), z.string()], { error }), (input) => {
    if (typeof input === "string") checkSyntax(input);
    return input;
  });
  notes.set(schema, { about });
  return { schema };
}
