/** Chooses among the arrays of a file that has several, and finds their coordinates. */

import { type FieldData, ProblemError } from "@dispersive/kernel";
import { type Basis, type Doubles, quote, suggest } from "@dispersive/kernel/internal";
import { countOf, shapeText, squeezed } from "@dispersive/shared";
import { hintsAt, keyCalled, spellingsOf } from "./axis-names.ts";
import { isTableShape } from "./columns.ts";
import { fromArray, fromPlainArray } from "./from-arrays.ts";
import { isCoordinateName, meaningOf } from "./headers.ts";
import { type Coordinate, coordinateOf, type Description, ENDS, isList, layoutsOf } from "./layout.ts";
import { axesNamed, extendedAxes, isInitial, listOf, type Request, refuseIfDistributed } from "./request.ts";
import { complexArray, type Dimension, type StoredArray, type Variables } from "./stored-array.ts";

const MOST_LISTED = 12;
const MOST_SUGGESTED = 100;
/** A name without its groups or structs. */
const ownName = (name: string): string => name.replace(/^.*[/.]/, "");
const groupOf = (name: string): string => name.slice(0, name.length - ownName(name).length);

export interface Named {
  readonly name: string;
  readonly array: StoredArray;
}

async function* arraysNamed(variables: Variables, names: readonly string[]): AsyncGenerator<Named> {
  for (const name of names) {
    const array = await variables.get(name);
    if (array) yield { name, array };
  }
}

async function firstOf<Item>(items: AsyncIterable<Item>, most: number): Promise<Item[]> {
  const found: Item[] = [];
  for await (const item of items) if (found.push(item) === most) break;
  return found;
}

/** The names of a file's first arrays. */
export const someNames = async (variables: Variables): Promise<string[]> =>
  (await firstOf(arraysNamed(variables, await variables.names()), MOST_SUGGESTED)).map(({ name }) => name);

/** The array of exactly this name, or else those that have it as their last name. */
async function namesakes(variables: Variables, name: string): Promise<Named[]> {
  const array = await variables.get(name);
  if (array) return [{ name, array }];
  const names = (await variables.names()).filter((other) => ownName(other) === name);
  return firstOf(arraysNamed(variables, names), MOST_SUGGESTED);
}

/** The array that a key names. */
export async function findArray(variables: Variables, name: string, key: string, path: string): Promise<Named> {
  const found = await namesakes(variables, name.replace(/^\//, ""));
  if (found.length === 1) return found[0];
  const others = found.length > 0 ? found.map((one) => one.name) : await someNames(variables);
  const known = others.map((other) => quote(other).slice(1, -1));
  const count = found.length > 0 ? "more than one" : "no";
  throw new ProblemError(key, `${path} has ${count} array of numbers named ${quote(name)}. ${suggest(name, known)}`);
}

/** The key of each dimension's coordinate. Names that only hint at the axes count if they account for the whole grid. */
function axesOf(dimensions: readonly Dimension[], request: Request): (string | undefined)[] {
  const names = dimensions.map(({ name = "" }) => name);
  const stated = names.map((name, at) => {
    const { role } = meaningOf(name, request.grid);
    return keyCalled(name, names, request) ?? (role.length === 1 ? role : dimensions[at].axis);
  });
  const keys = extendedAxes(request.grid).map(({ name }) => name);
  const hinted = stated.map((key, at) => key ?? keys.find((one) => hintsAt(names[at], one, request, true)));
  const isWhole = keys.length > 1 && keys.every((key) => hinted.filter((one) => one === key).length === 1);
  return isWhole ? hinted : stated;
}

const isOfGrid = (struct: string): boolean => /grid|mesh|coord|domain|axes/i.test(struct);

const isMonotonic = (list: Float64Array): boolean =>
  list.every((place, j) => j === 0 || (place - list[j - 1]) * (list[1] - list[0]) > 0);

/** How many of the groups round a field do not hold this group too. */
const stepsUp = (field: string, group: string): number =>
  [...field.matchAll(/[/.]/g)].filter(({ index }) => !group.startsWith(field.slice(0, index + 1))).length;

class Chooser {
  private readonly known = new Map<string, Promise<Coordinate>>();
  private readonly likelyNames = new Map<string, Promise<string[]>>();

  constructor(
    private readonly variables: Variables,
    private readonly request: Request,
  ) {}

  /** With the coordinates that the request names, or else with those that the file gives and that suit the array. */
  async describe(field: Named): Promise<Description> {
    const { variables, request } = this;
    const { grid, coordinates: named, key, path } = request;
    const { shape } = field.array;
    const own = this.dimensionsOf(field.array);
    const dimensions = await Promise.all(
      axesOf(own, request).map(async (axis, at) => ({
        axis,
        scale: named ? undefined : await this.scaleOf(own[at], axis),
      })),
    );
    const coordinateAlong = async (axis: Basis): Promise<Coordinate | undefined> => {
      if (named === undefined) return axis.points > 1 ? this.beside(field, axis) : undefined;
      const name = listOf(named)[axesNamed(request).indexOf(axis)];
      if (name === undefined) return undefined;
      return this.tiedTo(field, await findArray(variables, String(name), `${key}.coordinates`, path));
    };
    const coordinates = await Promise.all(grid.axes.map(coordinateAlong));
    const description = { shape, dimensions, coordinates };
    const isLacking = (axis: Basis, j: number): boolean =>
      axis.points > 1 &&
      !coordinates[j] &&
      !dimensions.some((one) => one.scale && (one.axis ?? axis.name) === axis.name);
    if (named === undefined && grid.axes.some(isLacking)) {
      const further = grid.axes.map((axis, j) => (isLacking(axis, j) ? this.elsewhere(field, axis) : coordinates[j]));
      const wider = { ...description, coordinates: await Promise.all(further) };
      if (layoutsOf(wider, request).length > 0) return wider;
    }
    const isSuited = named !== undefined || layoutsOf(description, request).length > 0;
    return isSuited ? description : { shape, dimensions, coordinates: [] };
  }

  /** The array of the field's own name, or the only one that fits the grid. */
  async field(): Promise<Named> {
    const { variables, request } = this;
    const { field, name, key, path, grid } = request;
    if (field !== undefined) return findArray(variables, field, `${key}.field`, path);
    const own = await namesakes(variables, name);
    if (own.length === 1) return own[0];

    const axes = [
      ...grid.axes.flatMap((axis) => spellingsOf(axis.name, request).flat()),
      ...listOf(request.coordinates).map((one) => ownName(String(one))),
    ];
    // An array called R or T is more often a coordinate than the field, so it serves only where there is nothing else.
    const [held, plain, doubtful]: Named[][] = [[], [], []];
    let hasOtherValues = false;
    for await (const other of arraysNamed(variables, await variables.names())) {
      const { shape, isScale } = other.array;
      if (squeezed(shape).length === 0 && grid.size > 1) continue;
      held.push(other);
      if (isScale || axes.includes(ownName(other.name))) continue;
      const last = ownName(other.name);
      const isDoubtful = isCoordinateName(last) || grid.axes.some((axis) => hintsAt(last, axis.name, request));
      hasOtherValues ||= !isDoubtful;
      const isTable = request.column === undefined ? isTableShape(shape, request) : shape.length === 2;
      if (isTable || layoutsOf(await this.describe(other), request).length > 0)
        (isDoubtful ? doubtful : plain).push(other);
      if (plain.length === MOST_LISTED) break;
    }
    const fitting = plain.length > 0 ? plain : doubtful;
    const isPartial = (other: Named): boolean => ["polar", "re", "im"].includes(meaningOf(ownName(other.name)).role);
    const isSure = fitting.length === 1 && (plain.length > 0 || !hasOtherValues);
    if (isSure && !(isInitial(request) && isPartial(fitting[0]))) return fitting[0];

    const listed = (plain.length > 0 ? plain : held).slice(0, MOST_LISTED);
    const list = listed.map((other) => `${quote(other.name)} ${shapeText(other.array.shape)}`).join(", ");
    const cause =
      fitting.length > 0
        ? `it is not clear which is ${name}: it holds ${list}. Choose one with field = ${quote(fitting[0].name)}, or two parts with column = ["…", "…"].`
        : `no array in it fits the grid's ${shapeText(grid.shape)} as values: it holds ${list || "no arrays of numbers"}. For one on other points, give field, coordinates and interpolate = true.`;
    throw new ProblemError(path, cause);
  }

  /** Our own exports have a known order, although not every format can state it. */
  private dimensionsOf(array: StoredArray): readonly Dimension[] {
    const { exportedTime } = this.variables;
    const own = array.dimensions?.() ?? [];
    const axes = this.request.grid.axes.map(({ name }) => name);
    if (!exportedTime || own.length > 0 || array.shape.length !== axes.length + 1) return own;
    return (exportedTime === "first" ? ["t", ...axes] : [...axes, "t"]).map((name) => ({ name }));
  }

  /** The list or the mesh of an axis in the field's group. */
  private async beside(field: Named, axis: Basis): Promise<Coordinate | undefined> {
    for (const spellings of spellingsOf(axis.name, this.request)) {
      const found = await this.among(
        field,
        spellings.map((own) => groupOf(field.name) + own),
        spellings[0],
      );
      if (found) return found;
    }
    return undefined;
  }

  /**
   * One in the nearest other group, or under a name that only hints at the axis. It might be something else, such as a
   * component of a vector, so it must rise or fall. A group with a namesake of the field belongs to another run.
   */
  private async elsewhere(field: Named, { name: key }: Basis): Promise<Coordinate | undefined> {
    const { variables, request, likelyNames } = this;
    const spellings = spellingsOf(key, request).flat();
    const isLikely = (name: string): boolean =>
      spellings.includes(ownName(name)) || hintsAt(ownName(name), key, request);
    const likely =
      likelyNames.get(key) ?? variables.names(isOfGrid).then((all) => all.filter(isLikely).slice(0, MOST_SUGGESTED));
    likelyNames.set(key, likely);
    const names = await likely;
    const isAbove = (group: string): boolean => field.name.startsWith(group);
    const distance = (group: string): number => 2 * stepsUp(field.name, group) + Number(!isAbove(group));
    for (const group of [...new Set(names.map(groupOf))].sort((a, b) => distance(a) - distance(b))) {
      if (!isAbove(group) && (await variables.get(group + ownName(field.name)))) continue;
      const inGroup = names.filter((name) => groupOf(name) === group);
      const exact = inGroup.filter((name) => spellings.includes(ownName(name)) && group !== groupOf(field.name));
      for (const some of [exact, inGroup.filter((name) => !spellings.includes(ownName(name)))]) {
        const found = await this.among(field, some).catch((error) => {
          if (!(error instanceof ProblemError)) throw error;
        });
        if (found?.list && isMonotonic(found.list)) return found;
      }
    }
    return undefined;
  }

  /**
   * The list or the mesh among these, if its lengths are about those of the field.
   * @param listName In either case, the only name that a list may have. A list xx is often a finer one for plots.
   */
  private async among(field: Named, names: readonly string[], listName?: string): Promise<Coordinate | undefined> {
    const lengths = squeezed(field.array.shape);
    const related = (await firstOf(arraysNamed(this.variables, names), names.length)).filter(({ name, array }) => {
      const own = squeezed(array.shape);
      const isNear = own.every((length) => lengths.some((other) => Math.abs(length - other) <= ENDS));
      return name !== field.name && own.length > 0 && own.length <= lengths.length && isNear;
    });
    const lists = related.filter(({ array }) => isList(array));
    const list = lists.find(({ name }) => !listName || ownName(name).toLowerCase() === listName.toLowerCase());
    const mesh = related.find(({ array }) => !isList(array));
    // Where the lengths do not tell the order of the axes, a mesh does.
    const isSquare = new Set(lengths).size < lengths.length;
    const fromMesh = mesh && (!list || isSquare) ? await this.tiedTo(field, mesh) : undefined;
    return list && !fromMesh?.list ? this.tiedTo(field, list) : fromMesh;
  }

  private async scaleOf(dimension: Dimension, axis?: string): Promise<Coordinate | undefined> {
    const [scale] = await firstOf(arraysNamed(this.variables, listOf(dimension.scale)), 1);
    if (!scale || !isList(scale.array)) return undefined;
    const isNeeded = this.request.grid.axes.some(({ name }) => name === axis);
    return this.read(scale).catch((error) => {
      // A time that was never written must not bar the snapshots before it.
      if (isNeeded || !(error instanceof ProblemError)) throw error;
      return undefined;
    });
  }

  /** A coordinate runs along the axis of the field whose scale it is, or whose dimension it shares. */
  private async tiedTo({ array: field }: Named, given: Named): Promise<Coordinate> {
    const coordinate = await this.read(given);
    const { direction = -1 } = coordinate;
    const shared = given.array.dimensions?.()[direction]?.name;
    const at = field.dimensions?.().findIndex(({ name, scale }) => scale === given.name || (shared && name === shared));
    if (at !== undefined && at >= 0) return { ...coordinate, along: at };
    return given.array.shape.join() === field.shape.join()
      ? { ...coordinate, along: coordinate.direction }
      : coordinate;
  }

  private read({ name, array }: Named): Promise<Coordinate> {
    const real = async (): Promise<Coordinate> => {
      if (!isList(array)) refuseIfDistributed(this.request, "coordinates as from meshgrid");
      const values = await array.read();
      if (values.dtype === "float64") return coordinateOf(values);
      throw new ProblemError(this.request.path, `its coordinates ${quote(name)} are complex. Choose real ones.`);
    };
    const coordinate = this.known.get(name) ?? real();
    this.known.set(name, coordinate);
    return coordinate;
  }
}

/** Tells of arrays beside the field that look as if they belonged to it, and are not read. */
async function reportUnread(variables: Variables, field: Named, known: Description, request: Request): Promise<void> {
  const { grid, coordinates, key, name, report } = request;
  for await (const { array } of arraysNamed(variables, [`${field.name}_t`, `${field.name}t`]))
    if (array.shape.join() === field.array.shape.join()) report.unread(`${name}_t`);
  if (coordinates !== undefined || known.dimensions.some(({ scale }) => scale)) return;
  const lacking = grid.axes.filter(({ points }, j) => points > 1 && !known.coordinates[j]);
  const names = lacking
    .flatMap((axis) => spellingsOf(axis.name, request).map(([own]) => groupOf(field.name) + own))
    .filter((other) => other !== field.name);
  for await (const other of arraysNamed(variables, names)) {
    const cause = `${quote(other.name)} ${shapeText(other.array.shape)} does not fit the values`;
    if (countOf(other.array.shape) > 1) report.note(`${key}: ${cause}, so it was not checked against the grid.`);
  }
}

export async function fromVariables(variables: Variables, given: Request): Promise<FieldData<Doubles>> {
  const request = variables.exportedTime ? { ...given, labels: {} } : given;
  const { column, coordinates, key, path } = request;
  // Numbers count the columns of one array, and names stand for whole arrays.
  const isByNumber = [...listOf(column), ...listOf(coordinates)].some((one) => typeof one === "number");
  if (isByNumber) {
    const { array } = await new Chooser(variables, { ...request, coordinates: [] }).field();
    return fromPlainArray({ array }, { ...request, field: undefined });
  }
  const chooser = new Chooser(variables, request);
  const parts = listOf(column).map((name) => findArray(variables, String(name), `${key}.column`, path));
  const [field = await chooser.field(), imaginary] = await Promise.all(parts);
  const array = imaginary ? complexArray(field.array, imaginary.array, path) : field.array;
  const description = await chooser.describe(field);
  const values = await fromArray({ array, description }, { ...request, field: undefined, column: undefined });
  await reportUnread(variables, field, description, request);
  return values;
}
