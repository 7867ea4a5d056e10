// A browser cannot interrupt a script, so here the engine stops only at its own checks of the time limit.
export { createNativeEngine as createBrowserEngine } from "./native-engine.ts";
