import type { Diagnostic, Fix, Location, SourceFile } from "@rulemark/diagnostics";

/** What a rule reported. Its `category` tells the rule apart from others of the same name. */
export interface Finding extends Diagnostic {
  readonly rule: string;
  readonly location: Required<Location>;
}

export interface FixableFinding extends Finding {
  readonly fix: Fix;
}

export function isFinding(diagnostic: Diagnostic): diagnostic is Finding {
  return diagnostic.rule !== undefined && diagnostic.location?.span !== undefined;
}

/** A rewrite of code to itself is no fix. */
export function isFixable(diagnostic: Diagnostic): diagnostic is FixableFinding {
  if (!diagnostic.fix || !isFinding(diagnostic)) return false;
  const { edits, renameTo, newFiles = [] } = diagnostic.fix;
  const { path, text } = diagnostic.location.file;
  return (
    edits.some((edit) => edit.text !== text.slice(edit.start, edit.end)) ||
    (renameTo ?? path) !== path ||
    newFiles.length > 0
  );
}

/** The fixes to try. A broken one is among them, so that it is rolled back with an error. */
export function listFixesToTry(findings: readonly Diagnostic[]): FixableFinding[] {
  return findings
    .map((finding) => (finding.brokenFix ? { ...finding, fix: finding.brokenFix } : finding))
    .filter(isFixable);
}

/** What the rules say of one file. */
export interface FileReport {
  readonly file: SourceFile;
  /** What the rules report, without what is suppressed. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly Finding[];
  /** A parse error, rules that failed on the file, and mistakes in its suppression comments. */
  readonly problems: readonly Diagnostic[];
}

/** Tells a problem that kept rules from finishing from a mistake in a suppression comment. */
export function isRunFailure({ category }: Diagnostic): boolean {
  return !category.startsWith("suppression/");
}
