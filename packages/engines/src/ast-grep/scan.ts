import { availableParallelism } from "node:os";
import type { SourceFile } from "@rulemark/diagnostics";
import { commentOutKeys, type Definition, readText } from "@rulemark/rules/ast-grep";
import { FOLDERS, type Outcome, type Runner, runAstGrep } from "./process.ts";

/** A rule as one process gets it. */
export interface ScanRule extends Omit<Definition, "document"> {
  readonly id: string;
  /** YAML without an id, a severity or globs. */
  readonly text: string;
  /** It runs on the sources whose names start with one of these, and a hyphen. */
  readonly prefixes: readonly string[];
}

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface MatchedNode {
  readonly range: { readonly byteOffset: ByteRange };
}

/** What we read of a line of `scan --json=stream`. */
export interface Match extends MatchedNode {
  readonly ruleId: string;
  /** Its name. */
  readonly file: string;
  readonly message: string;
  readonly note?: string | null;
  readonly replacement?: string;
  readonly replacementOffsets?: ByteRange;
  readonly labels?: readonly (MatchedNode & { readonly message?: string })[];
  readonly metaVariables?: {
    readonly single: Readonly<Record<string, MatchedNode>>;
    readonly multi: Readonly<Record<string, readonly MatchedNode[]>>;
    readonly transformed: Readonly<Record<string, string>>;
  };
}

/** rulemark decides where a rule runs and how severe it is. */
const REPLACED_KEYS = ["id", "severity", "files", "ignores"];
const IGNORE_FILES = ["hidden", "dot", "exclude", "global", "parent", "vcs"];

export function writeRuleText({ document }: Definition): string {
  return commentOutKeys(document.source.text, REPLACED_KEYS);
}

/**
 * Runs rules that `groupCompatible` has put together. With `keepsApart` each is in a file of its own, named after its
 * place in the list, so that an error says which one is meant.
 */
export function scan(
  runner: Runner,
  rules: readonly ScanRule[],
  sources: readonly SourceFile[],
  keepsApart = false,
): Promise<Outcome<Match[]>> {
  const texts = rules.map(({ id, text, prefixes }) => {
    const globs = prefixes.map((prefix) => `*${FOLDERS.sources}/${prefix}-*`);
    return `${text}id: ${JSON.stringify(id)}\n${globs.length > 0 ? `files: ${JSON.stringify(globs)}\n` : ""}`;
  });
  const ruleFiles = (keepsApart ? texts : [texts.join("---\n")]).map((text, index) => ({
    path: `${FOLDERS.rules}/${index}.yml`,
    text,
  }));
  const utilities = [...new Set(rules.flatMap((rule) => rule.utilities.map(({ source }) => source.text)))];
  const matches: Match[] = [];
  return runAstGrep(runner, {
    words: ["scan", "--json=stream", ...IGNORE_FILES.map((kind) => `--no-ignore=${kind}`), FOLDERS.sources],
    files: [
      ...ruleFiles,
      ...utilities.map((text, index) => ({ path: `${FOLDERS.utilities}/${index}.yml`, text })),
      ...sources.map(({ path, text }) => ({ path: `${FOLDERS.sources}/${path}`, text })),
    ],
    settings: rules[0]?.settings ?? {},
    onLine(line) {
      if (!line.startsWith("{")) return;
      // `lines` is the whole line of the match, which in a minified file is all of it.
      const { lines, text, ...match }: Match & { lines?: string; text?: string } = JSON.parse(line);
      matches.push({ ...match, file: match.file.split(/[\\/]/).at(-1) ?? "" });
    },
    collect: () => matches,
  });
}

/** Rules can share a process if they have the same settings, different ids, and no utility that means two things. */
export function groupCompatible<Item extends Pick<ScanRule, "id" | "utilities" | "settings">>(
  items: readonly Item[],
): Item[][] {
  const groups: { readonly items: Item[]; readonly claims: Map<string, unknown> }[] = [];
  for (const item of items) {
    const { customLanguages, languageInjections } = item.settings;
    const claims: [string, unknown][] = [
      ["settings", JSON.stringify([customLanguages, languageInjections])],
      [`rule ${item.id}`, item],
      ...item.utilities.map((it): [string, string] => [`utility ${readText(it, "id")}`, it.source.text]),
    ];
    let group = groups.find((each) =>
      claims.every(([key, value]) => (each.claims.get(key) ?? value) === value),
    );
    if (!group) {
      group = { items: [], claims: new Map() };
      groups.push(group);
    }
    group.items.push(item);
    for (const [key, value] of claims) group.claims.set(key, value);
  }
  return groups.map((group) => group.items);
}

const RULES_PER_PROCESS = 40;

/** ast-grep loads rules on one thread, which for a large collection is most of its time. */
export function shareAmongCores<Item>(rules: readonly Item[]): Item[][] {
  const count = Math.max(1, Math.min(availableParallelism(), Math.floor(rules.length / RULES_PER_PROCESS)));
  return Array.from({ length: count }, (_, share) => rules.filter((_, index) => index % count === share));
}
