/** When a run is warned of, and which warning gives way to which. */
import type { Topic } from "../model/topics.ts";
import type { Warnings } from "./warnings.ts";

/** A measured error of this share brings a warning. It shows in a picture, and one four times as large cannot hide behind it. */
export const GROSS = 0.05;
/** A suspicion is dropped once a pessimistic estimate of the whole error is below this. Advice aims at it, too. */
export const HARMLESS = 0.02;
/** A symptom is an estimate of an error, which a nonlinear flow may outdo by this factor. */
export const MARGIN = 10;

/** Data that the grid cannot hold explain what follows even if they are silenced: the user knows. */
const FAULTS_OF_DATA: readonly Topic[] = ["aliasing", "ends"];

/** For each symptom, the causes that would bring it about. Once one of them is named, the symptom is not pursued. */
const CAUSES = {
  step: ["drive", "stability", "rounding"],
  resolution: ["aliasing", "ends", "stability", "step", "rounding", "differences"],
  drift: ["drive", "stability", "step", "rounding", "resolution", "differences"],
  rounding: ["stability", "step"],
  edge: ["aliasing", "ends", "stability", "step", "rounding", "resolution", "window"],
} as const satisfies Partial<Record<Topic, readonly Topic[]>>;

export function isExplained(warnings: Warnings, symptom: keyof typeof CAUSES): boolean {
  return CAUSES[symptom].some((cause) =>
    FAULTS_OF_DATA.includes(cause) ? warnings.has(cause) : warnings.shows(cause),
  );
}

/** Whether a warning of this symptom would tell the user something. */
export const isOpen = (warnings: Warnings, symptom: keyof typeof CAUSES): boolean =>
  warnings.heeds(symptom) && !isExplained(warnings, symptom);
