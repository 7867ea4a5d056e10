/*
 * A blind spot is another way to write an invalid example, on which the rule is silent or its fix fails.
 * `variations/` knows the languages, and nothing of engines. The rest runs what it proposes.
 */
import type { Diagnostic } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import { buildId, contentHash, readCache, writeCache } from "@rulemark/files";
import type { Project } from "@rulemark/rules";
import { createFingerprinter } from "../cache/fingerprint.ts";
import { EXAMPLE_ROOT, filesOf } from "../judge/example-job.ts";
import { hasPassed, type RuleResult } from "../result.ts";
import { listTypedPaths } from "./typescript.ts";

const CACHE_NAME = "blind-spots";

interface Row {
  readonly key: string;
  readonly warnings: readonly Diagnostic[];
}

/** The warnings of each rule. When all are cached, no variation is made and no parser is loaded. */
export async function findBlindSpots(
  results: readonly RuleResult[],
  engine: Engine,
  project: Project,
  { cache }: { readonly cache: boolean },
): Promise<Map<RuleResult, readonly Diagnostic[]>> {
  const rows =
    (cache && readCache<Map<string, Row>>(project.root, CACHE_NAME, buildId())) || new Map<string, Row>();
  const makeKey = createKeyMaker(project, engine);
  const warnings = new Map<RuleResult, readonly Diagnostic[]>();
  const unknown = new Map<RuleResult, string | undefined>();
  for (const result of results.filter(({ status }) => status === "runnable")) {
    const key = cache && result.isCacheable ? await makeKey(result) : undefined;
    const row = rows.get(result.rule.id);
    if (row && row.key === key) warnings.set(result, row.warnings);
    else unknown.set(result, key);
  }
  if (unknown.size === 0) return warnings;

  const { searchBlindSpots } = await import("./search.ts");
  for (const [result, found] of await searchBlindSpots([...unknown.keys()], engine, project.config)) {
    warnings.set(result, found.warnings);
    const key = unknown.get(result);
    if (key && found.isRepeatable) rows.set(result.rule.id, { key, warnings: found.warnings });
  }
  const ids = new Set(project.rules.map(({ id }) => id));
  if (cache)
    writeCache(project.root, CACHE_NAME, buildId(), new Map([...rows].filter(([id]) => ids.has(id))));
  return warnings;
}

/** Besides what decides the examples' results: which of them passed, and how a tool is set up for TypeScript. */
function createKeyMaker(project: Project, engine: Engine): (result: RuleResult) => Promise<string> {
  const fingerprint = createFingerprinter(project, engine);
  return async (result) => {
    const { rule, tool, toolSetup, setupFiles, examples } = result;
    const paths = rule.examples.flatMap(filesOf).flatMap(({ path }) => listTypedPaths(path) ?? []);
    const files = Array.from(new Set(paths), (path) => ({ path, text: "" }));
    const setup =
      setupFiles && (await engine.fingerprintSetup?.({ rules: [{ rule }], files, root: EXAMPLE_ROOT }));
    const facts = [tool, toolSetup, setup, project.config.hosts, examples.map(hasPassed)];
    return contentHash(await fingerprint(rule, result), JSON.stringify(facts));
  };
}
