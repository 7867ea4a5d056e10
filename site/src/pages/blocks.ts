import { type Diagnostic, renderDiagnostic } from "@rulemark/diagnostics";
import { parseInfoString } from "@rulemark/rules/markdown";
import type { Code as CodeNode } from "mdast";
import { wrapSentences } from "../highlight/terminal.ts";
import type { Code, FixLabel } from "../view.ts";
import { listRows, type Row } from "./listing.ts";

/** A piece of code on a page, before it is written as HTML or as Markdown. */
export interface Block extends Pick<Code, "role" | "title" | "options" | "example"> {
  readonly text: string;
  readonly tag: string;
  readonly markedLines?: readonly (readonly [first: number, last: number])[];
  /** Its example has other files too. */
  readonly hasCompanions?: boolean;
  /** What rulemark makes of this file, if the example passes and its fixes change it. */
  readonly fix?: BlockFix;
  /** For a `fixed` block: the fix whose result it states. */
  readonly resultOf?: BlockFix;
  readonly diagnostics?: readonly Diagnostic[];
  readonly failures?: readonly Diagnostic[];
}

export interface BlockFix extends FixLabel {
  readonly text: string;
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

export function toCode(block: Block, rows: readonly Row[] = listRows(block)): Code {
  const { role, title, options, example, fix, diagnostics, failures } = block;
  return {
    role,
    title,
    options,
    example,
    html: rows.map(({ html }) => html).join(""),
    isExcerpt: rows.some(({ kind }) => kind === "gap"),
    fix: fix && { safety: fix.safety, remark: fix.remark },
    diagnosticsHtml: diagnostics?.map(diagnosticHtml),
    failuresHtml: failures?.map(diagnosticHtml),
  };
}

export function diagnosticHtml(diagnostic: Diagnostic): string {
  return wrapSentences(renderDiagnostic(diagnostic, { format: "html" }));
}
