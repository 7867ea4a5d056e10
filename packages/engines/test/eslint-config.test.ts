import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { embedWholeFile, plainText } from "@rulemark/diagnostics";
import { expect, onTestFinished, test } from "vitest";
import { createEngine } from "../src/index.ts";
import { ruleOf } from "./run-pattern.ts";

const core = (name: string) =>
  `import { builtinRules } from "eslint/use-at-your-own-risk";\nexport default builtinRules.get("${name}");`;
const SAYS_SETTING = `export default { create: (context) => ({ Program: (node) => context.report({ node, message: String(context.settings.team) }) }) };`;
const config = (...objects: string[]) => `export default [${objects.join(", ")}];`;

function openProject(block: string, files: Record<string, string> = {}) {
  const root = mkdtempSync(join(tmpdir(), "eslint-config-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  symlinkSync(join(import.meta.dirname, "../../../node_modules"), join(root, "node_modules"), "junction");
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  const source = embedWholeFile({ path: "rule.md", text: block });
  const rule = ruleOf(block, { pattern: { engine: "eslint", language: "js", tag: "js", source } });
  const engine = createEngine({ root, libraries: [] });
  const job = (path, text = "a;", jobRoot?) => ({
    rules: [{ rule }],
    files: [{ path, text }],
    root: jobRoot,
  });
  const run = async (...given: Parameters<typeof job>) => (await engine.run([job(...given)]))[0];
  return {
    write,
    run,
    prepare: async () => (await engine.prepare([rule]))[0],
    fingerprint: async (path) => (await engine.fingerprintSetup(job(path)))[0],
    says: async (...given: Parameters<typeof job>) =>
      (await run(...given)).diagnostics.map(({ message }) => plainText(message)).join(),
    finds: async (path, text) =>
      (await run(path, text)).diagnostics.map(({ location: { span } }) => text.slice(span.start, span.end)),
  };
}

test("without a configuration, code has the globals of browsers and Node, and TypeScript's types", async () => {
  const timer = 'window.setTimeout("x()")';
  expect(await openProject(core("no-implied-eval")).finds("a.js", timer)).toEqual([timer]);
  const { finds } = openProject(core("no-undef"));
  expect(await finds("a.js", "document; process; nobody;")).toEqual(["nobody"]);
  expect(await finds("a.ts", "let a: Partial<Record<string, Awaited<HTMLElement | Nobody>>>;")).toEqual([
    "Nobody",
  ]);
  expect(
    await finds("a.js", "/* global jQuery */ /* eslint-disable */ /* eslint a: [ */ jQuery; b;"),
  ).toEqual(["b"]);
});

test.each(["a.js", "a.ts"])("a line separator in a string moves no finding in %s", async (path) => {
  const text = 'let a = "\u2028", b = "\u2029"; first;\n/* \r */ second;\nthird;';
  expect(await openProject(core("no-undef")).finds(path, text)).toEqual(["first", "second", "third"]);
});

test("a file has the globals that the configuration gives it, and no others", async () => {
  const { finds } = openProject(core("no-undef"), {
    "eslint.config.mjs": config(
      '{ ignores: ["web/old"] }',
      '{ files: ["web/**/*.js"], languageOptions: { globals: { app: "readonly" } } }',
    ),
  });
  expect(await finds("a.js", "app; window;")).toEqual(["app", "window"]);
  for (const path of ["web/a.js", "web/a.ts", "web/old/a.js"])
    expect(await finds(path, "app; window;")).toEqual(["window"]);
});

test("the configured parser reads the file, without type information", async () => {
  const { finds, fingerprint } = openProject(core("no-undef"), {
    "eslint.config.mjs": `import * as espree from "espree";
      const parse = (text, options) => espree.parse(options.project ? "(" : text.replace("@@", "  "), options);
      ${config("{ languageOptions: { parser: { parse }, parserOptions: { project: true } } }")}`,
  });
  expect(await finds("a.js", "@@ a;")).toEqual(["a"]);
  expect(await fingerprint("a.js")).not.toBe(await fingerprint("a.js"));
});

test("a nested configuration holds for its files, and not for examples", async () => {
  const { says, write, fingerprint } = openProject(SAYS_SETTING, {
    "eslint.config.mjs": config('{ settings: { team: "root" } }'),
  });
  const before = [await fingerprint("a.js"), await fingerprint("web/a.js")];
  write("web/eslint.config.mjs", config('{ settings: { team: "web" } }'));
  expect([await says("a.js"), await says("web/a.js"), await says("web/a.js", "a;", "/project")]).toEqual([
    "root",
    "web",
    "root",
  ]);
  expect(await fingerprint("a.js")).toBe(before[0]);
  expect(await fingerprint("web/a.js")).not.toBe(before[1]);
});

test("an edit to a module that the configuration imports is seen in the same process", async () => {
  const { says, write, prepare } = openProject(SAYS_SETTING, {
    "eslint.config.mjs": `import { team } from "./team.mjs"; ${config("{ settings: { team } }")}`,
    "team.mjs": 'export const team = "old";',
  });
  expect(await says("a.js")).toBe("old");
  write("team.mjs", 'export const team = "new";');
  expect(await says("a.js")).toBe("new");
  expect((await prepare()).setupFiles).toEqual(expect.arrayContaining(["eslint.config.js", "team.mjs"]));
});

test("a configuration that does not load is named, and the rules still run", async () => {
  const broken = 'import "eslint-plugin-that-is-missing";';
  const { prepare, says } = openProject(SAYS_SETTING, { "eslint.config.mjs": broken });
  expect(await prepare()).toMatchObject({
    status: "runnable",
    problems: [
      { category: "eslint/config", severity: "warn", message: expect.stringContaining("is-missing") },
    ],
  });
  expect(await says("a.js")).toBe("undefined");
  const nested = await openProject(SAYS_SETTING, { "web/eslint.config.mjs": broken }).run("web/a.js");
  expect(nested.problems).toMatchObject([
    { cause: { location: { file: { path: "web/eslint.config.mjs" } } } },
  ]);
});
