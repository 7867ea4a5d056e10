import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import {
  type Finding,
  isRunFailure,
  obstacleMet,
  type Proposal,
  type Rewrite,
  readProposals,
  rewriteOnce,
} from "@rulemark/fix";
import { isAssist, type Project, type Rule } from "@rulemark/rules";
import { createLinter, type Linter } from "../linter.ts";
import { createSafeguards } from "./fix-texts.ts";

export interface RewrittenFile extends Rewrite {
  /** In `before`, without the suppressed ones. */
  readonly matches: readonly Finding[];
  readonly logs: readonly Diagnostic[];
}

/** Runs one rule as a codemod, whatever its level and safety. Its options, paths and suppressions hold. */
export interface Codemod {
  readonly linter: Linter;
  /** One run of the rule's rewrites, nested ones included, in memory. The answers are in the order of the files. */
  rewrite(files: readonly SourceFile[]): Promise<RewrittenFile[]>;
}

export async function createCodemod(project: Project, engine: Engine, rule: Rule): Promise<Codemod> {
  // The rule may be a changed copy of one of the project's, as under `--loose`.
  const isOwn = project.rules.some(({ id, file }) => id === rule.id && file === rule.file);
  // Any other rule belongs to no member either, and holds in them all.
  const members = isOwn
    ? project.members
    : project.members?.map((member) => ({ ...member, providers: new Map([[rule.id, project.root]]) }));
  const linter = await createLinter({ ...project, members, rules: [rule] }, engine, {
    only: [rule.id],
    assists: isAssist(rule),
  });
  const safeguards = createSafeguards(linter);
  return {
    linter,
    async rewrite(files) {
      const proposals = new Map<string, Proposal>();
      const run: Engine["run"] = async (jobs) => {
        const results = await engine.run(jobs.map((job) => ({ ...job, wantsOutput: true })));
        for (const [path, proposal] of results.flatMap((result) => [...readProposals(result)]))
          proposals.set(path, proposal);
        return results;
      };
      const rewritten: RewrittenFile[] = [];
      for (const linted of await linter.lint(files, { engine: { run } })) {
        const rewrite = await rewriteOnce(linted, proposals.get(linted.file.path), safeguards);
        // Whether suppression comments are in order cannot be told from one rule.
        const problems = linted.problems.filter(isRunFailure);
        const { findings: matches, logs } = linted;
        const obstacles = matches.flatMap((match) =>
          match.obstacle && !match.brokenFix ? [obstacleMet(match, match.obstacle)] : [],
        );
        rewritten.push({
          ...rewrite,
          problems: [...problems, ...rewrite.problems, ...obstacles],
          matches,
          logs,
        });
      }
      return rewritten;
    },
  };
}
