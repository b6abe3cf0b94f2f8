import workerUrl from "virtual:worker-url";
import type { Progress, Reply, Request } from "./worker/protocol.ts";

/** How long a busy worker may take to finish, before a new one is cheaper. */
const GRACE_MS = 150;

/** Talks to the worker, one request at a time. */
export class Channel {
  private worker: Worker | undefined;
  private onReply: ((reply: Reply) => void) | undefined;
  private onProgress: ((progress: string) => void) | undefined;
  private grace: ReturnType<typeof setTimeout> | undefined;

  get isBusy(): boolean {
    return this.onReply !== undefined;
  }

  /** A request that is still out is abandoned, and its worker ended if it takes long. */
  send(request: Request, onReply: (reply: Reply) => void, onProgress?: (progress: string) => void): void {
    const post = (): void => {
      clearTimeout(this.grace);
      this.onReply = onReply;
      this.onProgress = onProgress;
      this.worker ??= this.spawn();
      this.worker.postMessage(request);
    };
    clearTimeout(this.grace);
    if (this.isBusy) {
      this.onReply = post;
      this.onProgress = undefined;
      this.grace = setTimeout(() => {
        this.terminate();
        post();
      }, GRACE_MS);
    } else post();
  }

  /** Abandons the request that is out, with all that the worker holds. */
  close(): void {
    clearTimeout(this.grace);
    this.onReply = undefined;
    this.terminate();
  }

  private spawn(): Worker {
    const worker = new Worker(workerUrl, { type: "module" });
    const deliver = (reply: Reply): void => {
      const { onReply } = this;
      this.onReply = undefined;
      onReply?.(reply);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply | Progress>): void =>
      "progress" in data ? this.onProgress?.(data.progress) : deliver(data);
    worker.onerror = (): void => {
      this.terminate();
      deliver({ fault: { key: "", detail: "the solver could not be loaded. Check that the server still runs." } });
    };
    return worker;
  }

  private terminate(): void {
    if (!this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
  }
}
