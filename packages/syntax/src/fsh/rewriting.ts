import { deleteFromChain } from "../rewriting/chains.ts";
import type { DeletionRepair, RewritingRules, Stretch, StretchVerdict } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";
import { ENTITY_KINDS } from "./entities.ts";

const LOSES_CONTEXT = "the rules that are indented below it would get another path";

const SEPARATORS = new Map(
  Object.entries({
    entities: "\n\n",
    rules: "\n",
    paths: " and ",
    items: " and ",
    invariants: " and ",
    sources: " and ",
    filters: " and ",
    types: " or ",
  }),
);

export const rewriting: RewritingRules = {
  indentation: {
    widthOf: (lineStart) => lineStart.search(/\S|$/),
  },
  verbatimKinds: ["string"],
  itemContexts: ["Profile: A\n…"],
  bracketsAt: () => [],
  isStatement: ({ field, kind }) => field === "entities" || field === "rules" || kind === "metadata",
  listLayout(owner, field) {
    const separator = SEPARATORS.get(field) ?? " ";
    const offset = field === "flags" ? (owner.child("cardinality")?.end ?? owner.end) : owner.end;
    return { separator, slot: { offset, before: field === "rules" ? "\n" : " " } };
  },
  judgeStretch,
  repairDeletion,
  // `Profile: $name` matches the whole profile, but whoever replaces it with another such line means only that line.
  narrowReplacement(node, text) {
    const isHeaderOnly = ENTITY_KINDS.has(node.kind) && /^\w+\s*:[ \t]+\S+$/.test(text);
    return isHeaderOnly ? { start: node.start, end: node.child("name")?.end ?? node.end } : undefined;
  },
};

function repairDeletion(
  node: SyntaxNode,
  isDeleted: (node: SyntaxNode) => boolean,
): DeletionRepair | undefined {
  const { parent, field = "" } = node;
  if (!parent) return undefined;
  if (/and|or/.test(SEPARATORS.get(field) ?? ""))
    return deleteFromChain(node, parent.list(field), isDeleted) ?? { widenTo: parent };
  if (listRulesBelow(node).every(isDeleted)) return undefined;
  // The path alone is a rule too, which says nothing and stays the context of those below.
  const path = findContext(node);
  return path && path.end < node.end
    ? { replaceWith: { start: node.start, end: node.end, text: `* ${path.text}` } }
    : { refusal: LOSES_CONTEXT };
}

/** Of several rules that replace one, the last at its depth becomes the context of the rules below. */
function judgeStretch({ holder, span, before, isReplacement }: Stretch): StretchVerdict {
  if (!isReplacement || !before || listRulesBelow(before).length === 0) return undefined;
  const rules = holder.list("rules").filter(({ start, end }) => span.start <= start && end <= span.end);
  const heir = rules.findLast((rule) => measureDepth(rule) <= measureDepth(before));
  const paths = [before, rules[0]].map((rule) => rule && findContext(rule)?.text);
  return heir && !paths.includes(findContext(heir)?.text) ? { objection: LOSES_CONTEXT } : undefined;
}

function findContext(rule: SyntaxNode): SyntaxNode | undefined {
  return rule.child("path") ?? rule.list("paths").at(-1);
}

function listRulesBelow(rule: SyntaxNode): SyntaxNode[] {
  if (rule.field !== "rules") return [];
  const later = rule.parent?.list("rules").filter(({ start }) => start > rule.start) ?? [];
  const end = later.findIndex((other) => measureDepth(other) <= measureDepth(rule));
  return end === -1 ? later : later.slice(0, end);
}

function measureDepth({ tree, start }: SyntaxNode): number {
  return start - tree.text.lastIndexOf("\n", start) - 1;
}
