import type { ToolName } from "../engines/registry.ts";
import type { ExternalTool } from "./tool.ts";

/** The code of each tool in the registry. It loads only in a project that has no rules of its own, or names the tool. */
export const TOOL_LOADERS: Readonly<Record<ToolName, () => Promise<ExternalTool>>> = {
  eslint: () => import("./eslint/index.ts"),
  biome: () => import("./biome/index.ts"),
  "ast-grep": () => import("./ast-grep/index.ts"),
};
