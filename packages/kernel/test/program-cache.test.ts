import { expect, test } from "vitest";
import { parseExpression } from "../src/formula/parse.ts";
import { compileProgram } from "../src/formula/program.ts";
import { createSpace, formula, reflected, Scalar } from "../src/index.ts";

const newSpace = (to = 4) => createSpace({ x: { from: 0, to, points: 4 } }, { engine: "portable" });

test("loops that differ only in their arrays and scalars share a graph, and each acts on its own", () => {
  const runs = [2, 3].map((value) => {
    const space = newSpace();
    const bindings = { u: space.realField(), s: new Scalar(value), total: new Scalar() };
    const text = "u = s * x; total += u";
    space.loop(text, bindings)();
    return { ...bindings, program: compileProgram(text, bindings, space.points) };
  });
  expect(runs[1].program.varying).toBe(runs[0].program.varying);
  expect(runs.map(({ u, total }) => [u.data[1], total.value])).toEqual([
    [2, 12],
    [3, 18],
  ]);
});

test("the same text follows its numbers, however deep they are bound, and its grid", () => {
  const sum = (a, to) => newSpace(to).sum("f(x)", { f: formula("g * y", { g: formula("a", { a }) }, ["y"]) })();
  expect([sum(1, 4), sum(0, 4), sum(2, 4), sum(2, 8)]).toEqual([6, 0, 12, 24]);
});

test("the same text tells real from complex, and shared memory from separate", () => {
  const space = newSpace();
  const sum = (s) => space.sum("abs2(s)", { s })();
  expect([sum(new Scalar(3)), sum(Scalar.complex(3, 4))]).toEqual([36, 100]);

  const [u, v] = [space.complexField(), space.complexField()];
  const after = (b) => space.loop("a = 1; total += re(b)", { a: u, b, total }, { over: space.points })() ?? total.value;
  const total = new Scalar();
  expect([after(v), after(space.asModes(u)), after(u), after(v)]).toEqual([0, 4, 4, 0]);

  space.assign(u, "w", { w: reflected(v) });
  expect(() => space.assign(u, "w", { w: reflected(u) })).toThrow(/through a view/);
});

test("a name that is only looked for counts too", () => {
  const space = newSpace();
  expect(space.sum("im(2j)", {})()).toBe(8);
  expect(() => space.sum("im(2j)", { j: 1 })).toThrow(/imaginary unit/);
});

test("a text is parsed anew where its names mean something else", () => {
  const kindIn = (values) => parseExpression("a(1 - b)", { coordinates: { t: "t" }, values: new Map(values) }).kind;
  expect([kindIn([["a", "constant"]]), kindIn([])]).toEqual(["chain", "call"]);
});
