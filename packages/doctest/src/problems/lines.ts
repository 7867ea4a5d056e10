import {
  type Advice,
  code,
  type Diagnostic,
  type Location,
  locateLine,
  type Markup,
  note,
} from "@rulemark/diagnostics";
import type { Example } from "@rulemark/rules";
import { diagnosticsOnLine } from "../judge/judge-lines.ts";
import type { ExampleResult } from "../result.ts";
import type { Failure } from "../verdict.ts";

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
