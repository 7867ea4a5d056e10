import type { Engine, PreparedRule } from "@rulemark/engines";
import { buildId, readCache, writeCache } from "@rulemark/files";
import type { Project, Rule } from "@rulemark/rules";
import type { ExampleResult, RuleResult } from "../result.ts";
import { sectionOf } from "../snapshots/format.ts";
import { createFingerprinter } from "./fingerprint.ts";

const CACHE_NAME = "test";

/** Each row carries its own key, so whichever of two simultaneous runs saves last, no row can be wrong. */
interface Row extends Omit<RuleResult, "rule" | "examples"> {
  readonly id: string;
  readonly fingerprint: string;
  readonly examples: readonly Omit<ExampleResult, "example">[];
}

/** Judges the rules whose results are not known. When all are, nothing is compiled and no parser is loaded. */
export async function judgeWithCache(
  rules: readonly Rule[],
  engine: Engine,
  project: Project,
): Promise<RuleResult[]> {
  const rows = new Map(readCache<Row[]>(project.root, CACHE_NAME, buildId())?.map((row) => [row.id, row]));
  const fingerprintOf = createFingerprinter(project, engine);
  const results = new Map<Rule, RuleResult>();
  const tools = new Map<string, PreparedRule | undefined>();
  for (const rule of rules) {
    const row = rows.get(rule.id);
    if (!row || row.fingerprint !== (await fingerprintOf(rule, row))) continue;
    const { engine: name } = rule.pattern;
    if (row.tool !== undefined && !tools.has(name)) tools.set(name, (await engine.prepare([rule]))[0]);
    const now = tools.get(name);
    if (row.tool === now?.tool && row.toolSetup === now?.toolSetup) results.set(rule, restored(row, rule));
  }

  const unknown = rules.filter((rule) => !results.has(rule));
  const fresh =
    unknown.length > 0
      ? (await (await import("../judge/judge-and-warn.ts")).judgeAndWarn(unknown, engine, project)).map(
          withSections,
        )
      : [];
  for (const result of fresh) results.set(result.rule, result);

  const repeatable = fresh.filter(isRepeatable);
  for (const { rule, examples, ...facts } of repeatable) {
    const fingerprint = await fingerprintOf(rule, facts);
    rows.set(rule.id, {
      ...facts,
      id: rule.id,
      fingerprint,
      examples: examples.map(({ example: _, ...rest }) => rest),
    });
  }
  if (repeatable.length > 0)
    writeCache(
      project.root,
      CACHE_NAME,
      buildId(),
      project.rules.flatMap(({ id }) => rows.get(id) ?? []),
    );
  return rules.flatMap((rule) => results.get(rule) ?? []);
}

function withSections(result: RuleResult): RuleResult {
  return {
    ...result,
    examples: result.examples.map((judged) => ({ ...judged, section: sectionOf(judged) })),
  };
}

/** A compile error may depend on any file of the project, and a crash on the machine's load. */
function isRepeatable({ isCacheable, status, examples }: RuleResult): boolean {
  return (
    isCacheable &&
    status === "runnable" &&
    examples.every(({ verdict, hasReadFiles }) => verdict.kind !== "crashed" && !hasReadFiles)
  );
}

function restored({ id: _id, fingerprint: _fingerprint, examples, ...facts }: Row, rule: Rule): RuleResult {
  return {
    ...facts,
    rule,
    examples: rule.examples.flatMap((example, index) => {
      const stored = examples[index];
      return stored ? [{ ...stored, example }] : [];
    }),
  };
}
