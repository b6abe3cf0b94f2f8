import { type PreviewServer, preview } from "vite";

/** Serves a built site to this machine alone, as a static host would. */
export const serve = (folder: string, base: string, port?: number): Promise<PreviewServer> =>
  preview({ configFile: false, appType: "mpa", base, build: { outDir: folder }, preview: { host: "127.0.0.1", port } });
