import { firstIndexWhere } from "@rulemark/diagnostics";
import { otherwiseWithin, within } from "../../snippets/contexts.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { bodiesInBraces, LINE_COMMENT } from "../partial/bodies.ts";
import { group, inField, leaf, type Part } from "../parts.ts";
import { looseTokens } from "../stock-tree.ts";
import { findLapses } from "./rust-lapses.ts";
import { loose } from "./rust-loose.ts";
import { meaning } from "./rust-meaning.ts";
import { rewriting } from "./rust-rewriting.ts";

const VISIBILITY = "visibility=visibility_modifier";
const STATEMENT_START = /(?:[{};\]]|^|\bhole\s)\s*$/;

export const grammar: Grammar = {
  wasm: "rust",
  kinds: `
    source_file(statements[]=*)
    abstract_type(trait) arguments(args[]=*) array_expression(elements[]=*, length) array_type(element, length)
    assignment_expression(left, right) associated_type(bounds, name, type_parameters)
    attribute(arguments, path=*, value) attribute_item(attribute=*) await_expression(expression=*)
    base_field_initializer(expression=*) binary_expression(left, operator, right) block(content[]=*)
    call_expression(arguments, function) captured_pattern(identifier=1, pattern=2)
    closure_expression(body, parameters, return_type) closure_parameters(parameters[]=*)
    compound_assignment_expr(left, operator, right) const_block(body) const_item(name, type, value)
    const_parameter(name, type) constrained_type_parameter(bounds, left) declaration_list(statements[]=*)
    dynamic_type(trait) enum_item(body, name, type_parameters, ${VISIBILITY})
    enum_variant(body, name, value, ${VISIBILITY}) enum_variant_list(variants[]=*)
    expression_statement(expression=*) extern_crate_declaration(alias, name, ${VISIBILITY})
    field_declaration(name, type, ${VISIBILITY}) field_declaration_list(declarations[]=*)
    field_expression(field, value) field_initializer(name=@field, value) field_initializer_list(list[]=*)
    field_pattern(name, pattern) for_expression(body, pattern, value) foreign_mod_item(body, ${VISIBILITY})
    function_item(body, name, parameters, return_type, type_parameters, ${VISIBILITY})
    function_signature_item(name, parameters, return_type, type_parameters, ${VISIBILITY})
    function_type(parameters, return_type, trait) generic_function(function, type_arguments)
    generic_type(type, type_arguments) generic_type_with_turbofish(type, type_arguments)
    higher_ranked_trait_bound(type, type_parameters) if_expression(alternative, condition, consequence)
    impl_item(body, trait, type, type_parameters) index_expression(expression=1, index=2)
    let_condition(pattern, value) let_declaration(alternative, pattern, type, value) loop_expression(body)
    macro_definition(name) macro_invocation(argument=token_tree, macro) macro_rule(left, right)
    match_arm(pattern, value) match_block(arms[]=*) match_expression(body, value) match_pattern(condition, pattern=*)
    mod_item(body, name, ${VISIBILITY}) mut_pattern(pattern=*) optional_type_parameter(default_type, name)
    or_pattern(left=1, right=2) ordered_field_declaration_list(type[]) parameter(pattern, type)
    parameters(params[]=*) parenthesized_expression(expression=*) pointer_type(type) qualified_type(alias, type)
    range_expression(left, right=*) range_pattern(left, right) ref_pattern(pattern=*) reference_expression(value)
    reference_pattern(pattern=*) reference_type(type) return_expression(value=*) scoped_identifier(name, path)
    scoped_type_identifier(name, path) scoped_use_list(list, path) slice_pattern(patterns[]=*)
    static_item(name, type, value, ${VISIBILITY}) string_literal(content[]=*) struct_expression(body, name)
    struct_item(body, name, type_parameters, ${VISIBILITY}) struct_pattern(fields[]=*, type)
    token_binding_pattern(name, type) token_tree(tokens[])
    trait_item(body, bounds, name, type_parameters, ${VISIBILITY}) try_expression(expression=*)
    tuple_pattern(patterns[]=*) tuple_struct_pattern(patterns[]=*, type) type_arguments(arguments[]=*)
    type_binding(name, type, type_arguments) type_cast_expression(type, value)
    type_item(name, type, type_parameters, ${VISIBILITY}) unary_expression(expression=*)
    union_item(body, name, type_parameters, ${VISIBILITY}) use_as_clause(alias, path)
    use_declaration(argument, ${VISIBILITY}) where_predicate(bounds, left) while_expression(body, condition)
    yield_expression(value=*)
    async_block block_comment boolean_literal bounded_type bracketed_type break_expression char_literal
    continue_expression crate else_clause empty_statement empty_type escape_sequence extern_modifier
    field_identifier float_literal for_lifetimes fragment_specifier function_modifiers gen_block generic_pattern
    identifier inner_attribute_item integer_literal let_chain lifetime line_comment loop_label metavariable
    mutable_specifier negative_literal primitive_type raw_string_literal remaining_field_pattern
    removed_trait_bound self self_parameter shebang shorthand_field_identifier shorthand_field_initializer
    string_content super token_repetition token_repetition_pattern token_tree_pattern trait_bounds try_block
    tuple_expression tuple_type type_identifier type_parameters underscore unit_expression unit_type
    unsafe_block use_bounds use_list use_wildcard variadic_parameter visibility_modifier where_clause`,
  comments: ["line_comment", "block_comment"],
  commentMark: "/",
  renamed: { label: "loop_label", never_type: "empty_type" },
  replace: { lifetime_parameter: replaceTypeParameter, type_parameter: replaceTypeParameter },
  arrange: {
    ...Object.fromEntries(
      [
        "captured_pattern",
        "closure_parameters",
        "field_pattern",
        "for_expression",
        "let_condition",
        "let_declaration",
        "match_pattern",
        "mut_pattern",
        "or_pattern",
        "parameter",
        "parameters",
        "ref_pattern",
        "reference_pattern",
        "slice_pattern",
        "tuple_pattern",
        "tuple_struct_pattern",
      ].map((kind) => [kind, withUnderscores]),
    ),
    token_tree: arrangeTokens,
    range_expression: (parts) =>
      parts.map((part, index) => (index === 0 && !part.isToken ? inField("left", part) : part)),
  },
  leaves: ["raw_string_literal"],
  fieldless: ["loop_label", "mutable_specifier"],
  markers: {
    async_block: ["move"],
    closure_expression: ["async", "move", "static"],
    field_pattern: ["ref"],
    function_modifiers: ["async", "const", "default", "unsafe"],
    impl_item: ["unsafe", "!"],
    pointer_type: ["const"],
    reference_expression: ["raw"],
    trait_item: ["unsafe"],
  },
  spelledOut: ["range_expression", "range_pattern", "self_parameter", "unary_expression"],
  optionalFields: {
    enum_item: ["visibility"],
    function_item: ["type_parameters", "visibility"],
    struct_item: ["visibility"],
    union_item: ["visibility"],
  },
  matching: {
    meaning,
    loose,
    markers: (node) => (node.kind === "token_tree" ? listTokenMarkers(node) : undefined),
    separatorBefore: (item) => (item.parent?.kind === "token_tree" ? findSeparator(item) : undefined),
  },
  separators: {
    source_file: "\n",
    block: "\n",
    declaration_list: "\n",
    match_block: "\n",
    string_literal: "",
    bounded_type: " + ",
    trait_bounds: " + ",
  },
  optionalEnds: { match_arm: "," },
  rewriting,
  findLapses,
  snippets: {
    contexts: () => [
      within("…"),
      within("fn a() { let a = …; }"),
      within("fn a(…) {}"),
      within("fn a() { let a: … = a; }"),
      within("…", { ending: ";", isFallback: true }),
      ...otherwiseWithin(
        "fn a() { match a { … } }",
        "fn a() { let … = a; }",
        "struct A { … }",
        "fn a() { A { … } }",
        "use …;",
        "… fn a() {}",
      ),
    ],
    lookalikes: [
      {
        meant: /^call_expression$/,
        kinds: ["function_type"],
        unless: /\b(?:fn|(?:Async)?Fn(?:Mut|Once)?)\s*\(/,
      },
      { meant: /^binary_expression$/, kinds: ["bounded_type"], unless: /\b[A-Z][a-z]/ },
      { meant: /^parenthesized_expression$/, kinds: ["tuple_type"] },
    ],
    standIns: [
      {
        text: "pub",
        isForDots: false,
        before: /(?:[{};,\]]|^)\s*$/,
        after: /^ +(?:(?:async|const|unsafe) +)*(?:fn|struct|enum|union|trait|mod|type|static|use) /,
      },
      {
        text: "hole => {}",
        takes: ",",
        inside: /\bmatch\b[^{]*\{$/,
        before: /[{},]\s*$/,
        after: /^(?!\s*(?:=>|[|(@:{]|if\b))/,
      },
      { text: "hole: hole", inside: /\b(?:struct|union)\b[^{]*\{$/, before: /[{,\]]\s*$/, after: /^\s*[,}]/ },
      {
        text: "fn hole() {}",
        inside: /^(?![^{]*\bfn\b)[^{]*\b(?:impl|trait|mod|extern)\b[^{]*\{$/,
        before: STATEMENT_START,
        after: /^\s|^\}/,
      },
      { text: "hole;", inside: /\{$|^$/, before: STATEMENT_START, after: /^ *\n\s*[\w#]/ },
      { text: "hole;", inside: /\{$|^$/, before: STATEMENT_START, after: /^ +[\w#]|^$/, isForDots: true },
      { text: "hole;", inside: /\{$/, before: STATEMENT_START, after: /^ +\w/, isFallback: true },
      { text: "hole: hole", inside: /\{$/, before: /[{,]\s*$/, after: /^\s*[,}]/, isFallback: true },
      { text: "hole: hole", before: /\bwhere\s+$/, after: /^\s*[{;]/ },
      {
        text: "{}",
        before: /\b(?:fn|if|else|for|while|loop)\b[^{};]*\s$/,
        after: /^\s*(?:[;}]|else\b|$)/,
        isFallback: true,
      },
    ],
  },
  bodies: bodiesInBraces([
    LINE_COMMENT,
    // Comments nest. One that has another in it is not understood.
    /\/\*(?:[^/*]|\/(?!\*)|\*(?!\/))*\*\//,
    /(?<=\b[bc]?r(#*))"[\s\S]*?"\1/,
    /(?<!\b[bc]?r#*)"(?:[^"\\]|\\[\s\S])*"/,
    // A character, or else a lifetime.
    /'(?:[^'\\]|[\ud800-\udbff].|\\.[^'\n]*)'|'\w/,
  ]),
  // The grammar knows neither `safe` items nor `try!`, nor a `~` or a lone `$` among a macro's tokens.
  disguise: (text) =>
    text
      .replace(/\bsafe(?= +(?:fn|static)\b)/g, "    ")
      .replace(/\btry!/g, "dry!")
      .replace(/~|\$(?=\s*[,)\]}])/g, "@"),
};

/**
 * Punctuation counts among a macro's tokens, or `dbg!($value)` would bind `a` in `dbg!(&a)`. Commas and
 * semicolons separate them, but a last `;` is a token too, since it ends a statement and must not be lost.
 */
function arrangeTokens(parts: Part[]): Part[] {
  return parts.map((part, index) => {
    if (index === 0 || index === parts.length - 1) return part;
    const isLastSemicolon = part.kind === ";" && index === parts.length - 2;
    return inField("tokens", isLastSemicolon ? { ...part, kind: "last semicolon" } : part);
  });
}

/** The brackets around all of a macro's arguments are a matter of style. Those among them are not. */
function listTokenMarkers(tokens: SyntaxNode): string[] {
  const semicolons = looseTokens(tokens).flatMap(({ kind }) => (kind === ";" ? [kind] : []));
  return tokens.parent?.kind === "token_tree" ? [tokens.text.charAt(0), ...semicolons] : semicolons;
}

function findSeparator({ parent, start, tree }: SyntaxNode): string | undefined {
  const siblings = parent?.children ?? [];
  let separator = "";
  let end = start;
  for (let index = firstIndexWhere(siblings, (sibling) => sibling.start >= start) - 1; index >= 0; index--) {
    const previous = siblings[index] as SyntaxNode;
    separator = tree.text.slice(previous.end, end).replace(/\s/g, "") + separator;
    if (!previous.isComment) return separator;
    end = previous.start;
  }
  return undefined;
}

function withUnderscores(parts: Part[]): Part[] {
  return parts.map((part) => (part.kind === "_" ? inField(part.field, leaf("underscore", part)) : part));
}

/** A parameter is a bare name, in a node for its bounds and one for its default where it has them. */
function replaceTypeParameter(parameter: Part): Part[] {
  const [name, ...rest] = parameter.parts();
  if (!name) return [];
  const bounds = rest.find(({ field }) => field === "bounds");
  const fallback = rest.find(({ field }) => field === "default_type");
  const bounded = bounds ? group("constrained_type_parameter", [inField("left", name), bounds]) : name;
  return [fallback ? group("optional_type_parameter", [inField("name", bounded), fallback]) : bounded];
}
