import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

import { resolveFrom } from "../resolve-from.ts";

export interface AstGrep {
  /** "ast-grep 0.40.0" */
  readonly title: string;
  readonly version: string;
  readonly executable: string;
}

export const OLDEST_MINOR = 40;

const PROGRAM = process.platform === "win32" ? "ast-grep.exe" : "ast-grep";

/** The project's `@ast-grep/cli`, or else the program on the path. */
export function findAstGrep(root: string): AstGrep | undefined {
  const found = findInstalled(root) ?? findOnPath();
  return found && { ...found, title: `ast-grep ${found.version}` };
}

export function isSupported({ version }: AstGrep): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major > 0 || minor >= OLDEST_MINOR;
}

/** The program is taken from the platform's package, where it is even if install scripts did not run. */
function findInstalled(root: string): Omit<AstGrep, "title"> | undefined {
  const manifest = resolveFrom(join(root, "package.json"), "@ast-grep/cli/package.json");
  if (!manifest) return undefined;
  const build = `@ast-grep/cli-${process.platform}-${process.arch}`;
  const executable = ["-gnu", "-musl", "-msvc", ""]
    .flatMap((suffix) => resolveFrom(manifest, `${build}${suffix}/package.json`) ?? [])
    .map((path) => join(dirname(path), PROGRAM))
    .find(isFile);
  const version = String(JSON.parse(readFileSync(manifest, "utf8")).version);
  return executable === undefined ? undefined : { executable, version };
}

function findOnPath(): Omit<AstGrep, "title"> | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  for (const executable of folders.map((folder) => join(folder, PROGRAM)).filter(isFile)) {
    const version = /\d+\.\d+\.\d+/.exec(askProgram(executable, ["--version"]))?.[0];
    if (version) return { executable, version };
  }
  return undefined;
}

/** Empty if the program fails. */
export function askProgram(executable: string, words: readonly string[]): string {
  try {
    return execFileSync(executable, words, { encoding: "utf8", stdio: "pipe", timeout: 10_000 });
  } catch {
    return "";
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
