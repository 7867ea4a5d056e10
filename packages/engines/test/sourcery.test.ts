import { embedWholeFile } from "@rulemark/diagnostics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runPattern } from "./run-pattern.ts";

function run(block: object, code: string, rule = {}) {
  const text = JSON.stringify(block);
  const pattern = {
    engine: "sourcery",
    language: "python",
    source: embedWholeFile({ path: "rule.md", text }),
  };
  return runPattern(text, { "a.py": code }, { rule: { pattern, ...rule } });
}

describe("patterns", () => {
  test.each([
    ["emit(${x})", "emit()\nemit((1))\nemit(1, 2)", ["emit((1))"]],
    ["emit(${x?})", "emit()\nemit(1)\nemit(1, 2)", ["emit()", "emit(1)"]],
    ["emit(${x+})", "emit()\nemit(1, k=2)", ["emit(1, k=2)"]],
    ["emit(..., retry=True, ...)", "emit(1, retry=True)\nemit(retry=False)", ["emit(1, retry=True)"]],
    ["${a} + ${a}", "f('x') + (f(\"x\"))\na + b", ["f('x') + (f(\"x\"))"]],
    ["{..., 'id': ${v}, ...}", "a = {'k': 1, \"id\": 2}\nb = {'k': 1}", ["{'k': 1, \"id\": 2}"]],
    ['get("http://${rest}")', "get('http://a')\nget('https://a')", ["get('http://a')"]],
    ["count = ${v}", "count: int = 1\ncount += 1\nf(count=1)", ["count: int = 1"]],
    ["count: !!! = ${v}", "count: int = 1\ncount = 2", ["count = 2"]],
    ["${name}: ${kind}", "a: int\nb: int = 1\nc = 1", ["a: int"]],
    [
      "def run(): pass",
      '@job\nasync def run() -> None:\n    """Docs."""\n    pass',
      ['@job\nasync def run() -> None:\n    """Docs."""\n    pass'],
    ],
    ["async def ...(...): ...", "def a(): pass\nasync def b(x): pass", ["async def b(x): pass"]],
    ["def ${f}(...) -> !!!: ...", "def a() -> int: pass\ndef b(): pass", ["def b(): pass"]],
    [
      "def f(..., ${p}: !!! = ${d?}, ...): ...",
      "def f(a: int): pass\ndef f(a: int, b=1): pass",
      ["def f(a: int, b=1): pass"],
    ],
    ["def f(${p}): return ${p}", "def f(a: int): return a\ndef f(a): return b", ["def f(a: int): return a"]],
    ['class ${c}(...):\n  """!!!"""\n  ...', 'class A: pass\nclass B(A):\n    "Docs."', ["class A: pass"]],
    ["@cached\ndef ...(...): ...", "@cached\ndef a(): pass\ndef b(): pass", ["@cached\ndef a(): pass"]],
    ["if ${c}: ...\nelse: !!!", "if a: go()\nif b: go()\nelse: stop()", ["if a: go()"]],
    ["raise ${e} from !!!", "raise A\nraise B from c", ["raise A"]],
    ["from ... import *", "from .a.b import *\nfrom c import d", ["from .a.b import *"]],
    ["import ..., json as ${n}, ...", "import os, json as j\nimport json", ["import os, json as j"]],
    [
      "lock()\n...\nunlock()",
      "def f():\n    a()\n    lock()\n    b()\n    unlock()\n    lock()",
      ["lock()\n    b()\n    unlock()"],
    ],
    [
      "os.getcwd()",
      "import os as o\nfrom os import getcwd as cwd\no.getcwd()\ncwd()\ndef f(o): o.getcwd()",
      ["o.getcwd()", "cwd()"],
    ],
    ["os.path.${f}(...)", "from os import path\npath.join(a)\nother.join(a)", ["path.join(a)"]],
    ["limit", "limit\na.limit\nf(limit=1)", ["limit"]],
  ])("%j", async (pattern, code, matches) => {
    const result = await run({ pattern }, code);
    expect([result.faults, result.matches]).toEqual([[], matches]);
  });

  test("a missing docstring alone finds the start of a module", async () => {
    const block = { pattern: '"""!!!"""\n...', condition: "pattern.in_module_scope()" };
    expect((await run(block, "def f():\n    pass\n")).matches).toHaveLength(1);
    expect((await run(block, '"""Docs."""\ndef f():\n    pass\n')).matches).toEqual([]);
  });

  test("a failed condition makes the pattern try its other ways", async () => {
    const message = [{ pieces: [{ variable: "x", span: { start: 0, end: 0 } }] }];
    expect(
      (await run({ pattern: "f(..., ${x}, ...)", condition: "x.is_upper_case()" }, "f(a, B, c)", { message }))
        .messages,
    ).toEqual(["B"]);
  });
});

describe("conditions", () => {
  test.each([
    ['x.equals("a") or x.equals("\'b\'")', ["a", '"b"'], ["ab"]],
    [
      'x.contains("b") and not x.starts_with("_") and x.ends_with(("c", "d"))',
      ["abc", "bd"],
      ["_bc", "ac", "be"],
    ],
    ['x.matches_regex(r"(?i)^(?P<c>\\w)(?P=c)")', ["aAb"], ["aba"]],
    ["1 < x.character_count() <= 2", ["ab"], ["a", "abc"]],
    ["x.is_identifier()", ["a"], ["a.b", "None", "1"]],
    ["x.is_dunder_name()", ["__a__"], ["__a"]],
    ["x.is_lower_case()", ["a_1"], ["aB", "_1"]],
    ["x.is_snake_case()", ["a_b", "_a", "__init__"], ["aB", "a__b", "a__"]],
    ["x.is_upper_camel_case()", ["AbC", "A", "_Ab1"], ["AB", "aB", "Ab_C"]],
    ['x.has_type("int", "str")', ["1", "-1 + 2", "f'{a}'", "len(a)"], ["1.0", "1 / 2", "a", "[1]"]],
    ['x in ("a", "b") and x != "b"', ["a"], ["b", "c"]],
    ['pattern.contains("f(1")', ["1"], ["2"]],
  ])("%s", async (condition, accepted, refused) => {
    const calls = (values) => values.map((value) => `f(${value})`);
    const result = await run({ pattern: "f(${x})", condition }, calls([...refused, ...accepted]).join("\n"));
    expect([result.faults, result.matches]).toEqual([[], calls(accepted)]);
  });

  test.each([
    ["f(${x})", "x.in_module_scope()", "f(a)\nclass A:\n    f(b)\n    def m(): f(c)", ["f(a)"]],
    ["f(${x})", "x.in_class_scope()", "f(a)\nclass A:\n    f(b)\n    def m(): f(c)", ["f(b)"]],
    ["f(${x})", "x.in_function_scope()", "f(a)\nclass A:\n    f(b)\n    def m(): f(c)", ["f(c)"]],
    [
      "f(${x})",
      "x.is_exception_type()",
      "class A(KeyError): pass\nf(A)\nf(OSError)\nf(MadeUpError)",
      ["f(A)", "f(OSError)"],
    ],
    [
      "f(${x})",
      'x.has_type("dict")',
      "a = {}\nb = a\nf(b)\na = []\nf(a)\ndef g(c: Dict[str, int], d):\n    f(c)\n    f(d)",
      ["f(b)", "f(c)"],
    ],
    ["f(${x})", 'x.has_type("list")', "a = []\nif c:\n    a = None\nf(a)", []],
    [
      "while ...:\n  ${body+}",
      "body.statement_count() == 3",
      "while a:\n    if b:\n        c()\n    d()\nwhile e: f()",
      ["while a:\n    if b:\n        c()\n    d()"],
    ],
    [
      "f(${xs*})",
      'len(xs) > 1\n  and all(x.has_type("int") for x in xs)',
      "f(1)\nf(1, 2)\nf(1, a)",
      ["f(1, 2)"],
    ],
  ])("%j where %s", async (pattern, condition, code, matches) => {
    const result = await run({ pattern, condition }, code);
    expect([result.faults, result.matches]).toEqual([[], matches]);
  });
});

describe("replacements", () => {
  test.each([
    [
      "${d}.has(${k})",
      "${k} in ${d}",
      "x = d.has(a or b) + 1\nif d.has(k): pass",
      "x = ((a or b) in d) + 1\nif k in d: pass",
    ],
    ["neg(${x})", "not ${x}", "neg(a and b)\nneg((c))\nneg(neg(d))", "not (a and b)\nnot c\nnot not d"],
    [
      "each(${f}, ${xs})",
      "(${f}(x) for x in ${xs})",
      "sum(each(g, a))\ny = each(g, a)",
      "sum(g(x) for x in a)\ny = (g(x) for x in a)",
    ],
    ["old(${a*})", "new(${a}, k=1)", "old()\nold(1, 2)", "new(k=1)\nnew(1, 2, k=1)"],
    ["old(...)", "new(0, ...)", "old()\nold(1, 2)", "new(0)\nnew(0, 1, 2)"],
    ["${v}: ${t?} = old", "${v}: ${t} = new", "a = old\nb: int = old", "a = new\nb: int = new"],
    [
      "def old(${p}): ...",
      "def new(${p}):\n    ...",
      "def old(a: int = 1): return a",
      "def new(a: int = 1):\n    return a",
    ],
    [
      "assert ${c}, ${m?}",
      "if not ${c}:\n    raise ValueError(${m})\n",
      "def f():\n    assert a == b\n    assert c, 'no'\n",
      "def f():\n    if not a == b:\n        raise ValueError()\n    if not c:\n        raise ValueError('no')\n",
    ],
    [
      "lock()\n${body*}\nunlock()",
      "with locked():\n    ${body}",
      "def f():\n    lock()\n    if a:\n        b()\n    c()\n    unlock()\n    lock()\n    unlock()\n",
      "def f():\n    with locked():\n        if a:\n            b()\n        c()\n    with locked():\n        pass\n",
    ],
    [
      "debug(...)",
      "",
      "if a:\n    debug(1)\nif b:\n    debug(2)\n    go()\n",
      "if a:\n    pass\nif b:\n    go()\n",
    ],
    [
      "import pdb; pdb.set_trace()",
      "",
      "def f():\n    import pdb; pdb.set_trace()\n    go()\n",
      "def f():\n    go()\n",
    ],
    ["any(${x})", "some(${x})", "any(m in a for m in b)", "some(m in a for m in b)"],
    ["len(${x}) == 0", "not ${x}", "len(m for m in b) == 0", "not (m for m in b)"],
    ["pair(${a}, ${b})", "${a}, ${b}", "print(pair(1, 2))\nx = pair(1, 2)", "print((1, 2))\nx = 1, 2"],
    ["os.getcwd()", "os.getcwdb()", "import os as o\no.getcwd()", "import os as o\no.getcwdb()"],
    ["os.getcwd()", "os.getcwdb()", "from os import getcwd\ngetcwd()", "from os import getcwd\ngetcwd()"],
    ["os.getcwd()", "Path.cwd()", "from os import getcwd\ngetcwd()", "from os import getcwd\nPath.cwd()"],
    [
      "check(${a}, ${b}, ${m?})",
      "assert ${a} == ${b}, ${m}",
      "check(\n    a,\n    b,\n    'no',\n)\ncheck(a, b)",
      "assert a == b, 'no'\nassert a == b",
    ],
    [
      "def old(self):\n    ${body+}",
      "def new(self):\n    ${body}",
      '@fixture\nasync def old(self: "A") -> None:  # why\n    """Doc."""\n    go( 1 )\n',
      '@fixture\nasync def new(self: "A") -> None:  # why\n    """Doc."""\n    go( 1 )\n',
    ],
    [
      "def old(self):\n    ${body+}",
      "@fixture\ndef new(self):\n    ${body}",
      'def old(self: "A"):\n    go()\n',
      '@fixture\ndef new(self: "A"):\n    go()\n',
    ],
    [
      "def old():\n    return 1",
      "def new():\n    return 1",
      'def old():\n    """Doc."""\n    return 1\n',
      'def new():\n    """Doc."""\n    return 1\n',
    ],
    ["f(${a}, ${b})", "g(${a}, ${b})", "f((a),  'b' ,)", "g((a),  'b' ,)"],
    ["${x} = ${x} + ${y}", "${x} += ${y}", "z = a = a + 1\nb = b + 1", "z = a = a + 1\nb += 1"],
    ["if ${c}: stop()", "${c} and stop()", "if a: stop()\nelse: go()\n", "if a: stop()\nelse: go()\n"],
  ])("%j to %j", async (pattern, replacement, code, fixed) => {
    const result = await run({ pattern, replacement }, code);
    expect([result.faults, result.text]).toEqual([[], fixed]);
  });
});

test.each([
  [{ pattern: "f(${x})", condition: "x.startswith('a')" }, "startswith", "Did you mean `starts_with`?"],
  [{ pattern: "f(${item})", condition: "itme.is_identifier()" }, "itme", "Did you mean `item`?"],
  [{ pattern: "f(${x})", condition: "x.is_identifier" }, "x.is_identifier", "has to be called"],
  [{ pattern: "f(${x})", condition: "__import__('os')" }, "__import__", "no function"],
  [{ pattern: "f(${x})", condition: "x.equals()" }, "x.equals()", "one argument"],
  [{ pattern: "f(${x})", condition: "x.matches_regex('(')" }, "'('", "regex"],
  [{ pattern: "f(${x})", replacement: "g(${y})" }, "${y}", "captures no"],
  [{ pattern: "f(${x" }, "${x", "not a capture"],
  [{ pattern: "f(((" }, "f(((", "not valid Python"],
  [{ pattern: "f()", replacment: "g()" }, '"replacment"', "Did you mean `replacement`?"],
  [{ condition: "True" }, '{"condition":"True"}', "no `pattern`"],
])("%j does not load", async (block, at, says) => {
  const { prepared, faults } = await run(block, "");
  expect(prepared.status).toBe("broken");
  expect(faults).toMatchObject([{ at, says: expect.stringContaining(says) }]);
});

test("mangled patterns, conditions and replacements load or are refused, and never throw", async () => {
  const words = [
    "${x}",
    "${y*}",
    "${x?}",
    "...",
    "!!!",
    '"""!!!"""',
    "f",
    "x",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ":",
    ",",
    "=",
    ".",
    "\n",
    "\n  ",
    " ",
    "def ",
    "if ",
    " and ",
    "not ",
    " for x in ",
    "x.equals",
    "len",
    "'",
    "1",
    "@",
    "lambda ",
  ];
  const text = fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((parts) => parts.join(""));
  const block = fc.oneof(
    fc.record({ pattern: text }),
    fc.record({ pattern: fc.constant("f(${x}, ${y*})"), condition: text }),
    fc.record({ pattern: fc.constant("f(${x}, ${y*})"), replacement: text }),
  );
  await fc.assert(
    fc.asyncProperty(block, async (given) => {
      const { prepared, problems } = await run(given, "def f(x=1):\n    f(x, [1])\n    f(f(1))\n");
      expect([prepared.status === "broken", problems]).toEqual([prepared.problems.length > 0, []]);
    }),
    { seed: 1, numRuns: 600 },
  );
});
