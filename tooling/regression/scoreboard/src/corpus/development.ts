import type { Families } from "../family.ts";
import { assorted } from "./assorted.ts";
import { dedicated } from "./dedicated.ts";
import { dissipative } from "./dissipative.ts";
import { events } from "./events.ts";
import { waves } from "./waves.ts";

/** The families to look at while working on the warnings and the steps. */
export const development: Families = { ...dedicated, ...waves, ...events, ...dissipative, ...assorted };
