import type { Span } from "@rulemark/diagnostics";
import type { Hole, SnippetReading, SnippetText } from "../language.ts";
import { innermostAround, type SyntaxNode, type SyntaxTree } from "../tree.ts";
import { type Lookalike, withoutLookalikes } from "./lookalikes.ts";
import { chooseStandIns, type StandIn, withNames } from "./stand-ins.ts";

/** Code around a snippet that makes it a whole file. */
export interface SnippetContext {
  readonly before: string;
  readonly after: string;
  /** An ending that the snippet may leave out, such as `;`, and that is part of its node. */
  readonly ending?: string;
  /** Only for snippets that fit this. */
  readonly when?: RegExp;
  /** Tried only while the snippet has no reading, so that it takes no meaning from commoner code. */
  readonly isFallback?: boolean;
}

export interface SnippetSyntax {
  /** Is given the snippet with names for its metavariables. */
  contexts(code: string): readonly SnippetContext[];
  readonly standIns: readonly StandIn[];
  readonly lookalikes?: readonly Lookalike[];
}

interface Filled {
  readonly text: string;
  readonly holes: readonly Hole[];
}

/** Parses the snippet in each context, and keeps the first reading of each kind. */
export function readSnippet(
  snippet: SnippetText,
  syntax: SnippetSyntax,
  parse: (text: string) => SyntaxTree,
): SnippetReading[] {
  const code = withNames(snippet);
  const readings = new Map<string, SnippetReading>();
  let choices = chooseStandIns(snippet, syntax.standIns);
  for (const context of syntax.contexts(code)) {
    if ((context.isFallback && readings.size > 0) || context.when?.test(code) === false) continue;
    for (const [index, choice] of choices.entries()) {
      const { text, holes } = fill(snippet, choice, context.before);
      const whole = text + (context.ending ?? "");
      const tree = parse(whole + context.after);
      const node = findNode(tree, { start: context.before.length, end: whole.length }, holes);
      if (node && !readings.has(node.kind)) readings.set(node.kind, { node, holes });
      else tree.dispose();
      if (!node) continue;
      // What a metavariable stands for hardly depends on the context, so less likely choices are spared.
      choices = choices.slice(0, index + 1);
      break;
    }
  }
  return withoutLookalikes([...readings.values()], code, syntax.lookalikes);
}

function fill(snippet: SnippetText, standIns: readonly StandIn[], before: string): Filled {
  const holes: Hole[] = [];
  let text = before;
  for (const [index, part] of snippet.entries()) {
    if (typeof part === "string") {
      text += part;
      continue;
    }
    const { text: standIn, separator = "", takes } = standIns[holes.length] as StandIn;
    const next = snippet[index + 1];
    const taken = takes && typeof next === "string" && next.startsWith(takes) ? takes.length : 0;
    holes.push({ metavariable: part, start: text.length, end: text.length + standIn.length + taken });
    text += standIn + separator;
  }
  return { text, holes };
}

function findNode(tree: SyntaxTree, span: Span, holes: readonly Hole[]): SyntaxNode | undefined {
  if (tree.errors.length > 0) return undefined;
  const node = innermostAround(tree.root, span);
  const isWholeProgram = node === tree.root && span.start === 0;
  return (isWholeProgram || spans(node, span)) && holes.every((hole) => isUsable(hole, node))
    ? node
    : undefined;
}

/** A stand-in that became a piece of some larger construct was not read as it was meant. */
function isUsable(hole: Hole, root: SyntaxNode): boolean {
  const node = innermostAround(root, hole);
  return spans(node, hole) || node.children.length === 0 || !!node.tree.language.matching.leafSpan?.(node);
}

function spans(node: SyntaxNode, { start, end }: Span): boolean {
  return node.start === start && node.end === end;
}
