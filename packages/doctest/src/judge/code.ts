import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import { findParseErrors } from "@rulemark/fix";
import type { Config } from "@rulemark/rules";
import { languageOfPath, sameMeaning } from "@rulemark/syntax";

export type Comparison = Config["examples"]["compare"];

/** Undefined for a file that parses, and for one in a language that we have no parser for. */
export async function findParseError(file: SourceFile): Promise<Diagnostic | undefined> {
  const error = (await findParseErrors(file))?.[0];
  if (!error) return undefined;
  const { message, start, end } = error;
  return { category: "parse", severity: "error", message, location: { file, span: { start, end } } };
}

export async function isSameOutput(
  actual: SourceFile,
  expected: string,
  comparison: Comparison,
): Promise<boolean> {
  // A fenced block cannot say whether its code ends with a line break.
  if (withoutFinalBreak(actual.text) === withoutFinalBreak(expected)) return true;
  const language = comparison === "syntax" ? await languageOfPath(actual.path)?.load() : undefined;
  if (!language) return false;
  const [left, right] = [language.parse(actual.text, actual.path), language.parse(expected, actual.path)];
  const areWhole = left.errors.length === 0 && right.errors.length === 0;
  const isSame = areWhole && sameMeaning(left.root, right.root, { comments: true, isCautious: true });
  left.dispose();
  right.dispose();
  return isSame;
}

export function withoutFinalBreak(text: string): string {
  return text.endsWith("\n") ? text.slice(0, -1) : text;
}
