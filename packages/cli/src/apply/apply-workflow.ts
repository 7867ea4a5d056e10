import { count, type Diagnostic, printable } from "@rulemark/diagnostics";
import type { OpenedProject } from "@rulemark/engines";
import { findFiles, foldProblems } from "@rulemark/lint";
import { runWorkflow } from "@rulemark/workflow";
import type { ExitCode } from "../command.ts";
import { colors, print, printDiagnostics } from "../output.ts";
import { withProgress } from "../progress-bar.ts";
import { printRewrites } from "../rewrites.ts";

export async function applyWorkflow(
  { project, engine }: OpenedProject,
  path: string,
  {
    targets,
    dryRun,
    match,
  }: { readonly targets: readonly string[]; readonly dryRun: boolean; readonly match?: "loose" },
): Promise<ExitCode> {
  const found = findFiles(project, targets);
  printDiagnostics(found.problems);
  // The paths that a workflow is given start at the root, and it may open them itself.
  process.chdir(project.root);

  const passedOver: Diagnostic[] = [];
  const outcome = await withProgress("Working", (onProgress) =>
    runWorkflow({
      project,
      engine,
      path,
      paths: found.paths.filter((source) => source !== path),
      dryRun,
      match,
      observer: {
        onProgress,
        onProblem: (problem) => passedOver.push(problem),
        onStep: (name, { success, message }) =>
          print(`${success ? colors.green("✔") : colors.red("✖")} ${printable(`${name}: ${message}`)}`),
      },
    }),
  );

  print();
  printRewrites(outcome.changes);
  printDiagnostics([...foldProblems(project, passedOver), ...outcome.errors]);
  const changed = outcome.changes.reduce((sum, { newFiles }) => sum + 1 + newFiles.length, 0);
  const verdict = outcome.success ? colors.green("Complete") : colors.red("Failed");
  print(outcome.message ? `${verdict}: ${printable(outcome.message)}` : `${verdict}.`);
  print(
    changed === 0
      ? "No file was changed."
      : `${dryRun ? "Would change" : "Changed"} ${count(changed, "file")}.`,
  );
  return !outcome.success || (dryRun && changed > 0) ? 1 : 0;
}
