import {
  compareLines,
  describeObstacle,
  groupBy,
  lineStartOf,
  partsOf,
  plainText,
  positionAt,
  renderDiagnostic,
  type Span,
} from "@rulemark/diagnostics";
import type { RootContent } from "mdast";
import type { Block, BlockFix } from "../pages/blocks.ts";
import { type PlacedFinding, placeFindings } from "../pages/findings.ts";
import { markUpMessage } from "../pages/summary.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";
import { ROLE_LABELS } from "../theme-contract.ts";
import type { MarkedCode } from "./dialect.ts";
import { codeSpan, markupNodes, type Phrase, paragraph, quote, separated, strong } from "./nodes.ts";
import type { PageWriter } from "./page-writer.ts";

const CONTEXT_LINES = 2;
const MAX_QUOTED_LENGTH = 60;
/** The rule at the end of a diagnostic's header is as short as it can be, so that it does not wrap. */
const HEADER_WIDTH = 0;

/** Shows a page's code blocks in order. A reported example is its code, its findings, its fix and its diagnostics. */
export class ExampleSections {
  private readonly writer: PageWriter;
  private readonly resolveLink: LinkResolver;
  /** A fix with a `fixed` block is shown in that block's place, since the prose may lead up to it. */
  private readonly statedFixes: ReadonlySet<BlockFix>;
  private readonly exampleOfFix: ReadonlyMap<BlockFix, Block>;
  private hasShownDiagnostics = false;

  constructor(writer: PageWriter, allBlocks: readonly Block[], resolveLink: LinkResolver) {
    this.writer = writer;
    this.resolveLink = resolveLink;
    this.statedFixes = new Set(allBlocks.flatMap(({ resultOf }) => resultOf ?? []));
    this.exampleOfFix = new Map(allBlocks.flatMap((block) => (block.fix ? [[block.fix, block]] : [])));
  }

  show(block: Block): RootContent[] {
    const fixed = block.resultOf && this.exampleOfFix.get(block.resultOf);
    if (fixed) return [...this.fix(fixed), ...this.terminalOutput(fixed)];
    if (block.fix && this.statedFixes.has(block.fix)) return this.codeAndFindings(block);
    return [...this.showInBrief(block), ...this.terminalOutput(block)];
  }

  showInBrief(block: Block): RootContent[] {
    return [...this.codeAndFindings(block), ...this.fix(block)];
  }

  private codeAndFindings(block: Block): RootContent[] {
    const { text, diagnostics = [] } = block;
    const hasOneLine = !text.trimEnd().includes("\n");
    const alike = groupBy(placeFindings(text, diagnostics), ({ diagnostic: { message, obstacle } }) =>
      JSON.stringify([plainText(message), obstacle]),
    );
    const messages = Array.from(alike.values()).flatMap((same) => {
      const starts = same.flatMap(({ underlined }) => underlined.slice(0, 1));
      const lines = hasOneLine ? [] : [...new Set(findLines(text, starts))];
      const quoted = this.writer.dialect.marksCode ? [] : listQuotable(text, same);
      return same
        .slice(0, 1)
        .map(({ diagnostic: { message, obstacle } }) =>
          paragraph(
            ...describePlace(lines, quoted),
            ...markupNodes(relinked(markUpMessage(message), this.resolveLink)),
            ...(obstacle ? [" ", ...markupNodes(describeObstacle(obstacle))] : []),
          ),
        );
    });
    return [...showBlock(block, this.writer), ...(messages.length > 0 ? [quote(messages)] : [])];
  }

  private fix({ text, tag, title, fix, role }: Block): RootContent[] {
    if (!fix) return [];
    const fixLabel = fix.safety ? { safe: "Safe fix", unsafe: "Unsafe fix" }[fix.safety] : "Fix";
    const label = role === "before" ? ROLE_LABELS.after : fixLabel;
    return [
      paragraph(...separated([[strong(label)], [describeTitle(title)], [fix.remark ?? ""]], " · ")),
      this.writer.code({ text: lineDiff(text, fix.text), language: "diff", diffLanguage: tag }),
    ];
  }

  private terminalOutput({ diagnostics = [] }: Block): RootContent[] {
    if (diagnostics.length === 0) return [];
    const text = diagnostics.map((diagnostic) =>
      renderDiagnostic(diagnostic, { width: HEADER_WIDTH }).trimEnd(),
    );
    const fold = (summary: string, some: readonly string[], isOpen = false): RootContent[] =>
      this.writer.fold(summary, [this.writer.code({ text: some.join("\n\n"), language: "text" })], isOpen);
    if (this.hasShownDiagnostics) return fold("In the terminal", text);
    this.hasShownDiagnostics = true;
    const others = text.slice(1);
    return [
      ...fold("In the terminal", text.slice(0, 1), true),
      ...(others.length > 0 ? fold(`${others.length} more in the terminal`, others) : []),
    ];
  }
}

export function showBlock(block: Block, writer: PageWriter): RootContent[] {
  const { role, title, options, text, tag, markedLines = [], diagnostics = [] } = block;
  const underlined = placeFindings(text, diagnostics).flatMap((finding) => finding.underlined);
  const reportedLines = new Set(findLines(text, underlined));
  const isMarked = (line: number): boolean =>
    reportedLines.has(line) || markedLines.some(([first, last]) => first <= line && line <= last);
  const caption = separated(
    [
      role ? [strong(ROLE_LABELS[role])] : [],
      [describeTitle(title)],
      options ? ["with the options ", codeSpan(options)] : [],
    ],
    " · ",
  );
  return [
    ...(caption.length > 0 ? [paragraph(...caption)] : []),
    writer.code({
      text,
      language: tag,
      markedLines: text
        .trimEnd()
        .split("\n")
        .map((_, index) => index + 1)
        .filter(isMarked),
      markedCode: markedLines.length === 0 ? listUnmistakable(text, underlined) : undefined,
    }),
  ];
}

/** A title is a file's name, or some words. */
function describeTitle(title = ""): Phrase {
  return /^\S*\.\S+$/.test(title) ? codeSpan(title) : title;
}

function findLines(text: string, spans: readonly Span[]): number[] {
  const file = { path: "", text };
  return spans.map(({ start }) => positionAt(file, start).line);
}

function describePlace(lines: readonly number[], quoted: readonly string[]): Phrase[] {
  const numbers = lines.length > 0 ? `${lines.length > 1 ? "Lines" : "Line"} ${lines.join(", ")}` : "";
  if (quoted.length === 0) return numbers ? [strong(`${numbers}:`), " "] : [];
  const pieces = separated(
    quoted.map((code) => [codeSpan(code)]),
    ", ",
  );
  return [strong(numbers ? `${numbers}, at` : "At"), " ", ...pieces, ": "];
}

/** The reported code, where it is short and neither its line's number nor the message tells which part is meant. */
function listQuotable(text: string, findings: readonly PlacedFinding[]): string[] {
  if (findings.some(({ underlined }) => underlined.length !== 1)) return [];
  const marks = findings.flatMap(({ underlined }) => underlined.map((span) => markInLine(text, span)));
  const pieces = [...new Set(marks.map(({ code }) => code))];
  const isPartOfLine = marks.some(({ before, after }) => /[^\s;,]/.test(before + after));
  const isShort =
    pieces.join().length <= MAX_QUOTED_LENGTH && pieces.every((code) => code.trim() === code && code);
  const named = partsOf(markUpMessage(findings[0]?.diagnostic.message ?? "")).map(({ text }) => text);
  return isPartOfLine && isShort && !pieces.every((code) => named.includes(code)) ? pieces : [];
}

function markInLine(text: string, { start, end }: Span): MarkedCode {
  const [after = ""] = text.slice(end).split("\n", 1);
  return { before: text.slice(lineStartOf(text, start), start), code: text.slice(start, end), after };
}

/** The reported pieces of code, if looking for their lines in the text finds the findings and nothing else. */
function listUnmistakable(text: string, spans: readonly Span[]): MarkedCode[] | undefined {
  const squeeze = (line: string): string => line.trim().replace(/\s+/g, " ");
  const lines = text.split("\n").map(squeeze);
  const distinct = new Map(spans.map((span) => [`${span.start} ${span.end}`, markInLine(text, span)]));
  const alike = [...groupBy([...distinct.values()], (mark) => JSON.stringify(mark)).values()];
  const isUnmistakable = alike.every((marks) =>
    marks.every(
      ({ before, code, after }) =>
        code.trim() !== "" &&
        lines.filter((line) => line === squeeze(before + code + after)).length === marks.length,
    ),
  );
  return isUnmistakable ? alike.flatMap((marks) => marks.slice(0, 1)) : undefined;
}

function lineDiff(oldText: string, newText: string): string {
  const ended = (text: string): string => (text.trim() === "" ? "" : `${text.trimEnd()}\n`);
  const changes = compareLines(ended(oldText), ended(newText));
  const rows = changes.flatMap(({ isShared, before, after }, index) => {
    if (!isShared) return [...before.map((line) => `- ${line}`), ...after.map((line) => `+ ${line}`)];
    const head = before.slice(0, index === 0 ? 0 : CONTEXT_LINES);
    const tail = index === changes.length - 1 ? [] : before.slice(-CONTEXT_LINES);
    const kept = before.length > head.length + tail.length + 1 ? [...head, "…", ...tail] : before;
    return kept.map((line) => `  ${line}`);
  });
  return rows.map((row) => row.trimEnd()).join("\n");
}
