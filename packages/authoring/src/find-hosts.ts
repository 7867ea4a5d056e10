import { existsSync } from "node:fs";
import { join } from "node:path";
import { exampleJob } from "@rulemark/doctest";
import { loadEngine } from "@rulemark/engines";
import { describeEngine, type EngineName, HOSTS, writeRuleMarkdown } from "@rulemark/rules";
import { FIRST_RULE } from "./scaffolds.ts";

export interface FoundHost {
  readonly name: EngineName;
  /** Why tests on it would fail, whatever the rules are. */
  readonly obstacle?: string;
}

/** The other linters that have a configuration in the folder. */
export function findHosts(root: string): Promise<FoundHost[]> {
  const configured = HOSTS.filter((name) =>
    describeEngine(name).host?.configFiles.some((file) => existsSync(join(root, file))),
  );
  return Promise.all(configured.map(async (name) => ({ name, obstacle: await tryFirstRule(root, name) })));
}

/** Running a rule finds a host that is too old or does not start, as well as one that is missing. */
async function tryFirstRule(root: string, name: EngineName): Promise<string | undefined> {
  const { parseRuleFile } = await import("@rulemark/rules/markdown");
  const { rules } = parseRuleFile({
    path: `${FIRST_RULE.name}.md`,
    text: writeRuleMarkdown(FIRST_RULE.draft),
  });
  const engine = await (await loadEngine(name)).createEngine({ root, libraries: [] });
  const [prepared] = await engine.prepare(rules);
  if (prepared?.tool === undefined) return `${describeEngine(name).title} is not installed`;
  const results = await engine.run(
    rules.flatMap((rule) => rule.examples.map((example) => exampleJob(rule, example))),
  );
  const canFix = results.some(({ diagnostics }) => diagnostics.some(({ fix }) => fix));
  return canFix ? undefined : `${prepared.tool} is too old, or does not start`;
}
