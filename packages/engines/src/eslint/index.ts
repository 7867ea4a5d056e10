import type { Engine, EngineContext } from "../engine.ts";
import { EslintEngine } from "./eslint-engine.ts";

export function createEngine(context: EngineContext): Engine {
  return new EslintEngine(context);
}
