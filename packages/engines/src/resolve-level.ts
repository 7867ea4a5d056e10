import { type Config, isAssist, type Level, settingFor } from "@rulemark/rules";
import type { PreparedRule } from "./engine.ts";

/** The level at which `check` runs the rule, where no override applies. */
export function resolveLevel(
  { rule, severity }: PreparedRule,
  config: Config,
): Level | PreparedRule["severity"] {
  if (isAssist(rule)) return "off";
  return settingFor(config, rule).level ?? rule.level ?? severity;
}
