import { decode } from "fast-png";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { fromFragment } from "../src/problem/link.ts";
import { button, coloursOf, control, describeInBrowser, download, go, open, playToEnd, shows } from "./browser.ts";
import { example, linkTo, readNpz, soliton } from "./support.ts";

const ready = (page: Page) => page.locator(".plots[data-stale=false]").waitFor();
const boxOf = async (page: Page, selector: string) =>
  (await page.locator(selector).first().boundingBox()) ?? expect.fail(selector);

/** The address follows the problem that the player has been given. */
const hasLoaded = (page: Page, part: string) =>
  expect.poll(() => JSON.stringify(fromFragment(new URL(page.url()).hash))).toContain(part);

/** Moves the mouse to shares of a plot's canvas. */
async function point(page: Page, area: string, across: number, down = 0.5) {
  const { x, y, width, height } = await boxOf(page, `.${area} canvas`);
  await page.mouse.move(x + across * width, y + down * height, { steps: 4 });
}

async function drag(page: Page, area: string, from: number, to: number) {
  await point(page, area, from);
  await page.mouse.down();
  await point(page, area, to);
  await page.mouse.up();
}

/** The texts that the plots draw from now on. */
async function watchLabels(page: Page) {
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    globalThis.labels = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (...all) {
      globalThis.labels.add(all[0]);
      fillText.apply(this, all);
    };
  });
  return () => page.evaluate(() => [...globalThis.labels]);
}

describeInBrowser("playing by hand", () => {
  test("every entry of the gallery has a thumbnail, steps on simd and takes a bump", async () => {
    const page = await open();
    await shows(page, ".gallery h2", "Water waves");
    expect(await page.locator('.gallery img:not([src$=".png"])').count()).toBe(0);
    const names = await page.locator(".gallery button").evaluateAll((all) => all.map(({ name }) => name));
    expect(names).toEqual(expect.arrayContaining(["supercontinuum", "condensate-quench", "vortex-lattice"]));
    // So that "step 0" tells of the entry that is chosen next.
    await button(page, "Step").click();
    await shows(page, ".count", /^step 1/);
    for (const name of names.filter((name) => name !== "vortex-lattice")) {
      await button(page, "Gallery").dispatchEvent("click");
      await control(page, name).dispatchEvent("click");
      await shows(page, ".count", /^step 0/);
      await page.keyboard.press("s");
      await shows(page, ".count", /^step [1-9]/);
      const isPair = (await page.locator(".pair").count()) > 0;
      expect(await page.locator(isPair ? ".error" : ".error, .warning").allTextContents(), name).toEqual([]);
      expect(await page.locator(".engine").textContent()).toContain("simd engine");
      if ((await page.locator(".point").count()) > 0) continue;
      await page.locator(".wave canvas").click();
      await shows(page, ".changed", "Changed by hand");
    }
  }, 240_000);

  test("a typed equation runs, and its errors show at their place", async () => {
    const page = await open();
    await control(page, "own-equation").click();
    await shows(page, ".pde", /^u_t \+ u u_x \+ b u_xxx = 0$/);
    const equations = control(page, "parameters.equations");
    await equations.fill("u_t = v_x\nv_t = u_x + 3*sehc(x");
    await shows(page, ".lines #fault mark", "(");
    const [mark, excerpt] = [await boxOf(page, "#fault mark"), await boxOf(page, "#fault .excerpt")];
    expect((mark.x - excerpt.x) / mark.width).toBeCloseTo("v_t = u_x + 3*sehc".length, 0);
    await equations.fill("u_t = v_x\nv_t = u_x");
    await page.locator('[name="initial.v"][aria-invalid=true]').waitFor();
    await control(page, "initial.v").fill("0");
    await shows(page, ".pde", "v_t = u_x");
    await playToEnd(page);
    expect(await coloursOf(page, "map0")).toBeGreaterThan(100);
  });

  test("a new constant gets a slider, and a link keeps its range, the title and the view", async () => {
    const page = await open("", { permissions: ["clipboard-read", "clipboard-write"] });
    await control(page, "own-equation").click();
    await control(page, "parameters.equations").fill("i*u_t + u_xx + g*abs2(u)*u = 0");
    await shows(page, "#fault", "is not known");
    expect((await page.locator("body").innerText()).match(/is not known/g)).toHaveLength(1);
    await button(page, "Add a slider for g").click();
    await ready(page);
    expect(await page.locator(".slider p").allInnerTexts()).toEqual([expect.stringMatching(/^g = 1/)]);
    await page.getByLabel("Lowest g").fill("-8");
    await page.keyboard.press("Enter");
    await page.getByLabel("Slide g").fill("-500");
    await shows(page, ".slider", "g = −5");
    await ready(page);
    await button(page, "Re u").click();
    await button(page, "Zoom").click();
    await drag(page, "wave", 0.6, 0.7);
    await button(page, "Copy link").click();
    await shows(page, ".toast", "copied");
    const other = await open(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
    await shows(other, "h1", "Type your own equation");
    await shows(other, ".wave figcaption", "Re u");
    expect(await other.getByLabel("Lowest g").inputValue()).toBe("-8");
    expect(await button(other, "Show all").count()).toBe(2);
  });

  test("one button finds the steady wave and its spectrum, which can be saved as a picture", async () => {
    const page = await open(linkTo(example("cavity-soliton")));
    await button(page, "Steady wave").click();
    await shows(page, ".outcome", "Steady wave: unstable.");
    await shows(page, ".eigenvalues .legend", "growing");
    await expect.poll(() => coloursOf(page, "state")).toBeGreaterThan(20);
    const { name, bytes } = await download(page, "PNG");
    const { width, data } = decode(bytes);
    expect([name, width > 800, new Set(data).size > 100]).toEqual(["cavity-soliton.png", true, true]);
  });

  test("the search for a steady wave tells its progress, and stopping it keeps the run", async () => {
    const { steady: _, ...ring } = example("vortex-soliton");
    const page = await open(linkTo(ring));
    await button(page, "Step").click();
    await shows(page, ".count", "step 1 of");
    const started = page.waitForEvent("worker");
    await button(page, "Steady wave").click();
    await shows(page, ".outcome", /iteration \d+|Computing the spectrum/);
    await Promise.all([(await started).waitForEvent("close"), button(page, "Stop").click()]);
    await button(page, "Step").click();
    await shows(page, ".count", "step 2 of");
  });

  test("on a phone the gallery closes, a map fills the width, and nothing is cut off", async () => {
    const page = await open("", { viewport: { width: 360, height: 740 } });
    await button(page, "Gallery").click();
    await control(page, "kp-lump").click();
    await page.locator(".plane[data-stale=false] .map0").waitFor();
    expect(await page.locator(".gallery").count()).toBe(0);
    expect((await boxOf(page, ".map0 canvas")).height).toBeGreaterThan(270);
    for (const across of [0.45, 0.55]) {
      await point(page, "map0", across);
      const { x, width } = await boxOf(page, ".readout");
      expect([x >= 0, x + width <= 360]).toEqual([true, true]);
    }
  });

  test("errors show at their field, and go when it is mended", async () => {
    const page = await open(linkTo(example("oscillating-mass"), { name: "rk4" }));
    for (const [key, bad, message] of [
      ["initial.u", "sehc(x)", "sech"],
      ["grid.x.points", "12.5", "whole number"],
      ["grid.x.points", "1e7", "the playground takes"],
      ["parameters.mass[1].amplitude", "x^", "x^"],
      ["compare.order", "9", "got 9"],
    ]) {
      const good = await control(page, key).inputValue();
      await control(page, key).fill(bad);
      await shows(page, "#fault", message);
      expect(await page.locator("[aria-invalid=true]").getAttribute("name")).toBe(key);
      await control(page, key).fill(good);
      await page.locator("#fault").waitFor({ state: "detached" });
    }
  });

  test("side by side, the classical scheme loses the solitons and the uniform one keeps them", async () => {
    const page = await open();
    await control(page, "large-c").click();
    await shows(page, ".warning", "trigonometric: The step");
    await playToEnd(page);
    await shows(page, ".distance", /difference: 1\.\d/);
    const { u, compare_u } = readNpz((await download(page, ".npz")).bytes);
    const peak = ({ values, shape }: typeof u) => {
      const last = values.slice(-2 * shape[1]);
      return Math.max(...last.map((re, j) => (j % 2 ? 0 : Math.hypot(re, last[j + 1]))));
    };
    expect(peak(u)).toBeCloseTo(1, 1);
    expect(peak(compare_u)).toBeLessThan(0.7);
  });

  test("sliders and bumps change the running wave, and the page and its download say so", async () => {
    const page = await open(linkTo({ ...soliton, constants: { A: 1 }, initial: { u: "A*sech(x)" } }));
    await ready(page);
    await button(page, "Step").click();
    await shows(page, ".count", "step 1 of");
    await page.getByLabel("Slide strength").fill("0");
    await shows(page, ".pde", /^i u_t = −u_xx$/);
    await shows(page, ".changed", "Changed by hand");
    await shows(page, ".count", "step 1 of");
    await drag(page, "wave", 0.15, 0.3);
    await expect
      .poll(async () => readNpz((await download(page, ".npz")).bytes).mass.values.at(-1))
      .toBeGreaterThan(2.4);
    const { name, bytes } = await download(page, ".npz");
    expect([name, readNpz(bytes).changed_by_hand.values[0]]).toEqual(["problem-changed-by-hand.npz", 0.01]);
    await page.getByLabel("Slide A").fill("200");
    await shows(page, ".count", "step 0 of");
    const fresh = await download(page, ".npz");
    expect([fresh.name, readNpz(fresh.bytes).mass.values]).toEqual(["problem.npz", [expect.closeTo(8, 9)]]);
  });

  test("hovering reads values, a drag zooms, and the timeline goes back", async () => {
    const parameters = { equations: "u_t = i*u" };
    const page = await open(linkTo({ ...soliton, equation: "pde", scheme: {}, parameters, initial: { u: 2 } }));
    await playToEnd(page);
    await page.getByLabel("Time", { exact: true }).fill("500");
    await shows(page, ".count", "step 50 of");
    for (const [part, value] of [
      ["|u|²", "4"],
      ["Re u", "1.7552"],
      ["arg u", "0.5"],
      ["|u|", "2"],
    ]) {
      await button(page, part).click();
      await page.locator(`.wave canvas[aria-label="${part}"]`).hover();
      await shows(page, ".readout", `${part}: ${value}`);
    }
    await button(page, "Zoom").click();
    await drag(page, "wave", 0.6, 0.7);
    await point(page, "wave", 0.1);
    await shows(page, ".readout", /^x = \d/);
    await point(page, "map0", 0.1);
    await shows(page, ".readout", /^x = \d/);
    await button(page, "Show all").first().click();
    await point(page, "wave", 0.1);
    await shows(page, ".readout", /^x = −/);
    await button(page, "Play").click();
    await shows(page, ".count", "step 100 of");
    expect(await page.locator(".changed").textContent()).toBe("");
  });

  test("data, observables, stops and allowed warnings can be given in the form", async () => {
    const page = await open(linkTo({ ...soliton, grid: { x: { from: -20, to: 20, points: 32 } } }));
    await ready(page);
    const add = async (table: string, name: string, value: string) => {
      await page.getByLabel(`New name in ${table}`).fill(name);
      await page.keyboard.press("Enter");
      await control(page, `${table}.${name}`).fill(value);
    };
    await add("data", "trap", "x^2/100");
    await add("output.observables", "peak", "maximum(abs(u))");
    await control(page, "parameters.potential").fill("trap");
    await control(page, "parameters.damping").fill("abs(x) > 15");
    await button(page, "More of time").click();
    await control(page, "time.tolerance").fill("1e-3");
    await control(page, "time.maxStep").fill("0.1");
    await button(page, "Add to time.stops").click();
    await control(page, "time.stops[0]").fill("0.5");
    await hasLoaded(page, '"stops":[0.5]');
    await shows(page, ".count", "adaptive");
    await playToEnd(page);
    for (const text of ["V: 0 to 4", "damping: 0 to 1", "edge of the absorbing layer"])
      await shows(page, ".legend", text);
    await shows(page, ".observable", "peak");
    await shows(page, ".warning", "topic: resolution");
    await button(page, "More of output").click();
    await button(page, "Add to output.allow").click();
    await control(page, "output.allow[0]").selectOption("resolution");
    await hasLoaded(page, '"allow":["resolution"]');
    await playToEnd(page);
    expect(await page.locator(".warning", { hasText: "topic: resolution" }).count()).toBe(0);
  });

  test("a long search leaves the page free, and a state without steps is drawn", async () => {
    const axis = { from: -10.5, to: 10.5, points: 384 };
    const page = await open();
    await ready(page);
    await go(page, linkTo({ ...example("vortex-lattice"), grid: { x: axis, y: axis } }));
    await shows(page, ".waiting", /ground state: iteration \d+/);
    expect(await page.locator("figure").count()).toBe(0);
    const initial = { u: { groundState: { guess: "exp(-x^2)" } } };
    await go(page, linkTo({ ...soliton, parameters: { potential: "x^2" }, initial, time: { end: 0 } }));
    await shows(page, ".finding", "μ = 1, energy = 1");
    expect(await page.locator(".still figure").count()).toBe(2);
    expect(await button(page, "Play").isDisabled()).toBe(true);
  });

  test("axes in SI units have a power of ten and an offset", async () => {
    const page = await open();
    const labels = await watchLabels(page);
    const grid = { x: { from: -2e-12, to: 2e-12, points: 64 } };
    const time = { start: 1000, end: 1000.001, step: 1e-4 };
    await go(page, linkTo({ equation: "pde", grid, parameters: { equations: "u_t = -u" }, initial: { u: 3e7 }, time }));
    await expect.poll(labels).toEqual(expect.arrayContaining(["x / 10⁻¹²", "value / 10⁶", "(t − 1000) / 0.001"]));
  });

  test("the dark theme's maps are dark, and a laptop shows grid and step at once", async () => {
    const page = await open(linkTo(example("kp-lump")), { colorScheme: "dark" });
    await ready(page);
    await expect.poll(() => coloursOf(page, "map0")).toBeGreaterThan(200);
    const pale = await page.locator(".map0 canvas").evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((green, j) => j % 4 === 1 && green > 200 && data[j + 2] > 250).length / (data.length / 4);
    });
    expect(pale).toBeLessThan(0.001);
    await button(page, "Problem").click();
    const { y, height } = await boxOf(page, '[name="time.step"]');
    expect(y + height).toBeLessThan(720);
  });

  test("on a phone the wave stays in view beside any field, and a tap adds a bump", async () => {
    const page = await open(linkTo(soliton), { viewport: { width: 360, height: 740 }, hasTouch: true });
    await ready(page);
    await control(page, "compare").scrollIntoViewIfNeeded();
    const [wave, side] = [await boxOf(page, ".wave"), await boxOf(page, "aside")];
    expect(wave.y).toBeGreaterThan(0);
    expect(wave.y + wave.height).toBeLessThan(side.y);
    await page.locator(".wave canvas").tap();
    await shows(page, ".changed", "Changed by hand");
  });
});
