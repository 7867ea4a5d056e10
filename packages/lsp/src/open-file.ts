import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { readString, toProjectPath } from "@rulemark/files";
import { wouldFind } from "@rulemark/lint";
import type { Project } from "@rulemark/rules";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Analyser } from "./analysis/analyser.ts";
import { unexpectedError } from "./problems.ts";
import type { FileKind, LiveProject } from "./projects/live-project.ts";
import type { Projects } from "./projects/projects.ts";
import { DocumentDraft } from "./protocol/draft.ts";

/** Two, so that a half-written rule that hangs does not hold up the source files. */
export interface Analysers {
  readonly source: Analyser;
  readonly rule: Analyser;
}

export interface Report {
  /** Absent when the configuration is broken. */
  readonly project?: Project;
  readonly diagnostics: readonly Diagnostic[];
}

/** One version of a document under one state of its project. A change to either makes a new one. */
export class OpenFile {
  readonly path: string;
  readonly home: LiveProject;
  readonly draft: DocumentDraft;
  readonly #analysers: Analysers;
  readonly #projects: Projects;
  readonly #currency = new AbortController();
  #report: Promise<Report> | undefined;

  constructor(
    document: TextDocument,
    path: string,
    home: LiveProject,
    analysers: Analysers,
    projects: Projects,
  ) {
    this.path = path;
    this.home = home;
    this.draft = new DocumentDraft(document, toProjectPath(home.root, path));
    this.#analysers = analysers;
    this.#projects = projects;
  }

  /** Aborted once a newer one takes its place. */
  get signal(): AbortSignal {
    return this.#currency.signal;
  }

  retire(): void {
    this.#currency.abort();
  }

  kind(): Promise<FileKind> {
    return this.home.kindOf(this.path);
  }

  /** Made when first asked for. It never rejects: a failure is among the diagnostics. */
  report(): Promise<Report> {
    this.#report ??= this.#analyse().catch((error: unknown) => {
      if (error instanceof DiagnosticError) return { diagnostics: error.diagnostics };
      if (!this.signal.aborted) console.error(error);
      return { diagnostics: [unexpectedError(error)] };
    });
    return this.#report;
  }

  async #analyse(): Promise<Report> {
    const { file } = this.draft;
    const kind = await this.kind();
    if (kind === "source") {
      const { project } = await this.home.saved();
      if (!project || project.rules.length === 0 || !wouldFind(project, file.path))
        return { diagnostics: [] };
      if (this.#projects.isLeftOut(this.path, this.home)) return { diagnostics: [] };
      const { problem } = readString(file.text, { path: file.path, maxSize: project.config.files.maxSize });
      const diagnostics = problem
        ? [problem]
        : await this.#analysers.source.run("lint", project, file, this.signal);
      return { project, diagnostics };
    }
    const { project, problems } = await this.home.withUnsaved(this.path, file.text);
    if (!project) return { diagnostics: problems };
    if (kind === "config") return { project, diagnostics: [] };
    return {
      project,
      diagnostics: await this.#analysers.rule.run("checkRuleFile", project, file.path, this.signal),
    };
  }
}
