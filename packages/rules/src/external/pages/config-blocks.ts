import type { JsonValue } from "../../rule.ts";
import { dropSeverity, readValue, readValues } from "./loose-value.ts";
import type { OptionSchema } from "./option-schema.ts";
import { findKey, NO_MENTION, placeMention } from "./options-in-words.ts";
import { findRuleEntry } from "./rule-entry.ts";
import { isObject, type JsonObject } from "./subject.ts";
import type { PlacedBlock } from "./surroundings.ts";

/** A block that shows how to configure the rule. */
export interface ConfigBlock {
  readonly placed: PlacedBlock;
  /** Absent when it shows only their shape, or none. */
  readonly options?: readonly JsonValue[];
  /** Why the rule does not take the options that it shows. */
  readonly refusal?: string;
  readonly settings?: JsonObject;
}

const DATA_TAG = /^(?:json[c5]?|[cm]?[jt]s|jsx|javascript|typescript|ya?ml)?$/;
/** A string that stands for any value: `"<location>"`, `"a|b"`, `"..."`. */
const PLACEHOLDER = /"(?:<[^"]*>|\.\.\.|…|[\w-]+(?: ?\| ?[\w-]+)+|boolean|string|number)"/i;

/** A whole configuration, the rule's entry, or the bare options. The last is code too, so a verdict rules it out. */
export function readConfigBlock(
  placed: PlacedBlock,
  name: string,
  schema: OptionSchema,
): ConfigBlock | undefined {
  const { tag, source } = placed.block;
  if (!DATA_TAG.test(tag?.name ?? "") || placed.enclosure) return undefined;
  const text = source.text.replace(
    /^\s*(?:\/\/.*|\.\.\.,?)$|\/\*\s*eslint\s[\s\S]*?\*\/|<!--[\s\S]*?-->/gm,
    "",
  );
  const entry = findRuleEntry(text, name);
  // A rule named `curly` or `strict` may also be a key in an example's object.
  const isQuoted = new RegExp(`["'/]${name.replace(/\W/g, "\\$&")}["']`).test(text);
  const isCode =
    placed.stated !== undefined && !tag?.name.startsWith("json") && !/^\s*\{\s*"[\w-]+":/.test(text);
  const settingsAt = /(?<![\w.])settings["']?\s*:/.exec(text);
  const given = settingsAt && readValue(text, settingsAt.index + settingsAt[0].length)?.value;
  const settings = isObject(given) ? given : undefined;
  if (entry && (isQuoted || !isCode)) {
    const isShape = !entry.options || PLACEHOLDER.test(JSON.stringify(entry.options));
    const refusal = entry.options && schema.refuse(entry.options);
    return refusal || !entry.options
      ? { placed, settings, refusal: isShape ? undefined : refusal }
      : { placed, settings, options: entry.options };
  }
  if (isCode) return undefined;
  const options = readBareOptions(text, schema);
  return options || settings ? { placed, options, settings } : undefined;
}

function readBareOptions(text: string, schema: OptionSchema): readonly JsonValue[] | undefined {
  const bare = text.replace(/^\s*(?:const|let|var) \w*options\w*(?:: \w+)? =|;\s*$/gi, "");
  const [value, ...others] = readValues(bare) ?? readValues(`{${bare}\n}`) ?? [];
  if (value === undefined || others.length > 0 || PLACEHOLDER.test(JSON.stringify(value))) return undefined;
  if (isObject(value)) {
    const isKnown = Object.keys(value).some((key) => findKey(key, schema));
    return isKnown ? placeMention({ ...NO_MENTION, named: value }, schema) : undefined;
  }
  const listed = Array.isArray(value) ? (dropSeverity(value) ?? value) : [];
  return listed.length > 0 && !schema.refuse(listed) ? listed : undefined;
}
