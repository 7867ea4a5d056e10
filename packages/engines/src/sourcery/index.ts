export { createSourceryEngine as createEngine } from "./sourcery-engine.ts";
