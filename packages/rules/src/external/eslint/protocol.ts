import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import type { Linter } from "eslint";
import type { DescribedOption, JsonValue } from "../../rule.ts";
import type { PageContent } from "../pages/read-page.ts";
import type { JsonObject } from "../pages/subject.ts";
import type { Page } from "../pages/surroundings.ts";
import type { PluginPlace } from "./locate-plugin.ts";

/** All that a thread needs to load a plugin. */
export interface PluginSpec extends PluginPlace {
  readonly root: string;
  /** Compiled TypeScript may be kept on disk. */
  readonly cache: boolean;
  readonly prefix?: string;
  /** The absolute path of the entry's `config`. */
  readonly config?: string;
}

export interface ThreadData {
  readonly spec: PluginSpec;
  /** While a rule runs, this holds the time by which it must be done, and otherwise 0. Both threads see it. */
  readonly deadline: Float64Array;
}

/** What the engine finds in a rule's `external.handle`. */
export interface RuleHandle {
  readonly spec: PluginSpec;
  readonly name: string;
  readonly hasFix: boolean;
  /** ESLint's. */
  readonly version: string;
  /** The project's files that the rule imports, its own among them. */
  readonly imports: readonly string[];
  /** Differs whenever the rule's code may. */
  readonly stamp: string;
}

export interface PluginFacts {
  readonly version: string;
  readonly prefix: string;
  /** The one of the spec's modules that loaded, and why those before it did not. */
  readonly module?: string;
  readonly passedOver: readonly LoadFailure[];
  readonly rules: readonly RuleFacts[];
}

export interface RuleFacts {
  readonly name: string;
  /** Equal for the names of one rule. */
  readonly implementation: number;
  readonly description?: string;
  readonly deprecated?: string;
  readonly recommended: boolean;
  readonly hasFix: boolean;
  readonly options: readonly DescribedOption[];
  readonly defaults: readonly JsonValue[];
  /** The file ending of its code. */
  readonly language: string;
}

export interface PluginPage extends PageContent {
  readonly reading?: CodeReading;
}

/** What a configuration must say for ESLint to read the code that a rule is about. */
export interface CodeReading {
  /** Of its files. `js` and `ts` stand for their kin too. */
  readonly ending: string;
  readonly parser?: ImportedPackage;
  readonly parserOptions: JsonObject;
  /** As `prefix/name`, with the package that brings it if that is another one. */
  readonly language?: string;
  readonly languagePlugin?: string;
  readonly processor?: string;
  /** The rules without which the processor obeys no comment. */
  readonly helpers: readonly string[];
}

export interface ImportedPackage {
  readonly name: string;
  readonly lacksDefault: boolean;
}

export interface LoadFailure {
  readonly kind: "no-eslint" | "old-eslint" | "plugin" | "no-rules" | "config";
  readonly path?: string;
  readonly detail: string;
}

export interface LintRequest {
  readonly name: string;
  readonly file: SourceFile;
  readonly options: readonly JsonValue[];
  readonly setup: JsonObject;
  readonly limitMs: number;
}

export type LintOutcome =
  | { readonly kind: "linted"; readonly messages: readonly Linter.LintMessage[] }
  | { readonly kind: "unparsable"; readonly error: Linter.LintMessage }
  | { readonly kind: "options-refused" | "threw" | "no-environment"; readonly detail: string }
  | { readonly kind: "out-of-time"; readonly limitMs: number };

export type LintAnswer = LintOutcome & {
  readonly hasReadFiles: boolean;
  /** What the rule asked of the disk, which no example can give it. */
  readonly doubt?: string;
};

/** What a plugin's thread can be asked. Questions and answers are plain data. */
export interface Questions {
  describe(nothing: undefined): PluginFacts | LoadFailure;
  readExamples(question: { readonly name: string; readonly page: Page | Diagnostic }): PluginPage;
  lint(request: LintRequest): LintAnswer;
}
