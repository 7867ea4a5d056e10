import { code, type Diagnostic, note, type SourceFile } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import {
  findObstacle,
  rewriteSandbox,
  runsAssist,
  type Sandbox,
  type SandboxOutcome,
  settleSandboxes,
} from "@rulemark/fix";

export interface FixPreview {
  /** The files that the fixes change or create. */
  readonly fixed: readonly SourceFile[];
  /** Why fixes were left out, or were not repeated. */
  readonly remarks: readonly Diagnostic[];
}

/** What `check --fix --unsafe` would write or, for an assist and where that cannot finish, what `apply` would. */
export async function previewFixes(engine: Engine, sandbox: Sandbox): Promise<FixPreview> {
  const listChanged = ({ files }: SandboxOutcome): SourceFile[] =>
    files.filter(({ path, text }) => sandbox.files.find((file) => file.path === path)?.text !== text);
  // After a failure on the first run, further passes would only make the reader wait for it again.
  const settling = sandbox.result.problems.length === 0 && !runsAssist(sandbox) ? [sandbox] : [];
  const [settled] = await settleSandboxes(engine, settling, { unsafe: true });
  const obstacle = settled && findObstacle(settled);
  if (settled && !obstacle) return { fixed: listChanged(settled), remarks: [] };

  const once = await rewriteSandbox(engine, sandbox);
  const refused = once.refusals.map(({ problem }) => problem);
  return {
    fixed: listChanged(once),
    remarks: obstacle && refused.length === 0 ? [applyOnly(obstacle)] : refused,
  };
}

function applyOnly({ message }: Diagnostic): Diagnostic {
  return {
    category: "fix/apply-only",
    severity: "info",
    message: ["The fix below is one run, as ", code("rulemark apply"), " makes it."],
    advices: [note([code("check --fix --unsafe"), " would say: ", ...[message].flat()])],
  };
}
