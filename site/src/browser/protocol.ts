import type { Severity, SourceFile, Span } from "@rulemark/diagnostics";
import type { Level, Library, OptionValues, Rule } from "@rulemark/rules";
import type { OutlineRow } from "@rulemark/syntax";

/** Beside the page of each rule that runs in a browser. */
export const SESSION_FILE = "try.json";

export interface Session {
  readonly rule: Rule;
  readonly examples: readonly SessionExample[];
}

export interface SessionExample {
  readonly name: string;
  readonly isReported: boolean;
  readonly files: readonly EditedFile[];
  readonly options?: OptionValues;
  readonly level?: Level;
}

export interface EditedFile extends SourceFile {
  /** By the rule's `paths`. */
  readonly isExcluded?: boolean;
}

/** What the worker needs of the site. */
export interface Resources {
  readonly languages: readonly string[];
  readonly libraries: readonly Library[];
}

/** All that the reader can change. */
export interface Edits {
  readonly pattern: string;
  readonly files: readonly EditedFile[];
  /** As typed, so perhaps no JSON. */
  readonly options?: string;
}

export interface RunRequest extends Edits {
  /** Supplies all but the pattern. */
  readonly rule?: Rule;
  readonly level?: Level;
  /** What the reader has chosen in the playground, over the rule's own. */
  readonly match?: Rule["match"];
  readonly isPlayground: boolean;
}

export interface Mark extends Span {
  readonly severity: Severity;
  readonly message: string;
}

export interface RunResult {
  readonly status: string;
  readonly diagnosticsHtml?: readonly string[];
  readonly patternMarks?: readonly Mark[];
  /** In the request's order. A file called `example` takes the extension of the pattern's language. */
  readonly files?: readonly { readonly path: string; readonly marks: readonly Mark[] }[];
  /** The files that the fixes change or create. */
  readonly fixed?: readonly SourceFile[];
  /** Of the first file; for the playground, as is the rule file. */
  readonly tree?: readonly OutlineRow[];
  readonly ruleFile?: string;
}

/** `running` says that the parsers have loaded, so that the time from then on is the pattern's. */
export type WorkerMessage = "running" | RunResult;
