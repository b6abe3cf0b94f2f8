import {
  type CheckedProblem,
  Grid,
  type InputOf,
  key,
  type Numeric,
  type OutputOf,
  ProblemError,
} from "@dispersive/kernel";
import { axesOf, namesRead } from "@dispersive/kernel/internal";

export const parametersKey = key.table({
  dispersion: key.withDefault(key.number("a in −a Δu, of either sign."), 1),
  potential: key.withDefault(key.formula("V, a real formula in the coordinates and t.", ["x", "t"]), 0),
  damping: key.withDefault(
    key.formula("ν: a number, or a formula in the coordinates for an absorbing layer.", ["x"]),
    0,
  ),
  nonlinearity: key.optional(
    key.kinds("γ(ρ), where ρ = |u|². Without it the equation is linear.", {
      power: {
        strength: key.number("μ in γ = μ ρ^p; negative is focusing."),
        exponent: key.withDefault(key.number("p in γ = μ ρ^p; 1 is the cubic equation.", { above: 0 }), 1),
      },
      saturated: {
        strength: key.number("κ in γ = κρ / (1 + αρ)."),
        saturation: key.number("α in γ = κρ / (1 + αρ): γ levels off where |u|² passes 1/α.", { min: 0 }),
      },
      custom: {
        gamma: key.formula("γ as a real formula in rho.", ["rho"]),
        primitive: key.optional(key.formula("Γ with Γ' = γ, for the energy and the schemes that keep it.", ["rho"])),
      },
    }),
  ),
  boundaryValue: key.optional(
    key.formula("The end values of a Dirichlet grid, a formula in the coordinates and t.", ["x", "t"]),
  ),
});

const groundStateKey = key.table(
  {
    potential: key.optional(key.formula("The trap; by default the problem's potential at the start.", ["x"])),
    mass: key.withDefault(key.number("The state's ∫|u|², such as its count of atoms.", { above: 0 }), 1),
    guess: key.optional(key.formula("Where the search begins; only its modulus and shape count.", ["x"])),
  },
  "The state of least energy, with the problem's dispersion and nonlinearity and the scheme's discretisation.",
);

export const ownForms = { groundState: key.table({ groundState: groundStateKey }) };
export const initialKey = key.table({ u: key.initialField("The wave at the start.", ownForms) });

export type NlsParameters = InputOf<typeof parametersKey>;
export type NlsInitial = InputOf<typeof initialKey>;
export type CheckedNls = CheckedProblem<OutputOf<typeof parametersKey>, OutputOf<typeof initialKey>>;
export type Nonlinearity = CheckedNls["parameters"]["nonlinearity"];

export const potentialVaries = (problem: CheckedNls): boolean =>
  namesRead(problem, problem.parameters.potential).includes("t");
export const dependsOnPlace = (problem: CheckedNls, source: Numeric): boolean => axesOf(problem, source).length > 0;

export const hasBoundaryValue = ({ parameters }: CheckedNls): boolean => Number(parameters.boundaryValue ?? 0) !== 0;
export const hasAbsorbingLayer = (problem: CheckedNls): boolean => dependsOnPlace(problem, problem.parameters.damping);

export type NlsData = InputOf<typeof ownForms.groundState>;
export type WantedState = OutputOf<typeof groundStateKey>;

/** What an initial field or an entry of `data` asks for, if that is a ground state. */
export const groundStateIn = (source: unknown): WantedState | undefined =>
  (source as { groundState?: WantedState } | undefined)?.groundState;

/** μ if γ = μρ, the linear equation included. */
export function cubicStrength(nonlinearity: Nonlinearity): number | undefined {
  if (!nonlinearity) return 0;
  if (nonlinearity.kind === "custom") return undefined;
  const isCubic = nonlinearity.kind === "power" ? nonlinearity.exponent === 1 : nonlinearity.saturation === 0;
  return isCubic ? nonlinearity.strength : undefined;
}

export function refuseBoundaryValue(problem: CheckedNls): void {
  if (!hasBoundaryValue(problem)) return;
  const remedy = "Remove this key, or use a finite-difference scheme such as crank-nicolson.";
  throw new ProblemError("parameters.boundaryValue", `${problem.scheme.name} needs zero end values. ${remedy}`);
}

export function refuseAbsorbingLayer(problem: CheckedNls): void {
  if (!hasAbsorbingLayer(problem)) return;
  const remedy = "Give a number, or use lie, strang or etdrk4.";
  throw new ProblemError(
    "parameters.damping",
    `${problem.scheme.name} takes no damping that varies in space. ${remedy}`,
  );
}

/** The stencils of finite differences and finite elements do not reflect at a wall, and are the same along every axis. */
export function requirePeriodicOrDirichlet({ grid: spec, scheme }: CheckedNls): void {
  const grid = new Grid(spec);
  const remedy = "Use a spectral scheme, such as splitting4 or crank-nicolson-fourier.";
  const even = grid.axes.find(({ parity }) => parity > 0);
  if (even) throw new ProblemError(grid.boundaryKey(even.name), `${scheme.name} takes no Neumann walls. ${remedy}`);
  if (grid.isMixed) throw new ProblemError("grid", `${scheme.name} needs the same boundary on every axis. ${remedy}`);
}

export function refuseWalls(problem: CheckedNls): void {
  const grid = new Grid(problem.grid);
  const walled = grid.axes.find(({ isPeriodic }) => !isPeriodic);
  if (!walled) return;
  throw new ProblemError(
    grid.boundaryKey(walled.name),
    `${problem.scheme.name} needs a periodic grid. Use "periodic", or the scheme strang.`,
  );
}
