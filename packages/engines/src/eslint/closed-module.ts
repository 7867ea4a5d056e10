/**
 * A module is closed when its text alone decides what it reports in a file: it loads nothing, reads nothing of
 * the machine, and remembers nothing from one file to the next. Only then may its results be cached.
 * The lists here name what is known to be harmless, so code that they do not foresee is merely run every time.
 */
import { analyze, type Reference, type Scope } from "@typescript-eslint/scope-manager";
import { visitorKeys } from "oxc-parser";
import {
  child,
  children,
  findLoadedModule,
  type ModuleSyntax,
  readString,
  type SyntaxNode,
} from "./module-syntax.ts";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const PURE_GLOBALS = words(`undefined NaN Infinity Array BigInt Boolean Error JSON Map Math Number Object
  RangeError RegExp Set String SyntaxError TypeError WeakMap WeakSet decodeURI decodeURIComponent encodeURI
  encodeURIComponent isFinite isNaN parseFloat parseInt structuredClone`);

/** These lead to `Function` or a shared prototype, or depend on chance, the locale or the call stack. */
const IMPURE_PROPERTY =
  /^(?:constructor|prototype|__proto__|getPrototypeOf|random|stack|localeCompare|toLocale\w*)$/;

const READING_METHODS = words("at concat get has includes indexOf join keys values entries slice");
const COLLECTIONS = words("Set Map");
const TYPE_WRAPPER = /^TS(?:As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/;
const FUNCTION = /Function(?:Expression|Declaration)$/;

type Parents = ModuleSyntax["parents"];

export function isClosedModule({ program, parents, hasErrors }: ModuleSyntax): boolean {
  if (hasErrors || [...parents.keys()].some((node) => reachesOutside(node, parents))) return false;
  const { scopes } = analyze(program as never, {
    sourceType: "module",
    childVisitorKeys: visitorKeys,
    lib: [],
  });
  return scopes.every(({ references }) => references.every((it) => isHarmlessReference(it, parents)));
}

function reachesOutside(node: SyntaxNode, parents: Parents): boolean {
  if (findLoadedModule(node)) return true;
  // A `declare` gives a global the look of a local variable.
  if (node.declare === true) return true;
  switch (node.type) {
    case "MetaProperty":
    case "ThisExpression":
    case "WithStatement":
      return true;
    case "MemberExpression":
      return IMPURE_PROPERTY.test(readKey(node, "property") ?? "");
    case "Property":
      return parents.get(node)?.type === "ObjectPattern" && IMPURE_PROPERTY.test(readKey(node, "key") ?? "");
    case "CallExpression":
    case "NewExpression":
    case "TaggedTemplateExpression":
      // A call made while the module loads can leave state behind in a closure.
      return !isInFunction(node, parents) && !isFlatCollection(node);
    default:
      return false;
  }
}

function isHarmlessReference(reference: Reference, parents: Parents): boolean {
  if (!reference.isValueReference) return true;
  const { resolved, from } = reference;
  const use = reference.identifier as unknown as SyntaxNode;
  const definition = resolved?.defs[0]?.node as SyntaxNode | undefined;
  if (resolved && !isTopLevel(resolved.scope)) return true;
  if (!definition) return isHarmlessGlobal(use, parents) && !reference.isWrite();
  if (reference.isWrite()) return reference.init === true;
  const parent = parents.get(use);
  if (isTopLevel(from)) return !(parent?.object === use && isAssigned(parent, parents));

  // A function uses a variable that outlives the file, so it must be unable to change what the variable holds.
  const value = definition.type === "VariableDeclarator" ? unwrap(child(definition, "init")) : definition;
  if (isPrimitive(value)) return true;
  if (value?.regex) return !/[gy]/.test((value.regex as { flags: string }).flags);
  if (FUNCTION.test(value?.type ?? "")) return parent?.object !== use;
  return isFlatCollection(value) && isOnlyRead(use, parents);
}

function isHarmlessGlobal(use: SyntaxNode, parents: Parents): boolean {
  const parent = parents.get(use);
  const member = parent?.object === use ? parent : undefined;
  if (use.name === "module") return readKey(member, "property") === "exports" && !isInFunction(use, parents);
  // Under another name, or with a computed key, `Math.random` would go unseen.
  if (use.name === "Math" && readKey(member, "property") === undefined) return false;
  return PURE_GLOBALS.has(String(use.name)) && !(member && isAssigned(member, parents));
}

function isOnlyRead(use: SyntaxNode, parents: Parents): boolean {
  const parent = parents.get(use);
  if (parent?.type === "SpreadElement") return true;
  if (parent?.type === "ForOfStatement" || parent?.type === "BinaryExpression") return true;
  if (parent?.object !== use || isAssigned(parent, parents)) return false;
  return parents.get(parent)?.callee !== parent || READING_METHODS.has(readKey(parent, "property") ?? "");
}

function isAssigned(member: SyntaxNode, parents: Parents): boolean {
  const parent = parents.get(member);
  if (!parent) return false;
  if (TYPE_WRAPPER.test(parent.type) || parent.type === "ChainExpression") return isAssigned(parent, parents);
  if (parent.type === "Property") return parents.get(parent)?.type === "ObjectPattern";
  if (/^(?:Assignment|For)/.test(parent.type)) return parent.left === member;
  return /^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type) || parent.operator === "delete";
}

/** An array, object, set or map of primitives, so that nothing which is read from it can be changed. */
function isFlatCollection(node: SyntaxNode | undefined): boolean {
  if (node?.type === "ArrayExpression") return children(node, "elements").every(isPrimitive);
  if (node?.type === "ObjectExpression")
    return children(node, "properties").every((property) => isPrimitive(child(property, "value")));
  if (node?.type !== "NewExpression") return false;
  const name = String(child(node, "callee")?.name);
  const list = unwrap(child(node, "arguments"));
  if (!COLLECTIONS.has(name) || list?.type !== "ArrayExpression") return false;
  return children(list, "elements").every(name === "Map" ? isFlatCollection : isPrimitive);
}

function isPrimitive(wrapped: SyntaxNode | undefined): boolean {
  const node = unwrap(wrapped);
  return node?.type === "Literal"
    ? !node.regex
    : /^(?:TemplateLiteral|UnaryExpression)$/.test(node?.type ?? "");
}

function isTopLevel({ variableScope }: Scope): boolean {
  return variableScope.type !== "function";
}

function isInFunction(node: SyntaxNode, parents: Parents): boolean {
  const parent = parents.get(node);
  return parent !== undefined && (FUNCTION.test(parent.type) || isInFunction(parent, parents));
}

function unwrap(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return node && TYPE_WRAPPER.test(node.type) ? unwrap(child(node, "expression")) : node;
}

function readKey(node: SyntaxNode | undefined, field: "property" | "key"): string | undefined {
  const key = child(node, field);
  return !node?.computed && key?.type === "Identifier" ? String(key.name) : readString(key);
}
