/** What a warning can be about. Of those that arise at once, a cause stands before its symptoms. */
export const TOPICS = [
  "aliasing",
  "ends",
  "walls",
  "complex",
  "drive",
  "stability",
  "scheme",
  "rounding",
  "step",
  "drift",
  "resolution",
  "differences",
  "window",
  "edge",
  "observable",
  "check",
  "accuracy",
  "other",
  "engine",
] as const;

export type Topic = (typeof TOPICS)[number];
