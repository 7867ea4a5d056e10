import { pathToFileURL } from "node:url";
import {
  type ClientCapabilities,
  type Connection,
  MessageType,
  ShowMessageNotification,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Analyser } from "./analysis/analyser.ts";
import { Explorer } from "./explorer/explorer.ts";
import { type Analysers, OpenFile } from "./open-file.ts";
import { findProjectProblems, type ProjectProblems } from "./project-problems.ts";
import type { LiveProject } from "./projects/live-project.ts";
import { type ProjectChoice, Projects } from "./projects/projects.ts";
import { toProtocolDiagnostics } from "./protocol/diagnostics.ts";
import { pathOfUri } from "./protocol/draft.ts";
import { TESTS_CHANGED } from "./protocol/requests.ts";

/** Longer than the gap between two keys, and shorter than a look at the screen. */
export const TYPING_PAUSE_MS = 150;

interface Survey {
  readonly currency: AbortController;
  found?: ProjectProblems;
}

/** Keeps the editor's diagnostics in step with its documents and with the projects on disk. */
export class Session {
  capabilities: ClientCapabilities = {};
  readonly analysers: Analysers = { source: new Analyser(), rule: new Analyser() };
  readonly projects: Projects;
  readonly explorer: Explorer;
  readonly #connection: Connection;
  readonly #documents = new Map<string, TextDocument>();
  readonly #files = new Map<string, OpenFile>();
  readonly #surveys = new Map<LiveProject, Survey>();

  constructor(connection: Connection, choice: ProjectChoice) {
    this.#connection = connection;
    this.projects = new Projects(choice, (project) => {
      this.#survey(project);
      this.refresh();
    });
    this.explorer = new Explorer(this.projects, () => void connection.sendNotification(TESTS_CHANGED));
  }

  get showsRelated(): boolean {
    return this.capabilities.textDocument?.publishDiagnostics?.relatedInformation === true;
  }

  fileAt(uri: string): OpenFile | undefined {
    return this.#files.get(uri);
  }

  update(document: TextDocument, delayMs: number): void {
    const { uri } = document;
    const previous = this.#files.get(uri);
    previous?.retire();
    this.#documents.set(uri, document);
    const path = pathOfUri(uri);
    const home = path === undefined ? undefined : this.projects.of(path);
    if (path === undefined || !home) {
      this.#forget(uri);
      return;
    }
    const file = new OpenFile(document, path, home, this.analysers, this.projects);
    this.#files.set(uri, file);
    const timer = setTimeout(() => void this.#publish(file), delayMs);
    file.signal.addEventListener("abort", () => clearTimeout(timer));
    if (!this.#surveys.has(home)) this.#survey(home);
    this.explorer.include(home.root);
    if (previous && previous.home !== home) this.#dropUnusedProjects();
  }

  /** All documents, since a new configuration may take files over from another project. */
  refresh(): void {
    for (const document of this.#documents.values()) this.update(document, 0);
  }

  /** The watcher misses nothing on a local disk, but network drives and containers may send it no events. */
  async saved(uri: string): Promise<void> {
    const file = this.#files.get(uri);
    if (file && (await file.kind()) !== "source" && this.#surveys.has(file.home)) file.home.invalidate();
  }

  close(uri: string): void {
    this.#documents.delete(uri);
    this.#forget(uri);
  }

  /** Publishes nothing more. */
  stop(): void {
    for (const file of this.#files.values()) file.retire();
    for (const { currency } of this.#surveys.values()) currency.abort();
    this.projects.keepOnly(new Set());
    this.explorer.stop();
    for (const analyser of Object.values(this.analysers)) analyser.stop();
  }

  async #publish(file: OpenFile): Promise<void> {
    const { project, diagnostics } = await file.report();
    if (file.signal.aborted) return;
    const { draft, home } = file;
    const audience = { root: home.root, project, draft, showsRelated: this.showsRelated };
    const { uri, version } = draft;
    await this.#connection.sendDiagnostics({
      uri,
      version,
      diagnostics: toProtocolDiagnostics(diagnostics, audience),
    });
  }

  #forget(uri: string): void {
    const file = this.#files.get(uri);
    if (!file) return;
    file.retire();
    this.#files.delete(uri);
    this.#dropUnusedProjects();
    const diagnostics = this.#surveys.get(file.home)?.found?.byFile.get(file.path) ?? [];
    void this.#connection.sendDiagnostics({ uri, diagnostics });
  }

  #dropUnusedProjects(): void {
    const unused = this.projects.keepOnly(new Set(Array.from(this.#files.values(), ({ home }) => home)));
    for (const project of unused) {
      const survey = this.#surveys.get(project);
      survey?.currency.abort();
      this.#surveys.delete(project);
      this.#showInClosedFiles(survey?.found, undefined);
    }
    if (unused.length > 0) for (const analyser of Object.values(this.analysers)) analyser.release();
  }

  #survey(project: LiveProject): void {
    const previous = this.#surveys.get(project);
    previous?.currency.abort();
    const survey: Survey = { currency: new AbortController(), found: previous?.found };
    const { signal } = survey.currency;
    this.#surveys.set(project, survey);
    findProjectProblems(project, this.analysers.source, signal, this.showsRelated).then(
      (found) => {
        if (signal.aborted) return;
        const message = found.warning;
        if (message && message !== survey.found?.warning)
          void this.#connection.sendNotification(ShowMessageNotification.type, {
            type: MessageType.Warning,
            message,
          });
        this.#showInClosedFiles(survey.found, found);
        survey.found = found;
      },
      (error: unknown) => signal.aborted || console.error(error),
    );
  }

  /** An open file has diagnostics of its own, from its unsaved text. */
  #showInClosedFiles(before: ProjectProblems | undefined, now: ProjectProblems | undefined): void {
    const paths = new Set([before, now].flatMap((problems) => [...(problems?.byFile.keys() ?? [])]));
    for (const { path } of this.#files.values()) paths.delete(path);
    for (const path of paths)
      void this.#connection.sendDiagnostics({
        uri: pathToFileURL(path).href,
        diagnostics: now?.byFile.get(path) ?? [],
      });
  }
}
