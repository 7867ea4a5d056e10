// Both sides get a list's items in the order of the code, with a metavariable for each run that was passed over.

import { code } from "@rulemark/diagnostics";
import { listsField, type SyntaxNode, TOKEN, withoutQuotes } from "@rulemark/syntax";
import type { Departure } from "../../loose/departures.ts";
import { CodeList } from "../../runtime/bindings.ts";
import { excerpt } from "../fit/judge-marks.ts";
import { holesIn, isComment, type Twig } from "../snippet/form.ts";
import { Withheld } from "../withheld.ts";
import { refuseLoss, type Sides } from "./sides.ts";
import { readCode, type Spelling, standFor, type Words } from "./spelling.ts";

type ListDeparture = Departure & { readonly how: "list" };

/** Neighbouring items of the code, and the snippet's item that matched them, if one did. */
interface Stretch {
  readonly item: Twig | undefined;
  readonly nodes: SyntaxNode[];
}

type Entry = Twig | CodeList | string;

/** How the snippet has its list, for a replacement in which that is empty. */
interface Model {
  readonly list: CodeList;
  /** It stands before all else in its node, as decorators do. */
  readonly isLeading: boolean;
  /** The blank space before and after its items, if it has any. */
  readonly padding: readonly [string, string] | undefined;
}

export function keepItems(owner: Twig, departure: ListDeparture, sides: Sides): void {
  const { snippet, replacement, pairing, values } = sides;
  const { list, passed = [] } = departure;
  const items = listItems(owner, list.field);
  const stretches = divide(departure, items);
  const isRun = (item: Twig): boolean => {
    const { name, value } = snippet.captured[item.hole ?? -1] ?? {};
    return name === "..." || value instanceof CodeList;
  };
  // A metavariable before a declaration would be read as a declaration of its own, so there the code is copied.
  const readRun = ({ item, nodes }: Stretch): Entry[] =>
    !item && /^(?:decorators?|modifiers)$/.test(list.field ?? "")
      ? nodes.map((node) => readCode(node, node.start, node.end))
      : [new CodeList(list.owner, list.field, nodes)];
  const own = stretches.flatMap((each) => (each.item && !isRun(each.item) ? each.item : readRun(each)));
  const isLeading = items[0]?.index === 0;
  const [opener, closer] = [items[0], owner.parts[(items.at(-1)?.index ?? Infinity) + 1]];
  const padding = opener && ([snippet.gapBefore(opener), closer ? snippet.gapBefore(closer) : ""] as const);
  const model = { list, isLeading, padding };
  arrange(snippet, owner, own, model);

  const heir = findHeir(owner, isLeading, list, sides);
  if (!heir) {
    refuseLoss(passed, values);
    return;
  }
  // Each item of the replacement goes where its counterpart is in the code, and a new one follows its neighbour.
  const written = listItems(heir, list.field);
  const opening: Twig[] = [];
  const groups = new Map<Twig | undefined, Twig[]>();
  let group = opening;
  for (const item of written) {
    const origin = pairing.slots.get(item);
    const isSame = origin && (!isRun(origin) || pairing.counterparts.get(item) === origin);
    const isInPlace = isSame && items.includes(origin);
    if (isInPlace && stretches.some((each) => each.item === origin)) {
      group = [];
      groups.set(origin, group);
    }
    if (!isInPlace || !isRun(origin)) group.push(item);
  }
  refuseRepeats(written, items, passed, replacement);
  const first = stretches.find(({ item }) => item);
  const entries = stretches.flatMap((stretch): Entry[] => {
    const { item } = stretch;
    const isLast = stretches.findLast((each) => each.item === item) === stretch;
    return [
      ...(stretch === first ? opening : []),
      ...(!item || (isRun(item) && groups.has(item)) ? readRun(stretch) : []),
      ...((isLast && groups.get(item)) || []),
    ];
  });
  arrange(replacement, heir, first ? entries : [...entries, ...opening], model);
}

function listItems({ parts }: Twig, field: string | undefined): Twig[] {
  return parts.filter((part) => part.field === field && part.kind !== TOKEN && !isComment(part));
}

function divide({ list, claims }: ListDeparture, items: readonly Twig[]): Stretch[] {
  const owners = new Map(
    claims.flatMap((nodes, index) => nodes.map((node) => [node, items[index]] as const)),
  );
  const stretches: Stretch[] = [];
  for (const node of list.items) {
    const last = stretches.at(-1);
    if (last && last.item === owners.get(node)) last.nodes.push(node);
    else stretches.push({ item: owners.get(node), nodes: [node] });
  }
  return stretches;
}

/** The twig of the replacement that has the same list. One that only precedes its code, as decorators do, may be gone. */
function findHeir(owner: Twig, isLeading: boolean, list: CodeList, { pairing }: Sides): Twig | undefined {
  const heir = pairing.counterparts.get(owner);
  const { namedLists } = list.tree.language.matching.loose ?? {};
  const hasList = heir?.node?.tree.language.vocabulary
    .get(heir.kind)
    ?.some(({ name }) => name === list.field);
  if (heir?.node && (heir.kind === owner.kind || (hasList && listsField(namedLists, heir.node, list.field))))
    return heir;
  const decorated = isLeading ? owner.parts.find(({ field }) => field === "definition") : undefined;
  return decorated && (heir ?? pairing.counterparts.get(decorated));
}

function arrange(side: Spelling, owner: Twig, entries: readonly Entry[], model: Model): void {
  const { list, isLeading, padding } = model;
  const { parts, node } = owner;
  const items = listItems(owner, list.field);
  const [first, last] = [items[0], items.at(-1)];
  // A list without items starts its node, or ends before the bracket that closes it.
  const from = first?.index ?? (isLeading ? 0 : parts.length - 1);
  const to = last ? last.index + 1 : from;
  if (parts.slice(from, to).some(isComment))
    throw new Withheld("unnamed", "the rule has a comment among items that the code has in another order");
  const { rewriting } = list.tree.language;
  const separator = chooseSeparator(list, side.form.depths[(first ?? owner).first] ?? 0);
  const missingEnd = node && last ? (rewriting.listLayout(node, list.field ?? "").missingEnd ?? "") : "";

  side.change(owner, (): Words => {
    const spelled = entries.flatMap((entry, index): Words => {
      const words =
        typeof entry === "string"
          ? [entry]
          : entry instanceof CodeList
            ? [standFor(entry)]
            : side.spell(entry);
      return index === entries.length - 1 ? words : [...words, entry === last ? missingEnd : "", separator];
    });
    const [head, tail] = [side.spellRun(parts.slice(0, from)), side.spellRun(parts.slice(to))];
    if (first || entries.length === 0)
      return [...head, first ? side.gapBefore(first) : "", ...spelled, ...tail];
    return padding
      ? [...head, padding[0], ...spelled, padding[1], ...tail.slice(1)]
      : [...head, separator, ...spelled, ...tail];
  });
}

/** Items stay on one line where they can, so that a new one takes the layout of the code. */
function chooseSeparator({ layout: { separator }, tree }: CodeList, depth: number): string {
  const { indentation, endsAtLineBreaks } = tree.language.rewriting;
  if (separator !== "\n") return separator;
  if (indentation) return `\n${" ".repeat(depth)}`;
  return endsAtLineBreaks ? `\n${" ".repeat(depth)}\t` : " ";
}

/** A key that the replacement adds must not be one that the code has among its further items. */
function refuseRepeats(
  written: readonly Twig[],
  named: readonly Twig[],
  passed: readonly SyntaxNode[],
  { form }: Spelling,
): void {
  const findName = (item: SyntaxNode): SyntaxNode => item.child("key") ?? item.child("name") ?? item;
  const spell = (item: SyntaxNode | undefined): string => (item ? withoutQuotes(findName(item).text) : "");
  const added = written
    .filter((item) => {
      const name = item.parts.find(({ node }) => item.node && node === findName(item.node)) ?? item;
      return holesIn(form, name).length === 0 && !named.some(({ node }) => spell(node) === spell(item.node));
    })
    .map(({ node }) => spell(node));
  const repeated = passed.find((item) => added.includes(spell(item)));
  if (repeated) throw new Withheld("names", ["the code has ", code(spell(repeated)), " already"]);
}

/** The further names of an import are not the rule's to take from another module. */
export function refuseNewSource(twig: Twig, [name]: readonly SyntaxNode[], { pairing }: Sides): void {
  for (let owner: Twig | undefined = twig; owner && name; owner = owner.parent) {
    const source = owner.parts.find(isSource);
    const other = source && pairing.counterparts.get(owner)?.parts.find(isSource);
    if (source && other && !pairing.areIdentical(source, other))
      throw new Withheld("names", [code(excerpt(name.text)), " would come from another module as well"]);
  }
}

function isSource({ field, node }: Twig): boolean {
  if (field === "value") return node?.child("function")?.text === "require";
  return (
    field === "source" ||
    field === "module_name" ||
    (field === "path" && node?.parent?.kind === "scoped_use_list")
  );
}
