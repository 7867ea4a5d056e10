import { descriptionOf } from "@rulemark/diagnostics";
import { createEngine } from "@rulemark/engines";
import { checkProject, createLinter, findFiles, fixFiles, foldProblems } from "@rulemark/lint";
import { describe, expect, test } from "vitest";
import { open, rule } from "./support.ts";

async function check(linter, options = {}) {
  const checked = await checkProject(linter, options);
  const problems = checked.files.flatMap((file) => file.problems);
  return { checked, problems, folded: foldProblems(linter.project, problems) };
}

describe("a rule that keeps running out of time", () => {
  const STUCK = `slow("${"a".repeat(60)}!"); old();`;
  const FILES = { "a.js": STUCK, "b.js": STUCK, "c.js": STUCK, "d.js": 'slow("a"); old();' };
  const BY_REGEX = '`slow($x)` where { $x <: r"\\"(?:a+)+\\"" }';
  const BY_SCRIPT =
    'function spin($x) js { while ($x.text.length > 9); return "b"; }\n`slow($x)` => spin($x)';

  async function openSlow(pattern: string) {
    const { project, folder } = await open({
      ...FILES,
      "patterns/slow.md": rule(pattern),
      "patterns/old.md": rule("`old()` => `fresh()`"),
    });
    const engine = createEngine({ ...project, timeLimitMs: 400 });
    return { project, folder, engine, linter: await createLinter(project, engine) };
  }

  test.each([BY_REGEX, BY_SCRIPT])("is stopped after two files, with one error: %j", async (pattern) => {
    const { project, linter } = await openSlow(pattern);
    const { problems, folded } = await check(linter, { cache: true });
    expect(problems.map(({ category }) => category.slice(4))).toEqual([
      "time-limit",
      "time-limit",
      "rule-stopped",
      "rule-stopped",
    ]);
    expect(folded).toMatchObject([{ category: "run/time-limit", severity: "error", rule: "slow" }]);
    expect(descriptionOf(folded[0])).toMatch(/stopped for the rest of the run.*- `a.js`\n- `b.js`\n/s);

    // The next run does not take the files that were left out for clean.
    const options = { cache: true, among: new Set(["d.js"]) };
    const { checked } = await check(await createLinter(project, createEngine(project)), options);
    expect(checked.files[0].findings.map((it) => it.rule).sort()).toEqual(["old", "slow"]);
  });

  test("shares its count with other threads, and does not keep other rules from fixing", async () => {
    const { folder, engine, linter } = await openSlow(BY_REGEX);
    // What a message to a worker does to the count.
    const send = (active) => ({ ...active, overruns: structuredClone(active.overruns) });
    const run = (jobs) => engine.run(jobs.map((job) => ({ ...job, rules: job.rules.map(send) })));
    for (const path of ["a.js", "b.js"]) await linter.lint([{ path, text: STUCK }], { engine: { run } });
    const { checked, problems } = await check(linter);
    expect(problems.map(({ category }) => category)).toEqual(Array(4).fill("run/rule-stopped"));
    await fixFiles(linter, checked.files, {});
    expect(folder.read("d.js")).toBe('slow("a"); fresh();');
  });
});

describe("files in a dialect that is not read", () => {
  const FLOW = "// @flow\ntype A = {| a: 1 |};\nalert(1);\n";
  const HELM = "{{- if .Values.on }}\nimage: {{ .Values.image }}\n{{- end }}\n";
  const RULES = {
    "patterns/js.md": rule("`alert($x)`"),
    "patterns/yaml.md": rule("language yaml\n`image: $x`"),
  };
  const findGlobs = (problem) => JSON.parse(/"exclude": (\[.*\]) \}/.exec(descriptionOf(problem))[1]);

  test("get one error for each cause, with a line that excludes just them", async () => {
    const sound = {
      "src/a.js": "alert(1);",
      "src/top.js": "",
      "src/broken.js": "alert(",
      "chart/Chart.yaml": "image: a",
    };
    const { linter, project } = await open({
      ...RULES,
      ...sound,
      "rulemark.json": '{ "files": { "exclude": ["vendor"] } }',
      "top.js": FLOW,
      "src/[id].js": FLOW,
      "old/.flowconfig": "",
      "old/a/b.js": "import type { A } from 'a';\nalert((a: any));",
      "chart/templates/a.yaml": HELM,
      "chart/templates/b/c.yaml": HELM,
    });
    const { folded } = await check(linter);
    expect(folded.map(descriptionOf)).toEqual([
      expect.stringMatching(/^This file and 1 more are Helm templates/),
      expect.stringMatching(/^This file and 2 more have Flow's/),
      expect.not.stringContaining("Flow"),
    ]);
    expect(findGlobs(folded[0])).toEqual(["vendor", "chart/templates"]);
    const exclude = folded.slice(0, 2).flatMap(findGlobs);
    const config = { ...project.config, files: { ...project.config.files, exclude } };
    expect(findFiles({ ...project, config }).paths).toEqual([...Object.keys(sound), "rulemark.json"].sort());
  });

  test("get a short line where they are many, which says what else it leaves out", async () => {
    const many = Array.from({ length: 20 }, (_, index) => [`src/${index}.js`, FLOW]);
    const { linter } = await open({ ...RULES, ...Object.fromEntries(many), "src/a.js": "", "src/a.ts": "" });
    const { folded } = await check(linter);
    expect(folded.map(findGlobs)).toEqual([["/src/**/*.js"]]);
    expect(descriptionOf(folded[0])).toContain("also leaves out 1 other file.");
  });
});
