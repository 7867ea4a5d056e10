import { type Advice, code, type Inline, note, positionAt } from "@rulemark/diagnostics";
import { type Example, isAssist, type Rule } from "@rulemark/rules";

/** Why the example was expected to behave as it did not, and how to say otherwise. */
export function expectationAdvice(example: Example, rule: Rule): Advice[] {
  const { expectation } = example;
  const isValid = expectation.count === 0;
  if (isAssist(rule) && isValid && expectation.basis !== "mark")
    return [
      note([
        "This block must not match. Mark it ",
        code("expect_diff"),
        " if the assist is to change it, or ",
        code("ignore"),
        " if it is no example.",
      ]),
    ];
  switch (expectation.basis) {
    case "mark":
      return [];
    case "test-file":
      return [note(["Its test file lists it as ", code(isValid ? "valid" : "invalid"), "."])];
    case "heading":
      if (example.convention) return conventionAdvice(example);
      return [
        note([...describeStatement(example), isValid ? " must not be reported." : " must be reported."]),
        note([
          "To say otherwise, mark the block ",
          code(isValid ? "expect_diagnostic" : "expect_diagnostic=0"),
          ", or ",
          code("ignore"),
          " if it is no example.",
        ]),
      ];
    case "unmarked":
      return [
        note([
          "In this file a block without a mark is valid code. Mark it ",
          code("expect_diagnostic"),
          " if it is not, or ",
          code("ignore"),
          " if it is no example.",
        ]),
      ];
    case "pair":
      return [
        note("Two different blocks under one heading are an input and its expected output."),
        ...(example.fixed?.some(({ block }) => isMarkedFixed(example, block.start))
          ? []
          : [note(["If they are two examples, mark each invalid block ", code("expect_diagnostic"), "."])]),
      ];
    case "documented":
      return readingAdvice(
        "documented",
        "one block must match, and two identical blocks must not",
        "grit-cli",
      );
    case "grit-cli":
      return readingAdvice(
        "grit-cli",
        "one block must not match, and two identical blocks must match and change nothing",
        "documented",
      );
  }
}

/** For a page that has none of our marks: the words that it was read by, and how to overrule them. */
function conventionAdvice(example: Example): Advice[] {
  const isValid = example.expectation.count === 0;
  const { words = "", span } = example.expectation.statedBy ?? {};
  const line = span && positionAt(example.location.file, span.start).line;
  const comment = `<!-- rulemark: ${isValid ? "expect_diagnostic" : "expect_diagnostic=0"} -->`;
  return [
    note([
      "It counts as ",
      isValid ? "valid" : "invalid",
      " because of ",
      code(shorten(words)),
      ` (line ${line}).`,
    ]),
    ...optionsAdvice(example),
    note([
      "If the page means something else, put ",
      code(comment),
      " above the block. That comment, like the fence, also takes ",
      ...(example.convention?.takesOptions ? [code("options='[…]'"), ", "] : []),
      code("file=a.ts"),
      " and ",
      code("ignore"),
      ".",
    ]),
  ];
}

export function optionsAdvice({ convention, options, location }: Example): Advice[] {
  const { optionsFrom: from, takesOptions } = convention ?? {};
  if (!options) return takesOptions ? [note("It ran with the rule's default options.")] : [];
  const source = from
    ? [", from ", code(shorten(from.words)), ` (line ${positionAt(location.file, from.span.start).line})`]
    : [];
  return convention
    ? [note(["It ran with the options ", code(JSON.stringify(options[""])), ...source, "."])]
    : [];
}

function shorten(words: string): string {
  const line = words.replace(/\s+/g, " ");
  return line.length > 200 ? `${line.slice(0, 200)}…` : line;
}

/** The subject of a sentence about the code that the page's words speak of. */
export function describeStatement({ expectation: { statedBy, count }, location }: Example): Inline[] {
  if (!statedBy) return ["Code under a heading such as ", code(count === 0 ? "Valid" : "Invalid")];
  const { line } = positionAt(location.file, statedBy.span.start);
  const place = statedBy.kind === "heading" ? "under the heading" : "after the words";
  return [`Code ${place} `, code(statedBy.words), ` (line ${line})`];
}

function isMarkedFixed({ location: { file } }: Example, blockStart: number): boolean {
  return /\bfixed\b/.test(file.text.slice(blockStart, file.text.indexOf("\n", blockStart)));
}

function readingAdvice(reading: string, meaning: string, other: string): Advice[] {
  return [
    note(["Unmarked blocks are read the ", code(reading), ` way here: ${meaning}.`]),
    note([
      "For the other reading, set ",
      code("examples.unmarked"),
      " to ",
      code(`"${other}"`),
      " in ",
      code("rulemark.json"),
      ".",
    ]),
  ];
}
