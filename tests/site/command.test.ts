import { execFile } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { BINARY, createProject, testEnvironment } from "../support/index.ts";
import { startDev } from "./dev-process.ts";
import { ruleFile } from "./support.ts";

const RULE = "patterns/no-halt.md";

describe("site build", () => {
  test("leaves only its output, whatever the project's own tools are set to", () => {
    const files = [
      "astro.config.mjs",
      "postcss.config.js",
      "tsconfig.json",
      "vite.config.js",
      "patterns/pagefind.toml",
    ];
    const project = createProject({
      [`my café/${RULE}`]: ruleFile(),
      ...Object.fromEntries(files.map((name) => [`my café/${name}`, "throw ("])),
    });
    const { status, output } = project.run(["site", "build", "--base", "é b"], {
      cwd: project.path("my café/patterns"),
    });
    expect([status, output]).toEqual([0, expect.stringContaining("Built the site of 1 rule")]);
    expect(readdirSync(project.path("my café")).sort()).toEqual(
      [...files.slice(0, -1), "dist-site", "patterns"].sort(),
    );
    expect(project.read("my café/dist-site/index.html")).toContain('href="/%C3%A9%20b/rules/no-halt/"');
    expect(project.read("my café/dist-site/rules/no-halt/source.txt")).toContain(ruleFile());
  });

  test("replaces its own files, keeps the others, and can run twice at once", async () => {
    const project = createProject({
      [RULE]: ruleFile(),
      "patterns/no-old.md": ruleFile(),
      "out/CNAME": "rules.example",
    });
    const build = () =>
      promisify(execFile)(process.execPath, [BINARY, "site", "build", "--out", "out"], {
        cwd: project.root,
        env: testEnvironment(),
      });
    await Promise.all([build(), build()]);
    expect(project.exists("out/rules/no-old/index.html")).toBe(true);
    rmSync(project.path("patterns/no-old.md"));
    project.write({ "out/rules/notes.txt": "mine" });
    await build();
    expect(project.exists("out/rules/no-old")).toBe(false);
    expect([project.read("out/CNAME"), project.read("out/rules/notes.txt")]).toEqual([
      "rules.example",
      "mine",
    ]);

    const before = project.read("out/rules/no-halt/index.html");
    project.write({ [RULE]: ruleFile({ example: "proceed();" }) });
    await expect(build()).rejects.toMatchObject({
      code: 1,
      stdout: expect.stringContaining("patterns/no-halt.md:9"),
    });
    expect(project.read("out/rules/no-halt/index.html")).toBe(before);
  });

  test.each([
    [
      "a dead link",
      { [RULE]: ruleFile({ prose: "See [it](no-hlat.md)." }) },
      /no-halt\.md:3:5 site\/dead-link.*Did you mean `no-halt\.md`/s,
    ],
    ["a dead link to a page", { [RULE]: ruleFile({ prose: "See [it](/rules/gone/)." }) }, /site\/dead-link/],
    ["endless nesting", { [RULE]: ruleFile({ prose: "<div>".repeat(20_000) }) }, /no-halt\.md site\/nesting/],
    ["a missing image", { [RULE]: ruleFile({ prose: "![](gone.png)" }) }, /site\/missing-image/],
    [
      "a file that is no image",
      { [RULE]: ruleFile({ prose: "![](../.env)" }), ".env": "A=1" },
      /site\/missing-image/,
    ],
    [
      "a rule that does not load",
      { "patterns/no-bad.md": "---\nlevel: loud\n---\n```grit\n`a`\n```\n" },
      /no-bad\.md:2/,
    ],
    [
      "a missing logo and guides",
      { "rulemark.json": '{"site":{"logo":"a.svg","guides":"b"}}' },
      /site\.guides.*site\.logo/s,
    ],
    [
      "two guides for one page",
      { "rulemark.json": '{"site":{"guides":"g"}}', "g/a.md": "", "g/a/index.md": "" },
      /site\/same-page/,
    ],
    [
      "a guide's broken frontmatter",
      { "rulemark.json": '{"site":{"guides":"g"}}', "g/a.md": "---\ntitle: [\n---\n" },
      /g\/a\.md:2/,
    ],
  ])("fails on %s", (_, files, message) => {
    const project = createProject({ [RULE]: ruleFile(), ...files });
    const { status, output } = project.run(["site", "build"]);
    expect(output).toMatch(message);
    expect([status, project.exists("dist-site")]).toEqual([1, false]);
  });

  test.each([
    ["build --out .", "files that rulemark did not write"],
    ["build --out patterns/site", "made from the files in patterns"],
    ["build --out notes.txt", "not a folder"],
    ["build --base https://rules.example/", "not a base path"],
    ["biuld", "Did you mean `build`"],
    ["build --port 1", "has no flag"],
    ["dev --port many", "cannot be `many`"],
  ])("refuses site %s", (args, message) => {
    const project = createProject({ [RULE]: ruleFile(), "notes.txt": "mine" });
    expect(project.run(["site", ...args.split(" ")])).toMatchObject({
      status: 2,
      output: expect.stringContaining(message),
    });
    expect(readdirSync(project.root).sort()).toEqual(["notes.txt", "patterns"]);
  });

  test.each(["build", "dev"])("site %s needs rules", (action) => {
    expect(
      createProject({ "rulemark.json": "{}" }).run([
        "site",
        action,
        ...(action === "dev" ? ["--port=0"] : []),
      ]).status,
    ).toBe(2);
  });
});

describe("site dev", () => {
  test("serves below a base, shows a pack's rules, and follows new files", async () => {
    const project = createProject({
      "rulemark.json": '{"patterns":["patterns","@acme/rules"]}',
      "node_modules/@acme/rules/package.json": '{"name":"@acme/rules"}',
      "node_modules/@acme/rules/patterns/no-packed.md": ruleFile({ prose: "See [this](gone.md)." }),
      [RULE]: ruleFile(),
    });
    const url = await startDev(project, "--base", "/docs/");
    const textAt = async (path) => (await fetch(new URL(path, url))).text();
    expect(await textAt("/")).not.toContain("site/dead-link");
    const packed = await textAt("rules/no-packed");
    expect(packed).toContain("@acme/rules");
    expect(packed).toContain("rm-diagnostic");
    expect((await fetch(`${url}rules/no-new/`)).status).toBe(404);
    project.write({ "patterns/no-new.md": ruleFile() });
    await expect.poll(() => textAt("llms.txt"), { timeout: 60_000 }).toContain("no-new");
    expect(project.run(["site", "dev", "--port", new URL(url).port])).toMatchObject({
      status: 2,
      output: expect.stringContaining("is in use"),
    });
    expect(project.exists("dist-site")).toBe(false);
  });

  test("a rule that no browser can run has its pattern and diagnostics, and no editor", async () => {
    const pattern = "```yaml,sourcery\npattern: print(${text})\n```";
    const example = "```python,expect_diagnostic\nprint(1)\n```";
    const url = await startDev(createProject({ [RULE]: `# No print\n\n${pattern}\n\n${example}\n` }));
    const html = await (await fetch(`${url}rules/no-halt/`)).text();
    expect(html).toMatch(/example\.py:1:1.*<details.*<span class="hl-\w+">pattern</s);
    expect(html).not.toMatch(/Try it|data-example[=>]/);
  });

  test("a page does not grow with the number of rules", async () => {
    const rules = Array.from({ length: 300 }, (_, index) => [
      `patterns/g${index % 3}/no-${index}.md`,
      ruleFile(),
    ]);
    const url = await startDev(createProject(Object.fromEntries(rules)));
    const html = await (await fetch(`${url}rules/g0/no-150/`)).text();
    expect(new Set(html.match(/\/rules\/g\d\/no-\d+\//g)).size).toBe(30);
    expect(html).toContain("G1 (100)");
  });
});
