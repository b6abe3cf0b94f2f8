import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Grid, ProblemError } from "@dispersive/kernel";
import { headerOfType } from "@dispersive/shared";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { readInitialField } from "../src/input/initial-field.ts";
import { startRun } from "../src/running/start.ts";
import { loaded, scratch, soliton } from "./support.ts";

const line = { x: { from: -1, to: 1, points: 4 } };
const plane = { x: { from: 0, to: 2, points: 2 }, y: { from: 0, to: 3, points: 3 } };

const read = (base: string, source: object, grid: object = line) =>
  readInitialField({ file: "data", ...source }, { field: "u", base, problem: { grid } as never });

function fromText(content: string | Uint8Array, grid: object = line, source = {}, base = scratch()) {
  writeFileSync(join(base, "data"), content);
  return read(base, source, grid);
}

const [x, re, im] = [
  [-1, -0.5, 0, 0.5],
  [1.5, -0.025, 3, 4e-9],
  [2, 0.5, -1.25, 0],
];
const complex = { shape: [4], dtype: "complex128", data: Float64Array.from(re.flatMap((part, j) => [part, im[j]])) };
const real = { shape: [4], dtype: "float64", data: Float64Array.from(re) };
const rows = (row: (x: number, re: number, im: number, j: number) => unknown, end = "\n") =>
  x.map((_, j) => `${row(x[j], re[j], im[j], j)}${end}`).join("");
const signed = (value: number, gap = "") => `${gap}${value < 0 ? "-" : "+"}${gap}${Math.abs(value)}`;
const clean = rows((x, re, im) => [x, re, im]);
const commas = (text: string) => text.replaceAll(".", ",");

describe("text", () => {
  test.each(
    Object.entries({
      clean,
      "a header": `x,re,im\n${clean}`,
      "a header in capitals, with units": `X (m), Re(U), Im(U)\n${clean}`,
      "a header of words": `position,Real part,Imaginary part\n${clean}`,
      "a row of units": `x,re,im\nm,V,V\n${clean}`,
      "columns in another order": `IMAG,x,Real\n${rows((x, re, im) => [im, x, re])}`,
      "a header from savetxt": `# im re x\n${rows((x, re, im) => `${im} ${re} ${x}`)}`,
      "MATLAB's names": `Var1,Var2,Var3\n${clean}`,
      "pandas' index": `,x,re,im\n${rows((x, re, im, j) => [j, x, re, im])}`,
      "R's row names": `"x" "re" "im"\n${rows((x, re, im, j) => `"${j + 1}" ${x} ${re} ${im}`)}`,
      "extra columns": `x,|u|,ReU,ImU\n${rows((x, re, im) => [x, 7, re, im])}`,
      "a column of remarks": `x,re,im,note\n${rows((x, re, im, j) => [x, re, im, j % 2 ? "" : "checked"])}`,
      "parts alone": `re,im\n${rows((_, re, im) => [re, im])}`,
      "titles and comments": `Soliton, run 3\n2024-01-05\n\n% by hand\n# my own data\n${rows((x, re, im) => `${[x, re, im]} # a; b`)}\n# end`,
      "a title of three words": `My initial data\n${clean.replaceAll(",", " ")}`,
      "a margin and empty rows": `,,,,\n,x,re,im,\n${rows((x, re, im) => `,${[x, re, im]},`, "\n,,,,\n")}`,
      tabs: clean.replaceAll(",", "\t"),
      "aligned spaces": rows((x, re, im) => `   ${x}    ${re}  ${im} `),
      "spaces after commas": clean.replaceAll(",", ", "),
      semicolons: `sep=;\n${clean.replaceAll(",", ";")}`,
      "semicolons and decimal commas": commas(clean.replaceAll(",", ";")),
      "tabs and decimal commas": commas(clean.replaceAll(",", "\t")),
      "spaces and decimal commas": commas(clean.replaceAll(",", " ")),
      "quoted decimal commas": commas(rows((x, re, im) => `"${x}";"${re}";"${im}"`)).replaceAll(";", ","),
      CRLF: clean.replaceAll("\n", "\r\n"),
      CR: clean.replaceAll("\n", "\r"),
      "a byte-order mark": `\ufeff${clean}`,
      "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
      "UTF-16 with the big end first and no mark": Buffer.from(clean, "utf16le").swap16(),
      "a legacy code page": Buffer.from(`x [µm],re,im\n${clean}`, "latin1"),
      "true minus signs": clean.replaceAll("-", "−"),
      "Fortran's exponents": rows((...row) => row.slice(0, 3).map((value) => value.toExponential().replace("e", "D"))),
      "MATLAB's complex numbers": rows((_, re, im) => `${re}${signed(im)}i`),
      "MATLAB's display": rows((x, re, im) => `  ${x} + 0.0000i   ${re}${signed(im, " ")}i`),
      "NumPy's complex numbers": rows((x, re, im) => ` (${x}+0j)  (${re}+${im}j)`),
      "Julia's complex numbers": rows((x, re, im) => `${x}\t${re}${signed(im, " ")}im`),
      "pairs in brackets": rows((x, re, im) => `${x} (${re},${im})`),
      "complex numbers with decimal commas": commas(rows((x, re, im) => `${x};${re}${signed(im)}i`)),
      "one row": rows((_, re, im) => `${re}${signed(im)}i`, ","),
      "three rows": [x, re, im].join("\n"),
      "falling x": clean.split("\n").reverse().join("\n"),
      "a repeated end": `${clean}1,1.5,2\n`,
    }),
  )("with %s", async (_, content) => expect(await fromText(content)).toEqual(complex));

  test.each([
    re.join("\n"),
    commas(re.join("\n")),
    `u0\n${re.join("\n")}\n1.5`,
    rows((x, re) => [x, re]),
    `X,Y\n${rows((x, re) => [x, re])}`,
    `x u v\n${clean.replaceAll(",", " ")}`,
    `x,eta\n${rows((x, re) => [x, re])}`,
    `Initial data\n${rows((x, re) => `${x} ${re}`)}`,
  ])("real values in %j", async (content) => expect(await fromText(content)).toEqual(real));

  test("a matrix has a row for each x, and rows with coordinates come in any order", async () => {
    const points = [0, 1, 2].flatMap((y) => [0, 1].map((x) => [x, y, 3 * x + y + 1]));
    const named = `y x u\n${points.map(([x, y, u]) => `${y} ${x} ${u}`).join("\n")}`;
    for (const content of [
      "1,2,3\n4,5,6",
      "a,b,c\n1,2,3\n4,5,6",
      "1 2 3 1\n4 5 6 4\n1 2 3 1",
      points.join("\n"),
      named,
    ]) {
      expect(await fromText(content, plane)).toMatchObject({ shape: [2, 3], data: Float64Array.of(1, 2, 3, 4, 5, 6) });
    }
    await expect(fromText("1,4\n2,5\n3,6", plane)).rejects.toThrow(/transpose/);
    await expect(fromText("1\n2\n3\n4\n5\n6", plane)).rejects.toThrow(/order of its values/);
    await expect(fromText(points.slice(1).join("\n"), plane)).rejects.toThrow(/no row gives x = 0, y = 0/);
    await expect(fromText(",0,1,2\n0,1,2,3\n1,4,5,6", plane)).rejects.toThrow(ProblemError);
  });

  test("coordinates may be rounded, but not shifted", async () => {
    const grid = { x: { from: 0, to: 2 * Math.PI, points: 512 } };
    const file = (print: (x: number) => unknown) =>
      `x,u\n${Array.from(new Grid(grid).coordinates(0), (x) => `${print(x)},1`).join("\n")}`;
    for (const print of [(x: number) => x.toPrecision(5), (x: number) => x.toFixed(3), Math.fround]) {
      expect((await fromText(file(print), grid)).data).toHaveLength(512);
    }
    for (const print of [(x: number) => x + 1e-4, (x: number) => (x * 512) / 511]) {
      await expect(fromText(file(print), grid)).rejects.toThrow(/line \d+: x = .* is not a point of the grid/);
    }
  });

  test.each([
    [rows((_, re, im) => [re, im]), /not the grid's x.*"re,im"/],
    [
      rows((x, re, im) => [2 * x, re, im]),
      /line 1: x = -2 .* 4 points from -2 to 1, and the grid 4 points from -1 to 0.5/,
    ],
    [`pos,u\n${rows((x, re) => [2 * x, re])}`, /coordinates that are not the grid's/],
    [`pos,re,im\n${rows((x, re, im) => [2 * x, re, im])}`, /coordinates that are not the grid's/],
    ["x,u\n-1,1\n0,1", /lacks points of the grid/],
    [`x,y,u\n${clean}`, /no such axis/],
    [`t,re,im\n${clean}`, /name it x/],
    [`x,abs,phase\n${clean}`, /Name them x, re, im/],
    [`x,amplitude,phase\n${clean}`, /a phase is not read/],
    [`x,a,b\n${clean}`, /not clear which/],
    [`${clean}1,7,2`, /last does not repeat the first/],
    [`${clean}0,3,1`, /line 3 and line 5 both give x = 0/],
    [`${clean}total`, /line 5 has 1 value and line 1 has 3/],
    [clean.replace("3", "NaN"), /line 3, column 2: "NaN"/],
    [clean.replace("3", ""), /line 3, column 2: the cell is empty/],
    [clean.replace("3", "(3)"), /line 3, column 2/],
    ["1.O\n2\n3\n4\n1", /line 1/],
    ["1\n#N/A\n3\n4\n1", /line 2/],
    ["1.0e-03 *\n1\n2\n3\n4", /scale factor/],
    ["1,234\n2,345\n3,456\n4,567", /commas mark decimals/],
    ["u\n1,234\n2,345\n3,456\n4,567", /"1,234" in line 2 could mark decimals or thousands/],
    ["-1;1.234,5\n", /one kind of decimal sign/],
    [`x,re,im\n${rows((x, re) => `${x},${re},`)}`, /3 names, but its first row has 2/],
    [rows((x) => `${x},`), /one column holds the grid's x/],
    [`x,u,v\n${clean.replace("1.5", "about")}`, /line 2, column 2: "about"/],
    [clean.replace("-1", "n/a"), /line 1, column 1: "n\/a"/],
    [`# pos amp phase\n${clean}`, /a phase is not read/],
    ["", /no lines of numbers/],
    ["PK\x03\x04", /zip archive/],
  ])("%j is refused with its cause", (content, message) => expect(fromText(content)).rejects.toThrow(message));
});

describe.runIf(outsideTool("NumPy", PYTHON, "-c", "import numpy"))("files from NumPy", () => {
  test("every type, byte order and layout gives the same values", async () => {
    const base = scratch();
    const script = `
import numpy as np
a = np.arange(1, 7).reshape(2, 3)
for code in "bBhHiIqQefdgFDG":
    values = a + (0.25 if code in "efdg" else 0.25 - 2j if code in "FDG" else 0)
    for j, end in enumerate("<>"):
        for order in "CF":
            kind = np.dtype(code).newbyteorder(end)
            np.save(f"{kind.kind}-{ord(code)}-{j}{order}.npy", np.asarray(values, kind, order))
            np.save(f"{kind.kind}-{ord(code)}-{j}{order}-stack.npy", np.asarray([0 * values, values, 2 * values], kind, order))
np.savetxt("c-text.npy.txt", a + 0.25 - 2j)
np.lib.format.write_array(open("i-version3.npy", "wb"), a[:, :, None], (3, 0))`;
    execFileSync(PYTHON, ["-c", script], { cwd: base });
    const files = readdirSync(base).filter((name) => name.includes(".npy"));
    expect(files).toHaveLength(122);
    for (const file of files) {
      const expected = [1, 2, 3, 4, 5, 6].flatMap(
        (value) => ({ c: [value + 0.25, -2], f: value + 0.25 })[file[0]] ?? value,
      );
      const { data } = await read(base, { file, snapshot: file.includes("stack") ? 1 : undefined }, plane);
      expect([...data], file).toEqual(expected);
    }
  });

  test("columns, rows and repeated ends are read, and other arrays refused", async () => {
    const base = scratch();
    const script = `
import numpy as np
x, re, im = np.array(${JSON.stringify([x, re, im])})
u = re + 1j * im
arrays = dict(columns=np.c_[x, re, im], rows=[x, u], ends=np.r_[u, u[0]], column=u[:, None], parts=np.c_[re, im],
              stack=[u] * 7, objects=np.array([None] * 4), words=["a"] * 4, records=np.zeros(4, "f8,f8"), long=np.r_[re, im])
for name, array in arrays.items(): np.save(name, array)`;
    execFileSync(PYTHON, ["-c", script], { cwd: base });
    for (const name of ["columns", "rows", "ends", "column"])
      expect(await read(base, { file: `${name}.npy` })).toEqual(complex);
    const refusals = {
      parts: /complex array/,
      stack: /snapshot = -1/,
      objects: /not a number/,
      words: /not a number/,
      records: /plain array/,
      long: /\(8\)/,
    };
    for (const [name, message] of Object.entries(refusals))
      await expect(read(base, { file: `${name}.npy` })).rejects.toThrow(message);
  });
});

describe("an earlier run", () => {
  const axis = (points: number) => ({ ...soliton.grid.x, points });

  test("gives a snapshot, by its folder or its file, on any count of points", async () => {
    const base = scratch();
    await startRun(loaded(soliton), join(base, "old"), { plots: false });
    const run = new RunFolder(join(base, "old"));
    expect(await read(base, { file: "old" }, soliton.grid)).toEqual(run.field("u", 10));
    expect(await read(base, { file: "old/u.npy", snapshot: -3 }, soliton.grid)).toEqual(run.field("u", 8));
    const { data } = await read(base, { file: "old", snapshot: 0 }, { x: axis(301) });
    const errors = new Grid({ x: axis(301) })
      .coordinates(0)
      .map((x, j) => Math.abs(data[2 * j + 1] - Math.sin(x / 2) / Math.cosh(x)));
    expect(Math.max(...errors)).toBeLessThan(1e-8);

    const refused = (source: object, grid: object = soliton.grid) =>
      expect(read(base, { file: "old", ...source }, grid)).rejects;
    await refused({}, { x: { ...axis(256), to: 21 } }).toThrow(/-20 to 20 in the run and from -20 to 21/);
    await refused({ file: "old/u.npy" }, { x: axis(256), boundary: "dirichlet" }).toThrow(/boundary is periodic/);
    await refused({ snapshot: 11 }).toThrow(/^initial.u.snapshot: got 11.*0 to 10/);
    await refused({ field: "v" }).toThrow(/no field "v"/);
  });

  test("keeps values at the walls that are not zero", async () => {
    const base = scratch();
    const grid = (x: number, y: number) => ({ x: axis(x), y: axis(y), boundary: "dirichlet" as const });
    const u = "2 + tanh(x/2) * tanh(y/2) + x/20";
    const problem = { ...soliton, grid: grid(97, 81), parameters: { boundaryValue: u }, initial: { u }, scheme: {} };
    await startRun(loaded({ ...problem, time: { end: 0.01, step: 0.01 } }), base, { plots: false });
    const { data } = await read(base, { file: ".", snapshot: 0 }, grid(120, 101));
    const [xs, ys] = [0, 1].map((index) => [...new Grid(grid(120, 101)).coordinates(index)]);
    const exact = xs.flatMap((x) => ys.map((y) => 2 + Math.tanh(x / 2) * Math.tanh(y / 2) + x / 20));
    expect(Math.max(...exact.map((value, j) => Math.abs(value - data[2 * j])))).toBeLessThan(1e-7);
  });
});

test("sizes past the limits are refused with the size needed", async () => {
  await expect(fromText(headerOfType("<c16", [2 ** 20, 2 ** 20]))).rejects.toThrow(/needs 16 TiB/);
  const base = scratch();
  for (const [start, mebibytes, message] of [
    [headerOfType("|i1", [2 ** 31]), 2100, /would need 32 GiB.*limit is 1073741824 points/],
    ["1\n", 300, /takes 300 MiB.*limit for a text file is 256 MiB/],
  ] as const) {
    writeFileSync(join(base, "data"), start);
    truncateSync(join(base, "data"), mebibytes * 2 ** 20);
    await expect(read(base, {})).rejects.toThrow(message);
  }
});

describe("damaged files give only fields or ProblemErrors", () => {
  const fuzz = (files: fc.Arbitrary<string | Uint8Array>) => {
    const base = scratch();
    const grids = fc.constantFrom<object>(
      line,
      plane,
      { x: { ...line.x, points: 1 } },
      { ...line, boundary: "dirichlet" },
    );
    const sources = fc.constantFrom({}, {}, {}, { snapshot: 1 }, { field: "v" });
    const isSound = fc.asyncProperty(files, grids, sources, async (content, grid, source) => {
      const result = await fromText(content, grid, source, base).catch((error) => error);
      if (result instanceof ProblemError) return void expect(result.message).not.toMatch(/undefined|\[object/);
      const { shape, size } = new Grid(grid as never);
      expect(result).toMatchObject({ shape, data: { length: size * (result.dtype === "float64" ? 1 : 2) } });
    });
    return fc.assert(isSound, { seed: 7, numRuns: 3000 });
  };
  const edited = (seeds: string[], pieces: fc.Arbitrary<string>) =>
    fc
      .tuple(fc.constantFrom(...seeds), fc.array(fc.tuple(fc.nat(130), fc.nat(3), pieces), { maxLength: 4 }))
      .map(([seed, edits]) =>
        edits.reduce(
          (text, [at, cut, piece]) =>
            text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut),
          seed,
        ),
      );

  test("text", () => {
    const pieces = fc.constantFrom(...',;\t \n\r"#%|()+-.01eij−xyt\ufeff', "", "re", "im", "1e999", "nan", "//");
    const seeds = [
      clean,
      `t,x,u\n${rows((x, re) => [0, x, re])}`,
      `x,re,im\n${clean}`,
      "1,2,3\n4,5,6",
      "1",
      "1+2i\n2\n3\n4",
    ];
    return fuzz(
      fc.oneof(
        edited(seeds, pieces),
        fc.array(pieces, { maxLength: 30 }).map((all) => all.join("")),
        fc.uint8Array(),
      ),
    );
  });

  test(".npy", () => {
    const shapes = [[], [0], [4], [5], [2, 3], [3, 4], [4, 2], [0, 4], [2, 2, 3]];
    const values = readFileSync(new URL(import.meta.url)).subarray(0, 400);
    const seeds = ["<f8", ">c8", "<f16", "|u1"].flatMap((type) =>
      shapes.map((shape) => Buffer.concat([headerOfType(type, shape), values]).toString("latin1")),
    );
    const pieces = fc.constantFrom(..."0129,()' <>cf\x00\x02\xff", "", "99999999999", "True ");
    const orders = seeds.flatMap((seed) => [seed, seed.replace("False", "True ")]);
    return fuzz(
      fc.tuple(edited(orders, pieces), fc.nat(2000)).map(([text, end]) => Buffer.from(text.slice(0, end), "latin1")),
    );
  });
});
