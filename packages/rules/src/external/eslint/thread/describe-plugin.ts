import { describeOptions } from "../../pages/describe-options.ts";
import type { PluginFacts, RuleFacts } from "../protocol.ts";
import { toPlainData } from "./plain-data.ts";
import type { RuleRunner } from "./rule-runner.ts";
import { listEndings, readDefaultOptions } from "./subject.ts";

export function describePlugin(runner: RuleRunner): PluginFacts {
  const { Linter, prefix, module, passedOver, rules } = runner.loaded;
  const implementations = Array.from(rules.values(), ({ create }) => create);
  const facts = Array.from(rules, ([name, { create, meta }]): RuleFacts => {
    const { description } = meta?.docs ?? {};
    const deprecation: unknown =
      meta?.deprecated && (Object(meta.deprecated).message ?? "The plugin has deprecated it.");
    const defaults = readDefaultOptions(runner, name);
    return {
      name,
      defaults,
      options: toPlainData(describeOptions({ schema: meta?.schema, defaults })),
      implementation: implementations.indexOf(create),
      description: typeof description === "string" ? description : undefined,
      deprecated: deprecation ? String(deprecation) : undefined,
      recommended: runner.environments.isRecommended(name) ?? Boolean(meta?.docs?.recommended),
      hasFix: Boolean(meta?.fixable || meta?.hasSuggestions),
      language: listEndings(runner, name)[0] ?? "js",
    };
  });
  return { version: Linter.version, prefix, module, passedOver, rules: facts };
}
