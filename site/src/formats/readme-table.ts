import { resolve } from "node:path";
import { DiagnosticError, type SourceFile, type Span } from "@rulemark/diagnostics";
import { readTextFile, type TextFile, toProjectPath } from "@rulemark/files";
import type { Rule } from "@rulemark/rules";
import { parseGfm } from "@rulemark/rules/markdown";
import type { TableRow } from "mdast";
import { visit } from "unist-util-visit";
import { addressesOf } from "../addresses.ts";
import { markUpSummary } from "../pages/summary.ts";
import { badMarkers } from "../problems.ts";
import { relinked } from "../prose/links.ts";
import { groupRules, startDraft, type TestedRules } from "../tested-rules.ts";
import { linkOnDisk } from "./dialects/common.ts";
import { markdown } from "./dialects/markdown.ts";
import { codeSpan, link, markupNodes, type Phrase, phrasing, strong } from "./nodes.ts";
import type { PageSet } from "./page-set.ts";
import { writeMarkdown } from "./page-writer.ts";

const MARKERS = ["<!-- rulemark:rules -->", "<!-- /rulemark:rules -->"];
const MARKER = /<!--[ \t]*(\/?)rulemark:rules[ \t]*-->/g;

export interface Readme extends TextFile {
  readonly absolutePath: string;
  /** Between the markers. */
  readonly table: Span;
}

/** Throws a `DiagnosticError` for a file that cannot be read, or that has no place for the table. */
export function openReadme(absolutePath: string): Readme {
  const read = readTextFile(absolutePath, { path: toProjectPath(process.cwd(), absolutePath) });
  if (read.problem) throw new DiagnosticError(read.problem);
  return { ...read, absolutePath, table: findTable(read.file) };
}

function findTable(file: SourceFile): Span {
  // A README may well show the markers in an example.
  const code: Span[] = [];
  visit(parseGfm(file.text), ({ type, position }) => {
    if (type !== "code" && type !== "inlineCode") return;
    code.push({ start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 });
  });
  const [opening, closing, extra] = Array.from(file.text.matchAll(MARKER), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    isClosing: match[1] === "/",
  })).filter((marker) => !code.some(({ start, end }) => start <= marker.start && marker.start < end));
  const refuse = (fault: string, at?: Span): DiagnosticError =>
    new DiagnosticError(badMarkers({ file, span: at && { start: at.start, end: at.end } }, fault, MARKERS));
  if (!opening) throw refuse("it has no markers");
  if (opening.isClosing) throw refuse("no opening marker comes before this closing one", opening);
  if (!closing?.isClosing) throw refuse("this marker is not closed", opening);
  if (extra) throw refuse("it has more than one pair of markers", extra);
  return { start: opening.end, end: closing.start };
}

/** The README's text with today's table. `pages` are those that are written in the same run, if any. */
export function withRulesTable(readme: Readme, tested: TestedRules, pages: PageSet | undefined): string {
  const { root, config } = tested.project;
  const addressOf = ({ id, url, file, pack }: Rule): string | undefined => {
    if (pages?.dialect.isReadInPlace) return linkOnDisk(readme.absolutePath, pages.locatePage(id));
    return (
      url ?? (pack === undefined ? linkOnDisk(readme.absolutePath, resolve(root, file.path)) : undefined)
    );
  };
  const row = (...cells: Phrase[][]): TableRow => ({
    type: "tableRow",
    children: cells.map((cell) => ({ type: "tableCell", children: phrasing(cell) })),
  });
  const rules = groupRules(tested, startDraft(tested, addressesOf(config.site, undefined))).flatMap(
    (group) => group.rules,
  );
  const rows = rules.map(({ result: { rule }, card }) => {
    const address = addressOf(rule);
    // A relative link starts from the rule's folder, which means nothing here.
    const summary = relinked(markUpSummary(rule), (url) => (/^https?:\/\//i.test(url) ? url : undefined));
    return row(
      [address ? link(address, codeSpan(rule.id)) : codeSpan(rule.id)],
      [
        ...(rule.deprecated === undefined ? [] : [strong("Deprecated."), " "]),
        ...markupNodes(summary.length > 0 ? summary : rule.title),
      ],
      [card.level],
      [card.fix ?? ""],
      [card.recommended ? "yes" : ""],
    );
  });
  const head = row(["Rule"], ["Description"], ["Level"], ["Fix"], ["Recommended"]);
  const table = writeMarkdown([{ type: "table", children: [head, ...rows] }], markdown);

  const { text } = readme.file;
  const before = text.slice(0, readme.table.start);
  // Markers in a list item or a quote keep the table in it.
  const margin = /^[ \t>]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0] ?? "";
  const lines = ["", ...table.split("\n")].map((line) => (margin + line).trimEnd());
  return `${before}\n${lines.join("\n")}\n${margin}${text.slice(readme.table.end)}`;
}
