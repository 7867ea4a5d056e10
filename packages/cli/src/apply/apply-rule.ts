import {
  count,
  type Diagnostic,
  isError,
  lineStarts,
  positionAt,
  printableLine,
} from "@rulemark/diagnostics";
import type { OpenedProject } from "@rulemark/engines";
import type { TextFile } from "@rulemark/files";
import {
  batchSizeFor,
  changesAnything,
  createCodemod,
  type Finding,
  findFiles,
  type RewrittenFile,
  readBatches,
  writeRewrite,
} from "@rulemark/lint";
import type { Rule } from "@rulemark/rules";
import { languageNamed } from "@rulemark/syntax";
import type { ExitCode } from "../command.ts";
import { colors, print, printDiagnostics } from "../output.ts";
import { withProgress } from "../progress-bar.ts";
import { printRewrites } from "../rewrites.ts";
import { cannotApply } from "./problems.ts";

const MAX_EXCERPT = 160;

export async function applyRule(
  { project, engine }: OpenedProject,
  rule: Rule,
  { targets, dryRun }: { readonly targets: readonly string[]; readonly dryRun: boolean },
): Promise<ExitCode> {
  const { linter, rewrite } = await createCodemod(project, engine, rule);
  const ruleProblems = linter.prepared.flatMap(({ problems }) => problems);
  if (linter.whyNot(rule)) throw cannotApply(rule, ruleProblems);
  const found = findFiles(project, targets);
  const paths = found.paths.filter((path) => !linter.whyNot(rule, path));
  const problems: Diagnostic[] = [...ruleProblems, ...found.problems];

  // Nothing is written until all is worked out, so an interrupt on the way leaves no half migration.
  const results: { readonly source: TextFile; readonly result: RewrittenFile }[] = [];
  await withProgress("Searching", async (onProgress) => {
    let done = 0;
    for (const batch of readBatches(project, paths, batchSizeFor(linter))) {
      const rewritten = await rewrite(batch.sources.map(({ file }) => file));
      for (const problem of [...batch.problems, ...rewritten.flatMap((it) => it.problems)])
        problems.push(problem);
      for (const [index, source] of batch.sources.entries()) {
        const result = rewritten[index];
        if (result && result.matches.length + result.logs.length > 0) results.push({ source, result });
      }
      done += batch.sources.length + batch.problems.length;
      onProgress(done, paths.length);
    }
  });

  const changed = new Set<RewrittenFile>();
  for (const { source, result } of results.filter(({ result }) => changesAnything(result))) {
    const failures = dryRun ? [] : writeRewrite(project, source, result);
    problems.push(...failures);
    if (failures.length === 0) changed.add(result);
  }

  const matched = results.map(({ result }) => result).filter(({ matches }) => matches.length > 0);
  const matches = matched.flatMap((result) => result.matches);
  const unchanged = matched.flatMap((result) =>
    result.matches.filter(({ fix }) => !fix || !changed.has(result)),
  );
  printDiagnostics(results.flatMap(({ result }) => result.logs));
  if (unchanged.length > 0) print(`${unchanged.map(matchLine).join("\n")}\n`);
  printRewrites([...changed]);
  printDiagnostics(problems);
  const searched = count(paths.length, `${languageNamed(rule.pattern.language)?.title} file`);
  const outcome =
    changed.size === 0 ? "" : ` ${dryRun ? "Would change" : "Changed"} ${count(changed.size, "file")}.`;
  print(`Found ${count(matches.length, "match", "matches")} in ${matched.length} of ${searched}.${outcome}`);
  return problems.some(isError) || (dryRun && changed.size > 0) ? 1 : 0;
}

/** The place, and the line on which the match starts. Of a long line, the part from the match on. */
function matchLine({ location: { file, span } }: Finding): string {
  const { line, column } = positionAt(file, span.start);
  const lineEnd = (lineStarts(file)[line] ?? file.text.length + 1) - 1;
  const start = column > MAX_EXCERPT / 2 ? span.start : span.start - column + 1;
  const end = Math.min(lineEnd, start + MAX_EXCERPT);
  const matchEnd = Math.min(span.end, end);
  const excerpt =
    printableLine(file.text.slice(start, span.start).trimStart()) +
    colors.bold(colors.red(printableLine(file.text.slice(span.start, matchEnd)))) +
    printableLine(file.text.slice(matchEnd, end));
  return `${colors.cyan(printableLine(file.path))}:${line}:${column}: ${excerpt}${end < lineEnd ? "…" : ""}`;
}
