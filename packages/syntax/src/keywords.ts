import type { Language } from "./language.ts";

/** For each language, a keyword and then the kinds whose every node has it, with `;` before the next keyword. */
const KINDS_BY_KEYWORD: Readonly<Record<string, string>> = {
  js: `await await_expression; break break_statement; catch catch_clause; class class class_declaration
    abstract_class_declaration; continue continue_statement; debugger debugger_statement; do do_statement;
    else else_clause; enum enum_declaration; export export_statement; finally finally_clause; for for_statement
    for_in_statement; function function function_declaration generator_function generator_function_declaration;
    if if_statement; import import_statement; interface interface_declaration; new new_expression;
    return return_statement; switch switch_statement; throw throw_statement; try try_statement;
    var variable_declaration; while while_statement; with with_statement; yield yield_expression`,
  python: `assert assert_statement; await await; class class_definition; def function_definition;
    del delete_statement; except except_clause; finally finally_clause; for for_statement; global global_statement;
    if if_statement; import import_statement import_from_statement; lambda lambda; pass pass_statement;
    raise raise_statement; return return_statement; try try_statement; while while_statement; with with_statement`,
  go: `defer defer_statement; for for_statement; func function_declaration method_declaration; go go_statement;
    goto goto_statement; if if_statement; import import_declaration; return return_statement;
    select select_statement; switch expression_switch_statement type_switch_statement`,
  rust: `await await_expression; enum enum_item; fn function_item; for for_expression; if if_expression;
    impl impl_item; loop loop_expression; match match_expression; return return_expression; static static_item;
    struct struct_item; trait trait_item; unsafe unsafe_block; use use_declaration; while while_expression`,
  java: `assert assert_statement; catch catch_clause; class class_declaration; finally finally_clause;
    for for_statement enhanced_for_statement; if if_statement; import import_declaration;
    new object_creation_expression; return return_statement; switch switch_expression;
    synchronized synchronized_statement; throw throw_statement; try try_statement try_with_resources_statement;
    while while_statement`,
};

/** By kind, a keyword that every node of it has, so that a search for the kind can go by that word. */
export function listKeywords({ name }: Language): Map<string, string> {
  return new Map(
    (KINDS_BY_KEYWORD[name]?.split(";") ?? []).flatMap((entry) => {
      const [keyword = "", ...kinds] = entry.trim().split(/\s+/);
      return kinds.map((kind) => [kind, keyword] as const);
    }),
  );
}
