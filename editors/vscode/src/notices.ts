import { env, type Memento, type OutputChannel, type WorkspaceFolder, window } from "vscode";
import { listUsers, usesPlugAndPlay, writeInstallCommand } from "./installation.ts";

/** Something that the user can mend. */
export class Obstacle extends Error {
  /** What to type in a terminal. */
  readonly command: string | undefined;

  constructor(message: string, command?: string) {
    super(command ? `${message} Run: ${command}` : message);
    this.command = command;
  }
}

export function explainAbsence({ name, uri }: WorkspaceFolder, configured: string): Obstacle {
  if (configured)
    return new Obstacle(
      `The setting rulemark.path is "${configured}", which is no folder of a built rulemark package.`,
    );
  if (usesPlugAndPlay(uri.fsPath))
    return new Obstacle(
      `rulemark is not in node_modules, as ${name} uses Yarn's Plug'n'Play. Set "nodeLinker: node-modules" in .yarnrc.yml, or name another copy in the setting rulemark.path.`,
    );
  const [user = uri.fsPath] = listUsers(uri.fsPath);
  const isBelow = user.length > uri.fsPath.length;
  const place = isBelow ? name + user.slice(uri.fsPath.length) : name;
  return new Obstacle(
    `rulemark is not installed in ${place}.`,
    writeInstallCommand(isBelow ? user : uri.fsPath, "install"),
  );
}

export function explainAge({ name, uri }: WorkspaceFolder, feature: string): Obstacle {
  const message = `${feature} needs a newer rulemark than the one in ${name}. Linting works as it is.`;
  return new Obstacle(message, writeInstallCommand(uri.fsPath, "update"));
}

export class Notices {
  readonly #memory: Memento;
  readonly #output: OutputChannel;

  constructor(memory: Memento, output: OutputChannel) {
    this.#memory = memory;
    this.#output = output;
  }

  /** Once for the workspace, however often its window is opened. */
  showOnce(key: string, obstacle: Obstacle): void {
    if (this.#memory.get(key)) return;
    void this.#memory.update(key, true);
    void this.show(obstacle);
  }

  async show(error: unknown): Promise<void> {
    const message = error instanceof Error ? error.message : String(error);
    this.#output.appendLine(message);
    const isObstacle = error instanceof Obstacle;
    const command = isObstacle ? error.command : undefined;
    // A message with a button is shown whole, and one without is cut to a line.
    const button = command ? "Copy command" : "Show output";
    const pressed = isObstacle
      ? window.showWarningMessage(message, button)
      : window.showErrorMessage(message, button);
    if (!(await pressed)) return;
    if (command) await env.clipboard.writeText(command);
    else this.#output.show(true);
  }
}
