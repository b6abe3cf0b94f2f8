/** How far each member has come, as the folder tells it. */
import { join } from "node:path";
import { isTable } from "@dispersive/kernel/internal";
import { removeFile } from "../files/io.ts";
import { isLocked } from "../folder/lock.ts";
import { findRecord, type RunRecord } from "../folder/record.ts";
import { readJson, writeJson } from "./json-file.ts";
import type { Member, Sweep } from "./manifest.ts";

export const ERRORS_FOLDER = "errors";

export const STATUSES = ["complete", "failed", "refused", "crashed", "interrupted", "running", "pending"] as const;
export type Status = (typeof STATUSES)[number];

/** An ending that the member's own run.json cannot tell. */
export interface Failure {
  readonly status: "failed" | "refused" | "crashed";
  readonly error: string;
}

export interface State {
  readonly member: Member;
  readonly status: Status;
  readonly record?: RunRecord;
  readonly error?: string;
}

const failureFile = ({ path }: Sweep, { folder }: Member): string => join(path, ERRORS_FOLDER, `${folder}.json`);

/** Keeps a failure for the table, or forgets the last one. */
export function noteFailure(sweep: Sweep, member: Member, failure: Failure | undefined): void {
  if (failure) writeJson(failureFile(sweep, member), failure);
  else removeFile(failureFile(sweep, member));
}

function readFailure(sweep: Sweep, member: Member): Failure | undefined {
  const content = readJson(failureFile(sweep, member));
  const isFailure =
    isTable(content) && STATUSES.includes(content.status as Status) && typeof content.error === "string";
  return isFailure ? (content as unknown as Failure) : undefined;
}

/** A numerical failure would only happen again, so such a member is not run a second time. */
const isFinished = (status: string): boolean => status === "complete" || status === "failed";

export function stateOf(sweep: Sweep, member: Member): State {
  const folder = join(sweep.path, member.folder);
  // Asked first, so that a run that ends in between is not taken for a killed one.
  const isBusy = isLocked(folder);
  const record = findRecord(folder);
  if (record && isFinished(record.status)) return { member, record, status: record.status, error: record.error };
  if (isBusy) return { member, record, status: "running" };
  if (member.refusal) return { member, status: "refused", error: member.refusal };
  return { member, record, status: record ? "interrupted" : "pending", ...readFailure(sweep, member) };
}

/** Whether there is work to do on a member, and nobody is doing it. */
export const isMissing = ({ status, member }: State): boolean =>
  !isFinished(status) && status !== "running" && !member.refusal;
