import { join } from "node:path";
import { replaceFile } from "../files/io.ts";
import { isTaken, PICTURES } from "../folder/ownership.ts";
import { RunFolder } from "../folder/reader.ts";
import { type RunRecord, writeRecord } from "../folder/record.ts";
import { toPng } from "../pictures/png.ts";
import { sealed } from "../pictures/seal.ts";
import { overviewInLandscape } from "../pictures/stored-landscape.ts";
import { toSvg } from "../pictures/svg.ts";
import type { RunOptions } from "./options.ts";
import type { Session } from "./recorder.ts";

/** Draws overview.png, or overview.svg where no PNG can be made. Gives the record that lists it. */
export async function saveOverview({ folder, lock }: Session, { onWarning, host }: RunOptions): Promise<RunRecord> {
  const run = new RunFolder(folder);
  const figure = await overviewInLandscape(run, onWarning, host);
  const png = await toPng(figure, host?.spawn).catch((error: Error) => {
    onWarning?.(`The picture is saved as ${PICTURES.svg}, because no PNG could be made: ${error.message}`);
  });
  const name = png ? PICTURES.png : PICTURES.svg;
  if (isTaken(folder, name)) throw new Error(`${join(folder, name)} exists, and this run did not write it.`);
  // Listed before it exists, so that a kill in between cannot leave it looking like a user's file.
  const record = { ...run.history.record, files: [...run.record.files, name] };
  lock.confirm();
  writeRecord(folder, record);
  replaceFile(join(folder, name), [png ?? sealed("svg", Buffer.from(toSvg(figure)))]);
  return record;
}
