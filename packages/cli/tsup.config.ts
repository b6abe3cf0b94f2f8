import type { Options } from "tsup";
import { collectLicences, copyAssets } from "./scripts/build-steps.ts";

// Our packages and the devDependencies are bundled, in chunks that load when they are needed. Other dependencies,
// such as one with a native addon, stay outside and are installed with the command.
export default {
  entry: {
    main: "src/main.ts",
    "rasterise-process": "src/pictures/rasterise-process.ts",
    "sweep-worker": "src/sweep/worker.ts",
    "python-worker": "src/python/worker.ts",
  },
  format: ["esm"],
  target: "node20",
  splitting: true,
  clean: true,
  removeNodeProtocol: false,
  // resvg's loader looks at these, which starts Node's fetch. That ends the process if `ulimit -v` leaves it no memory.
  define: { Request: "undefined", Response: "undefined" },
  noExternal: [/^@dispersive\//],
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  async onSuccess() {
    copyAssets();
    collectLicences();
  },
} satisfies Options;
