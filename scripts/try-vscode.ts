// Installs the built extension in a real VS Code, drives it in Chromium, and saves screenshots. For Linux.
// Run `npm run build` and `npm run build:vscode` first. The first run installs code-server, which needs a C++ compiler.
// usage: try-vscode.ts [scene…] [--home DIR] [--shots DIR] [--older BUILT-RULEMARK] [--serve]
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { launchChromium } from "./chromium.ts";
import { installCodeServer, startCodeServer } from "./vscode/code-server.ts";
import { SCENES } from "./vscode/scenes.ts";
import { Window } from "./vscode/window.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    home: { type: "string", default: join(tmpdir(), "rulemark-code-server") },
    shots: { type: "string", default: join(tmpdir(), "rulemark-vscode-shots") },
    older: { type: "string" },
    serve: { type: "boolean" },
  },
});
const repository = resolve(fileURLToPath(new URL("..", import.meta.url)));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "try-vscode-")));
const vsix = join(repository, "editors/vscode/rulemark.vsix");
const server = await startCodeServer(installCodeServer(resolve(values.home)), join(scratch, "profile"), vsix);
try {
  if (values.serve) {
    console.log(`Open ${server.url}?folder=/an/absolute/path, and press Ctrl+C here when you are done.`);
    await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  } else await playScenes(positionals.length > 0 ? positionals : Object.keys(SCENES));
} finally {
  await server.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

async function playScenes(names: readonly string[]): Promise<void> {
  const { shots, older } = values;
  mkdirSync(shots, { recursive: true });
  const browser = await launchChromium();
  for (const name of names) {
    const scene = SCENES[name];
    if (!scene) throw new Error(`The scenes are ${Object.keys(SCENES).join(", ")}.`);
    if (name === "older" && !older) {
      console.log("skipped older: it needs --older");
      continue;
    }
    const windows: Window[] = [];
    const open = async (path: string): Promise<Window> => {
      const window = await Window.open(browser, server.url, path, shots);
      windows.push(window);
      return window;
    };
    try {
      await scene({ folder: join(scratch, name), repository, older: older && resolve(older), open });
      console.log(`passed ${name}`);
    } catch (error) {
      console.log(`FAILED ${name}`, error);
      await windows.at(-1)?.shoot(`failed-${name}`);
      process.exitCode = 1;
    }
    for (const { page } of windows) await page.close();
  }
  await browser.close();
}
