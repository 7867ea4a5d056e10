/*
 * A baseline lists the faults that a project lives with for now. It has one sorted line for each, without a line
 * number or a count, so edits elsewhere leave it alone and two branches' changes to it merge.
 */
import { existsSync, unlinkSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, DiagnosticError, groupBy, type Location, note } from "@rulemark/diagnostics";
import { contentHash } from "./cache.ts";
import { fileSystemProblem } from "./problems.ts";
import { readTextFile, type TextFile } from "./read.ts";
import { writeTextFile } from "./write.ts";

/** All of it but the excerpt must agree for a fault to be known. */
export interface BaselineEntry {
  readonly path: string;
  readonly rule: string;
  /** Which of several things went wrong there. */
  readonly kind: string;
  /** From `hashCode`. */
  readonly hash: string;
  /** For the reader of the file, and to tell which of several like faults is the new one. */
  readonly excerpt: string;
}

export interface StoredEntry extends BaselineEntry {
  readonly location: Required<Location>;
}

export interface Baseline {
  /** Relative to the project. */
  readonly path: string;
  readonly entries: readonly StoredEntry[];
  /** Lines that are no entry, which writing the file anew removes. */
  readonly problems: readonly Diagnostic[];
  readonly stored?: TextFile;
  /** It could not be read, or is in a later format, so writing it would lose entries. */
  readonly isForeign?: boolean;
}

const FORMAT = 1;
const FIELDS = ["path", "rule", "kind", "hash", "excerpt"] as const;
const EXCERPT_LENGTH = 60;
const HASH_LENGTH = 12;

/** The same for code that was moved or indented anew. `facts` are whatever else tells two faults apart. */
export function hashCode(code: string, facts?: unknown): string {
  const lines = code.split("\n").map((line) => line.trim());
  return contentHash(JSON.stringify([lines.filter(Boolean), facts])).slice(0, HASH_LENGTH);
}

export function excerptCode(code: string): string {
  const characters = [...code.replace(/\s+/g, " ").trim()];
  return characters.slice(0, EXCERPT_LENGTH).join("") + (characters.length > EXCERPT_LENGTH ? "…" : "");
}

/** A file that is not there is an empty baseline. */
export function readBaseline(root: string, path: string): Baseline {
  if (!existsSync(resolve(root, path))) return { path, entries: [], problems: [] };
  const stored = readTextFile(resolve(root, path), { path });
  if (stored.problem) return { path, entries: [], problems: [stored.problem], isForeign: true };
  const entries: StoredEntry[] = [];
  const problems: Diagnostic[] = [];
  for (const { index, 0: line } of stored.file.text.matchAll(/\S[^\n]*/g)) {
    const location = { file: stored.file, span: { start: index, end: index + line.length } };
    const value = parseObject(line);
    if (typeof value.format === "number" && value.format > FORMAT)
      return { path, entries: [], problems: [laterFormat(location)], isForeign: true };
    if (FIELDS.every((field) => typeof value[field] === "string"))
      entries.push({ ...(value as unknown as BaselineEntry), location });
    else if (value.format !== FORMAT) problems.push(notAnEntry(location));
  }
  return { path, entries, problems, stored };
}

/** Replaces its entries. Without any, the file is removed. Throws a `DiagnosticError` if it cannot be written. */
export function writeBaseline(root: string, baseline: Baseline, entries: readonly BaselineEntry[]): void {
  const { path, stored, isForeign, problems } = baseline;
  if (isForeign) throw new DiagnosticError(...problems);
  const lines = entries.map((entry) => JSON.stringify(entry, [...FIELDS])).sort();
  const text = `${[JSON.stringify({ format: FORMAT }), ...lines].join("\n")}\n`;
  try {
    if (lines.length > 0 && text !== stored?.file.text) writeTextFile(resolve(root, path), text, stored);
    else if (lines.length === 0 && stored) unlinkSync(resolve(root, path));
  } catch (error) {
    throw error instanceof DiagnosticError
      ? error
      : new DiagnosticError(fileSystemProblem("write", path, error));
  }
}

/**
 * Each entry excuses one fault, so one more of the same is new: where the excerpts tell, the one that none of
 * them shows. `gone` are the entries that excuse none.
 */
export function matchBaseline<Fault extends BaselineEntry, Entry extends BaselineEntry>(
  faults: readonly Fault[],
  entries: readonly Entry[],
): { readonly known: Set<Fault>; readonly gone: Entry[] } {
  const known = new Set<Fault>();
  let gone = [...entries];
  for (const comparesExcerpts of [true, false]) {
    const identify = ({ path, rule, kind, hash, excerpt }: BaselineEntry): string =>
      JSON.stringify([path, rule, kind, hash, comparesExcerpts && excerpt]);
    const unused = groupBy(gone, identify);
    for (const fault of faults) if (!known.has(fault) && unused.get(identify(fault))?.pop()) known.add(fault);
    gone = [...unused.values()].flat();
  }
  return { known, gone };
}

function parseObject(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line));
  } catch {
    return {};
  }
}

function notAnEntry(location: Location): Diagnostic {
  return {
    category: "baseline/unreadable",
    severity: "error",
    message: "This line is no entry of a baseline.",
    location,
    advices: [note("Remove it. After a merge conflict, keep the entries of both sides.")],
  };
}

function laterFormat(location: Location): Diagnostic {
  return {
    category: "baseline/too-new",
    severity: "error",
    message: "A later rulemark wrote this baseline.",
    location,
    advices: [{ kind: "command", command: "npm install --save-dev rulemark@latest" }],
  };
}
