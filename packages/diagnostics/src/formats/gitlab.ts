import type { Diagnostic, Severity } from "../diagnostic.ts";
import { formatJson } from "../log-commands.ts";
import { plainText } from "../markup.ts";
import { positionAt } from "../source.ts";
import { createFingerprinter } from "./fingerprint.ts";

const SEVERITIES: Readonly<Record<Severity, string>> = {
  hint: "info",
  info: "minor",
  warn: "major",
  error: "critical",
  fatal: "blocker",
};

/** A Code Quality report. GitLab requires a place, so a diagnostic without one is put on the project. */
export function formatGitlab(diagnostics: readonly Diagnostic[]): string {
  const fingerprintOf = createFingerprinter();
  const issues = diagnostics.map((diagnostic) => {
    const { category, message, severity, location } = diagnostic;
    const begin = location?.span ? positionAt(location.file, location.span.start).line : 1;
    return {
      description: plainText(message),
      check_name: category,
      fingerprint: fingerprintOf(diagnostic),
      severity: SEVERITIES[severity],
      location: { path: location?.file.path ?? ".", lines: { begin } },
    };
  });
  return formatJson(issues);
}
