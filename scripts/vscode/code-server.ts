/* A real VS Code that is served to a browser. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";

/** It has VS Code 1.100, and is the last that runs on Node 20. */
const PACKAGE = "code-server@4.100.3";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "javascript.validate.enable": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "security.workspace.trust.startupPrompt": "never",
  "testing.automaticallyOpenTestResults": "neverOpen",
};

export interface CodeServer {
  readonly url: string;
  stop(): Promise<void>;
}

/**
 * Its own install scripts download programs from outside npm, so they are skipped. Only the native modules
 * that it cannot start without are compiled. That leaves it without a terminal and without search.
 */
export function installCodeServer(home: string): string {
  const root = join(home, "node_modules", "code-server");
  const vscode = join(root, "lib", "vscode");
  if (!existsSync(join(vscode, "node_modules/native-watchdog/build/Release/watchdog.node"))) {
    const nodeHome = dirname(dirname(realpathSync(process.execPath)));
    const env = { ...process.env, npm_config_nodedir: nodeHome, npm_config_build_from_source: "true" };
    const npm = (cwd: string, ...args: string[]): unknown =>
      execFileSync("npm", args, { cwd, env, stdio: "inherit" });
    const install = ["install", "--ignore-scripts", "--omit=dev", "--no-audit", "--no-fund"];
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true }');
    npm(home, ...install, PACKAGE);
    npm(home, "rebuild", "argon2");
    npm(vscode, ...install);
    npm(join(vscode, "extensions"), ...install);
    npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
  }
  return join(root, "out", "node", "entry.js");
}

/** On a free port of the loopback address, with a new profile that has only this extension. */
export async function startCodeServer(program: string, profile: string, vsix: string): Promise<CodeServer> {
  mkdirSync(join(profile, "User"), { recursive: true });
  writeFileSync(join(profile, "User", "settings.json"), JSON.stringify(SETTINGS));
  writeFileSync(join(profile, "config.yaml"), "auth: none\nbind-addr: 127.0.0.1:0\n");
  const args = [program, "--config", join(profile, "config.yaml"), "--user-data-dir", profile];
  // With no gallery, it asks no marketplace.
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...args, "--install-extension", vsix], { env, encoding: "utf8" });
  const flags = ["--disable-telemetry", "--disable-update-check", "--disable-proxy", "--ignore-last-opened"];
  const child = spawn(process.execPath, [...args, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const kill = (): void => {
    if (child.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, "SIGKILL");
  };
  process.on("exit", kill);
  for await (const line of createInterface(child.stdout)) {
    const url = /listening on (http:\S+)/.exec(line)?.[1];
    if (!url) continue;
    child.stdout.resume();
    return {
      url,
      async stop() {
        kill();
        await exited;
      },
    };
  }
  throw new Error("code-server ended before it listened.");
}
