import { type Diagnostic, plainText, positionAt } from "@rulemark/diagnostics";
import type { Example, LineExpectation } from "@rulemark/rules";
import type { Failure, Miscount } from "../verdict.ts";

/** The diagnostics that start on a line of one of an example's files. */
export function diagnosticsOnLine(
  diagnostics: readonly Diagnostic[],
  path: string,
  line: number,
): Diagnostic[] {
  return diagnostics.filter(
    (diagnostic) => diagnostic.location?.file.path === path && startLine(diagnostic) === line,
  );
}

/** For the files with comments: each line that has one, and then each other line that was reported. */
export function countByLine({ files }: Example, diagnostics: readonly Diagnostic[]): Miscount[] {
  return files.flatMap(({ path, lines }) => {
    if (!lines) return [];
    const reported = diagnostics.filter(({ location }) => location?.file.path === path).map(startLine);
    return Array.from(new Set([...lines.map(({ line }) => line), ...reported]), (line) => ({
      path,
      line,
      expected: lines.reduce((sum, comment) => sum + (comment.line === line ? comment.count : 0), 0),
      found: reported.filter((other) => other === line).length,
    }));
  });
}

export function listOnWrongLines(example: Example, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return countByLine(example, diagnostics).flatMap(({ path = "", line = 0, expected, found }) =>
    expected === found ? [] : diagnosticsOnLine(diagnostics, path, line),
  );
}

export function findWrongMessage(
  { files }: Example,
  diagnostics: readonly Diagnostic[],
): Extract<Failure, { kind: "wrong-message" }> | undefined {
  for (const { path, lines = [] } of files)
    for (const line of new Set(lines.map((comment) => comment.line))) {
      const comments = lines.filter((comment) => comment.line === line);
      const expected = findUnmatched(comments, diagnosticsOnLine(diagnostics, path, line));
      if (expected) return { kind: "wrong-message", path, expected };
    }
  return undefined;
}

/** Each diagnostic answers one comment, so a comment may have to give its first choice up to a later one. */
function findUnmatched(
  comments: readonly LineExpectation[],
  diagnostics: readonly Diagnostic[],
): LineExpectation | undefined {
  const answered = new Map<Diagnostic, LineExpectation>();
  const assign = (comment: LineExpectation, tried: Set<Diagnostic>): boolean =>
    diagnostics.some((diagnostic) => {
      if (tried.has(diagnostic) || !hasWords(diagnostic, comment.words ?? "")) return false;
      tried.add(diagnostic);
      const holder = answered.get(diagnostic);
      if (holder && !assign(holder, tried)) return false;
      answered.set(diagnostic, comment);
      return true;
    });
  return comments
    .filter(({ words }) => words !== undefined)
    .find((comment) => Array.from({ length: comment.count }).some(() => !assign(comment, new Set())));
}

function hasWords({ message }: Diagnostic, words: string): boolean {
  return bareWords(plainText(message)).includes(bareWords(words));
}

/** Backticks are how a message is shown, so they may be left out. */
export function bareWords(text: string): string {
  return text.replaceAll("`", "").replace(/\s+/g, " ");
}

function startLine({ location }: Diagnostic): number {
  return location?.span ? positionAt(location.file, location.span.start).line : 1;
}
