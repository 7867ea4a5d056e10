import { otherwiseWithin, within } from "../../snippets/contexts.ts";
import type { Grammar } from "../grammar.ts";
import { BLOCK_COMMENT, bodiesInBraces, LINE_COMMENT, ONE_LINE_STRING } from "../partial/bodies.ts";
import { inField, leaf, type Part } from "../parts.ts";
import { findLapses } from "./java-lapses.ts";
import { loose } from "./java-loose.ts";
import { meaning } from "./java-meaning.ts";
import { rewriting } from "./java-rewriting.ts";

const ANNOTATIONS = "annotation|marker_annotation";
const MODIFIERS = "modifiers=modifiers";
const ITEM_START = /(?:[{};:)>]|^|\belse|\bdo|\bhole\s)\s*$/;
const ITEM_END = /^\s*(?:\}|$|else\b|while\b|case\b|default\b)|^ *\n\s*[\w@]/;
const TYPE_BODY = /\b(?:class|interface|record)\b[^{]*\{$|\bnew\b[^{]*\)\s*\{$/;

export const grammar: Grammar = {
  wasm: "java",
  kinds: `
    program(statements[]=*)
    annotated_type(annotations[]=${ANNOTATIONS}, type=*) annotation(arguments, name)
    annotation_argument_list(arguments[]=*) annotation_type_body(type[]=*)
    annotation_type_declaration(body, ${MODIFIERS}, name)
    annotation_type_element_declaration(dimensions, ${MODIFIERS}, name, type, value) argument_list(arguments[]=*)
    array_access(array, index) array_creation_expression(dimensions[], type, value) array_initializer(elements[]=*)
    array_type(dimensions, element) assert_statement(assertion=1, error=2)
    assignment_expression(left, operator, right) binary_expression(left, operator, right) block(statements[]=*)
    break_statement(label=*) cast_expression(type[], value) catch_clause(body, parameter=*)
    catch_formal_parameter(dimensions, ${MODIFIERS}, name, type=catch_type) catch_type(type[]=*)
    class_body(declarations[]=*)
    class_declaration(body, interfaces, ${MODIFIERS}, name, permits, superclass, type_parameters)
    class_literal(type=*) compact_constructor_declaration(body, ${MODIFIERS}, name) condition(condition=*)
    constant_declaration(declarator[], ${MODIFIERS}, type)
    constructor_body(body[]=*, super=explicit_constructor_invocation)
    constructor_declaration(body, ${MODIFIERS}, name, parameters, throws=throws, type_parameters)
    continue_statement(label=*) dimensions(annotations[]=*) dimensions_expr(annotations[]=${ANNOTATIONS}, dimension=*)
    do_statement(body, condition) element_value_pair(key, value)
    enhanced_for_statement(body, dimensions, ${MODIFIERS}, name, type, value)
    enum_body(body=enum_body_declarations, elements[]=*) enum_body_declarations(declarations[]=*)
    enum_constant(arguments, body, ${MODIFIERS}, name) enum_declaration(body, interfaces, ${MODIFIERS}, name)
    explicit_constructor_invocation(arguments, constructor, object, type_arguments)
    exports_module_directive(modules[], package) expression_statement(expression=*) extends_interfaces(interfaces=*)
    field_access(field, object) field_declaration(declarator[], ${MODIFIERS}, type) finally_clause(body=*)
    for_statement(body, condition, init[], update[]) formal_parameter(dimensions, ${MODIFIERS}, name, type)
    formal_parameters(parameters[]=*, receiver=receiver_parameter) generic_type(arguments=type_arguments, type=*)
    if_statement(alternative, condition, consequence) import_declaration(package=identifier|scoped_identifier)
    inferred_parameters(identifier[]=*) instanceof_expression(left, name, pattern, right) interface_body(body[]=*)
    interface_declaration(body, extends=extends_interfaces, ${MODIFIERS}, name, permits, type_parameters)
    labeled_statement(label=1, statement=2) lambda_expression(body, parameters)
    local_variable_declaration(declarator[], ${MODIFIERS}, type) marker_annotation(name)
    method_declaration(annotations[]=${ANNOTATIONS}, body, dimensions, ${MODIFIERS}, name, parameters, type, type_parameters)
    method_invocation(arguments, name, object, type_arguments)
    method_reference(class=1, method=2|'new', type_argument=type_arguments) modifiers(modifiers[]=*)
    module_body(directives[]=*) module_declaration(annotations[]=*, body, name)
    object_creation_expression(arguments, body=class_body, class, type, type_arguments)
    opens_module_directive(modules[], package) package_declaration(annotations[]=${ANNOTATIONS}, package=*)
    parenthesized_expression(expression=*) permits(permits=*) provides_module_directive(provided, provider[]=*)
    receiver_parameter(annotations[]=${ANNOTATIONS}, parameter=identifier, type=1)
    record_declaration(body, interfaces, ${MODIFIERS}, name, parameters, type_parameters)
    requires_module_directive(modifiers[], module) resource(dimensions, ${MODIFIERS}, name, resource=*, type, value)
    resource_specification(resources[]=*) return_statement(value=*) scoped_identifier(name, scope)
    scoped_type_identifier(annotations[]=${ANNOTATIONS}, scope=1, type=2)
    spread_parameter(${MODIFIERS}, parameter=variable_declarator, type=*) static_initializer(initializer=*)
    super_interfaces(interfaces=*) superclass(type=*) switch_block(cases[]=*)
    switch_block_statement_group(condition[]=switch_label, consequence[]=*) switch_expression(body, condition)
    switch_label(labels[]=*) switch_rule(condition=switch_label, consequence=*) synchronized_statement(body, lock=*)
    ternary_expression(alternative, condition, consequence) throw_statement(error=*) throws(errors[]=*)
    try_statement(body, catch[]=catch_clause, finally=finally_clause)
    try_with_resources_statement(body, catch[]=catch_clause, finally=finally_clause, resources)
    type_arguments(type[]=*) type_bound(types[]=*) type_list(types[]=*)
    type_parameter(annotation[]=${ANNOTATIONS}, bound[]=*) type_parameters(types[]=*)
    unary_expression(operand, operator) uses_module_directive(type) variable_declarator(dimensions, name, value)
    while_statement(body, condition) wildcard(annotation[]=${ANNOTATIONS}, type[]=*|'extends')
    yield_statement(value=*)
    _assign asterisk binary_integer_literal block_comment boolean_type character_literal
    decimal_floating_point_literal decimal_integer_literal decrement element_value_array_initializer
    escape_sequence false floating_point_type guard hex_floating_point_literal hex_integer_literal identifier
    increment integral_type line_comment modifier multiline_string_fragment null_literal octal_integer_literal
    pattern record_pattern record_pattern_body record_pattern_component requires_modifier string_fragment
    string_interpolation string_literal super template_expression this true type_identifier type_pattern
    underscore_pattern update_expression void_type`,
  operators: {
    "&&": "and",
    "||": "or",
    "!": "not",
    "~": "bit_not",
    "=": "assign",
    "==": "equal",
    "!=": "not_equal",
    "<": "less_than",
    "<=": "less_than_or_equal",
    ">": "greater_than",
    ">=": "greater_than_or_equal",
    "+": "plus",
    "+=": "add_assign",
    "-": "minus",
    "-=": "sub_assign",
    "*": "times",
    "*=": "mul_assign",
    "/": "divide",
    "/=": "div_assign",
    "%": "mod",
    "%=": "mod_assign",
    "&": "bit_and",
    "&=": "and_assign",
    "|": "bit_or",
    "|=": "or_assign",
    "^": "bit_xor",
    "^=": "xor_assign",
    "<<": "lshift",
    "<<=": "lshift_assign",
    ">>": "rshift",
    ">>=": "rshift_assign",
    ">>>": "urshift",
    ">>>=": "urshift_assign",
  },
  matching: { meaning, loose },
  comments: ["line_comment", "block_comment"],
  commentMark: "/",
  arrange: {
    element_value_pair: namingTokens(() => "_assign"),
    if_statement: withCondition,
    modifiers: namingTokens(() => "modifier"),
    object_creation_expression: (parts) =>
      parts.map((part, index) => (index === 0 && !part.isToken ? inField("class", part) : part)),
    update_expression: namingTokens((token) => (token === "++" ? "increment" : "decrement")),
    while_statement: withCondition,
  },
  markers: { import_declaration: ["static"], switch_label: ["case", "default"] },
  spelledOut: ["dimensions"],
  separators: {
    program: "\n",
    annotation_type_body: "\n",
    block: "\n",
    class_body: "\n",
    constructor_body: "\n",
    enum_body_declarations: "\n",
    interface_body: "\n",
    module_body: "\n",
    switch_block: "\n",
    switch_block_statement_group: "\n",
    catch_type: " | ",
    modifiers: " ",
    resource_specification: "; ",
    string_literal: "",
    try_statement: " ",
    try_with_resources_statement: " ",
    type_bound: " & ",
  },
  rewriting,
  findLapses,
  snippets: {
    contexts: () => [
      within("…"),
      within("class A { … }"),
      within("class A { A a = …; }"),
      within("class A { … void a() {} }"),
      within("class A { void a(…) {} }"),
      within("class A { … a; }"),
      within("import …;", { when: /^\w+(?:\.\w+)+$/ }),
      within("class A { A() { … } }", { when: /^(?:this|super)\b/ }),
      within("try {} …", { when: /^(?:catch|finally)\b/ }),
      within("switch (a) { … }", { when: /^(?:case|default)\b/ }),
      within("…", { ending: ";", isFallback: true }),
      within("class A { … }", { ending: ";", isFallback: true }),
      ...otherwiseWithin("class A … {}", "class A { void a() … {} }"),
    ],
    standIns: [
      { text: "hole hole;", inside: TYPE_BODY, before: ITEM_START, after: ITEM_END },
      { text: "hole hole;", inside: TYPE_BODY, before: ITEM_START, after: /^\s/, isForDots: true },
      { text: "default:", inside: /\bswitch\b[^{]*\{$/, before: /\{\s*$/ },
      { text: "default -> {}", inside: /\bswitch\b[^{]*\{$/, before: /\{\s*$|->.*[;}]\s*$/s },
      { text: "hole;", inside: /(?<![\]=(,]\s*)\{$/, before: ITEM_START, after: ITEM_END },
      { text: "hole;", inside: /^$/, before: /(?:[)};]|\belse|\bdo)\s*$/, after: ITEM_END },
      { text: "hole;", inside: /\{$|^$/, before: ITEM_START, after: /^\s/, isForDots: true },
      {
        text: "hole hole",
        inside: /\bcatch\s*\($|(?<!\b(?:new|return|throw|else)\s*|-)(?:[\w\]]|(?<!-)>)\s+\w+\s*\($/,
        before: /[(,]\s*$/,
        after: /^\s*[,)]/,
      },
      {
        text: "hole hole",
        inside: /\w\s*\($/,
        before: /[(,]\s*$/,
        after: /^[^()]*\)\s*(?:\{|throws\b)/,
        isFallback: true,
      },
      {
        text: "@hole",
        isForDots: false,
        before: /(?:[{};(,]|^)\s*$/,
        after: /^\s+(?:class|interface|enum|void|[\w<>[\].]+\s+\w+\s*[(=;])/,
      },
      {
        text: "{}",
        before: /(?:\)|\btry|\bfinally|\bthrows\b[\w\s,.]+)\s*$/,
        after: /^\s*(?:\}|$|catch\b|finally\b)/,
        isFallback: true,
      },
      { text: "hole;", inside: /\{$/, before: ITEM_START, after: /^ +\w/, isFallback: true },
      { text: "hole = hole", inside: /@[\w.]+\($/, before: /[(,]\s*$/, after: /^\s*[,)]/, isFallback: true },
      {
        text: "@hole",
        before: /(?:[{};(,]|^|@\w+|\b(?:public|protected|private|static|final))\s*$/,
        after: /^\s+[\w@<]/,
        isFallback: true,
      },
      {
        text: "catch (hole hole) {}",
        before: /\btry\b.*\}\s*$/s,
        after: /^\s*(?:catch\b|finally\b|$)/,
        isFallback: true,
      },
    ],
  },
  bodies: bodiesInBraces([
    LINE_COMMENT,
    BLOCK_COMMENT,
    /"""(?:[^"\\]|\\[\s\S]|"(?!""))*"""/,
    ONE_LINE_STRING,
  ]),
  // The grammar knows neither module imports nor statements before a constructor's call of another.
  disguise: (text) =>
    text
      .replace(/(?<=\bimport +)module(?= +\w)/g, "static")
      .replace(/\b(?:super|this)(?= *\()(?<=[;}]\s*\w+)/g, (keyword) => keyword.toUpperCase()),
};

function namingTokens(kindOf: (token: string) => string): (parts: Part[]) => Part[] {
  return (parts) => parts.map((part) => (part.isToken ? leaf(kindOf(part.kind), part) : part));
}

function withCondition(parts: Part[]): Part[] {
  return parts.map((part) => (part.field === "condition" ? { ...part, kind: "condition" } : part));
}
