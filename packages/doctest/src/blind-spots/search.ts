/* Each step is taken for all rules together, so a search makes four calls to the engine, however many rules it has. */
import { type Diagnostic, groupBy } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import type { Config, Example } from "@rulemark/rules";
import { filesOf } from "../judge/example-job.ts";
import { isWithheld } from "../judge/laws.ts";
import { hasPassed, type RuleResult } from "../result.ts";
import { dropIntended } from "./intended-forms.ts";
import { type BlindSpot, describeWithholding, type Group, isMiss, judgeProbe } from "./judge-probe.ts";
import { type Answers, listJobs, type Probe, planProbes, runJobs } from "./probes.ts";
import { notVaried, warnOfBlindSpot } from "./problems.ts";
import { type Candidate, proposeLoose, proposeSpellings, type Remedy, tryRemedies } from "./remedies.ts";
import { FORMS } from "./variations/forms.ts";

export interface Findings {
  readonly warnings: readonly Diagnostic[];
  /** False if a rule read the project's files, or ran out of time. */
  readonly isRepeatable: boolean;
}

export async function searchBlindSpots(
  results: readonly RuleResult[],
  engine: Engine,
  config: Config,
): Promise<Map<RuleResult, Findings>> {
  const plans = new Map<RuleResult, Plan>();
  for (const result of results) plans.set(result, await planVariations(result, config));
  const answers = await runJobs(
    engine,
    [...plans.values()].flatMap(({ probes }) => probes.flatMap(listJobs)),
  );

  const suspected = new Map<RuleResult, BlindSpot[]>();
  for (const [result, { probes }] of plans)
    suspected.set(result, await judgeProbes(result, probes, answers, engine));
  const found = await dropIntended(suspected, engine);

  const loosened = [...found].flatMap(([{ rule }, spots]) =>
    proposeLoose(rule, spots.filter(isMiss), config.hosts),
  );
  const curedByLoose = await tryRemedies(loosened, answers, engine);
  const groups = new Map(Array.from(found, ([result, spots]) => [result, groupByCause(spots, curedByLoose)]));
  const spellings: Candidate[] = [];
  for (const [first] of [...groups.values()].flat())
    if (isMiss(first) && !curedByLoose.has(first)) spellings.push(...(await proposeSpellings(first, engine)));
  const remedies = new Map([...curedByLoose, ...(await tryRemedies(spellings, answers, engine))]);

  const findings = new Map<RuleResult, Findings>();
  for (const [result, { probes, unread }] of plans) {
    const warnings = unread.length > 0 ? [notVaried(result.rule, unread)] : [];
    for (const group of groups.get(result) ?? []) {
      const [{ probe, fault }] = group;
      const files = [probe.changed, ...probe.job.files.filter((file) => file !== probe.changed)];
      const explanation =
        fault.kind === "missed" ? await engine.explain?.({ ...probe.job, files }, fault.finding) : undefined;
      warnings.push(
        warnOfBlindSpot(
          group,
          explanation?.isMatch ? undefined : explanation?.advices,
          remedies.get(group[0]),
        ),
      );
    }
    const isRepeatable = probes
      .flatMap(listJobs)
      .map(answers)
      .every(
        ({ hasReadFiles, problems }) =>
          !hasReadFiles && problems.every(({ category }) => category === "parse"),
      );
    findings.set(result, { warnings, isRepeatable });
  }
  return findings;
}

interface Plan {
  readonly probes: readonly Probe[];
  /** The invalid examples that none of our parsers reads. */
  readonly unread: readonly Example[];
}

/** An example that fails has said its part already. */
async function planVariations({ rule, examples }: RuleResult, config: Config): Promise<Plan> {
  const dismissed = [...(rule.dismiss ?? []), ...(config.examples.dismiss ?? [])];
  const probes: Probe[] = [];
  const unread: Example[] = [];
  for (const { example, diagnostics } of examples.filter(hasPassed)) {
    if (diagnostics.length === 0) continue;
    const own = await planProbes(
      { rule, example, diagnostics, files: filesOf(example) },
      ({ direction, form }) => direction === "variation" && !dismissed.includes(FORMS[form].kind),
    );
    if (own) probes.push(...own);
    else unread.push(example);
  }
  return { probes, unread };
}

async function judgeProbes(
  { examples }: RuleResult,
  probes: readonly Probe[],
  answers: Answers,
  engine: Engine,
): Promise<BlindSpot[]> {
  // An example whose fix is withheld shows that the author knows of that reason.
  const shown = new Set(
    examples.flatMap(({ diagnostics }) => diagnostics.filter(isWithheld).map(describeWithholding)),
  );
  const spots: BlindSpot[] = [];
  for (const probe of probes) {
    const fault = await judgeProbe(probe, answers, engine);
    if (fault && !(fault.kind === "withheld-fix" && shown.has(describeWithholding(fault))))
      spots.push({ probe, fault });
  }
  return spots;
}

function groupByCause(spots: readonly BlindSpot[], cures: ReadonlyMap<BlindSpot, Remedy>): Group[] {
  const nameCause = (spot: BlindSpot): string => {
    const { fault, probe } = spot;
    if (cures.has(spot)) return "exact matching";
    if (fault.kind === "withheld-fix") return describeWithholding(fault);
    const { kind } = FORMS[probe.change.form];
    // Both put a node around the one that the pattern expects.
    return `${fault.kind} ${kind === "parentheses" ? "casts" : kind}`;
  };
  return Array.from(groupBy(spots, nameCause).values(), (group) => group as [BlindSpot, ...BlindSpot[]]);
}
