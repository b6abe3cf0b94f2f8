import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import type { Command } from "commander";
import { assetPath } from "../assets.ts";
import { serve, USUAL_PORT } from "../play/server.ts";
import { giveProblem, readSite, writeSite } from "../play/site.ts";
import { loadProblem } from "../problem/load.ts";
import { collect } from "../running/supervise.ts";
import { print, tell } from "../terminal/print.ts";

interface Flags {
  readonly set?: string[];
  readonly port?: string;
  readonly out?: string;
  readonly force?: boolean;
}

function portOf({ port, out }: Flags): number | undefined {
  if (port === undefined) return undefined;
  if (out !== undefined) throw new ProblemError("--port", "--out writes the page and serves nothing. Give only one.");
  if (/^\d+$/.test(port) && Number(port) < 2 ** 16) return Number(port);
  throw new ProblemError("--port", `got ${quote(port)}. Give a whole number up to 65535, or 0 for any free port.`);
}

async function play(source: string | undefined, flags: Flags): Promise<void> {
  const port = portOf(flags);
  if (source === undefined && flags.set) throw new ProblemError("--set", "there is no problem to change. Name one.");
  const given = source === undefined ? undefined : await giveProblem(await loadProblem(source, flags.set));
  const site = readSite(assetPath("playground"), given);
  if (flags.out !== undefined) {
    writeSite(site, flags.out, flags.force);
    return print(`Wrote the playground to ${flags.out}. Any web server can serve it, under any path.`);
  }
  print((await serve(site, port)).url);
  tell("Open this address in a browser. Ctrl+C stops the server.");
}

export function define(command: Command): void {
  command
    .description("watch and edit problems live in a browser")
    .argument("[problem]", "a TOML or JSON file, or the name of a built-in example (default: the gallery)")
    .option("--set <key.path=value>", "change one key; may be repeated", collect)
    .option("--port <n>", `the port on 127.0.0.1 (default: ${USUAL_PORT}, or else a free one)`)
    .option("--out <dir>", "write the page there as static files, and serve nothing")
    .option("--force", "with --out: write into a folder that is not empty")
    .action(play);
}
