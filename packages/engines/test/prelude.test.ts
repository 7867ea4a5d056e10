import { plainText } from "@rulemark/diagnostics";
import { describe, expect, test } from "vitest";
import { runPattern } from "./run-pattern.ts";

const python = (pattern: string, text: string) => runPattern(`language python\n${pattern}`, { "a.py": text });

describe("adding an import in JavaScript", () => {
  const pattern = "or { `pipe`, `flow` } as $name where $name <: ensure_import_from(`'lib'`)";

  test.each([
    ["to a file without imports", "pipe();\n", 'import { pipe } from "lib";\npipe();\n'],
    [
      "for several names at once",
      "pipe(flow, pipe);\n",
      'import { pipe, flow } from "lib";\npipe(flow, pipe);\n',
    ],
    [
      "into an existing one",
      "import { a } from 'lib';\npipe();\n",
      "import { a, pipe } from 'lib';\npipe();\n",
    ],
    ["beside a default", "import a from 'lib';\npipe();\n", "import a, { pipe } from 'lib';\npipe();\n"],
    [
      "not into a type import",
      "import type { A } from 'lib'\npipe()\n",
      "import type { A } from 'lib'\nimport { pipe } from 'lib'\npipe()\n",
    ],
    [
      "not when the name is there",
      "import { pipe } from 'lib';\npipe();\n",
      "import { pipe } from 'lib';\npipe();\n",
    ],
    ["not when it is required", "const { pipe } = require('lib');\n", "const { pipe } = require('lib');\n"],
    [
      "below a shebang and directives",
      "#!/usr/bin/env node\n'use strict'; // why\npipe();\n",
      "#!/usr/bin/env node\n'use strict'; // why\nimport { pipe } from 'lib';\npipe();\n",
    ],
    [
      "below a licence, but above a function's comment",
      "// Licence\n\n/** Docs. */\npipe();\n",
      '// Licence\nimport { pipe } from "lib";\n\n/** Docs. */\npipe();\n',
    ],
  ])("%s", async (_, input, output) => {
    expect((await runPattern(pattern, input)).text).toBe(output);
  });

  test("goes before a rewrite of the first statement", async () => {
    const { text, diagnostics } = await runPattern(
      "`old($a)` => `pipe($a)` where add_import(`pipe`, `lib`)",
      "old(1);\nold(2);\n",
    );
    expect(text).toBe('import { pipe } from "lib";\npipe(1);\npipe(2);\n');
    expect(diagnostics.map(({ fix }) => fix.edits.length)).toEqual([2, 2]);
  });

  test("stays inside a Vue file's script", async () => {
    const { text } = await runPattern(pattern, {
      "a.vue": "<template />\n<script setup>\npipe();\n</script>\n",
    });
    expect(text).toBe('<template />\n<script setup>\nimport { pipe } from "lib";\npipe();\n</script>\n');
  });
});

describe("existing imports in JavaScript", () => {
  const imports = "import d, { a, b as c } from 'lib';\nimport * as n from \"other\";\n";

  test.each(['`"lib"`', "`lib`", '"lib"', 'r"li."', 'includes "li"'])(
    "imported_from(%s) knows local names",
    async (source) => {
      const { matches } = await runPattern(
        `\`$f()\` where $f <: imported_from(${source})`,
        `${imports}a(); b(); c(); d(); n();`,
      );
      expect(matches).toEqual(["a()", "c()", "d()"]);
    },
  );

  test("imported_from binds an unbound source", async () => {
    const { text } = await runPattern("`$f()` where $f <: imported_from($from) => $from", `${imports}n();`);
    expect(text).toBe(`${imports}"other"();`);
  });

  test("remove_import takes the name, and a statement that is left empty", async () => {
    const { text } = await runPattern("`$f()` => `go()` where $f <: remove_import()", `${imports}c(); n();`);
    expect(text).toBe("import d, { a } from 'lib';\ngo(); go();");
  });

  test("replace_import moves a name and keeps its alias", async () => {
    const { text } = await runPattern(
      "`$f()` where $f <: replace_import(`'lib'`, `'next'`)",
      `${imports}c(); d();`,
    );
    expect(text).toBe(
      "import { a } from 'lib';\nimport * as n from \"other\";\nimport { b as c } from 'next';\nimport d from 'next';\nc(); d();",
    );
  });

  test("one name can be swapped for another in the same statement", async () => {
    const pattern =
      "`$f()` where { $f <: `a`, $f <: remove_import(`lib`), add_import(`b`, `lib`), $f => `b` }";
    expect((await runPattern(pattern, "import { a } from 'lib';\na();\n")).text).toBe(
      "import { b } from 'lib';\nb();\n",
    );
  });
});

describe("imports in Python", () => {
  test.each([
    [
      "below a docstring",
      '#!/usr/bin/python\n"""Docs."""\nPath()\n',
      '#!/usr/bin/python\n"""Docs."""\nfrom pathlib import Path\nPath()\n',
    ],
    [
      "below a shebang",
      "#!/usr/bin/python\nPath()\n",
      "#!/usr/bin/python\nfrom pathlib import Path\nPath()\n",
    ],
    [
      "into an existing one",
      "from pathlib import PurePath\nPath()\n",
      "from pathlib import PurePath, Path\nPath()\n",
    ],
    ["never twice", "from pathlib import Path\nPath()\n", "from pathlib import Path\nPath()\n"],
  ])("are added %s", async (_, input, output) => {
    expect((await python("`$f()` where $f <: ensure_import_from(`pathlib`)", input)).text).toBe(output);
  });

  test("a name without a source is a module", async () => {
    expect((await python("`cwd()` => `os.getcwd()` where add_import(`os`)", "cwd()\n")).text).toBe(
      "import os\nos.getcwd()\n",
    );
  });

  test("are moved to another module", async () => {
    const { text } = await python(
      "`$f()` where $f <: replace_import(`a.b`, `c`)",
      "from a.b import f as g\ng()\n",
    );
    expect(text).toBe("from c import f as g\ng()\n");
  });
});

describe("todo", () => {
  test("comments the code out under a note", async () => {
    const { text } = await runPattern(
      '`old($_);` as $s => todo($s, "Port this.")',
      "if (a) {\n  old(\n    1);\n}\n",
    );
    expect(text).toBe("if (a) {\n  // TODO: Port this.\n  // old(\n  //   1);\n}\n");
  });

  test("leaves a Python block whole", async () => {
    const { text } = await python(
      '`old()` as $s => todo(target=$s, message="Port this.")',
      "if a:\n    old()\n",
    );
    expect(text).toBe("if a:\n    # TODO: Port this.\n    # old()\n    pass\n");
  });
});

describe("scopes", () => {
  test.each([
    ["`$f()` where $f <: global()", "alert(); function g(alert) { alert(); g(); }", ["alert()"]],
    ["`let $v = $_` where $v <: not reassigned()", "let a = 1; let b = 2; b++;", ["let a = 1;"]],
    ["`const $v = $_` where $v <: unreferenced()", "const a = 1; const b = 2; use(b);", ["const a = 1;"]],
  ])("%s", async (pattern, input, matches) => {
    expect((await runPattern(pattern, input)).matches).toEqual(matches);
  });

  test("a language without them says so", async () => {
    expect((await python("`$f()` where $f <: global()", "")).faults[0].says).toContain(
      "not available for python",
    );
  });
});

describe("console.log in a js function", () => {
  const logsOf = async (body: string) => {
    const { logs, faults } = await runPattern(
      `function f($a) js { ${body} }\n\`old($a)\` => f($a)`,
      "old(1);",
    );
    return { lines: logs.map(({ message }) => plainText(message)), faults };
  };

  test("prints like log", async () => {
    const { lines, faults } = await logsOf('console.log("got", $a.text, { b: [1] }, null); return "c";');
    expect({ lines, faults }).toEqual({ lines: ['got 1 {"b":[1]} null'], faults: [] });
  });

  test("is cut off, and says so", async () => {
    const { lines } = await logsOf('for (let i = 0; i < 2000; i++) console.log(i); return "c";');
    expect(lines).toHaveLength(1001);
    expect(lines.at(-1)).toContain("left out");
  });
});

test("a rule's own definition wins over the prelude", async () => {
  expect((await runPattern("pattern global() { `mine` }\nglobal()", "mine; other;")).matches).toEqual([
    "mine",
  ]);
});
