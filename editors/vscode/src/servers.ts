import { commands, type Event, EventEmitter, type OutputChannel, type Uri, workspace } from "vscode";
import { FolderServer } from "./folder-server.ts";
import { type Notices, Obstacle } from "./notices.ts";

/** One server for each workspace folder. This is the only place that makes one, and it makes none without trust. */
export class Servers {
  readonly #changes = new EventEmitter<FolderServer>();
  readonly onDidChange: Event<FolderServer> = this.#changes.event;
  readonly #byFolder = new Map<string, FolderServer>();
  readonly #output: OutputChannel;
  readonly #notices: Notices;

  constructor(output: OutputChannel, notices: Notices) {
    this.#output = output;
    this.#notices = notices;
  }

  get all(): FolderServer[] {
    return [...this.#byFolder.values()];
  }

  find(uri: Uri): FolderServer | undefined {
    return this.#byFolder.get(workspace.getWorkspaceFolder(uri)?.uri.toString() ?? "");
  }

  require(uri: Uri): FolderServer {
    requireTrust();
    const server = this.find(uri);
    if (!server) throw new Obstacle("rulemark works on files that are saved in a workspace folder.");
    return server;
  }

  /** Makes the servers match the workspace's folders. */
  reconcile(): void {
    const folders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
    const wanted = new Map(
      folders.filter(({ uri }) => uri.scheme === "file").map((it) => [it.uri.toString(), it]),
    );
    const kept = this.all.filter(({ folder }) => wanted.has(folder.uri.toString()));
    const changed = [...this.#byFolder.keys(), ...wanted.keys()].filter(
      (key) => this.#byFolder.has(key) !== wanted.has(key),
    );
    for (const key of changed) {
      const [gone, folder] = [this.#byFolder.get(key), wanted.get(key)];
      this.#byFolder.delete(key);
      void gone?.dispose();
      if (!folder) continue;
      const onChange = (server: FolderServer): void => this.#announce(server);
      const server = new FolderServer(folder, { output: this.#output, notices: this.#notices, onChange });
      this.#byFolder.set(key, server);
      void server.refresh();
    }
    // A folder inside another takes documents from it, or gives them back.
    for (const server of kept)
      if (changed.some((key) => key.startsWith(`${server.folder.uri.toString()}/`))) void server.restart();
  }

  async restart(): Promise<void> {
    requireTrust();
    await Promise.all(this.all.map((server) => server.restart()));
    if (this.all.some(({ isRunning }) => isRunning)) return;
    const obstacle = this.all[0]?.obstacle ?? new Obstacle("rulemark needs an open folder.");
    // Any other error has been shown by the server that met it.
    if (obstacle instanceof Obstacle) throw obstacle;
  }

  async stop(): Promise<void> {
    await Promise.all(this.all.map((server) => server.dispose()));
  }

  #announce(server: FolderServer): void {
    const isRunning = this.all.some((it) => it.isRunning);
    void commands.executeCommand("setContext", "rulemark.isRunning", isRunning);
    this.#changes.fire(server);
  }
}

function requireTrust(): void {
  if (!workspace.isTrusted)
    throw new Obstacle(
      "rulemark runs the workspace's own code, so it starts only once you trust the workspace.",
    );
}
