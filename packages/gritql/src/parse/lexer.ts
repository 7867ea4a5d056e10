import type { Span } from "@rulemark/diagnostics";

export interface Token extends Span {
  /** `javascript` is the braced body of a `js` function. */
  readonly kind:
    | "name"
    | "variable"
    | "number"
    | "string"
    | "snippet"
    | "regex"
    | "javascript"
    | "punctuation"
    | "comment"
    | "unknown";
  readonly text: string;
  /** The token runs to the end of the text because nothing closes it. */
  readonly isUnclosed?: boolean;
}

/** The names that GritQL knows as languages, whether or not we have a parser for them. */
export const LANGUAGE_WORDS: readonly string[] =
  "js json css html python java csharp markdown go rust ruby sol solidity hcl yaml sql toml php kotlin elixir".split(
    " ",
  );

export const KEYWORDS: readonly string[] = (
  "after and any as before Bottom bubble contains else engine every false function if includes language like limit " +
  "maybe multifile not or orelse pattern predicate private return sequential some Top true undefined until where within"
).split(" ");

const WORD = /\$?[A-Za-z_]\w*/y;
const NUMBER = /\d+(?:\.\d+(?:[eE][+-]?\d+)?)?/y;
const PUNCTUATION = /\.\.\.|<:|=>|\+=|[=!<>]=|[-+*/%=<>!.,:;@(){}[\]]/y;
const SPACE = /\s*/y;

/** Never fails, so that half-written patterns can be highlighted too. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = endOf(SPACE, text, 0) ?? 0; at < text.length; ) {
    const { kind, end, isUnclosed } = scan(text, at, tokens);
    tokens.push({ kind, start: at, end, text: text.slice(at, end), isUnclosed });
    at = endOf(SPACE, text, end) ?? end;
  }
  return tokens;
}

type Scanned = Pick<Token, "kind" | "end" | "isUnclosed">;

function scan(text: string, at: number, earlier: readonly Token[]): Scanned {
  const character = text[at];
  if (character === "`") return quoted("snippet", text, at);
  if (character === '"') return quoted("string", text, at);
  if (text.startsWith("//", at)) {
    const lineEnd = text.indexOf("\n", at);
    return { kind: "comment", end: lineEnd === -1 ? text.length : lineEnd };
  }
  if (text.startsWith("/*", at)) {
    const close = text.indexOf("*/", at + 2);
    return close === -1 ? unclosed("comment", text) : { kind: "comment", end: close + 2 };
  }
  if (character === "{" && earlier.at(-1)?.text === "js" && earlier.at(-2)?.text === ")")
    return braced(text, at);

  const wordEnd = endOf(WORD, text, at);
  if (wordEnd !== undefined) {
    const kind = prefixedKind(text.slice(at, wordEnd), text[wordEnd]);
    return kind
      ? quoted(kind, text, wordEnd)
      : { kind: character === "$" ? "variable" : "name", end: wordEnd };
  }
  const numberEnd = endOf(NUMBER, text, at);
  if (numberEnd !== undefined) return { kind: "number", end: numberEnd };
  const punctuationEnd = endOf(PUNCTUATION, text, at);
  if (punctuationEnd !== undefined) return { kind: "punctuation", end: punctuationEnd };
  return { kind: "unknown", end: at + String.fromCodePoint(text.codePointAt(at) ?? 0).length };
}

function prefixedKind(prefix: string, quote: string | undefined): "regex" | "snippet" | undefined {
  if (quote !== '"' && quote !== "`") return undefined;
  if (prefix === "r") return "regex";
  const isSnippet = quote === "`" ? prefix === "raw" : LANGUAGE_WORDS.includes(prefix);
  return isSnippet ? "snippet" : undefined;
}

function quoted(kind: Token["kind"], text: string, open: number): Scanned {
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === text[open]) return { kind, end: at + 1 };
    if (text[at] === "\\") at++;
  }
  return unclosed(kind, text);
}

function braced(text: string, open: number): Scanned {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}" && --depth === 0) return { kind: "javascript", end: at + 1 };
  }
  return unclosed("javascript", text);
}

function unclosed(kind: Token["kind"], text: string): Scanned {
  return { kind, end: text.length, isUnclosed: true };
}

function endOf(sticky: RegExp, text: string, at: number): number | undefined {
  sticky.lastIndex = at;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}
