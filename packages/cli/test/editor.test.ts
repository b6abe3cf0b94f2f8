import { fullRegistry } from "@dispersive/shared";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startTaplo } from "./taplo.ts";

describe("with problem.schema.json, Taplo", () => {
  const nls = 'equation = "nls"\n';
  let taplo: Awaited<ReturnType<typeof startTaplo>>;
  beforeAll(async () => {
    taplo = await startTaplo();
  });
  afterAll(() => taplo.stop());

  test.each([
    ["[time]\n|", ["start", "end", "step", "tolerance"]],
    ["[grid]\nx = { | }", ["from", "to", "points"]],
    ["[parameters]\n|", ["potential", "nonlinearity.strength"]],
    ['[parameters.nonlinearity]\nkind = "|"', ['"power"', '"saturated"']],
    ["[initial]\nu = { | }", ["file"]],
  ])("completes %j, with each offer once", async (text, expected) => {
    const offers = await taplo.completions(nls + text);
    expect(offers).toEqual(expect.arrayContaining(expected));
    expect(offers).toEqual([...new Set(offers)]);
  });

  test("offers every scheme", async () => {
    const names = new Set((await fullRegistry()).schemes.map(({ name }) => `"${name}"`));
    expect((await taplo.completions(`${nls}[scheme]\nname = "|"`)).sort()).toEqual([...names].sort());
  });

  test.each([
    ["[time]\nst|ep = 1", /^The time step/],
    ["[parameters]\npoten|tial = 1", /^V, /],
    ['[scheme]\nname = "str|ang"', /^strang: \w/m],
  ])("explains %j", async (text, explanation) => expect(await taplo.hover(nls + text)).toMatch(explanation));

  test("blames a misspelt key alone", async () => {
    const text = `${nls}grid.x = { from = 0, to = 1, points = 8 }\ninitial.u = 1\n[time]\nend = 1\nstpe = 1`;
    expect(await taplo.faults(text)).toEqual(["Additional properties are not allowed ('stpe' was unexpected)"]);
  });
});
