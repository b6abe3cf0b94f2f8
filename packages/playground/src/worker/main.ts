/** The worker. All that a problem can make slow or large happens here, where the page can end it at any time. */
import { ProblemError } from "@dispersive/kernel";
import { throttled } from "./progress.ts";
import type { Progress, Reply, Request } from "./protocol.ts";
import { Run } from "./run.ts";
import { stabilityOf } from "./steady.ts";

let run: Run | undefined;

async function answer(request: Request): Promise<Reply> {
  const report = throttled((progress) => postMessage({ progress } satisfies Progress));
  if (request.kind === "steady") return { stability: await stabilityOf(request.guesses, report) };
  if (request.kind === "start") {
    run?.dispose();
    run = undefined;
    run = await Run.start(request.setup, request.files, report);
    return { view: run.view(request.focus) };
  }
  if (!run) throw new Error("no problem has been set up.");
  if (request.kind === "export") return run.export();
  if (request.kind === "guess") return { guesses: run.guesses(request.focus) };
  if (request.kind === "change") {
    run.change(request.change, request.focus);
    return { view: run.view({ ...request.focus, time: undefined }) };
  }
  if (request.kind === "step") run.step();
  else run.advance(request.until);
  return { view: run.view(request.focus, request.kind === "advance" && request.until > 0) };
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  const reply = await answer(data).catch((error: Error): Reply => {
    const { key, detail } = error instanceof ProblemError ? error : { key: "", detail: error.message };
    return { fault: { key, detail } };
  });
  postMessage(reply, { transfer: "npz" in reply ? [reply.npz.buffer] : [] });
});
