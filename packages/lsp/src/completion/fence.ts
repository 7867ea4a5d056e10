import { MARK_NAMES, PATTERN_KINDS, parseInfoString } from "@rulemark/rules/markdown";
import { languageNamed } from "@rulemark/syntax";
import { CompletionItemKind } from "vscode-languageserver";
import { NOTHING, type Suggestion, type Suggestions, suggest, typedLength } from "./suggestion.ts";

const MARKS: Record<(typeof MARK_NAMES)[number], Pick<Suggestion, "detail" | "insert">> = {
  expect_diagnostic: { detail: "Gives exactly one diagnostic, or with =N that many" },
  expect_diff: { detail: "Gives at least one fix" },
  fixed: { detail: "What the fixes make of the block before" },
  ignore: { detail: "Is not run" },
  file: { detail: "The path of this file of the example", insert: "file=" },
  options: { detail: "Option values for the examples marked use_options" },
  full_options: { detail: "A whole configuration for the examples marked use_options" },
  use_options: { detail: "Runs with the latest options block" },
  fragment: { detail: "Code that need not parse, for an ast-grep rule" },
  differs_on: { detail: "Is known to give another result on Biome", insert: "differs_on=biome" },
};

/** `line` runs from the backticks to the cursor. `language` is that of the pattern above, if there is one. */
export function completeOnFence(line: string, language: string | undefined): Suggestions {
  const info = line.replace(/^[`~]+\s*/, "");
  const typed = typedLength(info, /[^\s,]*$/);
  if (info.includes("=", info.length - typed)) return NOTHING;
  const { tag, marks } = parseInfoString(info.slice(0, info.length - typed));
  if (typed === info.length) {
    const tags = Object.keys(languageNamed(language ?? "")?.fenceTags ?? {});
    return { typed, items: suggest([...tags, "grit"], CompletionItemKind.Module) };
  }
  const patternMarks = PATTERN_KINDS.flatMap(({ tags, mark }) =>
    mark && tags.includes(tag?.name ?? "") ? [mark] : [],
  );
  const items = [
    ...MARK_NAMES.map((label) => ({ label, kind: CompletionItemKind.Keyword, ...MARKS[label] })),
    ...suggest(patternMarks, CompletionItemKind.Keyword, "This block is the rule, not an example"),
  ];
  return { typed, items: items.filter(({ label }) => !marks.some(({ name }) => name === label)) };
}
