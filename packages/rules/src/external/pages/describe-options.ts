import type { DescribedOption, JsonValue } from "../../rule.ts";
import { listForms } from "./option-schema.ts";
import { isObject, type JsonObject, type OptionRules } from "./subject.ts";

/** A schema may refer to itself. */
const MAX_DEPTH = 3;

/** For the rule's page. An object is listed by its keys, and any other option by its place in the list. */
export function describeOptions({
  schema,
  defaults,
}: Pick<OptionRules, "schema" | "defaults">): DescribedOption[] {
  const findForms = (part: unknown): JsonObject[] => listForms(part, schema, false);

  function listTypes(part: unknown, depth: number): string[] {
    const types = findForms(part).flatMap((form) => {
      const choices = form.const === undefined ? form.enum : [form.const];
      if (Array.isArray(choices)) return choices.map((choice) => JSON.stringify(choice));
      return [form.type ?? (form.properties ? "object" : [])].flat().map((type) => {
        const items = type === "array" && depth < MAX_DEPTH ? listTypes(form.items, depth + 1) : [];
        if (items.length === 0) return String(type);
        return items.length > 1 ? `(${items.join(" | ")})[]` : `${items[0]}[]`;
      });
    });
    return [...new Set(types)];
  }

  function describe(name: string, part: unknown, given: JsonValue | undefined): DescribedOption {
    const forms = findForms(part);
    const description = forms.map((form) => form.description).find((text) => typeof text === "string");
    const stated = forms.find((form) => form.default !== undefined)?.default;
    const type = listTypes(part, 0).join(" | ") || "any";
    return { name, type, default: given === undefined ? stated : given, description };
  }

  function describeKeys(part: unknown, given: unknown, within: readonly string[]): DescribedOption[] {
    const entries = (within.length < MAX_DEPTH ? listForms(part, schema, true) : []).flatMap(
      ({ properties }) => Object.entries(isObject(properties) ? properties : {}),
    );
    return [...new Set(entries.map(([key]) => key))].flatMap((key) => {
      const own = entries.flatMap(([other, form]) => (other === key ? [form] : []));
      const value = isObject(given) ? given[key] : undefined;
      const path = [...within, key];
      return [describe(path.join("."), own, value), ...describeKeys(own, value, path)];
    });
  }

  const lists = Array.isArray(schema) ? [schema] : findForms(schema).map(({ items }) => [items ?? []].flat());
  const length = Math.max(0, ...lists.map((list) => list.length));
  return Array.from({ length }, (_, index) => {
    const part = lists.map((list) => list[index]);
    const keys = describeKeys(part, defaults[index], []);
    const whole = describe(`options[${index}]`, part, defaults[index]);
    return whole.type === "object" && keys.length > 0 ? keys : [whole, ...keys];
  }).flat();
}
