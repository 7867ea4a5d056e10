import { expect, test } from "vitest";
import { createComparer } from "./compare.ts";

const DIFFERENT = [
  ["tsx", "<p>Hello <b/></p>", "<p>Hello<b/></p>"],
  ["tsx", "<p>{a} {b}</p>", "<p>{a}\n{b}</p>"],
  ["tsx", "<p>a &amp; b</p>", "<p>a&amp;b</p>"],
  ["tsx", "<p a='\\\"' />", "<p a='\"' />"],
  ["js", "f(' a')", "f('a')"],
  ["js", "f(`${a} ${b}`)", "f(`${a}  ${b}`)"],
  ["js", "/ a/", "/a/"],
  ["js", "[a, , b]", "[a, b, ,]"],
  ["js", "[,]", "[]"],
  ["js", "for (a; ; ) b", "for (; a; ) b"],
  ["js", "if (a); b", "if (a) b"],
  ["js", "'use strict'; a", "; 'use strict'; a"],
  ["ts", "import { type A } from 'a'", "import { A } from 'a'"],
  ["ts", "export type { A }", "export { A }"],
  ["ts", "const enum A {}", "enum A {}"],
  ["ts", "type A = { -readonly [K in B]: C }", "type A = { readonly [K in B]: C }"],
  ["vue", "<template>a</template><script>b</script>", "<template>c</template><script>b</script>"],
  ["css", "a { b: Arial, serif }", "a { b: Arial serif }"],
  ["css", "a .b {}", "a.b {}"],
  ["css", "a > b {}", "a b {}"],
  ["css", "a { b: calc(3 - 4) }", "a { b: calc(3- 4) }"],
  ["css", "a { b: var(--c,) }", "a { b: var(--c) }"],
  ["css", "@media a and (b: c) {}", "@media a and(b: c) {}"],
  ["css", '[a="b" i] {}', '[a="b"] {}'],
  ["py", "(a,) = b", "(a) = b"],
  ["py", "x = (a,)", "x = (a)"],
  ["py", "x[a,]", "x[a]"],
  ["py", "x[a:]", "x[:a]"],
  ["py", "f'{a = }'", "f'{a=}'"],
  ["py", "b'a'", "'a'"],
  ["py", "r'\\''", 'r"\'"'],
  ["py", "match a:\n case b,: pass", "match a:\n case b: pass"],
  ["py", "match a:\n case -1: pass", "match a:\n case 1: pass"],
  ["rs", 'const A: B = b"a";', 'const A: B = "a";'],
  ["rs", "fn f() { a; }", "fn f() { a }"],
  ["rs", "fn f() { if a { b } else { c }; }", "fn f() { if a { b } else { c } }"],
  ["rs", "type A = (B,);", "type A = (B);"],
  ["rs", "m!([a]);", "m!((a));"],
  ["rs", "m!(a,);", "m!(a);"],
  ["rs", "use ::a::*;", "use a::*;"],
  ["rs", "macro_rules! m { ($($a:tt)*) => {} }", "macro_rules! m { ($($a:tt)+) => {} }"],
  ["go", "func f() { for a(); ; {} }", "func f() { for ; ; a() {} }"],
  ["go", "var a = b[c:]", "var a = b[:c]"],
  ["java", 'class A { String a = " b"; }', 'class A { String a = "b"; }'],
  ["java", "open module a {}", "module a {}"],
  ["json", '[" "]', '[""]'],
  ["yaml", "a: '\\n'", 'a: "\\n"'],
  ["yaml", "[true]", '["true"]'],
  ["yaml", "1: a", '"1": a'],
  ["yaml", "<<: *a", '"<<": *a'],
  ["yaml", "a: |\n  b\n", "a: >\n  b\n"],
  ["yaml", "a: |+\n  b\n\nc: d", "a: |+\n  b\nc: d"],
  ["yaml", "a: |\n  b \nc: d", "a: |\n  b\nc: d"],
  ["graphql", "{ a: b }", "{ a b }"],
  ["fsh", "Profile: A\n* a MS\n  * b MS", "Profile: A\n* a MS\n* b MS"],
];

/** A pattern passes over comments, and reads YAML 1.2 alone. */
const DIFFERENT_AS_EXPECTED_CODE = [
  ["js", "a // b", "a // c"],
  ["js", "a; // eslint-disable-line\nb", "a;\n// eslint-disable-line\nb"],
  ["rs", "fn f() { a /* b */; }", "fn f() { a; }"],
  ["yaml", "a: no", "a: 'no'"],
  ["yaml", "a: 2001-01-01", "a: '2001-01-01'"],
];

const SAME = [
  ["js", "f( 'a', [b,], {c,}, );", 'f("a", [b], { c })'],
  ["js", "new A", "new A()"],
  ["js", "class A { b = 1; c() {}; }", "class A { b = 1\n c() {} }"],
  ["ts", "interface A { b: 1, c: 2 }", "interface A { b: 1; c: 2; }"],
  ["ts", "function f<T,>(a,) {}", "function f<T>(a) {}"],
  ["tsx", "<p a='b'>\n  c\n  <d/>\n</p>", '<p a="b">c<d /></p>'],
  ["css", "a>b,c{d:'e',f}", 'a > b,\nc {\n  d: "e", f;\n}'],
  ["py", "from a import (b, c,)", "from a import b, c"],
  ["py", "f(a,); x[a, b,]; x[a::]", "f(a)\nx[a, b]\nx[a:]"],
  ["py", "x = RB'a' + \\\n  '''b'''", 'x = br"a" + "b"'],
  ["rs", "fn f(a: A,) { match a { b => c, } }", "fn f(a: A) { match a { b => c } }"],
  ["rs", "fn f() { vec!(a); }", "fn f() { vec![a]; }"],
  ["go", "var (\n a = f(b,\n)\n)", "var a = f(b);"],
  ["java", "class A { int[] a = {1,}; ; }", "class A { int[] a = {1}; }"],
  ["json", '{"a":[1,],}', '{ "a": [1] }'],
  ["yaml", "a: ['b', c,]", 'a: [b, "c"]'],
  ["graphql", '{ a(b: "c", d: 1,), e }', '{ a(b: """c""" d: 1) e }'],
  ["fsh", 'Profile: A\nTitle: """b"""\n* a   MS', 'Profile:  A\nTitle: "b"\n\n* a MS'],
];

/** A pattern asks for one shape too, so it tells most of these apart. */
const SAME_AS_EXPECTED_CODE = [
  ["js", "f('it\\'s')", 'f("it\'s")'],
  ["js", "a;; function f() {};", "a; function f() {}"],
  ["ts", "type A =\n  | B\n  | C", "type A = B | C"],
  ["yaml", "---\na: b", "a: b"],
  ["js", "a => a", "(a) => a"],
  ["js", "/*\n * a\n */ b", "  /*\n   * a\n   */\n  b"],
  ["js", "[a, // b\n c]", "[a // b\n, c]"],
  ["tsx", "<p>a\n  b</p>", "<p>a b</p>"],
  ["py", "'it\\'s'", '"it\'s"'],
  ["rs", "fn f() { vec![a,]; for a in b {}; }", "fn f() { vec![a]; for a in b {} }"],
  ["java", "enum A { B, C, ; }", "enum A { B, C }"],
  ["java", 'class A { B b = """\n  c\n  """; }', 'class A { B b = """\n    c\n    """; }'],
  ["yaml", "a: 'it''s'", 'a: "it\'s"'],
  ["yaml", "a: |\n  b\n   c", "a: |\n    b\n     c\n"],
];

const compare = async (extension, a, b) => (await createComparer(`a.${extension}`))(a, b);

test.each(DIFFERENT)("%s: %j is not %j", async (extension, a, b) => {
  expect(await compare(extension, a, b)).toEqual({ asExpected: false, inPattern: false });
});

test.each(DIFFERENT_AS_EXPECTED_CODE)("%s: only a pattern takes %j for %j", async (extension, a, b) => {
  expect(await compare(extension, a, b)).toEqual({ asExpected: false, inPattern: true });
});

test.each(SAME)("%s: %j is %j", async (extension, a, b) => {
  expect(await compare(extension, a, b)).toEqual({ asExpected: true, inPattern: true });
});

test.each(SAME_AS_EXPECTED_CODE)("%s: %j may stand for the result %j", async (extension, a, b) => {
  expect((await compare(extension, a, b)).asExpected).toBe(true);
});
