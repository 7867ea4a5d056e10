export { createAstGrepEngine as createEngine, createRunner } from "./ast-grep-engine.ts";
export { createParserGate } from "./parser-trust.ts";
export { processFailed } from "./problems.ts";
export { FOLDERS, runAstGrep } from "./process.ts";
