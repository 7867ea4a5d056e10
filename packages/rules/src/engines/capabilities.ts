// An engine runs one kind of pattern. The rest of rulemark never asks which engine a rule has.
// It asks what that engine can do, and the answers come from the registry.
import type { Rule } from "../rule.ts";
import { ENGINES, type EngineName } from "./registry.ts";

export type Capability =
  /** Its patterns are GritQL. */
  | "read-gritql"
  /** Its rules are code that walks an ESTree. */
  | "walk-estree"
  /** Its rules and libraries can call each other. */
  | "call-rules"
  /** Its rules may say `match: loose`. */
  | "match-loosely"
  /** The site's editor and playground can run it. */
  | "run-in-browser"
  /** `check` may give each worker thread a copy of it. */
  | "run-in-workers"
  /** A call costs next to nothing, so `check` need not save files up for it. */
  | "take-small-batches"
  /** Its rules can depend on any file, so `diff` gives the earlier ones their whole commit. */
  | "read-project-files"
  /** It runs on code that does not parse, so an example may be marked `fragment`. */
  | "read-fragments"
  /** A rule that declares no options accepts any, because its own code describes them. */
  | "take-open-options"
  /** Those of its rules that live in another tool's files are run by that tool, so `check` leaves them to it. */
  | "leave-to-own-linter";

/** How a rule gets into another linter. */
export type ExportForm =
  /** It is that linter's own kind of rule. */
  | "as-written"
  /** It is rewritten for that linter, which may give other results. */
  | "translated"
  /** Its own engine runs it inside that linter. */
  | "embedded";

/** An engine can do only what it declares. */
export interface EngineDeclaration {
  /** What messages call it. */
  readonly title: string;
  readonly can?: readonly Capability[];
  /**
   * The fenced block that holds its pattern. The mark tells it from an example with the same tag. Without a
   * `language` the block states its own, and `definition/pattern.ts` has a reader for it.
   */
  readonly block?: { readonly tags: readonly string[]; readonly mark: string; readonly language?: string };
  /** The tools whose suppression comments it obeys by itself, so that the linter must not apply them again. */
  readonly ownSuppressions?: readonly string[];
  /**
   * What a page shows of a rule that lives in the tool's own files. `<name>`, `<location>` and `<setting>` are filled
   * in from the rule's `ToolSetup`, as JSON in the configuration, and any other placeholder from its `code`. A line
   * stands once for each value, so it is dropped if there is none.
   */
  readonly ownUsage?: {
    readonly file: string;
    readonly configuration: readonly string[];
    /** The text of the comment that silences the next line. */
    readonly suppression: string;
  };
  /** By the target of `rulemark export`. */
  readonly exportsTo?: Readonly<Partial<Record<string, ExportForm>>>;
  /** Makes it a host: the examples of rules that are translated for it can be run on it too. */
  readonly host?: {
    readonly languages: readonly string[];
    /** A project that has one of these uses the host. */
    readonly configFiles: readonly string[];
    readonly packageName: string;
  };
}

/** A rule's pattern, or what the loader knows of one before the rule is built. */
interface OnEngine {
  readonly engine: EngineName;
}

export const ENGINE_NAMES = Object.keys(ENGINES) as readonly EngineName[];

export function describeEngine(name: EngineName): EngineDeclaration {
  return ENGINES[name];
}

export function engineCan({ engine }: OnEngine, capability: Capability): boolean {
  return describeEngine(engine).can?.includes(capability) ?? false;
}

export function isLeftToOwnLinter({ pattern, external }: Rule): boolean {
  return external !== undefined && !external.isInRuleFolder && engineCan(pattern, "leave-to-own-linter");
}

export function obeysSuppressions({ engine }: OnEngine, tool: string): boolean {
  return describeEngine(engine).ownSuppressions?.includes(tool) ?? false;
}

/** Undefined when the pattern cannot be exported to that linter. */
export function findExportForm({ engine }: OnEngine, target: string): ExportForm | undefined {
  return describeEngine(engine).exportsTo?.[target];
}
