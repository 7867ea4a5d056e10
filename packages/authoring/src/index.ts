export { addExample } from "./add-example.ts";
export { deprecate } from "./deprecate.ts";
export { initProject } from "./init-project.ts";
export { promote } from "./promote.ts";
export { startRule } from "./start-rule.ts";
export type { FileChange, Workbench } from "./workbench.ts";
