import type { JsonValue } from "../../rule.ts";
import { isObject, type JsonObject, type OptionRules } from "./subject.ts";

/** A key that the rule's options may have, however deep. */
export interface OptionKey {
  readonly name: string;
  /** The keys of the objects around it, outermost first. */
  readonly within: readonly string[];
  readonly isBoolean: boolean;
  /** The values that the schema lists for it. */
  readonly choices: readonly JsonValue[];
  readonly byDefault?: JsonValue;
}

export interface OptionSchema extends OptionRules {
  /** The shallowest first. */
  readonly keys: readonly OptionKey[];
  /** The values that the schema lists for an option that is no object. */
  readonly choices: readonly JsonValue[];
  readonly takesAny: boolean;
}

const MAX_DEPTH = 4;

/** Lists the names in a rule's schema, so that they can be recognised in prose. */
export function surveySchema(rules: OptionRules): OptionSchema {
  const { schema, defaults } = rules;
  const keys: OptionKey[] = [];

  const spread = (part: unknown): JsonObject[] => listForms(part, schema, true);

  function collect(part: unknown, within: readonly string[], given: readonly unknown[]): void {
    for (const { properties } of within.length < MAX_DEPTH ? spread(part) : [])
      for (const [name, own] of Object.entries(isObject(properties) ? properties : {})) {
        const forms = spread(own);
        const values = given.flatMap((object) => (isObject(object) && name in object ? [object[name]] : []));
        keys.push({
          name,
          within,
          isBoolean: forms.some(
            ({ type, enum: listed }) => [type].flat().includes("boolean") || [listed].flat().includes(true),
          ),
          choices: listChoices(forms),
          byDefault: values[0] ?? forms.find((form) => form.default !== undefined)?.default,
        });
        collect(own, [...within, name], values);
      }
  }

  collect(schema, [], defaults);
  return {
    ...rules,
    keys: keys.sort((a, b) => a.within.length - b.within.length),
    choices: listChoices(spread(schema)),
    takesAny: schema === false || (Array.isArray(schema) ? schema.length > 0 : isObject(schema)),
  };
}

/** A part of a schema, and all that stand for the same value, or with `withItems` also for its items. */
export function listForms(
  part: unknown,
  schema: unknown,
  withItems: boolean,
  seen: Set<unknown> = new Set(),
): JsonObject[] {
  if (seen.has(part)) return [];
  seen.add(part);
  const spread = (more: unknown): JsonObject[] => listForms(more, schema, withItems, seen);
  if (Array.isArray(part)) return part.flatMap(spread);
  if (!isObject(part)) return [];
  const target = typeof part.$ref === "string" ? follow(part.$ref, schema) : undefined;
  return [part, ...[target, part.anyOf, part.oneOf, part.allOf, withItems && part.items].flatMap(spread)];
}

function listChoices(forms: readonly JsonObject[]): JsonValue[] {
  return forms.flatMap((form) => (Array.isArray(form.enum) ? form.enum : []));
}

/** ESLint makes a list of schemas the `items` of one for the whole list. */
function follow(reference: string, schema: unknown): unknown {
  const root = Array.isArray(schema) ? { items: schema } : schema;
  return reference
    .split("/")
    .slice(1)
    .reduce<unknown>((part, key) => Object(part)[key], root);
}
