import type { Engine } from "@rulemark/engines";
import type { Project, Rule } from "@rulemark/rules";
import type { RuleResult } from "../result.ts";
import { skipExcused } from "../skip-excused.ts";
import { warningsFor } from "../warnings.ts";
import { judgeRules } from "./judge-rules.ts";

/** All that follows from a rule and its engine alone. A run whose results are all cached never loads this. */
export async function judgeAndWarn(
  rules: readonly Rule[],
  engine: Engine,
  { config }: Project,
): Promise<RuleResult[]> {
  const results = await judgeRules(rules, engine, config.examples.compare);
  return results.map((result) => ({ ...result, warnings: warningsFor(skipExcused(result)) }));
}
