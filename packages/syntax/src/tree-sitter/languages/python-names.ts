// What one occurrence of a name does in Python: it binds a variable, uses one, or is no variable at all.
import type { Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "../../tree.ts";

export interface Occurrence {
  readonly role: "binding" | "use" | "global" | "nonlocal";
  readonly node: SyntaxNode;
  readonly span: Span;
  /** Innermost first, ending with the module. */
  readonly scopes: readonly SyntaxNode[];
}

const DEFINITIONS = new Set(["function_definition", "class_definition", "lambda"]);
const COMPREHENSION = /_comprehension$|^generator_expression$/;

/** Kinds that pass the role of a target on to their children. */
const GROUPS =
  /^(?:pattern_list|expression_list|parenthesized_expression|tuple|list|list_splat|type|(?:tuple|list|list_splat|dictionary_splat)_pattern)$/;

/** As `kind.field`, the places of names that are bound in the scope around them. */
const TARGETS = new Set([
  "assignment.left",
  "for_statement.left",
  "for_in_clause.left",
  "type_alias_statement.left",
  "function_definition.name",
  "class_definition.name",
  "as_pattern.alias",
  "except_clause.alias",
  "except_group_clause.alias",
]);

/** Calls that take a type, which may be written as a string. */
const TYPING_CALL = /(?:^|\.)(?:cast|TypeVar|NewType|ForwardRef|NamedTuple|TypedDict|assert_type)$/;

/** `node` is the innermost one around the word at `span`. */
export function classifyName(node: SyntaxNode, span: Span): Occurrence[] {
  const scopes = enclosingScopes(node);
  const as = (role: Occurrence["role"], where: readonly SyntaxNode[] = scopes): Occurrence[] => [
    { role, node, span, scopes: where },
  ];
  const { parent, field } = node;
  if (node.kind !== "identifier" || !parent) return isMention(node, span) ? as("use") : [];

  switch (parent.kind) {
    case "attribute":
      return field === "object" ? as("use") : [];
    case "keyword_argument":
      return field === "value" ? as("use") : [];
    case "keyword_pattern":
      return [];
    case "global_statement":
      return as("global");
    case "nonlocal_statement":
      return as("nonlocal");
    case "aliased_import":
      // `import a as a` is how a module says that it exports `a`.
      return parent.child("name")?.text === node.text ? [...as("binding"), ...as("use")] : as("binding");
    case "splat_pattern":
      return as("binding");
    case "dotted_name": {
      const role = parent.children[0] === node ? classifyDottedName(parent) : undefined;
      return role ? as(role) : [];
    }
    case "named_expression":
      if (field !== "name") return as("use");
      return as("binding", scopes.slice(scopes.findIndex(({ kind }) => !COMPREHENSION.test(kind))));
  }

  let target = node;
  while (target.parent && GROUPS.test(target.parent.kind)) target = target.parent;
  const definition = findParameterOwner(target);
  if (definition) return as("binding", [definition, ...scopes]);
  const place = `${target.parent?.kind}.${target.field}`;
  if (TARGETS.has(place) || target.parent?.kind === "as_pattern_target") return as("binding");
  const needsValue = place === "augmented_assignment.left" || place === "delete_statement.deleted";
  return needsValue ? [...as("use"), ...as("binding")] : as("use");
}

/** Defaults, annotations, bases and a comprehension's first iterable belong to the scope outside. */
export function enclosingScopes(node: SyntaxNode): SyntaxNode[] {
  const scopes: SyntaxNode[] = [];
  let iterated: SyntaxNode | undefined;
  for (let child = node; child.parent; child = child.parent) {
    const { parent, field } = child;
    if (parent.kind === "for_in_clause" && field === "right") iterated = parent;
    const isInside = DEFINITIONS.has(parent.kind)
      ? field === "body"
      : COMPREHENSION.test(parent.kind) && !(child === iterated && child === parent.child("for_in"));
    if (isInside) scopes.push(parent);
  }
  return [...scopes, node.tree.root];
}

function classifyDottedName({ parent, field, children }: SyntaxNode): Occurrence["role"] | undefined {
  if (!parent || parent.kind === "aliased_import" || parent.kind === "relative_import") return undefined;
  if (parent.kind.includes("import")) return field === "name" ? "binding" : undefined;
  // In a `case`, a bare name captures, and a dotted one or a class is looked up.
  return children.length === 1 && parent.kind !== "class_pattern" ? "binding" : "use";
}

function findParameterOwner(target: SyntaxNode): SyntaxNode | undefined {
  const isNamePart = target.field === "name" && target.parent?.kind.endsWith("_parameter");
  const { parent, field } = (isNamePart && target.parent) || target;
  if (parent?.kind === "lambda_parameters" || parent?.field === "type_parameters") return parent.parent;
  return field === "parameters" ? parent : undefined;
}

/** Whether a word in a string or comment stands for a variable: in `__all__`, or in a type. */
function isMention(node: SyntaxNode, span: Span): boolean {
  if (node.tree.text[span.start - 1] === ".") return false;
  if (node.isComment) return /^#\s*type:(?!\s*ignore\b)/.test(node.text);
  if (node.kind !== "string_content") return false;
  for (let child = node; child.parent && child.field !== "statements"; child = child.parent) {
    const { parent, field } = child;
    if (parent.kind === "subscript" && field === "subscript") {
      const generic = parent.child("value")?.text ?? "";
      if (/\bLiteral$/.test(generic)) return false;
      if (/(?:^|\.)(?:[A-Z][a-z]\w*|list|dict|set|frozenset|tuple|type)$/.test(generic)) return true;
    }
    if (parent.kind === "type" || /\bTypeAlias$/.test(parent.child("type")?.text ?? "")) return true;
    if (parent.kind === "call" && TYPING_CALL.test(parent.child("function")?.text ?? "")) return true;
    if (parent.field === "statements" && parent.tree.text.startsWith("__all__", parent.start)) return true;
  }
  return false;
}
