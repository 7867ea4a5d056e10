import type { Span } from "@rulemark/diagnostics";
import type { SyntaxNode, SyntaxTree } from "@rulemark/syntax";

/** What stands for a statement in languages that have none. */
const STATEMENT_KIND = /(?:statement|declaration|definition|_item|pair|rule_set|at_rule)$/;

const IMPORT_KIND = /^(?:import_(?:from_)?(?:statement|declaration)|use_declaration|package_clause)$/;

/**
 * What to put around a statement that cannot stand at the top of a file. `%` stands for the statement.
 * The key is a language, or a language and a kind of node.
 */
const WRAPPERS: Readonly<Record<string, readonly string[]>> = {
  js: ["%", "async function* example() {\n  %\n}", "class Example {\n  %\n}", "const example = {\n  %\n};"],
  "css.declaration": [".example {\n  %\n}"],
  json: ["{\n  %\n}", "%"],
  "graphql.field_definition": ["type Example {\n  %\n}"],
  "graphql.input_value_definition": ["input Example {\n  %\n}"],
  "graphql.enum_value_definition": ["enum Example {\n  %\n}"],
  "graphql.variable_definition": [],
  "graphql.operation_type_definition": ["schema {\n  %\n}"],
  graphql: ["%", "query Example {\n  %\n}"],
  go: ["%", "func example() {\n\t%\n}"],
  rust: ["%", "fn example() {\n    %\n}"],
  java: ["%", "class Example {\n    %\n}", "class Example {\n    void example() {\n        %\n    }\n}"],
};

type Piece = Pick<SyntaxNode, "tree" | "kind" | "start" | "text">;

/**
 * Pieces of a file around `focus` that parse on their own, smallest first: each enclosing statement, alone
 * and then below the file's imports, and at last the whole file. With `joins`, a focus on several statements in
 * a row gives those first.
 */
export function* excerptsAround(
  tree: SyntaxTree,
  focus: Span,
  path: string,
  joins: boolean,
): Generator<string> {
  const { language, root } = tree;
  const parses = (code: string): boolean => {
    const parsed = language.parse(code, path);
    const isWhole = parsed.errors.length === 0;
    parsed.dispose();
    return isWhole;
  };
  const imports = root.children.filter(({ kind, end }) => IMPORT_KIND.test(kind) && end <= focus.start);
  const isStatement = (node: SyntaxNode): boolean =>
    language.rewriting.isStatement(node) ||
    STATEMENT_KIND.test(node.kind) ||
    node.parent === root ||
    node.parent?.kind === "block";
  const enclosing = enclosingNodes(root, focus);
  const row = joins ? joinStatements(enclosing[0] ?? root, focus, isStatement) : [];
  const statements = [...row, ...enclosing.filter(isStatement)];
  for (const statement of statements) {
    const wrapped = (WRAPPERS[`${language.name}.${statement.kind}`] ?? WRAPPERS[language.name] ?? ["%"]).map(
      (wrapper) => wrap(dedented(statement), wrapper),
    );
    const code = wrapped.find(parses);
    if (code === undefined) continue;
    yield code;
    const withImports = `${imports.map(dedented).join("\n")}\n\n${code}`;
    if (imports.length > 0 && parses(withImports)) yield withImports;
  }
  if (statements.length > 0 && parses(tree.text)) yield tree.text.trimEnd();
}

/** Innermost first, without the root. */
function enclosingNodes(root: SyntaxNode, focus: Span): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  const encloses = ({ start, end }: SyntaxNode): boolean => start <= focus.start && focus.end <= end;
  for (let node = root.children.find(encloses); node; node = node.children.find(encloses))
    nodes.unshift(node);
  return nodes;
}

/** The children that the focus touches, as one piece, if they are all statements and not the whole of a block. */
function joinStatements(
  parent: SyntaxNode,
  focus: Span,
  isStatement: (node: SyntaxNode) => boolean,
): Piece[] {
  const { tree, children } = parent;
  const row = children.filter(({ start, end }) => start < focus.end && focus.start < end);
  const [first, last] = [row[0], row.at(-1)];
  const takesBrackets =
    parent !== tree.root && first && focus.start === parent.start && focus.start < first.start;
  if (!first || !last || takesBrackets || !row.every(isStatement)) return [];
  const start = Math.min(first.start, focus.start);
  return [{ tree, kind: first.kind, start, text: tree.text.slice(start, Math.max(last.end, focus.end)) }];
}

function dedented({ tree, start, text }: Piece): string {
  const lineStart = tree.text.slice(tree.text.lastIndexOf("\n", start - 1) + 1, start);
  // In YAML the dashes of the lists around a mapping are part of its indentation.
  const width = /^(?:[ \t]|- )*/.exec(lineStart)?.[0].length ?? 0;
  return text.trimEnd().replace(new RegExp(`\\n[ \\t]{0,${width}}`, "g"), "\n");
}

function wrap(code: string, wrapper: string): string {
  return wrapper.replace(/([ \t]*)%/, (_, indent: string) => code.replace(/^(?=.)/gm, indent));
}
