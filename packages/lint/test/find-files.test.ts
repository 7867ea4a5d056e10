import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { changedFiles, findFiles } from "@rulemark/lint";
import { describe, expect, it } from "vitest";
import { open } from "./support.ts";

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));
const scripts = (paths: Iterable<string>) => [...paths].filter((path) => path.endsWith(".js")).sort();
const git = (cwd: string, ...args: string[]) =>
  execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], {
    cwd,
    encoding: "utf8",
  });

describe("findFiles", () => {
  it("ignores exactly what git ignores", async () => {
    const { project } = await open({
      ".gitignore":
        "\ufeffbuild/\r\n*.gen.js\r\n!keep.gen.js\r\n/top.js\r\nout/*\r\n!out/kept\r\nCase.js\r\n",
      "pkg/.gitignore": "!build/\nlocal.js\n/deep/x.js\n",
      "bytes/.gitignore": "?.js\nvoilà\n",
      ...empty("bytes/e.js", "bytes/é.js", "bytes/voilà/ab.js"),
      ...empty("a.js", "top.js", "case.js", "a.gen.js", "keep.gen.js", "build/a.js", ".hidden/é b.js"),
      ...empty("out/a.js", "out/kept/a.js", "local.js", "pkg/top.js", "pkg/local.js", "pkg/deep/x.js"),
      ...empty("pkg/build/a.js", "pkg/build/b.gen.js", "pkg/other/deep/x.js", "private.js"),
    });
    git(project.root, "init", "-q");
    const listed = git(project.root, "ls-files", "-z", "--others", "--exclude-standard").split("\0");
    expect(scripts(findFiles(project).paths)).toEqual(scripts(listed));
    expect(listed).toContain("pkg/build/a.js");
  });

  it("lets a target beat .gitignore but not the configuration", async () => {
    const { project, folder } = await open({
      "rulemark.json": '{ "files": { "exclude": ["vendor", "!vendor/ours.js"] } }',
      ".gitignore": "dist\n*.min.js\n",
      ...empty(
        "dist/a.js",
        "src/a.js",
        "src/a.min.js",
        "vendor/a.js",
        "vendor/ours.js",
        "node_modules/x/a.js",
      ),
      ...empty("site/.rulemark-site", "site/a.js"),
    });
    const found = (...targets: string[]) => scripts(findFiles(project, targets.map(folder.path)).paths);
    expect(found()).toEqual(["src/a.js", "vendor/ours.js"]);
    expect(found("src", "src/a.js")).toEqual(["src/a.js"]);
    expect(found("dist", "src/a.min.js", "vendor/a.js")).toEqual(["dist/a.js", "src/a.min.js"]);
    expect(() => found("scr")).toThrow(/no file or folder/);
  });

  it("finds a linked file once, and follows no link to a folder", async () => {
    const { project, folder } = await open({ ".gitignore": "store\n", ...empty("a.js", "store/b.js") });
    symlinkSync("a.js", folder.path("again.js"));
    symlinkSync("store/b.js", folder.path("b.js"));
    symlinkSync("nowhere.js", folder.path("dangling.js"));
    symlinkSync(".", folder.path("loop"));
    expect(scripts(findFiles(project).paths)).toEqual(["a.js", "b.js"]);
  });
});

describe("changedFiles", () => {
  it("compares with the point where the branch left the ref", async () => {
    const { folder, project } = await open(
      empty("app/same.js", "app/on-main.js", "app/edited.js", "other.js"),
    );
    const { root } = folder;
    const commit = (files: Record<string, string>) => {
      folder.write(files);
      git(root, "add", ".");
      git(root, "commit", "-qm", "change");
    };
    const changed = (ref?: string) => {
      const selection = changedFiles(folder.path("app"), ref);
      return scripts(findFiles({ ...project, root: folder.path("app") }).paths.filter(selection.has));
    };
    expect(() => changed()).toThrow(/git repository/);
    git(root, "init", "-qb", "main");
    expect(changed()).toHaveLength(3);
    commit({});
    git(root, "branch", "topic");
    commit({ "app/on-main.js": "1" });
    git(root, "checkout", "-q", "topic");
    commit({ "app/committed é.js": "1", "other.js": "1" });
    folder.write({ "app/edited.js": "1", "app/new.js": "" });
    expect(changed()).toEqual(["edited.js", "new.js"]);
    expect(changed("main")).toEqual(["committed é.js", "edited.js", "new.js"]);
    expect(() => changed("--output=x")).toThrow(/knows no branch/);
  });
});
