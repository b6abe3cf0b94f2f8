/** Chooses among the arrays of a .npz, MAT or HDF5 file. */

import { type FieldData, ProblemError } from "@dispersive/kernel";
import { type Doubles, quote, suggest } from "@dispersive/kernel/internal";
import { countOf, shapeText, squeezed } from "@dispersive/shared";
import { isTableShape } from "./columns.ts";
import { type Coordinates, couldHoldState, fromArray } from "./from-arrays.ts";
import { isCoordinateName, meaningOf } from "./headers.ts";
import { axesNamed, isInitial, listOf, type Request, refuseIfDistributed } from "./request.ts";
import { complexArray, type StoredArray, type Variables } from "./stored-array.ts";

const MOST_LISTED = 12;
/** A name without its groups or structs. */
const ownName = (name: string): string => name.replace(/^.*[/.]/, "");

export function find(variables: Variables, name: string, key: string, { path }: Pick<Request, "path">): string {
  const wanted = name.replace(/^\//, "");
  const found = variables.has(wanted) ? [wanted] : [...variables.keys()].filter((other) => ownName(other) === wanted);
  if (found.length === 1) return found[0];
  const known = (found.length > 0 ? found : [...variables.keys()].slice(0, 100)).map((one) => quote(one).slice(1, -1));
  const count = found.length > 0 ? "more than one" : "no";
  throw new ProblemError(key, `${path} has ${count} array of numbers named ${quote(name)}. ${suggest(name, known)}`);
}

class Chooser {
  private readonly places = new Map<string, Promise<FieldData>>();

  constructor(
    private readonly variables: Variables,
    private readonly request: Request,
  ) {}

  array(name: string): StoredArray {
    return this.variables.get(name) as StoredArray;
  }

  /** The arrays that `coordinates` names, or else those called x, y and z beside the field, if they suit its shape. */
  async coordinatesOf(field: string): Promise<Coordinates | undefined> {
    const { variables, request } = this;
    const { grid, coordinates, key } = request;
    if (coordinates !== undefined) {
      const axes = axesNamed(request);
      const names = listOf(coordinates).map((name) => find(variables, String(name), `${key}.coordinates`, request));
      return names.length > 0 ? this.read(grid.axes.map((axis) => names[axes.indexOf(axis)])) : undefined;
    }
    const group = field.slice(0, field.length - ownName(field).length);
    const names = grid.axes.map(({ name, points }) =>
      [name, name.toUpperCase()]
        .map((own) => group + own)
        .find((one) => points > 1 && one !== field && variables.has(one)),
    );
    const isComplete = grid.axes.every(({ points }, axis) => points === 1 || names[axis]) && names.some(Boolean);
    const { shape } = this.array(field);
    const isSmaller = names.every((name) => !name || countOf(this.array(name).shape) <= countOf(shape));
    const found = isComplete && isSmaller ? await this.read(names) : undefined;
    return found && couldHoldState(shape, request, found) ? found : undefined;
  }

  /** The array of the field's own name, or the only one that fits the grid. */
  async field(): Promise<string> {
    const { variables, request } = this;
    const { field, name, key, path, grid } = request;
    if (field !== undefined) return find(variables, field, `${key}.field`, request);
    const namesakes = [...variables.keys()].filter((other) => ownName(other) === name);
    if (namesakes.length === 1) return namesakes[0];
    const named = listOf(request.coordinates).map((one) => ownName(String(one)));
    const fitting: string[] = [];
    for (const [other, { shape }] of variables) {
      if (isCoordinateName(ownName(other)) || named.includes(ownName(other))) continue;
      if (squeezed(shape).length === 0 && grid.size > 1) continue;
      const isTable = request.column === undefined ? isTableShape(shape, request) : shape.length === 2;
      if (isTable || couldHoldState(shape, request, await this.coordinatesOf(other))) fitting.push(other);
    }
    const isPartial = (other: string): boolean => ["polar", "re", "im"].includes(meaningOf(ownName(other)).role);
    if (fitting.length === 1 && !(isInitial(request) && isPartial(fitting[0]))) return fitting[0];

    const listed = (fitting.length > 0 ? fitting : [...variables.keys()]).slice(0, MOST_LISTED);
    const held = listed.map((other) => `${quote(other)} ${shapeText(this.array(other).shape)}`).join(", ");
    const example = `field = ${quote(listed[0] ?? name)}`;
    const cause =
      fitting.length > 0
        ? `it is not clear which is ${name}: it holds ${held}. Choose one with ${example}, or two parts with column = ["…", "…"].`
        : `no array in it fits the grid's ${shapeText(grid.shape)}: it holds ${held || "no arrays of numbers"}. For one on other points, give field, coordinates and interpolate = true.`;
    throw new ProblemError(path, cause);
  }

  private read(names: readonly (string | undefined)[]): Promise<Coordinates> {
    const real = async (name: string): Promise<FieldData> => {
      if (squeezed(this.array(name).shape).length > 1)
        refuseIfDistributed(this.request, "coordinates as from meshgrid");
      const values = await this.array(name).read();
      if (values.dtype === "float64") return values;
      throw new ProblemError(this.request.path, `its coordinates ${quote(name)} are complex. Choose real ones.`);
    };
    for (const name of names) if (name && !this.places.has(name)) this.places.set(name, real(name));
    return Promise.all(names.map((name) => (name ? this.places.get(name) : undefined)));
  }
}

export async function fromVariables(variables: Variables, request: Request): Promise<FieldData<Doubles>> {
  const { column, coordinates, key, path } = request;
  // Numbers count the columns of one array, and names stand for whole arrays.
  const isByNumber = [...listOf(column), ...listOf(coordinates)].some((one) => typeof one === "number");
  if (isByNumber) {
    const chooser = new Chooser(variables, { ...request, coordinates: [] });
    return fromArray({ array: chooser.array(await chooser.field()) }, { ...request, field: undefined });
  }
  const chooser = new Chooser(variables, request);
  const parts = listOf(column).map((name) => find(variables, String(name), `${key}.column`, request));
  const [name = await chooser.field(), imaginary] = parts;
  const array = imaginary ? complexArray(chooser.array(name), chooser.array(imaginary), path) : chooser.array(name);
  const chosen = { ...request, field: undefined, column: undefined, coordinates: undefined };
  return fromArray({ array, coordinates: await chooser.coordinatesOf(name) }, chosen);
}
