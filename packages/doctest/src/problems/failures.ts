import {
  type Advice,
  code,
  count,
  type Diagnostic,
  type Location,
  locateEmbedded,
  type Markup,
  note,
} from "@rulemark/diagnostics";
import type { OutputFile } from "@rulemark/engines";
import { type Example, pathMatcher, type Rule } from "@rulemark/rules";
import { differsOnHost, sameOnHost } from "../hosts/problems.ts";
import { withoutFinalBreak } from "../judge/code.ts";
import { filesOf, isChanged } from "../judge/example-job.ts";
import { listOnWrongLines } from "../judge/judge-lines.ts";
import { findLawsAtStake, isWithheld } from "../judge/laws.ts";
import { type ExampleResult, settledBeyondOneRun } from "../result.ts";
import type { Failure, Miscount, Mismatch } from "../verdict.ts";
import { expectationAdvice, optionsAdvice } from "./expectation.ts";
import { explainLaws } from "./laws.ts";
import { lineAdvice, locateExampleLine, wrongMessage } from "./lines.ts";

const MAX_LISTED = 10;
const KNOWN = note("The baseline lists this failure, so it fails no run.");

interface Explanation {
  readonly message: Markup;
  /** By default the example's opening fence. */
  readonly location?: Location;
  readonly advices: readonly Advice[];
  readonly cause?: Diagnostic;
}

/** What was expected of an example and what happened, located in the rule file. Undefined for one that passed. */
export function explainFailure(rule: Rule, result: ExampleResult): Diagnostic | undefined {
  const { verdict, example, logs } = result;
  if (verdict.kind === "passed") return undefined;
  const { location = example.location, advices, ...explanation } = explanationOf(verdict, rule, result);
  const logged: Advice[] = [
    note("The pattern logged:"),
    { kind: "list", items: logs.map(({ message }) => message) },
  ];
  return {
    category: `test/${verdict.kind}`,
    rule: rule.name,
    severity: result.isKnown ? "info" : "error",
    ...explanation,
    location,
    advices: [...advices, ...(logs.length > 0 ? logged : []), ...(result.isKnown ? [KNOWN] : [])],
  };
}

/** Where something that is located in an example's own files stands in the rule file. */
function locateInRule(example: Example, { location }: Diagnostic): Required<Location> | undefined {
  const source = example.files.find(({ path }) => path === location?.file.path)?.source;
  return source && source.text === location?.file.text ? locateEmbedded(source, location.span) : undefined;
}

function explanationOf(failure: Failure, rule: Rule, result: ExampleResult): Explanation {
  const { example } = result;
  const pairAdvice = example.expectation.basis === "pair" ? expectationAdvice(example, rule) : [];
  switch (failure.kind) {
    case "unparsable":
      return unparsable(example, failure.errors);
    case "crashed":
      return {
        message: "The rule could not finish on this example.",
        advices: optionsAdvice(example),
        cause: failure.errors[0],
      };
    case "missed":
      return miscounted(failure, result, missAdvice(failure, rule, example));
    case "noisy":
      return miscounted(failure, result, noiseAdvice(failure, rule, example));
    case "wrong-message":
      return wrongMessage(failure, result);
    case "no-fix":
      return { ...missingFix(result, pairAdvice), location: blockOf(example) };
    case "unwanted-fix":
      return {
        message: "Expected no change, but the rule fixes this example.",
        advices: [...fixDiffs(example, result.output), ...expectationAdvice(example, rule)],
      };
    case "wrong-fix":
      return {
        message: "The fix does not give the expected code.",
        location: openingOf(blockOf(example, failure.mismatches[0]?.path, example.fixed)),
        advices: [
          ...failure.mismatches.flatMap((mismatch) => mismatchAdvice(mismatch, example)),
          ...explainLaws(findLawsAtStake(result.diagnostics)),
          ...settledAdvice(result),
          ...pairAdvice,
        ],
      };
    case "broken-fix":
      return {
        message: `The fix leaves code that does not parse${(failure.pass ?? 1) > 1 ? `, in pass ${failure.pass}` : ""}.`,
        advices: [note(failure.error.message), ...frameOf(failure.error.location)],
      };
    case "unsettled":
      return unsettled(failure);
    case "differs-on-host":
      return differsOnHost(failure.host, failure.difference, result.diagnostics, (found) =>
        frameOf(locateInRule(example, found)),
      );
    case "same-on-host":
      return sameOnHost(failure.host);
  }
}

function unparsable(example: Example, errors: readonly Diagnostic[]): Explanation {
  const [first, ...others] = errors;
  return {
    message: "This example does not parse, so it proves nothing.",
    location: (first && locateInRule(example, first)) ?? example.location,
    advices: [
      ...(first ? [note(first.message)] : []),
      ...others.flatMap((error) => [note(error.message), ...frameOf(locateInRule(example, error))]),
      note([
        "Correct the code or the block's language, or mark the block ",
        code("ignore"),
        " if it is no example.",
      ]),
    ],
  };
}

function miscounted(
  { expected, found, path, line }: Miscount,
  result: ExampleResult,
  advice: readonly Advice[],
): Explanation {
  const { example } = result;
  const [one, many] = result.isAssist ? ["match", "matches"] : ["diagnostic", "diagnostics"];
  const wanted =
    expected === "some" ? `at least 1 ${one}` : expected === 0 ? `no ${many}` : count(expected, one, many);
  const place = line !== undefined ? [" on this line"] : path === undefined ? [] : [" in ", code(path)];
  const inFile = result.diagnostics.filter(
    ({ location }) => path === undefined || location?.file.path === path,
  );
  // Where one line is wrong, the lines that are right would only bury it.
  const reported = line === undefined ? inFile : listOnWrongLines(example, inFile);
  const listed = reported
    .slice(0, MAX_LISTED)
    .flatMap((diagnostic) => [
      note(result.isAssist ? "It matches here:" : ["Reported: ", ...[diagnostic.message].flat()]),
      ...frameOf(locateInRule(example, diagnostic)),
    ]);
  const rest = reported.length > MAX_LISTED ? [note(`And ${reported.length - MAX_LISTED} more.`)] : [];
  // The frames of what was reported show the code. Without any, the whole block has to.
  const block = found === 0 ? blockOf(example, path) : openingOf(blockOf(example, path));
  return {
    message: [`Expected ${wanted}`, ...place, `, but got ${found === 0 ? "none" : found}.`],
    location: line === undefined ? block : locateExampleLine(example, path, line),
    advices: [...listed, ...rest, ...advice],
  };
}

function missAdvice(
  { isFixOfPrevious, explanation = [] }: Extract<Failure, { kind: "missed" }>,
  rule: Rule,
  example: Example,
): Advice[] {
  if (isFixOfPrevious)
    return [
      note(["This block looks like the fix of the one before it. If it is, mark it ", code("fixed"), "."]),
    ];
  if (example.level === "off") return [note("The configuration that this example uses turns the rule off.")];
  const isCovered = pathMatcher(rule.paths);
  const leftOut = example.hasPaths ? example.files.filter(({ path }) => !isCovered(path)) : [];
  return [
    ...leftOut.map(({ path }) => note(["The rule's ", code("paths"), " leave out ", code(path), "."])),
    ...explanation,
    ...expectationAdvice(example, rule),
  ];
}

function noiseAdvice({ expected, found, line }: Miscount, rule: Rule, example: Example): Advice[] {
  if (line !== undefined) return lineAdvice(found);
  if (expected === 0) return expectationAdvice(example, rule);
  return [note(["If they are all right, mark the block ", code(`expect_diagnostic=${found}`), "."])];
}

function missingFix({ diagnostics }: ExampleResult, pairAdvice: readonly Advice[]): Explanation {
  const withheld = diagnostics.filter(isWithheld);
  if (withheld.length > 0)
    return {
      message: "Expected a fix, but it is withheld here.",
      advices: [
        ...explainLaws(findLawsAtStake(withheld)),
        ...pairAdvice,
        note("Let the pattern handle this case, or let the example expect no fix."),
      ],
    };
  const advice = diagnostics.some(({ hasIdleFix }) => hasIdleFix)
    ? note("Its rewrite gives the code that is already there.")
    : note(["A pattern fixes code with a rewrite: ", code("old => new"), "."]);
  return { message: "Expected a fix, but the rule changes nothing.", advices: [...pairAdvice, advice] };
}

function mismatchAdvice({ path, expected, actual }: Mismatch, { hasPaths }: Example): Advice[] {
  if (actual === undefined) return [note(["The fix leaves no file ", code(path), "."])];
  if (expected === undefined)
    return [
      note(["The fix leaves a file ", code(path), " that the example does not show:"]),
      diffOf("", actual),
    ];
  return [
    note(["Expected (-) and actual (+)", ...(hasPaths ? [" in ", code(path)] : []), ":"]),
    diffOf(expected, actual),
  ];
}

function settledAdvice(result: ExampleResult): Advice[] {
  const settled = settledBeyondOneRun(result);
  if (!settled) return [];
  return [
    note(["That is one run. The block may instead show where ", code("check --fix"), " ends:"]),
    ...fixDiffs(result.example, settled),
  ];
}

function unsettled({ cause, passes, before, after }: Extract<Failure, { kind: "unsettled" }>): Explanation {
  const detail = {
    cycle: ", and undo themselves",
    growth: ", and the code keeps growing",
    "no-progress": "",
  };
  return {
    message: `The fixes have not settled after ${passes} passes${detail[cause]}.`,
    advices: [
      note("The last pass still changes the code:"),
      diffOf(before, after),
      note([
        "A safe fix is repeated until nothing changes. Keep the pattern from matching its own output, or set ",
        code("fix: unsafe"),
        ".",
      ]),
    ],
  };
}

function fixDiffs(example: Example, output: readonly OutputFile[] = []): Advice[] {
  const files = filesOf(example);
  return output
    .filter((file) => isChanged(file, files))
    .map(({ origin, text }) => diffOf(files.find(({ path }) => path === origin)?.text ?? "", text));
}

function diffOf(before: string, after: string): Advice {
  return { kind: "diff", before: `${withoutFinalBreak(before)}\n`, after: `${withoutFinalBreak(after)}\n` };
}

function frameOf(location: Location | undefined): Advice[] {
  return location?.span ? [{ kind: "frame", location: { file: location.file, span: location.span } }] : [];
}

function blockOf(
  example: Example,
  path?: string,
  files: Example["files"] = example.files,
): Required<Location> {
  const block = (files.find((file) => file.path === path) ?? files[0])?.block;
  return { file: example.location.file, span: block ?? example.location.span };
}

function openingOf({ file, span }: Required<Location>): Required<Location> {
  const lineEnd = file.text.indexOf("\n", span.start);
  return { file, span: { start: span.start, end: lineEnd === -1 ? span.end : Math.min(lineEnd, span.end) } };
}
