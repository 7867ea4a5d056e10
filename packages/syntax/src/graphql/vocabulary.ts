import { defineVocabulary, type Vocabulary } from "../vocabulary.ts";

/** What follows the name of each kind of type, in its definition and in an extension. */
const TYPE_FIELDS = {
  scalar: "directives[]",
  object: "interfaces, directives[], fields",
  interface: "interfaces, directives[], fields",
  union: "directives[], types",
  enum: "directives[], values",
  input_object: "directives[], fields",
};

const TYPES = Object.entries(TYPE_FIELDS).map(
  ([type, fields]) =>
    `${type}_type_definition(description, name, ${fields}) ${type}_type_extension(name, ${fields})`,
);

/** The names are those of graphql-js in snake case, but for the nodes that `parts.ts` adds. */
export const vocabulary: Vocabulary = defineVocabulary(`
  document(definitions[])
  operation_definition(description, operation, name, variable_definitions, directives[], selection_set)
  fragment_definition(description, name, type_condition, directives[], selection_set)
  variable_definition(description, variable, type, default_value, directives[]) variable(name)
  selection_set(selections[]) field(alias, name, arguments, directives[], selection_set) argument(name, value)
  fragment_spread(name, directives[]) inline_fragment(type_condition, directives[], selection_set)
  directive(name, arguments) list_type(type) non_null_type(type)
  list_value(values[]) object_value(fields[]) object_field(name, value)
  schema_definition(description, directives[], operation_types) schema_extension(directives[], operation_types)
  operation_type_definition(operation, type) ${TYPES.join(" ")}
  field_definition(description, name, arguments, type, directives[])
  input_value_definition(description, name, type, default_value, directives[])
  enum_value_definition(description, name, directives[])
  directive_definition(description, name, arguments, locations[])
  alias(name) default_value(value) type_condition(type)
  arguments(items[]) argument_definitions(items[]) variable_definitions(items[]) field_definitions(items[])
  enum_value_definitions(items[]) operation_types(items[]) interfaces(items[]) union_members(items[])
  name named_type operation_type int_value float_value string_value boolean_value null_value enum_value comment`);
