/** Solves one whole problem in a process of its own. Usage: NAME CACHE METHOD SETTING */
import { createNative } from "@dispersive/native";
import { ENTRIES } from "./whole/entries.ts";
import { solvePaths } from "./whole/ours.ts";

const [name, cache, method, setting] = process.argv.slice(2);
solvePaths(ENTRIES[name], [method, Number(setting)], { engine: createNative({ cache, required: true }) });
