import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import type { TextFile } from "@rulemark/files";
import type { Project, Rule } from "@rulemark/rules";
import { onlyRulesInPlace } from "./ast-grep/problems.ts";

export interface ExportRequest {
  readonly project: Project;
  readonly engine: Engine;
  /** Those that run on their own engine, and those that the exporter checks itself. */
  readonly rules: readonly Rule[];
  /** Where the files go, relative to the project. */
  readonly folder: string;
}

export interface Exported {
  /** With paths relative to the folder. */
  readonly files: readonly SourceFile[];
  readonly rules: readonly Rule[];
  /** Why each of the other rules is left out: an error if it was meant for this linter, else a warning. */
  readonly problems: readonly Diagnostic[];
  /** Whether the linter has loaded the files, for an exporter that tries this: "loaded by Biome 2.6.11". */
  readonly trial?: string;
  /** What turns the files on, for the user to put into the linter's configuration. */
  readonly setup: { readonly file: string; readonly text: string };
  /** The linter's configuration with the setup in it. `earlier` are the files of the last export. */
  configure?(earlier: readonly string[]): { readonly file: SourceFile; readonly original?: TextFile };
}

export type Exporter = (request: ExportRequest) => Promise<Exported>;

export interface ExportTarget {
  readonly defaultFolder: string;
  /** The exporter checks the linter's own kind of rule itself, so those are exported even where it is not installed. */
  readonly checksOwnRules?: boolean;
  /** For a project without rule files, if it has rules in this linter's own files. */
  explainRulesInPlace?(root: string): Diagnostic | undefined;
  load(): Promise<Exporter>;
}

export const EXPORT_TARGETS: Readonly<Record<string, ExportTarget>> = {
  biome: {
    defaultFolder: "biome-plugins",
    checksOwnRules: true,
    load: async () => (await import("./biome/export-to-biome.ts")).exportToBiome,
  },
  "ast-grep": {
    defaultFolder: "ast-grep-rules",
    explainRulesInPlace: onlyRulesInPlace,
    load: async () => (await import("./ast-grep/export-to-ast-grep.ts")).exportToAstGrep,
  },
  eslint: {
    defaultFolder: "eslint-plugin",
    load: async () => (await import("./eslint/export-to-eslint.ts")).exportToEslint,
  },
};
