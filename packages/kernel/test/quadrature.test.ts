import { filonRule, gaussLegendre, gramRule, lagrangeBasis } from "@dispersive/kernel/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const apply = ({ nodes, weights }, q) => nodes.reduce((sum, node, j) => sum + weights[j] * q(node), 0);

describe("Gauss–Legendre", () => {
  test.each([1, 2, 3, 4, 7, 24, 101, 256])("%i nodes integrate every power below twice that", (count) => {
    const rule = gaussLegendre(count);
    expect(rule.nodes).toEqual(rule.nodes.toSorted((a, b) => a - b));
    for (let power = 0; power < 2 * count; power++) {
      expect(Math.abs(apply(rule, (r) => r ** power) - 1 / (power + 1))).toBeLessThan(3e-15);
    }
  });

  test("refuses a count that is not whole", () => {
    expect(() => gaussLegendre(2.5)).toThrow(RangeError);
  });
});

describe("Gram", () => {
  test("sums every power below twice its count of nodes", () => {
    const property = fc.property(fc.integer({ min: 1, max: 6 }), fc.nat(300), (count, extra) => {
      const terms = count + extra;
      const rule = gramRule(count, terms);
      for (let power = 0; power < 2 * count; power++) {
        const q = (j) => ((j + 1) / terms) ** power;
        const sum = Array.from({ length: terms }, (_, j) => q(j)).reduce((a, b) => a + b);
        expect(apply(rule, q) / sum).toBeCloseTo(1, 12);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("takes more terms than 32 bits hold", () => {
    const n = 2 ** 45;
    expect(apply(gramRule(2, n), (j) => j ** 3) / ((n * (n - 1)) / 2) ** 2).toBeCloseTo(1, 14);
  });

  test("gives the empty sum no nodes, and refuses more nodes than terms", () => {
    expect(gramRule(0, 0)).toEqual({ nodes: [], weights: [] });
    expect(() => gramRule(3, 2)).toThrow(RangeError);
  });
});

describe("Filon", () => {
  test.each([0, 1e-9, 0.3, 1.999, 2.001, -7, 150])("is exact for parabolas at the angle %d", (angle) => {
    const { nodes, cosineWeights, sineWeights } = filonRule(angle);
    const q = (r) => 2 - 3 * r + 5 * r * r;
    for (const [weights, wave] of [
      [cosineWeights, Math.cos],
      [sineWeights, Math.sin],
    ]) {
      const integral = apply(gaussLegendre(80), (r) => q(r) * wave(angle * (r - 0.5)));
      expect(Math.abs(apply({ nodes, weights }, q) - integral)).toBeLessThan(1e-14);
    }
  });

  test("tends to the terms at the ends for a large angle", () => {
    const angle = 1e9;
    const { cosineWeights, sineWeights } = filonRule(angle);
    expect(cosineWeights[2] * angle).toBeCloseTo(Math.sin(angle / 2), 7);
    expect(sineWeights[2] * angle).toBeCloseTo(-Math.cos(angle / 2), 7);
  });
});

test("Lagrange polynomials rebuild a polynomial, at the nodes too", () => {
  const nodes = [1, 5, 8, 9.5];
  const q = (x) => x ** 3 - 4 * x;
  for (const at of [0, 5, 7.25, 12]) {
    expect(apply({ nodes, weights: lagrangeBasis(nodes)(at) }, q)).toBeCloseTo(q(at), 10);
  }
});
