import { MARK_NAMES, PATTERN_KINDS } from "@rulemark/rules/markdown";
import { type FenceLanguage, listFenceLanguages } from "./fence-languages.ts";
import { type Grammar, type GrammarRule, matchAny } from "./grammar.ts";

const MARK = `(?i:${matchAny([...MARK_NAMES, ...PATTERN_KINDS.flatMap(({ mark }) => mark ?? [])])})`;
const WORD_END = String.raw`(?=[\s,={}]|$)`;

/** `{.js}` and `language-js` are `js` too. */
const BEFORE_TAG = String.raw`[ \t]*(?:\{\s*)?(?i:language-|lang-|\.)?`;
const AFTER_TAG = String.raw`(?=[\s,:{}]|$)`;

/** Any other fence is left to Markdown's own grammar. Quoted values are passed over. */
const HAS_MARK = String.raw`(?=(?:(?:[^"']|"[^"]*"|'[^']*')*?[\s,:{.])?${MARK}${WORD_END})`;

/** A fence of backticks has none after it, which tells it from a code span. */
const FENCE = "(`{3,}(?=[^`]*$)|~{3,}(?!~))";
const PUNCTUATION = { name: "punctuation.definition.markdown" };

const GRITQL: FenceLanguage = {
  id: "grit",
  scope: "source.grit",
  tags: PATTERN_KINDS.flatMap(({ tags, mark }) => (mark ? [] : tags)),
};

export const FENCE_LANGUAGES: readonly FenceLanguage[] = [GRITQL, ...listFenceLanguages()];

/**
 * The outer rule only looks ahead, and takes the closing line. The inner one runs `while` no such line comes, which
 * ends the code even inside a string that was left open.
 */
function describeFence(language?: FenceLanguage): GrammarRule {
  const tag = language
    ? `${BEFORE_TAG}(?i:${matchAny(language.tags)})${AFTER_TAG}`
    : String.raw`(?:${BEFORE_TAG}(?!${MARK}${WORD_END})[\w+#-]+)?`;
  const condition = language === GRITQL ? "" : HAS_MARK;
  const opening = String.raw`[ \t]*${FENCE}${condition}(${tag})(.*)$`;
  // TextMate drops a rule whose only pattern is a grammar that is not installed.
  const patterns = language ? [{ include: language.scope }, { match: "(?!)" }] : [];
  return {
    name: "markup.fenced_code.block.markdown",
    begin: String.raw`(?:^|\G)(?=${opening})`,
    end: String.raw`(?:^|\G)[ \t]*(\1[${"`"}~]*)[ \t]*$`,
    endCaptures: { 1: PUNCTUATION },
    patterns: [
      {
        begin: String.raw`\G${opening}`,
        while: String.raw`(?:^|\G)(?![ \t]*\1[${"`"}~]*[ \t]*$)`,
        beginCaptures: {
          1: PUNCTUATION,
          2: { name: "fenced_code.block.language.markdown" },
          3: { name: "fenced_code.block.language.attributes.markdown", patterns: [{ include: "#marks" }] },
        },
        contentName: language && `meta.embedded.block.${language.id}`,
        patterns,
      },
    ],
  };
}

const OUTSIDE_CODE = "-meta.embedded -markup.fenced_code -markup.raw -markup.code -comment";

/** Injected into Markdown and MDX. */
export const fences: Grammar = {
  scopeName: "markdown.rulemark.fences",
  injectionSelector: `L:text.html.markdown ${OUTSIDE_CODE}, L:source.mdx ${OUTSIDE_CODE}`,
  patterns: [...FENCE_LANGUAGES.map((language) => describeFence(language)), describeFence()],
  repository: {
    marks: {
      patterns: [
        { name: "keyword.control.mark.rulemark", match: `${MARK}${WORD_END}` },
        {
          match: String.raw`=("[^"]*"|'[^']*'|[^\s,}]*)`,
          captures: { 1: { name: "string.unquoted.value.rulemark" } },
        },
        // Taken whole, so that a mistyped mark has no colour.
        { match: String.raw`[^\s,:={}.]+` },
      ],
    },
  },
};
