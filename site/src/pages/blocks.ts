import { type Diagnostic, escapeHtml, renderDiagnostic } from "@rulemark/diagnostics";
import { parseInfoString } from "@rulemark/rules/markdown";
import type { Code as CodeNode } from "mdast";
import { highlightToHtml } from "../highlight/highlight.ts";
import type { Code } from "../view.ts";

/** A piece of code on a page, before it is written as HTML or as Markdown. */
export interface Block extends Pick<Code, "role" | "title" | "options" | "example"> {
  readonly text: string;
  readonly tag: string;
  readonly markedLines?: readonly (readonly [first: number, last: number])[];
  /** Messages to show at the ends of lines, by line. */
  readonly findings?: ReadonlyMap<number, string>;
  readonly diagnostics?: readonly Diagnostic[];
  readonly failures?: readonly Diagnostic[];
}

const MARK_TITLES = new Map([
  ["options", "Options"],
  ["full_options", "rulemark.json"],
]);

/** The block as its fence describes it for display. Test marks are left behind. */
export function plainBlock({ lang, meta, value }: CodeNode): Block {
  const { tag, path, marks, display } = parseInfoString(`${lang ?? ""} ${meta ?? ""}`);
  const ranges = display.flatMap(({ name }) => [...name.matchAll(/(\d+)(?:-(\d+))?/g)]);
  const titles = [
    ...display.map((word) => word.value),
    path?.value,
    ...marks.map(({ name, value }) => (name === "file" ? value : MARK_TITLES.get(name))),
  ];
  return {
    text: value,
    tag: tag?.name ?? "",
    title: titles.find((title) => title !== undefined),
    markedLines: ranges.map(([, first, last = first]) => [Number(first), Number(last)]),
  };
}

export function toCode({ text, tag, markedLines, findings, diagnostics, failures, ...labels }: Block): Code {
  const isMarked = (line: number): boolean =>
    markedLines?.some(([first, last]) => first <= line && line <= last) ?? false;
  return {
    ...labels,
    html: withFindings(highlightToHtml(text.replace(/\n$/, ""), tag, isMarked), findings),
    diagnosticsHtml: diagnostics?.map(diagnosticHtml),
    failuresHtml: failures?.map(diagnosticHtml),
  };
}

/** The style sheet shows the message, so that it is not copied with the code. */
function withFindings(html: string, findings: Block["findings"]): string {
  const annotate = (line: string, index: number): string => {
    const finding = findings?.get(index + 1);
    return finding ? `${line}<span class="finding" data-finding="${escapeHtml(finding)}"></span>` : line;
  };
  return html.split("\n").map(annotate).join("\n");
}

export function diagnosticHtml(diagnostic: Diagnostic): string {
  return renderDiagnostic(diagnostic, { format: "html" });
}
