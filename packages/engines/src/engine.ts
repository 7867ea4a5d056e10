import type { Diagnostic, Location, Severity, SourceFile, Span } from "@rulemark/diagnostics";
import type { Explanation } from "@rulemark/gritql";
import type { Example, Library, OptionValues, Project, Rule } from "@rulemark/rules";
import type { ParseError } from "@rulemark/syntax";

export const DEFAULT_TIME_LIMIT_MS = 10_000;

/** Runs rules on text. Which rules apply to which paths, and suppressions, are the caller's business. */
export interface Engine {
  /** Compiles the rules, once each. The answers are in the order of the rules. */
  prepare(rules: readonly Rule[]): Promise<PreparedRule[]>;
  /**
   * Runs each job's rules on those of its files that are in the rule's language. A rule that is not
   * runnable is passed over. Give many jobs at once: some engines pay for each call with a process.
   */
  run(jobs: readonly Job[]): Promise<JobResult[]>;
  /**
   * Why the job's one rule does or does not match in its first file: within a span, or at the
   * `miss` that comes nearest. Only an engine that can look inside a run has this.
   */
  explain?(job: Job, focus: Span | "miss"): Promise<Explanation | undefined>;
  /**
   * For each file of the job, a key that changes with whatever an outside tool's own configuration says of it.
   * A cache must ask for this where a rule has `setupFiles`.
   */
  fingerprintSetup?(job: Job): Promise<string[]>;
  /** The parts of the rule's pattern that its examples, run as `jobs`, should depend on. */
  coverage?(rule: Rule, jobs: readonly Job[]): Promise<CoveredPart[]>;
  /** The pieces of code in the rule's pattern, so that other spellings of them can be tried. */
  listSnippets?(rule: Rule): Promise<PatternSnippet[]>;
  /**
   * Whether a text parses, for a language that only this engine can read: the fixer asks before it accepts a
   * result. Undefined for a file in none of the rules' languages.
   */
  findParseErrors?(file: SourceFile, rules: readonly Rule[]): Promise<readonly ParseError[] | undefined>;
}

/** A project, and an engine for its rules. */
export interface OpenedProject {
  readonly project: Project;
  readonly engine: Engine;
}

/** What the `index.ts` in an engine's folder exports. */
export interface EngineModule {
  createEngine(context: EngineContext): Engine | Promise<Engine>;
  /** For completion, from an engine that reads GritQL with other names than ours. */
  readonly dialect?: GritqlDialect;
}

export interface GritqlDialect {
  /** The built-in calls that it has. */
  readonly calls: ReadonlySet<string>;
  /** Each kind of node, with its fields. */
  listNodes(language: string): (readonly [kind: string, fields: readonly string[]])[];
}

export interface EngineContext {
  /** The absolute folder in which the project's own tools are installed and rule paths start. */
  readonly root: string;
  /** Where rule paths start instead, for rules that were copied out of another commit. */
  readonly rulesRoot?: string;
  readonly libraries: readonly Library[];
  /** The remote Grit modules that the project names, and that are never fetched. */
  readonly remoteModules?: readonly string[];
  /** Of a joined project. Each member's rules run with its own root and libraries. */
  readonly members?: Project["members"];
  /** Advice must suit the other linters that the rules are meant for. */
  readonly config?: Pick<Project["config"], "hosts">;
  /** For one rule on one file. */
  readonly timeLimitMs?: number;
}

/** Plain data, apart from the identity of `rule`. */
export interface PreparedRule {
  readonly rule: Rule;
  /** `skipped`: it needs something that we never load, and a warning among the problems says what. */
  readonly status: "runnable" | "broken" | "skipped";
  /** Errors and warnings, located in the rule file or a library. */
  readonly problems: readonly Diagnostic[];
  /** What its diagnostics get when the configuration says nothing. */
  readonly severity: Severity;
  /** The severities of the pattern's `register_diagnostic` calls, where the engine can tell. */
  readonly reportedSeverities?: readonly Severity[];
  readonly hasFix: boolean;
  /** It must see all files in one job, so its results cannot be cached file by file. */
  readonly needsAllFiles: boolean;
  /** The paths of the other rule files and libraries that it calls, or of the project's modules that it imports. */
  readonly dependencies: readonly string[];
  /** The outside tool that runs it, with its version: "Biome 2.6.11". */
  readonly tool?: string;
  /** Differs when the tool may give other results under the same name and version, as with another parser. */
  readonly toolSetup?: string;
  /** The paths from which the tool reads, or would read, a configuration that bears on the rule's results. */
  readonly setupFiles?: readonly string[];
  /** False when its results depend on more than its text, the libraries that it calls, its tool and that configuration. */
  readonly isCacheable: boolean;
}

export interface Job {
  readonly rules: readonly ActiveRule[];
  readonly files: readonly SourceFile[];
  /** The absolute folder that the files' paths start in, where it is not the context's root. */
  readonly root?: string;
  /** Parse every file, and report it if it does not parse, even when no rule could match in it. */
  readonly parseAll?: boolean;
  /** Run the files as the engine's own tool runs its test cases. For an engine that can `read-fragments`. */
  readonly areFragments?: boolean;
  /** Fill in `output`. For a job with one rule. */
  readonly wantsOutput?: boolean;
}

export interface ActiveRule {
  readonly rule: Rule;
  /** From the configuration, which beats the rule's own. */
  readonly severity?: Severity;
  /** Over the rule's defaults. */
  readonly options?: OptionValues;
  /** What an example's page says of the environment that it runs in. */
  readonly setup?: Example["setup"];
  /** How often it has run out of time in this run, on any thread. Without this, it is never stopped. */
  readonly overruns?: Int32Array;
}

export interface JobResult {
  /** By file in the job's order, then by rule, then as they were found. Each has a span. */
  readonly diagnostics: readonly Diagnostic[];
  /** Files that do not parse (category `parse`), and rules that failed or ran out of time on a file. */
  readonly problems: readonly Diagnostic[];
  /** What patterns passed to `log`. */
  readonly logs?: readonly Diagnostic[];
  /** Every file after one run of the rule's fixes, nested ones included: the job's in order, then new ones. */
  readonly output?: readonly OutputFile[];
  /** Why the result may not be what the rule gives where it is meant to run. */
  readonly doubt?: string;
  /** A rule has read files of the project, so the result must not be kept. */
  readonly hasReadFiles?: boolean;
  /** Milliseconds by rule id. */
  readonly timings: ReadonlyMap<string, number>;
}

export interface OutputFile extends SourceFile {
  /** The path that it had in the job; absent for a file that the rule created. */
  readonly origin?: string;
  /** Where the findings are whose fix is not in the text, because it overlaps one that is. */
  readonly leftOut?: readonly Span[];
}

export interface CoveredPart {
  readonly kind: "branch" | "condition";
  readonly location: Required<Location>;
  /** Whether an example took this branch. Where it is unknown, running `ruleWithout` tells. */
  readonly isTaken?: boolean;
  /** The rule with this part dropped. */
  readonly ruleWithout: Rule;
}

export interface PatternSnippet {
  readonly code: string;
  /** How the pattern's language writes any one node, and any number of items of a list. */
  readonly anyNode: string;
  readonly anyItems: string;
  /** The rule with other code in the snippet's place, and with both as alternatives. */
  respell(code: string): Respelling[];
}

export interface Respelling {
  readonly rule: Rule;
  /** The text of the pattern. */
  readonly before: string;
  readonly after: string;
}
