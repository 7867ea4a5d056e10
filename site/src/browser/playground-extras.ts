import { type Diagnostic, markupToMarkdown, type SourceFile } from "@rulemark/diagnostics";
import type { JsonValue, OptionValues } from "@rulemark/rules";
import { type DraftExample, writeRuleMarkdown } from "@rulemark/rules/markdown";
import { type Language, type LanguageInfo, type OutlineRow, outlineOf } from "@rulemark/syntax";
import type { RunRequest } from "./protocol.ts";

const MAX_TREE_ROWS = 2000;

export function treeRowsOf(language: Language, { text, path }: SourceFile): OutlineRow[] {
  const tree = language.parse(text, path);
  const rows = outlineOf(tree).slice(0, MAX_TREE_ROWS);
  tree.dispose();
  return rows;
}

export interface Outcome {
  readonly files: readonly SourceFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly fixed: readonly SourceFile[];
  readonly options: OptionValues;
}

/** A rule file whose example says what the run gave, so that it passes `rulemark test` as it is. */
export function ruleFileOf(
  { pattern, rule, match }: RunRequest,
  language: LanguageInfo,
  outcome: Outcome,
): string {
  const { files, diagnostics, fixed, options } = outcome;
  const examples = files.map(({ path, text }): DraftExample => {
    const extension = path.slice(path.lastIndexOf(".") + 1);
    return {
      code: text,
      tag: Object.hasOwn(language.fenceTags, extension) ? extension : language.name,
      path: files.length > 1 || path !== `example.${extension}` ? path : undefined,
      count: diagnostics.filter(({ location }) => location?.file.path === path).length,
      fixed: fixed.find((file) => file.path === path)?.text,
    };
  });
  const declared = Object.entries(rule?.options ?? {}).map(([name, { type, description }]) => [
    name,
    // rulemark-ignore use-structured-clone: JSON also drops the keys that are undefined
    JSON.parse(JSON.stringify({ type, default: options[name], description })) as JsonValue,
  ]);
  return writeRuleMarkdown({
    frontmatter: {
      level: rule?.level ?? "warn",
      match,
      options: declared.length > 0 ? Object.fromEntries(declared) : undefined,
    },
    title: markupToMarkdown(rule?.title ?? "Name what to avoid"),
    prose: markupToMarkdown(rule?.summary ?? "Say what this rule reports, and why."),
    pattern: { code: pattern },
    [diagnostics.length > 0 ? "invalid" : "valid"]: examples,
  });
}
