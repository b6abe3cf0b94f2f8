import { execFileSync, spawnSync } from "node:child_process";
import { dataKey, packageFor } from "@dispersive/shared";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { button, coloursOf, control, describeInBrowser, download, go, open, playToEnd, shows } from "./browser.ts";
import { example, largestGap, linkTo, readNpz, soliton } from "./support.ts";

const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import numpy"]).status === 0);

describeInBrowser("the playground", () => {
  const short = (name: string, changes: object) => ({ ...example(name), output: { snapshots: 4 }, ...changes });
  const axis = (points: number) => ({ from: -9, to: 9, points });
  test.each([
    ["nls", { ...soliton, output: { snapshots: 7 } }],
    ["many steps", { ...soliton, time: { end: 1, step: 1 / 1531 } }],
    ["adaptive steps", short("breather", { time: { end: 0.3, tolerance: 1e-5 } })],
    ["klein-gordon", short("nonrelativistic-solitons", { time: { end: 0.2, step: 0.02 } })],
    ["kdv", short("kdv-rough-data", { time: { end: 0.01, step: 0.001 } })],
    ["davey-stewartson", short("davey-stewartson-lump", { grid: { x: axis(31), y: axis(24) } })],
    ["pde", short("zakharov", { time: { end: 0.2, step: 0.01 } })],
    ["kgd in 3D", short("kgd-3d", { grid: { x: axis(8), y: axis(6), z: axis(5) } })],
  ])("the result equals Node's: %s", async (_, problem: Record<string, unknown>) => {
    const page = await open(linkTo(problem));
    await playToEnd(page);
    const arrays = readNpz((await download(page, ".npz")).bytes);
    const { snapshots, fields, coordinates } = (await packageFor(problem.equation)).solve(problem);
    expect(arrays.x.values).toEqual([...coordinates.x]);
    expect(
      largestGap(
        arrays.t.values,
        snapshots.map(({ time }) => time),
      ),
    ).toBeLessThan(1e-15);
    for (const [name, { shape }] of Object.entries(fields)) {
      expect(arrays[name].shape).toEqual([snapshots.length, ...shape]);
      const expected = snapshots.flatMap((snapshot) => [...snapshot.fields[name].data]);
      // Versions of V8 may differ in the last digit of a sine or a power.
      expect(largestGap(arrays[name].values, expected)).toBeLessThan(1e-12);
    }
    expect(await coloursOf(page, "map0")).toBeGreaterThan(200);
  });

  test("the downloads hold the problem and the run so far", async ({ skip }) => {
    const page = await open(linkTo(soliton));
    await button(page, "Step").click();
    await shows(page, ".count", "step 1 of 100");
    const toml = await download(page, "TOML");
    expect([toml.name, parse(toml.bytes.toString())]).toEqual(["problem.toml", soliton]);
    const { path } = await download(page, ".npz");
    if (!python) return skip("NumPy is not installed");
    const script = `import sys, numpy; r = numpy.load(sys.argv[1]); u = r["u"]
print(u.shape, u.dtype, r["t"].tolist(), r["mass"].round(9).tolist(), abs(abs(u[0]) - 1 / numpy.cosh(r["x"])).max() < 1e-14)`;
    expect(execFileSync(python, ["-c", script, path]).toString().trim()).toBe(
      "(2, 256) complex128 [0.0, 0.01] [2.0, 2.0] True",
    );
  });

  test("a scheme that blows up stops, and the other goes on", async () => {
    const problem = { ...example("oscillating-mass"), time: { end: 60, step: 0.1 }, scheme: { name: "rk4" } };
    const page = await open(linkTo(problem, { name: "magnus-gamma1" }));
    await playToEnd(page);
    await shows(page, ".error", /rk4 has stopped.*not finite/);
    const { t, compare_t } = readNpz((await download(page, ".npz")).bytes);
    expect(t.values.at(-1)).toBeLessThan(60);
    expect(compare_t.values.at(-1)).toBe(60);
  });

  test("edits reach the solver, and the link holds them", async () => {
    const page = await open(linkTo(soliton), { permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByLabel("New name in constants").fill("A");
    await page.keyboard.press("Enter");
    await control(page, "constants.A").fill("");
    await control(page, "constants.A").pressSequentially("1.50");
    await control(page, "initial.u").fill("A * exp(-x^2 - y^2)");
    await button(page, "Add to grid.y").click();
    await control(page, "parameters.nonlinearity").selectOption("saturated");
    await control(page, "scheme").selectOption("etdrk4");
    await control(page, "compare").selectOption("lie");
    await shows(page, ".plane .map1", "|u| by lie");
    await button(page, "Copy link").click();
    await shows(page, ".toast", "copied");
    const other = await open(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
    await shows(other, ".plane .map1", "|u| by lie");
    expect(parse((await download(other, "TOML")).bytes.toString())).toEqual({
      ...soliton,
      grid: { ...soliton.grid, y: { from: -10, to: 10, points: 64 } },
      constants: { A: 1.5 },
      parameters: { nonlinearity: { kind: "saturated", strength: 1, saturation: 1 } },
      initial: { u: "A * exp(-x^2 - y^2)" },
      scheme: { name: "etdrk4" },
    });
  });

  test("a bad link is explained, and its text stays text", async () => {
    const page = await open("#v1=cut");
    await shows(page, "[role=alert]", "damaged");
    await button(page, "Problem").click();
    const markup = '<b id="planted">';
    const large = { x: axis(2 ** 19) };
    for (const [changes, message] of [
      [{ initial: { u: markup } }, "initial.u"],
      [{ constants: { [markup]: 1 } }, "constants:"],
      [{ initial: { u: "globalThis.planted = 1" } }, "initial.u"],
      [{ equation: markup }, "equation"],
      [{ grid: [null], time: "soon", scheme: { name: { toString: 1 } }, parameters: { nonlinearity: null } }, "grid"],
      [{ initial: { u: { file: "u0.npy" } } }, "cannot read files"],
      [{ grid: { x: axis(4096), y: axis(4096) } }, "the playground takes"],
      [
        { ...example("nonrelativistic-solitons"), grid: large, scheme: { name: "uniform-quadrature", nodes: 64 } },
        "512 MiB",
      ],
    ] as const) {
      await go(page, linkTo({ ...soliton, ...changes }));
      await shows(page, "[role=alert]", message);
      expect(await page.evaluate(() => "planted" in globalThis)).toBe(false);
    }
  });

  test("a very slow step holds up neither pause, reset nor edits", async () => {
    const slow = { ...example("nonrelativistic-solitons"), grid: { x: axis(8192) }, time: { end: 1e9, step: 1 } };
    const scheme = { name: "uniform-quadrature", order: 4, nodes: 64 };
    const f = Array.from({ length: 8 }, (_, j) => `sin(u/${j + 2})/1e3`).join("+");
    const page = await open(linkTo({ ...slow, parameters: { c: 1e4, nonlinearity: { kind: "custom", f } }, scheme }));
    await shows(page, ".count", "step 0");
    const ended = page.workers()[0].waitForEvent("close");
    await button(page, "Step").click();
    await button(page, "Play").click();
    await button(page, "Pause").click();
    await button(page, "Reset").click();
    await ended;
    await shows(page, ".count", "step 0");
    await button(page, "Step").click();
    await control(page, "equation").selectOption("kdv");
    await shows(page, ".engine", "etdrk4");
  });

  test("it works from the keyboard", async () => {
    const page = await open(linkTo(soliton));
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (selector: string) => {
      for (let left = 120; !(await page.locator(`${selector}:focus`).count()); left--) {
        expect(left).toBeGreaterThan(0);
        await press("Tab");
      }
    };
    await shows(page, ".count", "step 0");
    await press("s", "s");
    await shows(page, ".count", "step 2 of");
    await press("Space");
    await shows(page, ".count", /step \d\d+ of/);
    await press("r");
    await shows(page, ".count", "step 0");
    await tabTo('[name="time.end"]');
    await press("ControlOrMeta+a");
    await page.keyboard.type("sqrt(4)");
    await shows(page, ".count", "step 0 of 200");
    await tabTo('.tabs [aria-pressed="false"]');
    await press("Enter");
    await tabTo('[name="large-c"]');
    await press("Space");
    await shows(page, "h1", "At large c");
  });

  test("it opens on the command's problem, with the data of its files and a slice in 3D", async () => {
    const source = { file: "u0.npy" };
    const problem = { ...soliton, grid: { x: axis(2), y: axis(2), z: axis(2) }, initial: { u: source } };
    const data = [1, 2, 3, 4, 5, 6, 7, 8];
    const files = {
      [dataKey({ section: "initial", field: "u", key: "initial.u", source })]: {
        shape: [2, 2, 2],
        dtype: "float64" as const,
        data,
      },
    };
    const page = await open("", { given: { name: "mine", problem, files } });
    await shows(page, ".map0", "slice z = 0");
    await page.getByLabel("Slice", { exact: true }).fill("0");
    await shows(page, ".map0", "slice z = −9");
    const { name, bytes } = await download(page, ".npz");
    expect([name, readNpz(bytes).u.values]).toEqual(["mine.npz", data.flatMap((value) => [value, 0])]);
  });

  test("on a phone it plays at once, fits the screen and follows the theme", async () => {
    const viewport = { width: 360, height: 740 };
    const page = await open("", { viewport, colorScheme: "dark", reducedMotion: "no-preference" });
    await shows(page, ".count", /step [1-9]/);
    await button(page, "Problem").click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    const ground = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    const dark = await ground();
    await button(page, "Light or dark").click();
    await expect.poll(ground).not.toBe(dark);
  });
});
