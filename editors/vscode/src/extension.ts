import { commands, type ExtensionContext, type TextDocument, window, workspace } from "vscode";
import { looksLikeRule } from "./installation.ts";
import { Notices } from "./notices.ts";
import { addExample, Explanations } from "./selection-commands.ts";
import { Servers } from "./servers.ts";
import { TestExplorer } from "./tests/explorer.ts";

let running: Servers | undefined;

export function activate({ subscriptions, workspaceState }: ExtensionContext): void {
  const output = window.createOutputChannel("rulemark");
  const notices = new Notices(workspaceState, output);
  const servers = new Servers(output, notices);
  const explorer = new TestExplorer(servers);
  const explanations = new Explanations(servers);
  running = servers;

  const register = (name: string, run: (argument?: unknown) => unknown): void => {
    const guarded = async (argument?: unknown): Promise<void> => {
      try {
        await run(argument);
      } catch (error) {
        void notices.show(error);
      }
    };
    subscriptions.push(commands.registerCommand(`rulemark.${name}`, guarded));
  };
  register("restart", () => servers.restart());
  register("showOutput", () => output.show(true));
  register("why", () => explanations.show());
  register("addExample", () => addExample(servers));
  register("acceptSnapshot", (target) => explorer.acceptSnapshot(target));

  const noticeRule = (document: TextDocument): void => {
    const server = servers.find(document.uri);
    if (server && !server.isRunning && looksLikeRule(document.uri.fsPath, document.getText()))
      void server.expectInstallation();
  };
  const start = (): void => {
    servers.reconcile();
    workspace.textDocuments.forEach(noticeRule);
  };
  subscriptions.push(
    output,
    explorer,
    explanations,
    workspace.onDidGrantWorkspaceTrust(start),
    workspace.onDidChangeWorkspaceFolders(start),
    workspace.onDidOpenTextDocument(noticeRule),
    workspace.onDidChangeConfiguration((event) => {
      for (const server of servers.all)
        if (event.affectsConfiguration("rulemark", server.folder)) void server.restart();
    }),
  );
  start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
