import type { Diagnostic } from "@rulemark/diagnostics";
import type { PreparedRule } from "@rulemark/engines";
import type { Example, Rule } from "@rulemark/rules";
import { contradictedComments } from "./comment-verdicts.ts";
import { contentOf } from "./judge/example-job.ts";
import { meetsFormerExpectation } from "./judge/judge-example.ts";
import * as problems from "./problems/warnings.ts";
import { type ExampleResult, hasPassed, type RuleResult } from "./result.ts";
import { fixesInComments, misquotedMessages } from "./shown-results.ts";

/** What a rule's examples leave unproved. */
export function warningsFor(result: RuleResult): Diagnostic[] {
  const { rule, status, hasFix } = result;
  if (status !== "runnable") return [];
  // The other advice is about writing a rule file of ours.
  if (rule.external) return warnOfExternalRule(result);
  // A failing example has said its part already.
  const passed = result.examples.filter(hasPassed);
  return [
    ...gapsInExamples(result),
    ...repeatedExamples(rule),
    ...formerReadings(rule, passed),
    ...passed.flatMap((judged) => contradictedComments(rule, judged)),
    ...passed.flatMap((judged) => [
      ...(hasFix ? fixesInComments(rule, judged) : []),
      ...misquotedMessages(rule, judged),
    ]),
    ...refusedFixes(rule, passed),
    ...idleFixes(rule, passed),
  ];
}

function warnOfExternalRule({ rule, examples, skippedExamples }: RuleResult): Diagnostic[] {
  const isUntested = rule.examples.length + skippedExamples.length === 0 && rule.deprecated === undefined;
  const endless = examples.find(({ neverSettles }) => neverSettles);
  return [
    ...(isUntested ? [problems.noExamples(rule)] : []),
    ...(endless ? [problems.fixNeverSettles(rule, endless.example)] : []),
  ];
}

function gapsInExamples({ rule, hasFix }: PreparedRule): Diagnostic[] {
  const { examples } = rule;
  if (examples.length === 0) return [problems.noExamples(rule)];
  return [
    ...(examples.some(({ expectation }) => expectation.count !== 0) ? [] : [problems.noInvalidExample(rule)]),
    ...(examples.some(showsValidCode) ? [] : [problems.noValidExample(rule)]),
    ...(hasFix && !examples.some(showsFix) ? [problems.fixNotShown(rule)] : []),
  ];
}

function showsValidCode({ expectation }: Example): boolean {
  return expectation.count === 0;
}

function showsFix({ expectation, fixed }: Example): boolean {
  return expectation.change === "some" || (fixed !== undefined && expectation.change !== "none");
}

function repeatedExamples(rule: Rule): Diagnostic[] {
  const firstWith = new Map<string, Example>();
  return rule.examples.flatMap((example) => {
    const content = contentOf(example);
    const first = firstWith.get(content);
    if (first) return [problems.repeatedExample(rule, example, first)];
    firstWith.set(content, example);
    return [];
  });
}

function formerReadings(rule: Rule, passed: readonly ExampleResult[]): Diagnostic[] {
  return passed
    .filter(({ example, diagnostics }) => meetsFormerExpectation(example, diagnostics))
    .map(({ example }) => problems.contradictsPage(rule, example));
}

/** That a rule is for `apply` only is said once. */
function refusedFixes(rule: Rule, passed: readonly ExampleResult[]): Diagnostic[] {
  const endless = passed.find(({ checkObstacle, applyObstacle }) => checkObstacle && !applyObstacle);
  return [
    ...passed.flatMap(({ example, applyObstacle }) =>
      applyObstacle ? [problems.fixRefused(rule, example, applyObstacle)] : [],
    ),
    ...(endless?.checkObstacle ? [problems.applyOnly(rule, endless.example, endless.checkObstacle)] : []),
  ];
}

/** Each is said once for a rule, since one mistake in its pattern shows in many examples. */
function idleFixes(rule: Rule, passed: readonly ExampleResult[]): Diagnostic[] {
  const idle = passed.find(({ diagnostics }) => diagnostics.some(({ hasIdleFix }) => hasIdleFix));
  const unproven = passed.find(({ isFixUnproven }) => isFixUnproven);
  return [
    ...(idle ? [problems.idleFix(rule, idle.example)] : []),
    ...(unproven && unproven !== idle ? [problems.fixNotCompared(rule, unproven.example)] : []),
  ];
}
