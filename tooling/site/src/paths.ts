import { posix } from "node:path";

/** Markdown by its path in the repository, such as `docs/tutorial.md`. Generated pages have such paths too. */
export type Pages = ReadonlyMap<string, string>;

export const GALLERY = "examples/README.md";
export const KEYS = "keys.md";
export const PLAYGROUND = "playground/index.html";
export const REFERENCE = "reference/index.html";

export const isPage = (path: string): boolean => path.endsWith(".md");

/** A folder's README is its index, as on GitHub. */
export const routeOf = (path: string): string => path.replace(/(^|\/)README\.md$/, "$1index.md");

export interface Target {
  readonly path: string;
  /** Empty, or with its `#`. */
  readonly hash: string;
}

/** Where a link on a page leads in the repository. Nothing if it stays on the page or leaves for another site. */
export function targetOf(page: string, href: string): Target | undefined {
  if (/^([a-z][\w+.-]*:|\/\/|#|$)/i.test(href)) return undefined;
  const [, file, hash] = /^([^#]*)(.*)$/.exec(href) as RegExpExecArray;
  const path = posix.join(file.startsWith("/") ? "." : posix.dirname(page), decodeURI(file)).replace(/\/$/, "");
  return { path: path === posix.dirname(GALLERY) ? GALLERY : path, hash };
}
