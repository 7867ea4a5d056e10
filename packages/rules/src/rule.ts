import type {
  EmbeddedText,
  FixSafety,
  Location,
  Markup,
  SourceFile,
  Span,
  StyledText,
} from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import type { VariationKind } from "./definition/variation-kinds.ts";
import type { EngineName } from "./engines/registry.ts";

export type Level = "off" | "hint" | "info" | "warn" | "error";

export type { EngineName, VariationKind };

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** By name. The list that an ESLint rule takes by position has the name `""`. */
export type OptionValues = Readonly<Record<string, JsonValue>>;

/** Plain data, so that it can be cached, and sent to a worker or a browser. */
export interface Rule {
  /** `group/name`, or the name alone without a group. Unique in a project. */
  readonly id: string;
  readonly name: string;
  readonly group?: string;
  readonly category: string;
  /** An assist is a refactoring that runs only on request, and has no diagnostic. Absent for a lint rule. */
  readonly kind?: "assist";
  /** The rule's page, once `site.url` is set. */
  readonly url?: string;
  readonly title: string;
  readonly summary: Markup;
  /** Markdown for the page of a rule whose file is not Markdown. */
  readonly prose?: string;
  readonly file: SourceFile;
  /** The part of the file that this rule owns: all of it, unless the file has several patterns. */
  readonly span: Span;
  /** The installed package that the rule comes from. Its examples are its authors' to test. */
  readonly pack?: string;
  readonly pattern: RulePattern;
  /** How the snippets of a GritQL pattern match. Strictly, if absent. */
  readonly match?: "strict" | "loose";
  /** As the rule file states it. */
  readonly level?: Level;
  readonly message?: MessageTemplate;
  readonly why?: MessageTemplate;
  readonly help?: MessageTemplate;
  readonly fix: FixSafety;
  readonly recommended: boolean;
  readonly tags: readonly string[];
  readonly sources: readonly string[];
  readonly version?: string;
  readonly deprecated?: string;
  readonly marks: readonly ("unnecessary" | "deprecated")[];
  readonly paths: PathFilter;
  readonly options: Readonly<Record<string, RuleOption>>;
  /** Other linters on which the examples must pass too. If absent, the configuration says. */
  readonly hosts?: readonly string[];
  /** The kinds of variation that `test --blind-spots` does not try. */
  readonly dismiss?: readonly VariationKind[];
  readonly examples: readonly Example[];
  /** What its page shows as examples, and cannot be run. */
  readonly skippedExamples?: readonly SkippedExample[];
  /** Set for a rule that lives in another tool's files. `file` is then its page, and is never written to. */
  readonly external?: ExternalFacts;
  /** Among joined projects, for a rule of another than the first: its project's root, and its file as seen from there. */
  readonly home?: { readonly root: string; readonly file: SourceFile };
}

export interface ExternalFacts {
  /** What messages call the tool. */
  readonly tool: string;
  /** The folder of its snapshot, relative to the project. */
  readonly snapshots: string;
  /** Its file lies in a rule folder too, so `check` runs it as it would without the page. */
  readonly isInRuleFolder?: boolean;
  /** How its own tool is told to run it. */
  readonly setup?: ToolSetup;
  /** For its engine alone: how to find the rule, and all else that decides its results. Caches are keyed by it. */
  readonly handle?: unknown;
}

/** What fills in the `ownUsage` of a rule's engine. */
export interface ToolSetup {
  /** What the tool's configuration and comments call the rule. */
  readonly name: string;
  /** What the configuration must load: a package, or a path from the configuration's folder. */
  readonly location?: string;
  /** Further parts of the configuration, by placeholder, in the configuration's own syntax. */
  readonly code?: Readonly<Record<string, readonly string[]>>;
  /** That of its examples, where the pattern's language does not tell. */
  readonly language?: ShownLanguage;
  /** What the rule's schema says of its options, and their defaults as the tool takes them. */
  readonly options?: readonly DescribedOption[];
  readonly defaults?: readonly JsonValue[];
}

export interface ShownLanguage extends Pick<LanguageDescription, "name" | "title"> {
  /** Absent if the language has no comments, or none that we know. */
  readonly comment?: LanguageDescription["comment"];
}

export interface DescribedOption extends Omit<RuleOption, "type"> {
  readonly name: string;
  /** In the notation of TypeScript, such as `"always" | "never"` or `string[]`. */
  readonly type: string;
}

export interface SkippedExample {
  readonly name: string;
  readonly location: Required<Location>;
  /** A sentence. */
  readonly reason: string;
}

export interface RulePattern {
  readonly engine: EngineName;
  /** The name of a language of `@rulemark/syntax`, or of `ownLanguage`. */
  readonly language: string;
  /** Set where the engine brings its own parsers, and so has other languages than ours. */
  readonly ownLanguage?: EngineLanguage;
  /** What the pattern itself is written in, as its fence is tagged: `grit`, `ts`, `yaml`. */
  readonly tag: string;
  readonly source: EmbeddedText;
}

export interface EngineLanguage extends LanguageDescription {
  /** A regular expression for the paths of the files that can hold such code. */
  readonly pathPattern: string;
}

/** Inline Markdown in which `${name}` stands for what a variable captured. */
export type MessageTemplate = readonly TemplatePart[];

export interface TemplatePart extends Omit<StyledText, "text"> {
  readonly pieces: readonly (string | { readonly variable: string; readonly span: Span })[];
}

export interface Globs {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

export interface PathFilter extends Globs {
  /** Among joined projects: the paths to test start in the folder `from`, and the globs in `to`. */
  readonly base?: { readonly from: string; readonly to: string };
  /** An outer project's filter, which a path must pass too. */
  readonly within?: PathFilter;
}

export interface RuleOption {
  readonly type: "string" | "number" | "integer" | "boolean" | "array" | "object";
  readonly default?: JsonValue;
  readonly description?: string;
}

/** Code as a rule is run on it. */
export interface ExampleReading {
  readonly files: readonly ExampleFile[];
  /** The numbers of the lines whose diagnostics count, where the rest is only there for their sake. */
  readonly focus?: readonly number[];
  /** It is in a dialect that only the rule's engine parses, so the fixer cannot check its fixes. */
  readonly isForeignDialect?: boolean;
  /** What else the rule's engine must know to run it, such as the parser. */
  readonly setup?: { readonly [key: string]: JsonValue };
}

/** How an example was made out on a page that has none of our marks. */
export interface Convention {
  readonly optionsFrom?: { readonly words: string; readonly span: Span };
  readonly takesOptions: boolean;
  /** Why the page may mean something else. The example is then skipped where it would fail. */
  readonly doubt?: string;
  /** Other ways to run it, which are tried if it gives too few diagnostics or too many. */
  readonly retries: readonly (ExampleReading & Pick<Example, "options">)[];
}

export interface Example extends ExampleReading {
  /** Its heading, numbered where several examples share one. Unique in the rule. */
  readonly name: string;
  /** The name without its number, where it has one. */
  readonly heading?: string;
  /** The opening fence of its first block, or the line that opens its region of a block. */
  readonly location: Required<Location>;
  /** Whether the files were given paths, so that the rule's `paths` apply. */
  readonly hasPaths: boolean;
  /** It is judged as a test case of the engine's own tool: it need not parse, before or after its fixes. */
  readonly isFragment?: boolean;
  /** The code after the fix of its first diagnostic alone, as such a tool has recorded it. */
  readonly firstFixed?: string;
  /** Why it may fail, as a sentence. It is then skipped. */
  readonly excuse?: string;
  readonly expectation: Expectation;
  /** How the first release read it, if that was the other way round. It passes by this too, with a warning. */
  readonly formerExpectation?: Expectation;
  /** The files as one run of the rule's fixes must leave them. */
  readonly fixed?: readonly ExampleFile[];
  /** Set for several `file=` blocks: `fixed` then says nothing of the files that it leaves out. */
  readonly isFixedPartial?: boolean;
  /** What `use_options` sets, over the rule's defaults. */
  readonly options?: OptionValues;
  /** The level that a `full_options` block configures. */
  readonly level?: Level;
  /** Hosts on which this example is known to give another result. */
  readonly differsOn: readonly string[];
  readonly convention?: Convention;
}

export interface ExampleFile {
  readonly path: string;
  readonly source: EmbeddedText;
  /** The whole fenced block in the rule file. */
  readonly block: Span;
  /** The number of diagnostics that this file's own mark asks for. */
  readonly count?: number;
  /** What its trailing comments ask for. `source` is without them, and its other lines must give nothing. */
  readonly lines?: readonly LineExpectation[];
}

export interface LineExpectation {
  /** In the example's file, from 1. */
  readonly line: number;
  /** The number of diagnostics that start there. */
  readonly count: number;
  /** A part of their message. */
  readonly words?: string;
  /** The comment in the rule file. */
  readonly span: Span;
}

export interface Expectation {
  /** The number of diagnostics in all the example's files; `some` is at least one. */
  readonly count: number | "some";
  /** `some`: at least one fix (`expect_diff`). `none`: the fixes must change nothing. */
  readonly change?: "some" | "none";
  /** What made it so, for a failure to explain. */
  readonly basis: "mark" | "heading" | "unmarked" | "pair" | "documented" | "grit-cli" | "test-file";
  /** For the basis `heading`: the heading or lead-in that gave the verdict, and its place in the rule file. */
  readonly statedBy?: {
    readonly kind: "heading" | "label" | "sentence";
    readonly words: string;
    readonly span: Span;
  };
}
