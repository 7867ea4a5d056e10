import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";

export interface ImportRequest {
  readonly project: Project;
  /** All that this importer recognised, with paths relative to the project. */
  readonly files: readonly SourceFile[];
  /** Where the new files go, relative to the project. */
  readonly folder: string;
  /** Prefer our own engine where it gives the same results. */
  readonly native: boolean;
}

/** A rule file, from `writeRuleMarkdown`, or a library. */
export interface FileDraft {
  /** Within the folder. */
  readonly fileName: string;
  readonly text: string;
  /** The file that it was made from. */
  readonly origin: string;
  /** For the report: a short phrase each. */
  readonly notes?: readonly string[];
  /** Shown only if the draft is written. */
  readonly problems?: readonly Diagnostic[];
}

export interface Imported {
  readonly drafts: readonly FileDraft[];
  readonly problems: readonly Diagnostic[];
  /** What is left for the user to do, once something is written. */
  readonly nextSteps?: readonly string[];
}

export interface Importer {
  /** For the user who names a file that no importer knows. */
  readonly reads: string;
  readonly fileName: RegExp;
  /** For a format that shares its file names with one further down the table. */
  recognises?(file: SourceFile): boolean;
  run(request: ImportRequest): Promise<Imported>;
}

/** The first that recognises a file gets it. */
export const IMPORTERS: readonly Importer[] = [
  {
    reads: "grit.yaml",
    fileName: /^grit\.ya?ml$/,
    run: async (request) => (await import("./grit/import-grit-yaml.ts")).importGritYaml(request),
  },
  {
    reads: "ast-grep rules (sgconfig.yml)",
    fileName: /\.ya?ml$/,
    recognises: ({ path, text }) => /(?:^|\/)sgconfig\.ya?ml$/.test(path) || /^ruleDirs:/m.test(text),
    run: async (request) => (await import("./ast-grep/import-ast-grep.ts")).importAstGrep(request),
  },
  {
    reads: "Sourcery rules (.sourcery.yaml)",
    fileName: /\.ya?ml$/,
    recognises: ({ path, text }) =>
      /(?:^|\/)\.sourcery\.ya?ml$/.test(path) ||
      (/^rules?:/m.test(text) &&
        /^[ \t-]*pattern:/m.test(text) &&
        !/^[ \t-]*languages:|^language:/m.test(text)),
    run: async (request) => (await import("./sourcery/import-sourcery.ts")).importSourcery(request),
  },
  {
    reads: "MAKI rules for FHIR Shorthand (.grit)",
    fileName: /\.grit$/,
    // Outside a snippet, GritQL has neither `pattern {` nor a line such as `Profile: $name`.
    recognises: ({ text }) =>
      /\bpattern\s*\{|^\$?\w+: +\$/m.test(text.replace(/`[^`]*`|"(?:\\.|[^"\\])*"|\/\/.*/g, "")),
    run: async (request) => (await import("./maki/import-maki.ts")).importMaki(request),
  },
  {
    reads: "Biome plugins (.grit), and the biome.json or biome-manifest.json that lists them",
    fileName: /\.grit$|^biome(?:-manifest)?\.jsonc?$/,
    run: async (request) => (await import("./biome/import-plugins.ts")).importPlugins(request),
  },
];
