// Makes snippets of real code, as a rule's author would: some parts become variables, and the rest is tidied.
import { applyEdits, type Edit } from "../../packages/diagnostics/src/index.ts";
import { isListItem, type SyntaxNode } from "../../packages/syntax/src/index.ts";

/** Added to a name. No real code has it, so taking it out again must give the code back. */
export const SUFFIX = "Zq9";

export interface Derived {
  readonly snippet: string;
  /** The snippet with one name changed wherever it stands. Absent when it spells out no name. */
  readonly renamed?: string;
}

/** Gives numbers from 0 up to 1. */
export type Random = () => number;

const MAX_LENGTH = 300;
const NAME_KINDS = /identifier$|^(?:property_name|class_name|function_name|string_scalar|string_content)$/;
/** A Java class and its constructors have one name, so to change it in one place is the rule's own mistake. */
const NAMED_TWICE = /^(?:class|enum|record|constructor)_declaration$/;
/** What an author leaves out, and the snippet matches all the same. */
const FREE_KINDS =
  /^(?:async|visibility_modifier|mutable_specifier|throws|where_clause|accessibility_modifier)$/;

export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function pick<Item>(items: readonly Item[], random: Random): Item | undefined {
  return items[Math.floor(random() * items.length)];
}

export function listNodes(node: SyntaxNode): SyntaxNode[] {
  return [node, ...node.children.flatMap(listNodes)];
}

/** Undefined when the snippet would be too long, or nothing but names. */
export function deriveSnippet(node: SyntaxNode, random: Random): Derived | undefined {
  const edits: Edit[] = [];
  const names: SyntaxNode[] = [];
  const replace = (start: number, end: number, text: string): number =>
    edits.push({ start: start - node.start, end: end - node.start, text });
  const variable = (): string => `\0v${edits.length}`;

  const visit = (parent: SyntaxNode, depth: number): void => {
    let reached = parent.start;
    for (const child of parent.children) {
      if (child.start < reached) continue;
      const items = isListItem(child) && child.field ? parent.list(child.field) : [];
      const isWord = child.children.length === 0 && !/\w/.test(child.text);
      const isWhole = child.start === node.start && child.end === node.end;
      const isFree =
        child.isComment ||
        FREE_KINDS.test(child.kind) ||
        (child.field === "type_arguments" && parent.field !== "type");
      if (isFree) replace(child.start, child.end + Number(node.tree.text[child.end] === " "), "");
      else if (child.kind === "optional_chain" && child.field === "chain")
        replace(child.start, child.end, ".");
      else if (isWord || child.kind === child.text || /operator/.test(child.field ?? "")) continue;
      else if (!isWhole && items[0] === child && random() < 0.6) {
        reached = items.at(-1)?.end ?? child.end;
        replace(child.start, reached, variable());
      } else if (!isWhole && random() < 0.15 * (depth + 1)) replace(child.start, child.end, variable());
      else if (
        NAME_KINDS.test(child.kind) &&
        /^[a-z_]\w*$/i.test(child.text) &&
        child.children.length === 0 &&
        !NAMED_TWICE.test(parent.kind)
      )
        names.push(child);
      else visit(child, depth + 1);
    }
  };
  visit(node, 0);

  const { layout } = tidier(node);
  const spell = (more: readonly Edit[]): string =>
    layout(applyEdits(node.text, [...edits, ...more]))
      .replace(/[\\`$]/g, "\\$&")
      .replaceAll("\0", "$");
  const snippet = spell([]);
  if (snippet.length > MAX_LENGTH || /^[\s\w$]*$/.test(snippet)) return undefined;
  const name = pick(names, random)?.text;
  const suffixes = names
    .filter(({ text }) => text === name)
    .map(({ end }) => ({ start: end - node.start, end: end - node.start, text: SUFFIX }));
  return { snippet, renamed: name === undefined ? undefined : spell(suffixes) };
}

/** A snippet starts at the margin, and has no semicolon at its end. Where it can, it stands on one line. */
function tidier({ tree, start }: SyntaxNode): { layout(text: string): string } {
  const { name, rewriting } = tree.language;
  const column = start - tree.text.lastIndexOf("\n", start - 1) - 1;
  const margin =
    name === "yaml" ? column : (/^[ \t]*/.exec(tree.text.slice(start - column))?.[0].length ?? 0);
  return {
    layout(text) {
      const isOneLine = !rewriting.indentation && name !== "go" && !/[`<]/.test(text);
      const lines = isOneLine
        ? text.replace(/\s*\n\s*/g, " ")
        : text.replace(new RegExp(`\\n[ \\t]{0,${margin}}`, "g"), "\n");
      return lines.trim().replace(/;$/, "");
    },
  };
}
