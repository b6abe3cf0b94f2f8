/** Makes VitePress read Markdown as GitHub does, and keeps Vue from reading it at all. */
import { tex } from "@mdit/plugin-tex";
import { slug } from "github-slugger";
import katex from "katex";
import type MarkdownIt from "markdown-it";
import type { MarkdownOptions } from "vitepress";
import { isPage, routeOf, targetOf } from "./paths.ts";

/** Raw HTML is off, so that `<u>` is text. Comments must still be hidden. */
function hideComments(md: MarkdownIt): void {
  const rule: Parameters<typeof md.block.ruler.before>[2] = (state, line, _, isProbe) => {
    const start = state.bMarks[line] + state.tShift[line];
    const comment = state.src.startsWith("<!--", start) && /^<!--(?:(?!-->).)*--> *$/ms.exec(state.src.slice(start));
    if (!comment || comment.index > 0) return false;
    if (!isProbe) state.line = line + comment[0].split("\n").length;
    return true;
  };
  md.block.ruler.before("fence", "comment", rule, { alt: ["paragraph"] });
}

/** Each page is compiled as a Vue template, in which `{{ … }}` would run. */
function hideFromVue(md: MarkdownIt): void {
  md.core.ruler.push("v-pre", ({ tokens, inlineMode, Token }) => {
    if (inlineMode) return;
    tokens.unshift(Object.assign(new Token("html_block", "", 0), { content: "<div v-pre>" }));
    tokens.push(Object.assign(new Token("html_block", "", 0), { content: "</div>" }));
  });
}

function followLinks(md: MarkdownIt, base: string): void {
  const usual = md.renderer.rules.link_open;
  md.renderer.rules.link_open = (tokens, index, options, env: { relativePath?: string }, renderer): string => {
    const link = tokens[index];
    const target = targetOf(env.relativePath ?? "", link.attrGet("href") ?? "");
    if (!target) return usual?.(tokens, index, options, env, renderer) ?? renderer.renderToken(tokens, index, options);
    const { path, hash } = target;
    link.attrSet("href", base + encodeURI(routeOf(path).replace(/\.md$/, ".html")) + hash);
    // VitePress's router leaves a link with a target to the browser.
    if (!isPage(path)) link.attrSet("target", "_self");
    return renderer.renderToken(tokens, index, options);
  };
}

/** GitHub also takes $`…`$. */
const typeset = (formula: string, displayMode: boolean): string =>
  katex.renderToString(formula.replace(/^`(.*)`$/s, "$1"), { displayMode, strict: false });

export const markdownOptions = (base: string): MarkdownOptions => ({
  html: false,
  attrs: { disable: true },
  anchor: { slugify: (title) => slug(title) },
  // The docs quote what a command prints in `output` blocks, which have nothing to colour.
  languages: [{ name: "output", scopeName: "text.output", patterns: [], repository: {} }],
  image: { lazyLoading: true },
  config(bundled): void {
    // VitePress declares the same class with an older copy of its types.
    const md = bundled as unknown as MarkdownIt;
    md.disable(["emoji", "snippet"]);
    md.use(tex, { mathFence: true, render: typeset }).use(hideComments).use(hideFromVue).use(followLinks, base);
  },
});
