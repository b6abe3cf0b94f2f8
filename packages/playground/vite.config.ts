import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { CONTENT_POLICY } from "../shared/src/policy.ts";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Builds the worker together with the page. Built apart, each would carry its own copy of the solvers. */
const workerUrl: Plugin = {
  name: "worker-url",
  resolveId: (id) => (id === "virtual:worker-url" ? `\0${id}` : undefined),
  load(id) {
    if (id !== "\0virtual:worker-url") return undefined;
    const file = this.emitFile({ type: "chunk", id: path("src/worker/main.ts"), name: "worker" });
    return `export default import.meta.ROLLUP_FILE_URL_${file};`;
  },
};

const policy: Plugin = {
  name: "content-policy",
  transformIndexHtml: { order: "pre", handler: (html) => html.replace("%CONTENT_POLICY%", CONTENT_POLICY) },
};

export default defineConfig({
  base: "./",
  plugins: [workerUrl, policy],
  resolve: {
    // A subpath taken from a built package would bring a second copy of the kernel.
    alias: [
      { find: /^@dispersive\/([\w-]+)$/, replacement: path("../$1/src/index.ts") },
      { find: /^@dispersive\/([\w-]+)\/([\w-]+)$/, replacement: path("../$1/src/$2/index.ts") },
    ],
  },
  ssr: { noExternal: true },
  // Preloading needs a document, which a worker lacks.
  build: {
    modulePreload: false,
    assetsInlineLimit: 0,
    license: { fileName: "LICENSES.txt" },
    rollupOptions: {
      // Comments in zod mention an annotation, which Rollup takes for a misplaced one.
      onwarn: (warning, warn) => (warning.code === "INVALID_ANNOTATION" ? undefined : warn(warning)),
    },
  },
});
