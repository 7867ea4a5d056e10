export { assembleSite } from "./assemble-site.ts";
export { startDevServer } from "./dev-server.ts";
export { type PageFormat, PageSet } from "./formats/page-set.ts";
export { openReadme, withRulesTable } from "./formats/readme-table.ts";
export {
  type OutdatedFile,
  refuseForeignFolder,
  refuseInputFolder,
  writeOutputFolder,
} from "./output/output-folder.ts";
export type { Site } from "./site.ts";
export { inputsOf } from "./site-inputs.ts";
export { testRules } from "./tested-rules.ts";
