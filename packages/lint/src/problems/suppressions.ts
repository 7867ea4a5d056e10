import {
  code,
  count,
  type Diagnostic,
  didYouMean,
  type Location,
  note,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { ParseError } from "@rulemark/syntax";

export function unusedSuppression(location: Location, name: string | undefined): Diagnostic {
  return {
    category: "suppression/unused",
    severity: "warn",
    message:
      name === undefined
        ? "This suppression is unused: nothing is reported here."
        : ["This suppression is unused: ", code(name), " reports nothing here."],
    location,
    tags: ["unnecessary"],
    advices: [note("Remove it, so that it cannot hide a later mistake.")],
  };
}

export function coversNextLine(location: Location): Diagnostic {
  return {
    category: "suppression/covers-next-line",
    severity: "warn",
    message: "This suppression stands after code, but what it silences is on the next line.",
    location,
    advices: [
      note("Give it a line of its own. Here it stops covering the next line once its own has a finding."),
    ],
  };
}

const NO_COMMENT_REASONS = {
  "no-parser": "rulemark has no parser for its language, and so cannot tell where a comment is harmless",
  "does-not-parse": "it does not parse",
  "plain-json": "it is JSON without comments, and most readers of JSON refuse them",
  "no-place": "a comment would change the code wherever it stood",
};

export type NoCommentReason = keyof typeof NO_COMMENT_REASONS;

/** It points at a syntax error, since the rules may have run without parsing the block that has it. */
export function cannotSuppress(
  file: SourceFile,
  reason: NoCommentReason,
  findings: number,
  syntaxError?: ParseError,
): Diagnostic {
  return {
    category: "fix/cannot-suppress",
    severity: "warn",
    message: `${count(findings, "finding")} in this file got no comment: ${NO_COMMENT_REASONS[reason]}.`,
    location: syntaxError
      ? { file, span: { start: syntaxError.start, end: syntaxError.end } }
      : { file: { path: file.path, text: "" } },
    advices: syntaxError
      ? [note(syntaxError.message)]
      : [
          note("A baseline needs no comments:"),
          { kind: "command", command: "rulemark check --update-baseline" },
        ],
  };
}

export function unknownSuppressedRule(
  location: Location,
  name: string,
  known: readonly string[],
): Diagnostic {
  const suggestion = didYouMean(name, known);
  return {
    category: "suppression/unknown-rule",
    severity: "warn",
    message: ["There is no rule ", code(name), ", so this suppresses nothing."],
    location,
    advices:
      suggestion.length > 0
        ? suggestion
        : [
            note([
              "Names come first and the reason after a colon: ",
              code("rulemark-ignore name: reason"),
              ".",
            ]),
          ],
  };
}

export function unknownDirective(location: Location, word: string): Diagnostic {
  return {
    category: "suppression/unknown-form",
    severity: "warn",
    message: [code(word), " is not a form of suppression, so this suppresses nothing."],
    location,
    advices: [
      note([
        "Write ",
        code("rulemark-ignore"),
        " for the next line, ",
        code("rulemark-ignore-start"),
        " and ",
        code("rulemark-ignore-end"),
        " around a range, or ",
        code("rulemark-ignore-all"),
        " for the file.",
      ]),
    ],
  };
}

export function unclosedRange(location: Location): Diagnostic {
  return {
    category: "suppression/unclosed-range",
    severity: "warn",
    message: "This range never ends, so it holds to the end of the file.",
    location,
    advices: [note(["Close it with ", code("rulemark-ignore-end"), "."])],
  };
}

export function unopenedRange(location: Location): Diagnostic {
  return {
    category: "suppression/unopened-range",
    severity: "warn",
    message: "This ends a range that was not started.",
    location,
    advices: [note(["Remove it, or add a ", code("rulemark-ignore-start"), " with the same names above."])],
  };
}
