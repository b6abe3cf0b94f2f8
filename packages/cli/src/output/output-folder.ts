/** A folder for results that a command may make again. It replaces only files that are still as it wrote them. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { fileError } from "../files/errors.ts";
import { makeFolder, replaceFile, tidyAway } from "../files/io.ts";
import { checkVacancy, isTaken } from "../folder/ownership.ts";

/** In the format of sha256sum. */
const LEDGER = ".dispersive.sha256";

const entryOf = (name: string, content: Uint8Array): string =>
  `${createHash("sha256").update(content).digest("hex")}  ${name}`;

export class OutputFolder {
  /** Throws unless files of these names may be written, so that no work is done in vain. Touches nothing. */
  constructor(
    readonly path: string,
    names: readonly string[],
    private readonly force = false,
  ) {
    checkVacancy(path, [], true);
    for (const name of names) this.claim(name);
  }

  /** Gives the file's path. */
  write(name: string, content: string | Uint8Array): string {
    const [path, bytes] = [join(this.path, name), Buffer.from(content)];
    this.claim(name);
    try {
      makeFolder(this.path);
      replaceFile(path, [bytes]);
      const others = this.ledger().filter((entry) => entry !== "" && !entry.endsWith(`  ${name}`));
      replaceFile(join(this.path, LEDGER), [Buffer.from(`${[...others, entryOf(name, bytes)].join("\n")}\n`)]);
      return path;
    } catch (error) {
      throw fileError(error, "write", path);
    }
  }

  /** Removes the files with such names that are still as it wrote them, so that none outlives its result. */
  discard(names: RegExp): void {
    for (const name of this.ledger()
      .map((entry) => entry.replace(/^\S* {2}/, ""))
      .filter((own) => names.test(own))) {
      if (basename(name) === name && this.isOwn(name)) tidyAway(join(this.path, name));
    }
  }

  private isOwn(name: string): boolean {
    const path = join(this.path, name);
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
    return isFile && this.ledger().includes(entryOf(name, readFileSync(path)));
  }

  private ledger(): string[] {
    const path = join(this.path, LEDGER);
    return existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  }

  private claim(name: string): void {
    const path = join(this.path, name);
    if (this.force || !isTaken(this.path, name) || this.isOwn(name)) return;
    const remedy = "Move it, choose another --out, or add --force to replace it.";
    throw new ProblemError(path, `this file is not from this command, or was changed since. ${remedy}`);
  }
}
