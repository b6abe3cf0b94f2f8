/** The one place where the command and the playground learn which equations there are. */

import { version as daveyStewartsonVersion } from "@dispersive/davey-stewartson/package.json";
import { version as kdvVersion } from "@dispersive/kdv/package.json";
import { type Library, ProblemError } from "@dispersive/kernel";
import { quote, type Registry, suggest } from "@dispersive/kernel/internal";
import { version as kgdVersion } from "@dispersive/kgd/package.json";
import { version as kleinGordonVersion } from "@dispersive/klein-gordon/package.json";
import { version as nlsVersion } from "@dispersive/nls/package.json";
import type { WaveTasks } from "@dispersive/pde";
import { version as pdeVersion } from "@dispersive/pde/package.json";

export type EquationPackage = Library & Registry;

interface Source {
  readonly name: string;
  readonly version: string;
  readonly equations: readonly string[];
  load(): Promise<unknown>;
}

const SOURCES: readonly Source[] = [
  { name: "nls", version: nlsVersion, equations: ["nls", "quadratic-nls"], load: () => import("@dispersive/nls") },
  {
    name: "klein-gordon",
    version: kleinGordonVersion,
    equations: ["klein-gordon", "linear-klein-gordon"],
    load: () => import("@dispersive/klein-gordon"),
  },
  { name: "kdv", version: kdvVersion, equations: ["kdv"], load: () => import("@dispersive/kdv") },
  {
    name: "davey-stewartson",
    version: daveyStewartsonVersion,
    equations: ["davey-stewartson"],
    load: () => import("@dispersive/davey-stewartson"),
  },
  { name: "kgd", version: kgdVersion, equations: ["kgd"], load: () => import("@dispersive/kgd") },
  { name: "pde", version: pdeVersion, equations: ["pde"], load: () => import("@dispersive/pde") },
];

export const equationNames: readonly string[] = SOURCES.flatMap(({ equations }) => equations);

export function sourceOf(equation: unknown): Source {
  const source = SOURCES.find(({ equations }) => equations.includes(equation as string));
  if (source) return source;
  if (equation === undefined) {
    const remedy = `Add a line such as equation = "nls" above the first [section]. Choose from: ${equationNames.join(", ")}.`;
    throw new ProblemError("equation", `this key is missing. ${remedy}`);
  }
  throw new ProblemError("equation", `got ${quote(equation)}. ${suggest(String(equation), equationNames)}`);
}

/** The package that solves an equation, or a ProblemError. */
export async function packageFor(equation: unknown): Promise<EquationPackage> {
  return (await sourceOf(equation).load()) as EquationPackage;
}

/** The same, made to take `steady`, with the tasks on steady waves. */
export async function wavePackageFor(equation: unknown): Promise<EquationPackage & WaveTasks> {
  return (await import("@dispersive/pde")).withSteadyWaves(await packageFor(equation));
}

/** The package for a problem. That of typed equations is loaded only if it is needed. */
export const packageOf = ({
  equation,
  steady,
}: {
  readonly equation?: unknown;
  readonly steady?: unknown;
}): Promise<EquationPackage> => (steady === undefined ? packageFor(equation) : wavePackageFor(equation));

/** The equations and schemes of all packages. */
export async function fullRegistry(): Promise<Registry> {
  const packages = (await Promise.all(SOURCES.map(({ load }) => load()))) as Registry[];
  return {
    equations: packages.flatMap(({ equations }) => equations),
    schemes: packages.flatMap(({ schemes }) => schemes),
  };
}
