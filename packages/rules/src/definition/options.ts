import { type DataNode, entryOf, plainValue } from "../data/data-node.ts";
import type { Reader } from "../data/reader.ts";
import { anything, type Keyed, mapOf, oneOf, record, type Shape, text } from "../data/shapes.ts";
import { engineCan } from "../engines/capabilities.ts";
import { missingKey, unknownOption, wrongValue } from "../problems/data.ts";
import type { JsonValue, OptionValues, Rule, RuleOption } from "../rule.ts";

type OptionType = RuleOption["type"];

/** The narrower of two types that fit a value comes later. */
const TYPES: Readonly<Record<OptionType, { readonly expected: string; fits(value: JsonValue): boolean }>> = {
  string: { expected: "text", fits: (value) => typeof value === "string" },
  number: { expected: "a number", fits: (value) => typeof value === "number" },
  integer: { expected: "a whole number", fits: Number.isInteger },
  boolean: { expected: "true or false", fits: (value) => typeof value === "boolean" },
  array: { expected: "a list", fits: Array.isArray },
  object: {
    expected: "a set of keys and values",
    fits: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  },
};

const TYPE_NAMES = Object.keys(TYPES) as OptionType[];

const declarationFields = record({ type: oneOf(TYPE_NAMES), default: anything, description: text });

const declaration: Shape<RuleOption> = {
  schema: declarationFields.schema,
  read(node, key, reader) {
    const fields = declarationFields.read(node, key, reader);
    if (!fields) return undefined;
    const given = fields.default;
    const type = fields.type ?? TYPE_NAMES.find((name) => given && TYPES[name].fits(plainValue(given)));
    if (type)
      return { type, default: given && readValue(given, key, type, reader), description: fields.description };
    if (!entryOf(node, "type")) reader.problems.push(missingKey(reader, node.location, "type"));
    return undefined;
  },
};

export const optionDeclarations: Shape<Keyed<RuleOption>[]> = mapOf(declaration);

/** The values that fit what the rule declares. The others are reported. */
export function checkOptions(node: DataNode, rule: Rule, reader: Reader): OptionValues {
  const isOpen = engineCan(rule.pattern, "take-open-options") && Object.keys(rule.options).length === 0;
  if (isOpen && node.kind === "list") return { "": plainValue(node) };
  const entries = mapOf(anything).read(node, "options", reader) ?? [];
  if (isOpen) return Object.fromEntries(entries.map(({ key, value }) => [key, plainValue(value)]));
  const values = entries.flatMap((entry) => {
    const declared = Object.hasOwn(rule.options, entry.key) ? rule.options[entry.key] : undefined;
    if (!declared) reader.problems.push(unknownOption(reader, entry, rule.id, Object.keys(rule.options)));
    const value = declared && readValue(entry.value, entry.key, declared.type, reader);
    return value === undefined ? [] : [[entry.key, value]];
  });
  return Object.fromEntries(values);
}

function readValue(node: DataNode, key: string, type: OptionType, reader: Reader): JsonValue | undefined {
  const value = plainValue(node);
  if (TYPES[type].fits(value)) return value;
  reader.problems.push(wrongValue(reader, node, key, TYPES[type].expected));
  return undefined;
}
