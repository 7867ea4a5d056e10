import { type Edit, firstIndexWhere, type Law, type Span } from "@rulemark/diagnostics";
import { isListItem, type SyntaxNode } from "@rulemark/syntax";
import { lineEndOf, skipBack, skipForward } from "./lines.ts";
import { markUpReason, Withheld } from "./withheld.ts";

/** Text to remove. The blank space around it may go too, as far as `room` reaches. */
export interface Cut extends Span {
  readonly room: Span;
}

/** What deleting one node comes to. */
export interface Deletion {
  /** The node that goes, which may be an ancestor with nothing else in it. */
  readonly node: SyntaxNode;
  /** Where the decorators start that go with it. */
  readonly start: number;
  readonly cuts: readonly Cut[];
  readonly edits: readonly Edit[];
  /** False when the language has said how to mend the place. */
  readonly isPlain: boolean;
  /** Whether the comments in its edits belong to what goes. */
  readonly ownsComments?: boolean;
  /** The law for whose sake more goes than the node and its comma, or less. */
  readonly law?: Law;
  /** The next item, unless that goes too. */
  readonly follower?: SyntaxNode;
}

/**
 * Works out all deletions together, since what one leaves behind depends on the others. A node for which
 * `staysAlone` holds does not take its ancestors along. Throws `Withheld`.
 */
export function planDeletions(
  nodes: readonly SyntaxNode[],
  staysAlone: (node: SyntaxNode) => boolean,
): Map<SyntaxNode, Deletion> {
  const deleted = new Set(nodes);
  const isDeleted = (node: SyntaxNode): boolean => deleted.has(node);
  const repairOf = (
    node: SyntaxNode,
  ): ReturnType<SyntaxNode["tree"]["language"]["rewriting"]["repairDeletion"]> =>
    node.isComment || staysAlone(node)
      ? undefined
      : node.tree.language.rewriting.repairDeletion(node, isDeleted);

  const widened = new Map(nodes.map((node) => [node, node]));
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const [original, node] of widened) {
      const repair = repairOf(node);
      const wider = repair ? ("widenTo" in repair ? repair.widenTo : undefined) : wrapperOf(node, staysAlone);
      if (!wider) continue;
      widened.set(original, wider);
      deleted.add(wider);
      isSettled = false;
    }
  }
  for (const node of [...deleted]) for (const attachment of attachmentsOf(node)) deleted.add(attachment);
  return new Map(
    Array.from(widened, ([original, node]): [SyntaxNode, Deletion] => {
      const repair = repairOf(node);
      const start = attachmentsOf(node)[0]?.start ?? node.start;
      if (repair && "refusal" in repair) throw new Withheld("neighbours", markUpReason(repair.refusal));
      if (repair && "replaceWith" in repair) {
        const { replaceWith, ownsComments } = repair;
        return [original, { node, start, cuts: [], edits: [replaceWith], isPlain: false, ownsComments }];
      }
      const cut = cutOut(node, start, isDeleted);
      const { text, language } = node.tree;
      const takesMore =
        start < node.start ||
        node.kind === "decorated_definition" ||
        cut.cuts.some((each) => each.start >= node.end && /[/#]/.test(text.slice(each.start, each.end)));
      const isInTuple = language.rewriting.tupleKinds?.includes(node.parent?.kind ?? "");
      return [
        original,
        { node, start, isPlain: true, law: takesMore || isInTuple ? "neighbours" : undefined, ...cut },
      ];
    }),
  );
}

function attachmentsOf(node: SyntaxNode): readonly SyntaxNode[] {
  return node.isComment ? [] : (node.tree.language.rewriting.attachmentsAbove?.(node) ?? []);
}

/** A parent that is nothing but this node. */
function wrapperOf(node: SyntaxNode, staysAlone: (node: SyntaxNode) => boolean): SyntaxNode | undefined {
  const { parent, start, end } = node;
  return parent?.parent && parent.start === start && parent.end === end && !staysAlone(node)
    ? parent
    : undefined;
}

/** The node from `start` on, with its separator and its own trailing comment. */
function cutOut(
  node: SyntaxNode,
  start: number,
  isDeleted: (node: SyntaxNode) => boolean,
): Pick<Deletion, "cuts" | "edits" | "follower"> {
  const { parent, tree } = node;
  const siblings = parent?.children ?? [];
  const index = firstIndexWhere(siblings, (sibling) => sibling.start >= start);
  const after = firstIndexWhere(siblings, (sibling) => sibling.start >= Math.max(node.end, start + 1));
  const room = { start: siblings[index - 1]?.end ?? 0, end: siblings[after]?.start ?? tree.text.length };
  const own = { start, end: node.end, room };
  if (!parent || node.isComment) return { cuts: [own], edits: [] };

  let next = after;
  while (siblings[next]?.isComment) next++;
  const following = siblings[next]?.field === node.field ? siblings[next] : undefined;
  const follower = following && !isDeleted(following) ? following : undefined;
  const separator = punctuationAfter(parent, node.end, after);
  const mark = separator && tree.text[separator.start];
  const partsByCommas = tree.language.rewriting.listLayout(parent, node.field ?? "").separator.includes(",");
  const isSeparated =
    separator !== undefined && (mark === "," || (mark === ";" && isListItem(node) && !partsByCommas));
  const cuts = isSeparated ? [own, separator] : [own];
  cuts.push(...trailingComment(node, start, cuts.at(-1)?.end ?? node.end));
  const isTuple = tree.language.rewriting.tupleKinds?.includes(parent.kind) === true;
  const staying = isTuple ? siblings.filter((sibling) => !sibling.isComment && !isDeleted(sibling)) : [];
  const lone = staying.length === 1 ? staying[0] : undefined;
  const lacksComma = lone && lone === follower && !/^\s*,/.test(tree.text.slice(lone.end, parent.end));
  const comma = lacksComma ? [{ start: lone.end, end: lone.end, text: "," }] : [];
  if (isSeparated || following) return { cuts, edits: comma, follower };

  // The last item that stays must not keep the comma that led to this one, unless that makes it a tuple.
  const kept = siblings.findLastIndex(
    (sibling, at) => at < index && !sibling.isComment && !isDeleted(sibling),
  );
  const previous = siblings[kept] && punctuationAfter(parent, siblings[kept].end, kept + 1);
  if (!previous || tree.text[previous.start] !== ",") return { cuts, edits: [] };
  // What closes the list on this item's line moves up to the item that is now the last.
  const isClosedOnLine = !/^[ \t]*(?:\n|$)/.test(tree.text.slice(cuts.at(-1)?.end, node.end + 200));
  const hasComment = siblings.slice(kept, index).some(({ isComment }) => isComment);
  const endsLine = !isClosedOnLine || hasComment;
  const keepsComma = lone !== undefined || (endsLine && tree.language.rewriting.endsAtLineBreaks === true);
  const from = keepsComma ? previous.end : previous.start;
  if (isClosedOnLine && !hasComment)
    return { cuts: [{ start: from, end: node.end, room: { start: from, end: room.end } }], edits: [] };
  return { cuts: keepsComma ? cuts : [previous, ...cuts], edits: [] };
}

/** A comment is the node's own when the two have their lines to themselves. */
function trailingComment({ tree }: SyntaxNode, start: number, end: number): Cut[] {
  const { text, comments } = tree;
  const comment = comments[firstIndexWhere(comments, (each) => each.start >= end)];
  const lineStart = skipBack(text, start, 0, " \t");
  const isOwn =
    comment !== undefined &&
    (lineStart === 0 || text[lineStart - 1] === "\n") &&
    skipForward(text, end, comment.start, " \t") === comment.start &&
    !text.slice(comment.start, comment.end).includes("\n") &&
    skipForward(text, comment.end, text.length, " \t") === lineEndOf(text, comment.end);
  return isOwn
    ? [
        {
          start: end,
          end: comment.end,
          room: { start: end, end: skipForward(text, comment.end, text.length, " \t\n") },
        },
      ]
    : [];
}

/** The first character after an offset that is the parent's own, past blank space and comments. */
function punctuationAfter(parent: SyntaxNode, offset: number, nextChild: number): Cut | undefined {
  const { children, tree } = parent;
  for (let from = offset, index = nextChild; ; index++) {
    const child = children[index];
    const limit = child?.start ?? parent.end;
    const start = skipForward(tree.text, from, limit, " \t\n");
    if (start < limit)
      return { start, end: start + 1, room: { start: from, end: child?.start ?? tree.text.length } };
    if (!child?.isComment) return undefined;
    from = child.end;
  }
}
