import type { SourceFile } from "@rulemark/diagnostics";
import { buildId, readCache, writeCache } from "@rulemark/files";
import type { RuleFile, RuleFileSettings } from "../definition/build-rule.ts";
import type { Rule } from "../rule.ts";

const CACHE_NAME = "rules";

interface Entry {
  readonly file: SourceFile;
  readonly settings: string;
  readonly parsed: RuleFile;
}

const origins = new WeakMap<Rule["examples"], { readonly file: SourceFile; readonly origin: string }>();

/**
 * A short text that, with the rule's file, decides all its examples, and so can stand for them in a hash.
 * Undefined unless they are just as the cache gave them.
 */
export function findOriginOfExamples({ examples, file }: Rule): string | undefined {
  const known = origins.get(examples);
  return known?.file === file ? known.origin : undefined;
}

/** Parsed rule files by path. An entry holds all that its parse depended on, and is used only if that is equal. */
export class ParseCache {
  readonly #root: string;
  readonly #stored: ReadonlyMap<string, Entry>;
  readonly #used = new Map<string, Entry>();
  #hasNews = false;

  constructor(root: string) {
    this.#root = root;
    this.#stored = readCache<Map<string, Entry>>(root, CACHE_NAME, buildId()) ?? new Map();
  }

  async get(file: SourceFile, given: RuleFileSettings, parse: () => Promise<RuleFile>): Promise<RuleFile> {
    const settings = JSON.stringify(given);
    let entry = this.#stored.get(file.path);
    if (entry?.file.text !== file.text || entry.settings !== settings) {
      entry = { file, settings, parsed: await parse() };
      this.#hasNews = true;
    }
    this.#used.set(file.path, entry);
    for (const [index, rule] of entry.parsed.rules.entries())
      origins.set(rule.examples, { file: rule.file, origin: settings + index });
    return entry.parsed;
  }

  /** Keeps only what this run used. */
  save(): void {
    if (this.#hasNews) writeCache(this.#root, CACHE_NAME, buildId(), this.#used);
  }
}
