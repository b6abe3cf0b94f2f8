/** The keys that an equation and a scheme declare, as their JSON Schema tells them. */
import type { Equation, Scheme } from "@dispersive/kernel";
import { problemJsonSchema } from "@dispersive/kernel/internal";
import { type Schema, tablesOf } from "../problem/reference.ts";

export type Keys = Readonly<Record<string, Schema>>;

export function keysOf(equation: Equation, scheme: Scheme): { parameters: Keys; options: Keys } {
  const schema = problemJsonSchema({ equations: [equation], schemes: [scheme] }) as {
    allOf: { then: Required<Schema> }[];
  };
  const { properties } = schema.allOf[0].then;
  const [parameters, { name: _, ...options }] = [properties.parameters, properties.scheme].map(
    (section) => tablesOf(section)[0]?.properties ?? {},
  );
  return { parameters, options };
}
