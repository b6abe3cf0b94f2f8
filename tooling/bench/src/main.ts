import { cpus } from "node:os";
import { misses } from "./report.ts";
import { beyondCubic } from "./sections/beyond-cubic.ts";
import { againstXmds } from "./sections/breather.ts";
import { elements } from "./sections/elements.ts";
import { transforms } from "./sections/fft.ts";
import { groundState } from "./sections/ground-state.ts";
import { implicitSchemes } from "./sections/implicit.ts";
import { overMpi } from "./sections/mpi.ts";
import { compiling, largeGrid } from "./sections/native.ts";
import { pictures } from "./sections/pictures.ts";
import { fromPython } from "./sections/python.ts";
import { radialAxis } from "./sections/radial.ts";
import { repeatedSolves } from "./sections/repeated.ts";
import { growth, smallSolves, startUp } from "./sections/resources.ts";
import { againstNumpy, everyScheme } from "./sections/schemes.ts";
import { serre } from "./sections/serre.ts";
import { spectra } from "./sections/spectra.ts";
import { againstSlowerPeers, splitStep, threads } from "./sections/split-step.ts";
import { steadyWaves } from "./sections/steady.ts";
import { supercontinuum } from "./sections/supercontinuum.ts";
import { typedEquations } from "./sections/typed.ts";
import { uniformity } from "./sections/uniformity.ts";
import { walls } from "./sections/walls.ts";
import { watchers } from "./sections/watchers.ts";
import { wholeProblems } from "./sections/whole-problems.ts";
import { searchSettings } from "./whole/search.ts";

const SECTIONS: Readonly<Record<string, () => Promise<void>>> = {
  "whole-problems": wholeProblems,
  "start-up": startUp,
  "small-solves": smallSolves,
  "repeated-solves": repeatedSolves,
  "split-step": splitStep,
  threads,
  "slower-peers": againstSlowerPeers,
  compile: compiling,
  large: largeGrid,
  mpi: overMpi,
  fft: transforms,
  numpy: againstNumpy,
  python: fromPython,
  radial: radialAxis,
  breather: againstXmds,
  pde: typedEquations,
  "beyond-cubic": beyondCubic,
  serre,
  supercontinuum,
  walls,
  "ground-state": groundState,
  steady: steadyWaves,
  spectra,
  schemes: everyScheme,
  implicit: implicitSchemes,
  "klein-gordon": uniformity,
  watchers,
  growth,
  elements,
  pictures,
};

const words = process.argv.slice(2);
if (words[0] === "search-whole-problems") {
  searchSettings(words.slice(1));
  process.exit(0);
}
const names = words.length ? words : Object.keys(SECTIONS);
if (!names.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`Choose from the sections ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of names) await SECTIONS[name]();
console.log(`\n${misses.count} targets missed.`);
process.exitCode = misses.count ? 1 : 0;
