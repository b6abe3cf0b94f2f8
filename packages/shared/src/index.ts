/** What the command and the playground share, apart from the figures. */
export { countOf, faceOf, gather, shapeText, squeezed, stridesOf, transposed, walk, widthOf } from "./arrays.ts";
export { axisOf, type Coordinate, overBoth, timeOf, valueText, wavenumberOf, withUnit } from "./coordinates.ts";
export {
  type EquationPackage,
  equationNames,
  fullRegistry,
  packageFor,
  packageOf,
  sourceOf,
  wavePackageFor,
} from "./equations.ts";
export { filesIn, type NamedFile, withValues } from "./named-files.ts";
export { DESCR, HEADER_BYTES, headerOfType, MAGIC, npyHeader } from "./npy-header.ts";
export { checkFitsPage, dataKey, type FileValues, GIVEN_FILE, type GivenProblem } from "./page.ts";
export { CONTENT_POLICY } from "./policy.ts";
export { counted, describeRun, geometryOf, observableNames, type RunSummary } from "./run-summary.ts";
