import type { Edit } from "./edit.ts";
import type { FixClaims, Obstacle } from "./laws.ts";
import { type Markup, plainText } from "./markup.ts";
import type { Location, SourceFile } from "./source.ts";

export type Severity = "hint" | "info" | "warn" | "error" | "fatal";

export type Tag = "fixable" | "internal" | "unnecessary" | "deprecated";

/** Plain data, so that it can be cached, sent to a worker and printed late. */
export interface Diagnostic {
  /** `lint/<group>/<name>` for a rule's finding; `<area>/<kebab-case-name>` for the tool's own. */
  readonly category: string;
  /** The page that explains the category. */
  readonly url?: string;
  /** The name of the rule that reported it, or that it is about. */
  readonly rule?: string;
  readonly severity: Severity;
  readonly message: Markup;
  /** For places that cannot show advices. By default the message and the notes, as plain text. */
  readonly description?: string;
  readonly location?: Location;
  /** `fixable` is implied by `fix`. */
  readonly tags?: readonly Tag[];
  readonly advices?: readonly Advice[];
  readonly fix?: Fix;
  /** Why the rule's fix is missing here, or unsafe. A note among the advices says so too. */
  readonly obstacle?: Obstacle;
  /** A withheld fix whose text is no code at all. It is never offered, and a fixer reports it as the rule's fault. */
  readonly brokenFix?: Fix;
  /** The rule rewrites this code to what it already is. */
  readonly hasIdleFix?: boolean;
  readonly cause?: Diagnostic;
}

export type Advice =
  | { readonly kind: "note"; readonly text: Markup }
  | { readonly kind: "list"; readonly items: readonly Markup[] }
  | { readonly kind: "frame"; readonly location: Required<Location> }
  | { readonly kind: "diff"; readonly before: string; readonly after: string }
  | { readonly kind: "command"; readonly command: string }
  | { readonly kind: "group"; readonly title: Markup; readonly advices: readonly Advice[] }
  | { readonly kind: "verbose"; readonly advices: readonly Advice[] };

export type FixSafety = "safe" | "unsafe";

/** Applied whole or not at all. Printers show it as a diff after the advices. */
export interface Fix {
  readonly safety: FixSafety;
  readonly message?: Markup;
  /** Sorted, not overlapping, in the file of the diagnostic's location. */
  readonly edits: readonly Edit[];
  /** The path that the file moves to. */
  readonly renameTo?: string;
  readonly newFiles?: readonly SourceFile[];
  readonly shares?: SharedCode;
  /** Absent for a fix that is another tool's own text. */
  readonly claims?: FixClaims;
}

/** Code outside a fix, such as an import, that other fixes have a stake in too. The keys are only compared. */
export interface SharedCode {
  /** What the fix removes once no other code uses it. */
  readonly releases: readonly string[];
  /** What the fix adds unless it is there. */
  readonly needs: readonly string[];
}

export function note(text: Markup): Advice {
  return { kind: "note", text };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error" || severity === "fatal";
}

/** Thrown when a command or call cannot go on at all. Anything less is returned as a diagnostic. */
export class DiagnosticError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ message }) => plainText(message)).join("\n"));
    this.name = "DiagnosticError";
    this.diagnostics = diagnostics;
  }
}

/** A category's area is its first segment: `run` for `run/time-limit`, and `parse` for `parse`. */
export function isInArea({ category }: Pick<Diagnostic, "category">, area: string): boolean {
  return category === area || category.startsWith(`${area}/`);
}

/** The request was right, but its rule did not load. The command line counts that as a failing rule, not as misuse. */
export class RuleLoadError extends DiagnosticError {}
