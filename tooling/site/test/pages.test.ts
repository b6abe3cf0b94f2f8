import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createMarkdownRenderer } from "vitepress";
import { describe, expect, onTestFinished, test } from "vitest";
import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import { root } from "../../release/packages.mjs";
import { keysPage } from "../src/keys.ts";
import { brokenLinks } from "../src/links.ts";
import { readManual, sidebarOf } from "../src/manual.ts";
import { markdownOptions } from "../src/markdown.ts";
import { fenced, plain } from "../src/text.ts";

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), "dispersive-site-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

describe("Markdown, once Vue has had it", async () => {
  const md = await createMarkdownRenderer(root, markdownOptions("/at/"), "/at/");
  const shown = (text) => renderToString(createSSRApp({ template: md.render(text, { relativePath: "docs/a.md" }) }));

  test.each([
    ["a {{ 6 * 7 }} b", "a {{ 6 * 7 }} b"],
    ["# `{{ 6 * 7 }}`", "<code>{{ 6 * 7 }}</code>"],
    ["| a |\n|---|\n| {{ 6 * 7 |", "{{ 6 * 7"],
    ["<u> and <Field> if a<b", "&lt;u&gt; and &lt;Field&gt; if a&lt;b"],
    ["<script setup>1</script>", "&lt;script setup&gt;1"],
    ["a table { re, im }", "a table { re, im }"],
    ["u[a:b:c]", "u[a:b:c]"],
    ["<<< a", "&lt;&lt;&lt; a"],
    ["from $5 to $6", "from $5 to $6"],
    [plain("u_t*u_x* = |u| $a$ [b](c)"), "u_t*u_x* = |u| $a$ [b](c)"],
    [fenced("text", "```\n{{ 6 * 7 }}"), "<span>{{ 6 * 7 }}</span>"],
    ["## `accuracy`: 2D, or Korteweg–de Vries", 'id="accuracy-2d-or-kortewegde-vries"'],
    ["[a](../packages/nls/README.md#2d)", 'href="/at/packages/nls/index.html#2d"'],
    ["[a](../LICENSE)", 'href="/at/LICENSE" target="_self"'],
  ])("%j holds %j", async (text, expected) => expect(await shown(text)).toContain(expected));

  test.each(["a $x^{{2}}<1$", "a $`x^{{2}}<1`$", "$$\nx^{{2}}<1\n$$", "```math\nx^{{2}}<1\n```"])(
    "%j is typeset",
    async (text) => expect(await shown(text)).toMatch(/<mrow><msup><mi>x<\/mi><mn>2<\/mn><\/msup><mo>&lt;<\/mo>/),
  );

  test("a faulty formula is an error", () => expect(() => shown("$\\nosuch$")).toThrow("\\nosuch"));

  test("a comment is hidden, except in code", async () => {
    const html = await shown("text\n<!-- not run:\nhidden -->\n```text\n<!-- kept -->\n```");
    expect(html).not.toContain("hidden");
    expect(html).toContain("&lt;!-- kept --&gt;");
  });
});

describe("the sidebar", () => {
  const pages = { "docs/a.md": "# A", "docs/b.md": "# B", "more/README.md": "# `<More>`", "unlinked.md": "# No" };

  test("follows the README's tables, and then its other links", () => {
    const readme = `| other |\n|-|\n| [m](more/README.md) |\n\n## Manual\n
| guides | topic |\n|-|-|\n| [Second](docs/b.md), [First](docs/a.md) | see [b](docs/b.md) |`;
    const manual = readManual(folderOf({ ...pages, "README.md": readme }));
    expect(manual.has("unlinked.md")).toBe(false);
    expect(sidebarOf(manual).map(({ text, items }) => [text, ...items.flatMap(Object.values)])).toEqual([
      ["Guides", "Second", "/docs/b.md", "First", "/docs/a.md"],
      ["More", "&lt;More&gt;", "/more/index.md"],
    ]);
  });

  test("asks for the tables if there are none", () => {
    expect(() => sidebarOf(readManual(folderOf({ ...pages, "README.md": "# Home" })))).toThrow("## Manual");
  });
});

test("the table of keys names every key and description of the schema", () => {
  const schema = JSON.parse(readFileSync(join(root, "packages/cli/problem.schema.json"), "utf8"));
  const page = keysPage(schema);
  const names = new Set([...page.matchAll(/^\| `(\S+)` /gm)].map(([, key]) => key.split(".").at(-1)));
  const missing = new Set();
  JSON.stringify(
    schema.allOf.map(({ then }) => then),
    (key, value) => {
      for (const [name, { description = "" }] of key === "properties" ? Object.entries(value) : []) {
        if (!names.has(name) || !page.includes(plain(description))) missing.add(`${name}: ${description}`);
      }
      return value;
    },
  );
  expect([...missing]).toEqual([]);
  expect(page).toMatch(/^\| `parameters.nonlinearity.exponent` \|.* `1` \|.* Only with `"power"`. \| nls \|$/m);
});

test("the check of links finds what is missing, outside the prefix or loaded from elsewhere", () => {
  const good = ["b/", "b/index.html#é", "/at/#top", "playground/index.html#v1=x", "https://example.org/"];
  const bad = ["c.html", "b/#top", "/b/"];
  const links = [...good, ...bad].map((href) => `<a href="${href}"></a>`).join("");
  const folder = folderOf({
    "index.html": `<p id="top">${links}<img src="//example.org/a.png"><link href="https://example.org/a.css">`,
    "b/index.html": '<h1 id="é"></h1>',
    "playground/index.html": "",
  });
  expect(brokenLinks(folder, "/at/")).toEqual([
    "/at/index.html: c.html leads to no file",
    "/at/index.html: b/#top leads to no anchor",
    "/at/index.html: /b/ leads to no file",
    "/at/index.html: //example.org/a.png is loaded from elsewhere",
    "/at/index.html: https://example.org/a.css is loaded from elsewhere",
  ]);
});
