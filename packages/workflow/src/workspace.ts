import { accessSync, constants, existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, DiagnosticError, type SourceFile } from "@rulemark/diagnostics";
import { readTextFile, type TextFile, toProjectPath, warnOfStrayBytes } from "@rulemark/files";
import {
  changesAnything,
  checkEncodable,
  findFiles,
  type Rewrite,
  readBatches,
  writeRewrite,
} from "@rulemark/lint";
import type { Project } from "@rulemark/rules";
import * as problems from "./problems.ts";

export type Change = Pick<Rewrite, "before" | "after" | "newFiles">;

/** A file that the steps have changed or created. */
interface Entry {
  /** The file on disk: this one's first state, or that of the file whose step created it. */
  readonly source: TextFile;
  readonly isNew: boolean;
  readonly current: SourceFile;
}

/** The project as the steps so far have left it. The disk changes only in `write`. */
export class Workspace {
  private readonly project: Project;
  /** By current path. */
  private readonly entries = new Map<string, Entry>();
  /** Paths on disk whose file has been renamed. */
  private readonly vacated = new Set<string>();
  private readonly sources = new WeakMap<SourceFile, TextFile>();
  /** By the path that a step was given, where the file has moved since. */
  private readonly moves = new Map<string, string>();

  constructor(project: Project) {
    this.project = project;
  }

  /** The source files at or below these paths. With `following`, files that have moved or been made count too. */
  pathsAt(targets: readonly string[], { following = false }: { following?: boolean } = {}): string[] {
    const { root } = this.project;
    const wanted = targets
      .map((target) => toProjectPath(root, resolve(root, target)))
      .map((path) => this.moves.get(path) ?? path);
    const isBelow = (path: string, folder: string): boolean =>
      folder === "" || folder === "." || path.startsWith(`${folder}/`);
    const inMemory = [...this.entries.keys()].filter(
      (path) => following || wanted.some((target) => target === path || isBelow(path, target)),
    );
    const isOnlyInMemory = (target: string): boolean =>
      this.entries.has(target) ||
      (!existsSync(resolve(root, target)) && inMemory.some((path) => isBelow(path, target)));
    const others = wanted.filter((target) => !isOnlyInMemory(target));
    const found =
      others.length > 0
        ? findFiles(
            this.project,
            others.map((path) => resolve(root, path)),
          )
        : { paths: [] };
    return [...new Set([...found.paths.filter((path) => !this.vacated.has(path)), ...inMemory])].sort();
  }

  /** In batches of about `characters`, so that files which no step changes need not stay in memory. */
  *read(
    paths: readonly string[],
    characters: number,
    report: (problem: Diagnostic) => void,
  ): Generator<SourceFile[]> {
    let changed = paths.flatMap((path) => this.entries.get(path)?.current ?? []);
    for (const batch of readBatches(
      this.project,
      paths.filter((path) => !this.entries.has(path)),
      characters,
    )) {
      [...batch.problems, ...batch.sources.flatMap(warnOfStrayBytes)].forEach(report);
      for (const source of batch.sources) this.sources.set(source.file, source);
      yield [...changed, ...batch.sources.map(({ file }) => file)];
      changed = [];
    }
    if (changed.length > 0) yield changed;
  }

  /** `before` must be a file that `read` gave. */
  record({ before, after, newFiles }: Change): void {
    const entry = this.entries.get(before.path);
    const source = entry?.source ?? this.sources.get(before);
    if (!source) throw new Error(`${before.path} was not read from this workspace.`);
    const arrivals = [...(after.path === before.path ? [] : [after]), ...newFiles];
    const taken = arrivals.find(({ path }) => this.entries.has(path));
    if (taken) throw new DiagnosticError(problems.pathTaken(taken.path));
    if (after.path !== before.path) {
      this.entries.delete(before.path);
      this.vacated.add(before.path);
      for (const [from, to] of [...this.moves, [before.path, before.path] as const])
        if (to === before.path) this.moves.set(from, after.path);
    }
    this.entries.set(after.path, { source, isNew: entry?.isNew ?? false, current: after });
    for (const current of newFiles) this.entries.set(current.path, { source, isNew: true, current });
  }

  /** From the disk to the last step, by file on disk. */
  changes(): (Change & { readonly source: TextFile })[] {
    const all = [...this.entries.values()];
    return all
      .filter(({ isNew }) => !isNew)
      .map(({ source, current }) => {
        const newFiles = all
          .filter((other) => other.isNew && other.source === source)
          .map((other) => other.current);
        return { source, before: source.file, after: current, newFiles };
      })
      .filter(changesAnything)
      .sort((a, b) => (a.before.path < b.before.path ? -1 : 1));
  }

  listUnencodable(): Diagnostic[] {
    return this.changes().flatMap((change) => checkEncodable(change.source, change));
  }

  /** A migration is whole or not at all, so every file is checked before the first is written. */
  write(): Diagnostic[] {
    const changes = this.changes();
    const obstacles = [
      ...this.listUnencodable(),
      ...changes.flatMap(({ before }) => this.obstacleTo(before) ?? []),
    ];
    if (obstacles.length > 0) return obstacles;
    // With a listener, a signal waits for this code to finish instead of ending the process halfway.
    const hold = (): void => {};
    for (const signal of SIGNALS) process.once(signal, hold);
    const failures = changes.flatMap((change) => writeRewrite(this.project, change.source, change));
    for (const signal of SIGNALS) process.off(signal, hold);
    return failures;
  }

  private obstacleTo({ path, text }: SourceFile): Diagnostic | undefined {
    const absolute = resolve(this.project.root, path);
    const { file } = readTextFile(absolute, { path, maxSize: this.project.config.files.maxSize });
    if (file?.text !== text) return problems.cannotWrite(path, "changed while the workflow ran");
    try {
      accessSync(absolute, constants.W_OK);
      return undefined;
    } catch {
      return problems.cannotWrite(path, "is read-only");
    }
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
