import type { MatchingRules } from "../language.ts";
import type { ListLayout, RewritingRules } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";
import type { Grammar } from "./grammar.ts";
import { looseTokens } from "./stock-tree.ts";

export function matchingRulesOf(grammar: Grammar): MatchingRules {
  const { optionalFields, texts, matching } = grammar;
  return {
    ...matching,
    ignoresField: (snippet, field) =>
      optionalFields?.[snippet.kind]?.includes(field) === true && !snippet.child(field),
    markers: (node) => matching?.markers?.(node) ?? markersOf(node, grammar),
    leafSpan: (node) => (texts?.includes(node.kind) ? node : matching?.leafSpan?.(node)),
  };
}

function markersOf(node: SyntaxNode, { markers, spelledOut }: Grammar): string[] {
  const tokens = (): string[] => looseTokens(node).map(({ kind }) => kind);
  if (spelledOut?.includes(node.kind)) return [tokens().join(" ")];
  const meaningful = markers?.[node.kind];
  return meaningful ? tokens().filter((token) => meaningful.includes(token)) : [];
}

export function rewritingRulesOf({ separators, optionalEnds, rewriting }: Grammar): RewritingRules {
  return {
    isStatement: () => false,
    repairDeletion: () => undefined,
    ...rewriting,
    listLayout: (owner, field) => ({
      separator: separators?.[`${owner.kind}.${field}`] ?? separators?.[owner.kind] ?? ", ",
      missingEnd: missingEndOf(owner.list(field).at(-1), optionalEnds),
      slot: slotOf(owner),
    }),
  };
}

function missingEndOf(last: SyntaxNode | undefined, ends: Grammar["optionalEnds"]): string | undefined {
  const end = last && ends?.[last.kind];
  return end && !last.text.endsWith(end) ? end : undefined;
}

/** Just inside the node's brackets or quotes, or else after the `:` or `-` that ends it. */
function slotOf(owner: SyntaxNode): ListLayout["slot"] {
  if (!owner.parent) return { offset: owner.end };
  const tokens = looseTokens(owner);
  const opener =
    tokens.find(({ kind }) => /^[([{<|"]$/.test(kind)) ??
    owner.children.find(({ kind }) => kind === "string_start");
  if (opener) return { offset: opener.end };
  const last = tokens.at(-1);
  return last?.end === owner.end && /^[:-]$/.test(last.kind) ? { offset: last.end, before: " " } : undefined;
}
