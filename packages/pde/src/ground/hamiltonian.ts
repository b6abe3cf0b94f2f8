/** The rows as the operations that the kernel's search takes. */
import { type Field, formula, type Hamiltonian, type Operation, ProblemError, sequence } from "@dispersive/kernel";
import { add, Evaluator, numbered, type Sum, subtract, symbolOf } from "@dispersive/kernel/internal";
import { nonlinearPartOf } from "../nonlinear.ts";
import { named, ONCE, type SearchContext } from "./context.ts";
import { isPositive, scalesAsLocal } from "./rows.ts";
import { real } from "./vector-potential.ts";

export interface TypedHamiltonian extends Hamiltonian {
  readonly fields: readonly Field[];
}

/** Sets the targets to these sums, or adds the sums to them, with the products formed as in the run. */
function mapOf(
  context: SearchContext,
  evaluator: Evaluator,
): (sums: readonly Sum[], adds: boolean) => Hamiltonian["linear"] {
  const { space, setting, system, given, rows } = context;
  const isDealiased = setting.problem.parameters.dealias > 1;
  const [spectra, results] = [0, 1].map(() => (isDealiased ? rows.map(() => space.complexField(space.modes)) : []));
  return (sums: readonly Sum[], adds: boolean): Hamiltonian["linear"] =>
    (sources, targets): Operation => {
      const write = (j: number): string =>
        `H${j} = where(interior, ${adds ? `H${j} + ` : ""}${targets[j].isComplex ? "" : "re"}(value${j}), 0)`;
      const statements = rows.map((_, j) => write(j)).join("\n");
      const H = numbered("H", targets);
      if (!isDealiased) return evaluator.loop(statements, numbered("value", sums), named(rows, sources), H);
      const own = rows.map(({ name }) => system.evolutions[system.names.indexOf(name)]);
      const forced = own.map((evolution, j) => ({ ...evolution, remainder: sums[j] }));
      const remainder = nonlinearPartOf({ ...setting, space }, { ...system, forced }, { real: [], given }, evaluator);
      const values = results.map((result) => space.asPoints(result));
      return sequence(
        ...sources.map((source, j) => space.forward(source, spectra[j])),
        remainder(named(rows, spectra), named(rows, results), formula("0")),
        ...results.map((result, j) => space.inverse(result, values[j])),
        space.loop(statements, { ...H, ...numbered("value", values) }),
      );
    };
}

export function hamiltonianOf(context: SearchContext): TypedHamiltonian {
  const { space, system, requests, rows, constraints, given, largest } = context;
  const { algebra } = system;
  const isReal = isPositive(system, rows) && context.setting.problem.parameters.dealias === 1;
  const parts = rows.map(({ dispersion, potential, kineticCoefficient }, j) => {
    const [field, T] = [isReal ? space.realField() : space.complexField(), symbolOf(dispersion)];
    const symbol = isReal ? space.realField(space.halfModes) : space.complexField(space.modes);
    space.assign(symbol, "re(T)", { T }, ONCE)();
    const lowest = -space.max("-re(symbol)", { symbol }, ONCE)();
    if (largest("1 - (abs(V) < huge)", { V: potential }) > 0) {
      const cause = "the potential is not finite at some point of the grid.";
      throw new ProblemError(requests[j].path, `${cause} Look for a division by zero.`);
    }
    // Where the dispersion varies in space, its largest value steers the search.
    const varying = (): string =>
      space.grid.axes
        .map(({ name }, axis) => `${largest("abs(a)", { a: kineticCoefficient[axis] })} * k${name}^2`)
        .join(" + ");
    const kinetic =
      dispersion.length > 0 ? formula("re(T) - lowest", { T: isReal ? T : symbol, lowest }) : formula(varying());
    const [height, bottom] = [space.realField(), -largest("-re(V)", { V: potential })];
    context.evaluator.loop("height = where(interior, re(V) - bottom, 0)", { V: potential }, {}, { height, bottom })();
    return { symbol, floor: lowest + bottom, component: { field, kinetic, potential: height } };
  });
  const fields = parts.map(({ component }) => component.field);
  const masses = constraints.map(({ mass, members }) => {
    return { mass, fields: members.map((j) => fields[j]), floor: Math.min(...members.map((j) => parts[j].floor)) };
  });

  const map = mapOf(context, new Evaluator(space, { given, real: isReal ? rows.map(({ name }) => name) : [] }));
  const rest = rows.map(({ name, potential, coupling }, j) => {
    const { floor } = masses[constraints.findIndex(({ members }) => members.includes(j))];
    return add(algebra.multiply(subtract(potential, real(floor)), algebra.name(name)), coupling);
  });
  const nonlinear = rows.map((row) => row.nonlinear);
  return {
    fields,
    components: parts.map(({ component }) => component),
    masses,
    linear: (sources, targets) =>
      sequence(
        ...parts.map(({ symbol }, j) => space.filter(sources[j], targets[j], "symbol", { symbol })),
        map(rest, true)(sources, targets),
      ),
    nonlinear: nonlinear.some((sum) => sum.length > 0) ? map(nonlinear, false) : undefined,
    scalesOtherwise: !scalesAsLocal(rows),
  };
}
