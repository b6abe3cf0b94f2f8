/** Builds the site into `site/` from the Markdown, the built playground and the built API reference. */
import { cpSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "vitepress";
import type { Settings } from "./config.ts";
import { galleryPages } from "./gallery.ts";
import { keysPage } from "./keys.ts";
import { brokenLinks } from "./links.ts";
import { pathsIn, readManual, sidebarOf } from "./manual.ts";
import { isPage, KEYS, PLAYGROUND, REFERENCE, routeOf } from "./paths.ts";
import { serve } from "./serve.ts";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const staged = join(root, "tooling/site/dist/pages");
const outDir = join(root, "site");

function stage(path: string, text: string): void {
  mkdirSync(dirname(join(staged, path)), { recursive: true });
  writeFileSync(join(staged, path), text);
}

/** What is missing is left for the check of the links to report. */
function copyFiles(paths: readonly string[], folder: string): void {
  for (const path of paths) {
    const isFile = !path.startsWith("../") && statSync(join(root, path), { throwIfNoEntry: false })?.isFile();
    if (isFile && !isPage(path)) cpSync(join(root, path), join(folder, path));
  }
}

const { values: flags } = parseArgs({ options: { base: { type: "string" }, serve: { type: "boolean" } } });
const base = posix.join("/", flags.base ?? "", "/");
const manual = readManual(root);
const schema = JSON.parse(readFileSync(join(root, "packages/cli/problem.schema.json"), "utf8"));
const pages = new Map([...manual, ...galleryPages(root), [KEYS, keysPage(schema)]]);
const settings: Settings = { base, outDir, sidebar: sidebarOf(manual) };

for (const folder of [staged, outDir]) rmSync(folder, { recursive: true, force: true });
for (const [path, text] of pages) {
  stage(routeOf(path), text);
  copyFiles(pathsIn(path, text, "src"), staged);
  copyFiles(pathsIn(path, text, "href"), join(staged, "public"));
}
stage(".vitepress/theme/index.ts", 'export { default } from "../../../../src/theme.ts";');
stage(
  ".vitepress/config.ts",
  `import { configure } from "../../../src/config.ts";\nexport default configure(${JSON.stringify(settings)});`,
);
await build(staged);
cpSync(join(root, "packages/playground/dist"), join(outDir, dirname(PLAYGROUND)), { recursive: true });
cpSync(join(root, "reference"), join(outDir, dirname(REFERENCE)), { recursive: true });

const broken = brokenLinks(outDir, base);
if (broken.length > 0) {
  console.error(broken.join("\n"));
  process.exit(1);
}
console.log(`Built ${outDir}, to be served at ${base}. Its links and anchors hold.`);
if (flags.serve) (await serve(outDir, base)).printUrls();
