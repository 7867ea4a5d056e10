import { encloses, innermostAround, type SyntaxNode } from "@rulemark/syntax";
import { CodeList } from "../../runtime/bindings.ts";
import { findOpeningRun, hasAncestor, type Imported, type ImportStyle } from "./style.ts";

const IMPORT_KINDS = new Set(["import_statement", "import_from_statement", "future_import_statement"]);

function readImports(statement: SyntaxNode): Imported[] {
  if (!IMPORT_KINDS.has(statement.kind) || isStarImport(statement)) return [];
  const module = statement.child("module_name");
  return statement.list("name").map((node): Imported => {
    const original = node.kind === "aliased_import" ? (node.child("name") ?? node) : node;
    const name = (node.child("alias") ?? original).text;
    const common = { statement, node, name };
    if (statement.kind === "import_statement")
      return { ...common, specifier: name, form: "namespace", source: original.text, sourceNode: original };
    return {
      ...common,
      exported: original.text,
      specifier: node.text,
      form: "named",
      source: module?.text ?? "__future__",
      sourceNode: module ?? node,
      isPinned: statement.kind === "future_import_statement",
    };
  });
}

function isStarImport(statement: SyntaxNode): boolean {
  return statement.child("name")?.kind === "wildcard_import";
}

export const pythonImports: ImportStyle = {
  canImportTwice: true,
  hasQuotedSources: false,
  readImports,

  reach({ statement }, place) {
    const block = statement.parent ?? statement;
    const runsLater = hasAncestor(
      innermostAround(statement.tree.root, place),
      (ancestor) => /^(?:function_definition|lambda)$/.test(ancestor.kind) && !encloses(ancestor, statement),
    );
    if (encloses(block, place) && (runsLater || statement.start <= place.start)) return "values";
    const condition = block.field === "consequence" ? block.parent?.child("condition") : undefined;
    return /^(?:\w+\.)?TYPE_CHECKING$/.test(condition?.text ?? "") ? "types" : "uncertain";
  },

  isMovable: (statement) =>
    statement.parent === statement.tree.root &&
    statement.parent.children.every(
      ({ start, isComment, kind }) =>
        start >= statement.start || isComment || kind === "string" || IMPORT_KINDS.has(kind),
    ),

  extend: (statement, { form }, header) =>
    form === "named" && statement.kind !== "import_statement" && statement.end <= (header?.end ?? 0)
      ? { list: new CodeList(statement, "name") }
      : undefined,

  writeStatement(imports) {
    const [{ source, form, name }] = imports;
    if (form === "named") return `from ${source} import ${imports.map((it) => it.specifier).join(", ")}`;
    return name === source ? `import ${source}` : `import ${source} as ${name}`;
  },

  findHeader: (module, { source }) =>
    findOpeningRun(
      module,
      (statement) =>
        // Nothing but the docstring may stand above an import from `__future__`.
        (statement === module.statements[0] && statement.kind === "string") ||
        (source === "__future__"
          ? statement.kind === "future_import_statement"
          : IMPORT_KINDS.has(statement.kind)),
    ),

  findDeletions: (leaving) => leaving.map(({ node }) => node),

  importsEverything: ({ statements }, source) =>
    statements.some(
      (statement) => isStarImport(statement) && statement.child("module_name")?.text === source,
    ),
};
