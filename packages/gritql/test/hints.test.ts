import { embedWholeFile } from "@rulemark/diagnostics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileQuery, Document, QueryRunner } from "../src/index.ts";
import { translateRegex } from "../src/regex/translate.ts";
import { hintForRegex } from "../src/search/regex-hint.ts";
import { WordIndex } from "../src/search/word-index.ts";

test("a text in which a regex matches has the words that are read from the regex", () => {
  const atoms = ["ab", "ba", "a", "abb", ".", "[ab]", "[^|(]", "\\w", "\\x61", "\\b", "\\|", "(?i)AB", "-"];
  const { source } = fc.letrec((self) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...atoms),
      fc
        .tuple(fc.constantFrom("(", "(?:", "(?P<ba>"), self("source"))
        .map(([open, body]) => `${open}${body})`),
    ),
    repeated: fc
      .tuple(self("atom"), fc.constantFrom("", "", "", "?", "*", "+", "{0,2}", "+?"))
      .map((parts) => parts.join("")),
    source: fc
      .array(fc.array(self("repeated"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((alternatives) => alternatives.map((parts) => parts.join("")).join("|")),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "b", "-", "|"), maxLength: 6 }), {
    minLength: 20,
  });
  let filtered = 0;
  fc.assert(
    fc.property(source, texts, (written, samples) => {
      const { regex } = translateRegex(written, false);
      const { clauses } = hintForRegex(written);
      const passedOver = samples.filter((text) => !new WordIndex(text, undefined).satisfies(clauses));
      filtered += passedOver.length;
      expect(passedOver.filter((text) => regex.test(text))).toEqual([]);
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(filtered).toBeGreaterThan(1000);
});

test.each([
  ["`eval($_)`", "eval(a);", "evaluate(a); medieval(a);"],
  ["`$a == $b`", "a==b;", "a === b; a !== b;"],
  ["`!$a`", "!a;", "a != b;"],
  ["debugger_statement()", "debugger;", "debug();"],
  ['`$a.$m()` where $m <: r"push|pop"', "a.pop();", "a.map();"],
  ["import_statement(source=`'$m'`) where $m <: r\"fs|net\"", "import a from 'fs';", "import a from 'b';"],
  [
    "`$f()` where $program <: contains `const [$_, $f] = useState($_)`",
    "const a = useState;",
    "const a = b();",
  ],
  ["`$f()` where $match <: within `test($_)`", "test(a());", "a();"],
  ["or { `$f()` where $program <: contains `old($_)`, `other($_)` }", "other(1);", "a();"],
])("%s needs %s parsed, and not %s", async (pattern, possible, hopeless) => {
  const { query } = await compileQuery(embedWholeFile({ path: "rule.grit", text: pattern }), {
    libraries: [],
  });
  const isParsed = (text) =>
    new Document({ path: "a.js", text }, query.language).words.satisfies(query.clauses);
  expect([isParsed(possible), isParsed(hopeless)]).toEqual([true, false]);
});

test.each([
  ["go", "`Get$field()` where $field <: or { `Name`, `Size` }", "package a\nvar b = GetName()"],
  ["python", "`# TODO $when` where $when <: `later`", "\n# TODO later\nf()"],
  ["python", "pattern known() { `name` } call(function=`get_$field`) where $field <: known()", "get_name()"],
  ["python", "`get_$field()` where $field <: `name`", "get_name()"],
  ["js", "comment(content=`a < b`)", "f();\n//a < b"],
  ["js", "comment(content=$text) where $text <: `if (a) { b }`", "f();\n/*if (a) { b }*/"],
  ["python", "`$a or $b`", "c = 0xFor b"],
  ["python", "`$a and $b`", "c = 1jand b"],
])("in %s, %s finds a word that is only a part of one in %j", async (language, pattern, text) => {
  const rule = embedWholeFile({ path: "rule.grit", text: `language ${language}\n${pattern}` });
  const { query } = await compileQuery(rule, { libraries: [] });
  const document = new Document({ path: `a.${language.replace("python", "py")}`, text }, query.language);
  const settings = { ruleName: "probe", root: "/", options: {}, quoted: new Set(), timeLimitMs: 60_000 };
  expect(document.words.satisfies(query.clauses)).toBe(true);
  expect(new QueryRunner(query, settings).run([document]).findings).toHaveLength(1);
});
