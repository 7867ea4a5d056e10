import { type Heading, headingChain, type Outline } from "../markdown/outline.ts";
import { hasMark } from "../markdown/pattern-blocks.ts";
import { hasLineComments } from "./line-comments.ts";

export type HeadingVerdict = "valid" | "invalid";

const VERDICT = /^(?:(valid|correct|good)|invalid|incorrect|bad)(?: code)?(?: examples?)?(?: code)?$/;

/** For the few plain headings that also keep the blocks below them from being read in Grit's style. */
export function verdictOfHeading(text: string): HeadingVerdict | undefined {
  const match = VERDICT.exec(bareWords(text));
  return match ? (match[1] ? "valid" : "invalid") : undefined;
}

/** The verdict in force below a heading, which may be inherited. */
export function verdictBelow(heading: Heading | undefined): HeadingVerdict | undefined {
  return heading && (verdictOfHeading(heading.text) ?? verdictBelow(heading.parent));
}

export function isInGritStyle({ headings, blocks }: Outline): boolean {
  const verdicts = new Set(headings.map(({ text }) => verdictOfHeading(text)));
  if (verdicts.has("valid") && verdicts.has("invalid")) return false;
  return !blocks.some(
    (block) =>
      hasMark(block, "expect_diagnostic") ||
      (!hasMark(block, "ignore") && hasLineComments(block.source.text)),
  );
}

/** Whether a heading keeps the block above it from pairing with the one below, in Grit's style. */
export function endsPair({ depth, text }: Heading, patternHeading: Heading | undefined): boolean {
  return depth <= (patternHeading?.depth ?? 1) + 1 && !/^(?:result|after|output)$/.test(bareWords(text));
}

/** The heading that names an example. "Before" says which half of a case this is, and not which case. */
export function namingHeading(heading: Heading | undefined): Heading | undefined {
  const isHalf = ({ text, depth }: Heading): boolean =>
    depth > 2 && /^(?:before|input)$/.test(bareWords(text));
  return headingChain(heading).find((candidate) => candidate.text !== "" && !isHalf(candidate));
}

/** Without emoji (as characters or as `:shortcodes:`), punctuation and an anchor. */
function bareWords(text: string): string {
  return text
    .toLowerCase()
    .replace(/\{#[^{}]*\}|:[\w+-]+:/g, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}
