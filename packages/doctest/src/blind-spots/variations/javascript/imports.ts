import type { SyntaxNode } from "@rulemark/syntax";
import {
  type Change,
  exchange,
  insert,
  isKind,
  makeAlias,
  removeWithLead,
  replace,
  reverse,
  type Scene,
  vary,
} from "../change.ts";
import { replaceAll } from "../shared.ts";

const NAMESPACE = "library";

/** A name that an import or a `require` binds, under another name or reached another way. */
export function* varyImport(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const { parent, field, text } = node;
  if (!parent || !isKind(node, "identifier", "shorthand_property_identifier_pattern")) return;
  const isSpecifier = parent.kind === "import_specifier";
  const isDestructured = parent.kind === "object_pattern" && isRequired(parent);
  const isModule = field === "default" || field === "namespace" || isRequired(node);
  if (!isSpecifier && !isDestructured && !isModule) return;

  const sameName = scene.nodes.filter(
    (other) => other !== node && other.text === text && other.children.length === 0,
  );
  if (sameName.some(({ kind }) => kind.startsWith("shorthand_"))) return;
  const uses = sameName.filter((other) => isKind(other, "identifier", "type_identifier"));
  const alias = makeAlias(text);

  if (field === "alias") {
    yield reverse("alias", removeWithLead(node), ...replaceAll(uses, parent.child("name")?.text ?? text));
  } else if (isModule) {
    // JSX is compiled to this name.
    if (text === "React") return;
    yield vary("alias", ...replaceAll([node, ...uses], alias));
    yield* importMembers(node, uses, scene);
  } else if (!parent.child("alias")) {
    yield vary(
      "alias",
      insert(node.end, `${isSpecifier ? " as" : ":"} ${alias}`),
      ...replaceAll(uses, alias),
    );
    const list = isSpecifier ? parent.parent : parent;
    if (list?.children.length !== 1 || uses.length === 0 || scene.hasFindingIn(findStatement(node))) return;
    const binding = isSpecifier ? `* as ${NAMESPACE}` : NAMESPACE;
    yield* exchange(
      "whole-module",
      "single-name",
      replace(list, binding),
      ...replaceAll(uses, `${NAMESPACE}.${text}`),
    );
  }
}

/** A default export need not have its members as named exports, unless it is one of Node's modules. */
function importMembers(name: SyntaxNode, uses: readonly SyntaxNode[], scene: Scene): Change[] {
  const statement = findStatement(name);
  if (name.field === "default" && !/["']node:/.test(statement.text)) return [];
  const members = uses.flatMap(({ parent, field }) =>
    field === "object" && parent?.kind === "member_expression" ? [parent] : [],
  );
  if (uses.length === 0 || members.length < uses.length || scene.hasFindingIn(statement)) return [];
  const readName = (member: SyntaxNode): string => member.child("property")?.text ?? "";
  const binding = name.field === "namespace" && name.parent ? name.parent : name;
  const list = `{ ${[...new Set(members.map(readName))].join(", ")} }`;
  return exchange(
    "single-name",
    "whole-module",
    replace(binding, list),
    ...members.map((member) => replace(member, readName(member))),
  );
}

function isRequired({ field, parent }: SyntaxNode): boolean {
  const value =
    field === "name" && parent?.kind === "variable_declarator" ? parent.child("value") : undefined;
  return value?.child("function")?.text === "require";
}

function findStatement(node: SyntaxNode): SyntaxNode {
  return node.field === "statements" || !node.parent ? node : findStatement(node.parent);
}
