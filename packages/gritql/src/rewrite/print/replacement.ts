import type { Span } from "@rulemark/diagnostics";
import { isListItem, SyntaxNode } from "@rulemark/syntax";
import { asNode, type Code, CodeList, holderOf, isCode } from "../../runtime/bindings.ts";
import { textOf, type Value } from "../../runtime/values.ts";
import { skipForward } from "../lines.ts";
import { extendsPath, hadOwnLines, isText } from "../reprint/captures.ts";
import type { Merge } from "../reprint/merge.ts";
import { wordOf } from "../snippet/form.ts";
import type { Mark } from "./marks.ts";
import { type Wrap, wrapping, wrapsAt } from "./wrapping.ts";
import type { Writer } from "./writer.ts";

/** What takes the place of some code. */
export interface Replacement {
  readonly target: Code;
  readonly value: Value;
  /** Absent for text on purpose, and for a fragment of code. */
  readonly merge: Merge | undefined;
  /** An addition follows the code, where a replacement takes its place. */
  readonly role: "replacement" | "addition";
  readonly key: string;
  /** How far the text after the target is free of other changes. */
  readonly limit: number;
}

/**
 * Fits new code into the place of the old: with its semicolon, and with the brackets and the line breaks that were
 * chosen for it. Gives the offset up to which the old text is dealt with.
 */
export function writeReplacement(
  replacement: Replacement,
  writer: Writer,
  writeBody: (mark?: Mark) => void,
): number {
  const { target, merge, role, key, limit } = replacement;
  const { text, language } = target.tree;
  const node = asNode(target);
  if (
    node &&
    startsOpenStatement(node) &&
    writer.decide({ key: `${key} ;before`, count: 2, law: "neighbours" }) === 1
  )
    writer.write(";");
  if (
    isText(target) ||
    node?.isComment ||
    (node && extendsPath(node, textOf(replacement.value))) ||
    (!merge && role === "replacement")
  ) {
    writeBody();
    return target.end;
  }

  // A `;` after a lambda's body ends the statement that the lambda is in.
  const isOpenBranch =
    node !== undefined && language.rewriting.isBranch?.(node) === true && !node.text.endsWith(";");
  const hasOuterEnd =
    text[target.end] === ";" && target.end < limit && target instanceof SyntaxNode && !isOpenBranch;
  const end = target.end + Number(hasOuterEnd);
  const statement = node && statementOf(node, end);
  const terminator = role === "addition" && !hasOuterEnd ? "" : hasOuterEnd ? ";" : unnamedEnd(replacement);
  const wraps = listWraps(replacement, statement);
  const wrap = wraps[writer.decide({ key, count: wraps.length, law: "whole" })] ?? {};
  const isBlock = wrap.brackets?.[0].trim() === "{" && statement !== undefined;
  const terminate = (): void => {
    const mayEnd = statement !== undefined && language.rewriting.indentation === undefined;
    const isEnded = writer.lastCharacter === (terminator || ";");
    const count = !isEnded && (terminator !== "" || mayEnd) ? 2 : 1;
    const isInverted = writer.decide({ key: `${key} ;after`, count, law: "neighbours" }) === 1;
    if (isEnded || (terminator !== "") === isInverted) return;
    const usual = statement && !isBlock ? language.rewriting.terminatorAfter?.(statement) : undefined;
    const start = writer.punctuate(terminator || usual || ";");
    if (!hasOuterEnd) writer.upheld.add("difference");
    if (terminator === ";" && statement)
      writer.marks.push({ role: "terminator", start, end: start + 1, decision: `${key} ;after` });
  };

  const shorthand = role === "replacement" && node && keyToKeep(node, replacement);
  if (shorthand) {
    writer.write(shorthand);
    writer.upheld.add("names");
  }
  if (!/\w/.test(text.charAt(target.start))) writer.seam();
  wrapping(writer, wrap, () => {
    const mark = writer.marking({ role, before: node ?? holderOf(target), decision: key }, writeBody);
    // An expression that the author ended as a statement may have matched inside another.
    const hasSurplusEnd =
      (!statement || (isOpenBranch && !isBlock)) &&
      writer.lastCharacter === ";" &&
      !target.text.endsWith(";");
    const isEndedOutside = isOpenBranch && text[end] === ";";
    if (
      hasSurplusEnd &&
      (isEndedOutside || writer.decide({ key: `${key} ;own`, count: 2, law: "whole" }) === 1)
    )
      writer.dropLast(";");
    if (isBlock) terminate();
    return mark;
  });
  if (!isBlock) terminate();
  if (!/\w/.test(text.charAt(end - 1))) writer.seam();
  return end;
}

function listWraps({ target, value, merge, role }: Replacement, statement: SyntaxNode | undefined): Wrap[] {
  const node = asNode(target);
  const isSeveral = merge?.form.units.length === 1 && value instanceof CodeList && value.items.length > 1;
  if (!node) return [{}];
  const { isBranch, indentation } = node.tree.language.rewriting;
  const hasLines = textOf(value).includes("\n") || role === "addition";
  const wraps = wrapsAt(node, statement !== undefined && isBranch?.(statement) === true, {
    parentheses: isCode(value) && hadOwnLines(value),
    braces: hasLines,
  });
  const followsColon =
    indentation !== undefined &&
    /:[ \t]*$/.test(node.tree.text.slice(Math.max(0, node.start - 80), node.start));
  return [
    ...(target instanceof CodeList && !merge?.base
      ? [{}]
      : wraps.filter(({ brackets }) => !isSeveral || brackets?.[0] !== "(")),
    ...(followsColon ? [{ onOwnLines: true }] : []),
  ];
}

/** The `;` or `,` at the end of the code, unless the snippet has it, and so lets the replacement decide. */
function unnamedEnd({ target, merge }: Replacement): string {
  const end = target.text.at(-1) ?? "";
  if (!(target instanceof SyntaxNode) || !/[;,]/.test(end) || /text|fragment|reference/.test(target.kind))
    return "";
  const last = merge?.base?.overlay.form.units.at(-1);
  return last && (wordOf(last) === end || last.ending === end) ? "" : end;
}

/** The statement, or the like, that the node is all of, with the text up to `end`. */
function statementOf(node: SyntaxNode, end: number): SyntaxNode | undefined {
  const { isBranch, listLayout } = node.tree.language.rewriting;
  for (
    let at: SyntaxNode | undefined = node;
    at?.parent && at.start === node.start && at.end <= end;
    at = at.parent
  ) {
    const isLine =
      isListItem(at) &&
      /^;? ?\n?$/.test(listLayout(at.parent, at.field ?? "").separator.replace("\n\n", "\n")) &&
      /[\n;]/.test(listLayout(at.parent, at.field ?? "").separator);
    if (isLine || isBranch?.(at)) return at;
  }
  return undefined;
}

/** Whether the node starts a statement that the one before, which has no semicolon, could run into. */
function startsOpenStatement(node: SyntaxNode): boolean {
  if (!node.tree.language.rewriting.hasOpenStatements) return false;
  let statement = node;
  while (statement.parent?.parent && statement.parent.start === node.start && !isLineItem(statement))
    statement = statement.parent;
  return isLineItem(statement) && followsOpenStatement(statement);
}

export function isLineItem(node: SyntaxNode): boolean {
  const { parent, field, tree } = node;
  return (
    parent !== undefined &&
    isListItem(node) &&
    tree.language.rewriting.listLayout(parent, field ?? "").separator === "\n"
  );
}

function followsOpenStatement({ tree: { text }, start }: SyntaxNode): boolean {
  let offset = start;
  while (/\s/.test(text.charAt(offset - 1))) offset--;
  return offset > 0 && offset < start;
}

/** `{ name }` becomes `{ name: other }`, unless the replacement is a whole property itself. */
function keyToKeep(node: SyntaxNode, { value, merge }: Replacement): string | undefined {
  const key = node.tree.language.rewriting.keyOfShorthand?.(node);
  const text = textOf(value);
  const isProperty =
    /^\s*(?:\.\.|[^\s:?()]+\s*:(?!:))/.test(text) ||
    (/\)\s*\{[\s\S]*\}\s*$/.test(text) && !/^\s*(?:async\s+)?function\b/.test(text));
  const isSeveral =
    merge?.form.root.parts.some((part) => wordOf(part) === ",") &&
    merge.form.units.at(-1)?.parent === merge.form.root &&
    !/[)\]}]$/.test(wordOf(merge.form.units.at(-1)));
  return text.trim() === node.text || isProperty || isSeveral ? undefined : key;
}

/** Whether code follows the span on its line. */
export function isFollowedOnLine(text: string, { end }: Pick<Span, "end">): boolean {
  const next = skipForward(text, end, text.length, " \t");
  return next < text.length && text[next] !== "\n";
}
