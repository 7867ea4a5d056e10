import { existsSync } from "node:fs";
import { DiagnosticError } from "@rulemark/diagnostics";
import { diffProject, openRepository } from "@rulemark/diff";
import type { Repository } from "@rulemark/git";
import type { Command, Invocation } from "../command.ts";
import { pathsNeedImpact } from "../diff/problems.ts";
import { diffMarkdown } from "../diff/report.ts";
import { openProject } from "../open-project.ts";
import { print } from "../output.ts";

export const command: Command = {
  section: "Review and publish",
  summary: "Report in Markdown how the rules' behaviour has changed since a commit",
  usage: "[git-ref] [path…]",
  operands: { min: 0, max: Infinity },
  flags: {
    impact: {
      type: "switch",
      description: "Also list the findings gained and lost, in the project or in the given paths",
    },
  },
  examples: ["rulemark diff", "rulemark diff origin/main --impact src"],

  async run(invocation) {
    const opened = await openProject(invocation);
    const repository = openRepository(opened.project);
    const { ref, targets } = readOperands(invocation, repository);
    const diff = await diffProject(opened, repository, {
      ref,
      impactOn: invocation.has("impact") ? targets : undefined,
      hasGivenFolders: invocation.has("patterns"),
    });
    print(diffMarkdown(diff));
    return diff.errors.after.length > 0 ? 1 : 0;
  },
};

function readOperands(
  invocation: Invocation,
  repository: Repository,
): { ref?: string; targets: readonly string[] } {
  const [first, ...rest] = invocation.operands;
  if (!invocation.has("impact") && rest[0] !== undefined) throw new DiagnosticError(pathsNeedImpact(rest[0]));
  const isPath =
    invocation.has("impact") && first !== undefined && existsSync(first) && !repository.findCommit(first);
  return isPath ? { targets: invocation.operands } : { ref: first, targets: rest };
}
