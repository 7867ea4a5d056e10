import {
  compareLines,
  describeObstacle,
  groupBy,
  plainText,
  positionAt,
  renderDiagnostic,
  type Span,
} from "@rulemark/diagnostics";
import type { RootContent } from "mdast";
import type { Block, BlockFix } from "../pages/blocks.ts";
import { placeFindings } from "../pages/findings.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";
import { ROLE_LABELS } from "../theme-contract.ts";
import { codeSpan, markupNodes, type Phrase, paragraph, quote, separated, strong } from "./nodes.ts";
import type { PageWriter } from "./page-writer.ts";

const CONTEXT_LINES = 2;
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
      const place =
        lines.length > 0 ? [strong(`${lines.length > 1 ? "Lines" : "Line"} ${lines.join(", ")}:`), " "] : [];
      return same
        .slice(0, 1)
        .map(({ diagnostic: { message, obstacle } }) =>
          paragraph(
            ...place,
            ...markupNodes(relinked(message, this.resolveLink)),
            ...(obstacle ? [" ", ...markupNodes(describeObstacle(obstacle))] : []),
          ),
        );
    });
    return [...showBlock(block, this.writer), ...(messages.length > 0 ? [quote(messages)] : [])];
  }

  private fix({ text, tag, title, fix }: Block): RootContent[] {
    if (!fix) return [];
    const label = fix.safety ? { safe: "Safe fix", unsafe: "Unsafe fix" }[fix.safety] : "Fix";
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
    const isFirst = !this.hasShownDiagnostics;
    this.hasShownDiagnostics = true;
    return this.writer.fold(
      "In the terminal",
      [this.writer.code({ text: text.join("\n\n"), language: "text" })],
      isFirst,
    );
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
      markedCode: markedLines.length === 0 ? unmistakableCode(text, underlined) : undefined,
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

/** The reported pieces of code, if looking for them in the text finds the findings and nothing else. */
function unmistakableCode(text: string, spans: readonly Span[]): string[] | undefined {
  const byCode = groupBy(spans, ({ start, end }) => text.slice(start, end));
  const isUnmistakable = Array.from(byCode).every(
    ([code, found]) =>
      /^[^\n\t]+$/.test(code) &&
      text.split(code).length - 1 === new Set(found.map(({ start }) => start)).size,
  );
  return isUnmistakable ? [...byCode.keys()] : undefined;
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
