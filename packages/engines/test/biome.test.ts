import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyEdits, embedWholeFile, plainText, positionAt } from "@rulemark/diagnostics";
import { parseRuleFile } from "@rulemark/rules/markdown";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createEngine as createBiomeEngine } from "../src/biome/index.ts";
import { createEngine } from "../src/index.ts";

const started = vi.hoisted(() => ({ count: 0 }));
vi.mock("node:child_process", async (original) => {
  const real = await original<typeof import("node:child_process")>();
  const execFile = (...args) => {
    started.count++;
    return real.execFile(...args);
  };
  return { ...real, execFile };
});
afterEach(() => vi.unstubAllEnvs());

const ROOT = join(import.meta.dirname, "../../..");
const REPORT = 'register_diagnostic(span = $match, message = "Found.")';

function rule(pattern: string, frontmatter = "engine: biome", name = "probe") {
  const text = `---\n${frontmatter}\n---\n# Probe\n\nSummary.\n\n~~~grit\n${pattern}\n~~~\n`;
  const { rules, problems } = parseRuleFile({ path: `${name}.md`, text });
  expect(problems).toEqual([]);
  return rules[0];
}

const textAt = ({ location }) => location.file.text.slice(location.span.start, location.span.end);
const said = ({ message, advices = [] }) =>
  [message, ...advices.map((advice) => advice.text ?? advice.command ?? "")].map(plainText).join(" ");
const filesOf = (input) =>
  Object.entries(typeof input === "string" ? { "a.tsx": input } : input).map(([path, text]) => ({
    path,
    text,
  }));
const library = (text: string, callableAs?: string) => ({
  source: embedWholeFile({ path: "lib.grit", text }),
  callableAs,
});

async function run(probe, input, { context = {}, active = {}, create = createBiomeEngine } = {}) {
  const engine = create({ root: ROOT, libraries: [], ...context });
  const [prepared] = await engine.prepare([probe]);
  const [result] = await engine.run([
    { rules: [{ rule: probe, ...active }], files: filesOf(input), wantsOutput: true },
  ]);
  return { ...result, prepared, matches: result.diagnostics.map(textAt), text: result.output[0].text };
}

async function refusal(pattern: string, frontmatter?: string) {
  const { prepared } = await run(rule(pattern, frontmatter), "");
  expect(prepared.status).toBe("broken");
  return prepared.problems.map((problem) => [textAt(problem), said(problem)]);
}

describe("diagnostics", () => {
  test("Biome's node names send a rule to Biome, and spans count UTF-16 units", async () => {
    const probe = rule(`JsCallExpression(callee = \`f\`) where ${REPORT}`, "tags: []");
    const { matches, prepared } = await run(probe, '"😀😀é";\tf("😀"); g();\n"😀"; f(\n1)', {
      create: createEngine,
    });
    expect(matches).toEqual(['f("😀")', "f(\n1)"]);
    expect(prepared).toMatchObject({ severity: "error", tool: expect.stringMatching(/^Biome 2\./) });
  });

  test("a call's severity beats the rule's, and the configuration's beats both", async () => {
    const probe = rule(
      'or { `a` where register_diagnostic($match, "A", "hint"), `b` where register_diagnostic($match, "B") }',
      "engine: biome\nlevel: warn",
    );
    const severities = async (active) =>
      (await run(probe, "a; b", { active })).diagnostics.map(({ severity }) => severity);
    expect(await severities({})).toEqual(["hint", "warn"]);
    expect(await severities({ severity: "error" })).toEqual(["error", "error"]);
  });

  test("the frontmatter words a pattern that never reports, with captures and options", async () => {
    const probe = rule(
      "`$f($args)` where $options.names <: some $f",
      "engine: biome\nmessage: No `${f}` with ${args}.\nhelp: Not ${options.names}.\noptions: { names: { type: array, default: [a] } }",
    );
    const { diagnostics } = await run(probe, 'a(1); b("x\\y"); c()', {
      active: { options: { names: ["b", "c"] } },
    });
    expect(diagnostics.map(said)).toEqual([
      'No `b` with "x\\y". Not b, c.',
      "No `c` with <no-match>. Not b, c.",
    ]);
    expect(diagnostics[0].severity).toBe("info");
  });

  test("a call in a branch that fails stays, as on Biome", async () => {
    const { matches, prepared } = await run(rule(`\`f($a)\` where { ${REPORT}, $a <: \`1\` }`), "f(1); f(2)");
    expect(matches).toEqual(["f(1)", "f(2)"]);
    expect(prepared.problems.map(({ category }) => category)).toEqual(["pattern/condition-after-report"]);
  });

  test("a report on a value that is no node is kept, at the start of its file", async () => {
    const probe = rule(
      '`f($a)` where { register_diagnostic($a, "m"), $text = "x", register_diagnostic($text, "m") }',
    );
    const { diagnostics } = await run(probe, { "a.js": "g()", "b.js": "f(1)" });
    expect(diagnostics.map(({ location }) => [location.file.path, location.span.end])).toEqual([
      ["b.js", 0],
      ["b.js", 3],
    ]);
  });

  test("neither the cap on diagnostics nor that on file size applies", async () => {
    const { matches } = await run(rule("`f()`"), `${"f();\n".repeat(30)}/* ${"x".repeat(1_100_000)} */`);
    expect(matches).toHaveLength(30);
  });

  test("no configuration of the user's leaks in, and no path is passed over", async () => {
    vi.stubEnv("BIOME_CONFIG_PATH", join(ROOT, "missing"));
    const probe = rule("language json\nJsonMember(name = $name) where register_diagnostic($name, $filename)");
    const paths = ["biome.json", "../up.json", "node_modules/a/b.json", "é [x]/c.json"];
    const { diagnostics } = await run(
      probe,
      Object.fromEntries(paths.map((path) => [path, '{ "linter": false }'])),
    );
    expect(diagnostics.map(({ location }) => location.file.path)).toEqual(paths);
    expect(diagnostics.at(-1).message).toBe("é [x]/c.json");
  });

  test("code that does not parse is reported, but not a top-level return", async () => {
    const { problems, diagnostics } = await run(rule("`f()`"), {
      "a.js": "f(); let = = ;",
      "b.js": "f(); return;",
    });
    expect(problems.map(({ category, location }) => [category, location.file.path])).toEqual([
      ["parse", "a.js"],
    ]);
    expect(diagnostics.map(({ location }) => location.file.path)).toEqual(["b.js"]);
  });
});

describe("fixes", () => {
  test("each match gets its own part of Biome's one fix", async () => {
    const probe = rule(
      '`$f($a)` => `g([$a])` where { $f <: `f`, register_diagnostic($f, "m", "warn", "safe") }',
    );
    const input = '"😀"; f(1);\n// between\nf(2); h(f(3));\n';
    const { diagnostics, text } = await run(probe, input);
    expect(text).toBe('"😀"; g([1]);\n// between\ng([2]); h(g([3]));\n');
    expect(applyEdits(input, diagnostics[1].fix.edits)).toBe(input.replace("f(2)", "g([2])"));
    expect(diagnostics.map(({ fix }) => fix.safety)).toEqual(["safe", "safe", "safe"]);
  });

  test("the output is Biome's, even where ours would differ or the parts cannot be told apart", async () => {
    expect((await run(rule("`f($a)` => `g($a)`"), "f(f(1))")).text).toBe("g(f(1))");
    const { text, diagnostics } = await run(rule("`f($a)` => `$a, $a`"), "[f(1), f(2)]");
    expect(text).toBe("[1, 1, 2, 2]");
    expect(diagnostics.filter(({ fix }) => fix)).toHaveLength(1);
  });

  test("a script in a component is reported in place, and never fixed at a wrong one", async () => {
    const input = "<template><p /></template>\n<script>\nf(1)\n</script>\n";
    const { matches, text } = await run(rule("`f($a)` => `g($a)`"), { "a.vue": input });
    expect([matches, text]).toEqual([["f(1)"], input]);
  });
});

describe("batches", () => {
  const numbered = (length: number) =>
    Array.from({ length }, (_, n) => rule(`\`f${n}($_)\` where ${REPORT}`, undefined, `r${n}`));

  test("100 rules with 6 examples each take two processes, and each diagnostic is its rule's", async () => {
    const rules = numbered(100);
    const jobs = rules.flatMap((own, n) =>
      Array.from({ length: 6 }, (_, k) => ({
        rules: [{ rule: own }],
        files: filesOf(`f${n}(${k}); f${n + 1}(0)`),
      })),
    );
    const engine = createEngine({ root: ROOT, libraries: [] });
    started.count = 0;
    await engine.prepare(rules);
    const results = await engine.run(jobs);
    expect(started.count).toBe(2);
    expect(
      results.map(({ diagnostics }) => diagnostics.map((found) => `${found.rule} ${textAt(found)}`)),
    ).toEqual(jobs.map((_, at) => [`r${Math.floor(at / 6)} f${Math.floor(at / 6)}(${at % 6})`]));
  });

  test("rules that Biome refuses, fails on or crashes on hide no other", async () => {
    const rules = [
      ...numbered(2),
      rule("JsNothing()", undefined, "refused"),
      rule("`f1($a)` where $a == $unbound", undefined, "failing"),
      rule("pattern loop() { loop() }\n`f0($a)` where $a <: loop()", undefined, "crashing"),
    ];
    const job = {
      rules: rules.map((own) => ({ rule: own })),
      files: filesOf({ "a.js": "f0(1)", "b.js": "f1(1)" }),
    };
    const [{ diagnostics, problems }] = await createEngine({ root: ROOT, libraries: [] }).run([job]);
    expect(diagnostics.map((found) => found.rule)).toEqual(["r0", "r1"]);
    expect(problems.map((problem) => [problem.rule, problem.location.file.path])).toEqual([
      ["crashing", "a.js"],
      ["failing", "b.js"],
    ]);
    expect(said(problems[1].cause)).toContain("$unbound");
  });

  test("a rule is stopped at the time limit", async () => {
    const probe = rule(
      "`f($a)` where $program <: contains bubble `f($_)` where $program <: contains bubble `f($_)`",
    );
    const { problems } = await run(probe, "f(1);".repeat(3000), { context: { timeLimitMs: 300 } });
    expect(problems.map(({ category }) => category)).toEqual(["run/time-limit"]);
  });
});

describe("errors", () => {
  test("an unknown node or field is shown at its line, with a suggestion", async () => {
    const { prepared } = await run(rule("or {\n  JsCalExpression(),\n  JsNewExpression(calee = $c)\n}"), "");
    expect(prepared.problems.map(({ location }) => positionAt(location.file, location.span.start))).toEqual([
      { line: 10, column: 3 },
      { line: 11, column: 19 },
    ]);
    expect(said(prepared.problems[0])).toContain("Did you mean `JsCallExpression`?");
    expect(said(prepared.problems[1])).toContain("Did you mean `callee`?");
  });

  test.each([
    ["`f($a` where $a <: `1`", "`f($a`", "has no partner"],
    ['`f($a)` where { or { $a <: `1`, $a <: "\\d" } }', '"\\d"', "refuses this string"],
    ["pattern p() { `f($a)` where $a != `1` }\np()", "$a != `1`", "refuses this comparison"],
    ["/* a\n b */ `f()`", "/* a\n b */", "block comment"],
    ["language js(flow)\n`f()`", "language js(flow)", "flavors"],
    ["debugger_statement()", "debugger_statement", "`JsDebuggerStatement`"],
    ['`f()` where register_diagnostic(span = $match, mesage = "m")', "mesage", "Did you mean `message`?"],
    ['`f()` where register_diagnostic($match, "m", "wran")', '"wran"', "Did you mean `warn`?"],
  ])("%s", async (pattern, at, says) => {
    expect(await refusal(pattern)).toEqual([[at, expect.stringContaining(says)]]);
  });

  test.each([
    ['`f()` where { $x = `x`, $x <: ensure_import_from(`"y"`) }', "`ensure_import_from()`"],
    ["`f` as $f where $f <: global()", "`global()`"],
    ['function g($x) js { return "" }\n`f($a)` => g($a)', "`js` functions"],
    ["`f($a)` where $a < 3", "`<`"],
    ["`f($a)` where $a += `1`", "`+=`"],
    ["`f()` limit 1", "`limit`"],
    ["`f()` where $filename => `b.js`", "`$filename =>`"],
    ["language python\n`f()`", "Python"],
  ])("a rule of our engine is refused for the feature at fault: %s", async (pattern, feature) => {
    expect(await refusal(pattern, "hosts: [biome]")).toEqual([
      [expect.any(String), expect.stringContaining(feature)],
    ]);
  });

  test("without Biome, the error has the install command", async () => {
    const root = mkdtempSync(join(tmpdir(), "rulemark-test-"));
    const { prepared, diagnostics } = await run(rule("`f()`"), "f()", { context: { root } });
    rmSync(root, { recursive: true });
    expect([prepared.status, diagnostics]).toEqual(["broken", []]);
    expect(said(prepared.problems[0])).toContain("npm install --save-dev @biomejs/biome");
  });
});

describe("a rule of our engine means the same as a plugin", () => {
  const libraries = [
    library("pattern inner() { `1` }\npattern outer() { or { inner(), `5` } }"),
    library(
      "pattern inner() { `2` }\n`g($x)` where { $x <: inner(), $match <: not within `skip($_)` }",
      "other_rule",
    ),
  ];

  test.each([
    [
      "private names that collide",
      "pattern inner() { `3` }\nor { `f($a)` where $a <: or { inner(), outer() }, other_rule() }",
      "f(1); f(2); f(3); f(5); g(1); g(2); g(3); skip(g(2));",
      ["f(1)", "f(3)", "f(5)", "g(2)"],
    ],
    [
      "spellings that Biome lacks",
      'language js(flow)\n/* two\n lines */\n`f($a)` => "/x\\y/" where { $a != `1`, $a <: orelse { Bottom, "\\"q\\"", `2` }, "a" <: Top, $n = -1 }',
      'f(1); f(2); f("q"); f(3)',
      ["f(2)", 'f("q")'],
    ],
    [
      "variables passed into a bubble",
      '`pair($v, $r)` where $r <: contains bubble($v) `box($v)` as $b where register_diagnostic(span = $b, why = "w")',
      "pair(1, [box(1), box(2)])",
      ["box(1)"],
    ],
    ["a search at the root", "contains bubble `f($a)` => `g($a)`", "f(1); f(2)", ["f(1)", "f(2)"]],
    [
      "several reports in one `any`, with `within` and `as`",
      `any {
        \`$store.state\` where { register_diagnostic(span = $store, message = "Select the state.") },
        \`subscribe($listener)\` where { register_diagnostic(span = $listener, message = "Use the hook.") },
        \`store\` as $whole where {
          $whole <: within \`[$items]\` as $list,
          $list <: within any { \`onMount($_, $list)\`, \`memo($_, $list)\` },
          register_diagnostic(span = $whole, message = "Depend on less.")
        }
      }`,
      "app.state.user; subscribe(render); memo(() => store.get(), [store]); other(1, [store]); onMount(go, [id, store]);",
      ["app", "render", "store", "store"],
    ],
  ])("%s", async (_, pattern, input, matches) => {
    const probe = rule(pattern, "hosts: [biome]");
    const ours = await run(probe, input, { context: { libraries }, create: createEngine });
    const theirs = await run(probe, input, { context: { libraries } });
    const seen = ({ diagnostics, text }) => [
      diagnostics.map((found) => [found.location.span.start, textAt(found), said(found)]),
      text,
    ];
    expect(theirs.matches).toEqual(matches);
    expect(seen(theirs)).toEqual(seen(ours));
  });
});
