// Makes real commits through the lefthook and lint-staged set-ups of the manual. It needs npm's registry and a build.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const manual = readFileSync(join(repository, "docs/adopting.md"), "utf8");
const scratch = mkdtempSync(join(tmpdir(), "rulemark-hooks-"));

function attempt(cwd: string, line: string): { readonly isSuccess: boolean; readonly output: string } {
  const { status, stdout, stderr } = spawnSync(line, { cwd, shell: true, encoding: "utf8" });
  return { isSuccess: status === 0, output: stdout + stderr };
}

function run(cwd: string, line: string): string {
  const { isSuccess, output } = attempt(cwd, line);
  assert(isSuccess, `${line}\n${output}`);
  return output;
}

function tryHook(name: string, configFile: string, install: (root: string) => void): void {
  const root = join(scratch, name);
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const title of [configFile, "patterns/no-alert.md", "rulemark.json", "packages/kiosk/rulemark.json"]) {
    const [, , text] = new RegExp(`^(\`{3,})\\w+ title="${title}"\\n([^]*?)^\\1$`, "m").exec(manual) ?? [];
    assert(text, `The manual shows no ${title}.`);
    write(title, text);
  }
  write("patterns/no-eval.md", "---\nlevel: error\n---\n# No eval\n\n```grit\n`eval($_)`\n```\n");
  write(".gitignore", "node_modules\n");
  write("package.json", "{}\n");
  symlinkSync(join(scratch, "node_modules"), join(root, "node_modules"));
  run(root, "git init && git config user.name test && git config user.email test@example.com");
  run(root, "git add . && git commit -m first");
  install(root);

  write("packages/kiosk/a b.js", "alert(1);\n");
  write("notes.txt", "alert(1);\n");
  run(root, "git add . && git commit -m fixed");
  assert.equal(run(root, 'git show "HEAD:packages/kiosk/a b.js" && git status --short'), "toast(1);\n");

  write("packages/kiosk/a b.js", "alert(2);\n");
  run(root, "git commit --all -m all");
  assert.equal(run(root, 'git show "HEAD:packages/kiosk/a b.js" && git status --short'), "toast(2);\n");

  write("b.js", "eval(x);\n");
  run(root, "git add b.js");
  write("b.js", "fine();\n");
  const { isSuccess, output } = attempt(root, "git commit -m refused");
  assert(!isSuccess && output.includes("lint/no-eval"), output);
  assert.equal(readFileSync(join(root, "b.js"), "utf8"), "fine();\n");
  console.log(
    `${name} ${run(root, `node -p "require('./node_modules/${name}/package.json').version"`).trim()}: passed`,
  );
}

try {
  writeFileSync(join(scratch, "package.json"), "{}");
  run(scratch, "npm install --ignore-scripts --no-audit --no-fund lefthook lint-staged");
  chmodSync(join(repository, "dist/bin.js"), 0o755);
  symlinkSync(join(repository, "dist/bin.js"), join(scratch, "node_modules/.bin/rulemark"));
  tryHook("lefthook", "lefthook.yml", (root) => run(root, "npx --no lefthook install"));
  tryHook("lint-staged", ".lintstagedrc.json", (root) =>
    writeFileSync(join(root, ".git/hooks/pre-commit"), "#!/bin/sh\nnpx --no lint-staged\n", { mode: 0o755 }),
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
