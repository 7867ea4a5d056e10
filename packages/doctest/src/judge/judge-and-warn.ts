import type { Engine } from "@rulemark/engines";
import type { Project, Rule } from "@rulemark/rules";
import type { RuleResult } from "../result.ts";
import { skipExcused } from "../skip-excused.ts";
import { checkStatements } from "../unreported-statements.ts";
import { warningsFor } from "../warnings.ts";
import { judgeRules } from "./judge-rules.ts";

/** All that follows from a rule and its engine alone. A run whose results are all cached never loads this. */
export async function judgeAndWarn(
  rules: readonly Rule[],
  engine: Engine,
  { config }: Project,
): Promise<RuleResult[]> {
  const results = await judgeRules(rules, engine, config.examples.compare);
  const warned: RuleResult[] = [];
  for (const result of results) {
    const warnings = [...warningsFor(skipExcused(result)), ...(await checkStatements(result))];
    warned.push({ ...result, warnings });
  }
  return warned;
}
