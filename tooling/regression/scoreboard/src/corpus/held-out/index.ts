import type { Families } from "../../family.ts";
import { dedicated } from "./dedicated.ts";
import { typed } from "./typed.ts";

/** Read neither these families nor their runs while working on the warnings and the steps: they test that work. */
export const heldOut: Families = { ...dedicated, ...typed };
