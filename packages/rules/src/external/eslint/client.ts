export { openPluginThread, type PluginThread, ThreadStopped } from "./plugin-thread.ts";
export type { LintAnswer, RuleHandle } from "./protocol.ts";
