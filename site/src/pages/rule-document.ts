import { locateEmbedded, partsOf, plainText, type Span } from "@rulemark/diagnostics";
import type { RuleResult } from "@rulemark/doctest";
import { isMarkdownPath, type Rule } from "@rulemark/rules";
import type { Code as CodeNode, PhrasingContent, RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { type Document, keepLetters, splitTitle, treeOf } from "../prose/document.ts";
import { readForeignPage } from "../prose/foreign-markup.ts";
import { carryFixes } from "./block-fix.ts";
import { type Block, plainBlock } from "./blocks.ts";
import { type ExampleBlock, exampleBlocks } from "./example-blocks.ts";
import { markUpSummary } from "./summary.ts";

/** The rule's own Markdown, with its tested examples in the places of their fences. */
export function ruleDocument(result: RuleResult, isEditable: boolean): Document {
  const { rule } = result;
  const examples = result.examples.map((example, index) => ({
    name: example.example.name,
    blocks: exampleBlocks(result, example, isEditable ? index : undefined),
  }));
  if (!isMarkdownPath(rule.file.path)) {
    return composed(
      rule,
      examples.map(({ name, blocks }) => ({ name, blocks: blocks.map(({ block }) => block) })),
    );
  }

  const whole = (rule.external ? readForeignPage(rule.file) : treeOf(rule.file)).children;
  const own = whole.filter((node) => node.type === "definition" || overlaps(node, rule.span));
  // A plugin's page is often headed by the rule's name with its prefix.
  const titled = splitTitle(own, rule.title);
  const { title, children } = titled.title
    ? titled
    : splitTitle(own, rule.external?.setup?.name ?? rule.title);
  const placed = examples.flatMap(({ blocks }) => blocks);
  const isPatternHere = rule.external === undefined;
  const patternSpan = locateEmbedded(rule.pattern.source).span;
  return {
    title,
    tree: { type: "root", children: openWithSummary(rule, children) },
    blocksOf(node): Block[] {
      const plain = plainBlock(node);
      if (isPatternHere && overlaps(node, patternSpan))
        return [{ ...plain, tag: rule.pattern.tag, role: "pattern" }];
      const inNode = placed.filter(({ file }) => overlaps(node, file.block));
      const here = inNode.map(({ block }) => block);
      const [only] = here;
      if (!only) return [plain];
      if (rule.external) return [showAsWritten(node, inNode)];
      return here.length > 1
        ? here
        : [{ ...only, markedLines: plain.markedLines, title: only.title ?? plain.title }];
    },
  };
}

/** The examples of another tool's page may be parts of a block, or repaired, so the block stays and gains their results. */
function showAsWritten(node: CodeNode, parts: readonly ExampleBlock[]): Block {
  const plain = plainBlock(node);
  const examples = parts.map(({ block }) => block);
  const isWhole = examples.length === 1 && examples[0]?.text.trimEnd() === plain.text.trimEnd();
  const [first] = examples;
  const agreed = <Key extends keyof Block>(key: Key): Block[Key] | undefined =>
    examples.every((example) => example[key] === first?.[key]) ? first?.[key] : undefined;
  const hasRole = (role: Block["role"]): boolean => examples.some((example) => example.role === role);
  const failures = examples.flatMap((example) => example.failures ?? []);
  return {
    ...plain,
    role: agreed("role") ?? (hasRole("invalid") && hasRole("valid") ? "mixed" : undefined),
    options: agreed("options"),
    fix: isWhole ? first?.fix : carryFixes(plain.text, (node.position?.start.line ?? 0) + 1, parts),
    diagnostics: [...new Set(examples.flatMap((example) => example.diagnostics ?? []))],
    failures: failures.length > 0 ? failures : undefined,
  };
}

function overlaps({ position }: RootContent, span: Span): boolean {
  return (position?.start.offset ?? 0) < span.end && span.start < (position?.end.offset ?? 0);
}

/** A plugin's page may open with its summary as a quotation, which then is the first paragraph. */
function openWithSummary(rule: Rule, children: readonly RootContent[]): RootContent[] {
  const [first, ...rest] = children;
  const isQuoted =
    first?.type === "blockquote" && keepLetters(textOf(first)) === keepLetters(plainText(rule.summary));
  return rule.external && isQuoted
    ? [...first.children, ...rest]
    : [...summaryUnlessStated(rule, children), ...children];
}

/** A summary from the frontmatter is nowhere in the prose. */
function summaryUnlessStated(rule: Rule, children: readonly RootContent[]): RootContent[] {
  const paragraph = children.find(({ type }) => type === "paragraph");
  const { start, end } = paragraph?.position ?? {};
  const frontmatter = treeOf(rule.file).children.find(({ type }) => type === "yaml");
  const isFromFrontmatter = frontmatter?.type === "yaml" && /^description\s*:/m.test(frontmatter.value);
  const isRepeated =
    keepLetters(rule.file.text.slice(start?.offset, end?.offset)) === keepLetters(plainText(rule.summary));
  return !paragraph || (isFromFrontmatter && !isRepeated) ? summaryOf(rule) : [];
}

function summaryOf(rule: Rule): RootContent[] {
  const summary = markUpSummary(rule);
  const children = partsOf(summary).map(({ text, style, url }): PhrasingContent => {
    const plain: PhrasingContent = { type: style === "code" ? "inlineCode" : "text", value: text };
    const styled: PhrasingContent = style && style !== "code" ? { type: style, children: [plain] } : plain;
    return url ? { type: "link", url, children: [styled] } : styled;
  });
  return summary.length > 0 ? [{ type: "paragraph", children }] : [];
}

/** For a rule from a `.grit` file or a YAML file, which has no prose. */
function composed(rule: Rule, examples: readonly { name: string; blocks: readonly Block[] }[]): Document {
  const blocksByNode = new Map<CodeNode, readonly Block[]>();
  const code = (blocks: readonly Block[]): CodeNode => {
    const node: CodeNode = { type: "code", value: "" };
    blocksByNode.set(node, blocks);
    return node;
  };
  const heading: RootContent = { type: "heading", depth: 2, children: [{ type: "text", value: "Examples" }] };
  const children = [
    ...summaryOf(rule),
    ...(rule.prose ? treeOf({ path: `${rule.name}.md`, text: rule.prose }).children : []),
    code([{ text: rule.pattern.source.text, tag: rule.pattern.tag, role: "pattern" }]),
    ...(examples.length > 0 ? [heading] : []),
    ...examples.map(({ blocks }) => code(blocks)),
  ];
  return {
    tree: { type: "root", children },
    blocksOf: (node) => blocksByNode.get(node) ?? [plainBlock(node)],
  };
}
