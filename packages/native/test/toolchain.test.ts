import { execFile } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { createSpace } from "@dispersive/kernel";
import { solve } from "@dispersive/nls";
import { afterEach, describe, expect, test, vi } from "vitest";
import { hasCompiler } from "../../../tooling/testing/native.ts";
import { sampleProblem } from "../../../tooling/testing/samples.ts";
import { box } from "../../kernel/test/support.ts";
import { createNative } from "../src/index.ts";
import { Cache } from "../src/toolchain/cache.ts";
import { emptyFolder, program, wrappedCompiler } from "./support.ts";

const problem = sampleProblem("nls", "strang", [8], { end: 0.02, step: 0.01 });
const builds = (folder: string) => readdirSync(folder).filter((name) => name.startsWith("run")).length;
const warnings = () => vi.spyOn(process, "emitWarning").mockImplementation(() => {}).mock.calls;

/** 0 + 1 + … + (points − 1), times a number, by a compiled loop. */
function total(options, points = 5, factor = 3) {
  return createSpace(box([points]), { engine: createNative(options) }).sum("secretName * jx", { secretName: factor })();
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test("without a compiler simd runs, unless the engine is required", () => {
  const compiler = ["no-such-compiler"];
  const engine = createNative({ compiler });
  expect(engine.missing()).toBe('the C compiler "no-such-compiler" was not found');
  expect(solve(problem, { engine })).toMatchObject({
    engine: "simd",
    warnings: [expect.stringContaining("was not found")],
  });
  expect(() => solve(problem, { engine: createNative({ compiler, required: true }) })).toThrow(
    /native cannot run.*not found/,
  );
});

describe.runIf(hasCompiler)("a compiler", () => {
  test.each([
    ["fails at once", "echo 'licence error' >&2; exit 1", /failed \(licence error\)/],
    ["fails on a kernel", '[ "$RUNS" -lt 1 ] || kill -SEGV $$', /failed \(SIGSEGV\)/],
    ["writes nothing", '[ "$RUNS" -lt 0 ] || exit 0', /cannot be loaded/],
    ["is set to fast-math", 'set -- "$@" -ffast-math', /fast-math/],
  ])("that %s means simd and a warning", (_, lines, cause) => {
    const engine = createNative({ compiler: wrappedCompiler(lines).compiler, cache: emptyFolder() });
    const result = solve(problem, { engine });
    expect(result).toMatchObject({ engine: "simd", warnings: [expect.stringMatching(cause)] });
    expect(result.fields).toEqual(solve(problem).fields);
    expect(engine.missing()).toBeUndefined();
  });

  test.each(["-funsafe-math-optimizations", "-freciprocal-math", "-fassociative-math -fno-signed-zeros"])(
    "that gets %s fails a trial of its arithmetic, and leaves that of JavaScript alone",
    (flags) => {
      const options = { compiler: ["cc", ...flags.split(" ")], cache: emptyFolder(), required: true };
      expect(() => solve(problem, { engine: createNative(options) })).toThrow(/fast-math/);
      expect(Float64Array.of(2 ** -1022).map((tiny) => tiny / 4)[0]).toBeGreaterThan(0);
    },
  );

  test("that hangs is ended with its passes, and not waited for again", async () => {
    const { compiler, folder } = wrappedCompiler('sleep 600 & echo $! >> "$0.pids"; wait');
    const engine = createNative({ compiler, cache: emptyFolder(), timeout: 2 });
    for (const _ of [1, 2])
      expect(solve(problem, { engine }).warnings).toEqual([expect.stringContaining("no answer in 2 s")]);
    const pids = readFileSync(join(folder, "cc.pids"), "utf8").trim().split("\n");
    expect(pids).toHaveLength(1);
    const state = () =>
      promisify(execFile)("ps", ["-o", "stat=", "-p", pids[0]]).then(
        ({ stdout }) => stdout[0],
        () => "Z",
      );
    await expect.poll(state).toBe("Z");
  });

  test("that fails after the set-up costs speed, and not the result", () => {
    const warned = warnings();
    const { compiler } = wrappedCompiler('[ "$RUNS" -lt 1 ] || exit 1');
    expect(total({ compiler, cache: emptyFolder() })).toBe(30);
    expect(warned).toEqual([[expect.stringContaining("slow JavaScript")]]);
  });

  test("sees none of the user's names or numbers, and no fast-math", () => {
    const { compiler, folder } = wrappedCompiler('echo "$@" >> "$0.seen"; tee -a "$0.seen" | cc "$@"; exit');
    expect(total({ compiler, cache: emptyFolder() }, 5, 918273)).toBe(9182730);
    const seen = readFileSync(join(folder, "cc.seen"), "utf8");
    expect(seen).toContain("void run(");
    expect(seen).not.toMatch(/secret|18273|fast-math|Ofast/);
  });
});

describe.runIf(hasCompiler)("the cache", () => {
  test("is private, serves other grids and numbers, rebuilds what is damaged, and tells processors apart", () => {
    const { compiler, folder } = wrappedCompiler('set -- "$@" $FEATURES');
    const cache = join(emptyFolder(), "a b", "new");
    const options = { compiler, cache };
    expect([total(options), total(options, 11, 7), builds(folder)]).toEqual([30, 385, 2]);
    const [first, second] = readdirSync(cache).map((name) => join(cache, name));
    expect([cache, first].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);

    const flipped = readFileSync(first).map((byte, j) => (j === 4200 ? byte ^ 1 : byte));
    for (const damage of [
      () => truncateSync(first, 100),
      () => writeFileSync(first, flipped),
      () => writeFileSync(first, readFileSync(second)),
      () => chmodSync(first, 0o666),
    ]) {
      const before = builds(folder);
      damage();
      expect([total(options), total(options), builds(folder) - before]).toEqual([30, 30, 1]);
    }
    vi.stubEnv("FEATURES", "-D__ANOTHER_PROCESSOR__");
    expect([total(options), readdirSync(cache).length]).toEqual([30, 4]);
  });

  test("is not used if others can write to it", () => {
    const warned = warnings();
    const cache = emptyFolder();
    chmodSync(cache, 0o777);
    expect([total({ cache }), readdirSync(cache)]).toEqual([30, []]);
    expect(warned).toEqual([[expect.stringContaining("others can write")]]);
  });

  test("stands in for a folder of temporary files that cannot be used", () => {
    const cache = emptyFolder();
    vi.stubEnv("TMPDIR", join(cache, "absent"));
    expect([total({ cache, required: true }), readdirSync(cache).length]).toEqual([30, 2]);
  });

  test("stands in for one that is full", () => {
    const [cache, full] = [emptyFolder(), emptyFolder()];
    const { compiler } = wrappedCompiler(`case "$TMPDIR" in ${full}/*) echo "ld: write failed" >&2; exit 1;; esac`);
    vi.stubEnv("TMPDIR", full);
    expect([total({ compiler, cache, required: true }), readdirSync(cache).length]).toEqual([30, 2]);
  });

  test("keeps to its size by dropping what was used longest ago, and leaves other files alone", () => {
    const folder = emptyFolder();
    const keys = ["a", "b", "c", "d"].map((letter) => letter.repeat(64));
    writeFileSync(join(folder, "notes.bin"), new Uint8Array(9000));
    keys.slice(0, 3).forEach((key, j) => {
      new Cache(folder).write(key, new Uint8Array(1000));
      utimesSync(join(folder, `${key}.bin`), j, j);
    });
    const cache = new Cache(folder, 2500);
    expect(cache.read(keys[0])).toHaveLength(1000);
    cache.write(keys[3], new Uint8Array(1000));
    expect(readdirSync(folder)).toEqual([`${keys[0]}.bin`, `${keys[3]}.bin`, "notes.bin"]);
  });

  test("may be filled by many processes at once, which end although their threads were not dismissed", async () => {
    const cache = join(emptyFolder(), "shared");
    const path = program(`
      import { createSpace } from "@dispersive/kernel";
      import { box } from "../../kernel/test/support.ts";
      import { createNative } from "../src/index.ts";
      // A look at a pipe, as before any message, once kept Node from following the links to koffi's binary.
      process.getBuiltinModule("node:fs").fstatSync(2);
      const space = createSpace(box([200, 200]), { engine: createNative({ required: true }), threads: 3 });
      console.log(String(space.sum("jx", {})()));`);
    const env = { ...process.env, DISPERSIVE_CACHE: cache, NODE_PATH: "" };
    const runs = await Promise.all([1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, [path], { env })));
    expect(runs).toEqual(runs.map(() => ({ stdout: "3980000\n", stderr: "" })));
    expect(readdirSync(cache)).toHaveLength(2);
  });
});

test.runIf(hasCompiler && process.platform === "linux")("the threads of a terminated worker end with it", async () => {
  const path = program(`
    import { once } from "node:events";
    import { readdirSync } from "node:fs";
    import { isMainThread, parentPort, Worker } from "node:worker_threads";
    import { createSpace } from "@dispersive/kernel";
    import { box } from "../../kernel/test/support.ts";
    import { native } from "../src/index.ts";
    if (isMainThread) {
      const count = () => readdirSync("/proc/self/task").length;
      const [before, worker] = [count(), new Worker(process.argv[1])];
      await once(worker, "message");
      const during = count();
      await worker.terminate();
      // The system takes a moment to strike an ended thread from its list.
      for (let tries = 0; tries < 500 && count() > before; tries++) await new Promise((go) => setTimeout(go, 10));
      console.log(during - before, count() - before);
    } else {
      globalThis.kept = [3, 4].map((threads) => createSpace(box([8]), { engine: native, threads }));
      parentPort.on("message", () => {}).postMessage("started");
    }`);
  const { stdout } = await promisify(execFile)(process.execPath, [path], { env: { ...process.env, NO_COLOR: "1" } });
  expect(stdout).toBe("6 0\n");
});
