import { setTimeout } from "node:timers/promises";
import type { RuleChoice, SelectionParams } from "@rulemark/lsp/requests";
import {
  type Disposable,
  EventEmitter,
  ProgressLocation,
  Range,
  type TextDocumentContentProvider,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import { fromRange, toLocation } from "./convert.ts";
import type { FolderServer } from "./folder-server.ts";
import { Obstacle } from "./notices.ts";
import type { Servers } from "./servers.ts";

const FEATURE = "This command";
const PROGRESS = { location: ProgressLocation.Window, title: "rulemark" };
const ANSWER = Uri.from({ scheme: "rulemark", path: "/rulemark why" });

/** An author asks of one rule again and again, so it is offered first. */
let lastRule: string | undefined;

/** Shows the answers of `rulemark why` in one read-only document beside the code. */
export class Explanations implements TextDocumentContentProvider, Disposable {
  readonly #changes = new EventEmitter<Uri>();
  readonly onDidChange: EventEmitter<Uri>["event"] = this.#changes.event;
  readonly #registration = workspace.registerTextDocumentContentProvider(ANSWER.scheme, this);
  readonly #servers: Servers;
  #text = "";

  constructor(servers: Servers) {
    this.#servers = servers;
  }

  provideTextDocumentContent(): string {
    return this.#text;
  }

  async show(): Promise<void> {
    const { server, selection } = readSelection(this.#servers);
    const rules = await server.request(FEATURE, "rulemark/listRules", selection);
    const rule = await pickRule(rules, "Which rule?", "No rule of this project is for this file's language.");
    if (!rule) return;
    this.#text = await window.withProgress(PROGRESS, () =>
      server.request(FEATURE, "rulemark/why", { ...selection, rule: rule.id }),
    );
    this.#changes.fire(ANSWER);
    await window.showTextDocument(ANSWER, {
      viewColumn: ViewColumn.Beside,
      preserveFocus: true,
      preview: true,
    });
  }

  dispose(): void {
    this.#registration.dispose();
  }
}

export async function addExample(servers: Servers): Promise<void> {
  const { server, selection } = readSelection(servers);
  const rules = await server.request(FEATURE, "rulemark/listRules", selection);
  const rule = await pickRule(
    rules.filter(({ takesExamples }) => takesExamples),
    "Add the example to which rule?",
    "Examples are added to the project's own Markdown rules, and none that loads is for this file's language.",
  );
  if (!rule) return;
  const verdict = await window.showQuickPick(
    [
      { label: "Invalid", description: "The rule must report it", isValid: false },
      { label: "Valid", description: "The rule must not report it", isValid: true },
    ],
    { placeHolder: `What is this code to ${rule.id}?` },
  );
  if (!verdict) return;
  const page = workspace.textDocuments.find(({ uri }) => uri.toString() === Uri.parse(rule.uri).toString());
  if (page?.isDirty) {
    const question = `${workspace.asRelativePath(page.uri)} has unsaved changes.`;
    if (!(await window.showWarningMessage(question, { modal: true }, "Save and add")) || !(await page.save()))
      return;
  }
  const version = page?.version;
  const { message, needsWork, isNew, location } = await window.withProgress(PROGRESS, () =>
    server.request(FEATURE, "rulemark/addExample", { ...selection, rule: rule.id, isValid: verdict.isValid }),
  );
  // Without a button, the warning would be cut to its first words.
  void (needsWork ? window.showWarningMessage(message, "OK") : window.showInformationMessage(message));
  const { uri, range } = toLocation(location);
  // An open page is reloaded a moment later, and only then has the example's line.
  for (let tries = 0; isNew && page && page.version === version && tries < 20; tries++) await setTimeout(100);
  await window.showTextDocument(uri, {
    viewColumn: ViewColumn.Beside,
    selection: new Range(range.start, range.start),
  });
}

function readSelection(servers: Servers): { server: FolderServer; selection: SelectionParams } {
  const editor = window.activeTextEditor;
  if (!editor) throw new Obstacle("Select some code first.");
  const { uri } = editor.document;
  const selection = { textDocument: { uri: uri.toString() }, range: fromRange(editor.selection) };
  return { server: servers.require(uri), selection };
}

async function pickRule(
  rules: readonly RuleChoice[],
  placeHolder: string,
  ifNone: string,
): Promise<RuleChoice | undefined> {
  if (rules.length === 0) throw new Obstacle(ifNone);
  const items = rules
    .toSorted((a, b) => Number(b.id === lastRule) - Number(a.id === lastRule))
    .map((rule) => ({ label: rule.id, description: rule.title, rule }));
  const picked = await window.showQuickPick(items, { placeHolder, matchOnDescription: true });
  lastRule = picked?.rule.id ?? lastRule;
  return picked?.rule;
}
