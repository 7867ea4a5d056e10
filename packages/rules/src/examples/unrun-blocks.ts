/* Fenced blocks that are prose to the loader, and examples to a reader. */
import { closestName, type Diagnostic } from "@rulemark/diagnostics";
import { type LanguageDescription, languageNamed } from "@rulemark/syntax";
import { engineCan } from "../engines/capabilities.ts";
import { type InfoWord, isMeantAsMark, MARK_NAMES } from "../markdown/info-string.ts";
import { ASIDE_TAGS, OTHER_LANGUAGES } from "../markdown/other-languages.ts";
import type { Block } from "../markdown/outline.ts";
import { hasMark } from "../markdown/pattern-blocks.ts";
import { unknownMark } from "../problems/examples.ts";
import { exampleAbovePattern, foreignExample, unknownTag } from "../problems/unrun.ts";
import { statementChain } from "../verdicts/read-verdicts.ts";
import type { Case, ExampleContext } from "./cases.ts";
import { hasLineComments } from "./line-comments.ts";
import { isInLanguage, locateWord } from "./marks.ts";

/** Reports those of a rule's blocks that are in another language, or in none that exists. */
export function reportForeignBlocks(
  blocks: readonly Block[],
  cases: readonly Case[],
  context: ExampleContext,
): void {
  const { language, problems, rule } = context;
  const chainAt = (block: Block) => statementChain(context.verdictAt(block)?.statement);
  const illustrated = new Set(cases.flatMap(({ blocks: [{ block }] }) => chainAt(block)));
  for (const block of blocks) {
    const { tag, source } = block;
    if (!tag || isInLanguage(block, language) || block.marks.some(isMeantAsMark)) continue;
    const chain = chainAt(block).filter(({ verdict }) => verdict !== "fixed");
    const isCommented = hasLineComments(source.text);
    const other = languageNamed(tag.name);
    if (!other && !OTHER_LANGUAGES.has(tag.name)) {
      if (isMeantAsMark(tag)) problems.push(unknownMark(locateWord(block, tag), tag.name, MARK_NAMES));
      else if (chain.length > 0 || isCommented || isNearMiss(tag, language) || looksLikeCode(source.text))
        problems.push(unknownTag(locateWord(block, tag), tag.name, language));
      continue;
    }
    const isAside = ASIDE_TAGS.has(tag.name);
    const section = chain.findLast(({ kind, isHint }) => kind !== "sentence" && !isHint);
    const isAlone = section !== undefined && !illustrated.has(section);
    const isPresented = chain.some(({ isHint }) => !isHint) && (!isAside || looksLikeCode(source.text));
    const isGritCase = context.gritReading !== undefined && other !== undefined && !isAside;
    if (!isAlone && !isPresented && !isCommented && !isGritCase) continue;
    problems.push(
      foreignExample(locateWord(block, tag), tag.name, language, {
        line:
          (other || !isAside) && engineCan(rule.pattern, "read-gritql")
            ? `language ${other?.name ?? tag.name}`
            : undefined,
        isError: isAlone && section.verdict === "invalid" && (other !== undefined || !isAside),
      }),
    );
  }
}

/** `isPresented` tells whether the prose calls a block valid or invalid. */
export function reportBlocksAbove(
  blocks: readonly Block[],
  isPresented: (block: Block) => boolean,
  problems: Diagnostic[],
): void {
  for (const block of blocks) {
    if (hasMark(block, "ignore")) continue;
    const isTest = block.marks.some(({ name }) => name.startsWith("expect") || name === "fixed");
    const isCode = !ASIDE_TAGS.has(block.tag?.name ?? "") || hasLineComments(block.source.text);
    if (isTest || (isCode && (isPresented(block) || hasLineComments(block.source.text))))
      problems.push(exampleAbovePattern(block.opening));
  }
}

function isNearMiss({ name }: InfoWord, { fenceTags }: LanguageDescription): boolean {
  const tags = Object.keys(fenceTags);
  const isLongEnough = (tag: string): boolean => name.length >= 5 && tag.length >= 4;
  return (
    name.includes("expect") ||
    tags.some((tag) => name.startsWith(tag) && (name.length === tag.length + 1 || /\W/.test(name))) ||
    closestName(name, tags.filter(isLongEnough)) !== undefined
  );
}

/** Has a call or a statement, and is not what a tool printed about one. */
export function looksLikeCode(text: string): boolean {
  if (/[━│×✖]|:\d+:\d+|^\s*(?:\$ |error\b|warning\b)/im.test(text)) return false;
  return /\w\(.*\)\s*[;{:]?\s*(?:\/\/.*)?$|;$/m.test(text.replace(/"[^"\n]*"/g, '""'));
}
