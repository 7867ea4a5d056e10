import { expect, test, vi } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { rulemark } from "../src/vitest/plugin.ts";
import { goodRule } from "./rule-text.ts";

function projectWithVitest(version: string): string {
  const manifest = JSON.stringify({ name: "vitest", version });
  return createProject({ "node_modules/vitest/package.json": manifest, "patterns/no-foo.md": goodRule() })
    .root;
}

test("an old Vitest is stopped with advice, but Vite alone is not", ({ onTestFinished }) => {
  const root = projectWithVitest("2.1.9");
  expect(() => rulemark().config({ root })).toThrow(
    /Vitest 3 or later, and the project has 2\.1\.9.*npm install/s,
  );
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("VITEST", undefined);
  expect(() => rulemark().config({ root })).not.toThrow();
});

test("Vitest 3.0 gets the rule files beside its default or configured test files", async () => {
  const root = projectWithVitest("3.0.9");
  const settings = [{ root }, { root, test: { include: ["own/*.js"] } }];
  for (const given of settings) await rulemark().config(given);
  const ruleFiles = [expect.stringMatching(/^patterns\/\*\*/), "patterns/no-foo.md"];
  expect(settings.map(({ test }) => test.include)).toEqual([
    [expect.stringContaining("{test,spec}"), ...ruleFiles],
    ["own/*.js", ...ruleFiles],
  ]);
});
