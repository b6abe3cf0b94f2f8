import fc from "fast-check";
import { deflateSync, strToU8 } from "fflate";
import { expect, test } from "vitest";
import { fromFragment, toFragment } from "../src/problem/link.ts";
import { edited } from "../src/problem/setup.ts";
import { soliton } from "./support.ts";

const packed = (text: string) => `#v1=${Buffer.from(deflateSync(strToU8(text))).toString("base64url")}`;

test("a link gives back what was put in", () => {
  const table = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2, stringUnit: "grapheme" }), { maxKeys: 5 });
  const roundTrip = fc.property(table, table, (problem, compare) => {
    const fragment = toFragment({ problem, compare }) as string;
    expect(fragment).toMatch(/^#v1=[\w-]+$/);
    expect(JSON.stringify(fromFragment(fragment))).toBe(JSON.stringify({ problem, compare }));
  });
  fc.assert(roundTrip, { seed: 1 });
});

test("the format of a link stays as it is", () => {
  expect(fromFragment(packed(JSON.stringify({ problem: soliton })))).toEqual({ problem: soliton });
});

test("a link holds the title and the view, less what is amiss in them", () => {
  const view = { quantity: 2, slice: -1, zoom: { x: [0, 1], t: [1, 1], k: "all" }, ranges: 3 };
  expect(fromFragment(packed(JSON.stringify({ problem: soliton, title: "Mine", view })))).toEqual({
    problem: soliton,
    title: "Mine",
    view: { quantity: 2, zoom: { x: [0, 1] }, ranges: {} },
  });
});

test("a damaged link is refused", () => {
  const whole = toFragment({ problem: soliton }) as string;
  for (const fragment of [whole.slice(0, -9), "#v1=", "#v1=%", "#other", packed("[]"), packed('{"problem":1}')]) {
    expect(fromFragment(fragment)).toMatch(/damaged/);
  }
  const anyBytes = fc.property(fc.uint8Array({ maxLength: 300 }), (bytes) => {
    expect(fromFragment(`#v1=${Buffer.from(bytes).toString("base64url")}`)).toBeTypeOf("string");
  });
  fc.assert(anyBytes, { seed: 1 });
});

test("a link that is long, swells, nests deeply or has many keys is refused, and never made", () => {
  const constants = Object.fromEntries(Array.from({ length: 1000 }, (_, j) => [`a${j}`, j]));
  const nested = JSON.parse(`${"[".repeat(50)}${"]".repeat(50)}`);
  for (const problem of [{ text: "x".repeat(5e6) }, { constants }, { nested }]) {
    expect(toFragment({ problem })).toBeUndefined();
    expect(fromFragment(packed(JSON.stringify({ problem })))).toMatch(/more than a link may/);
  }
  expect(fromFragment(`#v1=${"A".repeat(20_000)}`)).toMatch(/more than a link may/);
});

test("a key named __proto__ is only a key", () => {
  const { problem } = edited({ problem: soliton }, ["constants", "__proto__", "planted"], 1);
  expect(JSON.stringify(problem.constants)).toBe('{"__proto__":{"planted":1}}');
  expect("planted" in {}).toBe(false);
});
