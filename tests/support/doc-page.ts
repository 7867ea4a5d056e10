import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect } from "vitest";
import { createProject, type TestProject } from "./project.ts";
import { BINARY, REPOSITORY, testEnvironment } from "./rulemark.ts";

/** Nothing here needs a network, which `npm` and the rest of `git` would. */
const RUNNABLE =
  /^(\w+=\S* )*((npx )?rulemark|node|cat|cp|echo|ls|mkdir|mv|rm|git (add|branch|checkout|commit|diff|init|mv|rm|status|switch))( |$)/;
const ANY_LINES = "…";

/**
 * Goes down a page in one throw-away project. A block with `title="path"` writes that file. In a `console`
 * block each `$` line is run, and the lines under it must be its output; a line `…` stands for any lines.
 */
export function runDocPage(path: string, markdown: string): void {
  const project = createProject();
  for (const block of codeBlocks(fromMarkdown(markdown))) {
    const title = /\btitle="([^"]+)"/.exec(block.meta ?? "")?.[1];
    if (block.lang !== "console") {
      if (title) project.write({ [title]: `${block.value}\n` });
      continue;
    }
    let line = block.position.start.line + 1;
    for (const step of block.value.split(/^(?=\$ )/m)) {
      const [prompt, ...shown] = step.split("\n");
      checkStep(project, `${path}:${line}`, prompt, normalize(shown.join("\n")));
      line += shown.length;
    }
  }
}

export function codeBlocks(node) {
  return node.type === "code" ? [node] : (node.children ?? []).flatMap(codeBlocks);
}

function checkStep(project: TestProject, place: string, prompt: string, expected: string[]): void {
  expect(prompt, `${place}: a console block starts with a command`).toMatch(/^\$ /);
  const command = prompt.slice("$ ".length);
  if (!RUNNABLE.test(command)) {
    if (command.startsWith("npm install ")) linkPeers(project, command.split(" "));
    expect(expected, `${place}: \`${command}\` is not run, so it cannot show output`).toEqual([]);
    return;
  }
  const actual = normalize(run(project, command));
  expect(foldSkipped(actual, expected).join("\n"), `${place}: the output of \`${command}\``).toBe(
    expected.join("\n"),
  );
}

/** Our own copy of an optional peer stands in for its installation. */
function linkPeers(project: TestProject, words: string[]): void {
  const { peerDependencies } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  for (const name of words.filter((word) => Object.hasOwn(peerDependencies, word))) {
    const link = project.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(REPOSITORY, "node_modules", name), link);
  }
}

let shims: TestProject | undefined;

function run(project: TestProject, command: string): string {
  if (!shims) {
    shims = createProject({ rulemark: '#!/bin/sh\nexec "$DOC_NODE" "$DOC_BINARY" "$@"\n' });
    chmodSync(shims.path("rulemark"), 0o755);
  }
  if (command.startsWith("node ") && !project.exists("node_modules/rulemark")) {
    mkdirSync(project.path("node_modules"), { recursive: true });
    symlinkSync(REPOSITORY, project.path("node_modules/rulemark"));
  }
  const { stdout, error } = spawnSync(
    "sh",
    ["-c", `exec 2>&1; ${command.replaceAll("npx rulemark", "rulemark")}`],
    {
      cwd: project.root,
      encoding: "utf8",
      timeout: 240_000,
      env: testEnvironment({
        PATH: shims.root + delimiter + process.env.PATH,
        DOC_NODE: process.execPath,
        DOC_BINARY: BINARY,
        GIT_CONFIG_GLOBAL: "/dev/null",
        GIT_AUTHOR_NAME: "test",
        GIT_COMMITTER_NAME: "test",
        EMAIL: "test@example.com",
      }),
    },
  );
  if (error) throw error;
  return stdout;
}

function normalize(output: string): string[] {
  const text = output
    .replace(/\b\d[\d,]*(\.\d+)? ?(ms|s)\b/g, "(time)")
    .replace(/^\n+/, "")
    .trimEnd();
  return text === "" ? [] : text.split("\n").map((line) => line.trimEnd());
}

/** The output with `…` in place of what the page skips, as far as the two agree. */
function foldSkipped(actual: string[], expected: string[]): string[] {
  const gap = expected.findIndex((line) => line.trim() === ANY_LINES);
  if (gap === -1 || expected.slice(0, gap).some((line, index) => line !== actual[index])) return actual;
  const rest = expected.slice(gap + 1);
  for (let resume = gap; resume <= actual.length; resume++) {
    if (foldSkipped(actual.slice(resume), rest).join("\n") === rest.join("\n")) return expected;
  }
  const resume = actual.indexOf(rest[0], gap);
  return resume === -1 ? actual : [...expected.slice(0, gap + 1), ...foldSkipped(actual.slice(resume), rest)];
}
