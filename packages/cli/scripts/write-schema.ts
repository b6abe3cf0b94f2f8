/** Prints the JSON Schema of problem files. `pnpm schema` saves it as problem.schema.json. */
import { problemJsonSchema } from "@dispersive/kernel/internal";
import { fullRegistry } from "@dispersive/shared";

console.log(JSON.stringify(problemJsonSchema(await fullRegistry())));
