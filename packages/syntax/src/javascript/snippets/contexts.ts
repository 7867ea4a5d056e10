import type { Lookalike } from "../../snippets/lookalikes.ts";

/** Code around a snippet that lets it be one more sort of thing. */
export interface Context {
  readonly before: string;
  readonly after: string;
  /** What a snippet must look like for this context to be worth a parse. */
  readonly when: RegExp;
  /** It is not tried on a call, which it could only read as a lookalike. Most snippets are calls. */
  readonly isForMembers?: boolean;
}

const NAME = String.raw`[\p{ID_Continue}$#\\]+`;
const KEY = `(?:${NAME}|"[^"]*"|'[^']*')`;
const ANYTHING = /^/;

const startsLike = (...forms: string[]): RegExp => new RegExp(`^(?:${forms.join("|")})`, "u");

const MEMBER = startsLike(
  String.raw`${KEY}\s*(?:$|[(<:;!]|=(?![=>])|\?(?![.?]))`,
  String.raw`(?:get|set|async|static|abstract|accessor|declare|override|readonly|public|private|protected|new|\$[\w$]+)\s+[^\s=.&|+-]`,
  "[[*@]",
);

/** In order of precedence: of two readings of one kind, the first is kept. */
export const CONTEXTS: readonly Context[] = [
  { before: "async function* f() {", after: "\n}", when: /\byield\b/ },
  { before: "", after: "", when: ANYTHING },
  { before: "(", after: "\n)", when: /^(?:[{@]|(?:function|class|async|let)\b)/ },
  { before: "[", after: "\n]", when: /^\.\.\./ },
  { before: "({", after: "\n})", when: MEMBER, isForMembers: true },
  { before: "class C {", after: "\n}", when: MEMBER, isForMembers: true },
  { before: "class C {", after: "\nm() {} }", when: /^@/ },
  { before: "var ", after: "", when: startsLike(String.raw`${NAME}\s*(?:[:!]|=(?![=>]))`, "[[{]") },
  {
    before: "class C { constructor(",
    after: "\n) {} }",
    when: startsLike(
      String.raw`${NAME}\s*(?::|=(?![=>])|\?\s*(?:[:=]|$))`,
      String.raw`[[{@]|\.\.\.|(?:public|private|protected|readonly|override)\s`,
    ),
  },
  {
    before: "type T = ",
    after: "",
    when: startsLike(
      String.raw`${NAME}(?:\s*\.\s*${NAME})*\s*(?:$|[<[]|\|(?!\|)|&(?!&)|extends\b)`,
      String.raw`[[{(<|&"'\x60-]|(?:typeof|keyof|readonly|infer|unique|new|abstract|import)\b`,
    ),
  },
  { before: "function f(): ", after: "\n{}", when: startsLike(String.raw`${NAME}\s+is\s|asserts\s`) },
  { before: "function f()", after: "\n{}", when: /^:/ },
  { before: "interface I {", after: "\n}", when: startsLike(MEMBER.source, "[(<]"), isForMembers: true },
  { before: "type T = {", after: "\n}", when: /^(?:[+-]?readonly\s*)?\[\S+\s+in\s/ },
  { before: "import ", after: ' from "m"', when: startsLike("[{*]", String.raw`${NAME}\s*,\s*[{*]`) },
  {
    before: "import {",
    after: '\n} from "m"',
    when: startsLike(String.raw`(?:type\s+)?${KEY}\s+as\s+${NAME}$`, String.raw`type\s+${NAME}$`),
  },
  { before: "class C ", after: "\n{}", when: /^(?:extends|implements)\b/ },
  { before: "interface I ", after: "\n{}", when: /^extends\b/ },
  { before: "switch (0) {", after: "\n}", when: /^(?:case|default)\b/ },
  { before: "try {} ", after: "", when: /^(?:catch|finally)\b/ },
  { before: "if (0); ", after: "", when: /^else\b/ },
  { before: "<a ", after: "\n/>", when: /^(?:[\w$:-]+\s*(?:$|=\s*["'{<$])|\{\s*\.\.\.)/ },
  { before: "<a>", after: "</a>", when: /^(?:\{|[^<>{}\n]*$)/ },
];

const WITHOUT_METAVARIABLES = /^(?!.*hole)/s;

export const LOOKALIKES: readonly Lookalike[] = [
  { meant: /^as_expression$/, kinds: ["import_specifier"], unless: WITHOUT_METAVARIABLES },
  { meant: /^(?:call_expression|new_expression|return_statement)$/, kinds: ["method_signature"] },
  { meant: /^parenthesized_expression$/, kinds: ["call_signature"] },
  { meant: /^array$/, kinds: ["computed_property_name"], unless: /\bSymbol\./ },
  // A method may be called `catch` or `if`.
  { meant: /^(?:(?:if|while|switch|with)_statement|catch_clause|function)$/, kinds: ["method_definition"] },
  // `$f($a)` is not about the words "item(s)". A comma or a colon is as likely to be prose.
  { meant: /^(?!sequence_|jsx_)\w+_expression$/, kinds: ["jsx_text"], unless: WITHOUT_METAVARIABLES },
];
