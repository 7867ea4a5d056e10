import { applyEdits, plainText } from "@rulemark/diagnostics";
import { describe, expect, test } from "vitest";
import { runPattern } from "./run-pattern.ts";

const run = (pattern: string, path: string, text: string) =>
  runPattern(path.endsWith(".py") ? `language python\n${pattern}` : pattern, { [path]: text });

/** Each case is a title, a file's name and text, and the text that `apply` makes of it. */
function rewrites(pattern: string, cases: readonly (readonly [string, string, string, string])[]) {
  test.each(cases)("%s", async (_, path, input, output) => {
    const { text, faults, diagnostics } = await run(pattern, path, input);
    expect(faults).toEqual([]);
    expect(diagnostics.flatMap(({ obstacle }) => (obstacle ? [plainText(obstacle.reason)] : []))).toEqual([]);
    expect(text).toBe(output);
  });
}

/** Each case ends with a part of the reason. */
function withholds(pattern: string, cases: readonly (readonly [string, string, string, string])[]) {
  test.each(cases)("is withheld for %s", async (_, path, input, reason) => {
    const { text, diagnostics } = await run(pattern, path, input);
    expect(text).toBe(input);
    expect(diagnostics).toHaveLength(1);
    expect(diagnostics[0].fix).toBeUndefined();
    expect(diagnostics[0].obstacle).toMatchObject({ law: "names", outcome: "withheld" });
    expect(plainText(diagnostics[0].obstacle.reason)).toContain(reason);
  });
}

describe("imported_from", () => {
  // The calls that must match have the argument 1.
  test.each([
    ["a.ts", 'import { run } from "sh"; run(1); function f(run) { run(0); } (() => run(1))();'],
    ["a.ts", 'import { run } from "sh"; { const run = a; run(0); } try {} catch (run) { run(0); } run(1);'],
    [
      "a.ts",
      'import { run } from "sh"; function f() { run(0); var run; } for (const run of a) run(0); run(1);',
    ],
    ["a.js", 'function f() { const { run } = require("sh"); run(1); } function g() { run(0); }'],
    ["a.js", 'const go = require("sh").run, { a: { run } } = require("sh"); go(1); run(0);'],
    ["a.astro", '---\nimport { run } from "sh";\nrun(1);\n---\n<script>run(0)</script>'],
    [
      "a.py",
      "from sh import run\nrun(1)\ndef f(run=run(1)): run(0)\ndef g(*run): run(0)\nlambda run: run(0)\n",
    ],
    ["a.py", "from sh import run\ndef f():\n    run(0)\n    run = a\ndef g():\n    run(1)\n"],
    ["a.py", "from sh import run\n[run(0) for run in run(1)]\n[run(1) for a in b]\n"],
    ["a.py", "from sh import run\ndef f():\n    [(run := a) for a in b]\n    run(0)\nrun(1)\n"],
    [
      "a.py",
      "from sh import run\ndef f(run):\n    def g():\n        global run\n        run(1)\n    def h(): run(0)\n",
    ],
    [
      "a.py",
      "def f():\n    from sh import run\n    def g():\n        nonlocal run\n        run(1)\nrun(0)\n",
    ],
    ["a.py", "try:\n    from sh import run\nexcept ImportError:\n    run = None\nrun(1)\n"],
    ["a.py", "if a:\n    from sh import go as run\ndef f(): run(1)\n"],
    ["a.py", "from sh import run\nrun = [run(1)]\nrun(0)\ndef f(): run(0)\n"],
    ["a.py", "from sh import run\nclass A:\n    a = run(1)\n    def run(self): run(1)\n    b = run(0)\n"],
    [
      "a.py",
      "from sh import run\ndef f():\n    with a as (run, b): run(0)\ndef g():\n    for run in a: run(0)\nrun(1)\n",
    ],
    [
      "a.py",
      "from sh import run\ndef f():\n    match a:\n        case A(k=run): run(0)\ndef g():\n    match a:\n        case A(run=b): run(1)\n",
    ],
  ])("follows the scopes of %s: %s", async (path, input) => {
    const { matches } = await run('`$f($_)` where $f <: imported_from(`"sh"`)', path, input);
    expect(matches).toEqual(input.match(/\w+\(1\)/g));
  });

  test.each([
    ["a.js", 'import { run } from "sh"; a.run();'],
    ["a.py", "from sh import run\na.run()\n"],
  ])("takes no member for the import in %s", async (path, input) => {
    expect((await run("`$_.$f()` where $f <: imported_from()", path, input)).matches).toEqual([]);
  });
});

describe("add_import", () => {
  const pattern = '`order($a)` => `sort($a)` where add_import(`sort`, `"kit"`)';

  withholds(pattern, [
    ["a parameter", "a.ts", "function f(sort) {\n  order(a);\n}\n", "declared on line 1"],
    ["a local further down", "a.ts", "function f() {\n  order(a);\n  var sort;\n}\n", "declared on line 3"],
    ["a top-level function", "a.ts", "order(a);\nfunction sort() {}\n", "declared on line 2"],
    ["a top-level type", "a.ts", "interface sort {}\norder(a);\n", "declared on line 1"],
    ["another module's import", "a.ts", 'import { sort } from "./b";\norder(a);\n', "./b"],
    ["another export", "a.ts", 'import { rank as sort } from "kit";\norder(a);\n', "another import"],
    ["the default export", "a.ts", 'import sort from "kit";\norder(a);\n', "another import"],
    ["a hidden import", "a.ts", 'import { sort } from "kit";\n(sort) => order(a);\n', "declared on line 2"],
    ["a global that is used elsewhere", "a.ts", "order(a);\nsort(b);\n", "means on line 2"],
    ["a global in the capture", "a.ts", "order(sort);\n", "means on line 1"],
    ["a global in markup", "a.svelte", "<script>order(a);</script>\n{sort}\n", "means on line 2"],
    ["a require that comes too late", "a.cjs", 'order(a);\nconst { sort } = require("kit");\n', "line 2"],
    ["a Python parameter", "a.py", "def f(sort):\n    order(a)\n", "declared on line 1"],
    ["a comprehension's variable", "a.py", "[order(a) for sort in b]\n", "declared on line 1"],
    [
      "a global that a function sets",
      "a.py",
      "def f():\n    global sort\n    sort = 1\norder(a)\n",
      "line 3",
    ],
    ["another Python import", "a.py", "from b import sort\norder(a)\n", "another import"],
    ["a built-in that is used", "a.py", "order(a)\nsort(b)\n", "means on line 2"],
    [
      "an import that may fail",
      "a.py",
      "try:\n    from kit import sort\nexcept E:\n    pass\norder(a)\n",
      "line 2",
    ],
  ]);

  withholds("`function f($p) { $b }` => `function f($p) { sort(); $b }` where add_import(`sort`, `kit`)", [
    ["a parameter of a function that is rebuilt", "a.ts", "function f(sort) { go(); }\n", "declared"],
  ]);

  rewrites(pattern, [
    [
      "a local elsewhere is no obstacle",
      "a.ts",
      "(sort) => sort;\norder(a.sort);\n",
      'import { sort } from "kit";\n(sort) => sort;\nsort(a.sort);\n',
    ],
    [
      "nor is one inside the capture",
      "a.ts",
      "order((sort) => sort);\n",
      'import { sort } from "kit";\nsort((sort) => sort);\n',
    ],
    [
      "nor is a class's attribute",
      "a.py",
      "class A:\n    sort = 1\n    def f(self): order(a)\n",
      "from kit import sort\nclass A:\n    sort = 1\n    def f(self): sort(a)\n",
    ],
    [
      "the export under another name does not do",
      "a.ts",
      'import { sort as s } from "kit";\norder(a);\n',
      'import { sort as s, sort } from "kit";\nsort(a);\n',
    ],
    [
      "a type import of the name gives way",
      "a.ts",
      'import type { A, sort } from "kit";\norder(a);\n',
      'import type { A } from "kit";\nimport { sort } from "kit";\nsort(a);\n',
    ],
    [
      "also when it is alone",
      "a.ts",
      'import type { sort } from "kit";\norder(a);\n',
      'import { sort } from "kit";\nsort(a);\n',
    ],
    [
      "an inline `type` goes",
      "a.ts",
      'import { type sort, b } from "kit";\norder(a);\n',
      'import { sort, b } from "kit";\nsort(a);\n',
    ],
    [
      "an import for type checkers gets a real one",
      "a.py",
      "import t\nif t.TYPE_CHECKING:\n    from kit import sort\norder(a)\n",
      "import t\nfrom kit import sort\nif t.TYPE_CHECKING:\n    from kit import sort\nsort(a)\n",
    ],
    [
      "a function's own import does",
      "a.py",
      "def f():\n    from kit import sort\n    order(a)\n",
      "def f():\n    from kit import sort\n    sort(a)\n",
    ],
    [
      "another function's does not",
      "a.py",
      "def f():\n    from kit import sort\norder(a)\n",
      "from kit import sort\ndef f():\n    from kit import sort\nsort(a)\n",
    ],
    [
      "a star import is not extended",
      "a.py",
      "from kit import *\norder(a)\n",
      "from kit import *\nfrom kit import sort\nsort(a)\n",
    ],
    [
      "nor is an import below the use",
      "a.py",
      "order(a)\nfrom kit import b\n",
      "from kit import sort\nsort(a)\nfrom kit import b\n",
    ],
    ["a .cjs file gets require", "a.cjs", "order(a);\n", 'const { sort } = require("kit");\nsort(a);\n'],
    [
      "so does a file that requires",
      "a.js",
      "'use strict'\nconst fs = require('fs')\norder(a)\n",
      "'use strict'\nconst fs = require('fs')\nconst { sort } = require('kit')\nsort(a)\n",
    ],
    [
      "and one with module.exports",
      "a.js",
      "module.exports = order(a);\n",
      'const { sort } = require("kit");\nmodule.exports = sort(a);\n',
    ],
    [
      "a require is extended",
      "a.js",
      'const { b } = require("kit");\norder(a);\n',
      'const { b, sort } = require("kit");\nsort(a);\n',
    ],
    [
      "but not past a rest",
      "a.js",
      'const { ...b } = require("kit");\norder(a);\n',
      'const { ...b } = require("kit");\nconst { sort } = require("kit");\nsort(a);\n',
    ],
    [
      "a module that requires gets import",
      "a.js",
      'export const b = require("b");\norder(a);\n',
      'import { sort } from "kit";\nexport const b = require("b");\nsort(a);\n',
    ],
    [
      "Astro's scripts have their own",
      "a.astro",
      '---\nimport { sort } from "kit";\n---\n<script>\norder(a);\n</script>\n',
      '---\nimport { sort } from "kit";\n---\n<script>\nimport { sort } from "kit";\nsort(a);\n</script>\n',
    ],
  ]);

  rewrites("`new Buffer($a)` => `Buffer.from($a)` where add_import(`Buffer`, `node:buffer`)", [
    [
      "the global that the rule matched is meant",
      "a.ts",
      "new Buffer(a);\nBuffer.of();\n",
      'import { Buffer } from "node:buffer";\nBuffer.from(a);\nBuffer.of();\n',
    ],
  ]);
  rewrites("`function sort() { $_ }` => . where add_import(`sort`, `kit`)", [
    [
      "a declaration that the fix deletes is no obstacle",
      "a.ts",
      "sort();\nfunction sort() { a(); }\n",
      'import { sort } from "kit";\nsort();\n',
    ],
  ]);
  rewrites("`order` => `sort` where add_import(`sort`, `kit`)", [
    [
      "a specifier that the fix renames is not doubled",
      "a.ts",
      'import { order } from "kit";\norder();\n',
      'import { sort } from "kit";\nsort();\n',
    ],
  ]);

  test("of two sources for one name, the first wins", async () => {
    const { text, diagnostics } = await run(
      "`use($source)` => `go()` where add_import(`go`, $source)",
      "a.ts",
      "use(a);\nuse(b);\n",
    );
    expect(text).toBe('import { go } from "a";\ngo();\nuse(b);\n');
    expect(diagnostics.map(({ obstacle }) => obstacle?.outcome)).toEqual([undefined, "withheld"]);
  });

  rewrites("`Old` => `New` where add_import(`New`, `kit`)", [
    [
      "a type import does for a type",
      "a.ts",
      'import type { New } from "kit";\nlet a: Old;\n',
      'import type { New } from "kit";\nlet a: New;\n',
    ],
  ]);
  rewrites("`cwd()` => `os.getcwd()` where add_import(`os`)", [
    ["a submodule brings its package", "a.py", "import os.path\ncwd()\n", "import os.path\nos.getcwd()\n"],
  ]);
  rewrites("`go()` => `run()` where add_import(`annotations`, `__future__`)", [
    [
      "the future comes first",
      "a.py",
      '"""A."""\nimport os\ngo()\n',
      '"""A."""\nfrom __future__ import annotations\nimport os\nrun()\n',
    ],
  ]);
});

describe("remove_import", () => {
  const pattern = '`$f($x, 0)` => `$x` where { $f <: `pad`, $f <: remove_import(`"kit"`) }';
  const js = 'import { pad } from "kit";\n';
  const python = "from kit import pad\n";

  test.each([
    ["a.ts", `${js}pad(a, 0);\npad(b, 2);\n`],
    ["a.ts", `${js}pad(pad, 0);\n`],
    ["a.ts", `${js}pad(a, 0);\ntype T = typeof pad;\n`],
    ["a.ts", `${js}pad(a, 0);\nexport { pad };\n`],
    ["a.ts", `${js}use({ pad }, pad(a, 0));\n`],
    ["a.tsx", `${js}pad(a, 0);\n<pad.Left />;\n`],
    ["a.js", `${js}/** @type {typeof pad} */\nlet b = pad(a, 0);\n`],
    ["a.js", 'const { pad, ...rest } = require("kit");\npad(a, 0);\n'],
    ["a.vue", `<script setup>\n${js}pad(a, 0);\n</script>\n<template>{{ pad(b) }}</template>\n`],
    ["a.svelte", `<script>\n${js}pad(a, 0);\n</script>\n<p use:pad />\n`],
    ["a.astro", `---\n${js}pad(a, 0);\n---\n<p>{pad(b)}</p>\n`],
    ["a.py", `${python}pad(a, 0)\n__all__ = ["pad"]\n`],
    ["a.py", `${python}pad(a, 0)\n__all__.append("pad")\n`],
    ["a.py", `${python}pad(a, 0)\ndef f(b: "list[pad]"): pass\n`],
    ["a.py", `${python}pad(a, 0)\nb = f"{pad}"\n`],
    ["a.py", `${python}pad(a, 0)\nclass A:\n    pad = pad\n`],
    ["a.py", "from kit import pad as pad\npad(a, 0)\n"],
  ])("keeps a name that %s still uses: %s", async (path, input) => {
    expect((await run(pattern, path, input)).text).toBe(input.replace(/pad\((\w+), 0\)/, "$1"));
  });

  rewrites("`$f($x, 0)` => `pad($x)` where $f <: remove_import()", [
    ["keeps a name that the replacement uses", "a.ts", `${js}pad(a, 0);\n`, `${js}pad(a);\n`],
  ]);

  rewrites(pattern, [
    ["removes it with its last uses", "a.ts", `${js}pad(a, 0);\npad(pad(b, 0), 0);\n`, "a;\nb;\n"],
    [
      "other variables and members are no uses",
      "a.ts",
      `${js}pad(a.pad, 0);\n(pad) => pad;\n`,
      "a.pad;\n(pad) => pad;\n",
    ],
    [
      "nor are they in Python",
      "a.py",
      `${python}pad(a.pad, 0)\nf(pad="pad")\nlambda pad: pad\n`,
      'a.pad\nf(pad="pad")\nlambda pad: pad\n',
    ],
    ["a default stays", "a.ts", 'import b, { pad } from "kit";\npad(a, 0);\n', 'import b from "kit";\na;\n'],
    ["names stay", "a.ts", 'import pad, { b } from "kit";\npad(a, 0);\n', 'import { b } from "kit";\na;\n'],
    [
      "a namespace stays",
      "a.ts",
      'import pad, * as b from "kit";\npad(a, 0);\n',
      'import * as b from "kit";\na;\n',
    ],
    [
      "other declarators stay",
      "a.js",
      'const { pad } = require("kit"), b = 1;\npad(a, 0);\n',
      "const b = 1;\na;\n",
    ],
    [
      "other properties stay",
      "a.js",
      'const { pad, b } = require("kit");\npad(a, 0);\n',
      'const { b } = require("kit");\na;\n',
    ],
    [
      "each function has its own",
      "a.py",
      `def f():\n    ${python}    pad(a, 0)\ndef g():\n    ${python}    pad(b, 2)\n`,
      `def f():\n    a\ndef g():\n    ${python}    pad(b, 2)\n`,
    ],
  ]);

  rewrites("`annotations` as $name where $name <: remove_import()", [
    [
      "an import from the future is no variable",
      "a.py",
      "from __future__ import annotations\n",
      "from __future__ import annotations\n",
    ],
  ]);

  test("no single fix leaves a use without its import", async () => {
    const input = `${js}pad(a, 0);\npad(b, 0);\n`;
    const { diagnostics } = await run(pattern, "a.ts", input);
    expect(diagnostics.map(({ fix }) => applyEdits(input, fix.edits))).toEqual([
      `${js}a;\npad(b, 0);\n`,
      `${js}pad(a, 0);\nb;\n`,
    ]);
  });

  rewrites("`$f()` => `go()` where { $f <: remove_import(`kit`), add_import(`go`, `kit`) }", [
    [
      "a default makes way for a name",
      "a.ts",
      'import pad from "kit";\npad();\n',
      'import { go } from "kit";\ngo();\n',
    ],
    [
      "one required name for another",
      "a.js",
      'const { pad } = require("kit");\npad();\n',
      'const { go } = require("kit");\ngo();\n',
    ],
  ]);

  const swap = "`$f($x, 0)` => `$f($x)` where { $f <: remove_import(`kit`), add_import(`pad`, `next`) }";
  rewrites(swap, [
    [
      "with add_import it moves a name",
      "a.ts",
      `${js}pad(a, 0);\npad(b, 0);\n`,
      'import { pad } from "next";\npad(a);\npad(b);\n',
    ],
  ]);
  withholds(swap, [
    ["a move that an unmatched use would share", "a.ts", `${js}pad(a, 0);\npad(b, 2);\n`, "kit"],
  ]);
});

describe("replace_import", () => {
  rewrites("`$f()` where $f <: replace_import(`old`, `next`)", [
    [
      "leaves a parameter's namesake alone",
      "a.ts",
      'import { a } from "old";\n(a) => a();\n',
      'import { a } from "old";\n(a) => a();\n',
    ],
    [
      "keeps a require one",
      "a.js",
      "var { a: b, c } = require('old')\nb()\n",
      "var { a: b } = require('next')\nvar { c } = require('old')\nb()\n",
    ],
    [
      "keeps a require in its function",
      "a.js",
      'function f() {\n  const a = require("old");\n  a();\n}\n',
      'function f() {\n  const a = require("next");\n  a();\n}\n',
    ],
    [
      "keeps attributes",
      "a.ts",
      'import a from "old" with { type: "json" };\na();\n',
      'import a from "next" with { type: "json" };\na();\n',
    ],
    [
      "keeps an import in its try",
      "a.py",
      "try:\n    from old import a, b\nexcept E:\n    a = None\na()\n",
      "try:\n    from next import a\n    from old import b\nexcept E:\n    a = None\na()\n",
    ],
    [
      "keeps one below other code",
      "a.py",
      "setup()\nfrom old import a  # noqa\na()\n",
      "setup()\nfrom next import a  # noqa\na()\n",
    ],
  ]);
});
