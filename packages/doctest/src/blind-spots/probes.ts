/* A probe is one change of one file of an example, with the jobs that tell what the change does to the rule. */
import { type Diagnostic, positionAt, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { Engine, Job, JobResult } from "@rulemark/engines";
import { type Example, type Rule, readsPath } from "@rulemark/rules";
import { languageOfPath, type SyntaxTree } from "@rulemark/syntax";
import { coveredPaths, exampleJob } from "../judge/example-job.ts";
import { listTypedPaths, markScriptsTyped } from "./typescript.ts";
import { addEdits, type Change } from "./variations/change.ts";
import { FORMS } from "./variations/forms.ts";
import { applyIfSound, listChanges, withTree } from "./variations/list-changes.ts";

/** Code that the page shows: an example, or what the fixes make of one. */
export interface Specimen {
  readonly rule: Rule;
  readonly example: Example;
  readonly files: readonly SourceFile[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Probe {
  readonly specimen: Specimen;
  readonly change: Change;
  readonly original: SourceFile;
  /** It has another path than the original where it needs TypeScript. */
  readonly changed: SourceFile;
  readonly findings: readonly Span[];
  /** The original under the changed file's path, so that the change is the only difference. */
  readonly baseline: Job;
  readonly job: Job;
  readonly control?: Job;
}

export type Answers = (job: Job) => JobResult;

/** Undefined if we can parse none of the files that would be changed. */
export async function planProbes(
  specimen: Specimen,
  isWanted: (change: Change) => boolean,
): Promise<Probe[] | undefined> {
  const { rule, example, files, diagnostics } = specimen;
  const isCovered = coveredPaths(rule, example);
  const isRead = (path: string): boolean => readsPath(rule.pattern, path) && isCovered(path);
  let probes: Probe[] | undefined;
  for (const original of files) {
    const findings = diagnostics.flatMap(({ location }) =>
      location?.file.path === original.path && location.span ? [location.span] : [],
    );
    const language = await languageOfPath(original.path)?.load();
    if (!language || (findings.length === 0 && diagnostics.length > 0)) continue;

    const toJob = (file: SourceFile): Job => ({
      ...exampleJob(rule, example),
      files: files.map((each) => (each === original ? file : each)).filter(({ path }) => isCovered(path)),
    });
    const baselines = new Map<string, Job>();
    const toProbe = (tree: SyntaxTree, proposed: Change): Probe | undefined => {
      const isTyped = FORMS[proposed.form].isTyped && proposed.direction === "variation";
      const paths = isTyped ? listTypedPaths(original.path) : undefined;
      const change = addEdits(proposed, isTyped ? markScriptsTyped(original) : []);
      for (const path of paths?.filter(isRead) ?? [original.path]) {
        const changed = applyIfSound(tree, path, change.edits);
        if (!changed) continue;
        const baseline = baselines.get(path) ?? toJob({ path, text: original.text });
        baselines.set(path, baseline);
        const control = change.control && applyIfSound(tree, path, change.control);
        return {
          specimen,
          change,
          original,
          changed,
          findings,
          baseline,
          job: toJob(changed),
          control: control && toJob(control),
        };
      }
      return undefined;
    };
    withTree(language, original, (tree) => {
      if (tree.errors.length > 0) return;
      const changes = listChanges(tree, original.path, { findings, pattern: rule.pattern.source.text });
      const wanted = changes.filter((change) => isWanted(change) && isInFocus(change, original, example));
      probes = [...(probes ?? []), ...wanted.flatMap((change) => toProbe(tree, change) ?? [])];
    });
  }
  return probes;
}

/** The other lines of a block are other examples. */
function isInFocus({ edits }: Change, file: SourceFile, { focus }: Example): boolean {
  return !focus || edits.some(({ start }) => focus.includes(positionAt(file, start).line));
}

export function listJobs({ baseline, job, control }: Probe): Job[] {
  return control ? [baseline, job, control] : [baseline, job];
}

/** All jobs go to the engine in one call, since an engine may start a process for each call. */
export async function runJobs(engine: Engine, jobs: readonly Job[]): Promise<Answers> {
  const distinct = [...new Set(jobs)];
  const results = distinct.length > 0 ? await engine.run(distinct) : [];
  const byJob = new Map(distinct.map((job, index) => [job, results[index]]));
  return (job) => {
    const result = byJob.get(job);
    if (!result) throw new Error("The engine answered fewer jobs than it was given.");
    return result;
  };
}

/** How many findings the change adds or, if negative, takes away. Undefined where the runs prove nothing. */
export function countGain(probe: Probe, answers: Answers): number | undefined {
  if (listJobs(probe).some((job) => answers(job).problems.length > 0)) return undefined;
  const count = (job: Job): number => answers(job).diagnostics.length;
  const before = count(probe.baseline);
  return probe.control && count(probe.control) !== before ? undefined : count(probe.job) - before;
}
