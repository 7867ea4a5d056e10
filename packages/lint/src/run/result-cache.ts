import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceFile } from "@rulemark/diagnostics";
import {
  buildId,
  contentHash,
  type ReadOptions,
  type ReadResult,
  readBuffer,
  readCache,
  warnOfStrayBytes,
  withFileBytes,
  writeCache,
} from "@rulemark/files";
import type { Project } from "@rulemark/rules";
import type { RulePlan } from "../selection/rule-plan.ts";
import type { FileSuppressions } from "../suppression/read-suppressions.ts";
import { emptyResult, type RawResult } from "./run-rules.ts";

export interface CachedResult {
  readonly raw: RawResult;
  readonly suppressions: FileSuppressions;
}

export interface CacheEntry {
  /** Present if this very text was linted before with the same rules and settings. */
  readonly value?: CachedResult;
  store(value: CachedResult): void;
}

export interface ResultCache {
  /** Reads a file from disk. If these very bytes are known to give nothing to report, they are not decoded. */
  readUnlessClean(options: ReadOptions): ReadResult | "clean";
  /** `setup` is the engine's fingerprint of what outside tools are told about the file. */
  entryOf(file: SourceFile, setup?: string): CacheEntry;
  save(): void;
}

/** The hash of everything that decides the result, and the result unless it is empty. */
type Row = readonly [path: string, hash: string, result?: string];

interface Shard {
  readonly rows: Map<string, Row>;
  readonly seen: Set<string>;
  isChanged: boolean;
}

/** Checking one file of a large project reads, and rewrites, only this fraction of its cache. */
const SHARDS = 16;

/** Every row carries its own key, so whichever of two simultaneous runs saves last, no row can be wrong. */
export function openResultCache(project: Project, plan: RulePlan): ResultCache {
  const { root } = project;
  const rulesHash = hashOfRules(project, plan);
  const shards = new Map<string, Shard>();
  const shardOf = (path: string): Shard => {
    const name = `lint-${shardNumber(path)}`;
    let shard = shards.get(name);
    if (!shard) {
      const rows = readCache<Row[]>(root, name, buildId()) ?? [];
      shard = { rows: new Map(rows.map((row) => [row[0], row])), seen: new Set(), isChanged: false };
      shards.set(name, shard);
    }
    return shard;
  };

  const findRow = (path: string, content: string): { shard: Shard; hash: string; row?: Row } => {
    const shard = shardOf(path);
    const hash = rulesHash + plan.rulesFor(path).key + content;
    const row = shard.rows.get(path);
    shard.seen.add(path);
    return { shard, hash, row: row?.[1] === hash ? row : undefined };
  };
  const hashesOfBytes = new WeakMap<SourceFile, string>();
  const hasSetup = plan.prepared.some(({ setupFiles }) => setupFiles);
  const isKnownClean = (path: string, content: string): boolean => {
    const { uncacheable, acrossFiles } = plan.rulesFor(path);
    if (hasSetup || uncacheable.length + acrossFiles.length > 0) return false;
    const { row } = findRow(path, content);
    return row !== undefined && row[2] === undefined;
  };

  return {
    readUnlessClean: (options) =>
      withFileBytes(resolve(root, options.path), options, (bytes) => {
        const content = `bytes:${contentHash(bytes)}`;
        if (isKnownClean(options.path, content)) return "clean";
        const read = readBuffer(bytes, { path: options.path });
        // A warning about the bytes is not among the stored results, so such a file is always decoded.
        if (!read.problem && warnOfStrayBytes(read).length === 0) hashesOfBytes.set(read.file, content);
        return read;
      }),
    entryOf(file, setup = "") {
      const { path } = file;
      const { shard, hash, row } = findRow(path, setup + (hashesOfBytes.get(file) ?? contentHash(file.text)));
      return {
        value: row && unpack(row[2], file),
        store(value) {
          // A rule that failed or ran out of time may do better on the next run.
          if (value.raw.problems.some(({ category }) => category !== "parse")) return;
          shard.rows.set(path, isEmpty(value) ? [path, hash] : [path, hash, pack(value, file)]);
          shard.isChanged = true;
        },
      };
    },
    save() {
      for (const [name, { rows, seen, isChanged }] of shards) {
        if (!isChanged) continue;
        // Deleted files are looked for only when that costs little beside the run itself.
        const isPruned = rows.size <= 2 * seen.size;
        const isKept = ([path]: Row): boolean =>
          !isPruned || seen.has(path) || existsSync(resolve(root, path));
        writeCache(root, name, buildId(), [...rows.values()].filter(isKept));
      }
    },
  };
}

/** Whole files count, since a stored result may point into a rule's file or a library's. */
function hashOfRules({ config, libraries }: Project, { prepared }: RulePlan): string {
  const called = new Set(prepared.flatMap(({ dependencies }) => dependencies));
  const callees = libraries.filter(({ source }) => called.has(source.file.path));
  const files = new Set([
    ...prepared.map(({ rule }) => rule.file),
    ...callees.map(({ source }) => source.file),
  ]);
  const facts = [
    config.rules,
    config.overrides,
    [...files],
    callees.map(({ callableAs, match, source }) => [source.file.path, callableAs, match, source.text]),
    prepared.map(({ rule, problems: _, ...compiled }) => [
      {
        ...rule,
        file: rule.file.path,
        examples: [],
        pattern: { ...rule.pattern, source: rule.pattern.source.text },
      },
      compiled,
    ]),
  ];
  return contentHash(JSON.stringify(facts));
}

function shardNumber(path: string): number {
  let sum = 0;
  for (let index = 0; index < path.length; index++) sum += path.charCodeAt(index);
  return sum % SHARDS;
}

function isEmpty({ raw, suppressions }: CachedResult): boolean {
  const lists = [raw.findings, raw.problems, raw.logs, suppressions.list, suppressions.problems];
  return lists.every(({ length }) => length === 0);
}

/** Each location holds the whole file, which is left out here and put back on reading. */
function pack(value: CachedResult, { path, text }: SourceFile): string {
  return JSON.stringify(value, (key, part) =>
    key === "file" && part.path === path && part.text === text ? null : part,
  );
}

function unpack(result: string | undefined, file: SourceFile): CachedResult {
  if (result === undefined)
    return { raw: emptyResult(), suppressions: { list: [], problems: [], isReliable: true } };
  return JSON.parse(result, (key, part) => (key === "file" && part === null ? file : part));
}
