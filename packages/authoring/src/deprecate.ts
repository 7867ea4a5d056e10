import type { Project, Rule } from "@rulemark/rules";
import { deprecateRule } from "@rulemark/rules/edit";
import type { Workbench } from "./workbench.ts";

export function deprecate({ report }: Workbench, project: Project, rule: Rule, reason: string): void {
  deprecateRule(project, rule, reason);
  const { path } = rule.file;
  // The rules of one Markdown file share its frontmatter, so they are deprecated together.
  const deprecated = /\.ya?ml$/.test(path) ? [rule] : project.rules.filter(({ file }) => file.path === path);
  report({
    kind: "updated",
    root: project.root,
    path,
    remark: `deprecated: ${deprecated.map(({ id }) => id).join(", ")}`,
  });
}
