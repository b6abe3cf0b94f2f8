/** A table as a field: columns of coordinates and values, the same as rows, or the values alone in the grid's shape. */

import { type FieldData, ProblemError } from "@dispersive/kernel";
import { type Doubles, quote } from "@dispersive/kernel/internal";
import { faceOf, squeezed, transposed, widthOf } from "@dispersive/shared";
import { snapshotIndex } from "../folder/reader.ts";
import { keyCalled } from "./axis-names.ts";
import { type Column, chooseColumns, holdsAxis, realColumn } from "./column-choice.ts";
import { fromPoints, indexOn } from "./coordinates.ts";
import { fitsGrid, noteOrder, onGrid, shapeMismatch } from "./fit.ts";
import { isPhase, meaningOf } from "./headers.ts";
import { unwrapped } from "./interpolate.ts";
import { axesNamed, extendedAxes, isInitial, listOf, type Request, refuseMoving, refuseOption } from "./request.ts";
import type { NumberTable } from "./text-table.ts";

/** Whether so many rows and columns could be coordinates and one or two columns of values. */
function isUpright([rows, columns]: readonly number[], { grid, interpolate }: Request): boolean {
  const fewest = grid.axes.reduce((all, { modeCount }) => all * modeCount, 1);
  const most = grid.shape.reduce((all, points) => all * (points + 1), 1);
  const isWideEnough = columns > Math.max(1, extendedAxes(grid).length) && columns <= grid.axes.length + 2;
  const isOnGrid = rows >= fewest && rows <= most;
  return isWideEnough && (interpolate ? rows >= columns : isOnGrid);
}

export const isTableShape = (shape: readonly number[], request: Request): boolean =>
  shape.length === 2 && (isUpright(shape, request) || isUpright(shape.toReversed(), request));

function needsHeader({ cells: { shape }, lines }: NumberTable, request: Request): ProblemError {
  if (shape[1] < 2 || shape[0] < shape[1]) return shapeMismatch(shape, request);
  const header = [...request.grid.axes.map(({ name }) => name), "re", "im"].join(",");
  const remedy = `${lines ? `Add a header that names each, such as "${header},…", or choose` : "Choose"} with column = … and coordinates = […], by numbers from 1.`;
  return new ProblemError(
    request.path,
    `its ${shape[1]} columns have no names, so it is not clear which is what. ${remedy}`,
  );
}

/** Without names, the coordinates come first, then the values or their two parts. */
function namesByPosition(table: NumberTable, request: Request): string[] {
  const { grid, path, interpolate } = request;
  const { shape, data, dtype } = table.cells;
  const axes = shape[1] > grid.axes.length ? grid.axes : extendedAxes(grid);
  const values = shape[1] - axes.length;
  if (values < 1 || values > 2) throw needsHeader(table, request);
  // On a grid with flat axes, "x y u" and "x re im" have the same count of columns.
  const flat = axes.findIndex((axis, index) => axis.points === 1 && !holdsAxis(table, index, axis, request));
  const isPair = shape[1] === 2 && dtype === "float64" && axes.length === 1 && !interpolate;
  if (flat >= 0 || (isPair && !holdsAxis(table, 0, axes[0], request))) {
    const [first, last] = [data[0], data[data.length - widthOf(table.cells) * shape[1]]];
    const readings = [
      `its ${shape[1]} columns have no names, and ${flat < 0 ? `the first, from ${first} to ${last},` : `column ${flat + 1}`} is not the grid's ${axes[Math.max(0, flat)].name}.`,
      "If these are coordinates, make them agree with the grid or add interpolate = true;",
      `if they are real and imaginary parts, ${table.lines ? 'add the header "re,im"' : "save one complex array"}.`,
      table.lines && data.every(Number.isInteger) ? "If the commas mark decimals, write points instead." : "",
      table.lines ? "" : "If they are snapshots, add snapshot = -1.",
    ];
    throw new ProblemError(path, readings.filter(Boolean).join(" "));
  }
  return [...axes.map(({ name }) => name), ...(values === 1 ? ["value"] : ["re", "im"])];
}

/** Without names but with some columns chosen. To interpolate, the coordinates are the first columns unless they are given. */
function namesBesideChosen({ cells }: NumberTable, request: Request): string[] {
  const { column, coordinates, interpolate, grid } = request;
  const names = Array.from({ length: cells.shape[1] }, () => "");
  const free = names.flatMap((_, j) => ([...listOf(column), ...listOf(coordinates)].includes(j + 1) ? [] : j));
  const axes = extendedAxes(grid).map(({ name }) => name);
  const parts = cells.shape[1] - axesNamed(request).length === 2 ? ["re", "im"] : [];
  const given = column === undefined ? parts : coordinates === undefined && interpolate ? axes : [];
  return names.map((_, j) => given[free.indexOf(j)] ?? "");
}

/** The rows of the chosen time, if there is a column of times. */
function rowsOf(table: NumberTable, column: Column | undefined, request: Request): Int32Array {
  const all = new Int32Array(table.cells.shape[0]).map((_, row) => row);
  if (!column) {
    refuseOption(request, "snapshot", "this file has no column t");
    return all;
  }
  const times = realColumn(table, column, request.path);
  const distinct = times.toSorted().filter((time, j, sorted) => time !== sorted[j - 1]);
  if (distinct.length === all.length && request.grid.size > 1) {
    const cause = `its column ${quote(column.name)} has another time in each row.`;
    const remedy = `If it is the coordinate, as in fibre optics, name it x or add coordinates = [${quote(column.name)}].`;
    throw new ProblemError(request.path, `${cause} ${remedy}`);
  }
  const time = distinct[snapshotIndex(request.snapshot ?? -1, distinct.length, `${request.key}.snapshot`)];
  return all.filter((row) => times[row] === time);
}

function fromNamed(table: NumberTable, names: readonly string[], request: Request): FieldData<Doubles> {
  const { grid, path } = request;
  const choice = chooseColumns(table, names, request);
  const rows = rowsOf(table, choice.time, request);
  const [first, second] = choice.values;
  if (names.some((name) => meaningOf(name).field === `${first.field}t`)) request.report.unread(`${request.name}_t`);
  const whole = second ? undefined : faceOf(table.cells, 1, first.index);
  const parts = whole
    ? Array.from({ length: widthOf(whole) }, (_, part) => whole.data.filter((_, j) => j % widthOf(whole) === part))
    : [first, second].map((column) => realColumn(table, column, path));
  const width = parts.length;
  const picked = new Float64Array(width * rows.length).map((_, j) => parts[j % width][rows[Math.floor(j / width)]]);
  const isAngle =
    width === 1 && extendedAxes(grid).length === 1 && meaningOf(first.name).role === "polar" && isPhase(first.name);
  const data = request.interpolate && isAngle ? unwrapped(picked) : picked;
  const values: FieldData = { shape: [rows.length], dtype: width === 2 ? "complex128" : "float64", data };

  const coordinates = choice.coordinates.map((column) => {
    const given = column && realColumn(table, column, path);
    return given && Float64Array.from(rows, (row) => given[row]);
  });
  if (!coordinates.some(Boolean)) {
    refuseMoving(request, "Name their columns, as in coordinates = [1].");
    return onGrid(values, request);
  }
  const lacking = grid.axes.find(({ points }, axis) => points > 1 && !coordinates[axis]);
  if (lacking) throw new ProblemError(path, `it has coordinates, but no column ${lacking.name}. Add one.`);
  const placeOf = (row: number): string => (table.lines ? `line ${table.lines[rows[row]]}` : `point ${rows[row]}`);
  return fromPoints({ values, coordinates, placeOf }, request);
}

export function fromColumns(table: NumberTable, request: Request): FieldData<Doubles> {
  const { grid, path } = request;
  const { cells, names, title } = table;
  const isChosen = request.column !== undefined || request.coordinates !== undefined;
  const isMatrix = !isChosen && squeezed(grid.shape).length === 2 && cells.shape[0] < grid.size && cells.shape[1] > 1;
  const hasCoordinates = names?.some((name) =>
    /^[rxyz]$/.test(keyCalled(name, names, request) ?? meaningOf(name, grid).role),
  );
  if (names && (hasCoordinates || !isMatrix)) return fromNamed(table, names, request);
  refuseOption(request, "field", "the columns of this file have no names");
  refuseOption(request, "snapshot", "this file has no column t");
  // The names that are made up below are keys, whatever the problem calls its axes.
  const byKeys = { ...request, labels: {} };
  if (isChosen) {
    const upright = cells.shape[0] < cells.shape[1] && grid.size > 1 ? { cells: transposed(cells) } : table;
    return fromNamed(upright, namesBesideChosen(upright, request), byKeys);
  }
  if (title !== undefined && isInitial(request) && !isMatrix) {
    const remedy =
      "Name the columns in it, one word each, or choose the field's with column = …, by its number from 1.";
    throw new ProblemError(path, `the line ${quote(title)} reads like a header, but is not understood. ${remedy}`);
  }
  const isLone = table.lines && cells.shape[1] === 1 && cells.shape[0] > 2;
  if (isLone && cells.data.every((value, j) => indexOn(grid.axes[0], value) === j)) {
    const remedy = 'Add a column of values, or write the formula "x" if that is meant.';
    throw new ProblemError(path, `its one column holds the grid's x. ${remedy}`);
  }
  const isTable = isTableShape(cells.shape, request);
  if (!(request.interpolate && isTable)) {
    if (Math.min(...cells.shape) === 1 || (isMatrix && !isTable))
      refuseMoving(request, "Give the points as rows, each with its coordinates.");
    if (isMatrix && cells.shape[0] === cells.shape[1]) noteOrder(extendedAxes(grid), request);
    if (fitsGrid(cells.shape, grid) || fitsGrid(cells.shape.toReversed(), grid)) return onGrid(cells, request);
  }
  const isSideways = isTable && !isUpright(cells.shape, request);
  if (isMatrix && !isSideways && cells.shape[1] > grid.axes.length + 2) throw shapeMismatch(cells.shape, request);
  const upright = isSideways ? { cells: transposed(cells) } : table;
  return fromNamed(upright, namesByPosition(upright, request), byKeys);
}
