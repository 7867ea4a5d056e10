import { plainText, positionAt, renderDiagnostic } from "@rulemark/diagnostics";
import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { parseRuleFile } from "@rulemark/rules/markdown";
import { explainFailure, runDocTests } from "../src/index.ts";

const empty = await loadProject({ cwd: import.meta.dirname, patterns: ".", cache: false });

/** Tests one rule file in memory. `said` has all that the run says of it, as "category:line". */
export async function judgePage(text: string, path = "patterns/no-foo.md") {
  const project = { ...empty, ...parseRuleFile({ path, text }) };
  const { rules } = await runDocTests(project, createEngine(project));
  const failures = rules.flatMap(({ rule, examples }) =>
    examples.flatMap((one) => explainFailure(rule, one) ?? []),
  );
  const all = [
    ...project.problems,
    ...failures,
    ...rules.flatMap(({ problems, warnings }) => [...problems, ...warnings]),
  ];
  const lineOf = ({ location }) => (location?.span ? positionAt(location.file, location.span.start).line : 0);
  return {
    all,
    examples: rules.flatMap(({ examples }) => examples),
    said: all.map((problem) => `${problem.category}:${lineOf(problem)}`),
    messages: all.map(({ message }) => plainText(message)),
    printed: all.map((problem) => renderDiagnostic(problem, { format: "plain", width: 200 })).join("\n"),
  };
}
