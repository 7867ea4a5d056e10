import type { Rule } from "@rulemark/rules";
import {
  FORMAT,
  LABELS,
  markTrailingBlanks,
  trimLineEnds,
  unmarkTrailingBlanks,
  writeHeader,
} from "./format.ts";

export interface StoredSnapshot {
  /** Undefined when the header is not one that rulemark writes for this rule. */
  readonly format?: number;
  /** Whether an editor may have trimmed blanks that belong to the code. */
  readonly mayBeTrimmed: boolean;
  readonly sections: readonly Section[];
}

/** What a snapshot says of one example. */
export interface Section {
  readonly heading: string;
  /** All below the heading, as today's format writes it. */
  readonly body: string;
  readonly options?: string;
  readonly files: readonly Block[];
  readonly diagnostics: readonly string[];
  readonly output: readonly Block[];
  readonly settled: readonly Block[];
  /** It has text that rulemark did not write, such as the marks of a merge conflict. */
  readonly isDamaged: boolean;
}

export interface Block {
  /** The line that names its file, if there is one. */
  readonly caption?: string;
  readonly code: string;
}

/** A line of prose, or a fenced block with its content. */
interface Paragraph {
  readonly text: string;
  readonly code?: string;
}

const PARAGRAPH = /^(`{3,})[^`\n]*\n((?:.*\n)*?)\1[ \t]*$|^.*\S.*$/gm;
const DIAGNOSTIC_HEADER = /^.* ━{10,}\n/;

export function parseSnapshot(rule: Rule, text: string): StoredSnapshot {
  const groups: Paragraph[][] = [[]];
  for (const paragraph of listParagraphs(text)) {
    if (paragraph.text.startsWith("## ")) groups.push([]);
    groups.at(-1)?.push(paragraph);
  }
  const [header = [], ...sections] = groups;
  const format = [1, FORMAT].find((number) => writeHeader(rule, number) === join(header));
  return {
    format,
    mayBeTrimmed: format === 1 && text === trimLineEnds(text),
    sections: sections.map(readSection),
  };
}

export function parseSection(text: string): Section {
  return readSection(listParagraphs(text));
}

function listParagraphs(text: string): Paragraph[] {
  return Array.from(text.matchAll(PARAGRAPH), ([whole, , content]) => ({
    text: markTrailingBlanks(whole.trimEnd()),
    code: content && unmarkTrailingBlanks(content.slice(0, -1)),
  }));
}

function readSection([heading, ...paragraphs]: readonly Paragraph[]): Section {
  const blocks: Record<"options" | "files" | "output" | "settled", Block[]> = {
    options: [],
    files: [],
    output: [],
    settled: [],
  };
  const diagnostics: string[] = [];
  let part: keyof typeof blocks = "files";
  let caption: string | undefined;
  let isDamaged = false;
  for (const { text, code } of paragraphs) {
    const label =
      text === LABELS.assisted
        ? "output"
        : (["options", "output", "settled"] as const).find((name) => LABELS[name] === text);
    if (code === undefined) {
      isDamaged ||= caption !== undefined;
      if (label) part = label;
      else caption = text;
    } else if (part === "files" && blocks.files.length > 0 && !caption && DIAGNOSTIC_HEADER.test(code)) {
      diagnostics.push(code);
    } else {
      blocks[part].push({ caption, code });
      caption = undefined;
      if (part === "options") part = "files";
    }
  }
  return {
    ...blocks,
    heading: heading?.text ?? "",
    body: join(paragraphs),
    options: blocks.options[0]?.code,
    diagnostics,
    isDamaged: isDamaged || caption !== undefined,
  };
}

function join(paragraphs: readonly Paragraph[]): string {
  return paragraphs.map(({ text }) => text).join("\n\n");
}
