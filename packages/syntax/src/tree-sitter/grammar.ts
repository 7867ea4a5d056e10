import type { Language, MatchingRules, SnippetText } from "../language.ts";
import type { RewritingRules } from "../rewriting/rules.ts";
import type { SnippetSyntax } from "../snippets/read-snippet.ts";
import type { ParseError, SyntaxNode } from "../tree.ts";
import type { BodySyntax } from "./partial/bodies.ts";
import type { Part, StockNode } from "./parts.ts";
import type { PlainNode, TreeReader } from "./tree-reader.ts";
import type { WasmName } from "./wasm/files.ts";

type ByKind<Value> = Readonly<Record<string, Value>>;

/**
 * How a stock tree-sitter grammar is shown in GritQL's vocabulary. A node's children pass through
 * `renamed`, `unwrapped` or `replace`, and `arrange`, and then get their fields from `kinds`.
 */
export interface Grammar {
  readonly wasm: WasmName;
  /**
   * Every kind but the operators, the root first, as `kind(field, list[], other=a|b)`. A field takes the
   * children that the stock grammar gives its name, and those of its selectors: `@name` for another stock
   * field, a kind, a `'token'`, `op` for a token among `operators`, a position from 1 among the named
   * children that are left, or `*` for all of them.
   */
  readonly kinds: string;
  /** The kind of each token that has one, when a field holds it. */
  readonly operators?: ByKind<string>;
  readonly comments: readonly string[];
  /** A character that every comment has, which makes them quicker to find. */
  readonly commentMark?: string;
  /** From stock kind to kind. */
  readonly renamed?: ByKind<string>;
  /** Stock kinds whose children take their place. */
  readonly unwrapped?: readonly string[];
  /** What takes the place of a node of this kind. */
  readonly replace?: ByKind<(part: Part, parent: Part) => Part[]>;
  /** Regroups a node's children, or gives them fields that no selector can. */
  readonly arrange?: ByKind<(parts: Part[], owner: Part) => Part[]>;
  /** Stock kinds that `replace` or `arrange` make in more places, so that tree-sitter's search misses some. */
  readonly alsoMade?: readonly string[];
  /** Kinds whose stock children are hidden. */
  readonly leaves?: readonly string[];
  /** Kinds that no position and no `*` selects. */
  readonly fieldless?: readonly string[];
  /** Stock kinds that swallow the blank space and comments after them, which are given back. */
  readonly trimmed?: readonly string[];
  /** Tokens in no field that code must have when a snippet has them. */
  readonly markers?: ByKind<readonly string[]>;
  /** Kinds in which every token counts, so that code must have the snippet's and no others. */
  readonly spelledOut?: readonly string[];
  /** Kinds that are compared as text though they have children. */
  readonly texts?: readonly string[];
  /** Fields that a snippet without them leaves free. */
  readonly optionalFields?: ByKind<readonly string[]>;
  readonly matching?: Omit<MatchingRules, "ignoresField" | "markers"> & {
    /** Undefined leaves the node to `markers` and `spelledOut`. */
    markers?(node: SyntaxNode): readonly string[] | undefined;
  };
  /** What goes between a list's items, by `kind.field` or kind, where it is not a comma. */
  readonly separators?: ByKind<string>;
  /** By kind, the end that a list's last item may leave out, but needs before another item. */
  readonly optionalEnds?: ByKind<string>;
  readonly rewriting?: Partial<Omit<RewritingRules, "listLayout">>;
  readonly snippets: SnippetSyntax & { prepare?(snippet: SnippetText): SnippetText };
  readonly loadVariables?: Language["loadVariables"];
  /** Why the text must not be given to the parser at all. */
  refuse?(text: string): ParseError | undefined;
  /** What the parser reads in place of the text, with everything at the same offset. */
  prepare?(text: string): string;
  /** Likewise, for a second try after errors: masks valid code that the stock grammar cannot read. */
  disguise?(text: string): string;
  /** Present where a file can be parsed in part. */
  readonly bodies?: BodySyntax;
  /** Whether the code is valid without this node, which the parser found missing. */
  canLack?(missing: StockNode): boolean;
  /** Errors that are looked for only around a fix, whose result must have no more of them than the code had. */
  findLapses?(root: StockNode, text: string): ParseError[];
  /** Errors that the stock grammar lets through. */
  validate?(root: PlainNode, reader: TreeReader, text: string): ParseError[];
}
