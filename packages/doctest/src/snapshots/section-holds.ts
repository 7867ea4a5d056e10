import { applyEdits, type Diagnostic, printable, type SourceFile } from "@rulemark/diagnostics";
import type { Example } from "@rulemark/rules";
import { type Comparison, isSameOutput } from "../judge/code.ts";
import { filesOf } from "../judge/example-job.ts";
import type { ExampleResult } from "../result.ts";
import {
  listShownDiagnostics,
  listShownFiles,
  showCode,
  showDiagnostic,
  trimLineEnds,
  writePath,
} from "./format.ts";
import type { Block, Section, StoredSnapshot } from "./parse.ts";

/*
 * A section holds while its messages, places and safety are today's, and its fixes give the same code as today's.
 * What a fix gave is recovered from the section's text, and compared as a `fixed` block is.
 */

export interface Tolerance extends Pick<StoredSnapshot, "format" | "mayBeTrimmed"> {
  readonly comparison: Comparison;
}

/** A row of a fix's diff: the line's number before and after, its sign, and its text. */
const DIFF_ROW = /^ +(\d+)? +(\d+)? │(?: ([-+ ]) ?(.*))?$/;
const FIX_TITLE = /^ {2}i (?:Safe|Unsafe) fix\b/m;

export function isAbout({ options, files }: Section, example: Example): boolean {
  const trim = (code: string): string => trimLineEnds(code).trimEnd();
  const own = filesOf(example);
  return (
    options === (example.options && JSON.stringify(example.options)) &&
    files.length === own.length &&
    own.every(
      ({ path, text }, index) =>
        trim(files[index]?.code ?? "") === trim(showCode(text)) &&
        (!example.hasPaths || files[index]?.caption === writePath(path)),
    )
  );
}

export async function sectionHolds(
  stored: Section,
  result: ExampleResult,
  tolerance: Tolerance,
): Promise<boolean> {
  const diagnostics = listShownDiagnostics(result);
  if (stored.isDamaged || stored.diagnostics.length !== diagnostics.length) return false;
  for (const [index, diagnostic] of diagnostics.entries())
    if (!(await diagnosticHolds(stored.diagnostics[index] ?? "", diagnostic, tolerance))) return false;
  return resultsHold(stored, result, tolerance);
}

/** Whether the fixed files that the section shows are today's. */
export async function resultsHold(
  stored: Section,
  result: ExampleResult,
  tolerance: Tolerance,
): Promise<boolean> {
  const inputs = filesOf(result.example);
  const today = listShownFiles(result);
  return (
    (await filesHold(stored.output, today.output, inputs, tolerance)) &&
    (await filesHold(stored.settled, today.settled, inputs, tolerance))
  );
}

/** A file that one side leaves out is unchanged on that side. */
async function filesHold(
  stored: readonly Block[],
  today: readonly SourceFile[],
  inputs: readonly SourceFile[],
  tolerance: Tolerance,
): Promise<boolean> {
  const shows = ({ caption }: Block, { path }: SourceFile): boolean =>
    caption === undefined ? path === inputs[0]?.path : caption === writePath(path);
  const files = [...today, ...inputs.filter(({ path }) => !today.some((file) => file.path === path))];
  if (stored.length > files.length || !stored.every((block) => files.some((file) => shows(block, file))))
    return false;
  for (const file of files) {
    const input = inputs.find(({ path }) => path === file.path);
    const before = input && showCode(input.text);
    const earlier = stored.find((block) => shows(block, file))?.code ?? before;
    if (
      earlier === undefined ||
      !(await isSameResult(file.path, { before, earlier, now: showCode(file.text) }, tolerance))
    )
      return false;
  }
  return true;
}

async function diagnosticHolds(
  stored: string,
  diagnostic: Diagnostic,
  tolerance: Tolerance,
): Promise<boolean> {
  const today = showDiagnostic(diagnostic);
  if (stored === today) return true;
  const { fix, location, hasIdleFix } = diagnostic;
  const [earlier, now] = [splitOffDiff(stored), splitOffDiff(today)];
  // A rewrite that changed only the layout may now change nothing, and is then no longer offered.
  const isSameWording = hasIdleFix ? dropFix(stored) === dropFix(today) : earlier.wording === now.wording;
  if (!isSameWording || !location) return false;

  const { path, text } = location.file;
  const before = flattenBlanks(printable(text));
  const recovered = applyDiff(before, earlier.rows);
  // A diff that was cut short tells too little, so the section's fixed files speak for it.
  if (recovered === undefined) return tolerance.comparison === "syntax";
  const fixed = flattenBlanks(printable(applyEdits(text, fix?.edits ?? [])));
  return isSameResult(path, { before, earlier: recovered, now: fixed }, tolerance);
}

async function isSameResult(
  path: string,
  { before, earlier, now }: { before?: string; earlier: string; now: string },
  { comparison, format, mayBeTrimmed }: Tolerance,
): Promise<boolean> {
  const isSame = (text: string, way: Comparison): Promise<boolean> =>
    isSameOutput({ path, text }, earlier, way);
  const candidates = mayBeTrimmed ? [now, trimLineEnds(now)] : [now];
  // Where a fix changes nothing but spelling, spelling is what the snapshot is there to pin.
  const pinsSpelling =
    format !== 1 && now !== earlier && before !== undefined && (await isSame(before, comparison));
  for (const candidate of candidates)
    if (await isSame(candidate, pinsSpelling ? "exact" : comparison)) return true;
  return false;
}

/** The diff of the file's own edits is the first after the fix's title. Those of new files follow it. */
function splitOffDiff(diagnostic: string): { wording: string; rows: string[] } {
  const paragraphs = diagnostic.split("\n\n");
  const title = paragraphs.findLastIndex((paragraph) => FIX_TITLE.test(paragraph));
  const diff =
    title >= 0 && /^[ \d]+│/.test(paragraphs[title + 1] ?? "") ? paragraphs.splice(title + 1, 1) : [];
  return { wording: paragraphs.join("\n\n"), rows: diff[0]?.split("\n") ?? [] };
}

function dropFix(diagnostic: string): string {
  const [finding = ""] = diagnostic.split(FIX_TITLE);
  return finding.replace(/ +(?:FIXABLE +)?((?:[A-Z]+ +)*)━+/, " $1").trimEnd();
}

/** The text after the diff. Undefined if the diff leaves out some of its changes. */
function applyDiff(before: string, rows: readonly string[]): string | undefined {
  const removed = new Set<number>();
  const added = new Map<number, string>();
  for (const row of rows) {
    const [, first, second, sign, text = ""] = DIFF_ROW.exec(row) ?? [];
    if (first === undefined && second === undefined) {
      if (/\d more/.test(row)) return undefined;
    } else if (sign === "-") removed.add(Number(first ?? second));
    else if (sign === "+") added.set(Number(second ?? first), flattenBlanks(text));
  }
  if ([...added.values()].some((line) => line.includes("…") && !before.includes("…"))) return undefined;
  const lines = before.split("\n").filter((_, index) => !removed.has(index + 1));
  for (const [number, line] of added) lines.splice(number - 1, 0, line);
  return lines.join("\n");
}

/** A diff shows a tab as spaces, and some blanks as marks. */
function flattenBlanks(text: string): string {
  return text.replace(/\t|→(?: {3}|$)/gm, "    ").replaceAll("·", " ");
}
