export { openPluginThread, type PluginThread, RuleOutOfTime, ThreadStopped } from "./plugin-thread.ts";
export type { LintAnswer, RuleHandle } from "./protocol.ts";
