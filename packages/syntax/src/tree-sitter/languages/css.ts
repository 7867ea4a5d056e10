import { otherwiseWithin, within } from "../../snippets/contexts.ts";
import type { Grammar } from "../grammar.ts";
import { inField, type Part } from "../parts.ts";
import { disguiseCss } from "./css-disguise.ts";
import { meaning } from "./css-meaning.ts";
import { findLapses, rewriting } from "./css-rewriting.ts";

const ITEM_START = /[{};]\s*$|\*\/\s*$|^$|(?:^|[{};\s])hole\s+$/;

export const grammar: Grammar = {
  wasm: "css",
  kinds: `
    stylesheet(items[]=*)
    adjacent_sibling_selector(first=1, second=2) arguments(arguments[], values[]=*)
    at_rule(body=block, query[]=*, rule=at_keyword)
    attribute_selector(attribute=attribute_name, selector, selector_type=op, value=*)
    binary_expression(left=1, operator=op, right=2) binary_query(operator=op, query=2)
    block(declaration, item[]=*) call_expression(arguments=arguments, name=function_name)
    charset_statement(charset=*) child_selector(child=*, parent) class_selector(class=class_name, selector=*)
    declaration(important=important, name=property_name, values[]=*) descendant_selector(ancestor=1, descendant=2)
    feature_query(name=feature_name, value[]=*) id_selector(name=id_name, selector=*)
    import_statement(from[]=*, value=1) keyframe_block(body=block, offset=*) keyframe_block_list(keyframes[]=*)
    keyframes_statement(annotation=at_keyword|'@keyframes', blocks=keyframe_block_list, name=keyframes_name)
    media_statement(body=block, media_type[]=*) namespace_statement(namespace=namespace_name, value=*)
    parenthesized_query(query=*) parenthesized_value(value=*)
    pseudo_class_selector(arguments=arguments, class=class_name, selector=*)
    pseudo_element_selector(arguments=arguments, name=*, selector) rule_set(body=block, selectors=selectors)
    selector_query(selector=*) selectors(selectors[]=*) sibling_selector(primary=*, sibling)
    supports_statement(body=block, feature=*) unary_query(operator=op, query=*)
    at_keyword attribute_name class_name color_value comment feature_name float_value from function_name
    grid_value id_name important important_value integer_value keyframes_name keyword_query namespace_name
    namespace_selector nesting_selector plain_value postcss_statement property_name scope_statement
    string_value tag_name to unit universal_selector`,
  operators: {
    "=": "equal",
    "*=": "contains_equal",
    "~=": "contains_word_equal",
    "|=": "dash_equal",
    "$=": "ends_equal",
    "^=": "starts_with_equal",
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "divide",
    and: "and",
    or: "or",
    not: "not",
    only: "only",
  },
  comments: ["comment", "js_comment"],
  commentMark: "/",
  renamed: { js_comment: "comment" },
  arrange: {
    attribute_selector: leading("selector"),
    child_selector: leading("parent"),
    pseudo_class_selector: withSelectorArguments,
    pseudo_element_selector: (parts) => leading("selector")(withSelectorArguments(parts)),
    sibling_selector: leading("sibling"),
  },
  leaves: ["attribute_name", "class_name", "id_name", "string_value"],
  texts: ["float_value", "integer_value"],
  matching: {
    meaning,
    loose: { optionalFields: ["important"], namedLists: ["block.item"] },
    leafSpan: ({ kind, start, end }) =>
      kind === "string_value" ? { start: start + 1, end: end - 1 } : undefined,
  },
  separators: {
    stylesheet: "\n",
    block: "\n",
    keyframe_block_list: "\n",
    declaration: " ",
    feature_query: " ",
  },
  optionalEnds: { declaration: ";" },
  rewriting,
  findLapses,
  snippets: {
    contexts: () => [
      within("…"),
      within("a { … }"),
      within("a { a: …; }", { when: /^[^:]*$|\(/ }),
      within("… {}", { when: /^(?!.*:\s)/ }),
      within("…", { ending: ";", isFallback: true }),
      ...otherwiseWithin("@media … {}", "@keyframes a { … }", "a { a: a …; }"),
    ],
    standIns: [
      { text: "to {}", inside: /keyframes\b.*\{$/, before: ITEM_START, after: /^(?!\s*[{,%])/ },
      { text: "hole: hole", inside: /\{$/, before: /[{};]\s*$/, after: /^;/, takes: ";" },
      {
        text: "hole: hole;",
        inside: /\{$/,
        before: /[{};]\s*$|\*\/\s*$|\n\s*hole\s+$/,
        after: /^\s*\}|^ *\n(?!\s*\{)/,
      },
      { text: "hole: hole;", inside: /\{$|^$/, before: /[{};]\s*$|^$/, after: /^\s|^$/, isForDots: true },
      { text: "hole: hole;", inside: /\{$/, before: ITEM_START, after: /^\s/, isFallback: true },
      { text: "000", before: /:[^;{}]*#$|^#$/ },
      { text: "0", after: /^%/ },
      { text: '"hole"', before: /@namespace\b.*$/, after: /^;?$/ },
      { text: "to", inside: /keyframes\b.*\{$/, before: ITEM_START, after: /^\s*\{/ },
      { text: "0", inside: /:nth-[\w-]+\($/ },
    ],
  },
  disguise: disguiseCss,
  canLack: ({ parent }) => parent?.type === "declaration" && parent.text.startsWith("--"),
};

/** Gives a field to the selector before a combinator or bracket, which may be left out. */
function leading(field: string): (parts: Part[]) => Part[] {
  return (parts) => parts.map((part, index) => (index === 0 && !part.isToken ? inField(field, part) : part));
}

/** The list in a selector's parentheses is `arguments`, while a function's is `values`. */
function withSelectorArguments(parts: Part[]): Part[] {
  const asArgument = (part: Part): Part => (part.isToken ? part : inField("arguments", part));
  return parts.map((part) =>
    part.kind === "arguments" ? { ...part, parts: () => part.parts().map(asArgument) } : part,
  );
}
