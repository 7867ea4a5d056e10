import type { SyntaxNode } from "@rulemark/syntax";
import {
  type Change,
  EXTRA,
  exchange,
  insert,
  isKind,
  listCode,
  replace,
  reverse,
  toWords,
  vary,
} from "../change.ts";
import { commentAmong, readPlainString, varyArguments, varyNamedList } from "../shared.ts";
import { FUNCTIONS, findCalledName, findCallee } from "./facts.ts";

/** Standard functions, by how many arguments people give them at most. Any other may take one more. */
const BY_MOST_ARGUMENTS = [
  toWords(`
    Boolean Date Map Number Promise Set String alert all allSettled any at catch eval every expect filter finally find
    findIndex flatMap forEach has isArray isNaN keys map parseFloat race reject require resolve some sort useRef useState values
  `),
  toWords(`
    Error RangeError RegExp TypeError describe fetch includes indexOf parse parseInt reduce replace setInterval setTimeout slice
    then useCallback useEffect useLayoutEffect useMemo
  `),
  toWords("addEventListener fill removeEventListener stringify"),
];

const VOID_ELEMENTS = toWords("area base br col embed hr img input link meta source track wbr");
const SHORTHANDS = ["shorthand_property_identifier", "shorthand_property_identifier_pattern"];
const COMMENTED_LISTS = ["arguments", "elements", "properties", "statements", "members"];

export function varyCall(node: SyntaxNode): Iterable<Change> {
  if (!isKind(node, "call_expression", "new_expression") || !node.text.endsWith(")")) return [];
  const items = node.list("arguments");
  const name = findCalledName(node) ?? "";
  const most = BY_MOST_ARGUMENTS.findIndex((names) => names.has(name)) + 1 || Infinity;
  // A callback is by custom the last argument, and a matcher takes what it is given.
  const isClosed = isKind(items.at(-1), "arrow_function", "function") && most === Infinity;
  const isMatcher = /^expect\(/.test(findCallee(node)?.text ?? "");
  // A test takes its time limit after its callback.
  if (/^(?:it|test)$/.test(findCallee(node)?.text ?? "")) return varyArguments(items, items.length === 2);
  return varyArguments(items, items.length < most && !isClosed && !isMatcher);
}

export function* varyNamedItems(node: SyntaxNode): Iterable<Change> {
  if (isKind(node, "object", "object_pattern")) {
    const findName = (item: SyntaxNode): SyntaxNode | undefined =>
      SHORTHANDS.includes(item.kind) ? item : (item.child("key") ?? item.child("name") ?? item.child("left"));
    const extra = node.kind === "object" ? `${EXTRA}: 1` : EXTRA;
    yield* varyNamedList({ form: "property", items: listCode(node), extra, findName });
  }
  const findName = (item: SyntaxNode): SyntaxNode | undefined => item.child("name");
  if (node.kind === "named_imports")
    yield* varyNamedList({ form: "imported-name", items: listCode(node), extra: EXTRA, findName });
  const tag = isKind(node, "jsx_opening_element", "jsx_self_closing_element")
    ? node.child("name")
    : undefined;
  if (!tag) return;
  const [items, extra] = [node.list("attribute"), `${EXTRA}="1"`];
  if (items.length === 0 && !/Fragment$/.test(tag.text))
    yield vary("attribute", insert(tag.end, ` ${extra}`));
  yield* varyNamedList({ form: "attribute", items, extra, separator: " ", findName });
}

export function* varyChildren(node: SyntaxNode): Iterable<Change> {
  const tag = node.kind === "jsx_self_closing_element" ? node.child("name") : undefined;
  if (tag && !VOID_ELEMENTS.has(tag.text))
    yield vary(
      "children",
      replace(
        { start: node.start + node.text.search(/\s*\/>$/), end: node.end },
        `>{${EXTRA}}</${tag.text}>`,
      ),
    );
  const opening = node.child("open_tag");
  if (opening) yield reverse("children", replace({ start: opening.end - 1, end: node.end }, " />"));
}

export function* varyKey(node: SyntaxNode): Iterable<Change> {
  if (node.kind === "shorthand_property_identifier")
    yield* exchange("longhand", "shorthand", insert(node.end, `: ${node.text}`));
  const [key, value] = [node.child("key"), node.child("value")];
  if (node.kind !== "pair" || !key || !value) return;
  const quoted = readPlainString(key);
  if (quoted && /^[a-z_$][\w$]*$/i.test(quoted)) yield reverse("quoted-key", replace(key, quoted));
  if (key.kind !== "property_identifier") return;
  // The names of methods are not quoted.
  if (!FUNCTIONS.includes(value.kind)) yield vary("quoted-key", replace(key, `"${key.text}"`));
  if (value.text === key.text) yield* exchange("shorthand", "longhand", replace(node, key.text));
  // A shorthand loses the value, which is no loss only to a rule that takes any value.
  else yield { ...vary("shorthand", replace(node, key.text)), control: [replace(value, key.text)] };
}

export function varyComments(node: SyntaxNode): Iterable<Change> {
  if (!node.parent) return [];
  return commentAmong(
    node.children.filter(({ field }) => COMMENTED_LISTS.includes(field ?? "")),
    "/* note */",
  );
}
