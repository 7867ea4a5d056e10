import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { languageOfPath } from "../src/index.ts";

// `…` stands for a body. The statements hold what could mislead a search for brackets or line ends.
const LANGUAGES = {
  py: {
    items: ["def f(a, b):…", "@d\nasync def g(\na,\n):  # why:…", "class C(B):…", "if a:…\nelse:…"],
    compounds: [
      "if a:…\nelif b:…",
      "for a in {1: 2}:…",
      "try:…\nexcept E:…\nfinally:…",
      "match a:\n case [b]:…\n case _:…",
      "with a as b, \\\n  c as d:…",
      "def h():…",
    ],
    statements: [
      'a = "(#" + \'"[\'',
      'a = \'\'\'\nif b:\n    (\n\'\'\' + """\\""" """',
      "b(1,\n  2)  # (",
      "a = f\"{b['(']:{c}} {{\"",
      "a = rb'\\'' 'é😀'",
      "return a; b()  \n# after",
      "a = 1\n\n        # deeper\n# outer",
      "if a: b()",
      "a = lambda: {\n 1:\n  2}",
    ],
    rare: ['a = f"{b["("]}"', "a = f\"{b['}']}\"", "type(a).b = 1", "a = (1 +\n\f2)"],
    file: "…",
  },
  go: {
    items: ["func f(a struct{ b int }) (c func() T) …", "func (r *R) g() T …", "var h = func() …"],
    compounds: [
      "if a == b …",
      "if a() … else …",
      "for _, a := range []T{{1}, {2}} …",
      "switch a := b.(type) {\ncase int:\n…\ndefault:\n}",
      "defer func() …()",
      "l:\nfor …",
      "…",
    ],
    statements: [
      "a = \"{\\\"\" + '{' + '\\''",
      "a = `}\nfunc g() {\\`",
      "b() // }",
      "/* {\n*/ a /= 2",
      "a := []T{{first: 1, second: 2}, {first: 3, second: 'é'}}",
      'var a struct {\nfirst, second, third, fourth, fifth int `b:"}"`\n}',
    ],
    rare: ["a = new(b + 1)"],
    file: "package p\n…",
  },
  rs: {
    items: [
      "pub(crate) fn f<'a>(a: &'a T) -> U<'a> …",
      "impl<'a> T for U<'a> {\n/// {\nfn g(S { a }: S)\nwhere T: U,\n…\n}",
      "mod m {\nfn h() …\n}",
      "macro_rules! m {\n($a:expr) => …;\n}",
    ],
    compounds: [
      "for a in b …",
      "if a() … else …",
      "while r#loop …",
      "match a() {\n'{' => …\n_ => unsafe …\n}",
      "a(move || …);",
      "m! …",
      "'a: loop …",
      "…",
    ],
    statements: [
      "a = (\"{\\\"\n\", '}', b'\\'', '\\u{7b}', '😀', '\"');",
      'a = (r"\\", br##"}"#{"##);',
      "b(); // }",
      "/* { **/ a /= 2;",
      "*a = Struct { first: 1, second: 2, third: 3, fourth: 4 };",
      "let a: &'static str = b::<'_>();",
    ],
    rare: ["/* /* } */ { */", "try!(a);"],
    file: "…",
  },
  java: {
    items: [
      "class A {\n@B({1, 2}) void f() throws E …\nA() …\nstatic …\n}",
      "enum E {\nA {\nvoid f() …\n};\nrecord R(int a) {\nR …\n}\n}",
    ],
    compounds: [
      "if (a) … else …",
      "try (var a = b()) … catch (E e) …",
      "switch (a) {\ncase '{' -> …\ndefault -> …\n}",
      "a(() -> …, new T() {\nvoid g() …\n});",
      "…",
    ],
    statements: [
      "a = \"{\\\"\" + '}' + '\\'' + \"\";",
      'a = """\n} "" \\""" {{\n""";',
      "b(); // }",
      "/** {@code a\n*/ a /= 2;",
      "int[][] a = {{1000, 2000, 3000, 4000}, {5000, 6000, 7000, 'é'}};",
    ],
    rare: ["a(); this(b);"],
    file: "…",
  },
};

function generate(extension) {
  const { items, compounds, statements, rare, file } = LANGUAGES[extension];
  const enclose = (lines, indentation) =>
    extension === "py"
      ? `\n${lines.join("\n")}`.replaceAll("\n", `\n${indentation}`)
      : `{\n${lines.join("\n")}\n}`;
  const fill = (forms, body) =>
    fc
      .tuple(fc.constantFrom(...forms), body, body, body)
      .map(([form, ...bodies]) => form.replace(/…/g, () => bodies.pop()));
  const simple = fc.oneof(
    { arbitrary: fc.constantFrom(...statements), weight: 400 },
    { arbitrary: fc.constantFrom(...rare), weight: 1 },
  );
  const body = (depth) =>
    fc
      .array(depth === 0 ? simple : fc.oneof(simple, fill(compounds, body(depth - 1))), {
        minLength: 1,
        maxLength: 4,
      })
      .map((lines) => enclose(lines, "    "));
  return fc
    .array(fill(items, body(2)), { minLength: 10, maxLength: 12 })
    .map((all) => file.replace("…", () => `${all.join("\n")}\n`));
}

const show = ({ kind, field, start, end }) => `${kind} ${field} ${start}-${end}`;

/** Each node on the way to the offsets with its children, or else all nodes. */
const walk = (node, offsets) => [
  node.children.map(show).join(),
  ...node.children
    .filter(({ start, end }) => offsets?.some((offset) => start <= offset && offset < end) ?? true)
    .flatMap((child) => walk(child, offsets)),
];

const hasGaps = (tree) => tree.commentsSoFar !== undefined;

describe.each(Object.keys(LANGUAGES))("a .%s file that is parsed in part", (extension) => {
  const path = `a.${extension}`;
  const sample = readFileSync(join(import.meta.dirname, `fixtures/tree-sitter/sample.${extension}`), "utf8");
  const place = fc.double({ min: 0, max: 0.999, noNaN: true });
  const damage = fc.tuple(
    place,
    fc.constantFrom("", "{", "}", "(", '"', "'", "\n", " ", "#", "/*", "\\", "\t"),
  );

  test("shows the tree, the comments and the errors of the whole", async () => {
    const language = await languageOfPath(path).load();
    let partial = 0;
    const check = (whole, places, harm) => {
      const at = harm && Math.floor(harm[0] * whole.length);
      const text = harm ? whole.slice(0, at) + harm[1] + whole.slice(at + 1) : whole;
      const offsets = places.map((share) => Math.floor(share * text.length)).sort((a, b) => a - b);
      const [expected, tree] = [language.parse(text, path), language.parseAround(text, offsets)];
      if (hasGaps(tree)) partial++;
      if (expected.errors.length === 0) {
        expect(walk(tree.root, offsets)).toEqual(walk(expected.root, offsets));
        expect(walk(tree.root).join("\n")).toBe(walk(expected.root).join("\n"));
      } else walk(tree.root);
      expect(tree.errors).toEqual(expected.errors);
      expect(tree.comments).toEqual(expected.comments);
      expected.dispose();
      tree.dispose();
    };
    fc.assert(
      fc.property(
        generate(extension),
        fc.array(place, { maxLength: 4 }),
        fc.option(damage, { freq: 2 }),
        check,
      ),
      { seed: 21, numRuns: 16, endOnFailure: true },
    );
    expect(partial).toBeGreaterThan(3);
    check(sample.repeat(8), [0.3, 0.8]);
  });
});

// A grammar that told a block from a literal by what is inside would read an emptied one in another way.
test.each([
  ["a.go", "package p\nfunc f() {\nif a {\n…}\n{\n…}\n}\n"],
  ["a.rs", "fn f() {\nfor a in b {\n…}\n*c = D {\n…};\n}\n"],
  ["a.rs", "fn f() {\nif a == S {\n…} {\n…}\n}\n"],
])("the grammar for %s reads a brace after a name in one way: %j", async (path, form) => {
  const language = await languageOfPath(path).load();
  const fillings = ["", "e();\n", "g: 1,\n"];
  const readings = fillings
    .flatMap((first) => fillings.map((second) => form.replace("…", first).replace("…", second)))
    .map((text) => language.parse(text, path))
    .filter(({ errors }) => errors.length === 0)
    .map(({ root }) =>
      walk(root)
        .join()
        .match(/composite_literal|struct_expression|block/g)
        .join(),
    );
  expect(new Set(readings).size).toBe(1);
});

test("only some hundred bodies are left out, since each slows the parser on every token", async () => {
  const language = await languageOfPath("a.go").load();
  const text = `package p\n${"func f() { first(a, b); second(a, b) /* inside */ }\n".repeat(1000)}`;
  expect(language.parseAround(text, []).commentsSoFar).toHaveLength(600);
});

test("an error in a gap comes to light when somebody looks there, and no sooner", async () => {
  const language = await languageOfPath("a.go").load();
  const text = `package p\nfunc f() { a() }\nfunc g() {\n${"b()\n".repeat(600)}c d e\n}\n`;
  const tree = language.parseAround(text, [text.indexOf("a()")]);
  const [, f, g] = tree.root.children;
  walk(f);
  expect(tree.errors).toEqual([]);
  walk(g);
  expect(tree.errors).toHaveLength(1);
  tree.dispose();
  expect(() => tree.comments).toThrow("disposed");
});

test.each(["\f", "\f # why"])("a Python block ends at its last token when %j follows", async (space) => {
  const language = await languageOfPath("a.py").load();
  const text = `def f():\n${"    a()\n".repeat(300)}    b${space}\nc()\n`;
  const [expected, tree] = [language.parse(text, "a.py"), language.parseAround(text, [])];
  expect(expected.errors).toEqual([]);
  expect(walk(tree.root)).toEqual(walk(expected.root));
});
