import {
  type Diagnostic,
  escapeMarkdown,
  fenceCode,
  inlineCode,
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
 * starts with "## ", outside any fence, to the next. It belongs to the example whose code and options it shows,
 * so its heading and its place are only for the reader.
 *
 * Format 2 differs from format 1 in two ways: a heading quotes the example where it used to number it, and blanks at
 * the end of a line are written as visible marks.
 */
export const FORMAT = 2;
export const LABELS = {
  options: "With the options:",
  output: "After the fix:",
  assisted: "After the assist:",
  settled: "After all passes:",
} as const;

const WIDTH = 80;
const MAX_QUOTED = 50;

export function writeHeader(rule: Rule, format: number): string {
  const advice = "To update it, run `rulemark test --update` or `rulemark review`.";
  return `# ${escapeMarkdown(rule.name)}\n\n<!-- rulemark snapshot ${format}. ${advice} -->`;
}

export function writeSnapshot(rule: Rule, sections: readonly string[]): string {
  return `${[writeHeader(rule, FORMAT), ...sections].join("\n\n")}\n`;
}

/** It depends on no other example. */
export function writeHeading({ name, heading = name, files }: Example): string {
  const characters = [...toLine(/\S.*/.exec(files[0]?.source.text ?? "")?.[0] ?? "")];
  const quoted = characters.slice(0, MAX_QUOTED).join("") + (characters.length > MAX_QUOTED ? "…" : "");
  return `## ${escapeMarkdown(toLine(heading))}${quoted && `: ${inlineCode(quoted)}`}`;
}

/** Undefined for an example that reports nothing. */
export function sectionOf(result: ExampleResult): string | undefined {
  const { example, diagnostics, section } = result;
  if (section !== undefined || diagnostics.length === 0) return section;
  const { output, settled } = listShownFiles(result);
  const showsPaths = example.hasPaths || [...output, ...settled].some(({ path, origin }) => path !== origin);
  const writeFile = (file: SourceFile): string[] => [
    ...(showsPaths ? [writePath(file.path)] : []),
    fenceCode(markTrailingBlanks(showCode(file.text)), /\.(\w+)$/.exec(file.path)?.[1] ?? "text"),
  ];
  return [
    writeHeading(example),
    ...(example.options ? [LABELS.options, fenceCode(JSON.stringify(example.options), "json")] : []),
    ...filesOf(example).flatMap(writeFile),
    ...listShownDiagnostics(result).map((diagnostic) => fenceCode(showDiagnostic(diagnostic), "text")),
    ...(output.length > 0
      ? [result.isAssist ? LABELS.assisted : LABELS.output, ...output.flatMap(writeFile)]
      : []),
    ...(settled.length > 0 ? [LABELS.settled, ...settled.flatMap(writeFile)] : []),
  ].join("\n\n");
}

/** An assist's section has only the code before and after. */
export function listShownDiagnostics({ isAssist, diagnostics }: ExampleResult): readonly Diagnostic[] {
  return isAssist ? [] : diagnostics;
}

/** The fixed files that a section shows. It has the settled result only if the example shows that too. */
export function listShownFiles({ example, output = [], settledAsShown = [] }: ExampleResult): {
  output: typeof output;
  settled: typeof output;
} {
  const files = filesOf(example);
  return {
    output: output.filter((file) => isChanged(file, files)),
    settled: settledAsShown.filter((file) => isChanged(file, files)),
  };
}

export function writePath(path: string): string {
  return `${escapeMarkdown(printable(path))}:`;
}

export function showCode(text: string): string {
  return printable(withoutFinalBreak(text));
}

/** Without the link, which changes with the site's address, and without spaces that an editor would trim. */
export function showDiagnostic(diagnostic: Diagnostic): string {
  const text = renderDiagnostic({ ...diagnostic, url: undefined }, { format: "plain", width: WIDTH });
  return text.replace(/ +$/gm, "").trimEnd();
}

/** Some editors trim every kind of white space, so the rarer kinds are marked too. */
export function markTrailingBlanks(text: string): string {
  const mark = (blank: string): string =>
    ({ " ": "␠", "\t": "␉" })[blank] ?? `␠{${blank.charCodeAt(0).toString(16)}}`;
  return text.replace(/[^\S\n]+$/gm, (blanks) => Array.from(blanks, mark).join(""));
}

export function unmarkTrailingBlanks(text: string): string {
  return text.replace(/(?:␠(?:\{[\da-f]+\})?|␉)+$/gm, (marks) =>
    marks.replace(/␠(?:\{(\w+)\})?|␉/g, (mark, hex = "20") =>
      mark === "␉" ? "\t" : String.fromCharCode(Number.parseInt(hex, 16)),
    ),
  );
}

export function trimLineEnds(text: string): string {
  return text.replace(/[^\S\n]+$/gm, "");
}

function toLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim());
}
