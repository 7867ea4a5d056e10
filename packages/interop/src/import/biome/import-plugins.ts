import { count, type Diagnostic, isError } from "@rulemark/diagnostics";
import { hasPassed, type RuleResult, runDocTests } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { inspectPattern } from "@rulemark/gritql";
import { parseRuleFile } from "@rulemark/rules/markdown";
import { languageNamed } from "@rulemark/syntax";
import type { FileDraft, Imported, ImportRequest } from "../importer.ts";
import { deadRule, noisyFixture } from "../problems.ts";
import { findPage } from "./find-page.ts";
import { findPlugins } from "./find-plugins.ts";
import { createPackageLister, findFixtures } from "./match-fixtures.ts";
import { draftRule, inFileOrder, type Material, type Sample } from "./plugin-draft.ts";
import { type Fixture, readFixtures } from "./read-fixtures.ts";
import { type PluginPage, readPluginPage } from "./read-plugin-page.ts";

interface Candidate extends Material {
  /** The path of the plugin's page. */
  readonly page?: string;
  readonly guess?: PluginPage["guess"];
  readonly problems: readonly Diagnostic[];
}

/** A draft, and what came of testing it. There is no result for one that does not load. */
interface Trial {
  readonly text: string;
  readonly result?: RuleResult;
  readonly problems: readonly Diagnostic[];
}

export async function importPlugins(request: ImportRequest): Promise<Imported> {
  const { root } = request.project;
  const { plugins, problems } = findPlugins(root, request.files);
  const listPackage = createPackageLister(root);
  const unmeasured: Candidate[] = [];
  for (const plugin of plugins) {
    const language = languageNamed(inspectPattern(plugin.file.text).language ?? "js")?.name ?? "";
    const files = listPackage(plugin);
    const read = await readFixtures(root, findFixtures(plugin, files), { name: plugin.name, language });
    const page = findPage(plugin, files, request.project);
    const shown = page && (await readPluginPage(page, plugin, language, request.folder));
    const isNew = ({ code }: Fixture): boolean =>
      !read.fixtures.some((other) => other.code.trim() === code.trim());
    const fixtures = [
      ...[shown?.guess?.fixture ?? [], shown?.fixtures ?? []].flat().filter(isNew),
      ...read.fixtures,
    ];
    unmeasured.push({
      plugin,
      samples: inFileOrder(fixtures.map((fixture) => ({ fixture }))),
      prose: shown?.prose,
      guess: shown?.guess,
      page: page?.path,
      problems: [...read.problems, ...(shown?.problems ?? [])],
    });
  }

  const onBiome = await testDrafts(unmeasured, "biome", request);
  const candidates = unmeasured.map((candidate, index) => settleGuess(measured(candidate, onBiome[index])));
  const onOurs = await testDrafts(candidates, "native", request);
  let portable = 0;
  const drafts = candidates.map((candidate, index): FileDraft => {
    const { plugin, samples, page, problems } = candidate;
    const isMissing = problems.some(({ category }) => category === "biome/not-installed");
    const obstacle = isMissing
      ? "not run, since Biome is not installed"
      : obstacleToNative(samples, onOurs[index]);
    const engine = request.native && !obstacle ? "native" : "biome";
    if (!obstacle) portable++;
    const comparison =
      obstacle ?? `same results on rulemark's engine${request.native ? ", so it runs there" : ""}`;
    return {
      fileName: `${plugin.name}.md`,
      text: draftRule(candidate, engine),
      origin: page ? `${plugin.file.path} and ${page}` : plugin.file.path,
      notes: [samples.length > 0 ? count(samples.length, "example") : "no examples found", comparison],
      problems,
    };
  });
  const canSwitch = portable > 0 && !request.native;
  const switching = `${count(portable, "rule")} can run on rulemark's faster engine: import with --native, or replace \`engine: biome\` by \`hosts: [biome]\`.`;
  return { drafts, problems, nextSteps: canSwitch ? [switching] : [] };
}

/** Tests the drafts as `rulemark test` will once they are written, all in one batch. */
async function testDrafts(
  candidates: readonly Candidate[],
  engine: "biome" | "native",
  { project, folder }: ImportRequest,
): Promise<Trial[]> {
  const loaded = candidates.map((candidate) => {
    const text = draftRule(candidate, engine);
    const { rules, problems } = parseRuleFile({ path: `${folder}/${candidate.plugin.name}.md`, text });
    return { text, problems, rule: rules.find(({ pattern }) => pattern.engine === engine) };
  });
  const rules = loaded.flatMap(({ rule }) => rule ?? []);
  // A plugin stands alone, and must not come to depend on the project's libraries.
  const alone = { ...project, libraries: [], remoteModules: [] };
  const run = await runDocTests(alone, createEngine(alone), { rules });
  return loaded.map(({ text, problems, rule }) => {
    const result = run.rules.find((tested) => tested.rule === rule);
    return { text, result, problems: [...problems, ...(result?.problems ?? [])] };
  });
}

/** The candidate with the counts and fixes that Biome gave. */
function measured(candidate: Candidate, trial: Trial | undefined): Candidate {
  const { name } = candidate.plugin;
  const problems = [...candidate.problems, ...(trial?.problems ?? [])];
  const results = trial?.result?.examples ?? [];
  if (results.length !== candidate.samples.length) return { ...candidate, problems };

  const samples = candidate.samples.flatMap(({ fixture }, index): Sample[] => {
    const { verdict, diagnostics = [], output } = results[index] ?? {};
    if (verdict?.kind === "crashed") problems.push(...verdict.errors.slice(0, 1));
    if (verdict?.kind === "crashed") return [{ fixture }];
    if (fixture.isShared && !fixture.isValid && diagnostics.length === 0) return [];
    return [
      {
        fixture,
        count: diagnostics.length,
        fixed: verdict?.kind === "broken-fix" ? undefined : output?.[0]?.text,
      },
    ];
  });
  const isWhollyDead = samples.every((sample) => !sample.count);
  for (const { fixture, count: found } of samples) {
    const location = { file: candidate.plugin.file };
    if (!fixture.isValid && found === 0) problems.push(deadRule(name, fixture.label, location, isWhollyDead));
    if (fixture.isValid && found) problems.push(noisyFixture(name, fixture.label, location, found));
  }
  return { ...candidate, samples, problems };
}

function settleGuess(candidate: Candidate): Candidate {
  const { guess, samples } = candidate;
  const isGuess = ({ fixture }: Sample): boolean => fixture === guess?.fixture;
  if (guess && samples.find(isGuess)?.count) return { ...candidate, prose: guess.prose };
  return { ...candidate, samples: samples.filter((sample) => !isGuess(sample)) };
}

/** Why the rule must stay on Biome. Undefined if its examples show that it need not. */
function obstacleToNative(samples: readonly Sample[], trial: Trial | undefined): string | undefined {
  const result = trial?.result;
  if (!result || trial.problems.some(isError)) return "needs Biome: rulemark's engine cannot run the pattern";
  if (trial.problems.some(({ category }) => category === "pattern/condition-after-report"))
    return "needs Biome, which keeps a diagnostic when a later condition fails";
  if (!samples.some((sample) => sample.count))
    return "stays on Biome: no fixture reports, so the engines cannot be compared";
  const ordered = inFileOrder(samples);
  const differing = result.examples.findIndex(
    (judged, index) => !hasPassed(judged) || (judged.output && !ordered[index]?.fixed),
  );
  return differing === -1
    ? undefined
    : `stays on Biome: rulemark's engine differs on ${ordered[differing]?.fixture.label}`;
}
