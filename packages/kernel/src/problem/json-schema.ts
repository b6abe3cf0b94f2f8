import * as z from "zod/mini";
import { rowsKey } from "../keys/functions.ts";
import { choice, either, optional, table, text, withDefault } from "../keys/keys.ts";
import { record } from "../keys/named.ts";
import { type Key, notes, schemaOf } from "../keys/reader.ts";
import type { Registry } from "./check.ts";
import { entryKey } from "./data.ts";
import { functionFileKey } from "./file-source.ts";
import { outputKey } from "./output.ts";
import { type JsonSchema, outline } from "./schema-outline.ts";
import { accuracyKey, gridKey, timeKey } from "./sections.ts";
import { steadyKey } from "./steady.ts";

function describe(key: Key): JsonSchema {
  const { $schema: _, ...schema } = z.toJSONSchema(schemaOf(key), {
    io: "input",
    target: "draft-7",
    override({ zodSchema, jsonSchema }): void {
      const { about, alternatives } = notes.get(zodSchema) ?? {};
      if (about) jsonSchema.description = about;
      if (alternatives) Object.assign(jsonSchema, { anyOf: alternatives.map(describe) });
    },
  });
  return schema;
}

/** A JSON Schema of problem files, for editors. It knows keys and types; only `checkProblem` knows every rule. */
export function problemJsonSchema({ equations, schemes }: Registry): JsonSchema {
  const constants: Key = { schema: z.record(z.string(), z.union([z.number(), z.string()])) };
  const tabulated = either("A cubic spline through these rows.", [rowsKey, functionFileKey], () => rowsKey);
  const describeEquation = (equation: Registry["equations"][number]): JsonSchema => {
    const { name, summary, parameters, initial } = equation;
    const choices = schemes
      .filter((scheme) => scheme.equation === name)
      .map((scheme) => table({ name: optional(choice(scheme.summary, [scheme.name])), ...scheme.options }));
    return describe(
      table({
        $schema: optional(text("Where editors find this schema.")),
        equation: choice(summary, [name]),
        accuracy: accuracyKey,
        grid: gridKey,
        constants: optional(constants),
        functions: optional(record("Tables of one argument, which formulas call by name.", tabulated)),
        data: optional(record("Arrays on the grid, which formulas read by name.", entryKey(equation))),
        parameters: withDefault(parameters, {}),
        initial,
        steady: steadyKey,
        time: optional(timeKey),
        scheme: optional({ schema: z.union(choices.map(schemaOf)) }),
        output: outputKey,
      }),
    );
  };
  const described = equations.map(describeEquation);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Dispersive problem",
    type: "object",
    required: ["equation"],
    properties: { equation: { enum: equations.map(({ name }) => name) } },
    allOf: equations.map(({ name }, j) => ({
      // The command writes `initial.file` out as fields, which only the run that it names can tell.
      if: { properties: { equation: { const: name }, initial: { not: { type: "object", required: ["file"] } } } },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: described[j],
    })),
    // Taplo checks by `if` and `then`, but completes and explains only through `anyOf`. The empty alternative keeps
    // that from checking too, since a failed `anyOf` blames the whole file.
    anyOf: [outline(described), {}],
  };
}
