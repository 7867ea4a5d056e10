// A listing is a block's code as a page shows it. Findings are underlined, each with its message below the
// line, and the lines of the fix stand below those that they replace. So the example is its own diff.
import {
  compareLines,
  compareWords,
  describeObstacle,
  groupBy,
  markupToHtml,
  type Span,
} from "@rulemark/diagnostics";
import { type Decoration, highlightLines } from "../highlight/lines.ts";
import type { Block } from "./blocks.ts";
import { type PlacedFinding, placeFindings } from "./findings.ts";
import { markUpMessage } from "./summary.ts";

export interface Row {
  readonly kind: "kept" | "removed" | "added" | "message" | "gap";
  readonly html: string;
  /** It belongs with the row before it: it is that line's message, or a part of the same change. */
  readonly isAttached?: boolean;
}

/** Lines by their index, in the code before the fix and after it. */
interface Hunk {
  readonly isShared: boolean;
  readonly before: readonly number[];
  readonly after: readonly number[];
}

const MAX_ROWS_ABOVE_MESSAGE = 4;
const GAP: Row = { kind: "gap", html: '<span class="line gap">⋯\n</span>' };
const LINE_TAGS = { kept: "span", removed: "del", added: "ins" } as const;

export function listRows({ text, tag, markedLines = [], diagnostics = [], fix }: Block): Row[] {
  const before = text.replace(/\n$/, "");
  const after = fix ? fix.text.replace(/\n$/, "") : before;
  const findings = placeFindings(before, diagnostics);
  const messages = groupBy(findings, ({ line }) => line - 1);
  const underlines = findings.flatMap(({ underlined, diagnostic }) =>
    underlined.map((span) => ({ ...span, className: `underlined tone-${diagnostic.severity}` })),
  );
  const hunks = listHunks(before, after).flatMap((hunk) => pairLines(hunk, messages));
  const changed = findChangedWords(before, after, hunks);
  const oldLines = highlightLines(before, tag, underlines);
  const newLines = fix ? highlightLines(after, tag, changed) : [];
  const isMarked = (index: number): boolean =>
    markedLines.some(([first, last]) => first <= index + 1 && index + 1 <= last);
  const withMessages = (kind: "kept" | "removed", index: number): Row[] => [
    toLine(kind, oldLines[index], isMarked(index)),
    ...toMessages(messages.get(index) ?? []),
  ];
  const units = hunks.flatMap((hunk): Row[][] => {
    if (hunk.isShared) return hunk.before.map((index) => withMessages("kept", index));
    const added = hunk.after.map((index) => toLine("added", newLines[index]));
    return [[...hunk.before.flatMap((index) => withMessages("removed", index)), ...added]];
  });
  return units.flatMap((unit) => unit.map((row, index) => ({ ...row, isAttached: index > 0 })));
}

/**
 * The rows around the first finding, or the first ones if there is none. A gap stands for the others. No cut parts
 * a line from its message or its fix.
 */
export function clipRows(rows: readonly Row[], limit: number): readonly Row[] {
  if (rows.length <= limit) return rows;
  const message = Math.max(
    0,
    rows.findIndex(({ kind }) => kind === "message"),
  );
  const cuts = [...rows.keys(), rows.length].filter((index) => !rows[index]?.isAttached);
  const first = cuts.findLast((cut) => cut <= message) ?? 0;
  const last = cuts.find((cut) => cut > message) ?? rows.length;
  const above = message - MAX_ROWS_ABOVE_MESSAGE;
  if (last - first <= limit) {
    const earliest = Math.max(Math.min(above, first, rows.length - limit), last - limit);
    const start = cuts.find((cut) => cut >= earliest) ?? first;
    const followsCode = (cut: number): boolean =>
      /\S/.test(rows[cut - 1]?.html.replace(/<[^>]*>/g, "") ?? "");
    const end = cuts.findLast((cut) => last <= cut && cut <= start + limit && followsCode(cut)) ?? last;
    return keepRows(rows, (index) => start <= index && index < end);
  }
  // The finding's own change is too long, so its two sides share the room.
  const start = Math.max(first, above);
  const added = rows.findIndex(({ kind }, index) => kind === "added" && message < index && index < last);
  const fixStart = added === -1 ? last : added;
  const end = Math.min(fixStart, start + limit - Math.min(last - fixStart, Math.floor(limit / 2)));
  const fixEnd = Math.min(last, fixStart + limit - (end - start));
  return keepRows(rows, (index) => (start <= index && index < end) || (fixStart <= index && index < fixEnd));
}

function keepRows(rows: readonly Row[], isKept: (index: number) => boolean): Row[] {
  return rows.flatMap((row, index) => (isKept(index) ? row : index === 0 || isKept(index - 1) ? GAP : []));
}

function listHunks(before: string, after: string): Hunk[] {
  const next = { before: 0, after: 0 };
  return compareLines(`${before}\n`, after === "" && before !== "" ? "" : `${after}\n`).map((change) => ({
    isShared: change.isShared,
    before: change.before.map(() => next.before++),
    after: change.after.map(() => next.after++),
  }));
}

/** Where each of several lines has a finding and a line in its place, that line follows it directly. */
function pairLines(hunk: Hunk, messages: ReadonlyMap<number, unknown>): Hunk[] {
  const { isShared, before, after } = hunk;
  if (isShared || before.length !== after.length || !before.every((index) => messages.has(index)))
    return [hunk];
  return before.map((index, position) => ({
    isShared,
    before: [index],
    after: after.slice(position, position + 1),
  }));
}

function findChangedWords(before: string, after: string, hunks: readonly Hunk[]): Decoration[] {
  const [oldLines, newLines] = [listLineSpans(before), listLineSpans(after)];
  const cover = (lines: readonly Span[], indexes: readonly number[]): Span | undefined => {
    const [first, last] = [lines[indexes[0] ?? -1], lines[indexes.at(-1) ?? -1]];
    return first && last && { start: first.start, end: last.end };
  };
  return hunks.flatMap((hunk) => {
    const [old, added] = [cover(oldLines, hunk.before), cover(newLines, hunk.after)];
    if (hunk.isShared || !old || !added) return [];
    let at = added.start;
    const pieces = compareWords(before.slice(old.start, old.end), after.slice(added.start, added.end)).after;
    return pieces.flatMap(({ text, isChanged }) => {
      at += text.length;
      return isChanged ? [{ start: at - text.length, end: at, className: "changed" }] : [];
    });
  });
}

function listLineSpans(text: string): Span[] {
  let next = 0;
  return text.split("\n").map(({ length }) => {
    const start = next;
    next += length + 1;
    return { start, end: start + length };
  });
}

function toLine(kind: keyof typeof LINE_TAGS, html = "", isMarked = false): Row {
  const tag = LINE_TAGS[kind];
  const indent = /^(?:<[^>]*>)?([ \t]*)/.exec(html)?.[1]?.replaceAll("\t", "  ").length;
  const style = indent ? ` style="--indent:${indent}ch"` : "";
  return { kind, html: `<${tag} class="line${isMarked ? " marked-line" : ""}"${style}>${html}\n</${tag}>` };
}

/** Findings on one line that say the same are counted. */
function toMessages(findings: readonly PlacedFinding[]): Row[] {
  const alike = groupBy(findings, ({ diagnostic: { severity, message, obstacle } }) =>
    JSON.stringify([severity, message, obstacle]),
  );
  return [...alike.values()].flatMap((some) =>
    some.slice(0, 1).map(({ diagnostic: { severity, message, obstacle } }): Row => {
      const count = some.length > 1 ? ` (${some.length} times)` : "";
      const reason = obstacle
        ? ` <span class="obstacle">${markupToHtml(describeObstacle(obstacle))}</span>`
        : "";
      const html = `<span class="finding tone-${severity}" data-pagefind-ignore>${markupToHtml(markUpMessage(message))}${count}${reason}</span>`;
      return { kind: "message", html };
    }),
  );
}
