import { descriptionOf, fixLabel } from "../describe.ts";
import type { Diagnostic, Severity } from "../diagnostic.ts";
import { safeUrl } from "../escape.ts";
import { formatJson } from "../log-commands.ts";
import { plainText } from "../markup.ts";
import { type Location, positionAt, type SourceFile, type Span } from "../source.ts";
import { createFingerprinter } from "./fingerprint.ts";
import { rangeOf } from "./json.ts";
import { hashLines } from "./line-hash.ts";

export interface SarifTool {
  readonly name: string;
  readonly version: string;
  readonly url?: string;
  /** A category that is reported but not listed here is described by its name. */
  readonly rules?: readonly SarifRule[];
  /** The file's bytes as UTF-8, byte-order mark included, which is what GitHub hashes. By default, its text. */
  readSaved?(file: SourceFile): string | undefined;
}

export interface SarifRule {
  /** The category of its diagnostics. */
  readonly id: string;
  readonly name?: string;
  readonly summary?: string;
  readonly help?: { readonly text: string; readonly markdown: string };
  readonly url?: string;
  readonly severity?: Severity;
  readonly tags?: readonly string[];
}

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/** What GitHub's code scanning takes of a rule. With more tags it refuses the whole report. */
const LIMITS = { name: 255, description: 1000, tags: 20 };
const LEVELS: Readonly<Record<Severity, string>> = {
  hint: "note",
  info: "note",
  warn: "warning",
  error: "error",
  fatal: "error",
};

/** SARIF 2.1.0. A diagnostic without a location is a notification, since GitHub rejects such a result. */
export function formatSarif(diagnostics: readonly Diagnostic[], tool: SarifTool): string {
  const rules = new Map(tool.rules?.map((rule) => [rule.id, rule]));
  for (const { category: id, rule, url, location } of diagnostics) {
    if (location && !rules.has(id))
      rules.set(id, { id, url, name: id.startsWith("lint/") ? rule : undefined });
  }
  const indexes = new Map([...rules.keys()].map((id, index) => [id, index]));
  const fingerprintOf = createFingerprinter();
  const hashLine = createLineHasher(tool);
  const results = diagnostics.flatMap((diagnostic) => {
    const { category, location } = diagnostic;
    if (!location) return [];
    return {
      ruleId: category,
      ruleIndex: indexes.get(category),
      ...report(diagnostic),
      locations: [sarifLocation(location)],
      partialFingerprints: {
        primaryLocationLineHash: hashLine(location),
        "rulemark/v1": fingerprintOf(diagnostic),
      },
      fixes: sarifFixes(diagnostic, location.file),
    };
  });
  const notifications = diagnostics.filter(({ location }) => !location).map(report);
  const run = {
    tool: {
      driver: {
        name: tool.name,
        version: tool.version,
        informationUri: absoluteUrl(tool.url),
        rules: [...rules.values()].map(sarifRule),
      },
    },
    invocations: [
      {
        executionSuccessful: notifications.every(({ level }) => level !== "error"),
        toolExecutionNotifications: notifications,
      },
    ],
    columnKind: "utf16CodeUnits",
    results,
  };
  return formatJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

function report(diagnostic: Diagnostic): { level: string; message: object } {
  return { level: LEVELS[diagnostic.severity], message: sarifMessage(descriptionOf(diagnostic)) };
}

function createLineHasher({ readSaved }: SarifTool): (location: Location) => string | undefined {
  const byFile = new Map<SourceFile, string[]>();
  return ({ file, span }) => {
    const hashes = byFile.get(file) ?? hashLines(readSaved?.(file) ?? file.text);
    byFile.set(file, hashes);
    return hashes[span ? positionAt(file, span.start).line - 1 : 0];
  };
}

/** GitHub requires both descriptions and the help of every rule. */
function sarifRule({ id, name, summary, help, url, severity, tags }: SarifRule): object {
  const text = summary || `A problem of the kind ${id}. Each result says what is wrong, and what to do.`;
  const description = { text: shorten(sarifMessage(text).text, LIMITS.description) };
  return {
    id,
    name: name && shorten(name, LIMITS.name),
    shortDescription: summary ? description : sarifMessage(id),
    fullDescription: description,
    help: help ?? { text },
    helpUri: absoluteUrl(url),
    defaultConfiguration: severity && { level: LEVELS[severity] },
    properties: tags?.length ? { tags: [...new Set(tags)].slice(0, LIMITS.tags) } : undefined,
  };
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

/** SARIF cannot say "rename" or "create", and the edits alone would be a broken fix. */
function sarifFixes({ fix }: Diagnostic, file: SourceFile): object[] | undefined {
  if (!fix?.edits.length || fix.renameTo !== undefined || fix.newFiles?.length) return undefined;
  const replacements = fix.edits.map((edit) => ({
    deletedRegion: sarifRegion(file, edit),
    insertedContent: { text: edit.text },
  }));
  return [
    {
      description: sarifMessage(fix.message ? `${fixLabel(fix)}: ${plainText(fix.message)}` : fixLabel(fix)),
      artifactChanges: [{ artifactLocation: artifactLocation(file), replacements }],
      properties: { safety: fix.safety },
    },
  ];
}

function sarifLocation({ file, span }: Location): object {
  const region = span ? sarifRegion(file, span) : { startLine: 1 };
  return { physicalLocation: { artifactLocation: artifactLocation(file), region } };
}

function artifactLocation({ path }: SourceFile): object {
  return { uri: path.toWellFormed().split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function sarifRegion(file: SourceFile, span: Span): object {
  const { start, end } = rangeOf(file, span);
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

/**
 * In a message `{0}` is a placeholder and `[a](b)` a link. Many viewers do not undo the escapes, so they
 * are used only in a message that would otherwise be misread.
 */
function sarifMessage(text: string): { text: string } {
  const withoutLinks = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: /\{\d+\}|\{\{|\}\}/.test(text) ? withoutLinks.replace(/[{}]/g, "$&$&") : withoutLinks };
}

function absoluteUrl(url: string | undefined): string | undefined {
  return url && URL.canParse(url) ? safeUrl(url) : undefined;
}
