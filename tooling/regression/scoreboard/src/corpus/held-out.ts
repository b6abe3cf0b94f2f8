import type { Families } from "../family.ts";

export const heldOut: Families = {};
