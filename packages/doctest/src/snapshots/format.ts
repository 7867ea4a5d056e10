import {
  type Diagnostic,
  escapeMarkdown,
  fenceCode,
  printable,
  renderDiagnostic,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Example, Rule } from "@rulemark/rules";
import { withoutFinalBreak } from "../judge/code.ts";
import { filesOf, isChanged } from "../judge/example-job.ts";
import type { ExampleResult } from "../result.ts";

/*
 * A snapshot is a header and one section for each example that reports. A section runs from a line that
 * starts with "## ", outside any fence, to the next. Nothing else is ever parsed, so any version can read,
 * compare and replace the sections that another wrote; the header's number says how they were rendered.
 */
const NOTICE =
  "<!-- rulemark snapshot 1. To update it, run `rulemark test --update` or `rulemark review`. -->";
const WIDTH = 80;

/** Sections by their first line, in order. */
type Sections = ReadonlyMap<string, string>;

export function snapshotText(rule: Rule, sections: Iterable<string>): string {
  return `${[`# ${escapeMarkdown(rule.name)}`, NOTICE, ...sections].join("\n\n")}\n`;
}

export function headingOf({ name }: Example): string {
  return `## ${escapeMarkdown(printable(name.replace(/\s+/g, " ").trim()))}`;
}

/** Undefined for an example that reports nothing. */
export function sectionOf(result: ExampleResult): string | undefined {
  const { example, diagnostics, output = [], settledAsShown = [], section } = result;
  if (section !== undefined || diagnostics.length === 0) return section;
  const files = filesOf(example);
  const changed = output.filter((file) => isChanged(file, files));
  // Only an example that shows the settled result has it here. Any other would gain a part that stored snapshots lack.
  const settled = settledAsShown.filter((file) => isChanged(file, files));
  const showsPaths = example.hasPaths || [...changed, ...settled].some(({ path, origin }) => path !== origin);
  const blocksOf = (file: SourceFile): string[] => [
    ...(showsPaths ? [`${escapeMarkdown(printable(file.path))}:`] : []),
    codeBlock(file),
  ];
  return [
    headingOf(example),
    ...(example.options ? ["With the options:", fenceCode(JSON.stringify(example.options), "json")] : []),
    ...files.flatMap(blocksOf),
    ...diagnostics.map(diagnosticBlock),
    ...(changed.length > 0 ? ["After the fix:", ...changed.flatMap(blocksOf)] : []),
    ...(settled.length > 0 ? ["After all passes:", ...settled.flatMap(blocksOf)] : []),
  ].join("\n\n");
}

export function parseSections(text: string): Sections {
  const sections = new Map<string, string[]>();
  let lines: string[] = [];
  let openFence: string | undefined;
  for (const line of text.split("\n")) {
    const fence = /^(?:`{3,}|~{3,})/.exec(line)?.[0];
    if (openFence === undefined && line.startsWith("## ")) {
      lines = [];
      sections.set(line, lines);
    } else if (openFence === undefined) openFence = fence;
    else if (fence?.startsWith(openFence)) openFence = undefined;
    lines.push(line);
  }
  return new Map(Array.from(sections, ([heading, body]) => [heading, body.join("\n").trimEnd()]));
}

function codeBlock({ path, text }: SourceFile): string {
  return fenceCode(printable(withoutFinalBreak(text)), /\.(\w+)$/.exec(path)?.[1] ?? "text");
}

/** Without the link, which changes with the site's address, and without spaces that an editor would trim. */
function diagnosticBlock(diagnostic: Diagnostic): string {
  const text = renderDiagnostic({ ...diagnostic, url: undefined }, { format: "plain", width: WIDTH });
  return fenceCode(text.replace(/ +$/gm, "").trimEnd(), "text");
}
