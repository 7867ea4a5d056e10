import { join, resolve } from "node:path";
import { initProject } from "@rulemark/authoring";
import { CONFIG_FILE, findRoot } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { createWorkbench, suggestTest } from "../life-cycle/report.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Set a project up with a configuration and a first rule",
  usage: "",
  operands: { min: 0, max: 0 },
  flags: {},
  examples: ["rulemark init", "rulemark init --patterns lint/rules"],
  async run(invocation) {
    const configPath = resolve(invocation.value("config") ?? join(findRoot(process.cwd()), CONFIG_FILE));
    const folders = invocation.list("patterns").map((folder) => resolve(folder));
    await initProject(createWorkbench(invocation), configPath, folders);
    suggestTest("To run the rules' examples:");
    return 0;
  },
};
