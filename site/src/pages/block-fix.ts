import { compareLines, type EmbeddedText, locateEmbedded, positionAt } from "@rulemark/diagnostics";
import type { BlockFix } from "./blocks.ts";
import type { ExampleBlock } from "./example-blocks.ts";

interface LineEdit {
  /** In the block, from 0. */
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/**
 * The fixes of a block's examples, carried to the block as its page has it, which starts at `firstLine`.
 * There is none if a fix changes what only a repair put there, or if two disagree about a line.
 */
export function carryFixes(
  text: string,
  firstLine: number,
  examples: readonly ExampleBlock[],
): BlockFix | undefined {
  const fixes = examples.flatMap(({ block }) => block.fix ?? []);
  const lines = splitLines(text);
  const edits = examples.flatMap(({ file, block: { fix } }) =>
    fix ? listEdits(file.source, fix.text, lines, firstLine) : [],
  );
  if (edits.length === 0) return undefined;
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  let limit = lines.length;
  for (const { line, before, after } of [...distinct.values()].sort((a, b) => b.line - a.line)) {
    const fixed = dropWrapping(lines.slice(line, line + before.length).join("\n"), before, after);
    if (line < 0 || line + before.length > limit || !fixed) return undefined;
    lines.splice(line, before.length, ...fixed);
    limit = line;
  }
  const safeties = new Set(fixes.map(({ safety }) => safety));
  return {
    text: lines.join("\n"),
    safety: safeties.size === 1 ? [...safeties][0] : undefined,
    remark: fixes.find(({ remark }) => remark)?.remark,
  };
}

/** The fixed lines without what a repair put around the written ones. Undefined if the fix reaches into that. */
function dropWrapping(
  written: string,
  before: readonly string[],
  after: readonly string[],
): readonly string[] | undefined {
  const [tested, fixed] = [before.join("\n"), after.join("\n")];
  if (tested === written) return after;
  const start = tested.indexOf(written);
  if (start === -1 || start !== tested.lastIndexOf(written)) return undefined;
  const [head, tail] = [tested.slice(0, start), tested.slice(start + written.length)];
  const isKept = fixed.startsWith(head) && fixed.slice(head.length).endsWith(tail);
  return isKept ? fixed.slice(head.length, fixed.length - tail.length).split("\n") : undefined;
}

function listEdits(
  source: EmbeddedText,
  fixed: string,
  shown: readonly string[],
  firstLine: number,
): LineEdit[] {
  const lines = splitLines(source.text);
  const starts = [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
  const placeLine = (index: number): number => {
    const [start = 0, tested = ""] = [starts[index], lines[index]];
    const { file, span } = locateEmbedded(source, { start, end: start + tested.length });
    const [first = 0, last = 0] = [span.start, span.end].map((at) => positionAt(file, at).line - firstLine);
    // What a repair put around a line seems to lie on the lines beside it.
    const own = shown.findIndex(
      (line, at) => first <= at && at <= last && line.trim() && tested.includes(line),
    );
    return own === -1 ? first : own;
  };
  const ended = (some: readonly string[]): string => some.map((line) => `${line}\n`).join("");
  let next = 0;
  return compareLines(ended(lines), ended(splitLines(fixed))).flatMap(({ isShared, before, after }) => {
    const index = next;
    next += before.length;
    if (isShared) return [];
    const followsLine = before.length === 0 && index > 0;
    const line = followsLine ? placeLine(index - 1) + 1 : placeLine(index);
    return { line, before: splitLines(before.join("")), after: splitLines(after.join("")) };
  });
}

function splitLines(text: string): string[] {
  return text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/);
}
