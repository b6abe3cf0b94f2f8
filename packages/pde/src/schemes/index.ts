import { dop853 } from "./dop853.ts";
import { etdrk4 } from "./etdrk4.ts";
import { rk4ip } from "./rk4ip.ts";
import { splitting4 } from "./splitting4.ts";
import { splitting6 } from "./splitting6.ts";
import { strang } from "./strang.ts";

export const schemes = [etdrk4, dop853, strang, splitting4, splitting6, rk4ip] as const;
