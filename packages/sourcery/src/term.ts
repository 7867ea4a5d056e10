import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import { comparedChildren, type SyntaxNode } from "@rulemark/syntax";

/**
 * Python as its own `ast` module sees it, which is what Sourcery matches: without parentheses, with one
 * kind of parameter, and with decorators on their definition. Every slot is a list, of one item at most
 * where the code can have only one.
 */
export interface Term extends Span {
  readonly kind: string;
  readonly node: SyntaxNode;
  /** The node with the parentheses around it. */
  readonly outer: SyntaxNode;
  /** What a leaf is compared by. */
  readonly value?: string;
  readonly slots: ReadonlyMap<string, readonly Term[]>;
  parent?: Term;
  /** The parent's slot that holds it. */
  slot?: string;
}

type Slots = Readonly<Record<string, readonly (Term | undefined)[]>>;

const WRAPPERS = new Set([
  "parenthesized_expression",
  "type",
  "as_pattern_target",
  "with_item",
  "expression_within_for_in_clause",
  "decorator",
]);
/** Nodes that stand for the list of their children. */
const CONTAINERS = new Set(["block", "argument_list", "lambda_parameters", "with_clause"]);
const SEQUENCES = new Map(
  Object.entries({
    expression_list: "tuple",
    pattern_list: "tuple",
    tuple_pattern: "tuple",
    tuple: "tuple",
    list_pattern: "list",
    list: "list",
  }),
);
/** Fields whose identifier is a label, not a variable that an import could stand behind. */
const NAME_FIELDS = new Set(["attribute", "name", "alias", "globals", "non_locals"]);

export function termOf(node: SyntaxNode, outer: SyntaxNode = node): Term {
  const [inner, ...others] = WRAPPERS.has(node.kind) ? comparedChildren(node) : [];
  if (inner && others.length === 0)
    return termOf(inner, node.kind === "parenthesized_expression" || outer !== node ? outer : inner);
  const leaf = (kind: string, value: string): Term => makeLeaf(kind, node, outer, value);
  const sequence = SEQUENCES.get(node.kind);
  if (sequence) return make(sequence, node, () => ({ elements: childTerms(node) }), outer);

  switch (node.kind) {
    case "identifier":
      return leaf(
        NAME_FIELDS.has(node.field ?? "") && node.parent?.kind !== "named_expression" ? "name" : "identifier",
        node.text,
      );
    case "dotted_name":
    case "relative_import":
    case "wildcard_import":
      return leaf("name", node.text.replace(/[\s\\]/g, ""));
    case "string":
      return stringTerm(node, outer);
    case "decorated_definition":
      return definitionTerm(node.child("definition") ?? node, node);
    case "function_definition":
    case "class_definition":
      return definitionTerm(node, node);
    case "lambda":
      return make(
        "lambda",
        node,
        () => ({
          parameters: node.child("parameters")?.list("parameters").map(parameterTerm) ?? [],
          body: slotOf(node, "body"),
        }),
        outer,
      );
    case "assert_statement": {
      const [test, message] = childTerms(node);
      return make(node.kind, node, () => ({ test: [test], message: [message] }));
    }
    case "import_statement":
    case "import_from_statement":
    case "future_import_statement": {
      const names = comparedChildren(node)
        .filter(({ field }) => field !== "module_name")
        .map(importedTerm);
      if (node.kind === "import_statement") return make(node.kind, node, () => ({ names }));
      const [module = leaf("name", "__future__")] = slotOf(node, "module_name");
      return make("import_from_statement", node, () => ({ module: [module], names }));
    }
    default:
      return genericTerm(node, outer);
  }
}

function genericTerm(node: SyntaxNode, outer: SyntaxNode): Term {
  const { vocabulary } = node.tree.language;
  const fields = vocabulary.get(node.kind) ?? [];
  if (fields.length > 0) {
    const readSlots = (): Slots => ({
      ...Object.fromEntries(fields.map(({ name }) => [name, slotOf(node, name)])),
      markers: markerTerms(node),
    });
    return make(node.kind, node, readSlots, outer);
  }
  const isContainer = node.kind === "dictionary" || comparedChildren(node).length > 0;
  return isContainer
    ? make(node.kind, node, () => ({ elements: childTerms(node) }), outer)
    : makeLeaf(node.kind, node, outer, node.text.replace(/\s+/g, " "));
}

function definitionTerm(definition: SyntaxNode, whole: SyntaxNode): Term {
  return make(definition.kind, whole, () => ({
    decorators: whole.list("decorators").map((decorator) => termOf(decorator)),
    markers: markerTerms(definition),
    name: slotOf(definition, "name"),
    type_parameters: slotOf(definition, "type_parameters"),
    ...(definition.kind === "class_definition"
      ? { bases: slotOf(definition, "superclasses") }
      : {
          parameters: definition.list("parameters").map(parameterTerm),
          return_type: slotOf(definition, "return_type"),
        }),
    body: slotOf(definition, "body"),
  }));
}

function parameterTerm(node: SyntaxNode): Term {
  const named = node.child("name") ?? node;
  const bare = /splat/.test(named.kind) ? (comparedChildren(named)[0] ?? named) : named;
  const leaf = (kind: string, value: string): Term => makeLeaf(kind, bare, bare, value);
  const stars = named.text.slice(0, bare.start - named.start).trim();
  return make("parameter", node, () => ({
    stars: stars === "" ? [] : [leaf("token", stars)],
    name: [leaf("name", bare.text)],
    type: slotOf(node, "type"),
    default: slotOf(node, "value"),
  }));
}

function importedTerm(node: SyntaxNode): Term {
  const isAliased = node.kind === "aliased_import";
  return make("imported", node, () => ({
    name: isAliased ? slotOf(node, "name") : [termOf(node)],
    alias: isAliased ? slotOf(node, "alias") : [],
  }));
}

/** The kind of quote does not count, and of the prefixes only `b` and `f` do. */
function stringTerm(node: SyntaxNode, outer: SyntaxNode): Term {
  const [, prefix = "", quotes = ""] = /^([a-z]*)("""|'''|"|')/i.exec(node.text) ?? [];
  if (/f/i.test(prefix))
    return make("f_string", node, () => ({ parts: node.list("content").map((part) => termOf(part)) }), outer);
  const content = node.text.slice(prefix.length + quotes.length, -quotes.length);
  const value = /r/i.test(prefix)
    ? content
    : content.replace(
        /\\([\\'"nt])/g,
        (_, escaped) => ({ n: "\n", t: "\t" })[escaped as "n" | "t"] ?? escaped,
      );
  return makeLeaf(/b/i.test(prefix) ? "bytes" : "string", node, outer, value);
}

function markerTerms(node: SyntaxNode): Term[] {
  return node.tree.language.matching.markers(node).map((value) => makeLeaf("token", node, node, value));
}

function childTerms(node: SyntaxNode): Term[] {
  return comparedChildren(node).map((child) => termOf(child));
}

function slotOf(node: SyntaxNode, field: string): Term[] {
  return node
    .list(field)
    .flatMap((child) => (CONTAINERS.has(child.kind) ? childTerms(child) : [termOf(child)]));
}

/** A term reads its children only when they are asked for, so that a rule converts no more code than it looks at. */
class LazyTerm implements Term {
  readonly kind: string;
  readonly node: SyntaxNode;
  readonly outer: SyntaxNode;
  readonly start: number;
  readonly end: number;
  readonly value: string | undefined;
  parent: Term | undefined;
  slot: string | undefined;
  readonly #readSlots: () => Slots;
  #slots: Term["slots"] | undefined;

  constructor(kind: string, node: SyntaxNode, readSlots: () => Slots, outer: SyntaxNode, value?: string) {
    this.kind = kind;
    this.node = node;
    this.outer = outer;
    this.start = node.start;
    this.end = node.end;
    this.value = value;
    this.#readSlots = readSlots;
  }

  get slots(): Term["slots"] {
    this.#slots ??= new Map(
      Object.entries(this.#readSlots()).map(([name, given]) => [name, this.#adopt(name, given)]),
    );
    return this.#slots;
  }

  #adopt(name: string, given: Slots[string]): Term[] {
    const terms = given.filter((child) => child !== undefined);
    for (const child of terms) {
      child.parent = this;
      child.slot = name;
    }
    return terms;
  }
}

function make(kind: string, node: SyntaxNode, readSlots: () => Slots, outer: SyntaxNode = node): Term {
  return new LazyTerm(kind, node, readSlots, outer);
}

function makeLeaf(kind: string, node: SyntaxNode, outer: SyntaxNode, value: string): Term {
  return new LazyTerm(kind, node, () => ({}), outer, value);
}

export function slot(term: Term | undefined, name: string): readonly Term[] {
  return term?.slots.get(name) ?? [];
}

/** The term and all below it, parents first. */
export function descendantsOf(root: Term): Term[] {
  const found = [root];
  for (const term of found)
    for (const terms of term.slots.values()) for (const child of terms) found.push(child);
  return found;
}

/**
 * The term, and those below it that hold an offset of each list, parents first. The rest are never converted.
 * The lists are ascending. Without any, these are all its descendants.
 */
export function findTermsAround(root: Term, lists: readonly (readonly number[])[]): Term[] {
  const [rarest, ...others] = lists.toSorted((a, b) => a.length - b.length);
  if (!rarest) return descendantsOf(root);
  const findFrom = (offsets: readonly number[], start: number): number =>
    offsets[firstIndexWhere(offsets, (offset) => offset >= start)] ?? Infinity;
  const found = [root];
  for (const term of found) {
    for (const terms of term.slots.values()) {
      // From offset to offset, so that a look for one name does not cross a whole module.
      for (let offset = findFrom(rarest, term.start); offset < term.end; ) {
        const child = terms[firstIndexWhere(terms, ({ end }) => end > offset)];
        if (!child) break;
        const isAround = child.start <= offset;
        if (isAround && others.every((offsets) => findFrom(offsets, child.start) < child.end))
          found.push(child);
        offset = findFrom(rarest, isAround ? child.end : child.start);
      }
    }
  }
  return found;
}

/** Whether the term is a statement of a module or a block. */
export function isStatement({ slot: name, parent }: Term): boolean {
  const isSuite =
    name === "statements" || name === "body" || name === "consequence" || name === "conesequence";
  return isSuite && !/lambda|comprehension|generator/.test(parent?.kind ?? "");
}

export function areSame(a: readonly Term[], b: readonly Term[]): boolean {
  return a.length === b.length && a.every((term, index) => isSame(term, b[index] as Term));
}

function isSame(a: Term, b: Term): boolean {
  const kindOf = ({ kind }: Term): string => (kind === "name" ? "identifier" : kind);
  // A parameter or an import that is nothing but a name is that name.
  if (a.kind !== b.kind && a.node.text === b.node.text) return true;
  return (
    kindOf(a) === kindOf(b) &&
    a.value === b.value &&
    [...a.slots].every(([name, terms]) => areSame(terms, slot(b, name)))
  );
}

/** The source from the first term to the last. */
export function sourceOf(terms: readonly Term[]): string {
  const [first, last] = [terms[0], terms.at(-1)];
  if (!first || !last) return "";
  return first === last ? first.node.text : first.node.tree.text.slice(first.outer.start, last.outer.end);
}
