import { setTimeout as sleep } from "node:timers/promises";
import type { TestNode, TestResult } from "@rulemark/lsp/requests";
import {
  commands,
  type Disposable,
  type TestItem,
  TestMessage,
  type TestRun,
  type TestRunProfile,
  TestRunProfileKind,
  TestRunRequest,
  type TextDocument,
  tests,
  window,
  workspace,
} from "vscode";
import type { FolderServer } from "../folder-server.ts";
import { Obstacle } from "../notices.ts";
import { findProject, listSubtree, subtractItems, TestItems } from "./items.ts";
import { print, showResult } from "./results.ts";

export const FEATURE = "The Test Explorer";

/** VS Code saves before it runs, and the news of that save arrives while the run is starting. */
const SAVE_ECHO_MS = 1000;

const SAVE_PATIENCE_MS = 5000;

/** VS Code tells of a document's first edit before it tells that the document is unsaved. */
const DIRTY_ECHO_MS = 300;

export interface TestSource {
  /** By the id of a project. */
  findServer(id: string): FolderServer;
  refresh(): Promise<unknown>;
}

/** The tests in the Test Explorer and the gutter. Every verdict is a server's. */
export class TestView implements Disposable {
  readonly #source: TestSource;
  readonly #controller = tests.createTestController("rulemark", "rulemark");
  readonly #items = new TestItems(this.#controller);
  readonly #profile: TestRunProfile;
  readonly #subscription: Disposable;
  /** The stamp of each change to a snapshot that can be accepted, by the id of its test. */
  readonly #proposals = new Map<string, string>();
  /** What the last run of all its tests found wrong with a project itself, by its id. */
  readonly #projectFailures = new Map<string, TestResult | undefined>();
  #lastRunAt = 0;

  constructor(source: TestSource) {
    this.#source = source;
    this.#profile = this.#controller.createRunProfile(
      "Run",
      TestRunProfileKind.Run,
      (it) => this.#run(it),
      true,
    );
    this.#controller.refreshHandler = async () => void (await source.refresh());
    this.#subscription = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.#onEdit(document);
    });
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#controller.dispose();
  }

  show(trees: readonly TestNode[]): void {
    this.#items.replaceProjects(trees);
  }

  markOutdated(trees: readonly TestNode[]): void {
    const projects = this.#items.projects.filter(({ id }) => trees.some((tree) => tree.id === id));
    if (projects.length > 0 && Date.now() - this.#lastRunAt > SAVE_ECHO_MS)
      this.#controller.invalidateTestResults(projects);
  }

  /** The target is a test, a failure with its test, or nothing when the command comes from the palette. */
  async acceptSnapshot(target: unknown): Promise<void> {
    const given = target as (Partial<TestItem> & { readonly test?: TestItem }) | undefined;
    const id = given ? (given.test ?? given).id : await this.#pickProposal();
    if (id === undefined) return;
    const item = this.#items.all.find((it) => it.id === id);
    const stamp = this.#proposals.get(id);
    if (!item || stamp === undefined)
      throw new Obstacle("This difference is from an earlier run. Run the test again.");
    const project = findProject(item).id;
    await this.#source
      .findServer(project)
      .request(FEATURE, "rulemark/acceptSnapshot", { project, id, stamp });
    // The other examples' differences were against the snapshot as it was.
    const rule = this.#items.findNode(item)?.kind === "example" ? (item.parent ?? item) : item;
    await this.#run(new TestRunRequest([rule], undefined, this.#profile));
  }

  async #pickProposal(): Promise<string | undefined> {
    const choices = this.#items.all
      .filter(({ id }) => this.#proposals.has(id))
      .map(({ id, label, description, parent, children }) =>
        children.size > 0
          ? { id, label, description: "The whole snapshot" }
          : { id, label: `${parent?.label} › ${label}`, description },
      );
    if (choices.length === 0) throw new Obstacle("No test that has been run differs from its snapshot.");
    return (await window.showQuickPick(choices, { placeHolder: "Accept which change?" }))?.id;
  }

  #onEdit(document: TextDocument): void {
    const edited = this.#items.listIn(document.uri);
    if (edited.length === 0) return;
    this.#controller.invalidateTestResults(edited);
    // A document that follows a change on disk drags the gutter along, though its tests may have moved already.
    if (!document.isDirty)
      setTimeout(() => this.#items.listIn(document.uri).forEach(this.#items.place), DIRTY_ECHO_MS);
  }

  async #run(request: TestRunRequest): Promise<void> {
    const { include = this.#items.projects, exclude = [] } = request;
    const wanted = include.flatMap((item) => subtractItems(item, exclude));
    const run = this.#controller.createTestRun(request);
    this.#lastRunAt = Date.now();
    for (const item of wanted.flatMap(listSubtree)) {
      if (item.children.size === 0) run.enqueued(item);
      this.#proposals.delete(item.id);
    }
    for (const project of new Set(wanted.map(findProject))) {
      const items = wanted.filter((item) => findProject(item) === project);
      await this.#runInProject(run, project.id, items).catch(({ message }: Error) => {
        if (!run.token.isCancellationRequested)
          for (const item of items) run.errored(item, new TestMessage(message));
      });
    }
    await commands.executeCommand("setContext", "rulemark.proposals", [...this.#proposals.keys()]);
    run.end();
  }

  async #runInProject(run: TestRun, project: string, items: readonly TestItem[]): Promise<void> {
    const params = {
      project,
      tests: items.map((item) => ({ id: item.id, revision: this.#items.findNode(item)?.revision })),
      unsaved: await listUnsaved(),
    };
    this.#lastRunAt = Date.now();
    const server = this.#source.findServer(project);
    const { tree, results, output, proposals } = await server.request(
      FEATURE,
      "rulemark/runTests",
      params,
      run.token,
    );
    const byId = new Map(listSubtree(this.#items.updateProject(tree)).map((item) => [item.id, item]));
    for (const text of output) print(run, text);
    // VS Code forgets a project's own verdict when any test in it is run, and would show it as passed.
    const own = results.find(({ id }) => id === project);
    if (items.some(({ id }) => id === project)) this.#projectFailures.set(project, own);
    const standing = own ? undefined : this.#projectFailures.get(project);
    if (standing)
      print(run, "The project's error is from the last run of all its tests. Run them all to renew it.");
    for (const result of standing ? [...results, standing] : results) {
      const item = byId.get(result.id);
      if (!item) continue;
      this.#items.explainSkip(item, result.reason);
      showResult(run, item, result);
    }
    for (const { id, stamp } of proposals) this.#proposals.set(id, stamp);
  }
}

/** VS Code starts a run while it is still saving for it, so this waits for those saves. */
async function listUnsaved(): Promise<string[]> {
  const list = (): string[] =>
    workspace.textDocuments
      .filter(({ isDirty, uri }) => isDirty && uri.scheme === "file")
      .map(({ uri }) => uri.toString());
  if (list().length > 0 && workspace.getConfiguration("testing").get("saveBeforeTest", true)) {
    await workspace.saveAll(false);
    for (const end = Date.now() + SAVE_PATIENCE_MS; list().length > 0 && Date.now() < end; ) await sleep(50);
  }
  return list();
}
