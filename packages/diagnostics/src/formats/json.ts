import { descriptionOf, tagsOf } from "../describe.ts";
import type { Advice, Diagnostic, Fix, FixSafety, Severity, Tag } from "../diagnostic.ts";
import type { Obstacle } from "../laws.ts";
import { plainText } from "../markup.ts";
import { type Location, type Position, positionAt, type SourceFile, type Span } from "../source.ts";

/** The end is exclusive. */
export interface JsonRange {
  readonly start: Position;
  readonly end: Position;
}

/** Without a span the range is empty and at 1:1. Without a file the path is empty too. */
export interface JsonPlace extends JsonRange {
  readonly path: string;
  /** The source between `start` and `end`. */
  readonly text: string;
}

export interface JsonDiagnostic extends JsonPlace {
  readonly rule?: string;
  readonly category: string;
  readonly url?: string;
  readonly severity: Severity;
  readonly message: string;
  readonly description: string;
  readonly tags: readonly Tag[];
  readonly advices: readonly JsonAdvice[];
  readonly fix?: JsonFix;
  /** Why the rule's fix is missing here, or unsafe. */
  readonly obstacle?: Pick<Obstacle, "law" | "outcome"> & { readonly reason: string };
  readonly cause?: JsonDiagnostic;
}

export interface JsonFix {
  readonly safety: FixSafety;
  readonly message?: string;
  /** Each replaces its range of the unfixed file with its `text`. */
  readonly edits: readonly (JsonRange & { readonly text: string })[];
  readonly renameTo?: string;
  readonly newFiles?: readonly SourceFile[];
}

export type JsonAdvice =
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly string[] }
  | ({ readonly kind: "frame" } & JsonPlace)
  | { readonly kind: "diff"; readonly before: string; readonly after: string }
  | { readonly kind: "command"; readonly command: string }
  | { readonly kind: "group"; readonly title: string; readonly advices: readonly JsonAdvice[] }
  | { readonly kind: "verbose"; readonly advices: readonly JsonAdvice[] };

const NO_FILE: SourceFile = { path: "", text: "" };

export function toJsonDiagnostic(diagnostic: Diagnostic): JsonDiagnostic {
  const {
    rule,
    category,
    url,
    severity,
    message,
    location = { file: NO_FILE },
    fix,
    obstacle,
    cause,
  } = diagnostic;
  return {
    ...(rule !== undefined && { rule }),
    category,
    ...(url !== undefined && { url }),
    severity,
    message: plainText(message),
    description: descriptionOf(diagnostic),
    ...jsonPlace(location),
    tags: tagsOf(diagnostic),
    advices: (diagnostic.advices ?? []).map(jsonAdvice),
    ...(fix && { fix: jsonFix(fix, location.file) }),
    ...(obstacle && { obstacle: { ...obstacle, reason: plainText(obstacle.reason) } }),
    ...(cause && { cause: toJsonDiagnostic(cause) }),
  };
}

export function rangeOf(file: SourceFile, { start, end }: Span): JsonRange {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

function jsonPlace({ file, span = { start: 0, end: 0 } }: Location): JsonPlace {
  return { path: file.path, ...rangeOf(file, span), text: file.text.slice(span.start, span.end) };
}

function jsonFix({ safety, message, edits, renameTo, newFiles }: Fix, file: SourceFile): JsonFix {
  return {
    safety,
    ...(message !== undefined && { message: plainText(message) }),
    edits: edits.map((edit) => ({ ...rangeOf(file, edit), text: edit.text })),
    ...(renameTo !== undefined && { renameTo }),
    ...(newFiles && { newFiles: newFiles.map(({ path, text }) => ({ path, text })) }),
  };
}

function jsonAdvice(advice: Advice): JsonAdvice {
  switch (advice.kind) {
    case "note":
      return { kind: "note", text: plainText(advice.text) };
    case "list":
      return { kind: "list", items: advice.items.map(plainText) };
    case "frame":
      return { kind: "frame", ...jsonPlace(advice.location) };
    case "group":
      return { kind: "group", title: plainText(advice.title), advices: advice.advices.map(jsonAdvice) };
    case "verbose":
      return { kind: "verbose", advices: advice.advices.map(jsonAdvice) };
    case "diff":
    case "command":
      return advice;
  }
}
