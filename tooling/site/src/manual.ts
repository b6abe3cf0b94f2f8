/** Finds the manual's pages, and takes their order from the README. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import type { DefaultTheme } from "vitepress";
import { isPage, type Pages, routeOf, targetOf } from "./paths.ts";

type Token = ReturnType<MarkdownIt["parse"]>[number];

const HOME = "README.md";
const md = new MarkdownIt();

const inlineOf = (tokens: readonly Token[]): Token[] => tokens.flatMap(({ children }) => children ?? []);
const textOf = (inline: readonly Token[]): string => inline.map(({ content }) => content).join("");

/** The paths in the repository that a page links to (`href`), or shows as pictures (`src`). */
export const pathsIn = (page: string, text: string, attribute: "href" | "src"): string[] =>
  inlineOf(md.parse(text, {})).flatMap((token) => targetOf(page, token.attrGet(attribute) ?? "")?.path ?? []);

/** The README, `docs`, and all the Markdown that can be reached from these. */
export function readManual(root: string): Pages {
  const pages = new Map<string, string>();
  const paths = new Set([HOME, ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]);
  for (const path of paths) {
    if (!isPage(path) || !existsSync(join(root, path))) continue;
    const text = readFileSync(join(root, path), "utf8");
    pages.set(path, text);
    for (const linked of pathsIn(path, text, "href")) paths.add(linked);
  }
  return pages;
}

interface Group {
  readonly heading: string;
  readonly items: { readonly text: string; readonly path: string }[];
}

const linksIn = (inline: readonly Token[]): Group["items"] =>
  inline.flatMap((token, j) => {
    const path = targetOf(HOME, token.attrGet("href") ?? "")?.path;
    const end = inline.findIndex(({ type }, k) => k > j && type === "link_close");
    return path && isPage(path) ? [{ text: textOf(inline.slice(j, end)), path }] : [];
  });

/** A group for each table under "Manual": its first column's heading, and the pages in that column. */
function tablesOf(readme: string): Group[] {
  const tokens = md.parse(readme, {});
  const groups: Group[] = [];
  let section = "";
  for (const [j, { type, tag }] of tokens.entries()) {
    if (type === "heading_open" && tag === "h2") section = tokens[j + 1].content;
    if (section !== "Manual" || type !== "tr_open") continue;
    const cell = tokens[j + 2].children ?? [];
    if (tokens[j + 1].tag === "th") groups.push({ heading: textOf(cell), items: [] });
    else groups.at(-1)?.items.push(...linksIn(cell));
  }
  if (groups.length === 0 || groups.some(({ items }) => items.length === 0)) {
    throw new Error(`${HOME} needs tables under "## Manual" whose first column links to the pages.`);
  }
  return groups;
}

/** The README's tables, and then the other pages that it links to. */
export function sidebarOf(pages: Pages): DefaultTheme.SidebarItem[] {
  const readme = pages.get(HOME) ?? "";
  const tables = tablesOf(readme);
  const listed = tables.flatMap(({ items }) => items.map(({ path }) => path));
  const others = [...new Set(pathsIn(HOME, readme, "href"))]
    .filter((path) => pages.has(path) && !listed.includes(path))
    .map((path) => ({ path, text: textOf(md.parse(pages.get(path) ?? "", {})[1]?.children ?? []) || path }));
  // The theme takes these texts as HTML.
  return [...tables, ...(others.length > 0 ? [{ heading: "More", items: others }] : [])].map(({ heading, items }) => ({
    text: md.utils.escapeHtml(heading.charAt(0).toUpperCase() + heading.slice(1)),
    items: items.map(({ text, path }) => ({ text: md.utils.escapeHtml(text), link: `/${routeOf(path)}` })),
  }));
}
