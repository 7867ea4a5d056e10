import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import sax from "sax";
import { describe, expect, test } from "vitest";
import {
  formatConcise,
  formatGithub,
  formatGitlab,
  formatJunit,
  formatSarif,
  toJsonDiagnostic,
} from "../src/index.ts";
import { at, full, hostile, placeless } from "./samples.ts";

const wholeFile = { ...placeless, location: { file: { path: "é a#.js", text: "a" } } };

test("JSON has the range, its text and the edits", () => {
  const range = { start: { line: 2, column: 8 }, end: { line: 2, column: 10 } };
  expect(toJsonDiagnostic(full)).toMatchObject({
    rule: "demo",
    message: "Use `===`.",
    description:
      "Use `===`.\nRead the guide.\nIt is short.\n- one\n- two\nSee b.js:1:3\nThen\n$ rulemark check\nCaused by: Deeper.",
    path: "a.js",
    ...range,
    text: "==",
    tags: ["fixable", "deprecated"],
    fix: { safety: "unsafe", edits: [{ ...range, text: "===" }] },
  });
  const origin = { start: { line: 1, column: 1 }, end: { line: 1, column: 1 }, text: "" };
  expect(toJsonDiagnostic(placeless)).toMatchObject({ path: "", ...origin });
  expect(toJsonDiagnostic(wholeFile)).toMatchObject({ path: "é a#.js", ...origin });
});

test("concise is one line", () => {
  expect(formatConcise(full)).toBe("a.js:2:8: warn lint/style/demo: Use `===`. Caused by: Deeper.");
  expect(formatConcise(placeless)).toBe("fatal usage/demo: No rules.");
  expect(formatConcise(hostile)).not.toMatch(/\p{Cc}/u);
});

test("a GitHub command cannot be broken out of", () => {
  expect(formatGithub(at("a«bc»", { message: "100%\n::error::x" }, "a,b:c.js"))).toBe(
    "::error title=lint/style/demo,file=a%2Cb%3Ac.js,line=1,endLine=1,col=2,endColumn=4::100%25%0A::error::x",
  );
  expect(formatGithub(at("«a\nb»", { severity: "hint" }))).toBe(
    "::notice title=lint/style/demo,file=a.js,line=1,endLine=2::Wrong.",
  );
  expect(formatGithub(hostile)).not.toMatch(/\p{Cc}/u);
});

test("GitLab fingerprints are unique, and survive a move", () => {
  const [first, second] = JSON.parse(formatGitlab([at("«a»\na"), at("a\n«a»")]));
  expect(second).toMatchObject({
    check_name: "lint/style/demo",
    severity: "critical",
    location: { path: "a.js", lines: { begin: 2 } },
  });
  expect(second.fingerprint).not.toBe(first.fingerprint);
  expect(JSON.parse(formatGitlab([at("\n\n«a»")]))[0].fingerprint).toBe(first.fingerprint);
});

test("JUnit is well-formed XML with true totals", () => {
  const cases = [
    { name: "passes", failures: [] },
    { name: 'a<"&\n\0', path: "a.md", line: 3, failures: [hostile, full] },
    { name: "skipped", failures: [], skipped: "No host." },
  ];
  const xml = formatJunit([{ name: "suite", cases }]);
  const tags = [];
  const parser = sax.parser(true);
  parser.onopentag = (tag) => tags.push(tag);
  parser.write(xml).close();
  expect(tags.map(({ name }) => name).join(" ")).toBe(
    "testsuites testsuite testcase testcase failure testcase skipped",
  );
  expect(tags[0].attributes).toMatchObject({ tests: "3", failures: "1", skipped: "1" });
  expect(tags[3].attributes).toEqual({ name: 'a<"&\n␀', classname: "suite", file: "a.md", line: "3" });
  expect(xml.replaceAll("\n", "")).not.toMatch(/\p{Cc}|\p{Cs}|\]\]>/u);
});

describe("SARIF", () => {
  const rule = {
    id: full.category,
    name: "demo",
    summary: "A demo.",
    help: { text: "Demo", markdown: "# Demo" },
    url: full.url,
    severity: "warn",
    tags: ["a", "a"],
  };
  const log = JSON.parse(
    formatSarif([wholeFile, full, hostile, placeless], { name: "rulemark", version: "1.0.0", rules: [rule] }),
  );
  const [{ results, tool, invocations }] = log.runs;

  test("follows the schema", () => {
    const path = createRequire(import.meta.url).resolve(
      "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
    );
    const ajv = new Ajv({ schemaId: "auto", format: "full", validateSchema: false, meta: false });
    const validate = ajv.compile(JSON.parse(readFileSync(path, "utf8")));
    validate(log);
    expect(validate.errors).toBeNull();
    expect(validate({ ...log, runs: [{ tool, results: [{ ...results[0], level: "warn" }] }] })).toBe(false);
  });

  test("has rules, places and fixes", () => {
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(tool.driver.rules[0]).toMatchObject({
      helpUri: full.url,
      defaultConfiguration: { level: "warning" },
    });
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("%C3%A9%20a%23.js");
    expect(results[1].fixes[0].artifactChanges[0].replacements).toEqual([
      {
        deletedRegion: { startLine: 2, startColumn: 8, endLine: 2, endColumn: 10 },
        insertedContent: { text: "===" },
      },
    ]);
    expect(invocations[0].toolExecutionNotifications).toEqual([
      { level: "error", message: { text: "No rules." } },
    ]);
  });

  test("has no placeholders, links or partial fixes that a rule did not mean", () => {
    expect(results[2].message.text).toContain("{{0}}\\[a\\](b)");
    expect(results[2].fixes).toBeUndefined();
  });
});
