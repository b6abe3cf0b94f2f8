import { execFileSync } from "node:child_process";
import { createSpace } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { hasCompiler, requiredNative } from "../../../tooling/testing/native.ts";
import { outsideTool } from "../../../tooling/testing/tools.ts";
import { box, largestGap, valuesOf } from "../../kernel/test/support.ts";
import { createNative } from "../src/index.ts";
import { disagreements, loops, normals, transforms } from "./exercise.ts";
import { program } from "./support.ts";

const hasClang = outsideTool("Clang", "clang", "--version");
const EDGES = [
  0,
  -0,
  1e-310,
  -1e-9,
  0.03,
  0.5,
  -0.5,
  1.5,
  -2.5,
  40,
  709,
  -745,
  1e7,
  2 ** 52 + 1,
  1e300,
  Infinity,
  -Infinity,
  NaN,
];

describe.each([
  ["cc", 2],
  ["cc", 4],
  ["cc", 8],
  ["clang", 2],
  ["clang", 4],
  ["clang", 8],
] as const)("%s on %i lanes", (compiler, lanes) => {
  const engine = createNative({ compiler: [compiler], lanes, required: true });
  const isHere = compiler === "cc" ? hasCompiler : hasClang;

  test.runIf(isHere)("transforms and loops equal those of the portable engine", () => {
    const shape = compiler === "cc" ? [20, 35] : [9, 50];
    expect([transforms, loops].flatMap((work) => disagreements(work, shape, { engine }))).toEqual([]);
  });

  test.runIf(isHere)("normal numbers equal those of the portable engine", () => {
    expect(disagreements(normals, [211, 333], { engine })).toEqual([]);
  });

  test.runIf(isHere)("the primitives equal those of simd at the edges of their ranges", () => {
    const inputs = EDGES.flatMap((a) => EDGES.map((b) => [a, b]));
    const pairs = [
      ["sin(a)", "cos(a)"],
      ["exp(a)", "log(abs(a))"],
      ["min(a, b)", "max(a, b)"],
      ["floor(a)", "sqrt(abs(a))"],
      ["where(a < b, a, 2)", "abs(a)^(b / 64)"],
      ["tanh(a)", "arg(z)"],
    ];
    const run = (on) => {
      const space = createSpace(box([inputs.length]), { engine: on });
      const z = space.complexField();
      z.data.set(inputs.flat());
      const outputs = pairs.flat().map(() => space.realField());
      const statements = pairs.flat().map((text, j) => `out${j} = ${text}`);
      const names = Object.fromEntries(outputs.map((field, j) => [`out${j}`, field]));
      space.loop(`let a = re(z); let b = im(z); ${statements.join("; ")}`, { z, ...names })();
      return outputs.flatMap(({ data }) => [...data]);
    };
    const [found, wanted] = [run(engine), run("simd")];
    const isWrong = (value, j) =>
      !Object.is(value, wanted[j]) && !(value !== wanted[j] && Math.abs(value / wanted[j] - 1) < 1e-15);
    expect(found.flatMap((value, j) => (isWrong(value, j) ? `${j}: ${value} for ${wanted[j]}` : []))).toEqual([]);
  });
});

describe.runIf(hasCompiler)("on the processor's own width", () => {
  const options = { engine: requiredNative, threads: 2 };

  test.each([[[1]], [[2]], [[31]], [[1009]], [[1024]], [[6561]], [[256, 72]], [[37, 3]]])(
    "the transforms of %j",
    (shape) => {
      expect(disagreements(transforms, shape, options)).toEqual([]);
    },
  );

  test("columns that are fetched ahead, in wide groups", () => {
    expect(disagreements(transforms, [1025, 513], options, "simd")).toEqual([]);
  });

  test("a very long formula compiles", () => {
    const text = Array.from({ length: 150 }, (_, j) => `sin(${j + 2}*a) * exp(z/${j + 3})`).join(" + ");
    const inputs = EDGES.slice(0, 9).map((a) => [a, 1 - a]);
    expect(
      largestGap(valuesOf(text, inputs, requiredNative).flat(), valuesOf(text, inputs, "portable").flat()),
    ).toBeLessThan(1e-13);
  });
});

describe.runIf(hasCompiler && process.platform === "linux")("under AddressSanitizer", () => {
  // Blocks have slack around them for their alignment, which is poisoned here so that one byte too far is caught.
  const sanitized = (lanes: number, work: string) => {
    const path = program(`
      import { createSpace } from "@dispersive/kernel";
      import { box } from "../../kernel/test/support.ts";
      import { createNative } from "../src/index.ts";
      import { Memory } from "../src/runtime/memory.ts";
      import { koffi } from "../src/toolchain/koffi.ts";
      import { disagreements, loops, normals, transforms } from "./exercise.ts";
      const poison = koffi().load(null).func("void __asan_poison_memory_region(uintptr_t, size_t)");
      const { allocate } = Memory.prototype;
      Memory.prototype.allocate = function (length) {
        const block = allocate.call(this, length);
        const { byteOffset, byteLength, buffer } = block.data;
        poison(block.address - byteOffset, byteOffset);
        poison(block.address + byteLength, buffer.byteLength - byteOffset - byteLength);
        return block;
      };
      // The sanitizer does not see into masked moves, so the plain form of them is compiled.
      const compiler = ["gcc", "-fsanitize=address", "-O1", "-U__AVX512F__"];
      const engine = createNative({ compiler, lanes: ${lanes}, required: true });
      delete process.env.LD_PRELOAD;
      ${work}`);
    const LD_PRELOAD = execFileSync("gcc", ["-print-file-name=libasan.so"], { encoding: "utf8" }).trim();
    const env = { ...process.env, LD_PRELOAD, ASAN_OPTIONS: "detect_leaks=0" };
    return execFileSync(process.execPath, [path], { env, encoding: "utf8", stdio: "pipe" });
  };

  test.each([
    [2, [3, 5, 37]],
    [4, [37, 18]],
    [8, [21, 45]],
  ])("%i lanes stay within their arrays on %j", (lanes, shape) => {
    const work = `console.log([transforms, loops, normals].flatMap((work) => disagreements(work, [${shape}], { engine })).join());`;
    expect(sanitized(lanes, work)).toBe("\n");
  });

  test("an array that is one value short is caught", () => {
    const work = `
      const space = createSpace(box([13]), { engine });
      const short = { storage: space.engine.allocate(12), shape: [13], isComplex: false };
      space.sum("short", { short })();`;
    expect(() => sanitized(8, work)).toThrow(/AddressSanitizer: use-after-poison/);
  });
});
