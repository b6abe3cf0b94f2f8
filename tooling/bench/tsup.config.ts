import type { Options } from "tsup";

export default {
  entry: ["src/main.ts", "src/fresh-process.ts", "src/rank.ts", "src/whole-process.ts"],
  format: "esm",
  target: "node20",
  silent: true,
} satisfies Options;
