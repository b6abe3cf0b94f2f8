/** Slurm can send SIGUSR1 ahead of a job's time limit. One that came earlier is passed on by bin/early-signal.js. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGUSR1"] as const;

/**
 * Calls `stop` in place of ending the process, until the returned function is called. It may be called again: npm and
 * Slurm both pass on more than one signal.
 */
export function onStopSignal(stop: () => void): () => void {
  for (const signal of SIGNALS) process.on(signal, stop);
  return (): void => {
    // Without a listener, SIGUSR1 would start Node's debugger.
    for (const signal of SIGNALS) if (signal !== "SIGUSR1") process.off(signal, stop);
  };
}
