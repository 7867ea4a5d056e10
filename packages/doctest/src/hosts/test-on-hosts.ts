import { type Diagnostic, isError, isInArea } from "@rulemark/diagnostics";
import { type JobResult, loadEngine, type PreparedRule } from "@rulemark/engines";
import { type EngineName, HOSTS, isMeantForHost, type Project } from "@rulemark/rules";
import type { Comparison } from "../judge/code.ts";
import { exampleJob, filesOf } from "../judge/example-job.ts";
import { type ExampleResult, hasPassed, type RuleResult } from "../result.ts";
import { type Difference, differenceBetween } from "./difference.ts";
import { adviseDroppingHost } from "./problems.ts";

/**
 * Runs the examples that passed on their own engine on each host that their rule is meant for.
 * `hosts` are added to those of the configuration.
 */
export async function testOnHosts(
  project: Project,
  results: readonly RuleResult[],
  hosts: readonly string[] = [],
): Promise<readonly RuleResult[]> {
  let tested = results;
  for (const host of HOSTS)
    tested = await testOnHost(project, tested, host, [...project.config.hosts, ...hosts]);
  return tested;
}

async function testOnHost(
  project: Project,
  results: readonly RuleResult[],
  host: EngineName,
  defaultHosts: readonly string[],
): Promise<readonly RuleResult[]> {
  const hosted = results.filter(
    ({ rule, status }) =>
      status === "runnable" && rule.pattern.engine !== host && isMeantForHost(rule, host, defaultHosts),
  );
  if (hosted.length === 0) return results;

  const engine = await (await loadEngine(host)).createEngine(project);
  const prepared = await engine.prepare(hosted.map(({ rule }) => rule));
  const trials = hosted.flatMap(({ rule, examples }) =>
    examples.filter(hasPassed).map((judged) => ({ judged, job: exampleJob(rule, judged.example) })),
  );
  const jobResults = await engine.run(trials.map(({ job }) => job));
  const answers = new Map(trials.map(({ judged }, index) => [judged, jobResults[index]]));

  const judgeRule = async (result: RuleResult): Promise<RuleResult> => {
    const onHost = prepared[hosted.indexOf(result)];
    if (!onHost) return result;
    if (onHost.status !== "runnable") return refused(result, host, onHost);
    const examples = result.examples.map((judged) =>
      compared(judged, host, answers.get(judged), project.config.examples.compare),
    );
    return { ...result, tool: onHost.tool, examples: await Promise.all(examples) };
  };
  // Warnings speak only of examples that passed, which some now have not.
  const { warningsFor } = await import("../warnings.ts");
  return (await Promise.all(results.map(judgeRule))).map((result, index) =>
    result === results[index] ? result : { ...result, warnings: warningsFor(result) },
  );
}

async function compared(
  judged: ExampleResult,
  host: EngineName,
  answer: JobResult | undefined,
  comparison: Comparison,
): Promise<ExampleResult> {
  if (!answer) return judged;
  const difference: Difference | undefined =
    answer.problems.length > 0
      ? { aspect: "failure", errors: answer.problems }
      : await differenceBetween(filesOf(judged.example), judged, answer, comparison);
  if (isExcused(judged, host))
    return difference ? judged : { ...judged, verdict: { kind: "same-on-host", host } };
  return difference ? { ...judged, verdict: { kind: "differs-on-host", host, difference } } : judged;
}

/** A refusal is one fault however many examples there are, so only the first that is not excused bears it. */
function refused(result: RuleResult, host: EngineName, { problems, tool }: PreparedRule): RuleResult {
  const errors: Diagnostic[] = problems.filter(isError);
  // A host that is missing says nothing of any example, so no mark or baseline may excuse it.
  if (tool === undefined)
    return {
      ...result,
      problems: [
        ...result.problems,
        ...errors.filter((error) => isInArea(error, host)).map((error) => adviseDroppingHost(error, host)),
      ],
    };
  if (result.examples.length === 0)
    return { ...result, status: "broken", problems: [...result.problems, ...errors] };
  const bearer = result.examples.find((judged) => hasPassed(judged) && !isExcused(judged, host));
  const verdict = { kind: "differs-on-host", host, difference: { aspect: "failure", errors } } as const;
  return {
    ...result,
    tool,
    examples: result.examples.map((judged) => (judged === bearer ? { ...judged, verdict } : judged)),
  };
}

function isExcused({ example }: ExampleResult, host: EngineName): boolean {
  return example.differsOn.includes(host);
}
