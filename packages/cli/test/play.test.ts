import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { dataKey, npyHeader } from "@dispersive/shared";
import { expect, onTestFinished, test } from "vitest";
import { serve, USUAL_PORT } from "../src/play/server.ts";
import { dispersive, launch, scratch, soliton } from "./support.ts";

async function ask(url: string, path: string, options: object = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function served(port?: number) {
  const { server, url } = await serve(new Map([["index.html", Buffer.from("page")]]), port);
  onTestFinished(() => void server.close());
  return { url, ...(server.address() as AddressInfo) };
}

test("the server is on loopback, and serves its own files to its own name alone", async () => {
  const { url, address } = await served(0);
  expect(address).toBe("127.0.0.1");
  const page = await ask(url, "/?a=b", { headers: { host: "localhost:8000" } });
  expect(page).toMatchObject({ status: 200, body: "page" });
  expect(page.headers["content-security-policy"].match(/'[\w-]*unsafe[\w-]*'/g)).toEqual(["'wasm-unsafe-eval'"]);
  for (const path of ["/../package.json", "/%2e%2e/package.json", "/%", "/assets/"]) {
    expect((await ask(url, path)).status).toBe(404);
  }
  for (const host of ["other.example", "localhost.other.example"]) {
    expect((await ask(url, "/", { headers: { host } })).status).toBe(403);
  }
  expect((await ask(url, "/", { method: "POST" })).status).toBe(405);
});

test("the usual port gives way to a free one, and a port that was asked for does not", async () => {
  const first = await served();
  expect([first.port, USUAL_PORT]).not.toContain((await served()).port);
  await expect(served(first.port)).rejects.toThrow(/in use.*--port/);
});

test("play serves the page and the problem, with the values of its files", async () => {
  const source = { file: "u0.npy" };
  const problem = { ...soliton, grid: { x: { from: 0, to: "2*pi", points: 3 } }, initial: { u: source } };
  const folder = scratch(problem);
  const field = { dtype: "float64", shape: [3], data: [1, 0.1, -3] } as const;
  writeFileSync(
    join(folder, "u0.npy"),
    Buffer.concat([npyHeader(field), Buffer.from(Float64Array.from(field.data).buffer)]),
  );
  const { child, ended } = launch(folder, ["play", "problem.json", "--port", "0", "--set", "time.end=2"]);
  const url = String(await Promise.race([once(child.stdout, "data"), ended.then(({ stderr }) => stderr)])).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const script = /src="\.(.*?\.js)"/.exec((await ask(url, "/")).body)?.[1] ?? "";
  expect((await ask(url, script)).headers["content-type"]).toMatch(/^text\/javascript/);
  expect(JSON.parse((await ask(url, "/problem.json")).body)).toEqual({
    name: "problem",
    problem: { ...problem, time: { ...problem.time, end: 2 } },
    files: { [dataKey({ section: "initial", field: "u", key: "initial.u", source })]: field },
  });
  expect((await ask(url, "/u0.npy")).status).toBe(404);
});

test("--out writes the site, and not over other files", async () => {
  const folder = scratch();
  expect((await dispersive(folder, "play", "--out", "site")).code).toBe(0);
  expect(readdirSync(join(folder, "site"))).toEqual(expect.arrayContaining(["index.html", "assets", "LICENSES.txt"]));
  expect(await dispersive(folder, "play", "--out", ".")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(JSON.parse(readFileSync(join(folder, "problem.json"), "utf8"))).toEqual(soliton);
  expect((await dispersive(folder, "play", "breather", "--out", "site", "--force")).code).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, "site/problem.json"), "utf8")).name).toBe("breather");
});

test.each([
  [["--port", "http"], "--port"],
  [["--port", "0", "--out", "site"], "only one"],
  [["--set", "time.end=1"], "no problem"],
  [["problem.json", "--set", "grid.x.points=1e6"], "the playground takes"],
  [["problem.json", "--set", "initial.u=sehc(x)"], "initial.u"],
])("play %j is refused", async (words, message) => {
  const { code, stderr } = await dispersive(scratch(), "play", ...words);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});
