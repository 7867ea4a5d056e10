import { vi } from "vitest";
import { main } from "../../packages/cli/src/frame/main.ts";
import { createProject, type TestProject } from "./project.ts";
import type { RunResult } from "./rulemark.ts";

let cache: string | undefined;

/** Runs the command line in the test's own process, which spares a start. Words with spaces need the list. */
export async function runInProcess(
  project: TestProject,
  line: string | readonly string[],
  folder = ".",
): Promise<RunResult> {
  const written = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      written[name] += text;
      return true;
    }),
  );
  cache ??= createProject().root;
  vi.stubEnv("RULEMARK_CACHE_DIR", cache).stubEnv("FORCE_COLOR", "0").stubEnv("CI", "");
  const before = process.cwd();
  process.chdir(project.path(folder));
  try {
    const status = await main(typeof line === "string" ? line.split(" ") : line);
    return { status, ...written, output: written.stdout + written.stderr };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
  }
}

/** `check` with the JSON reporter. `found` has each diagnostic as `path:line severity rule`. */
export async function checkInProcess(project: TestProject, flags = "", folder = ".") {
  const { status, stdout, stderr } = await runInProcess(
    project,
    `check --reporter json ${flags}`.trim(),
    folder,
  );
  if (!stdout) throw new Error(stderr);
  const report = JSON.parse(stdout);
  const found = report.diagnostics.map(
    ({ path, start, severity, rule, category }) => `${path}:${start.line} ${severity} ${rule ?? category}`,
  );
  return { ...report, status, found };
}
