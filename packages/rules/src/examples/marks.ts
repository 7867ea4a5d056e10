import type { Diagnostic, Location } from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import { HOSTS } from "../engines/hosts.ts";
import type { Fence } from "../markdown/fence.ts";
import {
  type InfoString,
  type InfoWord,
  isMarkName,
  isMeantAsMark,
  MARK_NAMES,
  type MarkName,
} from "../markdown/info-string.ts";
import { hasMark } from "../markdown/pattern-blocks.ts";
import {
  conflictingMarks,
  optionsNotJson,
  unknownMark,
  wrongLanguage,
  wrongMarkValue,
} from "../problems/examples.ts";

export type Marks = ReadonlyMap<MarkName, InfoWord>;

export type BlockRole = "prose" | "options" | "fixed" | "example";

/** The marks that take a value. */
const VALUES: Partial<Record<MarkName, { readonly forms: string; accepts(value?: string): boolean }>> = {
  expect_diagnostic: {
    forms: "expect_diagnostic for one diagnostic, or expect_diagnostic=2 for two",
    accepts: (value) => value === undefined || /^\d{1,9}$/.test(value),
  },
  file: { forms: 'file=src/app.ts, or file="a path/with spaces.ts"', accepts: Boolean },
  differs_on: {
    forms: HOSTS.map((host) => `differs_on=${host}`).join(" or "),
    accepts: (value) => HOSTS.some((host) => host === value?.toLowerCase()),
  },
};

/** The marks that make a block something other than an example, with those that may stand beside them. */
const COMPANIONS: Partial<Record<MarkName, readonly MarkName[]>> = {
  options: [],
  full_options: [],
  fixed: ["file"],
};

/** What a block is to a rule in `language`. Mistakes in its first line are added to `problems`. */
export function classifyBlock(
  fence: Fence,
  language: LanguageDescription,
  problems: Diagnostic[],
): { readonly role: BlockRole; readonly marks: Marks } {
  const { tag } = fence;
  const isForeign = tag !== undefined && !isInLanguage(fence, language);
  if (hasMark(fence, "ignore") || (isForeign && !fence.marks.some(isMeantAsMark)))
    return { role: "prose", marks: new Map() };
  const marks = readMarks(fence, problems);
  if (marks.has("options") || marks.has("full_options")) {
    if (tag && !/^json[c5]?$/.test(tag.name)) problems.push(optionsNotJson(locateWord(fence, tag)));
    return { role: "options", marks };
  }
  if (isForeign && marks.size > 0) problems.push(wrongLanguage(locateWord(fence, tag), tag.name, language));
  return { role: marks.has("fixed") ? "fixed" : "example", marks };
}

export function locateWord({ source }: Fence, { start, end }: InfoWord): Required<Location> {
  return { file: source.file, span: { start, end } };
}

/** Tagged with one of the language's tags, or not at all. */
export function isInLanguage({ tag }: InfoString, { fenceTags }: LanguageDescription): boolean {
  return tag === undefined || Object.hasOwn(fenceTags, tag.name);
}

function readMarks(fence: Fence, problems: Diagnostic[]): Marks {
  const marks = new Map<MarkName, InfoWord>();
  for (const word of fence.marks) {
    const { name, value } = word;
    const location = locateWord(fence, word);
    if (!isMarkName(name)) {
      problems.push(unknownMark(location, name, MARK_NAMES));
      continue;
    }
    const rival = [...marks.keys()].find(
      (other) => other === name || excludes(other, name) || excludes(name, other),
    );
    if (rival) problems.push(conflictingMarks(location, name, rival));
    else if (VALUES[name]?.accepts(value) ?? value === undefined) marks.set(name, word);
    else problems.push(wrongMarkValue(location, name, VALUES[name]?.forms ?? `${name}, with no value`));
  }
  return marks;
}

function excludes(mark: MarkName, other: MarkName): boolean {
  return COMPANIONS[mark]?.includes(other) === false;
}
