import type { Diagnostic } from "@rulemark/diagnostics";
import type { PreparedRule } from "@rulemark/engines";
import type { Example, Rule } from "@rulemark/rules";
import { contradictedComments } from "./comment-verdicts.ts";
import { contentOf } from "./judge/example-job.ts";
import { meetsFormerExpectation } from "./judge/judge-example.ts";
import * as problems from "./problems/warnings.ts";
import { hasPassed, type RuleResult } from "./result.ts";
import { fixesInComments, misquotedMessages } from "./shown-results.ts";

const CONVENTIONAL_NAME = /^(?:[nN]o|[uU]se)(?![a-z])/;

/** What a rule's examples leave unproved, and under `strict` what its wording lacks. */
export function warningsFor(prepared: RuleResult, strict: boolean): Diagnostic[] {
  if (prepared.status !== "runnable") return [];
  // The other advice is about writing a rule file of ours.
  if (prepared.rule.external) return warnOfExternalRule(prepared);
  return [
    ...gapsInExamples(prepared),
    ...repeatedExamples(prepared.rule),
    ...formerReadings(prepared),
    ...contradictedComments(prepared),
    ...untestedResults(prepared),
    ...refusedFixes(prepared),
    ...idleFixes(prepared),
    ...(strict ? gapsInWording(prepared) : []),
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

function formerReadings({ rule, examples }: RuleResult): Diagnostic[] {
  return examples
    .filter((result) => hasPassed(result) && meetsFormerExpectation(result.example, result.diagnostics))
    .map(({ example }) => problems.contradictsPage(rule, example));
}

function untestedResults({ rule, examples, hasFix }: PreparedRule & RuleResult): Diagnostic[] {
  return examples
    .filter(hasPassed)
    .flatMap((result) => [
      ...(hasFix ? fixesInComments(rule, result) : []),
      ...misquotedMessages(rule, result),
    ]);
}

/** A failing example has said its part already. That a rule is for `apply` only is said once. */
function refusedFixes({ rule, examples }: RuleResult): Diagnostic[] {
  const passed = examples.filter(hasPassed);
  const endless = passed.find(({ checkObstacle, applyObstacle }) => checkObstacle && !applyObstacle);
  return [
    ...passed.flatMap(({ example, applyObstacle }) =>
      applyObstacle ? [problems.fixRefused(rule, example, applyObstacle)] : [],
    ),
    ...(endless?.checkObstacle ? [problems.applyOnly(rule, endless.example, endless.checkObstacle)] : []),
  ];
}

/** Each is said once for a rule, since one mistake in its pattern shows in many examples. */
function idleFixes({ rule, examples }: RuleResult): Diagnostic[] {
  const passed = examples.filter(hasPassed);
  const idle = passed.find(({ diagnostics }) => diagnostics.some(({ hasIdleFix }) => hasIdleFix));
  const unproven = passed.find(({ isFixUnproven }) => isFixUnproven);
  return [
    ...(idle ? [problems.idleFix(rule, idle.example)] : []),
    ...(unproven && unproven !== idle ? [problems.fixNotCompared(rule, unproven.example)] : []),
  ];
}

function gapsInWording({ rule, hasFix }: PreparedRule): Diagnostic[] {
  return [
    ...(states(rule, "why") ? [] : [problems.noWhy(rule)]),
    ...(states(rule, "help") || hasFix ? [] : [problems.noHelp(rule)]),
    ...(CONVENTIONAL_NAME.test(rule.name) ? [] : [problems.unconventionalName(rule)]),
  ];
}

/** In the frontmatter, or as an argument of `register_diagnostic`. */
function states(rule: Rule, key: "why" | "help"): boolean {
  return (
    rule[key] !== undefined ||
    new RegExp(`(?:^|[(,])\\s*${key}\\s*=(?![=>])`, "m").test(rule.pattern.source.text)
  );
}
