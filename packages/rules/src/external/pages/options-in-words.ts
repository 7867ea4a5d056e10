/*
 * Turns the code spans of a sentence or a heading into options: `"deep", { "max": 2 }`, or when `max` is `2`. The
 * rule's schema says which spans are names and where they belong, and it has the last word on every guess.
 */
import type { JsonValue } from "../../rule.ts";
import { dropSeverity, readValues } from "./loose-value.ts";
import { mergeObjects } from "./make-code.ts";
import type { OptionKey, OptionSchema } from "./option-schema.ts";
import { findRuleEntry } from "./rule-entry.ts";
import { isObject, type JsonObject } from "./subject.ts";

/** What some words say, before it is known where in the list of options each part goes. */
export interface Mention {
  readonly positional: readonly JsonValue[];
  readonly named: JsonObject;
  /** The keys that are named without a value. */
  readonly open: readonly OptionKey[];
}

export const NO_MENTION: Mention = { positional: [], named: {}, open: [] };

const SPAN = /(`+)(.+?)\1(?!`)|(?<![\w`])"[^"`]+"|\{[^`]*\}/g;
/** What may stand between a key and its value. */
const LINK = /^\W*(?:(?:option|property|setting|is|are|being|set|to|as|of|with|equals?|value|the)\W+)*$/i;
const SWITCH =
  /^\W*(?:option )?(?:is |being )?(?:set to |turned )?(?:(true|enabled|on)|false|disabled|off)\b/i;

/** One mention for each alternative in "`a` or `b`". `subject` is the key that a value without one belongs to. */
export function readMentions(
  text: string,
  schema: OptionSchema,
  name: string,
  subject?: OptionKey,
): Mention[] {
  const flat = text.replace(/\s+/g, " ").replace(/\]\([^()]*\)/g, "]");
  const spans = Array.from(flat.matchAll(SPAN), (match) => ({
    code: (match[2] ?? match[0]).trim(),
    start: match.index,
    end: match.index + match[0].length,
  }));
  const mentions: Mention[] = [];
  let mention = NO_MENTION;
  let key: OptionKey | undefined;

  for (const [index, { code, start, end }] of spans.entries()) {
    const before = flat.slice(spans[index - 1]?.end ?? 0, start);
    if (index > 0 && /\bor\b/.test(before) && !isEmpty(mention)) {
      mentions.push(mention);
      mention = NO_MENTION;
    }
    const isChoice = [schema, ...schema.keys].some(({ choices }) => choices.includes(code));
    const values = isChoice ? [code] : readSpan(code, name);
    const [value] = values;
    const owner = key && LINK.test(before) ? key : undefined;
    key = undefined;
    if (owner && value !== undefined && values.length === 1) {
      const isRestated = isObject(value) && owner.name in value;
      mention = addNamed(mention, isRestated ? value : nest(owner, value));
      continue;
    }
    const named =
      values.length === 1 && typeof value === "string" ? findKey(value, schema, subject) : undefined;
    if (named && !schema.choices.includes(value ?? null) && !subject?.choices.includes(value ?? null)) {
      const [isSwitched, isOn] = SWITCH.exec(flat.slice(end, spans[index + 1]?.start)) ?? [];
      key = named;
      mention =
        isSwitched && named.isBoolean
          ? addNamed(mention, nest(named, isOn !== undefined))
          : { ...mention, open: [...mention.open, named] };
    } else
      for (const each of values)
        mention = addValue(mention, each, schema, subject, values.length > 1 || code !== each);
  }
  return [...mentions, mention].filter((each) => !isEmpty(each));
}

export function isEmpty({ positional, named, open }: Mention): boolean {
  return positional.length + Object.keys(named).length + open.length === 0;
}

export function findKey(word: string, { keys }: OptionSchema, around?: OptionKey): OptionKey | undefined {
  const path = word.replace(/^options\./, "");
  const found = keys.filter(({ name, within }) => name === path || [...within, name].join(".") === path);
  return found.find(({ within }) => around && within.includes(around.name)) ?? found[0];
}

export function nest({ name, within }: OptionKey, value: JsonValue): JsonObject {
  return within.reduceRight<JsonObject>((inner, key) => ({ [key]: inner }), { [name]: value });
}

export function addNamed(mention: Mention, more: JsonObject): Mention {
  const named = mergeObjects(mention.named, more);
  const hasValue = ({ within, name }: OptionKey): boolean =>
    [...within, name].reduce<unknown>((part, key) => Object(part)[key], named) !== undefined;
  return { ...mention, named, open: mention.open.filter((key) => !hasValue(key)) };
}

/** The list of options that the rule takes for a mention, if there is one. */
export function placeMention({ positional, named }: Mention, schema: OptionSchema): JsonValue[] | undefined {
  const object = Object.keys(named).length > 0 ? [named] : [];
  if (positional.length + object.length === 0) return undefined;
  const leading = schema.defaults.filter((option) => !isObject(option));
  const candidates = [
    [...positional, ...object],
    ...(positional.length === 0
      ? [
          [...leading, ...object],
          [schema.choices[0] ?? null, ...object],
        ]
      : []),
    ...positional.slice(0, 1).flatMap((value) => [
      [...leading.slice(0, 1), value, ...object],
      [[value], ...object],
    ]),
  ];
  return candidates.find((options) => !schema.refuse(options));
}

function readSpan(code: string, name: string): readonly JsonValue[] {
  const entry = findRuleEntry(code, name)?.options;
  if (entry) return entry;
  const values =
    readValues(code, true) ?? readValues(`{${code.replace(/^([\w.]+) ?= ?/, "$1:")}}`, true) ?? [];
  const [only] = values;
  if (values.length > 1 && typeof only === "string") return dropSeverity(values) ?? values;
  return (Array.isArray(only) && only.length > 1 && dropSeverity(only)) || values;
}

/** A bare word counts only if the schema knows it, since any code may stand in a span. */
function addValue(
  mention: Mention,
  value: JsonValue,
  schema: OptionSchema,
  subject: OptionKey | undefined,
  isLiteral: boolean,
): Mention {
  if (isObject(value)) {
    const [first] = Object.keys(value);
    const key = first === undefined ? undefined : findKey(first, schema, subject);
    if (key && first?.includes(".")) return addNamed(mention, nest(key, value[first] ?? null));
    const nested = key?.within.reduceRight<JsonObject>((inner, outer) => ({ [outer]: inner }), value);
    if (nested) return addNamed(mention, nested);
    if (subject && fits(nest(subject, value), schema)) return addNamed(mention, nest(subject, value));
    return addNamed(mention, value);
  }
  const isPositional = schema.choices.includes(value);
  const owners = schema.keys.filter(({ choices }) => typeof value === "string" && choices.includes(value));
  const isForSubject =
    subject &&
    (subject.choices.includes(value) || (!isPositional && isLiteral && fits(nest(subject, value), schema)));
  if (subject && isForSubject) return addNamed(mention, nest(subject, value));
  const withValue = { ...mention, positional: [...mention.positional, value] };
  if (isPositional || (isLiteral && !schema.refuse(withValue.positional))) return withValue;
  // A value that several keys take, and that comes without any, is meant for them all.
  const outermost = owners.filter(({ within }) => within.length === owners[0]?.within.length);
  if (outermost.length > 0) return outermost.reduce((so, owner) => addNamed(so, nest(owner, value)), mention);
  return Array.isArray(value) && value.length > 0 && !schema.refuse(value)
    ? value.reduce<Mention>((so, each) => addValue(so, each, schema, undefined, true), mention)
    : mention;
}

function fits(named: JsonObject, schema: OptionSchema): boolean {
  return placeMention({ ...NO_MENTION, named }, schema) !== undefined;
}
