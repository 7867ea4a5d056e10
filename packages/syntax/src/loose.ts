// What a language says of the spellings that a loose snippet passes over. The one matcher is in `gritql`.
import type { SyntaxNode } from "./tree.ts";

export interface LooseRules {
  /** Annotations, generics and modifiers, as `field` or `kind.field`. A snippet that lacks one leaves it free. */
  readonly optionalFields?: readonly string[];
  /** Those among them that declare something of their own, and so must not go when their node does. */
  readonly declaringFields?: readonly string[];
  /** By a snippet's kind, other kinds that have its fields, and differ by an annotation or a modifier. */
  readonly alikeKinds?: Readonly<Record<string, readonly string[]>>;
  /** Whether code is another thing than the snippet, though it differs only in optional fields. */
  excludes?(snippet: SyntaxNode, code: SyntaxNode): boolean;
  /** What stands in parentheses, under a cast or alone in the braces of a body. */
  unwrap?(node: SyntaxNode): SyntaxNode | undefined;
  /** The declaration or name inside a node that only adds decorators, a type or an alias to it. */
  undress?(node: SyntaxNode): SyntaxNode | undefined;
  /** The lists of named items, as `kind.field`, or as `kind` where that has no fields. */
  readonly namedLists?: readonly string[];
  /** Those among them in which a snippet without items allows any. Other empty lists ask for emptiness. */
  readonly optionalLists?: readonly string[];
  /** In such a list, whether an item is known by its place, as an argument without a keyword is. */
  isPositional?(item: SyntaxNode): boolean;
  /** For a node in a key's place: its name, without quotes that mean nothing. */
  readKey?(node: SyntaxNode): string | undefined;
  /** By the kind of a pair, how a name alone stands for it. */
  readonly shorthands?: Readonly<Record<string, Shorthand>>;
  /** The kind of a body in braces, which a branch may do without. */
  readonly blockKind?: string;
  /** The kind of an element without children, and that of one with them, whose first child is its opening tag. */
  readonly elements?: { readonly empty: string; readonly full: string };
  readonly names?: NameRules;
}

export interface Shorthand {
  readonly kind: string;
  /** The field and the kind that each half has when the pair is written out. */
  readonly key: readonly [field: string, kind: string];
  readonly value: readonly [field: string, kind: string];
}

export interface NameRules {
  /** The kinds of a name that an import may have declared. */
  readonly kinds: readonly string[];
  /** The kinds that join two names, as `a.b` does. */
  readonly pathKinds: readonly string[];
  /** For a language without an analysis of scopes: what this node imports, if it is an import. */
  readAliases?(node: SyntaxNode): Alias[];
  /** Likewise: whether this name declares a variable. */
  isDeclared?(name: SyntaxNode): boolean;
}

/** A name that an import gives to a module or to one of its members. */
export interface Alias {
  readonly name: string;
  /** The module's names, and then the member's. */
  readonly path: readonly string[];
  /** Set where the last of them is known to be a member's. */
  readonly isMember?: boolean;
  readonly node: SyntaxNode;
}

/** Whether a list of `field` and `kind.field` has this field of the node. */
export function listsField(
  list: readonly string[] | undefined,
  { kind }: SyntaxNode,
  field?: string,
): boolean {
  if (!list) return false;
  return field === undefined
    ? list.includes(kind)
    : list.includes(field) || list.includes(`${kind}.${field}`);
}

export function withoutQuotes(text: string): string {
  return text.replace(/^(["'`])(.*)\1$/s, "$2");
}

/** The node's only child, comments aside. */
export function findOnlyChild({ children }: SyntaxNode): SyntaxNode | undefined {
  const code = children.filter(({ isComment }) => !isComment);
  return code.length === 1 ? code[0] : undefined;
}
