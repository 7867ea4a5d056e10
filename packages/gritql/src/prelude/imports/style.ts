import type { Span } from "@rulemark/diagnostics";
import { encloses, type SyntaxNode, type SyntaxTree, type Variables } from "@rulemark/syntax";
import type { CodeList } from "../../runtime/bindings.ts";

/** One name that is imported, or is to be. */
export interface Import {
  /** As the rest of the file spells it. Python's `import a.b` has a dot in it. */
  readonly name: string;
  /** As its source spells it. Only for the forms `named` and `type`. */
  readonly exported?: string;
  /** What to write in a list of imports: `a as b`. */
  readonly specifier: string;
  readonly form: "named" | "type" | "default" | "namespace";
  /** Without quotes. */
  readonly source: string;
}

/** An import that the file has. */
export interface Imported extends Import {
  readonly sourceNode: SyntaxNode;
  /** The node to delete in order to import it no longer. */
  readonly node: SyntaxNode;
  readonly statement: SyntaxNode;
  /** Set when deleting it would change other code: the `rest` of `{ a, ...rest }`, or all under `__future__`. */
  readonly isPinned?: boolean;
}

/** The code that shares one set of imports. */
export interface Module {
  readonly tree: SyntaxTree;
  readonly path: string;
  readonly variables: Variables;
  readonly span: Span;
  /** Those of the top level, without comments. */
  readonly statements: readonly SyntaxNode[];
  /** What those statements import. */
  readonly imports: readonly Imported[];
}

/** How one language spells imports, and when they take effect. */
export interface ImportStyle {
  /** None for a statement that is no import. */
  readImports(statement: SyntaxNode): Imported[];
  /** Whether code in this place can count on the import: fully, for types only, or not at all. */
  reach(imported: Imported, place: Span): "values" | "types" | "uncertain";
  /** Whether an import can move to the header without running at another time or losing a part. */
  isMovable(statement: SyntaxNode): boolean;
  /** Whether a second import of a name is allowed. */
  readonly canImportTwice: boolean;
  /** Whether a source is a path between quotes, and not names with dots between them. */
  readonly hasQuotedSources: boolean;
  /** Where names go in an existing statement, if they can. */
  extend(statement: SyntaxNode, wanted: Import, header: Span | undefined): Extension | undefined;
  /** A whole statement for names that share a source and a form, in the manner of `model` if there is one. */
  writeStatement(imports: readonly [Import, ...Import[]], module: Module, model?: SyntaxNode): string;
  /** The last import of the opening run, else what must stay above all imports, else nothing. */
  findHeader(module: Module, wanted: Import): Span | undefined;
  /** What to delete so that these imports go, and no empty shell stays. */
  findDeletions(leaving: readonly Imported[]): SyntaxNode[];
  /** Whether the file takes all of the source's names without listing them. */
  importsEverything?(module: Module, source: string): boolean;
}

export type Extension =
  | { readonly list: CodeList; readonly spell?: (wanted: Import) => string }
  | { readonly after: SyntaxNode; readonly open: string; readonly close: string };

/** `import a.b` declares `a`. */
export function variableName({ name }: Pick<Import, "name">): string {
  return name.replace(/\..*/s, "");
}

/** The import that a declaration's name is part of, if it is. */
export function findImport(declaration: SyntaxNode, style: ImportStyle): Imported | undefined {
  let statement = declaration;
  while (statement.parent && statement.field !== "statements") statement = statement.parent;
  return style
    .readImports(statement)
    .find((imported) => encloses(imported.node, declaration) && variableName(imported) === declaration.text);
}

/** The last statement of the run that opens a module, or else its opening comments. */
export function findOpeningRun(
  module: Module,
  belongs: (statement: SyntaxNode) => boolean,
): Span | undefined {
  const { statements } = module;
  const length = statements.findIndex((statement) => !belongs(statement));
  return statements[(length === -1 ? statements.length : length) - 1] ?? findOpeningComments(module);
}

/** The comments that open a module and are set off by a blank line, such as a licence. */
function findOpeningComments({ tree, span }: Module): Span | undefined {
  let header: Span | undefined;
  let end = span.start;
  for (const comment of tree.comments.filter((it) => encloses(span, it))) {
    if (tree.text.slice(end, comment.start).trim() !== "") break;
    end = comment.end;
    const isPragma = /^(?:#!|#.*coding[:=]|\/\/\/|\/[/*]\s*@(?:ts-nocheck|ts-check|flow|jsx))/.test(
      tree.text.slice(comment.start, end),
    );
    if (isPragma || /^[ \t]*\n[ \t]*\n/.test(tree.text.slice(end, end + 200))) header = comment;
  }
  return header;
}

export function hasAncestor(node: SyntaxNode, test: (ancestor: SyntaxNode) => boolean): boolean {
  return node.parent !== undefined && (test(node.parent) || hasAncestor(node.parent, test));
}
