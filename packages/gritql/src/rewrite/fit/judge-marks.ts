import { code, firstIndexWhere, type Law, type Markup, type Span } from "@rulemark/diagnostics";
import {
  findStanding,
  innermostAround,
  type Standing,
  type StretchVerdict,
  type SyntaxNode,
  type SyntaxTree,
} from "@rulemark/syntax";
import type { Mark } from "../print/marks.ts";
import { readQuoted } from "../snippet/quoted.ts";
import { markUpReason } from "../withheld.ts";

/** Something that is wrong with a printout. */
export interface Flaw {
  readonly law: Law;
  readonly reason: Markup;
  /** In the text that was parsed. */
  readonly offset: number;
  /** A blemish is mended if it can be, and is no reason to withhold the fix. */
  readonly isBlemish?: boolean;
  readonly decision?: string;
}

type Verdict = Pick<Flaw, "reason" | "isBlemish"> & { readonly law?: Law };

const BRACKETED = /parenthesized|tuple|generator|block$|jsx_expression|^condition$/;

/** Checks law 2 for one mark. `offset` is where the text of its edit starts. */
export function judgeMark(mark: Mark, tree: SyntaxTree, offset: number): { standing: Standing; flaw?: Flaw } {
  const at = ({ start, end }: Span): Span => ({ start: offset + start, end: offset + end });
  const standing = findStanding(tree, at(mark));
  const verdict = judgeRole(mark, standing, tree, at);
  return {
    standing,
    flaw: verdict && { law: "whole", ...verdict, offset: offset + mark.start, decision: mark.decision },
  };
}

function judgeRole(
  mark: Mark,
  standing: Standing,
  tree: SyntaxTree,
  at: (span: Span) => Span,
): Verdict | undefined {
  const span = at(mark);
  const quoted = code(excerpt(tree.text.slice(span.start, span.end)));
  switch (mark.role) {
    case "comment": {
      const comment = tree.comments[firstIndexWhere(tree.comments, ({ end }) => end >= span.end)];
      const isKept = span.start === span.end || (comment !== undefined && comment.start < span.end);
      return isKept ? undefined : { law: "unnamed", reason: [quoted, " would no longer be a comment"] };
    }
    case "string":
      return standing.kind === "node" ? undefined : { reason: [quoted, " would not be one string"] };
    case "free":
      return standing.kind === "torn"
        ? { law: "unnamed", reason: [quoted, " would become a part of other code"] }
        : undefined;
    case "terminator":
      return isStray(innermostAround(tree.root, span), span) ? { reason: "", isBlemish: true } : undefined;
    case "guard":
      return span.start === span.end
        ? undefined
        : objection(mark, holderOfToken(innermostAround(tree.root, span)), tree, at);
    default: {
      const outer = mark.brackets?.open ? findStanding(tree, at(mark.brackets)) : undefined;
      const own = mark.role === "addition" ? undefined : judgeByLanguage(mark, tree, span);
      if (own) return own === "whole" ? undefined : { reason: markUpReason(own.objection) };
      const flaw =
        (outer && judgeBrackets(outer, standing)) ?? judgePiece(mark, standing, outer !== undefined);
      if (flaw)
        return {
          reason: [quoted, " would not stay one piece of code"],
          isBlemish: flaw === "blemish" || (mark.role === "addition" && !outer),
        };
      const node = standing.kind === "node" ? standing.node : outer?.kind === "node" ? outer.node : undefined;
      return mark.role === "addition"
        ? undefined
        : objection(
            mark,
            node ?? (standing.kind === "items" ? standing.items[0] : undefined),
            tree,
            at,
            !node,
          );
    }
  }
}

function judgeByLanguage({ role, before, brackets }: Mark, tree: SyntaxTree, span: Span): StretchVerdict {
  const { judgeStretch } = tree.language.rewriting;
  if (!judgeStretch || span.start >= span.end) return undefined;
  const holder = innermostAround(tree.root, span);
  return judgeStretch({
    span,
    holder,
    before,
    isReplacement: role === "replacement",
    opener: brackets?.open,
  });
}

/** Brackets that became a call's, or an index, have not kept anything whole. */
function judgeBrackets(outer: Standing, inner: Standing): "fault" | undefined {
  const isParameter =
    inner.kind === "node" && inner.outermost.field === "parameters" && outer.kind === "parts";
  const isBracketed = ({ kind, tree }: SyntaxNode): boolean =>
    BRACKETED.test(kind) || tree.language.rewriting.bracketedKinds?.includes(kind) === true;
  return isParameter || (outer.kind === "node" && isBracketed(outer.node)) ? undefined : "fault";
}

function judgePiece(
  { role, before, list, isSingle }: Mark,
  standing: Standing,
  isBracketed: boolean,
): "fault" | "blemish" | undefined {
  if (standing.kind === "torn") return "fault";
  if (standing.kind === "parts" && standing.parent.kind === "jsx_text") return undefined;
  if (standing.kind === "nothing") return undefined;
  const holder = standing.kind === "node" ? standing.node : standing.parent;
  const joins = (node: SyntaxNode | undefined): boolean =>
    node !== undefined && holder.tree.language.rewriting.joiningKinds?.includes(node.kind) === true;
  if (list) {
    // Items that have run together into one leaf, as they do in a plain scalar.
    if (standing.kind === "node" && readQuoted(holder)?.quote === "" && holder.text.includes(","))
      return "fault";
    const isAlone =
      standing.kind !== "items" ||
      standing.items.length === holder.list(standing.items[0]?.field ?? "").length;
    return joins(holder) && isAlone && holder.kind !== list.kind ? "fault" : undefined;
  }
  if (standing.kind === "node" || isBracketed) return undefined;
  if (role === "capture" && joins(before)) return "fault";
  if (standing.kind === "items") return isSingle && !before ? "blemish" : undefined;
  const isSameParent = role === "replacement" && holder.kind === before?.parent?.kind && !joins(holder);
  // A keyword or an operator is a node in one place, and a mere token in another.
  const isToken = role === "capture" && before?.children.length === 0 && !/^\d/.test(before.text);
  return isSameParent || isToken ? undefined : "blemish";
}

function objection(
  { before, within, role }: Mark,
  after: SyntaxNode | undefined,
  tree: SyntaxTree,
  at: (span: Span) => Span,
  isPart = false,
): Verdict | undefined {
  if (!before || !after || (isPart && role !== "replacement")) return undefined;
  const whole = within && findStanding(tree, at(within));
  const ends =
    role === "replacement"
      ? { replaced: before, replacement: after }
      : { replaced: within?.before, replacement: whole?.kind === "node" ? whole.node : undefined };
  const reason = tree.language.rewriting.objectTo?.({ before, after, ...ends });
  return reason === undefined ? undefined : { reason: markUpReason(reason) };
}

function holderOfToken(node: SyntaxNode): SyntaxNode | undefined {
  return node.children.length === 0 ? node.parent : node;
}

/** A semicolon that ends nothing. */
function isStray(holder: SyntaxNode, { start, end }: Span): boolean {
  if (holder.kind === "empty_statement") return true;
  let index = firstIndexWhere(holder.children, (child) => child.end > start) - 1;
  while (holder.children[index]?.isComment) index--;
  const previous = holder.children[index];
  const isBare = holder.end > end || !holder.parent;
  return (
    isBare &&
    (!previous ||
      (previous.child("body")?.end ?? -1) === previous.end ||
      (/[;}]$/.test(previous.text) && /statement|declaration|rule_set/.test(previous.kind)))
  );
}

export function excerpt(text: string): string {
  const [line = ""] = text.trim().split("\n");
  return line.length > 40 || line.length < text.trim().length ? `${line.slice(0, 40).trimEnd()}…` : line;
}
