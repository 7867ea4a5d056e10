/*
 * Pages write options as JSON, as JavaScript, or as something between. This reads their common part, and runs nothing.
 */
import type { JsonValue } from "../../rule.ts";
import { isObject } from "./subject.ts";

export interface LooseValue {
  readonly value: JsonValue;
  readonly end: number;
}

const BLANK = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`$]*`/y;
const REGEX = /\/((?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+)\/([a-z]*)/y;
const WORD = /[\w$@+-][\w$@./+-]*/y;
/** What stands for any severity in a rule's entry. */
const ANY_SEVERITY = /<(?:enabled|severity|level)>/y;
const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
};
const CONSTANTS: Readonly<Record<string, JsonValue>> = { true: true, false: false, null: null };
const MAX_DEPTH = 50;

/** JSON has no regular expressions and no infinity, so each travels as an object with one of these keys. */
const REGEX_KEY = "$regexp";
const NUMBER_KEY = "$number";

/** The value that starts at an offset. With `takesWords`, a bare word is a string, as in an ESLint comment. */
export function readValue(text: string, start = 0, takesWords = false): LooseValue | undefined {
  let at = start;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const takeSign = (sign: string): boolean => {
    take(BLANK);
    const isThere = text[at] === sign;
    if (isThere) at++;
    return isThere;
  };

  function readItems<Item>(closer: string, readItem: () => Item | undefined): Item[] | undefined {
    const items: Item[] = [];
    while (!takeSign(closer)) {
      const item = readItem();
      if (item === undefined) return undefined;
      items.push(item);
      if (!takeSign(",")) return takeSign(closer) ? items : undefined;
    }
    return items;
  }

  function readEntry(depth: number): [string, JsonValue] | undefined {
    const quoted = take(STRING)?.[0];
    const key = quoted === undefined ? take(WORD)?.[0] : unquote(quoted);
    const value = key !== undefined && takeSign(":") ? read(depth) : undefined;
    return key === undefined || value === undefined ? undefined : [key, value];
  }

  function read(depth: number): JsonValue | undefined {
    if (depth > MAX_DEPTH) return undefined;
    if (takeSign("[")) return readItems("]", () => read(depth + 1));
    if (takeSign("{")) {
      const entries = readItems("}", () => readEntry(depth + 1));
      return entries && Object.fromEntries(entries);
    }
    const quoted = take(STRING)?.[0];
    if (quoted !== undefined) return unquote(quoted);
    if (take(ANY_SEVERITY)) return "error";
    const [, source, flags = ""] = take(REGEX) ?? [];
    if (source !== undefined) return { [REGEX_KEY]: [source, flags] };
    const word = take(WORD)?.[0];
    if (word === undefined) return undefined;
    if (Object.hasOwn(CONSTANTS, word)) return CONSTANTS[word];
    if (/^(?:-?Infinity|Number\.POSITIVE_INFINITY)$/.test(word))
      return { [NUMBER_KEY]: word.startsWith("-") ? "-Infinity" : "Infinity" };
    const number = /^[+-]?\d/.test(word) ? Number(word.replaceAll("_", "")) : Number.NaN;
    return Number.isFinite(number) ? number : takesWords ? word : undefined;
  }

  const value = read(0);
  return value === undefined ? undefined : { value, end: at };
}

/** Undefined unless the text is values with commas between them, and nothing else. */
export function readValues(text: string, takesWords = false): JsonValue[] | undefined {
  const listed = `[${text}\n]`;
  const read = readValue(listed, 0, takesWords);
  return read?.end === listed.length && Array.isArray(read.value) ? read.value : undefined;
}

/** The value as its page meant it, with real regular expressions. Throws for one that is not valid. */
export function reviveValue(value: JsonValue): unknown {
  if (Array.isArray(value)) return value.map(reviveValue);
  if (!isObject(value)) return value;
  const { [REGEX_KEY]: regex, [NUMBER_KEY]: number } = value;
  if (Array.isArray(regex)) return new RegExp(String(regex[0]), String(regex[1]));
  if (number !== undefined) return Number(number);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, reviveValue(part)]));
}

/** The options of a rule's entry, such as `["error", "always"]`. Undefined for a value that is no entry. */
export function dropSeverity(entry: JsonValue | undefined): JsonValue[] | undefined {
  const [severity, ...options] = Array.isArray(entry) ? entry : [entry];
  const isSeverity = typeof severity !== "object" && /^(?:[012]|off|warn|error)$/i.test(String(severity));
  return isSeverity ? (options as JsonValue[]) : undefined;
}

function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(?:u([\da-f]{4})|x([\da-f]{2})|u\{([\da-f]{1,5})\}|(.))/gi, (_, four, two, braced, other) =>
      other === undefined
        ? String.fromCodePoint(Number.parseInt(four ?? two ?? braced, 16))
        : (ESCAPES[other] ?? other),
    );
}
