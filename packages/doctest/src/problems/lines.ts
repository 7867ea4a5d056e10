import {
  type Advice,
  code,
  count,
  type Diagnostic,
  type Location,
  locateLine,
  type Markup,
  note,
} from "@rulemark/diagnostics";
import type { Example, Rule } from "@rulemark/rules";
import { diagnosticsOnLine } from "../judge/judge-lines.ts";
import type { ExampleResult } from "../result.ts";
import type { Failure, Miscount } from "../verdict.ts";

/** A line of one of the example's files, in the rule file. */
export function locateExampleLine(
  { files, location }: Example,
  path: string | undefined,
  line: number,
): Location {
  const source = files.find((file) => file.path === path)?.source;
  return (source && locateLine(source, line)) ?? location;
}

export function lineAdvice(found: number): Advice[] {
  const comment = found === 1 ? "expect_diagnostic" : `expect_diagnostic=${found}`;
  return [note(["If that is right, end the line with the comment ", code(comment), "."])];
}

export function wrongMessage(
  { path, expected }: Extract<Failure, { kind: "wrong-message" }>,
  { example, diagnostics }: ExampleResult,
): { readonly message: Markup; readonly location: Location; readonly advices: Advice[] } {
  const quote = ({ message }: Diagnostic): Advice => note(["Reported: ", ...[message].flat()]);
  const subject = expected.count === 1 ? "a message" : `${expected.count} messages`;
  return {
    message: [`Expected ${subject} with the words `, code(expected.words ?? ""), " on this line."],
    location: { file: example.location.file, span: expected.span },
    advices: diagnosticsOnLine(diagnostics, path, expected.line).map(quote),
  };
}

/** `result` is the example with its `fixed` blocks for files. */
export function wrongFixedComment(
  rule: Rule,
  result: Example,
  fault: Miscount | Extract<Failure, { kind: "wrong-message" }>,
): Diagnostic {
  const [line, message]: [number, Markup] =
    "kind" in fault
      ? [
          fault.expected.line,
          ["No message on this line of the fixed code has the words ", code(fault.expected.words ?? ""), "."],
        ]
      : [
          fault.line ?? 1,
          `This line of the fixed code gives ${count(fault.found, "diagnostic")}, but the block's comments expect ${fault.expected}.`,
        ];
  return {
    category: "test/fixed-comment",
    rule: rule.name,
    severity: "warn",
    message,
    location: locateExampleLine(result, fault.path, line),
    advices: [
      note([
        "In a ",
        code("fixed"),
        " block, these comments mark what is still reported after the fix. Leave out the others.",
      ]),
    ],
  };
}
