import type { SyntaxNode } from "@rulemark/syntax";
import {
  breakLine,
  type Change,
  EXTRA,
  EXTRA_TYPE,
  exchange,
  insert,
  isCapitalised,
  isKind,
  listCode,
  replace,
  reverse,
  type Scene,
  unwrap,
  type Variator,
  vary,
  wrap,
} from "./change.ts";
import {
  commentAmong,
  removeDecorator,
  replaceAll,
  requoteProse,
  varyArguments,
  varyBraces,
  varyNamedList,
  varyParameters,
  varyParentheses,
} from "./shared.ts";

const MEMBERS = [
  "class_declaration",
  "interface_declaration",
  "method_declaration",
  "constructor_declaration",
  "field_declaration",
];
const VARIABLES = ["local_variable_declaration", "formal_parameter", "catch_formal_parameter"];
const WITH_BODY = [
  "if_statement",
  "for_statement",
  "enhanced_for_statement",
  "while_statement",
  "do_statement",
];

/** Standard methods that have no overload with more arguments. */
const TAKES_NO_MORE =
  /^(?:print|println|equals|equalsIgnoreCase|contains|get|put|exit|printStackTrace|forEach|map|filter)$/;

function* varyDeclaration(node: SyntaxNode): Iterable<Change> {
  if (node.kind === "modifier") yield reverse("modifier", replace(node, ""));
  if (isKind(node, "annotation", "marker_annotation")) yield removeDecorator(node, `@${EXTRA_TYPE}`);
  const isMember = MEMBERS.includes(node.kind);
  if (!isMember && !VARIABLES.includes(node.kind)) return;
  const modifiers = node.children.find(({ kind }) => kind === "modifiers");
  const afterModifiers = listCode(node).find((child) => child !== modifiers) ?? node;
  if (isMember) yield vary("decorator", insert(node.start, `@${EXTRA_TYPE}${breakLine(node)}`));
  if (
    !/\b(?:final|abstract)\b/.test(modifiers?.text ?? "") &&
    !isKind(node, "interface_declaration", "constructor_declaration")
  )
    yield vary("modifier", modifiers ? insert(modifiers.end, " final") : insert(node.start, "final "));
  if (node.child("type_parameters")) return;
  const name = node.child("name");
  if (node.kind === "method_declaration")
    yield vary("type-parameters", insert(afterModifiers.start, `<${EXTRA_TYPE}> `));
  if (name && isKind(node, "class_declaration", "interface_declaration"))
    yield vary("type-parameters", insert(name.end, `<${EXTRA_TYPE}>`));
}

function* varyExpression(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const { kind, field, parent, text } = node;
  yield* varyParentheses(
    node,
    kind === "binary_expression" &&
      isKind(parent, "binary_expression", "ternary_expression", "return_statement"),
  );
  if (kind === "string_literal" && field === "arguments") yield* requoteProse(node, '"""\n', '"""');
  if (kind === "type_arguments") yield reverse("type-arguments", replace(node, ""));
  if (
    kind === "type_identifier" &&
    parent?.kind !== "generic_type" &&
    /(?:List|Map|Set|Queue|Deque|Vector|Stack|Hashtable|Optional|Future)$/.test(text)
  )
    yield vary("type-arguments", insert(node.end, `<${EXTRA_TYPE}>`));
  const value = node.child("value");
  if (kind === "cast_expression" && value) yield reverse("cast", ...unwrap(node, value));
  if (kind === "identifier" && !isCapitalised(text) && !scene.isMentioned(text)) {
    if (field === "arguments") yield vary("cast", insert(node.start, `(${EXTRA_TYPE}) `));
    if (field === "object") yield vary("cast", ...wrap(node, `((${EXTRA_TYPE}) `, ")"));
  }
  if (
    isKind(parent, ...WITH_BODY) &&
    /^(?:consequence|alternative|body)$/.test(field ?? "") &&
    kind !== "if_statement"
  )
    yield* varyBraces(node, "block");
}

function* varyItems(node: SyntaxNode): Iterable<Change> {
  const items = listCode(node);
  if (node.kind === "argument_list")
    yield* varyArguments(items, !TAKES_NO_MORE.test(node.parent?.child("name")?.text ?? ""));
  if (node.kind === "formal_parameters" && node.parent?.kind !== "lambda_expression")
    yield* varyParameters(items, `${EXTRA_TYPE} ${EXTRA}`);
  if (node.kind === "annotation_argument_list")
    yield* varyNamedList({
      form: "named-argument",
      items,
      extra: `${EXTRA} = 1`,
      findName: (item) => item.child("key"),
    });
  if (isKind(node, "argument_list", "block")) yield* commentAmong(items, "/* note */");
}

/** Java has no aliases. The other name of a class is its full one. */
function varyImport(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const path = node.kind === "import_declaration" ? node.child("package") : undefined;
  const name = path?.child("name")?.text;
  const uses = scene.nodes.filter(
    (other) => other.text === name && other.start >= node.end && other.children.length === 0,
  );
  if (!path || uses.length === 0 || scene.hasFindingIn(node)) return [];
  return exchange("alias", "alias", replace(node, ""), ...replaceAll(uses, path.text));
}

export const JAVA: readonly Variator[] = [varyDeclaration, varyExpression, varyItems, varyImport];
