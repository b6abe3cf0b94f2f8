// The rules of docs/architecture.md for dependency-cruiser: no import runs back up, and none in a circle.
const { resolve } = require("node:path");

/** Each package's folders from the ground up. A folder may import those before it. */
const layers = {
  kernel: [
    "formula",
    "engine",
    "space",
    "linear",
    "eigen",
    "quadrature",
    "ground",
    "symbolic",
    "keys",
    "model",
    "problem",
    "iteration",
    "integrators",
    "observables",
    "refinement",
    "watch",
    "solver",
    "convergence",
    "studies",
    "internal",
    "deprecated",
  ],
  cli: [
    "machine",
    "files",
    "terminal",
    "folder",
    "output",
    "host",
    "input",
    "problem",
    "pictures",
    "running",
    "mpi",
    "export",
    "comparison",
    "schemes",
    "play",
    "reproduction",
    "sweep",
    "convergence",
    "eigenmodes",
    "branch",
    "python",
    "commands",
  ],
  playground: ["styles", "equation", "problem", "worker", "plots", "view"],
};

/** Folders may import the files at the top of `src`, except these, which join them. */
const ENTRIES = "(index|library|main)\\.tsx?$";

const layering = Object.entries(layers).flatMap(([name, folders]) => {
  const src = `^packages/${name}/src`;
  const upTo = (count) => `${src}/(${folders.slice(0, count).join("|")})/`;
  return [
    ...folders.map((folder, height) => ({
      name: `${folder}-imports-upward`,
      from: { path: `${src}/${folder}/` },
      to: { path: `${src}/([^/]+/|${ENTRIES})`, pathNot: upTo(height + 1) },
    })),
    {
      name: "folder-without-a-layer",
      from: { path: src },
      to: { path: `${src}/[^/]+/`, pathNot: upTo(folders.length) },
    },
  ];
});

const rules = [
  { name: "circle", from: {}, to: { circular: true } },
  ...layering,
  {
    name: "package-needs-more-than-the-kernel",
    from: { path: "^packages/([^/]+)/src/", pathNot: "^packages/(cli|playground|figures|shared)/" },
    to: { path: "^packages/", pathNot: "^packages/(kernel|$1)/" },
  },
  {
    name: "not-an-entry-of-the-kernel",
    from: { pathNot: "^packages/kernel/" },
    to: { path: "^packages/kernel/src/", pathNot: "^packages/kernel/src/((internal|studies)/)?index\\.ts$" },
  },
  {
    name: "figures-need-more-than-the-kernel",
    from: { path: "^packages/figures/" },
    to: { path: "^packages/", pathNot: "^packages/(kernel|shared|figures)/" },
  },
  {
    name: "shared-imports-upward",
    from: { path: "^packages/shared/" },
    to: { path: "^packages/(figures|playground)/" },
  },
  {
    name: "browser-code-needs-node",
    from: { path: "^packages/(shared|figures|playground)/" },
    to: { path: "^packages/(cli|native)/" },
  },
  {
    name: "browser-code-needs-node",
    from: { path: "^packages/(shared|figures|playground)/" },
    to: { dependencyTypes: ["core"] },
  },
  {
    name: "mpi-outside-its-host",
    from: { path: "^packages/cli/src/", pathNot: "^packages/cli/src/(mpi/|main\\.ts$)" },
    to: { path: "^packages/cli/src/mpi/" },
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
