import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { promisify } from "node:util";

export interface Runtime {
  readonly path: string;
  readonly version: string;
  readonly env?: NodeJS.ProcessEnv;
}

const EDITOR: Runtime = {
  path: process.execPath,
  version: process.versions.node,
  env: { ELECTRON_RUN_AS_NODE: "1" },
};

/**
 * The project's Node comes first: it is the one that runs the command line, and for whose processor the native
 * parser was installed. Throws an error that says what to do.
 */
export async function chooseRuntime(
  folder: string,
  minimum: string,
  configured = "",
  editor: Runtime = EDITOR,
): Promise<Runtime> {
  const command = /[\\/]/.test(configured) ? resolve(folder, configured) : configured || "node";
  const own = await askNode(command, folder);
  const chosen = [own, configured ? undefined : editor].find(
    (runtime) => runtime && runtime.version.localeCompare(minimum, "en", { numeric: true }) >= 0,
  );
  if (chosen) return chosen;
  const found = own ? `is ${own.version}` : "does not run";
  const advice = configured
    ? "Correct the setting rulemark.nodePath."
    : `VS Code's own is ${editor.version}. Install a newer one, or name it in the setting rulemark.nodePath.`;
  throw new Error(`rulemark needs Node.js ${minimum} or later, but "${command}" ${found}. ${advice}`);
}

/** In the folder, since a version manager picks by the folder's files. */
async function askNode(command: string, cwd: string): Promise<Runtime | undefined> {
  const question = "JSON.stringify({ path: process.execPath, version: process.versions.node })";
  try {
    const { stdout } = await promisify(execFile)(command, ["-p", question], {
      cwd,
      timeout: 20_000,
      windowsHide: true,
    });
    return JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
  } catch {
    return undefined;
  }
}
