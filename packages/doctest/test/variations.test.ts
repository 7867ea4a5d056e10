import { languageOfPath } from "@rulemark/syntax";
import { expect, test } from "vitest";
import { FORMS } from "../src/blind-spots/variations/forms.ts";
import { applyIfSound, listChanges, withTree } from "../src/blind-spots/variations/list-changes.ts";

async function change(ending: string, text: string, direction = "variation") {
  const path = `a.${ending}`;
  const language = await languageOfPath(path).load();
  return withTree(language, { path, text }, (tree) =>
    listChanges(tree, path, { findings: [], pattern: text })
      .filter((each) => each.direction === direction)
      .map(({ form, edits }) => [form, applyIfSound(tree, path, edits)?.text]),
  );
}

/** An ending, a form, code, and that code in the form. */
const CASES = [
  ["ts", "return-type", "function f(a) {}", "function f(a): Extra {}"],
  ["ts", "parameter-type", "f((a = 1) => a);", "f((a: Extra = 1) => a);"],
  ["ts", "variable-type", "const a = 1;", "const a: Extra = 1;"],
  ["ts", "type-parameters", "function f() {}", "function f<Extra>() {}"],
  ["ts", "type-arguments", "load(a);", "load<Extra>(a);"],
  ["ts", "async", "class A { static f() {} }", "class A { static async f() {} }"],
  ["ts", "modifier", "class A { f() {} }", "class A { public f() {} }"],
  ["ts", "decorator", "class A {}", "@extra class A {}"],
  ["ts", "parentheses", "a + b > c;", "(a + b) > c;"],
  ["ts", "cast", "app.use(listing(1));", "app.use(listing(1) as Extra);"],
  ["ts", "non-null", "app.use();", "app!.use();"],
  ["ts", "optional-chain", "a.b;", "a?.b;"],
  ["ts", "optional-chain", "a[0];", "a?.[0];"],
  ["ts", "brackets", "a?.b;", 'a?.["b"];'],
  ["ts", "quotes", "f('a');", 'f("a");'],
  ["ts", "template", 'f("a");', "f(`a`);"],
  ["ts", "quoted-key", "f({ a: 1 });", 'f({ "a": 1 });'],
  ["ts", "shorthand", "f({ a: a });", "f({ a });"],
  ["ts", "longhand", "f({ a });", "f({ a: a });"],
  ["ts", "argument", "f(a);", "f(a, extra);"],
  ["ts", "parameter", "function f(a) {}", "function f(a, extra) {}"],
  ["ts", "default", "function f(a, b: B) {}", "function f(a, b: B = extra) {}"],
  ["py", "default", "def f(self, a, *b): pass", "def f(self, a=None, *b): pass"],
  ["py", "no-default", "def f(a=None, b=1): pass", "def f(a, b=1): pass"],
  ["go", "argument", "func f() { s.logger.Error(a) }", "func f() { s.logger.Error(a, extra) }"],
  ["tsx", "children", "<A b />;", "<A b>{extra}</A>;"],
  ["py", "parameter", "def f(a=[]): pass", "def f(a=[], extra=1): pass"],
  ["go", "parameter", "func f(a int) {}", "func f(a int, extra Extra) {}"],
  ["rs", "parameter", "fn f(a: u8) {}", "fn f(a: u8, extra: Extra) {}"],
  ["java", "parameter", "class A { void f(int a) {} }", "class A { void f(int a, Extra extra) {} }"],
  ["py", "named-argument", "f(a, b=1)", "f(a, extra=1, b=1)"],
  ["ts", "property", "const { a, ...b } = c;", "const { a, extra, ...b } = c;"],
  ["tsx", "attribute", "<A b />;", '<A b extra="1" />;'],
  ["tsx", "braces", '<A b="c" />;', '<A b={"c"} />;'],
  ["ts", "imported-name", 'import { a } from "m";', 'import { a, extra } from "m";'],
  ["ts", "order", "f({ a: 1, b });", "f({ b, a: 1 });"],
  ["ts", "braces", "if (a) b();", "if (a) { b(); }"],
  ["ts", "no-braces", "f(() => { return a; });", "f(() => a);"],
  ["ts", "alias", 'import { a } from "m"; a(b.a);', 'import { a as a2 } from "m"; a2(b.a);'],
  ["ts", "whole-module", 'import { a } from "m"; a();', 'import * as library from "m"; library.a();'],
  ["ts", "single-name", 'const library = require("m"); library.a();', 'const { a } = require("m"); a();'],
  ["ts", "comment", "f(a, b);", "f(a, /* note */ b);"],
  ["py", "return-type", "def f(a=(1)): pass", "def f(a=(1)) -> Extra: pass"],
  ["py", "parameter-type", "def f(a=[]): pass", "def f(a: Extra=[]): pass"],
  ["py", "async", "def f(): pass", "async def f(): pass"],
  ["py", "decorator", "def f(): pass", "@extra\ndef f(): pass"],
  ["py", "parentheses", "a = b + c", "a = (b + c)"],
  ["py", "quotes", 'f("""a""")', "f('''a''')"],
  ["py", "named-argument", "f(a=1, **b)", "f(a=1, extra=1, **b)"],
  ["py", "order", "f(a=1, b=2)", "f(b=2, a=1)"],
  ["py", "alias", "from m import a\na(a=a)", "from m import a as a2\na2(a=a2)"],
  ["py", "single-name", "import os\nos.system(a)", "from os import system\nsystem(a)"],
  ["go", "return-type", "func f() {}", "func f() Extra {}"],
  ["go", "template", 'var a = "b c"', "var a = `b c`"],
  ["go", "alias", 'import "fmt"\nvar a = fmt.B', 'import fmt2 "fmt"\nvar a = fmt2.B'],
  ["go", "order", "var a = T{A: 1, B: 2}", "var a = T{B: 2, A: 1}"],
  ["rs", "modifier", "fn f() {}", "pub fn f() {}"],
  ["rs", "variable-type", "fn f() { let a = 1; }", "fn f() { let a: Extra = 1; }"],
  ["rs", "braces", "fn f() { g(|a| a); }", "fn f() { g(|a| { a }); }"],
  ["rs", "type-arguments", "fn f() { a.parse(); }", "fn f() { a.parse::<Extra>(); }"],
  ["java", "modifier", "class A { public void f() {} }", "class A { public final void f() {} }"],
  ["java", "no-braces", "class A { { if (a) { b(); } } }", "class A { { if (a) b(); } }"],
  ["css", "modifier", "a { top: 0; }", "a { top: 0 !important; }"],
  ["css", "selector", "a { top: 0; }", "a, .extra { top: 0; }"],
  ["json", "property", '{ "a": 1 }', '{ "a": 1, "extra": 1 }'],
  ["yaml", "quotes", "a: b", 'a: "b"'],
  ["yaml", "property", "- a: b", "- a: b\n  extra: 1"],
  ["graphql", "modifier", "{ a(b: 1) { c } }", "{ a(b: 1) @extra { c } }"],
  ["graphql", "modifier", "{ a }", "{ extra: a }"],
  ["graphql", "property", "{ a(b: 1) }", "{ a(b: 1, extra: 1) }"],
  ["fsh", "modifier", "Profile: A\n* b 0..1", "Profile: A\n* b 0..1 MS"],
];

const squeeze = (text?: string) => text?.replace(/\s+/g, "");

test.each(CASES)("%s, %s: %s", async (ending, form, plain, varied) => {
  expect(await change(ending, plain)).toContainEqual([form, varied]);
  // Without the way back, a rule that is about the form would be warned of it.
  const reversals = (await change(ending, varied, "reversal")).filter(([each]) => each === form);
  expect(reversals.map(([, text]) => squeeze(text))).toContain(squeeze(plain));
});

test("the cases above have every form that needs no finding", () => {
  expect(Object.keys(FORMS).filter((form) => !CASES.some(([, each]) => each === form))).toEqual(["export"]);
});

test.each([
  ["ts", "Math.random();", ["optional-chain", "non-null", "cast", "brackets", "argument", "type-arguments"]],
  ["ts", "Promise.all(a);", ["argument"]],
  ["ts", "a.b = 1;", ["optional-chain"]],
  ["ts", "useEffect(() => {});", ["async"]],
  ["ts", "if (a) { if (b) c(); } else {}", ["no-braces"]],
  ["ts", `f("it's");`, ["quotes", "template"]],
  ["ts", "try {} catch {}", ["comment"]],
  ["tsx", "<A {...b} c />;", ["order"]],
  ["py", "len(a)", ["argument", "named-argument"]],
  ["go", "func f() { http.Error(w, a, 1); reflect.TypeOf(a); url.QueryEscape(a) }", ["argument"]],
  ["py", "def f(self, *a, **b): pass", ["default"]],
  ["yaml", "a: true", ["quotes"]],
  ["json", "[1]", ["comment"]],
])("%s: %s is not given %j", async (ending, text, forms) => {
  expect((await change(ending, text)).filter(([form]) => forms.includes(form))).toEqual([]);
});
