import { lostIndentation, otherwiseWithin, within } from "../../snippets/contexts.ts";
import type { SnippetContext } from "../../snippets/read-snippet.ts";
import type { Grammar } from "../grammar.ts";
import { fieldsBetween, group, hasToken } from "../parts.ts";
import { bodies } from "./python-bodies.ts";
import { disguisePython } from "./python-disguise.ts";
import { indentationErrors } from "./python-indentation.ts";
import { findLapses } from "./python-lapses.ts";
import { loose } from "./python-loose.ts";
import { meaning } from "./python-meaning.ts";
import { rewriting } from "./python-rewriting.ts";
import { replaceType } from "./python-types.ts";

const COMPREHENSION = "(body, condition[]=if_clause, for_in[]=for_in_clause)";
const INTERPOLATION = "(expression, format_specifier, type_conversion)";

export const grammar: Grammar = {
  wasm: "python",
  kinds: `
    module(statements[]=*)
    aliased_import(alias, name) argument_list(arguments[]=*) as_pattern(alias=2, expression=1)
    assert_statement(assertion[]=*) assignment(left, right, type) attribute(attribute, object)
    augmented_assignment(left, operator, right) await(expression=*) binary_operator(left, operator, right)
    block(alternative[], statements[]=*) boolean_operator(left, operator, right) call(arguments, function)
    case_clause(consequence, guard, pattern[]=*) chevron(expression=*)
    class_definition(body, name, superclasses, type_parameters)
    comparison_operator(left=1, operators[], right[]=*) concatenated_string(strings[]=*)
    conditional_expression(condition=2, false=3, true=1) decorated_definition(decorators[]=*, definition)
    decorator(value=*) default_parameter(name, value) delete_statement(deleted=*)
    dictionary(elements[]=*)
    dictionary_comprehension${COMPREHENSION} dictionary_splat(dict=*) dictionary_splat_pattern(dict=*)
    dotted_name(name[]=*) elif_clause(condition, consequence) else_clause(body)
    except_clause(alias=*, conesequence=block, exception=@value)
    except_group_clause(alias, consequence=block, exception=@value) exec_statement(code, context[]=*)
    expression_list(expressions[]=*) expression_within_for_in_clause(expression=*, function=lambda)
    finally_clause(consequence=*) for_in_clause(left, right[]) for_statement(alternative, body, left, right)
    format_expression${INTERPOLATION} function_definition(body, name, parameters[], return_type, type_parameters)
    future_import_statement(name[]) generator_expression${COMPREHENSION} global_statement(globals[]=*)
    if_clause(condition=*) if_statement(alternative[], condition, consequence)
    import_from_statement(module_name, name[]=wildcard_import) import_statement(name[]) interpolation${INTERPOLATION}
    keyword_argument(name, value) lambda(body, parameters) lambda_parameters(parameters[]=*) list(elements[]=*)
    list_comprehension${COMPREHENSION} list_pattern(pattern[]=*) list_splat(list=*) list_splat_pattern(list=*)
    match_statement(body, subject[]) named_expression(name, value) nonlocal_statement(non_locals[]=*)
    not_operator(argument) pair(key, value) parenthesized_expression(exression=*, list=list_splat)
    parenthesized_list_splat(list=*) pattern_list(patterns[]=*) print_statement(argument[], chevron=chevron)
    raise_statement(cause, exception=*) relative_import(name=dotted_name) return_statement(value=*)
    set(elements[]=*) set_comprehension${COMPREHENSION} slice(start, step, stop)
    string(content[]=interpolation|string_content) subscript(subscript[], value)
    try_statement(body, else=else_clause, except[]=*, finallly, finally=finally_clause) tuple(elements[]=*)
    tuple_pattern(pattern[]=*) type(type=*) type_alias_statement(left, right) typed_default_parameter(name, type, value)
    typed_parameter(name=*, type) unary_operator(argument, operator) while_statement(alternative, body, condition)
    with_clause(items[]=*) with_item(value) with_statement(body, context=*) yield(expression)
    as_pattern_target break_statement case_pattern class_pattern comment complex_pattern constrained_type
    continue_statement dict_pattern ellipsis escape_interpolation escape_sequence false float
    format_specifier identifier import_prefix integer keyword_pattern keyword_separator line_continuation none
    pass_statement positional_separator splat_pattern string_content string_end string_start true
    type_conversion type_parameter union_pattern wildcard_import`,
  operators: {
    and: "and",
    or: "or",
    in: "in",
    "not in": "not_in",
    is: "is",
    "is not": "is_not",
    "==": "equal",
    "!=": "not_equal",
    "<>": "not_equal_2",
    "<": "less_than",
    "<=": "less_than_or_equal",
    ">": "greater_than",
    ">=": "greater_than_or_equal",
    "~": "complement",
    "+": "plus",
    "+=": "plus_equal",
    "-": "minus",
    "-=": "minus_equal",
    "*": "times",
    "*=": "times_equal",
    "/": "divide",
    "/=": "devide_equal",
    "//": "floor_divide",
    "//=": "floor_divide_equal",
    "%": "modulo",
    "%=": "modulo_equal",
    "**": "power",
    "**=": "power_equal",
    "@": "matrix_multiply",
    "@=": "matrix_multiply_equal",
    "&": "bitwise_and",
    "&=": "bitwise_and_equal",
    "|": "bitwise_or",
    "|=": "bitwise_or_equal",
    "^": "xor",
    "^=": "bitwise_xor_equal",
    "<<": "shift_left",
    "<<=": "shift_left_equal",
    ">>": "shift_right",
    ">>=": "shift_right_equal",
  },
  comments: ["comment"],
  commentMark: "#",
  renamed: {
    generic_type: "subscript",
    member_type: "attribute",
    splat_type: "list_splat",
    union_type: "binary_operator",
  },
  unwrapped: ["parameters"],
  replace: {
    expression_statement: (statement) => {
      const parts = statement.parts();
      return parts.length === 1 ? parts : [group("expression_list", parts)];
    },
    except_clause: (clause) => [
      hasToken(clause.parts(), "*") ? { ...clause, kind: "except_group_clause" } : clause,
    ],
    type: replaceType,
  },
  arrange: {
    for_in_clause: (parts) =>
      parts.map((part) =>
        part.field === "right" && !part.isToken
          ? group("expression_within_for_in_clause", [part], "right")
          : part,
      ),
    slice: (parts) => fieldsBetween(parts, [":"], ["start", "stop", "step"]),
    yield: (parts) => fieldsBetween(parts, ["from"], ["expression"]),
  },
  alsoMade: ["expression_list"],
  fieldless: ["line_continuation"],
  markers: {
    for_in_clause: ["async"],
    for_statement: ["async"],
    function_definition: ["async"],
    with_statement: ["async"],
    interpolation: ["="],
    splat_pattern: ["*", "**"],
    yield: ["from"],
  },
  texts: ["format_specifier", "string_content"],
  optionalFields: { class_definition: ["type_parameters"], function_definition: ["type_parameters"] },
  matching: {
    meaning,
    loose,
    // Nothing says which of the two `{$items}` is.
    equivalentKinds: (kind) => (kind === "set" ? ["set", "dictionary"] : undefined),
    layoutKinds: new Set(["line_continuation", "string_start", "string_end"]),
    markers: (node) =>
      node.kind === "string" ? [...(/^[a-z]*/i.exec(node.text)?.[0].toLowerCase() ?? "")].sort() : undefined,
  },
  separators: {
    module: "\n",
    block: "\n",
    decorated_definition: "\n",
    if_statement: "\n",
    try_statement: "\n",
    concatenated_string: " ",
    dotted_name: ".",
    string: "",
    dictionary_comprehension: " ",
    generator_expression: " ",
    list_comprehension: " ",
    set_comprehension: " ",
  },
  rewriting,
  snippets: {
    contexts,
    standIns: [
      { text: "hole: hole", inside: /(?<!["'])\{$/, before: /[{,]\s*$/, after: /^\s*[,}]/, isFallback: true },
      { text: "case hole: pass", before: /(?:^|\n) *match\b.*:\n\s*$/, after: /^ *(?:\n|$)/ },
      { text: "hole", separator: ";", inside: /^$/, after: /^ +\w/, isForDots: true },
      {
        text: "@hole",
        before: /^(?:@.*\n\s*)*$/,
        after: /^\n\s*(?:@|def |async def |class )/,
        isForDots: true,
      },
      { text: "elif hole: pass", before: /^if\b.*\n$/s, after: /^(?:\nel(?:if|se)\b|$)/, isForDots: true },
      { text: "except: pass", before: /\btry:.*\n *$/s, after: /^(?:\n|$)/, isFallback: true },
      {
        text: "if hole",
        before: /\bfor\b.*\bin\b.*\s$/s,
        after: /^\s*(?:[)\]}]|if\b|for\b)/,
        isFallback: true,
      },
    ],
  },
  // A statement such as `type(a).b = c` would be read as the declaration of a type alias.
  prepare: (text) => text.replace(/type(?=[([])(?<=^[ \t]*type)/gm, "typo"),
  disguise: disguisePython,
  bodies,
  loadVariables: async () => (await import("./python-variables.ts")).analyseVariables,
  validate: indentationErrors,
  findLapses,
};

/** The lines before and after a snippet that is only part of a statement, by how the snippet starts. */
const STATEMENT_PARTS: readonly (readonly [RegExp, string])[] = [
  [/^@/, "…\ndef f(): pass"],
  [/^el(?:if|se)\b/, "if a: pass\n…"],
  [/^(?:except|finally)\b/, "try: pass\n…"],
  [/^case\b/, "match a:\n …"],
];

function contexts(code: string): SnippetContext[] {
  const indentation = lostIndentation(code);
  const statements = [
    "…",
    ...STATEMENT_PARTS.filter(([start]) => start.test(code)).map(([, lines]) => lines),
  ];
  return [
    ...statements.map((lines) => within(lines)),
    within("{…}"),
    within("f(…)"),
    ...otherwiseWithin(
      ...(indentation ? statements.map((lines) => `if a:\n${lines.replace(/^/gm, indentation)}`) : []),
      "def f(…): pass",
      "a[…]",
      "[a …]",
      "with …: pass",
      "import …",
    ),
  ];
}
