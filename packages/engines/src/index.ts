export { createEngine, loadEngine } from "./create-engine.ts";
export { describeException } from "./describe-exception.ts";
export type * from "./engine.ts";
export { createOverrunCount, MAX_OVERRUNS } from "./overruns.ts";
export { resolveLevel } from "./resolve-level.ts";
export { optionsOf } from "./rule-diagnostic.ts";
export { startOfPattern } from "./start-of-pattern.ts";
