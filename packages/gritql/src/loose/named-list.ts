// A loose snippet finds its named items among further ones, and in any order.
import { listsField, type SyntaxNode } from "@rulemark/syntax";
import { type ItemStep, sequenceMatcher } from "../compile/collections.ts";
import type { NodeMatcher, Source } from "../compile/snippet-node.ts";
import { CodeList, selectItems } from "../runtime/bindings.ts";
import type { Frame, Matcher } from "../runtime/frame.ts";
import { noteDeparture } from "./departures.ts";

export interface ListItem {
  readonly node: SyntaxNode;
  readonly step: ItemStep;
  /** For `$...name`. */
  readonly bindRest?: Matcher;
}

/** Undefined unless the snippet has a named item in this list. */
export function compileNamedList(
  wanted: SyntaxNode,
  field: string | undefined,
  items: readonly ListItem[],
  { context, loose }: Source,
): NodeMatcher | undefined {
  if (!loose || !listsField(loose.namedLists, wanted, field)) return undefined;
  const isPositional = (node: SyntaxNode): boolean => loose.isPositional?.(node) === true;
  const named = items.filter(({ node, step }) => step !== "dots" && !isPositional(node));
  const ordered = items.filter((item) => !named.includes(item));
  if (named.length === 0 && !listsField(loose.optionalLists, wanted, field)) return undefined;
  // The code may have named items that the snippet lacks. The last `$...name` captures those.
  // Without one they go to a `$...`, unless that stands where only positional items can.
  const heir =
    ordered.findLast(({ bindRest }) => bindRest) ?? ordered.findLast(({ node }) => !isPositional(node));

  return (code, frame) => {
    const list = new CodeList(code, field);
    const claims = new Map<ListItem, readonly SyntaxNode[]>();
    const taken = new Set<SyntaxNode>();

    const matchOrdered = (): boolean => {
      if (ordered.length === 0) return true;
      const left = list.items.filter((item) => !taken.has(item));
      const steps = ordered.map((item): ItemStep => {
        const { step } = item;
        return step === "dots"
          ? step
          : (value) => claims.set(item, [value as SyntaxNode]) && step(value, frame);
      });
      return sequenceMatcher(steps)(left.filter(isPositional), frame, (index, run) => {
        const item = ordered[index] as ListItem;
        const own = left.filter((each) => run.includes(each) || (item === heir && !isPositional(each)));
        claims.set(item, own);
        return item.bindRest?.(selectItems(list, own, item === items.at(-1)), frame) ?? true;
      });
    };
    const matchNamed = (index: number): boolean => {
      const item = named[index];
      if (!item) return matchOrdered();
      return someAttempt(list.items, frame, (candidate) => {
        if (taken.has(candidate) || item.step === "dots" || !item.step(candidate, frame)) return false;
        claims.set(item, [candidate]);
        taken.add(candidate);
        return matchNamed(index + 1) || !taken.delete(candidate);
      });
    };

    if (list.items.length < named.length || !matchNamed(0)) return false;
    const claimed = new Set([...claims.values()].flat());
    const passed = list.items.filter((item) => !claimed.has(item));
    const byItem = items.map((item) => claims.get(item) ?? []);
    return noteDeparture({ how: "list", wanted, code, list, claims: byItem, passed }, frame, context);
  };
}

function someAttempt(
  nodes: readonly SyntaxNode[],
  { run }: Frame,
  test: (node: SyntaxNode) => boolean,
): boolean {
  const mark = run.journal.length;
  for (const node of nodes) {
    run.tick();
    if (test(node)) return true;
    run.rollBack(mark);
  }
  return false;
}
