// Writes the wheel: python/src with the built command inside. A wheel is a zip file with three lists, so this needs no Python.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";
import { parse } from "smol-toml";
import { released, root } from "./packages.mjs";

const TAG = "py3-none-any";

/** The files of a folder, as pairs of a path in the wheel and its content. */
const filesOf = (folder, place, skipped = /__pycache__/) =>
  readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => !skipped.test(name) && statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => [`${place}/${name}`, readFileSync(join(folder, name))]);

/** koffi and this system's binary for it, which the native engine needs. Elsewhere it fails to load, and `simd` runs. */
function koffiFiles(command, place) {
  const link = join(command, "node_modules", "koffi");
  if (!existsSync(link)) return [];
  const koffi = realpathSync(link);
  const binaries = join(koffi, "..", "@koromix");
  return [
    ...filesOf(koffi, `${place}/koffi`, /^(doc|lib|vendor|node_modules)\/|\.(cc|hh|inc|S|asm|md)$/),
    ...(existsSync(binaries) ? readdirSync(binaries) : []).flatMap((name) =>
      filesOf(join(binaries, name), `${place}/@koromix/${name}`),
    ),
  ];
}

function metadataOf(project, version) {
  const extras = Object.entries(project["optional-dependencies"]);
  return [
    "Metadata-Version: 2.1",
    `Name: ${project.name}`,
    `Version: ${version}`,
    `Summary: ${project.description}`,
    `License: ${project.license.text}`,
    ...project.classifiers.map((classifier) => `Classifier: ${classifier}`),
    `Requires-Python: ${project["requires-python"]}`,
    ...project.dependencies.map((need) => `Requires-Dist: ${need}`),
    ...extras.flatMap(([extra, needs]) => [
      `Provides-Extra: ${extra}`,
      ...needs.map((need) => `Requires-Dist: ${need}; extra == "${extra}"`),
    ]),
    "Description-Content-Type: text/markdown",
    "",
    readFileSync(join(root, "python", project.readme), "utf8"),
  ].join("\n");
}

/** Returns the wheel's path. */
export function writeWheel(destination) {
  const { project } = parse(readFileSync(join(root, "python", "pyproject.toml"), "utf8"));
  const { folder, manifest } = released.find(({ short }) => short === "cli");
  const { version, type, optionalDependencies } = manifest;
  if (!/^\d+\.\d+\.\d+$/.test(version)) throw new Error(`Python spells the version ${version} in another way.`);
  const [command, info] = [`${project.name}/command`, `${project.name}-${version}.dist-info`];
  const scripts = Object.entries(project.scripts).map(([name, target]) => `${name} = ${target}\n`);
  const files = [
    ...filesOf(join(root, "python", "src", project.name), project.name),
    ...["bin", "dist"].flatMap((name) => filesOf(join(folder, name), `${command}/${name}`)),
    [`${command}/problem.schema.json`, readFileSync(join(folder, "problem.schema.json"))],
    // `python -m dispersive.addons` installs what this lists.
    [`${command}/package.json`, JSON.stringify({ private: true, version, type, optionalDependencies })],
    ...koffiFiles(folder, `${command}/node_modules`),
    [`${info}/LICENSE`, readFileSync(join(root, "LICENSE"))],
    [`${info}/METADATA`, metadataOf(project, version)],
    [`${info}/WHEEL`, `Wheel-Version: 1.0\nGenerator: dispersive\nRoot-Is-Purelib: true\nTag: ${TAG}\n`],
    [`${info}/entry_points.txt`, `[console_scripts]\n${scripts.join("")}`],
  ].map(([name, content]) => [name, Buffer.from(content)]);
  const record = files.map(
    ([name, bytes]) => `${name},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}\n`,
  );
  files.push([`${info}/RECORD`, Buffer.from(`${record.join("")}${info}/RECORD,,\n`)]);
  const path = join(destination, `${project.name}-${version}-${TAG}.whl`);
  writeFileSync(path, zipSync(Object.fromEntries(files)));
  return path;
}
