import { execFileSync, execSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

/** Outside the checkout, so that none of its ignore files or configurations reach the tools. */
export const WORKSPACE: string =
  process.env.RULEMARK_BENCH_DIR ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "rulemark-bench");

export const PEERS = { "@ast-grep/cli": "0.51.3", "@biomejs/biome": "2.6.11" } as const;
const JAVASCRIPT_CORPUS = { effect: "3.22.6", rxjs: "7.8.2", three: "0.187.0" } as const;
const ESSENTIALS = {
  url: "https://github.com/coderabbitai/ast-grep-essentials.git",
  commit: "73120109bf45c284d0cd8a37bdd7082e80e92e87",
} as const;

/** Installs exactly these packages, unless they are there already. Gives their `node_modules`. */
export function install(name: string, dependencies: Readonly<Record<string, string>>): string {
  const folder = join(WORKSPACE, "packages", name);
  const manifest = JSON.stringify({ private: true, type: "module", dependencies });
  const marker = join(folder, "installed");
  if (!existsSync(marker) || readFileSync(marker, "utf8") !== manifest) {
    console.error(`Installing ${Object.keys(dependencies).join(", ")}`);
    writeFiles(folder, { "package.json": manifest });
    execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel=error", {
      cwd: folder,
      stdio: ["ignore", 2, 2],
    });
    writeFileSync(marker, manifest);
  }
  return join(folder, "node_modules");
}

/** The peer's native program, so that its launcher script is not timed with it. */
export function peerBinary(
  scope: "@ast-grep" | "@biomejs",
  program: string,
  modules: string = install("peers", PEERS),
): string {
  const folder = join(modules, scope);
  const binary = readdirSync(folder)
    .filter((name) => name.startsWith("cli-"))
    .map((name) => join(folder, name, process.platform === "win32" ? `${program}.exe` : program))
    .find((path) => spawnSync(path, ["--version"]).status === 0);
  if (!binary) throw new Error(`${scope} has no program that runs on this machine.`);
  return binary;
}

/** A folder that holds these files and nothing else. */
export function freshProject(name: string, files: Readonly<Record<string, string>>): string {
  const folder = join(WORKSPACE, "projects", name);
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export function copyJavaScriptCorpus(to: string): void {
  const modules = install("javascript", JAVASCRIPT_CORPUS);
  for (const name of Object.keys(JAVASCRIPT_CORPUS))
    copyMatching(join(modules, name, "src"), join(to, name), /\.[jt]s$/);
}

/**
 * coderabbitai/ast-grep-essentials, with the oldest ast-grep that rulemark supports: the latest refuses these rules.
 * `RULEMARK_BENCH_ESSENTIALS` may name a clone to take it from.
 */
export function copyEssentials(): { readonly folder: string; readonly program: string } {
  const clone = process.env.RULEMARK_BENCH_ESSENTIALS ?? join(WORKSPACE, "clones", "ast-grep-essentials");
  if (!existsSync(clone)) execFileSync("git", ["clone", "--quiet", ESSENTIALS.url, clone]);
  const folder = freshProject("test-in-place", { "rulemark.json": "{}" });
  const archive = execFileSync("git", ["-C", clone, "archive", ESSENTIALS.commit], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
  const modules = install("oldest-ast-grep", { "@ast-grep/cli": "0.40.0" });
  symlinkSync(modules, join(folder, "node_modules"), "junction");
  return { folder, program: peerBinary("@ast-grep", "ast-grep", modules) };
}

function copyMatching(from: string, to: string, wanted: RegExp): void {
  cpSync(from, to, { recursive: true, filter: (path) => wanted.test(path) || statSync(path).isDirectory() });
}
