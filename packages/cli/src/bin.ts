#!/usr/bin/env node
// From 22 on, Node can keep compiled code between runs, for the modules that load after this call.
const modules: object & { enableCompileCache?(): void } = process.getBuiltinModule("node:module");
modules.enableCompileCache?.();

const { start } = await import("./frame/start.ts");
// Not `process.exit`, which would drop what a pipe has not taken yet.
process.exitCode = await start();

export {};
