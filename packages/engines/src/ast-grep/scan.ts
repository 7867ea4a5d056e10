import type { SourceFile } from "@rulemark/diagnostics";
import { commentOutKeys, type Definition, readText } from "@rulemark/rules/ast-grep";
import { FOLDERS, type Outcome, type Runner, runAstGrep } from "./process.ts";

/** A rule as one process gets it. */
export interface ScanRule extends Omit<Definition, "document"> {
  readonly id: string;
  /** YAML without an id, a severity or globs. */
  readonly text: string;
  /** The folders, below that of the sources, on which it runs. */
  readonly folders: readonly string[];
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
  /** Below the folder of the sources. */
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

/** Runs rules that `groupCompatible` has put together. The file of each is named after its place in the list. */
export function scan(
  runner: Runner,
  rules: readonly ScanRule[],
  sources: readonly SourceFile[],
): Promise<Outcome<Match[]>> {
  const ruleFiles = rules.map(({ id, text, folders }, index) => {
    const globs = folders.map((folder) => `**/${FOLDERS.sources}/${folder}/*`);
    const keys = `id: ${JSON.stringify(id)}\nfiles: ${JSON.stringify(globs)}\n`;
    return { path: `${FOLDERS.rules}/${index}.yml`, text: text + keys };
  });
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
      matches.push({ ...match, file: match.file.split(/[\\/]/).slice(-2).join("/") });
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
