import { posix } from "node:path";
import {
  type Diagnostic,
  fixLabel,
  groupBy,
  plainText,
  positionAt,
  renderDiagnostic,
} from "@rulemark/diagnostics";
import type { ExampleResult } from "@rulemark/doctest";
import { diffLines } from "diff";
import type { RootContent } from "mdast";
import type { Block } from "../pages/blocks.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";
import { ROLE_LABELS } from "../theme-contract.ts";
import { codeSpan, markupNodes, type Phrase, paragraph, quote, separated, strong } from "./nodes.ts";
import type { PageWriter } from "./page-writer.ts";

const CONTEXT_LINES = 2;

/** Shows a page's code blocks in order. A reported example is its code, its findings, its fix and its diagnostics. */
export class ExampleSections {
  private readonly writer: PageWriter;
  private readonly examples: readonly ExampleResult[];
  private readonly resolveLink: LinkResolver;
  /** The reported example whose `fixed` blocks are still to come. */
  private awaitingFix: ExampleResult | undefined;
  private hasShownDiagnostics = false;

  constructor(writer: PageWriter, examples: readonly ExampleResult[], resolveLink: LinkResolver) {
    this.writer = writer;
    this.examples = examples;
    this.resolveLink = resolveLink;
  }

  show(block: Block): RootContent[] {
    const { diagnostics = [] } = block;
    const [first] = diagnostics;
    const reported = first && this.examples.find((example) => example.diagnostics.includes(first));
    if (!reported) return this.showFixed(block) ?? showBlock(block, this.writer);

    const nodes = [...showBlock(block, this.writer), this.findings(block.text, diagnostics)];
    const lastReported = reported.example.files.findLast(({ path }) =>
      reported.diagnostics.some(({ location }) => location?.file.path === path),
    );
    if (first.location?.file.path !== lastReported?.path) return nodes;
    if (reported.example.fixed?.length) {
      this.awaitingFix = reported;
      return nodes;
    }
    return [...nodes, ...this.unstatedFix(reported), ...this.terminalOutput(reported)];
  }

  private findings(text: string, diagnostics: readonly Diagnostic[]): RootContent {
    const hasOneLine = !text.trimEnd().includes("\n");
    const alike = groupBy(diagnostics, ({ message }) => plainText(message));
    return quote(
      Array.from(alike.values(), (same) => {
        const lines = [...new Set(same.flatMap((diagnostic) => linesUnder(diagnostic).slice(0, 1)))];
        const place = `${lines.length > 1 ? "Lines" : "Line"} ${lines.join(", ")}:`;
        const message = markupNodes(relinked(same[0]?.message ?? "", this.resolveLink));
        return paragraph(...(hasOneLine || lines.length === 0 ? [] : [strong(place), " "]), ...message);
      }),
    );
  }

  /** Undefined for a block that is not the awaited fix. */
  private showFixed(block: Block): RootContent[] | undefined {
    const result = this.awaitingFix;
    const { files = [], fixed = [] } = result?.example ?? {};
    const after = block.diagnostics ? undefined : fixed.findLast(({ source }) => source.text === block.text);
    if (!result || !after) return undefined;
    const before = files.find(({ path }) => path === after.path)?.source.text;
    const isDiff =
      block.role === "fixed" && before !== undefined && before.trimEnd() !== block.text.trimEnd();
    const nodes = isDiff ? this.diff(result, before, block) : showBlock(block, this.writer);
    if (after !== fixed.at(-1)) return nodes;
    this.awaitingFix = undefined;
    return [...nodes, ...this.terminalOutput(result)];
  }

  /** The fix of an example that has no `fixed` block, if rulemark would write it. */
  private unstatedFix(result: ExampleResult): RootContent[] {
    const { example, output = [], applyObstacle, checkObstacle } = result;
    if (applyObstacle || checkObstacle) return [];
    return output.flatMap(({ path, text }) => {
      const before = example.files.find((file) => file.path === path)?.source.text;
      if (before?.trimEnd() === text.trimEnd()) return [];
      const title = before === undefined || output.length > 1 ? path : undefined;
      const block: Block = { text, tag: posix.extname(path).slice(1), title, role: "fixed" };
      return before === undefined ? showBlock(block, this.writer) : this.diff(result, before, block);
    });
  }

  private diff({ diagnostics }: ExampleResult, before: string, after: Block): RootContent[] {
    const fixes = diagnostics.flatMap(({ fix }) => fix ?? []);
    const riskiest = fixes.find(({ safety }) => safety === "unsafe") ?? fixes[0];
    return [
      ...caption(riskiest ? fixLabel(riskiest) : "Fix", after),
      this.writer.code({ text: lineDiff(before, after.text), language: "diff", diffLanguage: after.tag }),
    ];
  }

  private terminalOutput({ diagnostics }: ExampleResult): RootContent[] {
    const text = diagnostics
      .map((diagnostic) => renderDiagnostic(diagnostic, { width: 60 }).trimEnd())
      .join("\n\n");
    const isFirst = !this.hasShownDiagnostics;
    this.hasShownDiagnostics = true;
    return this.writer.fold("In the terminal", [this.writer.code({ text, language: "text" })], isFirst);
  }
}

export function showBlock(block: Block, writer: PageWriter): RootContent[] {
  const { role, text, tag, markedLines = [], diagnostics = [] } = block;
  const lineCount = text.trimEnd().split("\n").length;
  const reportedLines = new Set(diagnostics.flatMap(linesUnder));
  const isMarked = (line: number): boolean =>
    reportedLines.has(line) || markedLines.some(([first, last]) => first <= line && line <= last);
  return [
    ...caption(role && ROLE_LABELS[role], block),
    writer.code({
      text,
      language: tag,
      markedLines: Array.from({ length: lineCount }, (_, index) => index + 1).filter(isMarked),
      markedCode: markedLines.length === 0 ? unmistakableCode(text, diagnostics) : undefined,
    }),
  ];
}

function caption(label: string | undefined, { title, options }: Block): RootContent[] {
  const remarks: Phrase[][] = [
    label ? [strong(label)] : [],
    title ? [/\s/.test(title) || !title.includes(".") ? title : codeSpan(title)] : [],
    options ? ["with the options ", codeSpan(options)] : [],
  ];
  const parts = separated(remarks, " · ");
  return parts.length > 0 ? [paragraph(...parts)] : [];
}

function linesUnder({ location }: Diagnostic): number[] {
  if (!location?.span) return [];
  const { file, span } = location;
  const first = positionAt(file, span.start).line;
  const last = positionAt(file, Math.max(span.start, span.end - 1)).line;
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The reported pieces of code, if looking for them in the text finds the findings and nothing else. */
function unmistakableCode(text: string, diagnostics: readonly Diagnostic[]): string[] | undefined {
  const spans = diagnostics.map(({ location }) => location?.span ?? { start: 0, end: 0 });
  const byCode = groupBy(spans, ({ start, end }) => text.slice(start, end));
  const isUnmistakable = Array.from(byCode).every(
    ([code, found]) =>
      /^[^\n\t]+$/.test(code) &&
      text.split(code).length - 1 === new Set(found.map(({ start }) => start)).size,
  );
  return isUnmistakable ? [...byCode.keys()] : undefined;
}

function lineDiff(before: string, after: string): string {
  const changes = diffLines(`${before.trimEnd()}\n`, after.trim() === "" ? "" : `${after.trimEnd()}\n`);
  const rows = changes.flatMap(({ value, added, removed }, index) => {
    const lines = value.slice(0, -1).split("\n");
    if (added || removed) return lines.map((line) => `${added ? "+" : "-"} ${line}`);
    const head = lines.slice(0, index === 0 ? 0 : CONTEXT_LINES);
    const tail = index === changes.length - 1 ? [] : lines.slice(-CONTEXT_LINES);
    const kept = lines.length > head.length + tail.length + 1 ? [...head, "…", ...tail] : lines;
    return kept.map((line) => `  ${line}`);
  });
  return rows.map((row) => (row.trim() === "" ? "" : row)).join("\n");
}
