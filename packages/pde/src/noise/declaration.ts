/** The key `parameters.noise`, and what it asks of the rest of a problem. */
import { type CheckedProblem, Grid, key, type OutputOf, ProblemError } from "@dispersive/kernel";
import { limits } from "@dispersive/kernel/internal";

export const noiseKey = key.record(
  "Gaussian noises by name, white in space and time. They enter the equations linearly, in Stratonovich's sense.",
  key.table({
    seed: key.number("The seed of the random numbers.", { whole: true, min: 0, max: 2 ** 40 }),
    complex: key.withDefault(key.flag("Real and imaginary parts are independent, with half the variance each."), false),
    held: key.withDefault(
      key.flag("Hold even additive noise at its mean over a step. That is cheaper, but starves the fast modes."),
      false,
    ),
    off: key.optional(key.flag("Takes this noise as 0.")),
    pathStep: key.optional(
      key.number("Follow the path of a run with this time.step. Halving or doubling a step needs no such key.", {
        above: 0,
      }),
    ),
    pathPoints: key.optional(
      key.list(
        "Follow the path of a run with these counts of points, in the modes that the two grids share.",
        key.number("The points along one axis.", { whole: true, min: 1, max: limits.axisPoints }),
      ),
    ),
  }),
);

export type Noises = OutputOf<typeof noiseKey>;

interface Declaring {
  readonly parameters: { readonly noise?: Noises };
}

/** Those that are not off. */
export const activeNoises = ({ parameters: { noise = {} } }: Declaring): string[] =>
  Object.keys(noise).filter((name) => !noise[name].off);

export function withEachNoise<Parameters extends Declaring["parameters"]>(
  parameters: Parameters,
  change: (noise: Noises[string]) => Noises[string],
): Parameters {
  const entries = Object.entries(parameters.noise ?? {}).map(([name, noise]) => [name, change(noise)]);
  return { ...parameters, noise: Object.fromEntries(entries) };
}

export const silenced = <Parameters extends Declaring["parameters"]>(parameters: Parameters): Parameters =>
  withEachNoise(parameters, (noise) => ({ ...noise, off: true }));

/** A stored problem has all its defaults, so a noise without `held` is from a release that held every noise. */
export function restoredNoises(stored: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>> {
  return stored.noise ? withEachNoise(stored, (noise) => ({ ...noise, held: noise?.held ?? true })) : stored;
}

export function checkNoise(problem: Declaring & Pick<CheckedProblem, "time" | "grid">): void {
  const [first] = Object.keys(problem.parameters.noise ?? {});
  if (first && problem.grid.r)
    throw new ProblemError(`parameters.noise.${first}`, "noise has no radial symmetry. Use the axes x and y.");
  const { shape, axes } = new Grid(problem.grid);
  const isEnough = (points: number, axis: number): boolean => axes[axis].isPeriodic || points >= 3;
  for (const [name, { pathPoints = shape }] of Object.entries(problem.parameters.noise ?? {})) {
    if (pathPoints.length === shape.length && pathPoints.every(isEnough)) continue;
    const remedy = `Give the points along each axis of a grid for this box, such as [${shape.join(", ")}].`;
    throw new ProblemError(`parameters.noise.${name}.pathPoints`, `got [${pathPoints.join(", ")}]. ${remedy}`);
  }
  if (problem.time.tolerance === undefined || activeNoises(problem).length === 0) return;
  const cause = "steps cannot adapt to noise, which is rough at every scale.";
  throw new ProblemError("time.tolerance", `${cause} Give time.step in its place; --check then measures the error.`);
}

/** The `check` of each scheme that cannot take noise. */
export function refuseNoise(problem: { readonly parameters: unknown; readonly scheme: { name: string } }): void {
  if (activeNoises(problem as Declaring).length === 0) return;
  const cause = `${problem.scheme.name} cannot take noise: its order rests on terms that are smooth in time.`;
  throw new ProblemError("scheme.name", `${cause} Use "strang", which is the default with noise.`);
}
