import { ProblemError } from "@dispersive/kernel";

/** Trouble with the disk or with another process, not with the problem. */
export class FileError extends Error {
  override readonly name = "FileError";
}

export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && "syscall" in error;

export const isOutOfMemory = (error: unknown): boolean => error instanceof RangeError && /allocat/i.test(error.message);

export const errorCode = (error: unknown): string | undefined => (isSystemError(error) ? error.code : undefined);

/** Whether another program may have the file open. Windows and its shares then refuse to replace or remove it. */
export function isInUse(error: unknown): boolean {
  if (!isSystemError(error)) return false;
  return error.code === "EPERM" || error.code === "EBUSY" || (error.code === "EACCES" && error.syscall === "rename");
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is a file. Check the path",
  EEXIST: "a file of that name is in the way. Choose another path",
  EISDIR: "it is a folder. Check the path",
  EACCES: "permission is denied. Change the permissions or the path",
  EPERM: "a file is open in another program, or may not be changed. Close it, or change the permissions",
  EBUSY: "a file is open in another program. Close it",
  EROFS: "the file system is read-only. Choose another path",
  ENOSPC: "the disk is full. Free some space",
  EDQUOT: "the disk quota is used up. Free some space",
  EFBIG: "a file has reached the largest size allowed. Raise the limit",
};

const causeOf = (error: NodeJS.ErrnoException): string => CAUSES[error.code ?? ""] ?? error.message;

/** A system error in plain words, with any further advice. Other errors pass unchanged. */
export function fileError(error: unknown, verb: string, path: string, advice = ""): unknown {
  if (!isSystemError(error)) return error;
  return new FileError(`cannot ${verb} ${path}: ${causeOf(error)}.${advice && ` ${advice}`}`, { cause: error });
}

/** A file of the user's that cannot be read is bad input. */
export function unreadable(error: unknown, path: string): unknown {
  return isSystemError(error) ? new ProblemError(path, `${causeOf(error)}.`) : error;
}
