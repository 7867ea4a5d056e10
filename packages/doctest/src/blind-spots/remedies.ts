/*
 * A remedy is a change of the rule that catches a variation. Each is found by trying: the changed rule must report
 * the variation, and give every example the findings and fixes that it has now.
 */
import { applyEdits } from "@rulemark/diagnostics";
import type { Engine, Job, JobResult, PatternSnippet, Respelling } from "@rulemark/engines";
import { canBecomeLoose, type Rule } from "@rulemark/rules";
import { languageOfPath } from "@rulemark/syntax";
import { exampleJob } from "../judge/example-job.ts";
import type { BlindSpot } from "./judge-probe.ts";
import { type Answers, type Probe, runJobs } from "./probes.ts";
import { isComponent } from "./typescript.ts";
import { EXTRA, EXTRA_TYPE } from "./variations/change.ts";
import { FORMS } from "./variations/forms.ts";
import { listChanges, withTree } from "./variations/list-changes.ts";

export type Remedy =
  { readonly kind: "loose" } | { readonly kind: "spelling"; readonly before: string; readonly after: string };

export interface Candidate {
  readonly remedy: Remedy;
  readonly rule: Rule;
  /** Misses of one rule, which it might cure. */
  readonly spots: readonly BlindSpot[];
}

const MOST_SPELLINGS = 12;
const ADDED_NAME = new RegExp(`\\b(?:${EXTRA}|${EXTRA_TYPE})\\b`);
const ADDED_ITEM = new RegExp(`[".-]*${ADDED_NAME.source}(?:[^,\\n]*[^,\\s])?`);

export function proposeLoose(rule: Rule, spots: readonly BlindSpot[], hosts: readonly string[]): Candidate[] {
  if (!canBecomeLoose(rule, hosts) || spots.length === 0) return [];
  return [{ remedy: { kind: "loose" }, rule: { ...rule, match: "loose" }, spots }];
}

export async function proposeSpellings(spot: BlindSpot, engine: Engine): Promise<Candidate[]> {
  const respellings: Respelling[] = [];
  for (const snippet of (await engine.listSnippets?.(spot.probe.specimen.rule)) ?? [])
    respellings.push(...(await respell(snippet, spot.probe)));
  return respellings
    .slice(0, MOST_SPELLINGS)
    .map(({ rule, ...texts }) => ({ remedy: { kind: "spelling", ...texts }, rule, spots: [spot] }));
}

/** Varies a snippet of the pattern as the example was varied. */
async function respell(snippet: PatternSnippet, probe: Probe): Promise<Respelling[]> {
  const { kind } = FORMS[probe.change.form];
  // A snippet with this very comment or alias in it would catch the variation, and nothing else.
  if (kind === "comments" || kind === "import-name") return [];
  return (await varySnippet(snippet, probe)).flatMap(snippet.respell);
}

/** Letters that no pattern has, which make each metavariable a name of the same length. */
const [DOLLAR, DOTS] = ["ǂ", "ǂǀǀǀ"];

async function varySnippet(
  { code, anyNode, anyItems }: PatternSnippet,
  { change, changed }: Probe,
): Promise<string[]> {
  const language = await languageOfPath(changed.path)?.load();
  if (!language) return [];
  const file = {
    path: isComponent(changed.path) ? "snippet.ts" : changed.path,
    text: code.replaceAll("$...", DOTS).replaceAll("$", DOLLAR),
  };
  const changes = withTree(language, file, (tree) =>
    listChanges(tree, file.path, { findings: [], pattern: code }),
  );
  const generalise = (text: string): string =>
    FORMS[change.form].kind === "extra-item" && change.form !== "children"
      ? text.replace(ADDED_ITEM, () => anyItems)
      : text.replace(ADDED_NAME, () => anyNode);
  const varied = changes
    .filter(({ form, direction }) => form === change.form && direction === "variation")
    .map(({ edits }) =>
      applyEdits(
        file.text,
        edits.map((edit) => ({ ...edit, text: generalise(edit.text) })),
      ),
    );
  return [...new Set(varied)].map((text) =>
    text.replaceAll(DOTS, () => "$...").replaceAll(DOLLAR, () => "$"),
  );
}

/** For each miss, the first of the candidates that cures it. */
export async function tryRemedies(
  candidates: readonly Candidate[],
  earlier: Answers,
  engine: Engine,
): Promise<Map<BlindSpot, Remedy>> {
  const prepared = candidates.length > 0 ? await engine.prepare(candidates.map(({ rule }) => rule)) : [];
  const exampleJobs = new Map<Rule, Job[]>();
  const trials = candidates
    .filter((_, index) => prepared[index]?.status === "runnable")
    .map(({ remedy, rule, spots }) => {
      const toChangedRule = (job: Job): Job => ({
        ...job,
        rules: job.rules.map((active) => ({ ...active, rule })),
      });
      const original = (spots[0] as BlindSpot).probe.specimen.rule;
      const now =
        exampleJobs.get(original) ?? original.examples.map((example) => exampleJob(original, example));
      exampleJobs.set(original, now);
      const variations = spots.map((spot) => ({ spot, job: toChangedRule(spot.probe.job) }));
      return { remedy, examples: now.map((job) => [job, toChangedRule(job)] as const), variations };
    });
  const answers = await runJobs(
    engine,
    trials.flatMap(({ examples, variations }) => [...examples.flat(), ...variations.map(({ job }) => job)]),
  );

  const cures = new Map<BlindSpot, Remedy>();
  for (const { remedy, examples, variations } of trials) {
    if (examples.some(([now, then]) => summarise(answers(now)) !== summarise(answers(then)))) continue;
    for (const { spot, job } of variations)
      if (!cures.has(spot) && isCaught(spot.probe, earlier(spot.probe.baseline), answers(job)))
        cures.set(spot, remedy);
  }
  return cures;
}

function summarise({ diagnostics, problems, output }: JobResult): string {
  return JSON.stringify([diagnostics.map(({ location }) => location?.span), problems.length, output]);
}

/** A spelling that catches the variation, and whose fix then drops what the variation added, would do harm. */
function isCaught(
  { changed }: Probe,
  before: JobResult,
  { diagnostics, problems, output }: JobResult,
): boolean {
  const fixed = output?.find(({ origin }) => origin === changed.path) ?? changed;
  const isDeleted = before.diagnostics.some(({ fix }) => fix?.edits.every(({ text }) => text === ""));
  const isKept = isDeleted || !ADDED_NAME.test(changed.text) || ADDED_NAME.test(fixed.text);
  return problems.length === 0 && diagnostics.length === before.diagnostics.length && isKept;
}
