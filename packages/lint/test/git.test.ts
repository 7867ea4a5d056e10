import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { plainText } from "@rulemark/diagnostics";
import { changedFiles, checkProject, findFiles, wouldFind } from "@rulemark/lint";
import { afterEach, describe, expect, it, vi } from "vitest";
import { open, rule } from "./support.ts";

const RULE = { "rules/no-alert.md": rule("`alert($x)`") };
const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));
const scripts = (paths: readonly string[]) => paths.filter((path) => path.endsWith(".js")).sort();

function git(cwd: string, ...args: string[]) {
  const settings = [
    "-c",
    "user.name=t",
    "-c",
    "user.email=t@example.com",
    "-c",
    "protocol.file.allow=always",
  ];
  return execFileSync("git", [...settings, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
}

function commit(cwd: string) {
  git(cwd, "init", "-qb", "main");
  git(cwd, "add", ".");
  git(cwd, "commit", "-qm", "change");
}

/** What git itself does not ignore in the repository. */
function listWithGit(cwd: string, prefix = "") {
  const listed = git(cwd, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  return scripts(listed.split("\0")).map((path) => prefix + path);
}

/** A repository with the submodule `lib`, and the repository `tool` that it knows nothing of. */
async function openNested() {
  const opened = await open({
    ...RULE,
    ".gitignore": "*.gen.js\nbuild/\norigin/\n",
    "origin/.gitignore": "own.js\n",
    ...empty("a.js", "a.gen.js", "origin/a.js", "origin/b.gen.js", "origin/build/c.js"),
  });
  const { folder } = opened;
  commit(folder.path("origin"));
  git(folder.root, "init", "-qb", "main");
  git(folder.root, "submodule", "add", "-q", "./origin", "lib");
  commit(folder.root);
  folder.write(empty("lib/own.js", "tool/a.js", "tool/b.gen.js"));
  commit(folder.path("tool"));
  return opened;
}

afterEach(() => vi.unstubAllEnvs());

describe("the search for files", () => {
  it("gives each inner repository its own ignore files, as git does", async () => {
    const { folder, project } = await openNested();
    folder.write({ ".git/modules/lib/info/exclude": "x.js", "tool/.git/info/exclude": "y.js" });
    folder.write(empty("lib/x.js", "lib/y.js", "tool/x.js", "tool/y.js", "fake/a.js", "fake/a.gen.js"));
    mkdirSync(folder.path("fake/.git"));
    const expected = ["", "lib/", "tool/"].flatMap((it) => listWithGit(folder.path(it), it)).sort();
    expect(expected).toEqual(expect.arrayContaining(["lib/b.gen.js", "lib/build/c.js", "tool/x.js"]));
    expect(scripts(findFiles(project).paths)).toEqual(expected);
    const candidates = [...expected, "lib/x.js", "lib/own.js", "tool/y.js", "a.gen.js", "fake/a.gen.js"];
    expect(candidates.filter((path) => wouldFind(project, path))).toEqual(expected);
  });

  it("reads the repository's exclude files in a linked work tree, and no linked .gitignore", async () => {
    const { folder, project } = await open({ ...empty("main/a.js"), mine: "b.js\nc.js\n", list: "*.js" });
    commit(folder.path("main"));
    git(folder.path("main"), "worktree", "add", "-q", "../linked");
    git(folder.path("main"), "config", "core.excludesFile", folder.path("mine"));
    folder.write({ "main/.git/info/exclude": "!c.js\nd.js\n" });
    folder.write(empty("linked/b.js", "linked/c.js", "linked/d.js", "linked/sub/e.js"));
    symlinkSync(folder.path("list"), folder.path("linked/sub/.gitignore"));
    const root = folder.path("linked");
    expect(listWithGit(root)).toEqual(["a.js", "c.js", "sub/e.js"]);
    expect(scripts(findFiles({ ...project, root }).paths)).toEqual(listWithGit(root));
  });

  it("lists the nested projects that it meets, and those above a target", async () => {
    const configs = ["a", "a/b", "c", "ignored"].map((it) => [`${it}/rulemark.json`, "{}"]);
    const { folder, project } = await open({
      ...Object.fromEntries(configs),
      ".gitignore": "ignored",
      "a/b/x.js": "",
    });
    expect(findFiles(project).nestedProjects).toEqual(["a", "a/b", "c"]);
    expect(findFiles(project, [folder.path("a/b/x.js")]).nestedProjects).toEqual(["a", "a/b"]);
  });
});

describe("--changed", () => {
  it("sees into submodules and other inner repositories", async () => {
    const { folder, project } = await openNested();
    const changed = (ref?: string) =>
      scripts(findFiles(project).paths.filter(changedFiles(folder.root, ref).has));
    git(folder.root, "config", "submodule.lib.ignore", "all");
    git(folder.root, "branch", "before");
    expect(changed()).toEqual([]);
    folder.write({ "lib/a.js": "1", "lib/new.js": "", "tool/b.gen.js": "1" });
    expect(changed()).toEqual(["lib/a.js", "lib/new.js", "tool/b.gen.js"]);
    // Until the outer repository records the submodule's commit, it is a change.
    commit(folder.path("lib"));
    commit(folder.path("tool"));
    expect(changed()).toEqual(["lib/a.js", "lib/new.js"]);
    git(folder.root, "commit", "-qm", "record", "lib");
    expect(changed()).toEqual([]);
    expect(changed("before")).toEqual(["lib/a.js", "lib/new.js", "tool/a.js", "tool/b.gen.js"]);

    // What a hook of the outer repository is given.
    vi.stubEnv("GIT_DIR", folder.path(".git"));
    vi.stubEnv("GIT_INDEX_FILE", folder.path(".git/index"));
    folder.write({ "lib/build/c.js": "1" });
    expect(changed()).toEqual(["lib/build/c.js"]);
    expect([...changedFiles(folder.path("lib/build"), undefined).keys()]).toEqual(["c.js"]);
    expect([...changedFiles(folder.path("rules"), undefined).keys()]).toEqual([]);
  });

  it("names a tracked file that is ignored, and checks a new one that only the global file ignores", async () => {
    const { folder, linter } = await open({
      ...RULE,
      ...empty("a.gen.js", "b.gen.js", "build/c.js", "build/gone.js", "build/d.css"),
    });
    commit(folder.root);
    git(folder.root, "rm", "-q", "build/gone.js");
    folder.write({ ".gitignore": "*.gen.js\nbuild\n", "home/git/ignore": "new.js", "new.js": "" });
    folder.write({ "a.gen.js": "1", "build/c.js": "1", "build/d.css": "a {}", "build/untracked.js": "" });
    vi.stubEnv("XDG_CONFIG_HOME", folder.path("home"));
    const check = (...targets: string[]) =>
      checkProject(linter, {
        among: changedFiles(folder.root, undefined),
        targets: targets.map(folder.path),
      });

    const { paths, problems } = await check();
    expect(paths).toEqual(["new.js"]);
    expect(problems).toMatchObject([{ category: "git/ignored-change", severity: "info" }]);
    expect(plainText(problems[0].message)).toMatch(/: \W?a\.gen\.js\W?, \W?build\/c\.js\W?\.$/);
    expect(await check("build")).toMatchObject({ paths: ["build/c.js", "build/untracked.js"], problems: [] });
  });
});
