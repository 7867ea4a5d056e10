// graphql-js has no node for the brackets around arguments, or for the colon of an alias. Here each optional part is
// one node with its punctuation, so that a rewrite can carry it along or delete it whole.
import type { ASTNode, Location, Token } from "graphql/language/ast.js";
import type { PlainPart } from "../plain-tree.ts";
import { vocabulary } from "./vocabulary.ts";

export interface Part extends PlainPart {
  /** The parser's own node, or the parts of a node that it lacks. */
  readonly content: ASTNode | readonly Part[];
}

/** Keeps each result, since there are few names and each is asked for at every node. */
function remembering(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    const result = known.get(name) ?? convert(name);
    known.set(name, result);
    return result;
  };
}

const toSnakeCase = remembering((name) => name.replace(/\B[A-Z]/g, "_$&").toLowerCase());
const toCamelCase = remembering((name) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));

/** By the kind of their items, the lists in brackets. Input values are in `fields` or in `arguments`. */
const BRACKETED_LISTS: Readonly<Record<string, string>> = {
  Argument: "arguments",
  VariableDefinition: "variable_definitions",
  EnumValueDefinition: "enum_value_definitions",
  OperationTypeDefinition: "operation_types",
};

/** In source order. */
export function listParts(node: ASTNode): Part[] {
  const properties = node as unknown as Readonly<Record<string, ASTNode | ASTNode[] | undefined>>;
  const parts: Part[] = [];
  for (const { name: field, isList } of vocabulary.get(toSnakeCase(node.kind)) ?? []) {
    const value = properties[toCamelCase(field)] ?? [];
    const children = Array.isArray(value) ? value : [value];
    if (field === "operation") parts.push(...readOperationType(node));
    else if (isList) for (const child of children) parts.push(toPart(child, field));
    else if (children.length > 0) parts.push(readField(field, children));
  }
  return parts;
}

function readField(field: string, children: readonly ASTNode[]): Part {
  const [head, tail] = [children[0], children.at(-1)] as [ASTNode, ASTNode];
  const [first, last] = [locate(head).startToken, locate(tail).endToken];
  const wrap = (kind: string, inner: string, { start }: Token, { end }: Token): Part => {
    return { field, kind, start, end, content: children.map((child) => toPart(child, inner)) };
  };
  switch (field) {
    case "alias":
      return wrap(field, "name", first, step(last, "next"));
    case "default_value":
      return wrap(field, "value", step(first, "prev"), last);
    case "type_condition":
      return wrap(field, "type", step(first, "prev"), last);
    case "interfaces":
    case "types": {
      // The first item may have a joint before it too, as in `= | A | B`.
      const before = step(first, "prev");
      const opener = /[&|]/.test(before.kind) ? step(before, "prev") : before;
      return wrap(field === "types" ? "union_members" : field, "items", opener, last);
    }
    case "arguments":
    case "fields":
    case "values":
    case "variable_definitions":
    case "operation_types": {
      const kind =
        BRACKETED_LISTS[head.kind] ?? (field === "fields" ? "field_definitions" : "argument_definitions");
      return wrap(kind, "items", step(first, "prev"), step(last, "next"));
    }
    default:
      return toPart(head, field);
  }
}

/** The word `query`, `mutation` or `subscription`. A query that is only braces has none. */
function readOperationType(node: ASTNode): Part[] {
  const { startToken } = locate(node);
  const { kind, start, end } = /String$/.test(startToken.kind) ? step(startToken, "next") : startToken;
  return kind === "Name" ? [{ field: "operation", kind: "operation_type", start, end, content: [] }] : [];
}

function toPart(node: ASTNode, field: string): Part {
  const { start, end } = locate(node);
  return { field, kind: toSnakeCase(node.kind), start, end, content: node };
}

function locate({ loc }: ASTNode): Location {
  return loc as Location;
}

/** The neighbouring token, past comments. */
function step(from: Token, direction: "prev" | "next"): Token {
  let token = from[direction] as Token;
  while (token.kind === "Comment") token = token[direction] as Token;
  return token;
}
