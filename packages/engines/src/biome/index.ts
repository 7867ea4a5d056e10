export { createBiomeEngine as createEngine } from "./biome-engine.ts";
export { dialect } from "./plugin/vocabulary.ts";
export { checkPlugins } from "./prepare/check-plugins.ts";
export { type Biome, findBiome, isAtLeast } from "./process/installation.ts";
