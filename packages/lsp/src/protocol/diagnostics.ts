import {
  type Advice,
  type Diagnostic,
  descriptionOf,
  type Location,
  note,
  plainText,
  renderDiff,
  type Severity,
  type Tag,
} from "@rulemark/diagnostics";
import { type Project, projectAt, type Rule } from "@rulemark/rules";
import {
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as ProtocolDiagnostic,
} from "vscode-languageserver";
import { type DocumentDraft, firstLineOf, rangeIn, uriOfPath } from "./draft.ts";

/** The file that diagnostics are shown in. */
export interface Audience {
  readonly root: string;
  readonly project?: Project;
  readonly draft: Pick<DocumentDraft, "uri" | "file" | "rangeOf">;
  readonly showsRelated: boolean;
}

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  hint: DiagnosticSeverity.Hint,
  info: DiagnosticSeverity.Information,
  warn: DiagnosticSeverity.Warning,
  error: DiagnosticSeverity.Error,
  fatal: DiagnosticSeverity.Error,
};

const TAGS: Partial<Record<Tag, DiagnosticTag>> = {
  unnecessary: DiagnosticTag.Unnecessary,
  deprecated: DiagnosticTag.Deprecated,
};

/** Any other file that a diagnostic shows, besides its own, is an example's and exists only in memory. */
const DEFINITION_FILE = /\.(?:mdx?|markdown|grit)$|(?:^|\/)(?:grit\.ya?ml|rulemark\.json)$/i;

/** What is located in another file goes on the first line, and points there. */
export function toProtocolDiagnostic(diagnostic: Diagnostic, audience: Audience): ProtocolDiagnostic {
  const { root, project, draft, showsRelated } = audience;
  const { category, severity, location, cause, tags = [] } = diagnostic;
  const isHere = ({ file }: Location): boolean => file.path === draft.file.path;
  const related: DiagnosticRelatedInformation[] = [];
  const relate = (place: Location, message: string): boolean => {
    const { file, span = firstLineOf(file) } = place;
    const isThisText = isHere(place) && file.text === draft.file.text;
    if (!showsRelated || !(isThisText || DEFINITION_FILE.test(file.path))) return false;
    const uri = isHere(place) ? draft.uri : uriOfPath(root, file.path);
    related.push({
      location: { uri, range: isThisText ? draft.rangeOf(span) : rangeIn(file, span) },
      message,
    });
    return true;
  };
  const inWords = (advices: readonly Advice[]): Advice[] =>
    advices.flatMap((advice, index): Advice[] => {
      if (advice.kind === "diff") return [note(renderDiff(advice.before, advice.after).trimEnd())];
      if (advice.kind === "group") return [{ ...advice, advices: inWords(advice.advices) }];
      if (advice.kind !== "frame") return [advice];
      const before = advices[index - 1];
      return relate(advice.location, before?.kind === "note" ? plainText(before.text) : "Here")
        ? []
        : [advice];
    });

  const elsewhere: Advice[] =
    location && !isHere(location)
      ? [
          note("The cause is in another file."),
          { kind: "frame", location: { span: firstLineOf(location.file), ...location } },
        ]
      : [];
  const advices = inWords([...elsewhere, ...(diagnostic.advices ?? [])]);
  if (cause?.location) relate(cause.location, plainText(cause.message));
  const rule = project && ruleOf(project, diagnostic);
  const href = diagnostic.url ?? (rule && uriOfPath(root, rule.file.path));
  const painted = tags.flatMap((tag) => TAGS[tag] ?? []);
  return {
    source: "rulemark",
    code: category,
    codeDescription: href ? { href } : undefined,
    severity: SEVERITIES[severity],
    range: draft.rangeOf((location && isHere(location) && location.span) || firstLineOf(draft.file)),
    message: descriptionOf({ ...diagnostic, advices }),
    tags: painted.length > 0 ? painted : undefined,
    relatedInformation: related.length > 0 ? related : undefined,
  };
}

export function ruleOf(project: Project, { category, location }: Diagnostic): Rule | undefined {
  return projectAt(project, location?.file.path ?? "").rules.find((rule) => rule.category === category);
}

/** A mistake in a library is found once for each rule that calls it. */
export function toProtocolDiagnostics(
  diagnostics: readonly Diagnostic[],
  audience: Audience,
): ProtocolDiagnostic[] {
  const converted = diagnostics.map((diagnostic) => toProtocolDiagnostic(diagnostic, audience));
  return [...new Map(converted.map((it) => [JSON.stringify([it.code, it.range, it.message]), it])).values()];
}
