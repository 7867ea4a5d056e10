import {
  type Advice,
  type Diagnostic,
  describeObstacle,
  type Edit,
  type FixClaims,
  type FixSafety,
  type Location,
  type Markup,
  note,
  type Obstacle,
  type Severity,
  type SharedCode,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { MessageTemplate, OptionValues, Rule } from "@rulemark/rules";
import type { ActiveRule } from "./engine.ts";

/** What an engine found. The rule's frontmatter supplies whatever the engine leaves out. */
export interface RuleFinding {
  readonly location: Required<Location>;
  readonly wording?: {
    readonly message?: Markup;
    readonly why?: Markup;
    readonly help?: Markup;
    readonly fixMessage?: Markup;
    readonly severity?: Severity;
    readonly safety?: FixSafety;
  };
  /** The text of the variables that the frontmatter quotes. */
  readonly captures?: ReadonlyMap<string, string>;
  readonly details?: readonly { readonly location: Required<Location>; readonly message: Markup }[];
  /** Other ways to mend it, in words. */
  readonly alternatives?: readonly string[];
  readonly obstacle?: Obstacle;
  /** Its rewrite gives the code that is already there. */
  readonly hasIdleFix?: boolean;
  readonly change?: {
    readonly edits: readonly Edit[];
    readonly claims?: FixClaims;
    readonly renameTo?: string;
    readonly newFiles?: readonly SourceFile[];
    readonly shares?: SharedCode;
  };
}

const OPTION_PREFIX = "options.";

/** What a placeholder shows when it stands for nothing. */
export const NO_MATCH = "<no-match>";

/** `severity` is the rule's own, as `PreparedRule` states it. */
export function toRuleDiagnostic(active: ActiveRule, finding: RuleFinding, severity: Severity): Diagnostic {
  const { rule } = active;
  const { location, wording = {}, captures, details = [], alternatives = [], change, obstacle } = finding;
  const quote = (name: string): string | undefined =>
    optionText(active, name) ?? captures?.get(name) ?? (name === "filename" ? location.file.path : undefined);
  const fill = (template: MessageTemplate | undefined): Markup | undefined =>
    template && fillTemplate(template, quote);
  const notes = [wording.why ?? fill(rule.why), wording.help ?? fill(rule.help)];
  const fix = change && {
    safety: obstacle?.outcome === "unsafe" ? "unsafe" : (wording.safety ?? rule.fix),
    message: wording.fixMessage,
    edits: change.edits,
    claims: change.claims,
    renameTo: change.renameTo,
    newFiles: change.newFiles?.length ? change.newFiles : undefined,
    shares: change.shares,
  };
  return {
    category: rule.category,
    url: rule.url,
    rule: rule.name,
    severity: active.severity ?? wording.severity ?? severity,
    message: wording.message ?? fill(rule.message) ?? (rule.summary.length > 0 ? rule.summary : rule.title),
    location,
    tags: rule.marks,
    advices: [
      ...details.flatMap((detail): Advice[] => [
        note(detail.message),
        { kind: "frame", location: detail.location },
      ]),
      ...notes.flatMap((text) => (text === undefined ? [] : [note(text)])),
      ...(alternatives.length > 0
        ? [note("Other ways to mend it:"), { kind: "list", items: alternatives } as const]
        : []),
      ...(obstacle ? [note(describeObstacle(obstacle))] : []),
    ],
    obstacle,
    hasIdleFix: finding.hasIdleFix || undefined,
    ...(obstacle?.outcome === "withheld" ? { brokenFix: fix } : { fix }),
  };
}

/** The rule's level, or what its engine defaults to when it states none. A rule that is off is still tested. */
export function severityOf({ level }: Rule, fallback: Severity): Severity {
  return level === undefined || level === "off" ? fallback : level;
}

export function optionsOf({ rule, options }: ActiveRule): OptionValues {
  const defaults = Object.entries(rule.options).flatMap(([name, option]) =>
    option.default === undefined ? [] : [[name, option.default]],
  );
  return { ...Object.fromEntries(defaults), ...options };
}

/** What the placeholder `${options.name}` shows. Undefined for any other, and for an option without a value. */
export function optionText(active: ActiveRule, placeholder: string): string | undefined {
  if (!placeholder.startsWith(OPTION_PREFIX)) return undefined;
  const value = optionsOf(active)[placeholder.slice(OPTION_PREFIX.length)];
  if (Array.isArray(value)) return value.join(", ");
  return typeof value === "object" ? JSON.stringify(value) : value?.toString();
}

export type Placeholder = Exclude<MessageTemplate[number]["pieces"][number], string>;

/** Each `${name}` of the rule's `message`, `why` and `help`. */
export function placeholdersOf({ message, why, help }: Rule): Placeholder[] {
  return [message, why, help]
    .flatMap((template) => template ?? [])
    .flatMap(({ pieces }) => pieces.filter((piece) => typeof piece !== "string"));
}

/** The names that a placeholder may have, given the variables that the pattern captures. */
export function quotableNames(rule: Rule, variables: Iterable<string>): string[] {
  return [...variables, ...Object.keys(rule.options).map((name) => OPTION_PREFIX + name)];
}

function fillTemplate(template: MessageTemplate, quote: (name: string) => string | undefined): Markup {
  return template.map(({ pieces, ...style }) => {
    const text = pieces
      .map((piece) => (typeof piece === "string" ? piece : quote(piece.variable) || NO_MATCH))
      .join("");
    return style.style || style.url ? { ...style, text } : text;
  });
}
