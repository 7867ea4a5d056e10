import {
  applyEdits,
  DiagnosticError,
  type Edit,
  embedWholeFile,
  type SourceFile,
} from "@rulemark/diagnostics";
import { type DataNode, entryOf, isNull, type MapNode, plainValue } from "../data/data-node.ts";
import { readYaml } from "../data/read-yaml.ts";
import { isMarkdownPath } from "../markdown/file-names.ts";
import { readOutline } from "../markdown/outline.ts";
import { cannotSetKey, notMarkdown } from "../problems/edit.ts";
import type { Rule } from "../rule.ts";
import { yamlText } from "./yaml-text.ts";

export function isMarkdownRule({ file }: Rule): boolean {
  return isMarkdownPath(file.path);
}

export function statesKey(rule: Rule, key: string): boolean {
  const entry = entryOf(keysOf(rule, rule.file), key);
  return entry !== undefined && !isNull(entry.value);
}

/** The rule's file with one key of its frontmatter, or of its entry in `grit.yaml`, set. No other line changes. */
export function setRuleKey(rule: Rule, key: string, value: string): string {
  const { path, text } = rule.file;
  if (/\.grit$/i.test(path)) throw new DiagnosticError(notMarkdown(rule));
  const line = `${key}: ${yamlText(value)}`;
  const keys = keysOf(rule, rule.file);
  const edited = applyEdits(text, [keys ? editKeys(keys, key, line) : firstKey(rule.file, line)]);
  const wanted = { ...(keys && (plainValue(keys) as object)), [key]: value };
  const actual = keysOf(rule, { path, text: edited });
  if (actual && JSON.stringify(plainValue(actual)) === JSON.stringify(wanted)) return edited;
  throw new DiagnosticError(cannotSetKey(rule, line));
}

function keysOf(rule: Rule, file: SourceFile): MapNode | undefined {
  const source = isMarkdownRule(rule) ? readOutline(file).frontmatter : embedWholeFile(file);
  let node: DataNode | undefined =
    source && readYaml(source, { area: "load", unknownKeys: "warn", problems: [] });
  if (!isMarkdownRule(rule)) {
    const list = entryOf(node, "patterns")?.value;
    node =
      list?.kind === "list"
        ? list.items.find(({ location }) => location.span.start === rule.span.start)
        : list;
  }
  return node?.kind === "map" ? node : undefined;
}

function editKeys(keys: MapNode, key: string, line: string): Edit {
  const { file, span } = keys.location;
  const { text } = file;
  const entry = entryOf(keys, key);
  if (entry) {
    const { start, end: keyEnd } = entry.location.span;
    const value = entry.value.location.span;
    return { start, end: value.end > value.start ? value.end : text.indexOf(":", keyEnd) + 1, text: line };
  }
  const indent = text.slice(text.lastIndexOf("\n", span.start - 1) + 1, span.start).replace(/[^\t]/g, " ");
  const lineEnd = text.indexOf("\n", span.end);
  const end = lineEnd === -1 ? text.length : lineEnd;
  return { start: end, end, text: `\n${indent}${line}` };
}

function firstKey(file: SourceFile, line: string): Edit {
  const { frontmatter } = readOutline(file);
  if (!frontmatter) return { start: 0, end: 0, text: `---\n${line}\n---\n` };
  const end = (frontmatter.anchors[0]?.fileOffset ?? 0) + frontmatter.text.length;
  return { start: end, end, text: `${line}\n` };
}
