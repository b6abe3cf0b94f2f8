import type { FeatureSource, LandscapeSetting } from "@dispersive/kernel";
import { formulaFeature } from "@dispersive/kernel/internal";
import type { CheckedLinear } from "./problem.ts";

/** The mass acts as a potential. Its oscillating terms are left out, since they have no mean. */
export function linearLandscape(setting: LandscapeSetting<CheckedLinear>): FeatureSource[] {
  const { mass } = setting.problem.parameters;
  const slow = mass.filter(({ frequency }) => frequency === 0);
  const sum = slow.map(({ amplitude, phase }) => `(${amplitude}) * cos(${phase})`).join(" + ");
  return formulaFeature(setting, { role: "potential", label: slow.length < mass.length ? "mean m" : "m" }, sum || 0);
}
