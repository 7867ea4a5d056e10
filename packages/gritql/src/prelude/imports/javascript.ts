import { encloses, innermostAround, type SyntaxNode, withoutQuotes } from "@rulemark/syntax";
import { CodeList } from "../../runtime/bindings.ts";
import {
  findOpeningRun,
  hasAncestor,
  type Import,
  type Imported,
  type ImportStyle,
  type Module,
} from "./style.ts";

const RUNS_LATER = /function|^(?:method_definition|public_field_definition)$/;

function readImportStatement(statement: SyntaxNode): Imported[] {
  const clause = statement.child("import");
  const sourceNode = statement.child("source") ?? clause?.child("source");
  if (!clause || !sourceNode) return [];
  const common = { statement, sourceNode, source: withoutQuotes(sourceNode.text) };
  const whole = (node: SyntaxNode, name: SyntaxNode | undefined, form: Import["form"]): Imported[] =>
    name ? [{ ...common, node, name: name.text, specifier: name.text, form }] : [];
  if (clause.kind === "import_require_clause") return whole(statement, clause.children[0], "default");

  const first = clause.child("default");
  const rest = clause.child("name");
  const named = (rest?.list("imports") ?? []).map((node): Imported => {
    const exported = node.child("name") ?? node;
    return {
      ...common,
      node,
      name: (node.child("alias") ?? exported).text,
      exported: withoutQuotes(exported.text),
      specifier: node.text,
      form: statement.child("type") ? "type" : "named",
    };
  });
  return [
    ...(first ? whole(first, first, "default") : []),
    ...(rest ? whole(rest, rest.child("namespace"), "namespace") : []),
    ...named,
  ];
}

/** The string in `require("x")`. */
function findRequired(call: SyntaxNode | undefined): SyntaxNode | undefined {
  const source = call?.child("function")?.text === "require" ? call.child("arguments") : undefined;
  return source?.kind === "string" ? source : undefined;
}

/** `const a = require("x")`, `const a = require("x").b` and `const { a, b: c } = require("x")`. */
function readRequires(statement: SyntaxNode): Imported[] {
  return statement.list("declarations").flatMap((declarator): Imported[] => {
    const [target, value] = [declarator.child("name"), declarator.child("value")];
    const member = value?.kind === "member_expression" ? value.child("property")?.text : undefined;
    const sourceNode = findRequired(member ? value?.child("object") : value);
    if (!target || !sourceNode) return [];
    const common = { statement, sourceNode, source: withoutQuotes(sourceNode.text) };
    const named = (node: SyntaxNode, exported: string, name: string): Imported => {
      const specifier = exported === name ? name : `${exported} as ${name}`;
      return { ...common, node, name, exported: withoutQuotes(exported), specifier, form: "named" };
    };
    const name = target.text;
    if (target.kind === "identifier") {
      return [
        member
          ? named(declarator, member, name)
          : { ...common, node: declarator, name, specifier: name, form: "default" },
      ];
    }
    return (member ? [] : target.list("properties")).flatMap((property) => {
      const local = property.child("value") ?? property;
      if (!local.kind.includes("identifier")) return [];
      return [
        { ...named(property, (property.child("key") ?? local).text, local.text), isPinned: hasRest(target) },
      ];
    });
  });
}

function hasRest(pattern: SyntaxNode): boolean {
  return pattern.list("properties").some(({ kind }) => kind === "rest_pattern");
}

function isRequireStatement(statement: SyntaxNode): boolean {
  const values = statement.list("declarations").map((declarator) => declarator.child("value"));
  return (values.length > 0 ? values : [statement.child("expression")]).every((value) =>
    findRequired(value?.kind === "member_expression" ? value.child("object") : value),
  );
}

function isDirective(statement: SyntaxNode): boolean {
  return statement.kind === "expression_statement" && statement.child("expression")?.kind === "string";
}

function isCommonJs({ path, statements, variables, tree }: Module): boolean {
  if (/\.cjs$/i.test(path)) return true;
  if (/\.(?:m[jt]s|vue|svelte|astro)$/i.test(path)) return false;
  if (statements.some(({ kind }) => kind === "import_statement" || kind === "export_statement")) return false;
  const usesGlobal = (name: string, rest: RegExp): boolean =>
    variables
      .named(name)
      .some(
        ({ declarations, references }) =>
          declarations.length === 0 &&
          references.some(({ end }) => rest.test(tree.text.slice(end, end + 40))),
      );
  return (
    usesGlobal("require", /^\s*[(.]/) ||
    usesGlobal("module", /^\s*\.\s*exports\b/) ||
    usesGlobal("exports", /^\s*[.[]/)
  );
}

function writeProperty({ specifier }: Import): string {
  return specifier.replace(/\s+as\s+/, ": ");
}

export const javascriptImports: ImportStyle = {
  canImportTwice: false,
  hasQuotedSources: true,

  readImports: (statement) =>
    statement.kind === "import_statement" ? readImportStatement(statement) : readRequires(statement),

  reach({ statement, node, specifier }, place) {
    if (statement.kind === "import_statement")
      return statement.child("type") || /^type\s+(?!as\s+\S+$)/.test(specifier) ? "types" : "values";
    const runsLater = hasAncestor(
      innermostAround(statement.tree.root, place),
      (ancestor) => RUNS_LATER.test(ancestor.kind) && !encloses(ancestor, statement),
    );
    return runsLater || node.start <= place.start ? "values" : "uncertain";
  },

  isMovable: (statement) =>
    statement.parent === statement.tree.root &&
    statement.child("import")?.kind === "import_clause" &&
    !statement.child("type") &&
    !statement.children.some(({ kind }) => kind === "import_attribute"),

  extend(statement, { form, source }, header) {
    if (statement.kind !== "import_statement") {
      // Unlike an import, a `require` further down has not run yet for the code above it.
      if (form !== "named" || statement.end > (header?.end ?? 0)) return undefined;
      const pattern = readRequires(statement).find(
        (it) => it.source === source && !it.isPinned && it.node.field === "properties",
      )?.node.parent;
      return pattern && { list: new CodeList(pattern, "properties"), spell: writeProperty };
    }
    const clause = statement.child("import");
    if (clause?.kind !== "import_clause" || form !== (statement.child("type") ? "type" : "named"))
      return undefined;
    const [first, rest] = [clause.child("default"), clause.child("name")];
    if (rest?.kind === "named_imports") return { list: new CodeList(rest, "imports") };
    return first && !rest && form === "named" ? { after: first, open: ", { ", close: " }" } : undefined;
  },

  writeStatement(imports, module, model) {
    const [{ source, form, specifier }] = imports;
    const example =
      model ?? module.statements.find((it) => it.kind === "import_statement") ?? module.imports[0]?.statement;
    const quote = /["']/.exec((example ?? module.tree).text)?.[0] ?? '"';
    const from = `${quote}${source}${quote}`;
    const semicolon = !example || example.text.endsWith(";") ? ";" : "";
    const isList = form === "named" || form === "type";
    const isType = form === "type" || model?.child("type") !== undefined;
    const usesRequire = model ? model.kind !== "import_statement" : isCommonJs(module);
    if (usesRequire && !imports.some((it) => isType || /^type\s/.test(it.specifier))) {
      const keyword = (model && /^\w+/.exec(model.text)?.[0]) ?? "const";
      const target = isList ? `{ ${imports.map(writeProperty).join(", ")} }` : specifier;
      return `${keyword} ${target} = require(${from})${semicolon}`;
    }
    const list = `{ ${imports.map((it) => it.specifier).join(", ")} }`;
    const clause = isList ? list : form === "namespace" ? `* as ${specifier}` : specifier;
    const attributes = model?.children.find(({ kind }) => kind === "import_attribute");
    return `import ${isType ? "type " : ""}${clause} from ${from}${attributes ? ` ${attributes.text}` : ""}${semicolon}`;
  },

  findHeader(module) {
    const takesRequires = isCommonJs(module);
    return findOpeningRun(
      module,
      (statement) =>
        statement.kind === "hash_bang_line" ||
        statement.kind === "import_statement" ||
        isDirective(statement) ||
        (takesRequires && isRequireStatement(statement)),
    );
  },

  findDeletions(leaving) {
    const nodes = new Set(leaving.map(({ node }) => node));
    const widened = leaving.map(({ node }) => {
      const isEmptied =
        node.field === "properties" && node.parent?.list("properties").every((it) => nodes.has(it));
      return (isEmptied && node.parent?.parent) || node;
    });
    return [...new Set(widened)];
  },
};
