// Slurm may send SIGUSR1 before the command has loaded. Node would open its debugger, and the signal would be lost.
let hasCome = false;
process.on("SIGUSR1", () => {
  hasCome = true;
});

/** A debugger on the default port that no flag asked for was opened by a signal, while Node itself was starting. */
function closeDebugger() {
  if (!process.features.inspector || /--inspect/.test([...process.execArgv, process.env.NODE_OPTIONS].join())) return;
  const inspector = process.getBuiltinModule("node:inspector");
  if (!inspector.url()?.includes(":9229/")) return;
  inspector.close();
  hasCome = true;
}

// Node opens it from another thread, so it may do so only after this file has run.
closeDebugger();
setImmediate(closeDebugger);
process.on("newListener", (event, listener) => {
  if (event !== "SIGUSR1") return;
  closeDebugger();
  if (hasCome) listener(event);
});
