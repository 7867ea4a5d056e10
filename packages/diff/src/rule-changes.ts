import { basename, resolve } from "node:path";
import { compareExamples, type ExampleChange, pairRules, type RulePair } from "@rulemark/doctest";
import type { OpenedProject, PreparedRule } from "@rulemark/engines";
import { optionsOf, resolveLevel } from "@rulemark/engines";
import { readTextFile } from "@rulemark/files";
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
  /** The libraries, rules and modules that it uses, where their text or the name that calls them has changed. */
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
    const known = new Set(pair.before.dependencies.map((path) => describeCallee(before.project, path)));
    const changedCallees = pair.after.dependencies.filter(
      (path) => !known.has(describeCallee(after.project, path)),
    );
    const isSamePattern = pair.before.rule.pattern.source.text === pair.after.rule.pattern.source.text;
    // A library that is gone leaves no trace among today's callees, where the prelude takes over its definition.
    if (isSamePattern && changedCallees.length === 0) {
      const current = new Set(pair.after.dependencies.map((path) => describeCallee(after.project, path)));
      changedCallees.push(
        ...pair.before.dependencies.filter((path) => !current.has(describeCallee(before.project, path))),
      );
    }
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
    Kind: rule.kind ?? "lint",
    Status: status,
    Level: resolveLevel(prepared, config),
    Fix: hasFix ? rule.fix : "none",
    Engine: rule.pattern.engine,
    Match: rule.match ?? "strict",
    Recommended: rule.recommended ? "yes" : "no",
    Deprecated: rule.deprecated ?? "no",
    "Included paths": rule.paths.include.join(", ") || "all",
    "Excluded paths": rule.paths.exclude.join(", ") || "none",
    Options: JSON.stringify(optionsOf({ rule, options: settingFor(config, rule).options })),
    Overrides: JSON.stringify(overrides),
  };
}

/** GritQL is called by name, wherever its file lies. A module is known by its file's name and its text. */
function describeCallee({ root, libraries }: Project, path: string): string {
  const called = libraries.filter(({ source }) => source.file.path === path);
  if (called.length > 0)
    return JSON.stringify(
      called.map(({ callableAs, match = "strict", source }) => [callableAs, match, source.text]),
    );
  const absolute = resolve(root, path);
  const read = readTextFile(absolute, { path, maxSize: Infinity });
  return JSON.stringify([basename(absolute), read.problem ? undefined : read.file.text]);
}
