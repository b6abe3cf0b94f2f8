import { accessSync, constants, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { GivenProblem } from "@dispersive/shared";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../../cli/src/play/server.ts";
import { readSite } from "../../cli/src/play/site.ts";

const BUILT = fileURLToPath(new URL("../dist", import.meta.url));
const SUB_PATH = "some/where/";
const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

function isProgram(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const { CHROMIUM, PATH = "", DISPERSIVE_REQUIRE_TOOLS } = process.env;
const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
const executablePath = (CHROMIUM ? [CHROMIUM] : onPath).find(isProgram);
let browser: Browser;

/** Tests that need Chromium. Without it they are skipped aloud, or fail if it is required. */
export function describeInBrowser(name: string, tests: () => void) {
  const missing = "no Chromium was found. Put chromium on PATH, or name it in CHROMIUM.";
  if (executablePath) {
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: QUIET });
    });
    afterAll(() => browser?.close());
    describe(name, tests);
  } else if (DISPERSIVE_REQUIRE_TOOLS === "1") {
    test(name, () => expect.fail(`A browser is required here, but ${missing}`));
  } else {
    process.stderr.write(`\nSKIPPED the browser tests of ${name}: ${missing}\n`);
    describe.skip(name, tests);
  }
}

/** Opens the built page under a sub-path, paused. */
export async function open(
  fragment = "",
  { given, ...options }: { given?: GivenProblem } & BrowserContextOptions = {},
) {
  const site = new Map([...readSite(BUILT, given)].map(([path, content]) => [SUB_PATH + path, content]));
  const { server, url } = await serve(site, 0);
  onTestFinished(() => server.close().closeAllConnections());
  return visit(url + SUB_PATH, fragment, options);
}

/** Any error, broken policy or request outside `home` fails the test. */
export async function visit(home: string, path: string, options: BrowserContextOptions) {
  const context = await browser.newContext({
    reducedMotion: "reduce",
    viewport: { width: 1280, height: 720 },
    ...options,
  });
  context.setDefaultTimeout(30_000);
  const page = await context.newPage();
  const troubles: string[] = [];
  context.on("request", (request) => request.url().startsWith(home) || troubles.push(request.url()));
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(home + path);
  return page;
}

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const control = (page: Page, key: string) => page.locator(`[name="${key}"]`);
export const shows = (page: Page, selector: string, hasText: string | RegExp) =>
  page.locator(selector, { hasText }).first().waitFor();

export async function playToEnd(page: Page) {
  await shows(page, ".count", /^step 0/);
  await page.getByLabel("Speed").selectOption("full speed");
  await button(page, "Play").click();
  await page.waitForFunction(() => document.querySelector("progress")?.value === 1);
}

export async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const path = await file.path();
  return { name: file.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** The count of colours on a plot. */
export const coloursOf = (page: Page, area: string) =>
  page.locator(`.${area} canvas`).evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height) ?? new ImageData(1, 1);
    return new Set(new Uint32Array(data.buffer)).size;
  });

export async function go(page: Page, fragment: string) {
  await page.evaluate((hash) => location.assign(hash), fragment);
}
