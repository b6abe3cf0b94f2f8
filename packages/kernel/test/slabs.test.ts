import fc from "fast-check";
import { expect, test } from "vitest";
import { PortableEngine } from "../src/engine/portable/engine.ts";
import { Normals } from "../src/engine/random/normals.ts";
import { DistributedArray } from "../src/engine/ranks/lazy-array.ts";
import type { Ranks } from "../src/engine/ranks/ranks.ts";
import { Slab } from "../src/engine/ranks/slab.ts";
import { allFinite } from "../src/model/state.ts";
import { pointsDomain } from "../src/space/domain.ts";
import { Field } from "../src/space/field.ts";
import { Grid } from "../src/space/grid.ts";

/** Ranks that take turns in one thread. Their exchanges are noted, and `deliver` carries them out. */
function takingTurns(count: number) {
  const calls = Array.from({ length: count }, (): Parameters<Ranks["exchange"]>[] => []);
  const ranks = calls.map(
    (own, rank): Ranks => ({ rank, count, gather() {}, exchange: (...call) => void own.push(call) }),
  );
  const places = (plan: Float64Array, j: number) => {
    const [start, length, repeats, stride] = plan.subarray(4 * j);
    return Array.from({ length: length * repeats }, (_, n) => start + Math.floor(n / length) * stride + (n % length));
  };
  const deliver = () => {
    for (const [from, own] of calls.entries()) {
      for (const [turn, [source, , plan]] of own.entries()) {
        for (let to = 0; to < count; to++) {
          const [, target, theirs] = calls[to][turn];
          const [sent, received] = [places(plan, to), places(theirs, count + from)];
          expect(received.length).toBe(sent.length);
          for (const [n, place] of received.entries()) target[place] = source[sent[n]];
        }
      }
    }
    for (const own of calls) own.length = 0;
  };
  return { ranks, deliver };
}

const small = (max: number) => fc.integer({ min: 1, max });

test("an array that is handed out in slabs comes back whole, in any stretch", () => {
  const shapes = fc.array(small(7), { minLength: 2, maxLength: 3 });
  const comesBack = fc.property(
    shapes,
    small(9),
    fc.nat(1),
    small(2),
    fc.nat(),
    fc.nat(),
    (shape, count, axis, width, a, b) => {
      const { ranks, deliver } = takingTurns(count);
      const parts = ranks.map((own) => new DistributedArray(new Slab(own, shape, axis), width));
      const whole = new Float64Array(parts[0].length).map((_, j) => j + 1);
      for (const part of parts) part.fill(whole);
      deliver();
      for (const [rank, { slab, own }] of parts.entries()) {
        const indexOf = (j: number) => Math.floor(j / width / slab.inner) % shape[axis];
        expect(own).toEqual(whole.filter((_, j) => slab.ownerOf(indexOf(j)) === rank));
      }
      const [from, to] = [a, b].map((end) => end % (whole.length + 1)).sort((p, q) => p - q);
      const stretches = parts.map(() => new Float64Array(to - from));
      for (const [rank, part] of parts.entries()) part.readOnAll(from, stretches[rank]);
      deliver();
      expect(stretches).toEqual(parts.map(() => whole.slice(from, to)));
    },
  );
  fc.assert(comesBack, { seed: 1, numRuns: 150 });
});

test("a stretch of noise is that of the whole array", () => {
  const normals = new Normals([1, 2, 3, 4]);
  normals.request.set([5, 6, 1]);
  const whole = new Float64Array(5000);
  normals.addTo(whole);
  const agrees = fc.property(fc.nat(2500), fc.nat(2500), (start, length) => {
    const stretch = new Float64Array(length);
    normals.addTo(stretch, start);
    expect(stretch).toEqual(whole.slice(start, start + length));
  });
  fc.assert(agrees, { seed: 2, numRuns: 40 });
});

test.each([0, 1])("a rank whose own values are finite hears from another that has %i faults", (faults) => {
  const ranks: Ranks = { rank: 0, count: 2, gather: ([own], all) => all.set([own, faults]), exchange() {} };
  const axis = { from: 0, to: 1, points: 4 };
  const field = new Field(
    { data: new Float64Array(8) },
    pointsDomain(new Grid({ x: axis, y: axis }), new PortableEngine(), ranks),
    false,
  );
  expect(allFinite([field])).toBe(faults === 0);
});
