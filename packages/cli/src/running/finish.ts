import { fileError } from "../files/errors.ts";
import { hasCheckpoint } from "../folder/checkpoint-file.ts";
import { resumeCommand } from "../folder/resume-command.ts";
import type { Outcome, RunOptions } from "./options.ts";
import type { Recorder, Session } from "./recorder.ts";

/** Runs to the end and draws the overview. The results stand even if the picture cannot be made. */
export async function finish(recorder: Recorder, session: Session, options: RunOptions): Promise<Outcome> {
  const outcome = await recorder.run();
  // A run that was told to stop may have only moments left.
  if (options.plots === false || outcome.record.status === "interrupted") return outcome;
  session.solver.dispose();
  try {
    const { saveOverview } = await import("./save-overview.ts");
    return { ...outcome, record: await saveOverview(session, options) };
  } catch (error) {
    options.onWarning?.(`The results are saved, but no picture could be made: ${(error as Error).message}`);
    return outcome;
  }
}

/** A failure to write the folder, with the way to go on. */
export function writeFailure(error: unknown, folder: string, ranks?: number): unknown {
  const advice = hasCheckpoint(folder) ? `What was saved is intact. To go on:\n  ${resumeCommand(folder, ranks)}` : "";
  return fileError(error, "write to", folder, advice);
}
