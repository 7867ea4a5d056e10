import { plainText, printable, printableLine, renderDiagnostic, type Span } from "@rulemark/diagnostics";
import type { ExampleResult, RuleResult } from "@rulemark/doctest";
import { resolveLevel } from "@rulemark/engines";
import { type Config, isAssist, isMarkdownPath, type Rule } from "@rulemark/rules";
import { parseGfm, parseInfoString } from "@rulemark/rules/markdown";
import type { Code, Nodes } from "mdast";
import { alignColumns, wrap } from "../columns.ts";
import { colors, outputWidth, renderOptions } from "../output.ts";
import { listNotices } from "../rule-facts.ts";
import { codeLines, headingLines, renderBlocks, separated } from "./terminal-markdown.ts";

const MAX_PROSE_WIDTH = 100;

/** The rule's title and facts, then its file, with each example followed by what it reports. */
export function rulePage(result: RuleResult, config: Config): string {
  const { rule } = result;
  const width = Math.min(outputWidth(), MAX_PROSE_WIDTH);
  const body = isMarkdownPath(rule.file.path) ? markdownBody(result, width) : plainBody(result, width);
  return separated([headingLines(printableLine(rule.title), 1), factLines(result, config), body]).join("\n");
}

function factLines(result: RuleResult, config: Config): string[] {
  const { rule, hasFix, tool } = result;
  const options = Object.entries(rule.options).map(([name, option]) => {
    const fallback = option.default === undefined ? "" : `, default ${JSON.stringify(option.default)}`;
    return ["Option", `${name} (${option.type}${fallback}) ${option.description ?? ""}`];
  });
  const facts = [
    ...(isAssist(rule)
      ? [
          ["Assist", [rule.id, ...listNotices(result)].join(", ")],
          ["Run", `rulemark apply ${rule.id} <file>`],
        ]
      : [
          ["Rule", rule.category],
          ["Level", [resolveLevel(result, config), ...listNotices(result)].join(", ")],
        ]),
    ["Deprecated", rule.deprecated],
    ["Fix", hasFix ? rule.fix : "none"],
    ["Language", rule.pattern.language],
    ["Runs on", tool],
    ["Tags", rule.tags.join(", ")],
    ["Only in", rule.paths.include.join(", ")],
    ["Not in", rule.paths.exclude.join(", ")],
    ...options,
    ["Since", rule.version],
    ...rule.sources.map((source) => ["Source", source]),
    ["File", rule.file.path],
    ["Page", rule.url],
  ];
  return alignColumns(
    facts.flatMap(([label = "", value]) => (value ? [[colors.dim(label), printableLine(value)]] : [])),
  );
}

function markdownBody({ rule, examples }: RuleResult, width: number): string[] {
  const { children } = parseGfm(rule.file.text, rule.file.path);
  const own = children.filter((node) => node.type !== "yaml" && contains(rule.span, node));
  const urls = new Map(
    children.flatMap((node) => (node.type === "definition" ? [[node.identifier, node.url]] : [])),
  );
  const endsAt =
    (node: Code) =>
    ({ example }: ExampleResult): boolean => {
      const last = example.files.at(-1);
      return last !== undefined && contains(last.block, node);
    };
  const files = examples.flatMap(({ example }) => [...example.files, ...(example.fixed ?? [])]);
  const withoutComments = (node: Code): string => {
    const [file, ...others] = files.filter(({ block }) => contains(block, node));
    return file?.lines && others.length === 0 ? file.source.text : node.value;
  };
  const code = (node: Code): string[] =>
    separated([
      [...captionOf(node, rule), ...codeLines(withoutComments(node))],
      ...examples.filter(endsAt(node)).flatMap(diagnosticBlocks),
    ]);
  const [first] = own;
  const startsWithTitle = first?.type === "heading" && first.depth === 1;
  return renderBlocks(startsWithTitle ? own.slice(1) : own, { width, urls, code });
}

/** For a rule from a `.grit` file or from `grit.yaml`, which has no prose of its own. */
function plainBody({ rule, examples }: RuleResult, width: number): string[] {
  return separated([
    rule.summary.length > 0 ? wrap(printable(plainText(rule.summary)), width) : [],
    rule.prose ? printable(rule.prose.trim()).split("\n") : [],
    codeLines(rule.pattern.source.text.trimEnd()),
    ...examples.flatMap((result) => [
      headingLines(printableLine(result.example.name), 2),
      ...result.example.files.map(({ source }) => codeLines(source.text.trimEnd())),
      ...diagnosticBlocks(result),
    ]),
  ]);
}

/** Test marks do not show, but what they tell a reader does. */
function captionOf({ lang, meta }: Code, rule: Rule): string[] {
  const { marks, display } = parseInfoString(`${lang ?? ""} ${meta ?? ""}`);
  const captions = [...marks, ...display].flatMap(({ name, value }) => {
    if (name === "file" || name === "title") return value ?? [];
    if (name === "fixed") return isAssist(rule) ? "After" : "After the fix";
    return name === "options" || name === "full_options" ? "With these options" : [];
  });
  return captions.length > 0 ? [colors.dim(`  ${printableLine(captions.join(", "))}:`)] : [];
}

function diagnosticBlocks(result: ExampleResult): string[][] {
  const { diagnostics, example, output = [] } = result;
  // A `fixed` block shows an assist's result already.
  if (result.isAssist)
    return example.fixed
      ? []
      : output.map(({ text }) => [colors.dim("  After:"), ...codeLines(text.trimEnd())]);
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, renderOptions()).split("\n"));
}

function contains({ start, end }: Span, { position }: Nodes): boolean {
  const offset = position?.start.offset ?? -1;
  return start <= offset && offset < end;
}
