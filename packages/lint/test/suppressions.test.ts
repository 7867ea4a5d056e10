import { plainText } from "@rulemark/diagnostics";
import { beforeAll, describe, expect, it } from "vitest";
import { open, rule } from "./support.ts";

const rules = {
  "patterns/style/no-foo.md": rule("`foo($x)` => `good($x)`"),
  "patterns/no-bar.md": rule("`bar($x)`"),
  "patterns/nursery/no-baz.md": rule("`baz($x)`"),
  "patterns/no-print.md": rule("language python\n`print($x)`"),
  "patterns/no-red.md": rule("language css\n`color: red`"),
};
let project: Awaited<ReturnType<typeof open>>;
beforeAll(async () => {
  project = await open(rules);
});

it.each([
  ["the next line only", "// rulemark-ignore no-foo: why\nfoo(1);\nfoo(2);", ["3 no-foo"]],
  ["only the named rule", "// rulemark-ignore no-foo: why\nfoo(bar(1));", ["2 no-bar"]],
  ["several names, spelled any way", "// rulemark-ignore style/noFoo, no_bar: why\nfoo(bar(1));", []],
  ["a category", "/* rulemark-ignore lint/style/no-foo */\nfoo(1);", []],
  ["every rule", "// rulemark-ignore: why\nfoo(bar(1));", []],
  [
    "past other comments",
    "// rulemark-ignore no-foo: a\n// more\n// rulemark-ignore no-bar: b\nfoo(bar(1));",
    [],
  ],
  ["its own line, after code", "foo(1); // rulemark-ignore no-foo: why\nfoo(2);", ["2 no-foo"]],
  ["its own line, for every rule", "foo(1); /* a */ // rulemark-ignore: why\nbar(2);", ["2 no-bar"]],
  ["its own line in JSX", "<p>\n{foo(1)} {/* rulemark-ignore no-foo: a */}\n{foo(2)}\n</p>", ["3 no-foo"]],
  ["the next line, after a comment", "/* a */ // rulemark-ignore no-foo: why\nfoo(1);", []],
  [
    "an opening tag, but not the children",
    "// rulemark-ignore no-foo: a\n<p\n a={() => foo(1)}\n>\n{foo(2)}\n</p>",
    ["5 no-foo"],
  ],
  [
    "a tag among children",
    "<p>\n{/* rulemark-ignore no-foo: a */}\n<b\n a={foo(1)}\n/>\n{foo(2)}</p>",
    ["6 no-foo"],
  ],
  [
    "a call, but not its functions' bodies",
    "// rulemark-ignore no-foo: a\nx = a\n.b(foo(1))\n.c(() => {\nfoo(2);\n}, foo(3));\nfoo(4);",
    ["5 no-foo", "7 no-foo"],
  ],
  ["one link of a chain", "a\n// rulemark-ignore no-foo: a\n.b(\nfoo(1))\n.c(foo(2));", ["5 no-foo"]],
  ["no block", "// rulemark-ignore no-foo: a\nif (foo(1)) {\nfoo(2);\n}", ["3 no-foo"]],
  ["in a doc comment", "/**\n * rulemark-ignore no-foo: why\n */\nfoo(1);", []],
  ["in JSX", "<p>\n{/* rulemark-ignore no-foo: a */}\n{/* b */}\n{foo(1)}\n{foo(2)}\n</p>", ["5 no-foo"]],
  [
    "a range",
    "foo(1);\n// rulemark-ignore-start no-foo: a\nfoo(2);\n// rulemark-ignore-end no-foo\nfoo(3);",
    ["1 no-foo", "5 no-foo"],
  ],
  [
    "crossing ranges",
    "// rulemark-ignore-start no-foo\n// rulemark-ignore-start no-bar\nfoo(1);\n// rulemark-ignore-end no-foo\nfoo(bar(1));\n// rulemark-ignore-end\nbar(1);",
    ["5 no-foo", "7 no-bar"],
  ],
  ["the file", "foo(1);\n// rulemark-ignore-all no-foo: why\nfoo(bar(2));", ["3 no-bar"]],
  [
    "as Biome does",
    "// biome-ignore lint/plugin/noFoo: why\nfoo(bar(1));\n// biome-ignore lint/plugin: all\nbar(1);",
    ["2 no-bar"],
  ],
  ["nothing for Biome's own rules", "// biome-ignore lint/style/noFoo: why\nfoo(1);", ["2 no-foo"]],
  ["as Grit does", "foo(1); // grit-ignore\nfoo(2);", ["2 no-foo"]],
  [
    "nothing from a string",
    'x = `\n// rulemark-ignore-all no-foo: why\n`;\nfoo("// rulemark-ignore-all");',
    ["4 no-foo"],
  ],
  ["nothing from prose", "// Use rulemark-ignore no-foo: here\nfoo(1);", ["2 no-foo"]],
])("suppresses %s", async (_, text, expected) => {
  expect(await project.lint(text)).toEqual(expected);
});

it("reads each language's comments", async () => {
  expect(await project.lint("# rulemark-ignore no-print: a\nprint(1)\nprint(2)\n", "a.py")).toEqual([
    "3 no-print",
  ]);
  expect(
    await project.lint(
      "# rulemark-ignore no-print: a\nf(\n  print(1))\nprint(2)  # rulemark-ignore\n",
      "a.py",
    ),
  ).toEqual([]);
  const css = "a {\n/* rulemark-ignore no-red: a */\ncolor: red;\ncolor: red;\n}";
  expect(await project.lint(css, "a.css")).toEqual(["4 no-red"]);
});

it.each([
  ["an unused name", "// rulemark-ignore no-foo, no-bar: why\nfoo(1);", ["1 suppression/unused"]],
  [
    "a trailing one that covers the next line",
    "ok(); // rulemark-ignore no-foo: a\nfoo(1);",
    ["1 suppression/covers-next-line"],
  ],
  [
    "a trailing one that covers nothing",
    "ok(); // rulemark-ignore no-foo: a\nok();",
    ["1 suppression/unused"],
  ],
  ["an unknown form", "// rulemark-ignore-line no-foo\nfoo(1);", ["1 suppression/unknown-form", "2 no-foo"]],
  ["an open range", "// rulemark-ignore-start no-foo\nfoo(1);", ["1 suppression/unclosed-range"]],
  ["a stray end", "// rulemark-ignore-end no-foo", ["1 suppression/unopened-range"]],
  ["no rule that did not run", "// rulemark-ignore no-baz: why\nok();", []],
  ["no other tool's comment", "// biome-ignore lint/plugin/theirs: why\n// grit-ignore\nok();", []],
  ["nothing unused in a file that does not parse", "// rulemark-ignore no-foo: why\nfoo(1;", ["2 parse"]],
])("reports %s", async (_, text, expected) => {
  expect(await project.lint(text)).toEqual(expected);
});

it("suggests the name that was meant", async () => {
  const [{ problems }] = await project.linter.lint([{ path: "a.js", text: "// rulemark-ignore no-fooo: x" }]);
  expect(plainText(problems[0].advices[0].text)).toBe("Did you mean `no-foo`?");
});

describe("suppressed code", () => {
  it("is not fixed, while the rest is", async () => {
    const kept = "// rulemark-ignore no-foo: why\nfoo(\n  foo(1));\n";
    expect((await project.fix(`${kept}foo(2);`)).text).toBe(`${kept}good(2);`);
  });

  it("is not changed by a fix from around it", async () => {
    const { fix, lint } = await open({ "patterns/drop.md": rule("`wrap($_)` => `null`") });
    const text = "wrap(() => {\n  // rulemark-ignore drop: why\n  wrap(1);\n});";
    expect(await lint(text)).toEqual(["1 drop"]);
    expect((await fix(text)).text).toBe(text);
  });

  it("stays as it is when another rule's fix removes the comment", async () => {
    const { fix } = await open({ ...rules, "patterns/strip.md": rule("comment() => .") });
    expect((await fix("// rulemark-ignore no-foo: why\nfoo(1);\nfoo(2);\n")).text).toBe(
      "foo(1);\ngood(2);\n",
    );
  });
});
