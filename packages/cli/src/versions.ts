import { version as kernelVersion } from "@dispersive/kernel/package.json";
import { sourceOf } from "@dispersive/shared";
import { version as cliVersion } from "../package.json";

/** The versions of all that takes part in solving an equation. */
export function versionsFor(equation: string): Record<string, string> {
  const { name, version } = sourceOf(equation);
  return {
    "@dispersive/cli": cliVersion,
    "@dispersive/kernel": kernelVersion,
    [`@dispersive/${name}`]: version,
    node: process.versions.node,
  };
}
