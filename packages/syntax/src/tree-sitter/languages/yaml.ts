import type { Span } from "@rulemark/diagnostics";
import type { SnippetText } from "../../language.ts";
import { withoutQuotes } from "../../loose.ts";
import { lostIndentation, within } from "../../snippets/contexts.ts";
import { isDots } from "../../snippets/stand-ins.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { inField, type Part, unwrap } from "../parts.ts";
import { yamlLimitError } from "./yaml-limits.ts";
import { meaning } from "./yaml-meaning.ts";
import { rewriting } from "./yaml-rewriting.ts";
import { STRINGS } from "./yaml-scalars.ts";

const ALONE_ON_LINE = { before: /(?:^|\n)[ -]*$/, after: /^ *(?:\n|$)/, inside: /^$/ };

export const grammar: Grammar = {
  wasm: "yaml",
  kinds: `
    stream(document[]=*) block_mapping(items[]=*) block_mapping_pair(key[], value[])
    block_node(map=block_mapping, string=block_scalar) block_sequence_item(item[]=*) flow_mapping(items[]=*)
    flow_pair(key[], value[])
    alias alias_name anchor anchor_name block_scalar boolean_scalar comment directive_name directive_parameter
    document double_quote_scalar escape_sequence float_scalar flow_node flow_sequence integer_scalar null_scalar
    reserved_directive single_quote_scalar string_scalar tag tag_directive tag_handle tag_prefix yaml_directive
    yaml_version`,
  comments: ["comment"],
  commentMark: "#",
  unwrapped: ["plain_scalar"],
  replace: { block_node: replaceBlockNode, flow_node: replaceFlowNode },
  leaves: ["block_scalar"],
  trimmed: [
    "document",
    "block_node",
    "block_mapping",
    "block_mapping_pair",
    "block_sequence",
    "block_sequence_item",
    "block_scalar",
  ],
  matching: {
    meaning,
    loose: {
      namedLists: ["items"],
      readKey: ({ field, text }) =>
        field === "key" && !/^[[{&*!|>]/.test(text) ? withoutQuotes(text) : undefined,
    },
    leafSpan: stringSpan,
    equivalentKinds: (kind) =>
      STRINGS.includes(kind) ? STRINGS : kind === "flow_node" ? [kind, "double_quote_scalar"] : undefined,
  },
  separators: {
    stream: "\n---\n",
    document: "\n",
    block_mapping: "\n",
    block_mapping_pair: "\n",
    block_sequence_item: "\n",
  },
  rewriting,
  snippets: {
    prepare: withoutDashBeforeDots,
    contexts: (code) => [within("…"), within(`${lostIndentation(code)}…`, { isFallback: true })],
    standIns: [
      { text: "hole: hole", ...ALONE_ON_LINE },
      { text: "- hole", ...ALONE_ON_LINE },
    ],
  },
  refuse: yamlLimitError,
};

/** A sequence is just its items, and a mapping after a dash or first in its document has no wrapper. */
function replaceBlockNode(node: Part, parent: Part): Part[] {
  const parts = unwrap(node);
  const isLeading = parent.kind === "block_sequence_item" || node.start === parent.start;
  const isBare = isLeading && parts[0]?.kind === "block_mapping";
  if (!isBare && parts.at(-1)?.kind !== "block_sequence") return [node];
  return parts.flatMap((part) => (part.kind === "block_sequence" ? unwrap(part) : [part]));
}

/** The wrapper stays around collections, and around the scalars that are keys or in brackets. */
function replaceFlowNode(node: Part, parent: Part): Part[] {
  const parts = unwrap(node).flatMap((part) => (part.kind === "plain_scalar" ? unwrap(part) : [part]));
  const kind = parts.at(-1)?.kind ?? "";
  const isBlockValue = parent.kind.startsWith("block_") && node.field !== "key";
  const isBare =
    kind === "alias" || kind === "double_quote_scalar" || (isBlockValue && kind.endsWith("_scalar"));
  return isBare ? parts.map((part) => inField(node.field, part)) : [node];
}

function stringSpan(node: SyntaxNode): Span | undefined {
  const { kind, start, end } = node;
  if (kind === "flow_node" && node.field !== "key")
    return node.children.length === 1 ? stringSpan(node.children[0] as SyntaxNode) : undefined;
  if (!STRINGS.includes(kind)) return undefined;
  return kind === "string_scalar" ? node : { start: start + 1, end: end - 1 };
}

/** `- $...` with nothing indented under it means any items, not one item that holds anything. */
function withoutDashBeforeDots(snippet: SnippetText): SnippetText {
  return snippet.map((part, index) => {
    const [next, rest = ""] = [snippet[index + 1], snippet[index + 2]];
    if (typeof part !== "string" || typeof next !== "object" || !isDots(next)) return part;
    const dash = /\n( *)- $/.exec(part);
    const nextLine = typeof rest === "string" ? /^ *(?:\n( *)|$)/.exec(rest) : null;
    const isWholeItem = dash && nextLine && (nextLine[1] ?? "").length <= (dash[1] ?? "").length;
    return isWholeItem ? part.slice(0, -2) : part;
  });
}
