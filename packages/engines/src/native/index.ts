import type { Engine, EngineContext } from "../engine.ts";
import { interrupt } from "../interrupt.ts";
import { createNativeEngine } from "./native-engine.ts";

export function createEngine(context: EngineContext): Engine {
  return createNativeEngine(context, interrupt);
}
