import { type Diagnostic, descriptionOf, type SourceFile } from "@rulemark/diagnostics";
import type { Engine, JobResult } from "@rulemark/engines";
import { type Example, isAssist } from "@rulemark/rules";
import { changedOutput, contentOf, exampleJob, filesOf, isChanged } from "../judge/example-job.ts";
import type { RulePair } from "./pair-rules.ts";

/** What one version of a rule does with an example. */
export interface Behaviour {
  readonly diagnostics: readonly Diagnostic[];
  /** The files that its fixes change or create. */
  readonly fixed: readonly SourceFile[];
}

export interface ExampleChange {
  readonly example: Example;
  readonly kind: "newly-reported" | "no-longer-reported" | "other-places" | "other-message" | "other-fix";
  readonly before: Behaviour;
  readonly after: Behaviour;
}

const SILENT: Behaviour = { diagnostics: [], fixed: [] };

/**
 * Runs both versions of each rule on the examples of both. So an example that was only added is no change,
 * and one that was deleted along with the behaviour that it showed still is.
 */
export async function compareExamples(
  pairs: readonly RulePair[],
  engines: { readonly before: Engine; readonly after: Engine },
): Promise<Map<RulePair, ExampleChange[]>> {
  const trials = pairs.flatMap((pair) => examplesOf(pair).map((example) => ({ pair, example })));
  const runSide = async (side: keyof RulePair): Promise<Behaviour[]> => {
    const runnable = trials.flatMap(({ pair, example }, index) => {
      const prepared = pair[side];
      return prepared?.status === "runnable"
        ? [{ index, example, job: exampleJob(prepared.rule, example) }]
        : [];
    });
    const results = await engines[side].run(runnable.map(({ job }) => job));
    const byTrial = new Map(
      runnable.map(({ index, example }, at) => [index, behaviourOf(example, results[at])]),
    );
    return trials.map((_, index) => byTrial.get(index) ?? SILENT);
  };
  const [earlier, later] = [await runSide("before"), await runSide("after")];

  const changes = new Map(pairs.map((pair): [RulePair, ExampleChange[]] => [pair, []]));
  for (const [index, { pair, example }] of trials.entries()) {
    const [before = SILENT, after = SILENT] = [earlier[index], later[index]];
    // Nobody sees an assist's message, which is made from its prose.
    const hasMessage = !isAssist(pair.after?.rule ?? {});
    for (const kind of differences(before, after))
      if (hasMessage || kind !== "other-message") changes.get(pair)?.push({ example, kind, before, after });
  }
  return changes;
}

function examplesOf({ before, after }: RulePair): Example[] {
  const current = after?.rule.examples ?? [];
  const known = new Set(current.map(contentOf));
  return [...current, ...(before?.rule.examples ?? []).filter((example) => !known.has(contentOf(example)))];
}

function behaviourOf(example: Example, result: JobResult | undefined): Behaviour {
  const files = filesOf(example);
  const fixed = result && changedOutput(files, result)?.filter((file) => isChanged(file, files));
  return { diagnostics: result?.diagnostics ?? [], fixed: fixed ?? [] };
}

function differences(before: Behaviour, after: Behaviour): ExampleChange["kind"][] {
  if (before.diagnostics.length === 0) return after.diagnostics.length > 0 ? ["newly-reported"] : [];
  if (after.diagnostics.length === 0) return ["no-longer-reported"];
  const differsIn = (aspect: (behaviour: Behaviour) => unknown): boolean =>
    JSON.stringify(aspect(before)) !== JSON.stringify(aspect(after));
  const places = ({ diagnostics }: Behaviour): unknown =>
    diagnostics.map(({ location }) => [location?.file.path, location?.span?.start, location?.span?.end]);
  if (differsIn(places)) return ["other-places"];
  return [
    ...(differsIn(({ diagnostics }) => diagnostics.map(descriptionOf)) ? (["other-message"] as const) : []),
    ...(differsIn(({ fixed }) => fixed.map(({ path, text }) => [path, text]))
      ? (["other-fix"] as const)
      : []),
  ];
}
