import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { type RunOptions, type RunResult, rulemark } from "./rulemark.ts";

export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface TestProject {
  readonly root: string;
  path(relativePath: string): string;
  write(files: Files): void;
  read(relativePath: string): string;
  exists(relativePath: string): boolean;
  /** Runs the command line in the project's root. */
  run(args: readonly string[], options?: RunOptions): RunResult;
}

const roots: string[] = [];

afterAll(() => {
  for (const root of roots.splice(0)) rmSync(root, { recursive: true, force: true });
});

/** A throw-away folder outside the checkout, removed when the test file is done. */
export function createProject(files: Files = {}): TestProject {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "rulemark-test-")));
  roots.push(root);
  const path = (relativePath: string) => join(root, relativePath);
  const project: TestProject = {
    root,
    path,
    write(contents) {
      for (const [relativePath, content] of Object.entries(contents)) {
        mkdirSync(dirname(path(relativePath)), { recursive: true });
        writeFileSync(path(relativePath), content);
      }
    },
    read: (relativePath) => readFileSync(path(relativePath), "utf8"),
    exists: (relativePath) => existsSync(path(relativePath)),
    run: (args, options) => rulemark(args, { cwd: root, ...options }),
  };
  project.write(files);
  return project;
}
