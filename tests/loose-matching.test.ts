import { embedWholeFile } from "@rulemark/diagnostics";
import { languageOfPath } from "@rulemark/syntax";
import { describe, expect, test } from "vitest";
import { runPattern } from "../packages/engines/test/run-pattern.ts";
import { compileQuery, Document, QueryRunner } from "../packages/gritql/src/index.ts";

/** Model-written: a file's extension, a pattern, and code in which each match stands between « and ». */
const CASES = [
  ["py", "`def $f($p): $b`", "@a\n«async def f[T](x: T) -> T: pass»\n«def g(): pass»"],
  ["py", "`def $f(self): $b`", "«def f(self: A) -> int: pass»\ndef g(self, x): pass"],
  ["py", "`@route($_)\ndef $f($_): $_`", "«@a\n@route(1)\n@b\ndef f() -> int: pass»\n@a\ndef g(): pass"],
  ["py", "`class $c:\n  def run($_): $_`", "«class A(B):\n  @cached\n  def run(self) -> int: pass»"],
  ["py", "`$p=[]`", "def f(«x: list = []», «y=[]», z=[1]):\n  «a: list = []»\n  g(«k=[]»)"],
  ["py", "`$x = $v`", "«a: int = 1»\nb: int"],
  ["py", "`f(key=$_)`", "«f(1, a=2, key=3, **k)»\nf(key)\nf(a=1)"],
  ["py", "`f($_, key=$_)`", "«f(1, a=2, key=3)»\nf(1, 2, key=3)\nf(key=3)"],
  ["py", "`f($_, $_)`", "«f(1, 2)»\nf(1, 2, key=3)"],
  ["py", "`f(a=$x, b=$x)`", "«f(b=1, c=2, a=1)»\nf(b=1, a=2)"],
  ["py", "`from m import a`", "«from m import b, a as c»\nfrom m import b as a"],
  ["py", "`shell.run($_)`", "from shell import run as go\n«go(2)»\nx.go(3)\ndef f(go): go(4)"],
  ["py", "`shell.run($_)`", "import shell as sh\n«sh.run(1)»\n«(sh).run(2)»\nsh.stop(3)"],
  ["py", "`shell.run($_)`", "def f():\n  from shell import run\n  «run(1)»\ndef g(): run(2)"],
  ["py", "`shell.run($_)`", "from other import run\nrun(1)"],
  ["py", "`os.path.join($_)`", "from os import path as p\nfrom os.path import join\n«p.join(1)»\n«join(2)»"],
  ["py", "`shell.$_($_)`", "import shell as sh\n«sh.run(1)»"],
  ["py", "`run`", "from shell import «run» as go\nx = «go»\nf(go=1)"],
  ["py", "or { `a.b()`, `c.d()` }", "from a import b as x\nfrom c import d as y\n«x()»\n«y()»"],
  [
    "py",
    "`def $_(): $b` where { $b <: contains `a.b()` }",
    "from a import b as x\n«def f(): x()»\ndef g(): y()",
  ],
  ["ts", "`function $f($p) { $b }`", "export «async function* f<T>(a: T): G<T> {}»"],
  ["ts", "`const $x = $v`", "«const a: A = 1;» let b: B = 2;"],
  ["ts", "`class $c { $_ }`", "«@a abstract class A<T> extends B implements C {}»"],
  ["ts", "`for ($_ of $_) { $_ }`", "«for (const a of b) c();» for (const a in b) c();"],
  ["ts", "`app.use(listing($_))`", '«app!.use(listing("x") as H)»; «(app).use((listing("y")))»; app.use(x);'],
  ["ts", "`listing($_)`", "(«listing(1)» as H)!;"],
  ["ts", "`use($x)` where { $x <: `listing($_)` }", "«use(listing(1) as H)»; use(other(listing(2)));"],
  ["ts", "`use($x)` where { $x <: not `listing($_)` }", "use(listing(1) as H); «use(other())»;"],
  ["ts", "`use($x)` where { $x <: contains `a()` as $a, register_diagnostic(span=$a) }", "use((«a()»)!);"],
  ["ts", "`$_ as any`", "«a as any»; (b);"],
  ["ts", "`($a + $b) * 2`", "«((a + b)) * 2»; a + b * 2;"],
  ["js", "`timeout: $_`", 'f({ «"timeout": 1», «timeout», [timeout]: 2, timeouts: 3 });'],
  ["js", "`timeout: $v` where { $v <: identifier() }", "f({ «timeout» }, { timeout: 1 });"],
  ["js", '`"a-b": $_`', "f({ «'a-b': 1» });"],
  [
    "js",
    "`f({ key: $_, other: 1 })`",
    "«f({ other: 1, ...a, key })»; f({ key: 1 }); f({ a: { key, other: 1 } });",
  ],
  ["js", "`f({})`", "«f({})»; f({ a });"],
  ["js", "`f($_, 1)`", "«f(a, 1)»; f(1, a); f(a, 1, b);"],
  ["js", "`f({ a: 1, $...rest })` where { $rest <: [`b`, `c`] }", "«f({ b, a: 1, c })»; f({ a: 1, b });"],
  ["jsx", "`<$tag style=$_ />`", '<>«<a id="a" style={s}>text</a>»«<b style="" />»<c id="c" /></>;'],
  ["jsx", "`<$tag />`", "<>«<a b />»</>;"],
  ["ts", '`import { a } from "m"`', '«import d, { b, type a as c } from "m";» import { b as a } from "m";'],
  ["js", "`if ($c) { $b }`", "«if (a) b();» «if (a) { b(); c(); }» if (a) b(); else c();"],
  ["js", "`if ($_) { $...; return $_ }`", "function f() { «if (a) return 1;» if (b) c(); }"],
  ["js", "`if ($_) { $b }` where { $b <: [`c();`] }", "«if (a) c();» if (a) d();"],
  ["js", "`if ($_) { $_ } else { $_ }`", "if (a) b(); else «if (c) d(); else e();»"],
  ["js", "`if ($_) return $_`", "function f() { «if (a) { return 1; }» if (a) { b(); return 1; } }"],
  ["js", "`shell.run($_)`", 'import { run as go } from "shell"; «go(1)»; a.go(2); (go) => go(3);'],
  [
    "js",
    "`shell.run($_)`",
    'const { run: go } = require("shell"), sh = require("./shell.js"); «go(1)»; «sh.run(2)»;',
  ],
  ["js", "`shell.run($_)`", 'function f() { const go = require("shell").run; «go(1)»; } go(2);'],
  ["js", "`ReactDOM.render($_)`", 'import { render } from "react-dom"; «render(1)»;'],
  ["js", "`ReactDOM.$_($_)`", 'import * as dom from "react-dom"; «dom.render(1)»;'],
  ["js", "`Button($_)`", 'import { button as b } from "ui"; b(1);'],
  ["js", "`fs.readFile($_)`", 'import { default as disk } from "node:fs"; «disk.readFile(1)»;'],
  ["py", "`datetime.now()`", "import datetime as dt\n«dt.datetime.now()»\nself.datetime.now()"],
  [
    "py",
    "`datetime.now()`",
    "from datetime import datetime\ndef f():\n  import datetime\n  «datetime.datetime.now()»",
  ],
  ["py", "`path.$_($_)`", "import os\n«os.path.join(a)»\ndef f(os): os.path.join(b)"],
  ["py", "`path.join($_)`", "import os.path\n«os.path.join(a)»"],
  ["py", "`db.query($_)`", "from app import shop\nshop.db.query(a)"],
  ["py", "`open($_)`", "import gzip\ngzip.open(a)"],
  ["js", "`Children.map($_)`", 'import * as R from "react"; «R.Children.map(a)»; b.Children.map(a);'],
  ["rs", "`fs::read($_)`", "fn a() { «std::fs::read(1)»; std::io::read(2); }"],
  ["js", "`run: shell.run`", 'import { run } from "shell"; f({ «run» });'],
  [
    "go",
    "`fmt.Println($_)`",
    'package a\nimport f "fmt"\nfunc a() { «f.Println(1)» }\nfunc b(f T) { f.Println(2) }',
  ],
  ["go", "`T{A: 1}`", "package a\nvar a, b = «T[int]{B: 2, A: (1)}», T{B: 1}"],
  ["rs", "`fs::read($_)`", "use std::fs::read as r;\nfn a() { «r(1)»; x::r(2); }\nfn b(r: F) { r(3); }"],
  ["rs", "`let $x = f(1);`", "fn a() { «let mut b: u8 = (f(1));» let c = f(1) as u8; }"],
  ["java", "`@Test(timeout = $_)`", "class A { «@Test(a = 1, timeout = 2)» void f() {} }"],
  ["java", "`f(g())`", "class A { int a = «f((B) g())», b = f((int) g()); }"],
  ["css", "`a { color: red }`", "«a { top: 0; color: red !important; }» a { top: 0 }"],
  ["json", '`{ "a": 1, "b": $_ }`', '[«{ "b": 2, "c": 3, "a": 1 }», { "a": 1 }]'],
  ["yaml", "`a: 1\nb: $_`", '- «"b": 2\n  c: 3\n  a: 1»\n- a: 1'],
  [
    "vue",
    "`peek($_)`",
    `<template>
  <a :b="«peek(1)»" c="peek(no)" @d="x = 1; «peek(2)»" v-for="(a, i) in «peek(3)»" #e="{ f }" v-if='«peek("4")»'>
    {{ a < b ? «peek(5)» : { c } }} {{ «peek(a)»?.b }} peek(no) <!-- {{ peek(no) }} -->
  </a>
  <i18n-t>{{ «peek(b)» }}</i18n-t>
  <pre v-pre>{{ peek(no) }}</pre>
  <div v-pre :a="peek(no)"><div>a</div><div />{{ peek(no) }}</div>
  <p v-pre/><img v-pre><p v-pre-load="«peek(c)»" title="a v-pre b">{{ «peek(d)» }}</p>
</template>
<script setup>«peek(6)»</script>
<style>a { b: peek(no) }</style>`,
  ],
  [
    "vue",
    "`shell.run($_)`",
    '<script setup>import { run as go } from "shell"</script><template>{{ «go(1)» }}</template>',
  ],
  [
    "svelte",
    "`peek($_)`",
    `<script>«peek(1)»</script>
{#if «peek(2)»}it's {«peek("}")»}{:else if «peek(3)»}peek(no){:else}{@html «peek(4)»}{/if}
{#each «peek(5)» as { a }, i («peek(a)»)}{@const b = «peek(6)»}{/each}
{#await «peek(7)» then c}{:catch d}{/await}
<a b="x {«peek(8)»}" on:click={() => «peek(9)»} {...«peek(10)»} />
<style>a { b: peek(no) }</style>`,
  ],
  [
    "astro",
    "`peek($_)`",
    `---
«peek(1)»
---
<a b={«peek(2)»} c="{peek(no)}">{list.map((a) => <b>it's {«peek(a)»}</b>)}{/* peek(no) */}</a>
<code is:raw a={«peek(3)»}><code>a</code>{peek(no)}</code>{«peek(4)»}`,
  ],
].map(([extension, body, marked]) => {
  const path = `a.${extension}`;
  const matches = Array.from(marked.matchAll(/«([^»]*)»/g), ([, text]) => text);
  const { name } = languageOfPath(path);
  return {
    path,
    name,
    body,
    pattern: `language ${name}\n${body}`,
    text: marked.replace(/[«»]/g, ""),
    matches,
  };
});

const runLoosely = (pattern, files, context = {}) =>
  runPattern(pattern, files, { rule: { match: "loose" }, context });

test.each(CASES)("$body in $path", async ({ path, pattern, text, matches }) => {
  const result = await runLoosely(pattern, { [path]: text });
  expect([result.faults, result.logs]).toEqual([[], []]);
  expect(result.matches).toEqual(matches);
});

test("on the code of every case, the filter by words loses nothing, and nor does being loose", async () => {
  const settings = { ruleName: "a", root: "/", options: {}, quoted: new Set(), timeLimitMs: 60_000 };
  for (const { pattern, name, body } of CASES) {
    const source = embedWholeFile({ path: "rule.grit", text: pattern });
    // A query that is observed takes no short cuts.
    const variants = [{ match: "loose" }, { match: "loose", observer: (_, matcher) => matcher }, {}];
    const queries = await Promise.all(
      variants.map((each) => compileQuery(source, { libraries: [], ...each })),
    );
    for (const { path, text } of CASES.filter((other) => other.name === name)) {
      const document = new Document({ path, text }, queries[0].query.language);
      const [filtered, unfiltered, strict] = queries.map(({ query }) => {
        const result =
          document.words.satisfies(query.clauses) && new QueryRunner(query, settings).run([document]);
        return (result?.findings ?? []).map(({ location }) => location.span);
      });
      document.dispose();
      expect(filtered, `${pattern} on ${text}`).toEqual(unfiltered);
      if (!/\bnot\b/.test(body))
        expect(filtered, `${pattern} on ${text}`).toEqual(expect.arrayContaining(strict));
    }
  }
});

test("a long expression in a large component has its true place", async () => {
  const script = `<script>/*${" ".repeat(70_000)}*/</script>`;
  const text = `${script}{{ { a: "${"a".repeat(400)}", b() { if (c) return peek(1); } } }}`;
  expect((await runLoosely("`peek($_)`", { "a.vue": text })).matches).toEqual(["peek(1)"]);
});

test("a strict rule sees no markup", async () => {
  const { matches } = await runPattern("`peek($_)`", { "a.vue": "<script>peek(1)</script>{{ peek(2) }}" });
  expect(matches).toEqual(["peek(1)"]);
});

test("markup that cannot be read is reported, and the rest is searched", async () => {
  const { matches, logs } = await runLoosely("`peek($_)`", { "a.vue": "{{ peek( }} {{ peek(2) }}" });
  expect(matches).toEqual(["peek(2)"]);
  expect(logs).toMatchObject([{ category: "parse/markup", location: { span: { start: 2, end: 9 } } }]);
});

describe("a snippet matches as the file says in which it is written", () => {
  const library = (text, more) => ({ source: embedWholeFile({ path: "library", text }), ...more });
  const libraries = [
    library("`a(1)`", { callableAs: "strict_rule" }),
    library("`a(1)`", { callableAs: "loose_rule", match: "loose" }),
    library("pattern own() { `a(1)` }\npattern given($p) { $p }"),
  ];
  test.each([
    ["loose", "strict_rule()", 0],
    ["strict", "loose_rule()", 1],
    ["loose", "own()", 0],
    ["loose", "given(`a(1)`)", 1],
  ])("a %s rule that calls %s", async (match, pattern, count) => {
    const { matches } = await runPattern(pattern, "a((1));", { rule: { match }, context: { libraries } });
    expect(matches).toHaveLength(count);
  });
});

test.each([
  ["`f($_, $...rest)` where { $rest <: [] }", ["f(1)"]],
  ["`f($_, $...rest)` where { $rest <: some `3` }", ["f(1, 2, 3)"]],
  ["`f($...rest, $_)` where { $rest <: contains `2` }", ["f(1, 2, 3)"]],
  ["`f($_, $...rest)` where { $count = length(target=$rest), $count == 1 }", ["f(1, 1)"]],
  ["`f($...same, $...same)`", ["f()", "f(1, 1)"]],
  ["`f(1, $..._)`", ["f(1)", "f(1, 1)", "f(1, 2, 3)"]],
])("the rest in %s", async (pattern, expected) => {
  const { matches, faults } = await runPattern(pattern, "f(); f(1); f(1, 1); f(1, 2, 3);");
  expect([matches, faults]).toEqual([expected, []]);
});
