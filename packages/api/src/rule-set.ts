import type { Diagnostic, Severity, SourceFile } from "@rulemark/diagnostics";

export interface LoadOptions {
  /** Where to start looking for the project. The paths below are relative to it. */
  readonly cwd?: string;
  /** A configuration file, in place of the nearest `rulemark.json`. */
  readonly config?: string;
  /** Rule folders, in place of the configured ones. */
  readonly patterns?: string | readonly string[];
}

/** A project's compiled rules, with its configuration. No method writes a source file or a snapshot. */
export interface RuleSet {
  /** The project's absolute folder, in which all paths start. */
  readonly root: string;
  /** The rules that can run. */
  readonly rules: readonly RuleInfo[];
  /** Errors and warnings from loading and compiling. */
  readonly problems: readonly Diagnostic[];
  /** Lints texts as `rulemark check` lints files. A path picks the language and the settings; it need not exist. */
  check(files: SourceFile | readonly SourceFile[], options?: CheckOptions): Promise<Diagnostic[]>;
  /** Applies fixes until none is left, as `rulemark check --fix` does. */
  fix(file: SourceFile, options?: FixOptions): Promise<FixResult>;
  /** Runs the rules' examples, as `rulemark test --no-snapshots` does. */
  test(options?: TestOptions): Promise<TestResult>;
}

export interface RuleInfo {
  readonly name: string;
  readonly group?: string;
  /** The category of its diagnostics. */
  readonly category: string;
  /** Set for an assist, which `check` and `fix` never run. */
  readonly kind?: "assist";
  readonly title: string;
  readonly summary: string;
  readonly path: string;
  readonly language: string;
  /** What its diagnostics get when the configuration says nothing. */
  readonly severity: Severity;
  readonly hasFix: boolean;
  readonly tags: readonly string[];
}

export interface CheckOptions {
  /** Names, groups or tags. */
  readonly only?: readonly string[];
  readonly skip?: readonly string[];
  readonly nursery?: boolean;
}

export interface FixOptions extends CheckOptions {
  /** Apply unsafe fixes too. By default, what `fix.unsafe` in the configuration says. */
  readonly unsafe?: boolean;
}

export interface FixResult {
  /** Another than was given if a fix renames the file. */
  readonly path: string;
  /** With the line ends and the byte-order mark that it came with. */
  readonly text: string;
  readonly newFiles: readonly SourceFile[];
  /** What is still wrong with the fixed text, and why any fix was left out. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface TestOptions {
  /** Names, groups, paths, or `path:line` for one example. */
  readonly only?: readonly string[];
  /** Fail on warnings, and check each rule's wording and name too. */
  readonly strict?: boolean;
  /** Warn of the variations of invalid examples that a rule misses. */
  readonly blindSpots?: boolean;
}

export interface TestResult {
  readonly passed: boolean;
  readonly examples: readonly ExampleResult[];
  /** Examples on the pages of another tool's rules that could not be run. */
  readonly skippedExamples?: readonly { rule: string; path: string; line: number; reason: string }[];
  /** Errors and warnings about rules, and not about one example's result. */
  readonly problems: readonly Diagnostic[];
}

export interface ExampleResult {
  /** The rule's name. */
  readonly rule: string;
  readonly name: string;
  /** The rule's file, and the example's line in it. */
  readonly path: string;
  readonly line: number;
  readonly passed: boolean;
  /** It fails as the baseline says, which does not count against the run. */
  readonly known?: boolean;
  /** What the rule reported on the example. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why it did not pass. */
  readonly failure?: Diagnostic;
}
