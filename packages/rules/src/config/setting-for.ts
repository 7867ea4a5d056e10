import { pathMatcher } from "../path-matcher.ts";
import type { Config, RuleSetting } from "../project.ts";
import type { Rule } from "../rule.ts";

/**
 * What the configuration says of a rule: `rules`, and then each override that covers `path`. Options are
 * merged by name. Empty when it says nothing.
 */
export function settingFor(
  config: Pick<Config, "rules" | "overrides">,
  { id }: Pick<Rule, "id">,
  path?: string,
): RuleSetting {
  let setting = (Object.hasOwn(config.rules, id) && config.rules[id]) || {};
  if (path === undefined) return setting;
  for (const override of config.overrides) {
    if (!Object.hasOwn(override.rules, id) || !pathMatcher(override)(path)) continue;
    setting = mergeSettings(setting, override.rules[id] ?? {});
  }
  return setting;
}

export function mergeSettings(earlier: RuleSetting, later: RuleSetting): RuleSetting {
  return {
    ...earlier,
    ...later,
    ...(later.options && { options: { ...earlier.options, ...later.options } }),
  };
}
