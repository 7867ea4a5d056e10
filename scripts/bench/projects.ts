import { join } from "node:path";
import { astGrep, biome, type Run, rulemark } from "./measure.ts";
import { astGrepFiles, type BenchRule, biomeFiles, rulemarkFiles } from "./rule-sets.ts";
import { copyJavaScriptCorpus, freshProject } from "./workspace.ts";

/** The same work for each tool: lint `src/` without a cache, and print every finding as JSON. */
export interface LintRuns {
  readonly ours: Run;
  readonly astGrep: Run;
  readonly biome: Run;
}

export function lintRuns(folder: string): LintRuns {
  return {
    ours: rulemark(folder, "check", "src", "--no-cache", "--reporter", "json"),
    astGrep: astGrep(folder, "scan", "src", "--json=compact"),
    biome: biome(folder, "lint", "src", "--reporter=rdjson", "--max-diagnostics=none"),
  };
}

export function corpusProject(name: string, rules: readonly BenchRule[], copies = 1): LintRuns {
  const folder = freshProject(name, {
    "rulemark.json": "{}",
    ...rulemarkFiles(rules),
    ...astGrepFiles(rules, ["javascript", "typescript"]),
    ...biomeFiles(rules),
  });
  for (let copy = 0; copy < copies; copy++)
    copyJavaScriptCorpus(join(folder, "src", copies > 1 ? `${copy}` : ""));
  return lintRuns(folder);
}

/** With the rules that are off by default too, but for the two that run on ESLint. Some of them find errors. */
export function packRun(): Run {
  const optional = ["no-double-assertion", "no-long-parameter-list"];
  const rules = Object.fromEntries(optional.map((name) => [name, "warn"]));
  const folder = freshProject("pack", { "rulemark.json": JSON.stringify({ patterns: ["rulemark"], rules }) });
  copyJavaScriptCorpus(join(folder, "src"));
  return { ...lintRuns(folder).ours, exitCode: 1 };
}
