import { embedWholeFile } from "@rulemark/diagnostics";
import { describe, expect, test } from "vitest";
import { runPattern } from "./run-pattern.ts";

const library = (path: string, text: string, callableAs?: string) => ({
  source: embedWholeFile({ path, text }),
  callableAs,
});

describe("a pattern that cannot work does not load", () => {
  test.each([
    ["`tick(((`", "`tick(((`", "`(` has no partner"],
    ["call_expresion()", "call_expresion", "Did you mean `call_expression`?"],
    ["call_expression(argument=[])", "argument", "Did you mean `arguments`?"],
    ["`f($x)` => upercase($x)", "upercase", "Did you mean `uppercase`?"],
    ["`f($x)` where { $x <: `1`; }", ";", "commas"],
    ["`f($x)` where { $x <: contians `1` }", "contians", "Did you mean `contains`?"],
    ["`f($x)` where { contains `1` }", "contains", "a condition is needed"],
    ["`f($x)` where { $x <: `1` ", "{", "never closed"],
    ["`f($x) where { $x <: `1` }", "`f($x) where { $x <: `", "never closed"],
    ['`f($x)` where $x <: r"a(?=b)"', "(", "look-around"],
    ['`f($x)` where $x <: r"(a)(b)"($a)', 'r"(a)(b)"($a)', "2 capturing groups"],
    ['`f($x)` where register_diagnostic($x, "No.", "wran")', '"wran"', "hint, info, warn, error"],
    ["`f($x)` where $x <: $options.max", "max", "no option `max`"],
    ["`f($x)` where $x <: sequential { contains `1` }", "sequential { contains `1` }", "top-level"],
    ["function f() js { return ); }\n`g()` => f()", "f", "not valid JavaScript"],
    ["pattern unused() { no_such() }\n`f()`", "no_such", "no node kind or pattern"],
    ["language pyton\n`f()`", "pyton", "Did you mean `python`?"],
    [`${"not ".repeat(1001)}$_`, "not", "1000 levels"],
  ])("%s", async (pattern, at, says) => {
    const { prepared, faults } = await runPattern(pattern, "");
    expect(prepared.status).toBe("broken");
    expect(faults).toEqual([
      { category: expect.stringMatching(/^pattern\//), at, says: expect.stringContaining(says) },
    ]);
  });
});

describe("a doubtful pattern is warned of", () => {
  test.each([
    ["`just some words`", "pattern/text-snippet"],
    ["`f($item)` where $itme <: `1`", "pattern/unbound-variable"],
    ["`f($x)` where $x <: not `1` => `2`", "pattern/rewrite-under-not"],
    ["`f($x)` where { return `1` }", "pattern/return"],
  ])("%s", async (pattern, category) => {
    const { prepared, faults } = await runPattern(pattern, "");
    expect(prepared.status).toBe("runnable");
    expect(faults.map((fault) => fault.category)).toEqual([category]);
  });
});

describe("a rule that fails on a file is named, and changes nothing", () => {
  const context = { timeLimitMs: 300 };

  test.each([
    ["or { `f($a)`, `g($b)` } => $b", "g(1); f(2);", "`$b` has no value"],
    ["`f($a)` where { $n = $a + 1 }", "f(x);", "`x` is not a number"],
    ['`f($a)` where { $a <: r"(ab)c"($x), $a <: r"a(bc)"($y), $x => `X`, $y => `Y` }', "f(abc);", "overlap"],
    ["pattern loop() { loop() }\n`f($a)` where $a <: loop()", "f(1);", "1000 deep"],
    ["predicate p($n) { if ($n < 60) { $m = $n + 1, p($m), p($m) } }\n`f()` where p(0)", "f();", "0.3 s"],
    ['`f($a)` where $a <: r"(a+)+b"', `f(${"a".repeat(60)});`, "0.3 s"],
    ['`f($a)` where $a <: r"a*a*a*a*a*b"', `f(${"a".repeat(2000)});`, "0.3 s"],
    ["function f() js { for (;;); }\n`g()` => f()", "g();", "0.3 s"],
    [
      "function f() js { const all = []; for (;;) all.push(new ArrayBuffer(1e7)); }\n`g()` => f()",
      "g();",
      "64 MB",
    ],
    ["function f() js { const g = () => g() + 1; return g(); }\n`g()` => f()", "g();", "stack"],
    ["function f() js {}\n`g()` => f()", "g();", "returned nothing"],
    ["sequential { contains `a` => `(`, contains `b` }", "a; b;", "does not parse"],
  ])("%s", async (pattern, input, says) => {
    const { faults, text, matches } = await runPattern(pattern, input, says === "64 MB" ? {} : { context });
    expect(faults.map((fault) => fault.says)).toEqual([expect.stringContaining(says)]);
    expect([text, matches]).toEqual([input, []]);
  });
});

test("the sandbox still works after a function has used up its memory", async () => {
  const greedy = await runPattern(
    "function f() js { const all = []; for (;;) all.push({ a: [1, 2] }); }\n`g()` => f()",
    "g();",
  );
  expect(greedy.faults[0].says).toContain("64 MB");
  expect(
    (await runPattern("function f() js { return 'x'.repeat(2e7).length; }\n`g()` => f()", "g();")).text,
  ).toBe("20000000;");
});

test("a js function sees nothing of the host", async () => {
  const pattern =
    "function probe() js { return [typeof process, typeof require, typeof fetch, typeof std].join('_'); }\n`g()` => probe()";
  expect((await runPattern(pattern, "g();")).text).toBe("undefined_undefined_undefined_undefined;");
});

describe("libraries", () => {
  const libraries = [
    library("js.grit", "language js\npattern logging() { `console.log($_)` }"),
    library("py.grit", "language python\npattern logging() { `print($_)` }"),
    library(
      "no-eval.md",
      "pattern secret() { `eval($_)` }\nsecret() where $match <: not `eval('')`",
      "no_eval",
    ),
    library("broken.grit", "pattern shattered() { `a` "),
  ];
  const run = (pattern: string, extra = {}) =>
    runPattern(pattern, "console.log(1); eval(a); eval('');", { context: { libraries, ...extra } });

  test("give the definitions of the rule's language, and other rules by name", async () => {
    const { matches, prepared } = await run("or { logging(), no_eval() }");
    expect(matches).toEqual(["console.log(1)", "eval(a)"]);
    expect(prepared.dependencies).toEqual(["js.grit", "no-eval.md"]);
  });

  test("lose to the rule's own definitions, and do not share a rule's", async () => {
    expect((await run("pattern logging() { `eval(a)` }\nlogging()")).matches).toEqual(["eval(a)"]);
    expect((await run("secret()")).prepared.status).toBe("broken");
  });

  test("a broken one is the cause of the name that it hides", async () => {
    expect((await run("shattered()")).prepared.problems[0].cause.location.file.path).toBe("broken.grit");
  });

  test("a call into a remote module skips the rule, but a slip is still an error", async () => {
    const remote = { remoteModules: ["example.test/patterns"] };
    expect((await run("shared.react_thing()")).prepared.status).toBe("skipped");
    expect((await run("react_thing()", remote)).prepared.status).toBe("skipped");
    expect((await run("call_expresion()", remote)).prepared.status).toBe("broken");
  });
});
