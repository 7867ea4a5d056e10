import { inspectGrit, type PatternTarget } from "../definition/pattern.ts";
import { describeEngine, ENGINE_NAMES } from "../engines/capabilities.ts";
import type { InfoString } from "./info-string.ts";
import type { Block } from "./outline.ts";

/** A kind of fenced block that holds a pattern. */
export interface PatternKind {
  readonly tags: readonly string[];
  /** The mark that tells it from an example with the same tag. */
  readonly mark?: string;
  /** `requested` is the value of the rule's `engine` key. */
  inspect(text: string, tag: string, requested?: string): PatternTarget;
}

const GRITQL: PatternKind = {
  tags: ["grit", "gritql"],
  inspect: (text, _tag, requested) => inspectGrit(text, requested),
};

export const PATTERN_KINDS: readonly PatternKind[] = [
  GRITQL,
  ...ENGINE_NAMES.flatMap((engine): PatternKind[] => {
    const { block } = describeEngine(engine);
    if (!block) return [];
    const { language = "" } = block;
    return [{ ...block, inspect: (_text, tag) => ({ engine, language, tag }) }];
  }),
];

/** A pattern and the blocks below it, up to the next pattern. */
export interface Section {
  readonly kind: PatternKind;
  readonly pattern: Block;
  readonly blocks: Block[];
}

export function hasMark({ marks }: InfoString, name: string): boolean {
  return marks.some((mark) => mark.name === name);
}

export function splitIntoSections(blocks: readonly Block[]): Section[] {
  const sections: Section[] = [];
  for (const block of blocks) {
    const kind = kindOf(block);
    if (kind) sections.push({ kind, pattern: block, blocks: [] });
    else sections.at(-1)?.blocks.push(block);
  }
  const [first, ...rest] = blocks;
  const isUntaggedPattern = sections.length === 0 && first && !first.tag && first.marks.length === 0;
  return isUntaggedPattern ? [{ kind: GRITQL, pattern: first, blocks: rest }] : sections;
}

export function isPattern(info: InfoString): boolean {
  return kindOf(info) !== undefined;
}

function kindOf(info: InfoString): PatternKind | undefined {
  if (hasMark(info, "ignore")) return undefined;
  return PATTERN_KINDS.find(
    ({ tags, mark }) => tags.includes(info.tag?.name ?? "") && (!mark || hasMark(info, mark)),
  );
}
