import type { Diagnostic } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import { exampleJob } from "./judge/example-job.ts";
import { countByLine, findWrongMessage } from "./judge/judge-lines.ts";
import { wrongFixedComment } from "./problems/lines.ts";
import { hasPassed, type RuleResult } from "./result.ts";

/**
 * `expect_diagnostic` comments in a `fixed` block say what the rule still reports there. A wrong one is a warning,
 * since the first release needed a comment of the example to be repeated in its result.
 */
export async function checkFixedComments(
  { rule, examples }: RuleResult,
  engine: Engine,
): Promise<Diagnostic[]> {
  const results = examples
    .filter(hasPassed)
    .flatMap(({ example }) =>
      example.fixed?.some(({ lines }) => lines) ? [{ ...example, files: example.fixed }] : [],
    );
  if (results.length === 0) return [];
  const answers = await engine.run(results.map((result) => exampleJob(rule, result)));
  return results.flatMap((result, index) => {
    const { diagnostics = [] } = answers[index] ?? {};
    const miscount = countByLine(result, diagnostics).find(({ expected, found }) => expected !== found);
    const fault = miscount ?? findWrongMessage(result, diagnostics);
    return fault ? [wrongFixedComment(rule, result, fault)] : [];
  });
}
