import { otherwiseWithin, within } from "../../snippets/contexts.ts";
import type { Grammar } from "../grammar.ts";
import { BLOCK_COMMENT, bodiesInBraces, LINE_COMMENT, ONE_LINE_STRING } from "../partial/bodies.ts";
import { group, inField, joinContent, named, type Part, unwrap } from "../parts.ts";
import { findLapses } from "./go-lapses.ts";
import { loose } from "./go-loose.ts";
import { meaning } from "./go-meaning.ts";
import { rewriting } from "./go-rewriting.ts";

const CASE_BODY = "expression[], label, statements[]=*";
const CASES = ["communication_case", "default_case", "expression_case", "type_case"];
const LINE_END = /^ *(?:[\n;)}]|$)/;

export const grammar: Grammar = {
  wasm: "go",
  kinds: `
    source_file(statements[]=*)
    argument_list(arguments[]=*, type) array_type(element, length) assignment_statement(left, operator, right)
    binary_expression(left, operator, right) block(label, statements[]=*) break_statement(label=*)
    call_expression(arguments, function, type_arguments) channel_type(value)
    communication_case(communication, ${CASE_BODY}) composite_literal(body, type)
    const_declaration(declaration[]=*) const_spec(name[], type, value) constraint_elem(terms[]=*)
    constraint_term(type=*) continue_statement(label=*) dec_statement(expression=*) default_case(${CASE_BODY})
    defer_statement(expresion=*) expression_case(${CASE_BODY}, value) expression_list(expressions[]=*)
    expression_switch_statement(cases[]=*, initializer, value) field_declaration(name[], tag, type)
    field_declaration_list(fields[]=*) for_clause(condition, initializer, update) for_statement(body, iterator=*)
    func_literal(body, parameters, result) function_declaration(body, name, parameters, result, type_parameters)
    function_type(parameters, result) generic_type(type, type_arguments) go_statement(expresion=*)
    goto_statement(label=*) if_statement(alternative, condition, consequence, initializer)
    implicit_length_array_type(element) import_declaration(imports=*) import_spec(name, path)
    import_spec_list(imports[]=*) inc_statement(expression=*) index_expression(index, operand)
    interface_type(interface[]=*) interpreted_string_literal(fragment=*) keyed_element(key, value)
    labeled_statement(label) literal_value(element[]=*) map_type(key, value)
    method_declaration(body, name, parameters, receiver, result) method_spec(name, parameters, result)
    package_clause(package=*) parameter_declaration(name[], type) parameter_list(parameters[]=*)
    parenthesized_expression(expression=*) pointer_type(types=*) qualified_type(name, package)
    range_clause(left, right) receive_statement(left, right) return_statement(value=*) select_statement(cases[]=*)
    selector_expression(field, operand) send_statement(channel, value) short_var_declaration(left, right)
    slice_expression(capacity, end, operand, start) slice_type(element) struct_elem(terms[]=*) struct_term(type=*)
    struct_type(elements=*) type_alias(name, type, type_parameters) type_arguments(types[]=*)
    type_assertion_expression(operand, type) type_case(${CASE_BODY}, type[])
    type_conversion_expression(operand, type) type_declaration(type[]=*) type_parameter_list(parameters[]=*)
    type_spec(name, type, type_parameters) type_switch_statement(alias, cases[]=*, header[], initializer, value)
    unary_expression(operand, operator) var_declaration(declaration[]=*) var_spec(name[], type, value)
    variadic_argument(arguments=*) variadic_parameter_declaration(name, type)
    blank_identifier comment dot empty_statement escape_sequence fallthrough_statement false field_identifier
    float_literal identifier imaginary_literal int_literal iota label_name negated_type nil package_identifier
    parenthesized_type raw_string_literal rune_literal string_literal_fragment true type_identifier
    type_instantiation_expression`,
  operators: {
    "&&": "and",
    "||": "or",
    "!": "not",
    "<-": "receive",
    "=": "assign",
    "==": "equal",
    "!=": "not_equal",
    "<": "less_than",
    "<=": "less_than_or_equal",
    ">": "greater_than",
    ">=": "greater_than_or_equal",
    "+": "plus",
    "+=": "plus_equal",
    "-": "minus",
    "-=": "minus_equal",
    "*": "star",
    "*=": "times_equal",
    "/": "divide",
    "/=": "divide_equal",
    "%": "mod",
    "%=": "mod_equal",
    "&": "bitwise_and",
    "&=": "and_equal",
    "|": "bitwise_or",
    "|=": "or_equal",
    "^": "bitwise_not",
    "^=": "bitwise_not_equal",
    "&^": "bitwise_and_not",
    "&^=": "bitwise_and_not_equal",
    "<<": "shift_left",
    "<<=": "shift_left_equal",
    ">>": "shift_right",
    ">>=": "shift_right_equal",
  },
  matching: { meaning, loose },
  comments: ["comment"],
  commentMark: "/",
  renamed: { method_elem: "method_spec", type_parameter_declaration: "parameter_declaration" },
  unwrapped: ["expression_statement", "literal_element", "statement_list", "var_spec_list"],
  replace: { type_constraint: replaceTypeSet, type_elem: replaceTypeSet },
  arrange: {
    argument_list: (parts) =>
      parts.map((part, index) => (index === 1 && isType(part) ? inField("type", part) : part)),
    interpreted_string_literal: (parts) => joinContent("string_literal_fragment", parts),
  },
  leaves: ["raw_string_literal"],
  trimmed: [...CASES, "statement_list", "labeled_statement"],
  markers: {
    constraint_term: ["~"],
    field_declaration: ["*"],
    range_clause: ["=", ":="],
    receive_statement: ["=", ":="],
    struct_term: ["~"],
  },
  spelledOut: ["channel_type"],
  texts: ["string_literal_fragment"],
  separators: {
    ...Object.fromEntries(CASES.map((kind) => [`${kind}.statements`, "\n"])),
    source_file: "\n",
    block: "\n",
    const_declaration: "\n",
    expression_switch_statement: "\n",
    field_declaration_list: "\n",
    import_spec_list: "\n",
    interface_type: "\n",
    select_statement: "\n",
    type_declaration: "\n",
    type_switch_statement: "\n",
    var_declaration: "\n",
    constraint_elem: " | ",
  },
  rewriting,
  findLapses,
  snippets: {
    contexts: () => [
      within("…"),
      within("var a = …"),
      within("var a …", { when: /^(?!hole\[)/ }),
      within("var a = a.…", { when: /^[\p{L}\p{N}_]+$/u }),
      within("package …", { when: /^[\p{L}\p{N}_]+$/u }),
      within("var a = a{…}", { when: /^[^\n]*:(?!=)/ }),
      within("func a(…) {}", { when: /^[\w, ]+ [\w.*[]/ }),
      within("type a struct {\n…\n}", { when: /^[\w, ]+ [\w.*[]/ }),
      within("switch {\n…\n}", { when: /^(?:case|default)\b/ }),
      within("select {\n…\n}", { when: /^case\b.*<-/ }),
      within("switch a.(type) {\n…\n}", { when: /^case\b/ }),
      ...otherwiseWithin("import (\n…\n)", "type a interface {\n…\n}", "for … {}"),
    ],
    lookalikes: [
      // gofmt writes a product as `a * b`, and a pointer as `a *b`.
      {
        meant: /^binary_expression$/,
        kinds: ["parameter_declaration", "field_declaration"],
        unless: /\s\*\S/,
      },
      { meant: /^send_statement$/, kinds: ["binary_expression"] },
    ],
    standIns: [
      { text: "default:", inside: /\b(?:switch|select)\b.*\{$/, before: /\{\s*$/ },
      { text: '"hole"', before: /\bimport +(?:[\w.]+ +)?$/, after: LINE_END },
      { text: '"hole"', inside: /\bimport *\($/, after: LINE_END },
      { text: "hole hole", inside: /\b(?:var|type) *\($/, before: /[(\n;]\s*$/, after: LINE_END },
      {
        text: "hole hole",
        inside: /\bfunc\b[^{]*\($/,
        before: /[(,]\s*$/,
        after: /^\s*[,)]/,
        isForDots: true,
      },
      { text: "hole", separator: ";", inside: /\{$/, after: /^ +[\w*(]/, isForDots: true },
      { text: '"hole"', inside: /\bstruct *\{$/, before: /\S +\S+ +$/, after: LINE_END, isFallback: true },
      { text: "hole hole", before: /\b(?:var|type) +$/, after: LINE_END },
      { text: "hole hole", inside: /\b(?:func|type) +\w+\[$/, before: /[[,]\s*$/, after: /^\s*[,\]]/ },
      {
        text: "default:",
        inside: /\{$/,
        before: /\{\s*$/,
        after: /^\s*(?:\}|case\b|default\b)/,
        isFallback: true,
      },
      {
        text: "{}",
        before: /\b(?:if|else|for|func)\b.* $|\belse $/,
        after: /^ *(?:[\n}]|else\b|$)/,
        isFallback: true,
      },
    ],
  },
  bodies: bodiesInBraces([LINE_COMMENT, BLOCK_COMMENT, ONE_LINE_STRING, /`[^`]*`/]),
  // The grammar wants a line break after the last declaration, and a type as the argument of `new`.
  prepare: (text) => `${text}\n`,
  disguise: (text) => text.replace(/\bnew(?=\((?![\w.*[\]]+\)))/g, "old"),
};

/** Only `make` and `new` take a type. */
function isType({ kind }: Part): boolean {
  return kind === "type_identifier" || kind.endsWith("_type");
}

/** One plain type has no wrapper, and a union has one around each of its terms. */
function replaceTypeSet(set: Part): Part[] {
  const types = named(set.parts());
  if (types.length === 1 && types[0]?.kind !== "negated_type") return unwrap(set);
  const termsOf = (type: Part): Part[] => (type.kind === "negated_type" ? type.parts() : [type]);
  const prefix = types.every((type) => termsOf(type).at(-1)?.kind === "struct_type")
    ? "struct"
    : "constraint";
  return [
    group(
      `${prefix}_elem`,
      types.map((type) => group(`${prefix}_term`, termsOf(type))),
      set.field,
    ),
  ];
}
