import { cpSync } from "node:fs";
import { library } from "../../tooling/config/tsup.ts";

const options = library("studies", "internal");

export default {
  ...options,
  entry: { ...options.entry, symbolic: "src/deprecated/symbolic.ts", engine: "src/deprecated/engine.ts" },
  // watr comes only as ESM, which CommonJS cannot load, so the build carries a copy.
  noExternal: [/^watr/],
  onSuccess: async () => cpSync("node_modules/watr/LICENSE", "dist/LICENSE-watr"),
};
