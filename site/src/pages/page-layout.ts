// A rule's file is ordered for its author, and its page for a reader who comes from a diagnostic. The page
// opens with what the rule reports, why, and one wrong example with its right form: the lead.
// Code is moved only if no prose leads up to it. Otherwise it stays, and the lead shows a copy.
import { markupToHtml } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { Code as CodeNode, Root, RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import type { Document } from "../prose/document.ts";
import type { LinkResolver } from "../prose/links.ts";
import type { Code, Part } from "../view.ts";
import { isStatedIn, listAdvice } from "./advice.ts";
import { type Block, toCode } from "./blocks.ts";
import { clipRows, listRows } from "./listing.ts";

export interface PageLayout {
  readonly tree: Root;
  partsFor(node: CodeNode): Part[];
  /** Absent if it stays where the prose has it. */
  readonly pattern?: Code;
}

interface Fence {
  readonly node: CodeNode;
  readonly previous?: RootContent;
  readonly isTopLevel: boolean;
  blocks: readonly Block[];
}

/** What fits on the first screen of a laptop, in rows of code and in characters of prose. */
const LEAD_ROWS = { withFix: 12, wrong: 7, right: 6 };
const MAX_OPENING_LENGTH = 500;
const MAX_OPENING_ITEMS = 4;
const BARE_VERDICT = /^\W*(?:valid|correct|good|pass)(?: examples?| code)?\W*$/i;

export function layOutPage(rule: Rule, document: Document, resolveLink: LinkResolver): PageLayout {
  const fences = listFences(document);
  const written = fences.flatMap(({ blocks }) => blocks);
  const wrong = written.find((block) => block.diagnostics?.length && !block.failures);
  const home = fences.find(({ blocks }) => wrong && blocks.includes(wrong));
  const isFixApart = showEachFixOnce(fences).has(wrong?.fix);
  const showsRightForm = wrong?.fix !== undefined || wrong?.role === "mixed";
  const right = wrong && !showsRightForm ? findRightForm(wrong, written) : undefined;
  const limit = right ? LEAD_ROWS.wrong : LEAD_ROWS.withFix;
  const isMoved =
    wrong && home && standsAlone(home, fences) && !isFixApart && listRows(wrong).length <= limit;

  const advice = listAdvice(rule, wrong?.diagnostics?.[0], resolveLink).filter(
    ({ label, text }) => label !== "Note" || !isStatedIn(document.tree.children, text),
  );
  const excerpt = (block: Block, rows: number): Part => ({
    kind: "code",
    code: { ...toCode(block, clipRows(listRows(block), rows)), diagnosticsHtml: undefined },
  });
  const lead: Part[] = [
    ...advice.map(({ label, text }): Part => ({ kind: "advice", label, html: markupToHtml(text) })),
    ...(wrong ? [excerpt(wrong, limit)] : []),
    ...(right ? [excerpt(right, LEAD_ROWS.right)] : []),
  ];

  const pattern = findMovablePattern(fences, document);
  const vacated = right ? listVacated(right, fences, document) : [];
  const children = document.tree.children.filter((node) => node !== pattern?.node && !vacated.includes(node));
  const leadNode: CodeNode = { type: "code", value: "" };
  const hasWhy = advice.some(({ label }) => label === "Why");
  children.splice(measureOpening(children, hasWhy), 0, leadNode);

  const byNode = new Map(fences.map((fence) => [fence.node, fence]));
  const isJoined = (node: CodeNode): boolean => {
    const previous = children[children.indexOf(node) - 1];
    return [previous, node].every((one) => one?.type === "code" && isBareValid(byNode.get(one)));
  };
  const show = (block: Block, node: CodeNode): Part => {
    const code = { ...toCode(block), isJoined: isJoined(node) };
    if (!wrong || block.diagnostics !== wrong.diagnostics) return { kind: "code", code };
    return isMoved
      ? { kind: "terminal", diagnosticsHtml: code.diagnosticsHtml ?? [] }
      : { kind: "code", code: { ...code, isTerminalOpen: true } };
  };
  return {
    tree: { type: "root", children },
    partsFor: (node) =>
      node === leadNode ? lead : (byNode.get(node)?.blocks ?? []).map((block) => show(block, node)),
    pattern: pattern?.blocks[0] && toCode(pattern.blocks[0]),
  };
}

export function listFences({ tree, blocksOf }: Document): Fence[] {
  const fences: Fence[] = [];
  visit(tree, "code", (node, index = 0, parent) => {
    const previous = parent?.children[index - 1];
    const blocks = blocksOf(node);
    const last = fences.at(-1);
    // An example names its own options, so a block that only sets them would say the same right above it.
    if (last && last.node === previous && isSameOptions(last.blocks, blocks)) last.blocks = [];
    fences.push({ node, previous, isTopLevel: parent === tree, blocks });
  });
  return fences;
}

function isSameOptions([setting]: readonly Block[], [example]: readonly Block[]): boolean {
  const squeeze = (json: string): string => json.replace(/\s/g, "");
  if (!setting || setting.role || !example?.options) return false;
  return squeeze(setting.text) === squeeze(example.options);
}

/**
 * A fix is shown inside its example. If prose stands between the example and its `fixed` block, that prose
 * speaks of the block, so the diff is shown there. Gives the fixes of that kind.
 */
function showEachFixOnce(fences: readonly Fence[]): Set<Block["fix"]> {
  const apart = new Set<Block["fix"]>();
  let inReach = new Set<Block["fix"]>();
  const examples = new Map<Block["fix"], Block>();
  for (const fence of fences) {
    if (fence.previous?.type !== "code") inReach = new Set();
    fence.blocks = fence.blocks.flatMap((block): Block[] => {
      const { fix, resultOf } = block;
      if (fix) inReach.add(fix);
      if (fix) examples.set(fix, block);
      const example = resultOf && examples.get(resultOf);
      if (!example) return [block];
      if (inReach.has(resultOf)) return [];
      apart.add(resultOf);
      return [{ ...block, text: example.text, title: example.title, markedLines: undefined, fix: resultOf }];
    });
  }
  for (const fence of fences) {
    fence.blocks = fence.blocks.map((block) =>
      apart.has(block.fix) && !block.resultOf ? { ...block, fix: undefined } : block,
    );
  }
  return apart;
}

/** Its bar would say no more than that it is not reported. */
function isBareValid(fence: Fence | undefined): boolean {
  const [block, other] = fence?.blocks ?? [];
  if ((block?.role !== "valid" && block?.role !== "unchanged") || other) return false;
  return !block.title && !block.options && !block.failures && !block.diagnostics?.length;
}

/** A file of several stays with the others. */
function standsAlone({ isTopLevel, previous, blocks }: Fence, fences: readonly Fence[]): boolean {
  const isAfterPattern = fences.some(
    ({ node, blocks }) => node === previous && blocks[0]?.role === "pattern",
  );
  const isFree = previous?.type === "heading" || isAfterPattern;
  return isTopLevel && isFree && blocks.length === 1 && !blocks[0]?.hasCompanions;
}

/**
 * What goes from the prose because the lead shows the whole of this valid example: its fence, and a heading that
 * said no more than "Valid" and has nothing else. Nothing goes if prose stands beside it.
 */
function listVacated(right: Block, fences: readonly Fence[], { tree }: Document): RootContent[] {
  const fence = fences.find(({ blocks }) => blocks.includes(right));
  if (!fence?.isTopLevel || fence.blocks.length > 1 || right.hasCompanions) return [];
  if (listRows(right).length > LEAD_ROWS.right) return [];
  const { node, previous } = fence;
  const next = tree.children[tree.children.indexOf(node) + 1];
  if (next && next.type !== "code" && next.type !== "heading") return [];
  if (previous?.type === "code") return [node];
  if (previous?.type !== "heading") return [];
  if (next && (next.type === "code" || next.depth > previous.depth)) return [node];
  return BARE_VERDICT.test(textOf(previous)) ? [previous, node] : [];
}

/** The pattern's fence, if it can go to the end of the page. */
export function findMovablePattern(fences: readonly Fence[], document: Document): Fence | undefined {
  return fences.find((fence) => fence.blocks[0]?.role === "pattern" && !isIntroduced(fence, document));
}

/** Whether the prose would point at nothing, or a section be empty, without this fence. */
function isIntroduced({ node, isTopLevel, previous }: Fence, { tree }: Document): boolean {
  if (!isTopLevel || previous?.type === "html" || textOf(previous).trimEnd().endsWith(":")) return true;
  const next = tree.children[tree.children.indexOf(node) + 1];
  return previous?.type === "heading" && next?.type !== "code";
}

/** Of the valid examples under the same options, the one that has most words in common with the wrong one. */
function findRightForm(wrong: Block, blocks: readonly Block[]): Block | undefined {
  const listWords = ({ text }: Block): Set<string> => new Set(text.match(/[\p{L}\p{N}_]+/gu));
  const wanted = listWords(wrong);
  const likeness = (block: Block): number => {
    const words = listWords(block);
    const shared = [...words].filter((word) => wanted.has(word)).length;
    return shared / (words.size + wanted.size - shared || 1);
  };
  const valid = blocks.filter(
    ({ role, failures, diagnostics, options }) =>
      role === "valid" && !failures && !diagnostics?.length && options === wrong.options,
  );
  // An author who writes the wrong and the right examples in pairs has put this one's first.
  const [first] = valid;
  if (!first || likeness(first) > 0) return first;
  return valid.toSorted((a, b) => likeness(b) - likeness(a))[0];
}

/**
 * How many nodes stand above the lead: those up to the first paragraph. A rule without `why` gives its reason
 * in the prose, so the next paragraphs stay above too while they are short.
 */
export function measureOpening(nodes: readonly RootContent[], hasWhy: boolean): number {
  let [end, length] = [0, 0];
  for (const [index, node] of nodes.entries()) {
    length += textOf(node).length;
    if (node.type === "code" || (end > 0 && (hasWhy || length > MAX_OPENING_LENGTH))) break;
    if (end > 0 && node.type === "list" && countItems(node) > MAX_OPENING_ITEMS) break;
    if (node.type === "html" && !node.value.startsWith("<!--")) break;
    const leadsOn = textOf(node).trimEnd().endsWith(":");
    if (["paragraph", "list"].includes(node.type) && !leadsOn) end = index + 1;
  }
  return end;
}

export function countItems(node: RootContent): number {
  let items = 0;
  visit(node, "listItem", () => void items++);
  return items;
}
