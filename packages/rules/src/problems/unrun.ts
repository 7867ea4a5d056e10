/* What a reader would take for an example, but is not tested as the page presents it. */
import {
  type Advice,
  type Diagnostic,
  didYouMean,
  type Location,
  note,
  positionAt,
} from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import type { Statement } from "../verdicts/read-verdicts.ts";
import { error, say, warning } from "./problem.ts";

const OR_IGNORE = say` If it is not an example, mark it ${"ignore"}.`;

/** What keeps Markdown from seeing a fenced block, and how to mend it. */
const DISGUISES = {
  html: ["Markdown reads it as part of the HTML above it", "Put a blank line before the fence."],
  "open-comment": ["it is inside a comment that is never closed", "End the comment above it with -->."],
  indented: [
    "its fence is indented so far that Markdown reads it as text",
    "Indent it by less than four spaces, or only as far as the text of its list item.",
  ],
  malformed: [
    "Markdown does not read this line as the start of a block",
    "Start a line with three backticks and the language, put no other backtick on it, and write the code below.",
  ],
  nested: [
    "it is inside another block",
    "Close the block above it with as many backticks or tildes as opened it, or mark that block ignore.",
  ],
} as const;

export type Disguise = keyof typeof DISGUISES;

export function disguisedFence(location: Location, disguise: Disguise): Diagnostic {
  const [reason, advice] = DISGUISES[disguise];
  return warning("load/example-not-run", location, `This block is not run, because ${reason}.`, note(advice));
}

export function commentedOut(location: Location): Diagnostic {
  const message = "This block is not run, because it is commented out.";
  const advice = note(say`Remove the comment around it, or mark it ${"ignore"}.`);
  return { ...warning("load/example-not-run", location, message, advice), severity: "info" };
}

export function unfencedCode(location: Location, language: LanguageDescription): Diagnostic {
  return warning(
    "load/example-not-run",
    location,
    "This code reads as an example, but it is not run, because it is not in a fenced block.",
    note([...say`Put it in a block tagged ${language.name}.`, ...OR_IGNORE]),
  );
}

export function exampleAbovePattern(location: Location): Diagnostic {
  return warning(
    "load/example-above-pattern",
    location,
    "This block reads as an example, but it stands above the pattern and is not run.",
    note(["Move it below the pattern.", ...OR_IGNORE]),
  );
}

export function unknownTag(location: Location, tag: string, language: LanguageDescription): Diagnostic {
  const suggestion = didYouMean(tag, Object.keys(language.fenceTags));
  return warning(
    "load/unknown-tag",
    location,
    say`This block is not run, because ${tag} is not a known language.`,
    ...suggestion,
    note([...say`Tag it ${language.name}, with a comma before each mark.`, ...OR_IGNORE]),
  );
}

/** `line` is the `language` line under which the block would be run, if there is one. */
export function foreignExample(
  location: Location,
  tag: string,
  language: LanguageDescription,
  { line, isError }: { readonly line?: string; readonly isError: boolean },
): Diagnostic {
  const advices: Advice[] = [
    ...(line ? [note(say`If the rule is for that language, start its pattern with the line ${line}.`)] : []),
    note([...say`If the tag is wrong, change it to ${language.name}.`, ...OR_IGNORE]),
  ];
  return (isError ? error : warning)(
    "load/wrong-language",
    location,
    [...say`This block is not run, because it is tagged ${tag} and the rule is for `, language.title, "."],
    ...advices,
  );
}

export function contradictedStatement(
  location: Required<Location>,
  statement: Statement,
  cause: string,
): Diagnostic {
  const { line } = positionAt(location.file, statement.span.start);
  const tested = statement.verdict === "valid" ? "invalid" : "valid";
  return warning(
    "load/contradicts-page",
    location,
    [
      ...say`This block is tested as `,
      `${tested} code, but `,
      ...say`${statement.words}`,
      ` on line ${line} tells the reader that it is ${statement.verdict}.`,
    ],
    note(`It is tested so because ${cause}. Move the block, or change those words.`),
  );
}

export function unclearVerdict(
  location: Location,
  { verdict, words }: Statement,
  heading: string,
): Diagnostic {
  const mark = verdict === "valid" ? "expect_diagnostic=0" : "expect_diagnostic";
  return warning(
    "load/unclear-verdict",
    location,
    [
      `This block is tested as ${verdict} code`,
      ...say` because of ${words}, but ${heading} may tell the reader otherwise.`,
    ],
    note([`If it is ${verdict}`, ...say`, mark it ${mark}. If not, move it out of that section.`]),
  );
}

export function fixInProse(location: Location): Diagnostic {
  return warning(
    "load/unmarked-fix",
    location,
    "This sentence gives the result of the fix, but it is not compared with that.",
    note(say`Put the code in a block marked ${"fixed"}.`),
  );
}

export function unmarkedFix(location: Location, { words }: Statement): Diagnostic {
  return warning(
    "load/unmarked-fix",
    location,
    say`${words} presents this block as the result of the fix, but it is not compared with that.`,
    note(say`Mark it ${"fixed"}.`),
  );
}

export function emptyHeading(location: Location, empty: string, next: string): Diagnostic {
  return warning(
    "load/empty-heading",
    location,
    say`${empty} says nothing of the code below ${next}, because this heading is not a level deeper.`,
    note("Make it a subheading, or remove the empty heading above it."),
  );
}

export function scriptlessComponent(location: Location, tag: string): Diagnostic {
  return warning(
    "load/example-not-run",
    location,
    say`The rule sees none of this code, because a ${tag} file is read only for its scripts.`,
    note(say`Put the code in a ${"<script>"} element, or tag the block ${"js"}.`),
  );
}

export function markInComment(location: Location): Diagnostic {
  return warning(
    "load/unread-comment",
    location,
    "This comment looks like a block's marks, but a file that holds its own pattern takes them only from the fence.",
    note(say`Write them after the block's tag, as in ${"js,expect_diagnostic"}.`),
  );
}
