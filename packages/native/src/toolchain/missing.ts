import { EngineUnavailable } from "@dispersive/kernel/internal";

/** Something is not installed, as opposed to broken. */
export class Missing extends EngineUnavailable {}
