import { readFileSync } from "node:fs";
import { join } from "node:path";
import { embedWholeFile } from "@rulemark/diagnostics";
import { languageOfPath, listPhrases, tokensOf } from "@rulemark/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileQuery, Document, QueryRunner } from "../src/index.ts";

const SAMPLES = join(import.meta.dirname, "../../syntax/test/fixtures/tree-sitter");
const SETTINGS = { ruleName: "probe", root: "/", options: {}, quoted: new Set(), timeLimitMs: 60_000 };

const descendants = (node) => [node, ...node.children.flatMap(descendants)];

/** With an observer, the search takes no short cuts. */
async function search(snippet, path, text, observer = undefined) {
  const pattern = `language ${languageOfPath(path).name}\n\`${snippet}\``;
  const { query } = await compileQuery(embedWholeFile({ path: "rule.grit", text: pattern }), {
    libraries: [],
    observer,
  });
  if (!query) return undefined;
  const document = new Document({ path, text }, query.language);
  if (!document.words.satisfies(query.clauses)) return { isParsed: false, found: [] };
  const result =
    document.tree.errors.length > 0 ? undefined : new QueryRunner(query, SETTINGS).run([document]);
  document.dispose();
  return { isParsed: true, found: result?.findings.map(({ location }) => location.span) ?? [] };
}

test.each([
  ["a.js", "!!$a", "if (!a) b(!c);"],
  ["a.ts", "$a as unknown as $b", "const a: unknown = b as unknown;"],
  ["a.js", "$a === $a", "if (a.b === 0 || f(c) === c.d && typeof e === 'e') g(h === -1 ? 1 : 2);"],
  ["a.js", "$a === undefined", "const a = b === c ? undefined : d;"],
  ["a.js", "stop()", "a.nonstop();"],
  ["a.js", "new Array($a)", "new Map(Array.from(a));"],
  ["a.js", "Object.assign($a)", "assign(Object.keys(a));"],
  ["a.js", "stop($_)", "a();\n  // stop()"],
  ["a.ts", "stop($_)", '/**\n * <b>As</b> `in1`:\n *\n * ```ts\n * if ("a") { stop() }\n * ```\n */\nb();'],
  ["a.py", "$a.keys()", "keys = a.keys(1)"],
  ["a.py", "$a == None", "a == Nonesuch or a is None"],
  ["a.go", "if err != nil { return err }", "func f() { if err != nil { return nil, err } }"],
  ["a.go", "fmt.Println($a)", "func f() { fmt.Printf(a); log.Println(a) }"],
  ["a.rs", "$a.unwrap()", "\n/// let a = b.unwrap();\nfn f() {}"],
  ["a.py", "eval($a)", "\n# eval(a)"],
  ["a.rs", "$a as u32", "const A: u32 = b as u64;"],
  ["a.java", "return null;", "class A { A f() { return a == null; } }"],
])("%s is not parsed for %s when it is %s", async (path, snippet, text) => {
  expect(await search(snippet, path, text)).toEqual({ isParsed: false, found: [] });
});

test.each([
  ["a.js", "!!$a", "b = ! /* why */ !a;"],
  ["a.js", "!!$a", "b = ! <!-- why\n!a;"],
  ["a.ts", "new Array($a)", "new\n  Array<B>(c);"],
  ["a.ts", "$a as unknown as $b", "a as\n  unknown as B;"],
  ["a.js", "stop()", "<a>stop()< /a>"],
  ["a.js", "stop", "<>stop</>"],
  ["a.js", "new Array($a)", "new Array;"],
  ["a.js", "new Date - $a", "new Date() - a;"],
  ["a.ts", "new Map as Cache", "new Map<A, B>() as Cache;"],
  ["a.js", "$a != $a", "b = a!=a?.5:1;"],
  ["a.js", "Object.assign($a)", "Object\n  ?.assign(a);"],
  ["a.js", "stop($_)", "a = `\n// ${stop()}`;"],
  ["a.js", "stop($_)", "a = <b>\n// {stop()}</b>;"],
  ["a.js", "stop($_)", "a = '\\\n//' + stop();"],
  ["a.js", "stop($_)", "a;\n// \u2028stop();"],
  ["a.js", "stop($_)", "/*\n// */ stop();"],
  ["a.ts", "stop($_)", "/**/ stop();"],
  ["a.ts", "stop($_)", "a; // /**\nstop();"],
  ["a.ts", "stop($_)", "a = '\\\n/**' + stop();"],
  ["a.ts", "stop($_)", "a = `\n/**\n * ${stop()}\n */`;"],
  ["a.ts", "stop($_)", "a = `\n/** \\`b\n * ${stop()}\n */`;"],
  ["a.ts", "stop($_)", "a = `\n/**\n * ` + b\n * stop();"],
  ["a.ts", "stop($_)", "a = `\n/**\n * `as B\n * stop();"],
  ["a.tsx", "stop($_)", "a = <b>\n/**\n * {stop()}\n */</b>;"],
  ["a.jsx", "stop($_)", 'a = <b c="\n/**" d={stop()} />;'],
  ["a.tsx", "stop($_)", "a = <b>\n/**\n * {stop()}\n */< /b>;"],
  ["a.jsx", "stop($_)", 'a = <b c="\n/**" d={stop()} / >;'],
  ["a.js", "$a !== -1", "a!==- 1;"],
  ["a.py", "$a.keys()", "a . keys \\\n (  # why\n)"],
  ["a.py", "len($a) == 0", "b = len(a)==0or c"],
  ["a.py", "isinstance($a, str)", "isinstance(a,\u200b str,)"],
  ["a.go", "if err != nil { return err }", "func f() { if err != nil { // why\n return err; } }"],
  ["a.go", "if ok { stop() } else $b", "func f() { if ok { stop() } }"],
  ["a.py", "eval($a)", 'f"""\n# {eval(a)}"""'],
  ["a.py", "eval($a)", "'''\n# ''' + eval(a)"],
  ["a.py", "eval($a)", "(b\n// eval(a))"],
  ["a.go", "stop()", "var a = `\n// ` + stop()"],
  ["a.go", "stop()", "/*\n// */ var a = stop()"],
  ["a.rs", "stop()", 'fn f() { g(r"\n// ", stop()) }'],
  ["a.rs", "stop()", "fn f() { /*\n// */ stop() }"],
  ["a.java", "stop()", "class A { /*\n//*/ A a = stop(); }"],
  ["a.rs", "todo!()", "fn f() { todo ! [] }"],
  ["a.rs", "$a.get(0)", "fn f() { a.get /* why */ (0,) }"],
  ["a.java", "$a.size() == 0", "class A { boolean b = size() == 0; }"],
  ["a.java", "Outer.size()", "class A { int b = Outer.super.size(); }"],
  ["a.java", "new Integer($a)", "class A { A b = new @Old Integer(1); }"],
])("in %s, %s is found in %j", async (path, snippet, text) => {
  expect((await search(snippet, path, text)).found).toHaveLength(1);
});

test.each([
  ["sample.py", [" ", " \\\n", " # a\n", ","]],
  ["../javascript/everything.tsx", [" ", "\n", "/* a */", " // a\n", "!", "<A>", "()"]],
  ["sample.go", [" ", "\n", "/* a */", " // a\n", ",", ";"]],
  ["sample.rs", [" ", "\n", "/* a */", " // a\n", ",", " #[a] "]],
  ["sample.java", [" ", "\n", "/* a */", " // a\n", " @A ", ".super", "<A>"]],
])("phrases never change what a snippet finds in %s", async (path, fillers) => {
  const sample = readFileSync(join(SAMPLES, path), "utf8");
  const language = await languageOfPath(path).load();
  const nodes = descendants(language.parse(sample, path).root).filter(
    (node) =>
      node.text.length < 80 && !/[`$\\]/.test(node.text) && listPhrases({ node, holes: [] }).length > 0,
  );
  let matched = 0;
  const choices = [fc.constantFrom(...nodes), fc.nat(), fc.nat(), fc.constantFrom(...fillers)];
  const property = fc.asyncProperty(...choices, async (node, holeChoice, gapChoice, filler) => {
    const inner = descendants(node).slice(1);
    const hole = inner[holeChoice % (inner.length + 1)];
    const snippet = hole
      ? `${sample.slice(node.start, hole.start)}$_${sample.slice(hole.end, node.end)}`
      : node.text;
    const pieces = [node, ...inner].flatMap((each) => [each, ...tokensOf(each)]);
    const { end } = pieces[gapChoice % pieces.length];
    const text = sample.slice(0, end) + filler + sample.slice(end);
    const thorough = await search(snippet, path, text, (_, matcher) => matcher);
    expect((await search(snippet, path, text))?.found, snippet).toEqual(thorough?.found);
    if (thorough?.found.length) matched++;
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  expect(matched).toBeGreaterThan(15);
});

test("looking at the operands never changes what a comparison with itself finds", async () => {
  const operand = fc.constantFrom(
    ...[
      "a",
      "b.a",
      "b?.a",
      "b . a",
      "a.b",
      "é",
      "aé",
      "$a",
      "1",
      "1.0",
      "-1",
      "- 1",
      "'a'",
      '"a"',
      "`a`",
      "/a/",
    ],
    ...[
      "a()",
      "a[0]",
      "(a)",
      "a!",
      "a + a",
      "a\n.b",
      "a /* b */ + 1",
      "a + 1",
      "this.#a",
      "new A",
      "new A()",
      "typeof\na",
      "a\nin b",
      "a\nas B",
    ],
  );
  const gap = fc.constantFrom("", " ", " ", " ", "\t", "\n", "\u00a0", " /* a */ ", " // b\n");
  const comparison = fc
    .tuple(operand, fc.option(operand, { freq: 2 }), gap, gap, gap)
    .map(([left, right, a, b, c]) => `${left}${a}!==${b}${right ?? left}${c}`);
  const place = fc.constantFrom(
    "f(…);",
    "x = … && a;",
    "x = … ? a : b;",
    "x = [a || …, 1];",
    "x = …\ny;",
    "x = …;",
  );
  const program = fc.array(fc.tuple(place, comparison), { minLength: 20, maxLength: 20 });
  let matched = 0;
  const property = fc.asyncProperty(program, async (lines) => {
    const code = lines.map(([form, code]) => form.replace("…", () => code)).join("\n");
    const text = `class C { #a; m() {\n${code}\n} }`;
    const { found } = await search("$a !== $a", "a.ts", text, (_, matcher) => matcher);
    expect((await search("$a !== $a", "a.ts", text)).found).toEqual(found);
    matched += found.length;
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  expect(matched).toBeGreaterThan(200);
});
