/** The largest inputs that are accepted. Past one of them a problem is refused before anything is allocated. */
export const limits = {
  /** Grid points over all axes: a complex field then fills the longest array of Node 20. Memory is usually the limit. */
  points: 2 ** 31,
  /** On one axis. The tables of a transform grow with it, to ten times the field for a prime. */
  axisPoints: 2 ** 24,
  /** On a radial axis, whose transform is a matrix that takes n³ operations to set up. */
  radialPoints: 4096,
  /** Bytes that the fields of one solver, or the snapshots that `solve` returns, may take. */
  bytes: 16 * 2 ** 30,
  steps: 1e12,
  snapshots: 1e7,
  threads: 256,
  /** Of a function that is given as a table. */
  tableRows: 1e6,
  formulaLength: 20_000,
  formulaNesting: 100,
  /** Real operations at each point, once a formula's complex functions are written out. */
  formulaOperations: 40_000,
} as const;

/** A count of bytes as messages show it. */
export function byteSize(bytes: number): string {
  const units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];
  const power = Math.min(units.length - 1, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${units[power]}`;
}
