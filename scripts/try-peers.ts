// Installs the tarball into real projects with old and new versions of the optional peers, and uses each feature.
// Usage: npm run build && npx tsx scripts/try-peers.ts [package@version…]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

interface Project {
  read(path: string): string;
  write(path: string, text: string): void;
  /** Runs an installed program, and throws unless it has this exit code and prints all of these. */
  expect(command: string, status: number, ...shown: string[]): void;
}

const FIRST_RULE = "patterns/no-alert.md";
const ruleText = (tag: string, pattern: string): string =>
  [
    "---\nlevel: error\nmessage: This blocks the page.\n---\n# No alert",
    `\`\`\`${tag}\n${pattern}\n\`\`\``,
    "## Invalid\n\n```js\nalert(1);\n```\n\n## Valid\n\n```js\ntoast(1);\n```\n",
  ].join("\n\n");

function setUpVitest(project: Project): void {
  project.write("own.test.js", 'import { test } from "vitest";\ntest("own", () => {});\n');
  project.write(
    "vitest.config.js",
    'import { rulemark } from "rulemark/vitest";\nexport default { plugins: [rulemark()] };\n',
  );
}

function vitestWorks(project: Project): void {
  setUpVitest(project);
  const run = "vitest run --reporter=verbose";
  project.expect(run, 0, "own.test.js > own", "no-alert > Invalid", "no-alert > snapshot");
  project.expect("rulemark test --ci", 0);
  project.write(FIRST_RULE, project.read(FIRST_RULE).replace("blocks", "stops"));
  project.expect(run, 1, "stops");
  project.expect(`${run} -u`, 0);
  project.expect("rulemark test --ci", 0);
  project.write(FIRST_RULE, project.read(FIRST_RULE).replace("toast(1)", "alert(2)"));
  project.expect(run, 1, "test/noisy");
  project.expect(`${run} -t Invalid`, 0);
}

function vitestIsRefused(project: Project): void {
  setUpVitest(project);
  project.expect("vitest run", 1, "needs Vitest 3 or later", "npm install");
}

function addExport(project: Project): void {
  project.expect("rulemark export eslint", 0);
  project.write(
    "eslint.config.js",
    'import rulemark from "./eslint-plugin/index.mjs";\nexport default [rulemark.configs.recommended];\n',
  );
}

function exportWorks(project: Project): void {
  addExport(project);
  project.expect("eslint app.js", 1, "This blocks the page", "rulemark/no-alert");
}

function addRuleBlock(project: Project): void {
  const listener = `"CallExpression[callee.name='alert']": (node) => context.report({ node, message: "No." })`;
  project.write(
    "patterns/no-block.md",
    ruleText("js,rule", `export default { create: (context) => ({ ${listener} }) };`),
  );
}

const TRIALS: Readonly<Record<string, (project: Project) => void>> = {
  "vitest@2": vitestIsRefused,
  "vitest@3.0": vitestWorks,
  "vitest@3": vitestWorks,
  "vitest@4": vitestWorks,
  "eslint@8.39"(project) {
    addExport(project);
    project.expect("eslint app.js", 2, "needs ESLint 8.40 or later", "npm install");
  },
  "eslint@8"(project) {
    exportWorks(project);
    addRuleBlock(project);
    project.expect("rulemark test", 1, "needs ESLint 9 or later", "npm install");
  },
  "eslint@9"(project) {
    exportWorks(project);
    addRuleBlock(project);
    project.expect("rulemark test", 0, "no-block");
  },
  "@biomejs/biome@1"(project) {
    project.expect("rulemark test --host biome", 1, "is too old", "npm install");
  },
};

function run(
  cwd: string,
  program: string,
  args: readonly string[],
): { status: number | null; output: string } {
  const env = { ...process.env, CI: undefined, NO_COLOR: "1" };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

function npm(cwd: string, ...args: string[]): void {
  const { status, output } = run(cwd, "npm", [...args, "--ignore-scripts", "--no-audit", "--no-fund"]);
  assert.equal(status, 0, `npm ${args.join(" ")}\n${output}`);
}

function createProject(root: string): Project {
  mkdirSync(join(root, "patterns"), { recursive: true });
  const project: Project = {
    read: (path) => readFileSync(join(root, path), "utf8"),
    write: (path, text) => writeFileSync(join(root, path), text),
    expect(command, expected, ...shown) {
      const [program = "", ...args] = command.split(" ");
      const { status, output } = run(root, join(root, "node_modules", ".bin", program), args);
      const isRight = status === expected && shown.every((text) => output.includes(text));
      assert.ok(isRight, `${command}: expected ${[expected, ...shown].join(", ")}, got ${status}\n${output}`);
    },
  };
  project.write("package.json", '{ "private": true, "type": "module" }');
  project.write("app.js", "alert(1);\n");
  project.write(FIRST_RULE, ruleText("grit", "`alert($_)`"));
  return project;
}

const peers = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TRIALS);
const scratch = mkdtempSync(join(tmpdir(), "rulemark-peers-"));
try {
  npm(fileURLToPath(new URL("..", import.meta.url)), "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0] ?? "");
  for (const [index, peer] of peers.entries()) {
    const trial = TRIALS[peer];
    assert.ok(trial, `There is no trial for ${peer}. Choose from ${Object.keys(TRIALS).join(", ")}.`);
    const root = join(scratch, String(index));
    const project = createProject(root);
    try {
      npm(root, "install", "--save-dev", "--prefer-offline", peer);
      npm(root, "install", "--save-dev", "--prefer-offline", tarball);
      project.expect("rulemark check app.js", 1, "This blocks the page.");
      trial(project);
      console.log(`✓ ${peer}`);
    } catch (error) {
      console.log(`× ${peer}\n${error instanceof Error ? error.message : error}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
