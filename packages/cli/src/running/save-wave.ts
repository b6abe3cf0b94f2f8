import { join } from "node:path";
import { heldStates, steadyNotes, titleOf, waveFigure } from "@dispersive/figures";
import { replaceFile } from "../files/io.ts";
import { WAVE_PICTURE } from "../folder/ownership.ts";
import { toPng } from "../pictures/png.ts";
import type { Session } from "./recorder.ts";

/** Draws the steady wave that a new run starts from, beside its guess. */
export async function saveWave({ folder, solver: { wave, problem, grid }, record }: Session): Promise<void> {
  if (!wave?.guess || !wave.fields) return;
  const heading = {
    title: titleOf(record.name, record.problem),
    lines: [steadyNotes(wave.report), wave.report.held.map((what) => `held: ${what}`)],
  };
  const figure = waveFigure(heading, heldStates(problem, grid, [wave.guess, wave.fields]));
  replaceFile(join(folder, WAVE_PICTURE), [await toPng(figure)]);
}
