// The languages without functions: CSS, JSON, YAML, FSH and GraphQL.
import { lineStartOf } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import {
  breakLine,
  type Change,
  EXTRA,
  exchange,
  insert,
  isKind,
  listCode,
  removeWithLead,
  replace,
  reverse,
  type Scene,
  type Variator,
  vary,
} from "./change.ts";
import { commentAmong, readPlainString, requoteProse, swap, swapQuotes, varyNamedList } from "./shared.ts";

const findKey = (item: SyntaxNode): SyntaxNode | undefined => item.child("key");

function* varyCss(node: SyntaxNode): Iterable<Change> {
  const items = listCode(node);
  const lastValue = node.kind === "declaration" ? node.list("values").at(-1) : undefined;
  if (lastValue && !node.child("important")) yield vary("modifier", insert(lastValue.end, " !important"));
  if (node.kind === "important") yield reverse("modifier", removeWithLead(node));
  if (node.kind === "string_value") yield* swapQuotes(node);
  const isAddress = node.parent?.parent?.child("name")?.text === "url";
  const address = isAddress ? readPlainString(node) : undefined;
  if (address) yield* exchange("quotes", "quotes", replace(node, address));
  else if (isAddress && node.kind === "plain_value")
    yield* exchange("quotes", "quotes", replace(node, `"${node.text}"`));
  if (node.kind === "selectors")
    yield* varyNamedList({ form: "selector", items, extra: `.${EXTRA}`, findName: (item) => item });
  if (node.kind !== "block") return;
  const findName = (item: SyntaxNode): SyntaxNode | undefined =>
    item.kind === "declaration" && item.text.endsWith(";") ? item.child("name") : undefined;
  yield* varyNamedList({ form: "property", items, extra: `--${EXTRA}: 1;`, separator: " ", findName });
  yield* commentAmong(items, "/* note */");
}

function* varyJson(node: SyntaxNode, { path }: Scene): Iterable<Change> {
  const items = listCode(node);
  if (node.kind === "object")
    yield* varyNamedList({ form: "property", items, extra: `"${EXTRA}": 1`, findName: findKey });
  if (isKind(node, "object", "array") && /\.jsonc$|[jt]sconfig/.test(path))
    yield* commentAmong(items, "/* note */");
}

/** In quotes, any other plain scalar might become a string that it was not. */
const PLAIN_WORDS = /^(?!(?:true|false|null|yes|no|on|off)$)[a-z][^"'\\\n]*$/i;

function* varyYaml(node: SyntaxNode): Iterable<Change> {
  const items = listCode(node);
  const form = node.field === "key" || node.parent?.field === "key" ? "quoted-key" : "quotes";
  // People quote a key only if it is more than a word.
  const isLikelyQuoted = form === "quotes" || /[^\w-]/.test(node.text);
  if (node.kind === "string_scalar" && isLikelyQuoted && PLAIN_WORDS.test(node.text))
    yield* exchange(form, form, replace(node, `"${node.text}"`));
  if (isKind(node, "double_quote_scalar", "single_quote_scalar")) {
    yield* swapQuotes(node);
    const content = readPlainString(node);
    if (content && PLAIN_WORDS.test(content) && !/: | #/.test(content))
      yield* exchange(form, form, replace(node, content));
  }
  const mapping = { form: "property", items, extra: `${EXTRA}: 1`, findName: findKey } as const;
  if (node.kind === "flow_mapping") yield* varyNamedList(mapping);
  if (node.kind !== "block_mapping") return;
  const column = node.start - lineStartOf(node.tree.text, node.start);
  yield* varyNamedList({ ...mapping, separator: `\n${" ".repeat(column)}` });
  for (const item of items) if (!item.text.includes("\n")) yield vary("comment", insert(item.end, " # note"));
}

function* varyFsh(node: SyntaxNode): Iterable<Change> {
  if (node.kind === "string") yield* requoteProse(node, '"""', '"""');
  if (node.kind === "cardinality_rule" && !node.child("flags"))
    yield vary("modifier", insert(node.end, " MS"));
  if (node.kind === "flag") yield reverse("modifier", removeWithLead(node));
  if (node.field !== "entities") return;
  const metadata = node.children.filter(({ kind }) => kind === "metadata");
  for (const [index, item] of metadata.slice(1).entries()) yield* swap(metadata[index] as SyntaxNode, item);
  const rules = node.list("rules");
  const last = rules.at(-1);
  if (last) yield vary("property", insert(last.end, `${breakLine(last)}* ^${EXTRA} = true`));
  yield* commentAmong([...metadata, ...rules], "// note");
}

/** By the kind of a list, one more item for it. */
const GRAPHQL_ITEMS: Readonly<Record<string, string>> = {
  arguments: `${EXTRA}: 1`,
  object_value: `${EXTRA}: 1`,
  selection_set: EXTRA,
  enum_value_definitions: EXTRA,
  field_definitions: `${EXTRA}: Int`,
  argument_definitions: `${EXTRA}: Int`,
  variable_definitions: `$${EXTRA}: Int`,
};

function* varyGraphql(node: SyntaxNode): Iterable<Change> {
  if (node.kind === "string_value") yield* requoteProse(node, '"""', '"""');
  if (node.kind === "field" && !node.child("alias")) yield vary("modifier", insert(node.start, `${EXTRA}: `));
  if (node.kind === "alias") yield reverse("modifier", replace(node, ""));
  if (node.kind === "directive") {
    const control = [replace(node, `@${EXTRA}`)];
    yield { ...reverse("modifier", removeWithLead(node)), control, item: node.child("name")?.text };
  }
  const { vocabulary, rewriting } = node.tree.language;
  const takesDirectives = vocabulary.get(node.kind)?.some(({ name }) => name === "directives");
  const slot = takesDirectives ? rewriting.listLayout(node, "directives").slot : undefined;
  if (slot) yield vary("modifier", insert(slot.offset, ` @${EXTRA}`));
  const extra = GRAPHQL_ITEMS[node.kind];
  if (!extra) return;
  const items = listCode(node);
  const findName = (item: SyntaxNode): SyntaxNode | undefined =>
    (item.child("variable") ?? item).child("name");
  const separator = node.text.startsWith("(") || node.kind === "object_value" ? ", " : " ";
  yield* varyNamedList({ form: "property", items, extra, separator, findName });
  yield* commentAmong(items, "# note");
}

export const CSS: readonly Variator[] = [varyCss];
export const JSON_DATA: readonly Variator[] = [varyJson];
export const YAML: readonly Variator[] = [varyYaml];
export const FSH: readonly Variator[] = [varyFsh];
export const GRAPHQL: readonly Variator[] = [varyGraphql];
