import { createResultCheck, Destinations, settleFiles } from "@rulemark/fix";
import { expect, test } from "vitest";

/** An engine for a language of its own, in which only a question mark is wrong. */
const engine = {
  findParseErrors: async ({ path, text }) =>
    path.endsWith(".own")
      ? Array.from(text.matchAll(/\?/g), ({ index }) => ({ start: index, end: index + 1, message: "Why?" }))
      : undefined,
};

test.each([
  ["a.js", "a();", "b();", true],
  ["a.js", "a();", "b(;", false],
  ["a.js", "a();", "a ? b : c;", true],
  ["a.own", "a", "b(;", true],
  ["a.own", "a", "b?", false],
  ["a.own", "a?", "b?", true],
  ["a.own", "a?", "b??", false],
  ["a.unknown", "a", "b?(", true],
])("%s from %j to %j may be written: %s", async (path, before, after, isSound) => {
  const change = { before: { path, text: before }, after: { path, text: after }, newFiles: [] };
  expect((await createResultCheck(engine)(change)) === undefined).toBe(isSound);
});

test("a new file is checked too", async () => {
  const file = { path: "a.js", text: "" };
  const change = { before: file, after: file, newFiles: [{ path: "b.own", text: "b?" }] };
  expect(await createResultCheck(engine)(change)).toMatchObject({
    message: "Why? (in the new file b.own)",
    location: { span: { start: 1, end: 2 } },
  });
});

test("a fix that the engine's own parser refuses is rolled back, and the others land", async () => {
  const report = (file) => ({
    file,
    suppressed: [],
    problems: [],
    findings: Array.from(file.text.matchAll(/[a-c]/g), ({ 0: letter, index: start }) => ({
      category: "lint/next",
      rule: "next",
      location: { file, span: { start, end: start + 1 } },
      fix: { safety: "safe", edits: [{ start, end: start + 1, text: { a: "b", b: "z", c: "?" }[letter] }] },
    })),
  });
  const safeguards = { checkResult: createResultCheck(engine), destinations: Destinations.among("/p", []) };
  const [fixed] = await settleFiles(
    [{ report: report({ path: "a.own", text: "a c b" }), safeguards }],
    async (requests) => requests.map(({ file }) => report(file)),
  );
  expect(fixed).toMatchObject({ after: { text: "z c z" }, refusals: [{ kind: "broken", pass: 1 }] });
});

test.each([
  ["new.js", undefined],
  ["./src//b.js", "taken"],
  ["src", "taken"],
  ["src/b.js/c.js", "taken"],
  ["/p/src/b.js", "taken"],
  ["src/../../x.js", "outside"],
  ["/other/x.js", "outside"],
  [".git/x", "outside"],
])("in a project in memory, %s is %s", (path, fault) => {
  expect(Destinations.among("/p", ["a.js", "src/b.js"]).claim(path, "a.js")).toBe(fault);
});
