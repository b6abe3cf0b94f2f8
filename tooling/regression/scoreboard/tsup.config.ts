import type { Options } from "tsup";

const here = (path: string): string => `tooling/regression/scoreboard/${path}`;

// The paths of the tsconfig bundle the packages from source, so the scoreboard needs no build of them.
export default {
  entry: { main: here("src/main.ts") },
  outDir: here("dist"),
  tsconfig: here("tsconfig.json"),
  format: "esm",
  target: "node20",
  silent: true,
} satisfies Options;
