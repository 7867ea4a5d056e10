import { unwatchFile, watchFile } from "node:fs";
import { type Requests, TESTS_CHANGED } from "@rulemark/lsp/requests";
import { type CancellationToken, type OutputChannel, Uri, type WorkspaceFolder, workspace } from "vscode";
import { LanguageClient, RevealOutputChannelOn, State } from "vscode-languageclient/node";
import { findInstallation, type Installation, listSignsOfInstall, listUsers } from "./installation.ts";
import { explainAbsence, explainAge, type Notices, Obstacle } from "./notices.ts";
import { chooseRuntime } from "./runtime.ts";

/** VS Code's own watcher may be told to pass over `node_modules`, so a few files are polled. */
const POLL_MS = 2000;

export interface Surroundings {
  readonly output: OutputChannel;
  readonly notices: Notices;
  /** The server has started or stopped, or its tests have changed. */
  onChange(server: FolderServer): void;
}

/** The rulemark of one workspace folder. It follows the installation as that comes, changes and goes. */
export class FolderServer {
  readonly folder: WorkspaceFolder;
  readonly #surroundings: Surroundings;
  #client: LanguageClient | undefined;
  #installation: Installation | undefined;
  #failure: unknown;
  #signs: readonly string[] = [];
  #timer: NodeJS.Timeout | undefined;
  #queue: Promise<void> = Promise.resolve();
  #isDisposed = false;

  constructor(folder: WorkspaceFolder, surroundings: Surroundings) {
    this.folder = folder;
    this.#surroundings = surroundings;
  }

  get isRunning(): boolean {
    return this.#client?.state === State.Running;
  }

  /** Why no request can be made, if none can. */
  get obstacle(): unknown {
    if (!this.#installation) return explainAbsence(this.folder, this.#readSetting("path"));
    if (this.isRunning) return undefined;
    return this.#failure ?? new Obstacle('rulemark has stopped. "rulemark: Restart" starts it again.');
  }

  /** Starts the server, unless it runs on the present installation already. */
  refresh(): Promise<void> {
    return this.#enqueue(() => this.#start(false));
  }

  restart(): Promise<void> {
    return this.#enqueue(() => this.#start(true));
  }

  dispose(): Promise<void> {
    this.#isDisposed = true;
    clearTimeout(this.#timer);
    this.#watch([]);
    return this.#enqueue(() => this.#stop());
  }

  /** For when the user has opened a rule. */
  async expectInstallation(): Promise<void> {
    await this.#lookAgain();
    this.#mentionAbsence();
  }

  /** It may have been installed in a place that is not watched. */
  async #lookAgain(): Promise<void> {
    await this.#queue;
    if (!this.#installation) await this.refresh();
  }

  #mentionAbsence(): void {
    if (this.#installation || this.#isDisposed) return;
    const obstacle = explainAbsence(this.folder, this.#readSetting("path"));
    this.#surroundings.notices.showOnce(`absent ${obstacle.command ?? obstacle.message}`, obstacle);
  }

  #supports(method: keyof Requests): boolean {
    return (
      this.#client?.initializeResult?.capabilities.experimental?.rulemarkRequests?.includes(method) === true
    );
  }

  /** `feature` starts the sentence that tells of a rulemark without this request. */
  async request<Method extends keyof Requests>(
    feature: string,
    method: Method,
    params: Requests[Method]["params"],
    token?: CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    await this.#lookAgain();
    if (!this.#client || !this.isRunning) throw this.obstacle;
    if (!this.#supports(method)) throw explainAge(this.folder, feature);
    return token ? this.#client.sendRequest(method, params, token) : this.#client.sendRequest(method, params);
  }

  #enqueue(step: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(step).catch((error: unknown) => {
      this.#failure = error;
      void this.#surroundings.notices.show(error);
    });
    return this.#queue;
  }

  async #start(isForced: boolean): Promise<void> {
    if (this.#isDisposed) return;
    const { name, uri } = this.folder;
    const { output } = this.#surroundings;
    const configured = this.#readSetting("path");
    const installation = findInstallation(uri.fsPath, configured);
    this.#watch(listSignsOfInstall(uri.fsPath, configured));
    if (!isForced && this.isRunning && installation?.stamp === this.#installation?.stamp) return;
    await this.#stop();
    this.#installation = installation;
    this.#failure = undefined;
    if (!installation) {
      output.appendLine(`${name}: no rulemark is installed.`);
      if (configured || listUsers(uri.fsPath).length > 0) this.#mentionAbsence();
      return;
    }
    const { program, version, minimumNode } = installation;
    const node = await chooseRuntime(uri.fsPath, minimumNode, this.#readSetting("nodePath"));
    output.appendLine(
      `${name}: starting rulemark ${version} (${program}) on Node.js ${node.version} (${node.path}).`,
    );
    const options = { cwd: uri.fsPath, env: { ...process.env, ...node.env } };
    const client = new LanguageClient(
      "rulemark",
      "rulemark",
      { command: node.path, args: [program, "lsp", "--stdio"], options },
      {
        // The server knows which files its rules are for.
        documentSelector: [{ scheme: "file" }],
        workspaceFolder: this.folder,
        outputChannel: output,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          sendNotification: async (type, next, params) =>
            this.#isForeign(params) ? undefined : next(type, params),
        },
      },
    );
    this.#client = client;
    client.onNotification(TESTS_CHANGED, () => this.#surroundings.onChange(this));
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Starting) this.#surroundings.onChange(this);
    });
    await client.start().catch(() => {
      throw new Error(`rulemark did not start in ${name}. Its output says why.`);
    });
  }

  async #stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    // A client that never started, or whose server hangs, rejects. Its process is ended all the same.
    await client?.dispose().catch(() => {});
  }

  /** A document is the innermost folder's. A server says nothing of one that it was not told of. */
  #isForeign(params: unknown): boolean {
    const uri = (params as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri;
    return (
      uri !== undefined &&
      workspace.getWorkspaceFolder(Uri.parse(uri))?.uri.toString() !== this.folder.uri.toString()
    );
  }

  #watch(signs: readonly string[]): void {
    for (const path of this.#signs) if (!signs.includes(path)) unwatchFile(path, this.#onSign);
    for (const path of signs)
      if (!this.#signs.includes(path))
        watchFile(path, { interval: POLL_MS, persistent: false }, this.#onSign);
    this.#signs = signs;
  }

  /** Waits for a pause, since an installation that is half written would not start. */
  readonly #onSign = (now: { mtimeMs: number }, before: { mtimeMs: number }): void => {
    // Node calls once for a file that does not exist.
    if (now.mtimeMs === 0 && before.mtimeMs === 0) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.refresh(), POLL_MS * 1.5);
  };

  #readSetting(key: "path" | "nodePath"): string {
    return workspace.getConfiguration("rulemark", this.folder).get(key, "");
  }
}
