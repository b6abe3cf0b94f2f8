import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { PreviewServer } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { describeInBrowser, shows, visit } from "../../../packages/playground/test/browser.ts";
import { root } from "../../release/packages.mjs";
import { serve } from "../src/serve.ts";

// As `npm run site:check` builds it.
const BASE = "/some/where/";
const SIZES = [
  ["desktop", { viewport: { width: 1280, height: 720 } }],
  ["phone", { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true }],
];

let server: PreviewServer;
beforeAll(async () => {
  server = await serve(join(root, "site"), BASE, 0);
});
afterAll(() => server.close());

describeInBrowser("the site", () => {
  describe.each(SIZES)("on a %s", (size, options) => {
    const open = async (path) => {
      const page = await visit(server.resolvedUrls.local[0], path, options);
      await page.waitForFunction(() => document.querySelector("#app").__vue_app__);
      return page;
    };
    const expectToFit = async (page) =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(options.viewport.width);

    test("the sidebar and the search lead to pages", async () => {
      const page = await open("");
      await expectToFit(page);
      if (size === "phone") await page.getByRole("button", { name: "Menu" }).click();
      const first = page.locator(".VPSidebar .VPSidebarItem a").first();
      const address = await first.evaluate((link) => link.href);
      await first.click();
      await page.waitForURL(address);
      await page.locator(".VPSidebarItem.is-active").waitFor({ state: "attached" });

      await page.getByRole("button", { name: "Search" }).click();
      await page.locator("#localsearch-input").fill("Zabusky");
      await page.locator('.VPLocalSearchBox a.result[href*="examples/zabusky-kruskal"]').click();
      await shows(page, ".vp-doc", "dispersive run zabusky-kruskal");
      await expectToFit(page);
    });

    test("the gallery has every example, and opens one in the playground", async () => {
      const page = await open("examples/");
      const cards = page.locator(".vp-doc li");
      expect(await cards.count()).toBe(readdirSync(join(root, "examples")).filter((n) => n.endsWith(".toml")).length);
      await expectToFit(page);
      // Not the example that the playground opens unasked.
      const card = cards.filter({ has: page.locator('a[href$="/kdv-overtaking.html"]') });
      await card.scrollIntoViewIfNeeded();
      await expect.poll(() => card.locator("img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
      await card.getByRole("link", { name: "Playground" }).click();
      const [, title] = /^# (.*)/.exec(readFileSync(join(root, "examples/kdv-overtaking.toml"), "utf8"));
      await shows(page, "h1", title);
      await page.locator(".count", { hasText: /^step 0/ }).waitFor({ state: "attached" });
    });

    test("mathematics, the keys and the API reference show", async () => {
      const page = await open("CONTRIBUTING.html");
      await page.locator(".katex-html").first().scrollIntoViewIfNeeded();
      const fonts = () => [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family);
      await expect.poll(() => page.evaluate(fonts)).toContain("KaTeX_Math");
      const follow = async (name) => {
        if (size === "phone") await page.getByRole("button", { name: "mobile navigation" }).click();
        await page
          .locator(size === "phone" ? ".VPNavScreen" : ".VPNavBar")
          .getByRole("link", { name })
          .click();
      };
      await follow("All keys");
      await shows(page, "td", "time.end");
      await expectToFit(page);
      await follow("API");
      await shows(page, ".col-content a", "nls");
    });
  });
});
