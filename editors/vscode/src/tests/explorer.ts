import type { TestNode } from "@rulemark/lsp/requests";
import { type Disposable, Uri } from "vscode";
import type { FolderServer } from "../folder-server.ts";
import { Obstacle } from "../notices.ts";
import type { Servers } from "../servers.ts";
import { FEATURE, TestView } from "./view.ts";

/** Changes come in bursts, and each listing costs a process. */
const QUIET_MS = 200;

/** Keeps the servers' lists of tests up to date, and shows them as one. */
export class TestExplorer implements Disposable {
  readonly #servers: Servers;
  readonly #listings = new Map<FolderServer, readonly TestNode[]>();
  readonly #timers = new Map<FolderServer, NodeJS.Timeout>();
  readonly #subscription: Disposable;
  /** Made for the first test, since it puts an icon in the activity bar. */
  #view: TestView | undefined;

  constructor(servers: Servers) {
    this.#servers = servers;
    this.#subscription = servers.onDidChange((server) => {
      this.#view?.markOutdated(this.#listings.get(server) ?? []);
      clearTimeout(this.#timers.get(server));
      this.#timers.set(
        server,
        setTimeout(() => void this.#list(server), QUIET_MS),
      );
    });
  }

  dispose(): void {
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#subscription.dispose();
    this.#view?.dispose();
  }

  async acceptSnapshot(target: unknown): Promise<void> {
    if (!this.#view) throw new Obstacle("rulemark has found no tests in this workspace.");
    await this.#view.acceptSnapshot(target);
  }

  async #list(server: FolderServer): Promise<void> {
    const turn = this.#timers.get(server);
    const { name: label, uri } = server.folder;
    const showError = ({ message: error }: Error): TestNode[] => [
      { id: uri.toString(), kind: "project", label, uri: uri.toString(), error, children: [] },
    ];
    const trees = server.isRunning
      ? await server.request(FEATURE, "rulemark/listTests", {}).catch(showError)
      : [];
    if (this.#timers.get(server) !== turn) return;
    if (server.isRunning) this.#listings.set(server, trees);
    else this.#listings.delete(server);
    // Two folders may lie in one project, and one folder in another.
    const byId = new Map([...this.#listings.values()].flat().map((tree) => [tree.id, tree]));
    if (byId.size > 0)
      this.#view ??= new TestView({
        findServer: (id) => this.#findServer(id),
        refresh: () => Promise.all(this.#servers.all.map((it) => this.#list(it))),
      });
    this.#view?.show([...byId.values()]);
  }

  #findServer(id: string): FolderServer {
    const listers = this.#servers.all.filter((it) => this.#listings.get(it)?.some((tree) => tree.id === id));
    const nearest = this.#servers.find(Uri.parse(id));
    const server = listers.find((it) => it === nearest) ?? listers[0];
    if (!server) throw new Obstacle("rulemark is not running for this project.");
    return server;
  }
}
