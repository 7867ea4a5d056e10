/* Finds a project's rulemark, by reading files. Nothing here runs code of the project, or needs VS Code. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export interface Installation {
  /** The script of its command line. */
  readonly program: string;
  readonly version: string;
  /** The lowest version of Node that it runs on. */
  readonly minimumNode: string;
  /** Differs once the package has been installed anew. */
  readonly stamp: string;
}

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly bin?: { readonly rulemark?: string };
  readonly engines?: { readonly node?: string };
  readonly packageManager?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

const MANAGERS = {
  pnpm: { locks: ["pnpm-lock.yaml", "pnpm-workspace.yaml"], add: "pnpm add -D" },
  yarn: { locks: ["yarn.lock"], add: "yarn add -D" },
  bun: { locks: ["bun.lock", "bun.lockb"], add: "bun add -d" },
  npm: { locks: ["package-lock.json"], add: "npm install -D" },
} as const;

type Manager = keyof typeof MANAGERS;

/** The package's own file, and those that a package manager writes when it has finished. */
const SIGNS_OF_INSTALL = [
  "rulemark/package.json",
  ".package-lock.json",
  ".modules.yaml",
  ".yarn-integrity",
  ".yarn-state.yml",
];

/** A home folder may be open, so the search for packages has a bound. */
const MAX_SEARCHED = 1000;

/** As Node would find it from the folder. Failing that, from the packages in it that use rulemark. */
export function findInstallation(folder: string, configured = ""): Installation | undefined {
  if (configured) return readInstallation(resolve(folder, configured));
  const findFrom = (start: string): Installation | undefined =>
    listFoldersUp(start)
      .map((it) => readInstallation(join(it, "node_modules", "rulemark")))
      .find(Boolean);
  return findFrom(folder) ?? listUsers(folder).map(findFrom).find(Boolean);
}

/** The folders that have rulemark's configuration or depend on it: around this one, and two levels down. */
export function listUsers(folder: string): string[] {
  const children = listSubfolders(folder).slice(0, MAX_SEARCHED);
  const below = [...children, ...children.flatMap(listSubfolders)].slice(0, MAX_SEARCHED);
  return [...listFoldersInRepository(folder), ...below].filter(
    (it) => existsSync(join(it, "rulemark.json")) || dependsOnRulemark(it),
  );
}

/** The files whose change may mean that rulemark was installed, updated or removed. */
export function listSignsOfInstall(folder: string, configured = ""): string[] {
  if (configured) return [resolve(folder, configured, "package.json")];
  const homes = new Set([...listFoldersUp(folder), ...listUsers(folder)]);
  return [...homes]
    .filter((home) => home === folder || existsSync(join(home, "package.json")))
    .flatMap((home) => SIGNS_OF_INSTALL.map((sign) => join(home, "node_modules", sign)));
}

/** The command that installs rulemark for a folder, or updates it, in the words of its package manager. */
export function writeInstallCommand(folder: string, purpose: "install" | "update"): string {
  const folders = listFoldersInRepository(folder);
  const manager = folders.map(findManager).find(Boolean) ?? "npm";
  if (purpose === "install" && folders.some(dependsOnRulemark)) return `${manager} install`;
  // pnpm refuses to add to the root of a workspace unless it is told to.
  const flag = manager === "pnpm" && existsSync(join(folder, "pnpm-workspace.yaml")) ? " -w" : "";
  return `${MANAGERS[manager].add}${flag} rulemark${purpose === "update" ? "@latest" : ""}`;
}

export function usesPlugAndPlay(folder: string): boolean {
  return listFoldersInRepository(folder).some((it) => existsSync(join(it, ".pnp.cjs")));
}

/** For a project with no configuration, in which only a rule shows that rulemark is wanted. */
export function looksLikeRule(path: string, text: string): boolean {
  return (
    /[\\/](?:patterns|rules)[\\/].*\.(?:mdx?|markdown)$/i.test(path) &&
    /^\s*(?:`{3,}|~{3,})(?:\s*grit(?:ql)?\s*$|.*\bexpect_di(?:agnostic|ff)\b)/im.test(text)
  );
}

function readInstallation(folder: string): Installation | undefined {
  const { name, version = "", bin, engines } = readManifest(folder);
  if (name !== "rulemark" || !bin?.rulemark || !existsSync(join(folder, bin.rulemark))) return undefined;
  const program = realpathSync(join(folder, bin.rulemark));
  const minimumNode = /\d+(?:\.\d+)*/.exec(engines?.node ?? "")?.[0] ?? "0";
  const { ino, mtimeMs } = statSync(program);
  return { program, version, minimumNode, stamp: [program, version, ino, mtimeMs].join(" ") };
}

function findManager(folder: string): Manager | undefined {
  const names = Object.keys(MANAGERS) as Manager[];
  const declared = String(readManifest(folder).packageManager);
  return (
    names.find((name) => declared.startsWith(`${name}@`)) ??
    names.find((name) => MANAGERS[name].locks.some((lock) => existsSync(join(folder, lock))))
  );
}

function dependsOnRulemark(folder: string): boolean {
  const { dependencies, devDependencies } = readManifest(folder);
  return "rulemark" in { ...dependencies, ...devDependencies };
}

function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\ufeff/, "")) ?? {};
  } catch {
    return {};
  }
}

function listFoldersUp(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...listFoldersUp(dirname(folder))];
}

function listFoldersInRepository(folder: string): string[] {
  const folders = listFoldersUp(folder);
  const top = folders.findIndex((it) => existsSync(join(it, ".git")));
  return top === -1 ? folders : folders.slice(0, top + 1);
}

function listSubfolders(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}
