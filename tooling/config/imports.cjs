// The rules of docs/architecture.md for dependency-cruiser: no import runs back up, and none in a circle.
const { resolve } = require("node:path");

/** The kernel's folders from the ground up. Each may import those before it, and the files at the top of `src`. */
const floors = [
  "formula",
  "engine",
  "space",
  "linear",
  "quadrature",
  "ground",
  "symbolic",
  "keys",
  "model",
  "problem",
  "iteration",
  "integrators",
  "refinement",
  "watch",
  "solver",
  "convergence",
  "studies",
];
const kernel = "packages/kernel/src";

const upward = floors.map((floor, height) => ({
  name: `${floor}-imports-upward`,
  from: { path: `^${kernel}/${floor}/` },
  to: {
    path: `^${kernel}/([^/]+/|(index|library)\\.ts$)`,
    pathNot: `^${kernel}/(${floors.slice(0, height + 1).join("|")})/`,
  },
}));

const rules = [
  { name: "circle", from: {}, to: { circular: true } },
  ...upward,
  {
    name: "folder-without-a-floor",
    from: { path: `^${kernel}/` },
    to: { path: `^${kernel}/[^/]+/`, pathNot: `^${kernel}/(${floors.join("|")})/` },
  },
  {
    name: "package-needs-more-than-the-kernel",
    from: { path: "^packages/([^/]+)/src/", pathNot: "^packages/(cli|playground)/" },
    to: { path: "^packages/", pathNot: "^packages/(kernel|$1)/" },
  },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: resolve("tooling/config/tsconfig.reference.json") },
    exclude: "node_modules",
  },
};
