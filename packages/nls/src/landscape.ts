import type { FeatureSource, LandscapeSetting } from "@dispersive/kernel";
import { formulaFeature } from "@dispersive/kernel/internal";
import type { CheckedNls } from "./problem.ts";

export function nlsLandscape(setting: LandscapeSetting<CheckedNls>): FeatureSource[] {
  const { potential, damping } = setting.problem.parameters;
  return [
    ...formulaFeature(setting, { role: "absorber", label: "damping" }, damping),
    ...formulaFeature(setting, { role: "potential", label: "V" }, potential),
  ];
}
