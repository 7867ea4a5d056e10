import type { Diagnostic, EmbeddedText } from "@rulemark/diagnostics";
import type { Level, OptionValues, PathFilter, Rule, VariationKind } from "./rule.ts";

export interface Project {
  /** Absolute. Every `SourceFile` path is relative to it. */
  readonly root: string;
  readonly config: Config;
  /** The rule folders that exist, relative to the root; installed packs are not among them. */
  readonly folders: readonly string[];
  /** In a stable order. Their patterns are not compiled yet: that is an engine's work. */
  readonly rules: readonly Rule[];
  readonly libraries: readonly Library[];
  readonly skipped: readonly SkippedRule[];
  /** Rules that an error kept from loading. Their names still count as known. */
  readonly broken: readonly RuleIdentity[];
  /** The Grit modules that `grit.yaml` names. They are never fetched. */
  readonly remoteModules: readonly string[];
  /** Where the rules that live in other tools' files come from. */
  readonly external?: ExternalPlaces;
  /** Errors and warnings from loading. An error in an example drops that example, any other its rule. */
  readonly problems: readonly Diagnostic[];
  /** The project around this one, whose rules and settings it inherits under `nested`. */
  readonly outer?: Project;
  /** Set by `joinProjects`. The lists above then hold what all members have, and ids need not be unique. */
  readonly members?: readonly Member[];
}

/** One of several joined projects. */
export interface Member extends Pick<Project, "root" | "libraries" | "remoteModules"> {
  /** From the joined project's root: empty for that project itself, and `..` for one just above it. */
  readonly folder: string;
  /** The roots of the projects that it inherits from, outermost first, and then its own. */
  readonly lineage: readonly string[];
  /** For each id of a rule that its files get, the root of the project that has the rule. */
  readonly providers: ReadonlyMap<string, string>;
  /** With what it inherits, for paths that start at the joined project's root. */
  readonly config: Config;
}

/** Relative to the root. */
export interface ExternalPlaces {
  /** The folders in which a Markdown file is a rule's page. */
  readonly pages: readonly string[];
  /** The other files and folders whose changes bear on the rules. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly snapshots: readonly string[];
}

/** GritQL that every rule can call. */
export interface Library {
  readonly source: EmbeddedText;
  /** Set for a rule: its root pattern is called by this name, and its definitions are private. */
  readonly callableAs?: string;
  /** Its snippets match as its own file says, whoever calls it. */
  readonly match?: Rule["match"];
}

export interface RuleIdentity {
  readonly id: string;
  readonly name: string;
  readonly path: string;
}

export interface SkippedRule extends RuleIdentity {
  readonly reason: string;
}

/** `rulemark.json`, with the defaults filled in. */
export interface Config {
  /** Relative to the root; absent when the project has no configuration file. */
  readonly path?: string;
  /** The projects inside this one are run with it, because it says so or one around it does. */
  readonly nested?: boolean;
  /** By rule id, however the file spelled the name. The levels that `grit.yaml` sets are among them. */
  readonly rules: Readonly<Record<string, RuleSetting>>;
  readonly overrides: readonly Override[];
  readonly files: PathFilter & { readonly maxSize: number };
  readonly hosts: readonly string[];
  readonly examples: {
    readonly unmarked?: "documented" | "grit-cli";
    readonly compare: "syntax" | "exact";
    readonly blindSpots?: boolean;
    readonly dismiss?: readonly VariationKind[];
  };
  readonly fix: {
    readonly unsafe: boolean;
    readonly interactive: boolean;
    readonly backup?: string;
    readonly maxPerFile: number;
  };
  readonly site: {
    readonly title?: string;
    readonly url?: string;
    readonly repository?: string;
    readonly logo?: string;
    /** A folder of the user's own Markdown pages. */
    readonly guides?: string;
  };
  /** The language models that workflows ask. */
  readonly model: {
    readonly url?: string;
    readonly fast?: string;
    readonly slow?: string;
    readonly concurrency: number;
  };
}

export interface RuleSetting {
  readonly level?: Level;
  readonly options?: OptionValues;
}

export interface Override extends PathFilter {
  readonly rules: Readonly<Record<string, RuleSetting>>;
}
