import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { isSuccess, selectTests, testProject } from "../packages/doctest/src/index.ts";
import { block, goodRule, ruleText } from "../packages/doctest/test/rule-text.ts";
import { createEngine } from "../packages/engines/src/index.ts";
import { hashCode } from "../packages/files/src/index.ts";
import { loadProject } from "../packages/rules/src/index.ts";
import { createProject, REPOSITORY, testEnvironment } from "./support/index.ts";
import { fence, NO_ZAP, page } from "./support/plugin.ts";

const VITEST = realpathSync(join(REPOSITORY, "node_modules", "vitest"));
const SNAPSHOT = "patterns/__snapshots__/no-foo.snap.md";

function vitestProject(files) {
  const project = createProject({
    "package.json": '{ "type": "module" }',
    "vitest.config.js":
      'import { rulemark } from "rulemark/vitest";\nexport default { plugins: [rulemark()] };\n',
    "patterns/no-foo.md": goodRule(),
    ...files,
  });
  mkdirSync(project.path("node_modules"));
  symlinkSync(REPOSITORY, project.path("node_modules/rulemark"), "junction");
  symlinkSync(VITEST, project.path("node_modules/vitest"), "junction");
  const command = (...args: string[]) => [
    join(VITEST, "vitest.mjs"),
    "--reporter=verbose",
    "--maxWorkers=1",
    ...args,
  ];
  const options = { cwd: project.root, env: testEnvironment({ NO_COLOR: "1" }) };
  const vitest = (...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, command("run", ...args), {
      ...options,
      encoding: "utf8",
    });
    return { status, output: stdout + stderr };
  };
  return { ...project, vitest, watch: () => spawn(process.execPath, command("--watch"), options) };
}

test("the pages of an ESLint plugin are test files, and a skipped example is a skipped test", () => {
  const project = vitestProject({
    "rulemark.json": '{ "external": [{ "eslint": "./plugin.cjs" }] }',
    "plugin.cjs": `${NO_ZAP}module.exports = { rules: { "no-zap": module.exports } };`,
    "docs/rules/no-zap.md": page("## Incorrect", fence("zap()"), fence("tap()"), fence("zap(((")),
  });
  symlinkSync(join(REPOSITORY, "node_modules", "eslint"), project.path("node_modules/eslint"), "junction");
  const { status, output } = project.vitest("docs/rules");
  expect(output).toMatch(/✓ docs\/rules\/no-zap\.md > no-zap > Incorrect 1/);
  expect(output).toMatch(/Tests +1 failed \| 1 passed \| 1 skipped/);
  expect(status).toBe(1);
});

test("each example is a test beside the project's own, and Vitest's filters pick them", () => {
  const { vitest } = vitestProject({
    "patterns/README.md": "# Rules\n",
    "patterns/style/no-baz.md": goodRule("baz").replace("other(1)", "baz(2)"),
    "patterns/no-typo.md": ruleText("call_expresion()"),
    "own.test.js": 'import { test } from "vitest";\ntest("own", () => {});\n',
  });
  const { status, output } = vitest();
  expect(status).toBe(1);
  for (const shown of [
    "✓ own.test.js > own",
    "✓ patterns/no-foo.md > no-foo > Invalid",
    "× patterns/style/no-baz.md > style/no-baz > Valid",
    "patterns/style/no-baz.md:24:1 test/noisy",
    "call_expression",
  ])
    expect(output).toContain(shown);
  expect(output).not.toContain("README");
  expect(vitest("no-foo").status).toBe(0);
  expect(vitest("no-baz", "-t", "Invalid").status).toBe(0);
});

test("writes and updates the snapshots of `rulemark test`", () => {
  const { vitest, write, read, run, exists } = vitestProject({});
  expect(vitest().status).toBe(0);
  write({ "patterns/no-foo.md": goodRule("foo", "message: Reworded.") });
  expect(vitest().status).toBe(1);
  write({ "patterns/__snapshots__/no-gone.snap.md": "# no-gone\n" });
  expect(vitest("-u").status).toBe(0);
  expect(exists("patterns/__snapshots__/no-gone.snap.md")).toBe(false);
  expect(read(SNAPSHOT)).toContain("Reworded.");
  expect(run(["test", "--ci"]).status).toBe(0);
});

const FAILING = goodRule("baz").replace("other(1)", "baz(2)");
const ENTRY = {
  path: "patterns/no-b.md",
  rule: "no-b",
  kind: "noisy",
  hash: hashCode("baz(2);", [[], {}, 0]),
  excerpt: "",
};
const BASELINE = { "rulemark-test-baseline.jsonl": JSON.stringify(ENTRY) };
const TIDY = goodRule("foo", "message: No.\nwhy: It is slow.");

/** Each is a project of its own. `links` maps a link's path to its target. */
const PROJECTS = {
  "a good rule": { passes: true },
  "a broken grit.yaml": { files: { ".grit/grit.yaml": "patterns: [" } },
  "a grit.yaml that names a missing file": { files: { ".grit/grit.yaml": "patterns:\n  - file: gone.md\n" } },
  "a .grit rule that does not compile": { files: { "patterns/no-typo.grit": "call_expresion()" } },
  "a .grit rule without examples": { files: { "patterns/no-bare.grit": "`bare()`" }, passes: true },
  "a library that does not parse": { files: { "patterns/lib.grit": "pattern a() {" } },
  "a good .mdx rule": { files: { "patterns/no-b.mdx": goodRule("baz") }, passes: true },
  "a failing example in .mdx": { files: { "patterns/no-b.mdx": FAILING } },
  "a failing example in .MD": { files: { "patterns/no-b.MD": FAILING } },
  "a failing example in a folder that Vitest 3 hides": { files: { "patterns/cypress/no-b.md": FAILING } },
  "a failing example in a file with an odd name": { files: { "patterns/no-[b] (#1).md": FAILING } },
  "a linked rule": {
    files: { "shared/b.md": goodRule("baz") },
    links: { "patterns/no-b.md": "../shared/b.md" },
    passes: true,
  },
  "a linked rule that fails": {
    files: { "shared/b.md": FAILING },
    links: { "patterns/no-b.md": "../shared/b.md" },
  },
  "a linked folder with a rule that fails": {
    files: { "shared/no-b.md": FAILING },
    links: { "patterns/more": "../shared" },
  },
  "a link to nowhere": { links: { "patterns/no-b.md": "../gone.md" } },
  "two rules of one name": { files: { "patterns/no_foo.md": goodRule() } },
  "a broken rule in a pack": {
    files: {
      "rulemark.json": '{ "patterns": ["patterns", "pack"] }',
      "node_modules/pack/package.json": '{ "name": "pack" }',
      "node_modules/pack/patterns/no-b.md": goodRule("baz", "level: loud"),
    },
  },
  "a missing snapshot": { files: { "patterns/no-b.md": goodRule("baz") }, isRecorded: false },
  "a snapshot without a rule": { later: { "patterns/__snapshots__/no-gone.snap.md": "# no-gone\n" } },
  "a snapshot of a rule that no longer reports": { later: { "patterns/no-foo.md": ruleText("`foo()`") } },
  "a known failure": { files: { "patterns/no-b.md": FAILING, ...BASELINE }, passes: true },
  "a known failure that has come right": { files: { "patterns/no-b.md": goodRule("baz"), ...BASELINE } },
  "a known failure of a rule that is gone": { files: BASELINE },
  "a rule in a README under strict": {
    files: { "patterns/no-foo.md": TIDY, "patterns/README.md": TIDY },
    strict: true,
  },
  "a warning": { files: { "patterns/notes.md": "# Notes\n" }, passes: true },
  "a warning under strict": {
    files: { "patterns/no-foo.md": TIDY, "patterns/notes.md": "# Notes\n" },
    strict: true,
  },
  "a blind spot under strict": {
    files: { "patterns/no-foo.md": TIDY.replace("`foo($x)`", "`foo($args)` where { $args <: [$x] }") },
    strict: true,
    blindSpots: true,
  },
  "no blind spot under strict": {
    files: { "patterns/no-foo.md": TIDY },
    strict: true,
    blindSpots: true,
    passes: true,
  },
  "no warning under strict": { files: { "patterns/no-foo.md": TIDY }, strict: true, passes: true },
};

test("Vitest and `rulemark test` give one verdict on each of a set of projects", async () => {
  const names = Object.keys(PROJECTS);
  const configs = names.map(
    (name, index) =>
      `{ plugins: [rulemark({ strict: ${PROJECTS[name].strict}, blindSpots: ${PROJECTS[name].blindSpots} })],
         test: { name: "p${index}", root: "p${index}", exclude: ["**/node_modules/**", "**/cypress/**"] } }`,
  );
  // One start of Vitest serves them all.
  const { vitest, write, path, read } = vitestProject({
    "vitest.config.js": `import { rulemark } from "rulemark/vitest";
      export default { test: { projects: [${configs}] } };`,
  });
  const verdicts = {};
  for (const [index, name] of names.entries()) {
    const { files, links = {}, later = {}, strict, blindSpots, isRecorded = true } = PROJECTS[name];
    const put = (texts) =>
      write(Object.fromEntries(Object.entries(texts).map(([at, text]) => [`p${index}/${at}`, text])));
    const runTests = async (snapshots) => {
      const project = await loadProject({ cwd: path(`p${index}`), cache: false });
      return isSuccess(
        await testProject(project, createEngine(project), selectTests(project), {
          strict,
          blindSpots,
          snapshots,
        }),
      );
    };
    put({ "rulemark.json": "{}", "patterns/no-foo.md": goodRule(), ...files });
    for (const [at, target] of Object.entries<string>(links)) symlinkSync(target, path(`p${index}/${at}`));
    if (isRecorded) await runTests("local");
    put(later);
    verdicts[name] = await runTests("ci");
  }
  expect(verdicts).toEqual(Object.fromEntries(names.map((name) => [name, PROJECTS[name].passes ?? false])));

  const { output } = vitest("--update=none", "--no-isolate", "--reporter=json", "--outputFile=report.json");
  const { testResults } = JSON.parse(read("report.json"));
  // A file that Vitest could not even collect would fail for the wrong reason.
  expect(
    testResults.filter(({ assertionResults }) => assertionResults.length === 0),
    output,
  ).toEqual([]);
  const passesInVitest = (index: number) => {
    const files = testResults.filter(({ name }) => name.startsWith(path(`p${index}/`)));
    expect(files, output).not.toEqual([]);
    return files.every(({ status }) => status !== "failed");
  };
  expect(Object.fromEntries(names.map((name, index) => [name, passesInVitest(index)]))).toEqual(verdicts);
});

test("watching reruns an edited rule, the callers of an edited library, and a new rule", async () => {
  const { watch, write } = vitestProject({
    "patterns/no-call.md": ruleText("shared()", ["## Calls", block("js,expect_diagnostic", "foo(1)")]),
    "patterns/shared.grit": "pattern shared() { `foo($_)` }",
  });
  const child = watch();
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const after = async (files, pattern: RegExp) => {
    output = "";
    write(files);
    await vi.waitFor(() => expect(output).toMatch(new RegExp(`${pattern.source}.*for file changes`, "s")), {
      timeout: 90_000,
    });
    return output;
  };
  await after({}, /no-foo > Valid/);
  expect(
    await after({ "patterns/shared.grit": "pattern shared() { `baz($_)` }" }, /× patterns\/no-call.md/),
  ).not.toContain("no-foo.md");
  await after(
    { "patterns/no-foo.md": goodRule().replace("other(1)", "foo(2)") },
    /× patterns\/no-foo.md > no-foo > Valid/,
  );
  await after({ "patterns/no-new.md": goodRule("fresh") }, /✓ patterns\/no-new.md/);
});
