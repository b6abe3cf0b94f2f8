/** Puts initial fields and named data on the grid, from any of their forms. */

import { DistributedArray, type Doubles, inMemory } from "../engine/ranks/lazy-array.ts";
import { holdsOnAll } from "../engine/ranks/ranks.ts";
import { figure, ProblemError, quote } from "../errors.ts";
import { Formula, formula, Scalar } from "../formula/bindings.ts";
import { bindDefinitions } from "../keys/constants.ts";
import type { PointFunction } from "../model/sources.ts";
import type { Field, FieldData } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import { checkTables } from "../space/table-range.ts";
import { formulaOf, type InitialSource, isRough } from "./initial.ts";
import { firstPlace, notFinite } from "./places.ts";
import { fillRough } from "./rough.ts";
import type { Surroundings } from "./sample.ts";
import { fieldGrid } from "./walls.ts";
import { fillWhite } from "./white.ts";

const ONCE = { once: true };

/** Refuses values that are not finite, or whose imaginary part is more than rounding of their largest value. */
function checkData(space: Space, key: string, values: Formula | Field, real: boolean): void {
  const v = formula("where(interior, values, 0)", { values });
  const place = firstPlace(space, "1 - isFinite(v)", { v });
  if (place) throw notFinite(key, place);
  if (!real) return;
  const [imaginary, size] = [new Scalar(), new Scalar()];
  const statements = "imaginary max= abs(im(v)); size max= abs(re(v))";
  space.loop(statements, { v, imaginary, size }, { ...ONCE, over: space.points })();
  if (imaginary.value <= 1e-12 * size.value) return;
  const cause = `it must be real, but its imaginary part reaches ${figure(imaginary.value)}.`;
  throw new ProblemError(key, `${cause} Give real values, as with re(…).`);
}

/** Calls a user's function at every point. */
export function sampleFunction(grid: Grid, key: string, valueAt: PointFunction): FieldData {
  const [xs, ys = [0], zs = [0]] = grid.axes.map((_, axis) => grid.coordinates(axis));
  const data = new Float64Array(2 * grid.size);
  let at = 0;
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        const value = valueAt(x, y, z);
        const parts =
          typeof value === "number" ? [value, 0] : Array.isArray(value) ? value : [Object(value).re, Object(value).im];
        if (parts.length !== 2 || parts.some((part) => typeof part !== "number")) {
          throw new ProblemError(
            key,
            `the function returned ${quote(value)}. Return a number, [re, im] or { re, im }.`,
          );
        }
        data[at++] = parts[0];
        data[at++] = parts[1];
      }
    }
  }
  return { shape: grid.shape, dtype: "complex128", data };
}

function fitToGrid(grid: Grid, key: string, values: FieldData<Doubles>): FieldData<Doubles> {
  const { shape, dtype, data } = values;
  const isFlat = shape.length === 1;
  if (isFlat && dtype === "float64" && data.length === 2 * grid.size) return { ...values, dtype: "complex128" };
  const count = data.length / (dtype === "complex128" ? 2 : 1);
  if (count === grid.size && (isFlat || shape.join() === grid.shape.join())) return values;
  const given = isFlat || shape.join() === grid.shape.join() ? count : shape.join(" × ");
  throw new ProblemError(
    key,
    `the array has ${given} values and the grid has ${grid.shape.join(" × ")} points. Make them agree.`,
  );
}

interface Wanted {
  readonly key: string;
  readonly source: InitialSource | FieldData<Doubles>;
  /** With `either`, the field is real if the values are. */
  readonly type: "complex" | "real" | "either";
  /** Dirichlet end values are zero otherwise. */
  readonly keepsWalls?: boolean;
}

function scaleToMass(space: Space, key: string, u: Field, mass: number): void {
  // Divided by the peak, since the squares of the unscaled values may overflow.
  const peak = space.max("where(interior, abs(u), 0)", { u }, ONCE)();
  if (peak === 0) throw new ProblemError(key, "it is zero at every point, and cannot be scaled to a mass. Change it.");
  const { square } = space.integrals({ square: "where(interior, abs2(u / peak), 0)" }, { u, peak })();
  space.assign(u, "factor * (u / peak)", { u, peak, factor: new Scalar(Math.sqrt(mass / square)) }, ONCE)();
}

/** A formula for the values, or an array of them. */
function valuesOf({ space, problem, namedData }: Surroundings, { key, source }: Wanted): Formula | FieldData<Doubles> {
  const text = formulaOf(source);
  if (text !== undefined)
    return formula(String(text), { ...bindDefinitions(problem), ...namedData(text), t: problem.time.start });
  if (typeof source === "function") return sampleFunction(space.grid, key, source);
  if (!Object.hasOwn(source as object, "file")) return fitToGrid(space.grid, key, source as FieldData<Doubles>);
  throw new ProblemError(
    key,
    "only the dispersive command reads files. In code, read the file and pass its values as an array.",
  );
}

function isRealValued(space: Space, values: Formula | FieldData<Doubles>): boolean {
  if (!("data" in values)) return !(space.max("where(interior, abs(im(values)), 0)", { values }, ONCE)() > 0);
  const { dtype, data } = values;
  const isReal = (parts: Float64Array): boolean => parts.every((part, j) => j % 2 === 0 || part === 0);
  if (dtype === "float64") return true;
  return data instanceof DistributedArray ? holdsOnAll(data.slab.ranks, isReal(data.own)) : isReal(inMemory(data));
}

export function loadValues(surroundings: Surroundings, wanted: Wanted): Field {
  const { space } = surroundings;
  const { key, source, type, keepsWalls } = wanted;
  const given = source === 0 || isRough(source) ? undefined : valuesOf(surroundings, wanted);
  if (surroundings.problem.functions && given instanceof Formula)
    checkTables(space, given, { key, where: keepsWalls ? "1" : "interior" });
  const isReal = type === "either" ? !given || isRealValued(space, given) : type === "real";
  const field = isReal ? space.realField() : space.complexField();
  if (source === 0) return field;

  let values: Formula | Field = field;
  if (isRough(source) && source.complex && isReal)
    throw new ProblemError(`${key}.complex`, "this field is real. Remove this key.");
  if (isRough(source) && "white" in source) fillWhite(space, key, field, source);
  else if (isRough(source)) fillRough(space, field, source, isReal);
  else if (given && "data" in given) {
    if (type === "real" && given.dtype === "complex128") values = space.complexField();
    values.set(given);
  } else if (given && isReal) values = given;
  else if (given) space.assign(field, "given", { given }, ONCE)();
  checkData(space, key, values, isReal);
  if (values !== field || (space.grid.isZeroAtWalls && !keepsWalls)) {
    const kept = keepsWalls ? "1" : "interior";
    space.assign(field, `where(${kept}, ${isReal ? "re(values)" : "values"}, 0)`, { values }, ONCE)();
  }
  if (typeof source === "object" && "mass" in source && source.mass) scaleToMass(space, key, field, source.mass);
  return field;
}

/** A new field that holds the initial data `name`. */
export function initialValues(surroundings: Surroundings, name: string, type: "complex" | "real"): Field {
  const source = (surroundings.problem.initial as Record<string, InitialSource | undefined>)[name] ?? 0;
  const space = surroundings.space.withBoundaries(fieldGrid(surroundings.problem, name).boundaries);
  return loadValues({ ...surroundings, space }, { key: `initial.${name}`, source, type });
}
