export { assembleSite } from "./assemble-site.ts";
export { startDevServer } from "./dev-server.ts";
export { refuseForeignFolder, refuseInputFolder, writeOutputFolder } from "./output/output-folder.ts";
export type { Site } from "./site.ts";
export { inputsOf } from "./site-inputs.ts";
