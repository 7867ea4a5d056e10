import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { errorCode, resolveInside } from "@rulemark/files";
import type { Project } from "@rulemark/rules";
import type { Content, FileStream, SiteFiles } from "../draft.ts";
import { unusableOutput } from "../problems.ts";
import { limitGarbage } from "./garbage.ts";

/** Lists the files that a build wrote. No other file is ever replaced or removed. */
const MANIFEST = ".rulemark-site";
const STAGING_NAME = /^\.rulemark-site-\w{6}$/;

/** Files that wait in a staging folder for longer than this were left by a build that was killed. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

/** The site's Markdown pages would be read as rules or guides by the next build. */
export function refuseInputFolder(folder: string, { root, folders, config }: Project): void {
  const inputs = [...folders, ...(config.site.guides === undefined ? [] : [config.site.guides])];
  const input = inputs.find((path) => resolveInside(resolve(root, path), folder));
  if (input) throw new DiagnosticError(unusableOutput(folder, `the site is made from the files in ${input}`));
}

/** Refuses a folder that holds somebody's files and no earlier site. A checkout of a pages branch will do. */
export function refuseForeignFolder(folder: string): void {
  try {
    if (!lstatSync(folder, { throwIfNoEntry: false })) return;
    const names = readdirSync(folder);
    if (names.includes(MANIFEST) || names.every((name) => name.startsWith(".") || name === "CNAME")) return;
  } catch (error) {
    throw explained(folder, error);
  }
  throw new DiagnosticError(unusableOutput(folder, "it has files that rulemark did not write"));
}

export async function* streamFiles(files: SiteFiles): FileStream {
  for (const [path, make] of files) yield [path, await make()];
}

/**
 * Everything is written aside first, so that a failure leaves the earlier site whole. Each file is written as
 * soon as it is made, so that a large site is never in memory at once.
 */
export async function writeOutputFolder(folder: string, files: FileStream): Promise<void> {
  let firstCreated: string | undefined;
  let staging: string | undefined;
  try {
    firstCreated = mkdirSync(folder, { recursive: true });
    removeAbandonedStaging(folder);
    staging = mkdtempSync(join(folder, `${MANIFEST}-`));
    const staged = new Map<string, string>();
    for await (const [path, content] of files) {
      const aside = staged.get(path) ?? join(staging, String(staged.size));
      writeFileSync(aside, content);
      staged.set(path, aside);
      await limitGarbage();
    }
    moveIntoPlace(folder, staging, staged);
  } catch (error) {
    throw explained(folder, error);
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
    if (firstCreated) removeEmptyFolders(folder, dirname(firstCreated));
  }
}

function moveIntoPlace(folder: string, staging: string, staged: ReadonlyMap<string, string>): void {
  const taken = [...staged.keys()].filter(
    (path) => lstatSync(join(folder, path), { throwIfNoEntry: false })?.size,
  );
  const earlier = readManifest(folder);
  const foreign = taken.find((path) => !earlier.has(path));
  if (foreign) throw new DiagnosticError(unusableOutput(folder, `rulemark did not write its ${foreign}`));

  const writeManifest = (paths: Iterable<string>): void => {
    // A line for each file, since the folder may be committed, and two branches may each add a rule.
    writeFileSync(join(staging, MANIFEST), `${JSON.stringify([...paths].sort(), null, 2)}\n`);
    renameSync(join(staging, MANIFEST), join(folder, MANIFEST));
  };
  writeManifest(new Set([...earlier, ...staged.keys()]));
  // Removing comes first: where letter case is ignored, an old name may be a new file's.
  for (const path of earlier) if (!staged.has(path)) remove(folder, path);
  for (const [path, aside] of staged) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    renameSync(aside, join(folder, path));
  }
  writeManifest(staged.keys());
}

function removeAbandonedStaging(folder: string): void {
  for (const name of readdirSync(folder).filter((entry) => STAGING_NAME.test(entry))) {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (stats?.isDirectory() && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) {
      rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}

export interface OutdatedFile {
  /** From the output folder. */
  readonly path: string;
  readonly state: "missing" | "changed" | "left over";
}

/** What a build would change in the folder. Files in `derivedFolder` follow from the others, and need only exist. */
export async function compareOutputFolder(
  folder: string,
  files: FileStream,
  derivedFolder?: string,
): Promise<OutdatedFile[]> {
  const outdated: OutdatedFile[] = [];
  const unseen = readManifest(folder);
  try {
    for await (const [path, content] of files) {
      unseen.delete(path);
      if (!existsSync(join(folder, path))) outdated.push({ path, state: "missing" });
      else if (!holds(join(folder, path), content)) outdated.push({ path, state: "changed" });
      await limitGarbage();
    }
  } catch (error) {
    throw explained(folder, error);
  }
  for (const path of unseen) {
    const isDerived = derivedFolder !== undefined && path.startsWith(derivedFolder);
    const exists = resolveInside(folder, path) !== undefined && existsSync(join(folder, path));
    if (exists !== isDerived) outdated.push({ path, state: exists ? "left over" : "missing" });
  }
  return outdated;
}

/** Git may have checked a text out with other line ends. */
function holds(path: string, content: Content): boolean {
  const bytes = readFileSync(path);
  if (bytes.equals(Buffer.from(content))) return true;
  return typeof content === "string" && bytes.toString().replaceAll("\r\n", "\n") === content;
}

function readManifest(folder: string): Set<string> {
  try {
    return new Set((JSON.parse(readFileSync(join(folder, MANIFEST), "utf8")) as unknown[]).map(String));
  } catch {
    return new Set();
  }
}

function remove(folder: string, path: string): void {
  if (!resolveInside(folder, path)) return;
  try {
    rmSync(join(folder, path));
  } catch {
    // The file is gone already.
  }
  removeEmptyFolders(dirname(join(folder, path)), folder);
}

function removeEmptyFolders(innermost: string, kept: string): void {
  try {
    for (let folder = innermost; folder.length > kept.length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // The folder has more in it.
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOTDIR: "it is not a folder",
  EACCES: "permission was denied",
  EPERM: "permission was denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** An error of the file system becomes a diagnostic, and any other stays as it is. */
function explained(folder: string, error: unknown): unknown {
  const code = error instanceof Error && "syscall" in error ? errorCode(error) : undefined;
  if (code === undefined) return error;
  return new DiagnosticError(unusableOutput(folder, REASONS[code] ?? `the system answered ${code}`));
}
