import type { Engine } from "@rulemark/engines";
import {
  findObstacle,
  listFixesToTry,
  type RewrittenSandbox,
  rewriteSandbox,
  runsAssist,
  type Sandbox,
  type SettledSandbox,
  settleSandboxes,
} from "@rulemark/fix";
import type { Example } from "@rulemark/rules";
import { changedOutput } from "./example-job.ts";

/** What each of the fixing commands would make of an example. */
export interface FixOutcomes {
  /** `apply` */
  readonly once: RewrittenSandbox;
  /** `check --fix --unsafe`, which never runs an assist. */
  readonly settled?: SettledSandbox;
  /** `check --fix`, if the example has a safe fix. */
  readonly safelySettled?: SettledSandbox;
}

/** Hands all examples to the fixer together, so that the engine is called once for each pass. */
export async function tryFixes(
  sandboxes: readonly (Sandbox & { readonly example: Example })[],
  engine: Engine,
): Promise<Map<Sandbox, FixOutcomes>> {
  const settle = async (some: readonly Sandbox[], unsafe: boolean): Promise<Map<Sandbox, SettledSandbox>> => {
    const answers = await settleSandboxes(engine, some, { unsafe });
    return new Map(answers.map((answer, index) => [some[index] as Sandbox, answer]));
  };
  // A case in another tool's test file expects nothing of our fixer.
  const due = sandboxes.filter(
    ({ result, example }) => result.problems.length === 0 && example.expectation.basis !== "test-file",
  );
  const changing = due.filter(proposesChange);
  const withUnsafe = await settle(
    changing.filter((sandbox) => !runsAssist(sandbox)),
    true,
  );
  // Where only safe fixes were made and none was refused, `--unsafe` made no difference.
  const mixed = [...withUnsafe].filter(
    ([sandbox, settled]) =>
      hasSafeFix(sandbox) &&
      (findObstacle(settled) || settled.applied.some(({ safety }) => safety !== "safe")),
  );
  const withoutUnsafe = await settle(
    mixed.map(([sandbox]) => sandbox),
    false,
  );

  const outcomes = new Map<Sandbox, FixOutcomes>();
  for (const [sandbox, settled] of withUnsafe) {
    const safelySettled = hasSafeFix(sandbox) ? (withoutUnsafe.get(sandbox) ?? settled) : undefined;
    outcomes.set(sandbox, { once: await rewriteSandbox(engine, sandbox), settled, safelySettled });
  }
  for (const sandbox of changing.filter(runsAssist))
    outcomes.set(sandbox, { once: await rewriteSandbox(engine, sandbox) });
  for (const sandbox of due) if (!outcomes.has(sandbox)) outcomes.set(sandbox, leaveAlone(sandbox));
  return outcomes;
}

function proposesChange({ files, result }: Sandbox): boolean {
  return listFixesToTry(result.diagnostics).length > 0 || changedOutput(files, result) !== undefined;
}

/** Most examples give the fixer nothing to do, and setting it up for each would cost as much as their run. */
function leaveAlone({ files }: Sandbox): FixOutcomes {
  const unchanged = files.map(({ path, text }) => ({ origin: path, path, text }));
  const outcome = { files: unchanged, applied: [], refusals: [], failures: [] };
  return { once: outcome, settled: outcome };
}

function hasSafeFix({ result }: Sandbox): boolean {
  return listFixesToTry(result.diagnostics).some(({ fix }) => fix.safety === "safe");
}
