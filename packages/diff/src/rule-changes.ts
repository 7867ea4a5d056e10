import { compareExamples, type ExampleChange, pairRules, type RulePair } from "@rulemark/doctest";
import type { OpenedProject, PreparedRule } from "@rulemark/engines";
import { optionsOf, resolveLevel } from "@rulemark/engines";
import { type Project, settingFor } from "@rulemark/rules";

export interface Versions {
  readonly before: OpenedProject;
  readonly after: OpenedProject;
}

export interface RuleChange extends RulePair {
  /** The current id, or the last one of a removed rule. */
  readonly id: string;
  readonly kind: "added" | "removed" | "changed" | "unchanged";
  readonly facts: readonly { readonly name: string; readonly before: string; readonly after: string }[];
  /** The libraries and rules that it calls, where their text has changed. */
  readonly changedCallees: readonly string[];
  readonly examples: readonly ExampleChange[];
}

/** A rule whose prose or examples alone were edited is unchanged. */
export async function compareRules({ before, after }: Versions): Promise<RuleChange[]> {
  const pairs = pairRules(
    await before.engine.prepare(before.project.rules),
    await after.engine.prepare(after.project.rules),
  );
  const examplesByPair = await compareExamples(pairs, { before: before.engine, after: after.engine });
  return pairs.map((pair): RuleChange => {
    const id = (pair.after ?? pair.before)?.rule.id ?? "";
    const examples = examplesByPair.get(pair) ?? [];
    if (!pair.before || !pair.after)
      return { ...pair, id, kind: pair.after ? "added" : "removed", facts: [], changedCallees: [], examples };

    const [earlier, later] = [
      collectFacts(pair.before, before.project),
      collectFacts(pair.after, after.project),
    ];
    const facts = Object.entries(later)
      .map(([name, value]) => ({ name, before: earlier[name] ?? "", after: value }))
      .filter((fact) => fact.before !== fact.after);
    const changedCallees = pair.after.dependencies.filter(
      (path) => calledText(before.project, path) !== calledText(after.project, path),
    );
    const isSamePattern = pair.before.rule.pattern.source.text === pair.after.rule.pattern.source.text;
    const isSame = isSamePattern && facts.length + changedCallees.length + examples.length === 0;
    return { ...pair, id, kind: isSame ? "unchanged" : "changed", facts, changedCallees, examples };
  });
}

/** What decides where and how `check` runs the rule. */
function collectFacts(prepared: PreparedRule, { config }: Project): Record<string, string> {
  const { rule, hasFix, status } = prepared;
  const overrides = config.overrides.flatMap(({ include, exclude, rules }) =>
    Object.hasOwn(rules, rule.id) ? [{ include, exclude, ...rules[rule.id] }] : [],
  );
  return {
    Name: rule.id,
    Status: status,
    Level: resolveLevel(prepared, config),
    Fix: hasFix ? rule.fix : "none",
    Engine: rule.pattern.engine,
    Recommended: rule.recommended ? "yes" : "no",
    Deprecated: rule.deprecated ?? "no",
    "Included paths": rule.paths.include.join(", ") || "all",
    "Excluded paths": rule.paths.exclude.join(", ") || "none",
    Options: JSON.stringify(optionsOf({ rule, options: settingFor(config, rule).options })),
    Overrides: JSON.stringify(overrides),
  };
}

function calledText({ libraries }: Project, path: string): string {
  return libraries.flatMap(({ source }) => (source.file.path === path ? [source.text] : [])).join("\n");
}
