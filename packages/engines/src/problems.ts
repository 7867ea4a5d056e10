import {
  code,
  type Diagnostic,
  didYouMean,
  type Location,
  note,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { ParseError } from "@rulemark/syntax";
import { placeholdersOf, quotableNames } from "./rule-diagnostic.ts";

export function doesNotParse(file: SourceFile, { start, end, message }: ParseError): Diagnostic {
  return {
    category: "parse",
    severity: "error",
    message,
    location: { file, span: { start, end } },
    advices: [note("No rule can run on this file until it parses.")],
  };
}

export function unreadMarkup(location: Location): Diagnostic {
  return {
    category: "parse/markup",
    severity: "info",
    message: "This markup cannot be read as JavaScript or TypeScript, so loose rules find nothing in it.",
    location,
    advices: [note("They have run on the file's scripts, and on the expressions that can be read.")],
  };
}

/** An error for each `${name}` in the rule's messages that is none of the pattern's variables. */
export function unknownPlaceholders(rule: Rule, variables: Iterable<string>): Diagnostic[] {
  const known = quotableNames(rule, variables);
  return placeholdersOf(rule)
    .filter(({ variable }) => !known.includes(variable))
    .map(({ variable, span }) => ({
      category: "rule/unknown-variable",
      rule: rule.name,
      severity: "error",
      message: ["The pattern has no variable ", code(variable), "."],
      location: { file: rule.file, span },
      advices: [
        ...didYouMean(variable, known),
        note(["To show the characters themselves, write ", code("\\${"), "."]),
      ],
    }));
}

export function ruleFailed(rule: Rule, file: SourceFile, cause: Diagnostic): Diagnostic {
  return {
    category: "run/rule-failed",
    rule: rule.name,
    severity: "error",
    message: [
      "The rule ",
      code(rule.name),
      " failed on this file, and neither reports nor fixes anything in it.",
    ],
    location: { file },
    cause,
  };
}

export function outOfTime(rule: Rule, file: SourceFile, limitMs: number): Diagnostic {
  return {
    category: "run/time-limit",
    rule: rule.name,
    severity: "error",
    message: [
      "The rule ",
      code(rule.name),
      ` was stopped on this file after ${limitMs / 1000} s, the limit for one rule on one file.`,
    ],
    location: { file },
    advices: [
      note([
        "Look in ",
        code(rule.file.path),
        " for a recursion without an end, searches inside searches, or a regex with nested repetition.",
      ]),
    ],
  };
}

export function outOfRoom(rule: Rule, file: SourceFile): Diagnostic {
  return {
    category: "run/depth-limit",
    rule: rule.name,
    severity: "error",
    message: [
      "The rule ",
      code(rule.name),
      " was stopped on this file: it passed the limit on nesting, or built a text too long to hold.",
    ],
    location: { file },
    advices: [
      note([
        "Look in ",
        code(rule.file.path),
        " for a definition that calls itself without an end. If this file has a chain of thousands of operands, exclude it.",
      ]),
    ],
  };
}

export function noSourceryPattern(location: Location): Diagnostic {
  return {
    category: "pattern/sourcery",
    severity: "error",
    message: ["This block has no ", code("pattern"), "."],
    location,
    advices: [note(["Add the Python to look for, as in ", code("pattern: print(${value})"), "."])],
  };
}

export function sourceryTooDeep(location: Location): Diagnostic {
  return {
    category: "pattern/too-deep",
    severity: "error",
    message: "This block's Python nests too deeply: the limit is at most 1,000 levels.",
    location,
    advices: [note(["Put a capture such as ", code("${inner}"), " in place of the inner code."])],
  };
}
