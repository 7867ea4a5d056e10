/**
 * What the theme is given to draw one page. It is compiled apart from the workspaces, so this is plain data.
 * A field named `html`, or ending in `Html`, is safe markup; every other string is text.
 */
export interface View {
  readonly frame: Frame;
  readonly page: Page;
}

export interface Frame {
  readonly siteTitle: string;
  /** The path of the site's root, with a slash at each end. */
  readonly base: string;
  readonly logo?: string;
  readonly repository?: string;
  readonly canonical?: string;
  /** The address of the same page as Markdown. */
  readonly markdown?: string;
  readonly sidebar: readonly (NavLink | NavGroup)[];
  readonly previous?: NavLink;
  readonly next?: NavLink;
  /** Set by `site dev`: the event stream that tells when this version of the site is outdated. */
  readonly changes?: string;
}

export interface Link {
  readonly label: string;
  readonly href?: string;
}

export interface NavLink extends Required<Link> {
  readonly isCurrent?: boolean;
  readonly badge?: string;
}

export interface NavGroup {
  readonly label: string;
  readonly isOpen: boolean;
  readonly links: readonly NavLink[];
}

export type Page = IndexPage | RulePage | GuidePage | PlaygroundPage | MissingPage;

interface BasePage {
  readonly title: string;
  readonly titleHtml?: string;
  readonly description?: string;
  readonly headings?: readonly Heading[];
  /** Rendered diagnostics about the page's own source. Only `site dev` gets as far as showing any. */
  readonly problemsHtml?: readonly string[];
}

export interface Heading {
  readonly depth: number;
  readonly slug: string;
  readonly text: string;
}

export interface IndexPage extends BasePage {
  readonly kind: "index";
  readonly groups: readonly RuleGroup[];
  readonly languages: readonly RuleLanguage[];
  readonly levels: readonly string[];
  readonly tags: readonly string[];
}

export interface RuleGroup {
  readonly title: string;
  readonly slug: string;
  readonly rules: readonly RuleCard[];
}

export interface RuleLanguage {
  readonly name: string;
  readonly title: string;
}

/** What the index shows of a rule, and filters by. */
export interface RuleCard {
  readonly id: string;
  readonly name: string;
  readonly title: string;
  readonly href: string;
  readonly summaryHtml: string;
  readonly language: RuleLanguage;
  /** `assist` for an assist, which has no level. */
  readonly level: string;
  readonly isAssist: boolean;
  readonly fix?: "safe" | "unsafe";
  readonly recommended: boolean;
  readonly isNursery: boolean;
  readonly deprecated?: string;
  readonly tags: readonly string[];
  readonly isFailing: boolean;
}

export interface RulePage extends BasePage {
  readonly kind: "rule";
  readonly card: RuleCard;
  readonly deprecatedHtml?: string;
  readonly category: string;
  /** The level that the project's configuration sets, where it is not the rule's own. */
  readonly configuredLevel?: string;
  readonly version?: string;
  readonly sources: readonly Link[];
  readonly paths: { readonly include: readonly string[]; readonly exclude: readonly string[] };
  /** The outside tool that runs the rule. */
  readonly tool?: string;
  readonly hosts: readonly string[];
  readonly pack?: string;
  readonly source: Link;
  readonly prose: readonly Part[];
  /** Absent if the prose leads up to it: it is then among the prose. */
  readonly pattern?: Code;
  readonly options: readonly OptionRow[];
  /** Its configuration, and its suppression comment if the language has comments. */
  readonly usage: readonly Code[];
  /** The address of what the editor starts from, for a rule that runs in a browser. */
  readonly session?: string;
  /** The headings of the sections that follow the prose, with slugs that the prose has not taken. */
  readonly sections: { readonly options?: Heading; readonly pattern?: Heading; readonly usage: Heading };
}

export interface OptionRow {
  readonly name: string;
  readonly type: string;
  /** As JSON. */
  readonly default?: string;
  readonly descriptionHtml: string;
}

export interface GuidePage extends BasePage {
  readonly kind: "guide";
  readonly prose: readonly Part[];
}

export interface PlaygroundPage extends BasePage {
  readonly kind: "playground";
}

export interface MissingPage extends BasePage {
  readonly kind: "missing";
}

/** Prose in order. An `html` part may open an element, such as a list item, that a later one closes. */
export type Part =
  | { readonly kind: "html"; readonly html: string }
  | { readonly kind: "heading"; readonly heading: Heading; readonly html: string }
  | { readonly kind: "alert"; readonly type: AlertType; readonly parts: readonly Part[] }
  | { readonly kind: "code"; readonly code: Code }
  | { readonly kind: "advice"; readonly label: string; readonly html: string }
  /** Stands where the example that opens the page was written. */
  | { readonly kind: "terminal"; readonly diagnosticsHtml: readonly string[] };

export type AlertType = "note" | "tip" | "important" | "warning" | "caution";

export interface Code {
  readonly html: string;
  /** A `mixed` block has both reported and valid examples. */
  readonly role?: "pattern" | "invalid" | "valid" | "mixed" | "fixed" | "before" | "after" | "unchanged";
  /** What the reader would copy it for. */
  readonly purpose?: string;
  /** A file name, or what the block is. */
  readonly title?: string;
  /** The options that the example runs with, as JSON. */
  readonly options?: string;
  /** Which of the session's examples this block opens in the editor. */
  readonly example?: number;
  /** It directly follows a block with the same label, and shares that one's frame. */
  readonly isJoined?: boolean;
  /** Some of its lines are left out. */
  readonly isExcerpt?: boolean;
  /** Set if the code is a diff. */
  readonly fix?: FixLabel;
  readonly diagnosticsHtml?: readonly string[];
  readonly isTerminalOpen?: boolean;
  readonly failuresHtml?: readonly string[];
}

export interface FixLabel {
  /** Absent if its fixes differ in that. */
  readonly safety?: "safe" | "unsafe";
  /** Which command writes it, where commands differ. */
  readonly remark?: string;
}
