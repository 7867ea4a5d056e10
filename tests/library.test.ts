import { spawnSync } from "node:child_process";
import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, REPOSITORY, requireBuild } from "./support/index.ts";

test("a strict consumer compiles against the published types alone", () => {
  requireBuild();
  const project = createProject({
    "main.mts": `
      import { type Diagnostic, loadRules, renderDiagnostic, toJsonDiagnostic } from "rulemark";
      const rules = await loadRules({ patterns: "patterns" });
      const found: Diagnostic[] = await rules.check({ path: "a.js", text: "" });
      export const lines: number[] = found.map((each) => toJsonDiagnostic(each).start.line);
      // @ts-expect-error
      found.map((each) => renderDiagnostic(each, { format: "pdf" }));`,
  });
  // A copy, since through a link the compiler would find the workspaces, which users do not have.
  const filter = (path: string) => /\.d\.ts$|package\.json$/.test(path) || statSync(path).isDirectory();
  for (const name of ["package.json", "dist"]) {
    cpSync(join(REPOSITORY, name), project.path(`node_modules/rulemark/${name}`), {
      recursive: true,
      filter,
    });
  }
  const compiler = join(REPOSITORY, "node_modules/typescript/bin/tsc");
  const flags =
    "--noEmit --strict --exactOptionalPropertyTypes --module nodenext --lib es2022 main.mts".split(" ");
  const { stdout, status } = spawnSync(process.execPath, [compiler, ...flags], {
    cwd: project.root,
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
