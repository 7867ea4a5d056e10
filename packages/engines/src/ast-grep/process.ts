// ast-grep runs in a project of its own, where neither the user's `sgconfig.yml` nor their ignore files reach it.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import type { SourceFile } from "@rulemark/diagnostics";
import { type LanguageSettings, moveLibraries } from "@rulemark/rules/ast-grep";
import type { AstGrep } from "./installation.ts";

export interface Runner {
  readonly astGrep: AstGrep;
  /** The user's project, in which the paths of custom parsers start. */
  readonly root: string;
  readonly timeLimitMs: number;
}

export interface PermittedSettings extends LanguageSettings {
  /** The user has told ast-grep to trust these parsers. It knows that by a path, which our scratch project lacks. */
  readonly areParsersTrusted?: boolean;
}

export interface Invocation<Result> {
  readonly words: readonly string[];
  /** Below the folders `rules`, `utils`, `rule-tests` and `files`. */
  readonly files: readonly SourceFile[];
  readonly settings: PermittedSettings;
  onLine(line: string): void;
  /** Called after a run that succeeded, while the project is still there. */
  collect(folder: string): Result;
}

export interface Mishap {
  readonly kind: "failed" | "out-of-time";
  /** What ast-grep wrote as errors. */
  readonly output: string;
}

export type Outcome<Result> = { readonly kind: "done"; readonly result: Result } | Mishap;

export const FOLDERS = { rules: "rules", utilities: "utils", tests: "rule-tests", sources: "files" } as const;

/** One process serves many files, so it gets the limit for one rule on one file again for each so many. */
const FILES_PER_LIMIT = 50;

export async function runAstGrep<Result>(
  runner: Runner,
  invocation: Invocation<Result>,
): Promise<Outcome<Result>> {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "rulemark-"));
    writeProject(folder, runner, invocation);
    return (
      (await execute(folder, runner, invocation)) ?? { kind: "done", result: invocation.collect(folder) }
    );
  } catch (error) {
    return { kind: "failed", output: error instanceof Error ? error.message : String(error) };
  } finally {
    if (folder) removeProject(folder, invocation.files);
  }
}

function writeProject(folder: string, { root }: Runner, { files, settings }: Invocation<unknown>): void {
  // Each file is given the usual extension of its language, so no glob is needed.
  const { customLanguages, languageInjections } = moveLibraries(settings, (path) => resolve(root, path));
  const config = {
    ruleDirs: [FOLDERS.rules],
    utilDirs: [FOLDERS.utilities],
    testConfigs: [{ testDir: FOLDERS.tests }],
    customLanguages,
    languageInjections,
  };
  for (const name of Object.values(FOLDERS)) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "sgconfig.yml"), JSON.stringify(config));
  for (const { path, text } of files) writeFileSync(join(folder, path), text);
}

/** A recursive removal looks at each file first, which for hundreds of them takes as long as their scan. */
function removeProject(folder: string, files: readonly SourceFile[]): void {
  try {
    for (const { path } of files) unlinkSync(join(folder, path));
  } catch {
    // Not all of them were written, and what is left goes with the folder.
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

function execute(
  folder: string,
  { astGrep, timeLimitMs }: Runner,
  invocation: Invocation<unknown>,
): Promise<Mishap | undefined> {
  const { words, files, settings } = invocation;
  const child = spawn(
    astGrep.executable,
    [...words, ...(settings.areParsersTrusted ? ["--custom-languages=allow"] : [])],
    {
      cwd: folder,
      stdio: ["ignore", "pipe", "pipe"],
      env: { ...process.env, NO_COLOR: "1", RUST_BACKTRACE: "0" },
    },
  );
  let isLate = false;
  const limitMs = Math.min(timeLimitMs * (1 + files.length / FILES_PER_LIMIT), 2 ** 31 - 1);
  const timer = setTimeout(() => {
    isLate = child.kill("SIGKILL");
  }, limitMs);
  let errors = "";
  child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
    errors += chunk;
  });
  return new Promise<Mishap | undefined>((settle, fail) => {
    splitLines(child.stdout, invocation.onLine, fail);
    child.on("error", fail).on("close", (status, signal) => {
      const output = stripVTControlCharacters(errors).trim() || `It ended with ${signal ?? status}.`;
      settle(status === 0 ? undefined : { kind: isLate ? "out-of-time" : "failed", output });
    });
  }).finally(() => clearTimeout(timer));
}

/** Node's `readline` also breaks at U+2028, which JSON leaves as it is. */
function splitLines(
  stream: Readable,
  onLine: (line: string) => void,
  onError: (error: unknown) => void,
): void {
  let pending = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? "";
    try {
      for (const line of lines) onLine(line);
    } catch (error) {
      onError(error);
    }
  });
}
