#!/usr/bin/env node
import "./early-signal.js";
import Module from "node:module";

// Node 22.8 and later keep compiled code between runs, apart for each version of Node.
Module.enableCompileCache?.();
await import("../dist/main.js");
