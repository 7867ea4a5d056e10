import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";

/** The top folders of the work tree and of the copy of a commit. */
export interface Tops {
  readonly real: string;
  readonly copy: string;
}

/** Lets the copy use something that no commit holds: installed packages, or what a build wrote. */
export function linkIntoCopy(path: string, tops: Tops): void {
  const [real, link] = [join(tops.real, path), join(tops.copy, path)];
  if (!existsSync(real) || existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  const name = basename(path);
  if (name === "node_modules" || (name.startsWith("@") && basename(dirname(path)) === "node_modules")) {
    mkdirSync(link);
    for (const entry of readdirSync(real)) linkIntoCopy(join(path, entry), tops);
    return;
  }
  // A package of the workspace is a link back into the repository, and there the commit's version is wanted.
  const earlier = join(tops.copy, relative(tops.real, realpathSync(real)));
  symlinkSync(isOwnFile(real, tops) && existsSync(earlier) ? earlier : real, link, "junction");
}

/** Whether the path leads into the repository itself, and not to something that was installed. */
export function isOwnFile(path: string, { real }: Tops): boolean {
  const parts = relative(real, realpathSync(path)).split(sep);
  return !parts.includes("..") && !parts.includes("node_modules");
}
