// Runs the JavaScript conformance cases, and the examples of `patterns/`, on our engine and on the installed
// Biome. Prints the totals that docs/biome.md quotes, and with --verbose each difference.
//
//   npx tsx scripts/compare-with-biome.ts [--verbose]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { type Diagnostic, isError, plainText } from "../packages/diagnostics/src/index.ts";
import { differenceBetween, exampleJob } from "../packages/doctest/src/index.ts";
import { createEngine as createBiomeEngine, findBiome } from "../packages/engines/src/biome/index.ts";
import { createEngine, type EngineContext, type Job, type JobResult } from "../packages/engines/src/index.ts";
import {
  findExportForm,
  hostReads,
  loadProject,
  type Rule,
  ruleFromPattern,
} from "../packages/rules/src/index.ts";
import { languageOfPath } from "../packages/syntax/src/index.ts";

const CASES = "tests/conformance";

interface Trial {
  readonly name: string;
  readonly rule: Rule;
  readonly job: Job;
}

function conformanceTrials(): Trial[] {
  // The cases in subfolders hold our own results, not Grit's.
  const files = readdirSync(CASES).filter((name) => name.endsWith(".yaml") && !name.startsWith("sensible"));
  return files.flatMap((suite) => {
    const cases: Record<string, string>[] = parse(readFileSync(join(CASES, suite), "utf8"));
    return cases.flatMap(({ name, pattern = "", file = "", input = "", rejected }) => {
      if (rejected || languageOfPath(file)?.name !== "js") return [];
      const rule = ruleFromPattern(pattern);
      const job = {
        rules: [{ rule }],
        files: [{ path: file, text: input }],
        parseAll: true,
        wantsOutput: true,
      };
      return [{ name: `${suite}: ${name}`, rule, job }];
    });
  });
}

function describe({ diagnostics, output = [] }: JobResult): string {
  const texts = diagnostics.map(({ location }) =>
    location?.file.text.slice(location.span?.start, location.span?.end),
  );
  const fixed = diagnostics.some(({ fix }) => fix) ? ` => ${JSON.stringify(output[0]?.text)}` : "";
  return JSON.stringify(texts) + fixed;
}

function reasonOf({ message, cause }: Diagnostic): string {
  return plainText(cause?.message ?? message);
}

async function compare(title: string, context: EngineContext, trials: readonly Trial[]): Promise<void> {
  const jobs = trials.map(({ job }) => job);
  const biome = createBiomeEngine(context);
  const prepared = await biome.prepare(trials.map(({ rule }) => rule));
  const [ours, theirs] = await Promise.all([createEngine(context).run(jobs), biome.run(jobs)]);
  const totals = new Map<string, number>();
  for (const [index, { name, rule, job }] of trials.entries()) {
    const [own, other] = [ours[index], theirs[index]];
    if (!own || !other) continue;
    const [refusal, failure] = [prepared[index]?.problems.find(isError), other.problems[0]];
    const difference = await differenceBetween(job.files, own, other, "syntax");
    const verdict = refusal
      ? "not exported"
      : failure
        ? "fails on Biome"
        : difference
          ? `other ${difference.aspect}`
          : "same";
    totals.set(verdict, (totals.get(verdict) ?? 0) + 1);
    if (verdict === "same" || !process.argv.includes("--verbose")) continue;
    const fault = refusal ?? failure;
    const sides = fault ? [reasonOf(fault)] : [`rulemark: ${describe(own)}`, `Biome:    ${describe(other)}`];
    console.log(
      [`${verdict}: ${name}`, rule.pattern.source.text.replace(/\s+/g, " "), ...sides].join("\n  "),
    );
  }
  console.log(
    `${title}: ${trials.length} (${Array.from(totals, ([verdict, n]) => `${verdict} ${n}`).join(", ")})`,
  );
}

const project = await loadProject({});
console.log(findBiome(project.root)?.title);
await compare("Conformance cases", { root: project.root, libraries: [] }, conformanceTrials());
const examples = project.rules
  .filter(
    ({ pattern }) =>
      findExportForm(pattern, "biome") === "translated" && hostReads("biome", pattern.language),
  )
  .flatMap((rule) =>
    rule.examples.map((example) => ({
      name: `${rule.id}: ${example.name}`,
      rule,
      job: exampleJob(rule, example),
    })),
  );
await compare("Examples of patterns/", project, examples);
