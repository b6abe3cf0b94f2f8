/** Checks the links of a built site. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { Parser } from "htmlparser2";
import { PLAYGROUND } from "./paths.ts";

/** Stands for wherever the site is served. Nothing is fetched. */
const ORIGIN = "https://site.invalid";

interface Document {
  readonly anchors: Set<string>;
  /** Whether the browser loads each address unasked. */
  readonly links: Map<string, boolean>;
}

function parse(html: string): Document {
  const { anchors, links }: Document = { anchors: new Set(), links: new Map() };
  new Parser({
    onopentag(tag, { id, href, src = href }): void {
      if (id) anchors.add(id);
      if (src) links.set(src, tag !== "a" || links.get(src) === true);
    },
  }).end(html);
  return { anchors, links };
}

/** Every link that misses its file or anchor or leaves `base`, and everything that would be loaded from elsewhere. */
export function brokenLinks(folder: string, base: string): string[] {
  const files = new Map<string, Document | undefined>();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    const path = base + relative(folder, file).replaceAll(sep, "/");
    if (entry.isFile()) files.set(path, path.endsWith(".html") ? parse(readFileSync(file, "utf8")) : undefined);
  }

  function faultOf(url: URL, isLoaded: boolean): string | undefined {
    if (url.origin !== ORIGIN) return isLoaded && url.protocol !== "data:" ? "is loaded from elsewhere" : undefined;
    const path = decodeURIComponent(url.pathname).replace(/\/$/, "/index.html");
    if (!files.has(path)) return "leads to no file";
    // The playground's fragment holds a problem.
    const anchors = url.hash && path !== base + PLAYGROUND ? files.get(path)?.anchors : undefined;
    return anchors?.has(decodeURIComponent(url.hash.slice(1))) === false ? "leads to no anchor" : undefined;
  }

  return [...files].flatMap(([path, document]) =>
    [...(document?.links ?? [])].flatMap(([link, isLoaded]) => {
      const fault = faultOf(new URL(link, ORIGIN + path), isLoaded);
      return fault ? [`${path}: ${link} ${fault}`] : [];
    }),
  );
}
