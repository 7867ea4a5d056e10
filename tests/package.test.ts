import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { startEditor } from "./support/editor.ts";
import {
  createProject,
  REPOSITORY,
  requireBuild,
  type TestProject,
  testEnvironment,
} from "./support/index.ts";

const GIT = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
const NOT_SOURCE = new Set(["node_modules", "dist", "dist-site", ".git", ".astro"]);

function run(cwd: string, program: string, ...args: string[]): string {
  // npm may need the machine's certificates to reach its registry.
  const env = testEnvironment({ NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS });
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

function commitAll(folder: string): void {
  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) run(folder, "git", ...GIT, ...args);
}

/** Matches a path with any separators, escaped or not, as URLs, JSON and the names of chunks have it. */
function anySpelling(folder: string): RegExp {
  const words = folder.match(/[A-Za-z0-9]+/g) ?? [];
  // One word alone, as in `/app`, is found in any code.
  if (words.length < 2) words.push("(?:site|packages|node_modules)");
  return new RegExp(
    words.join("(?:[^A-Za-z0-9\\n]|%[0-9A-F]{2}|\\\\u[0-9A-F]{4}|\\\\x[0-9A-F]{2}){1,12}"),
    "i",
  );
}

const SOURCES = {
  "a tarball, with install scripts off": (): string[] => {
    const { root, path } = createProject();
    // Other tests are using `dist`, so it must not be built again.
    run(REPOSITORY, "npm", "pack", "--ignore-scripts", "--pack-destination", root);
    return ["--ignore-scripts", path(readdirSync(root)[0])];
  },
  "a git URL": (): string[] => {
    const { root } = createProject();
    cpSync(REPOSITORY, root, { recursive: true, filter: (path) => !NOT_SOURCE.has(basename(path)) });
    commitAll(root);
    return [`git+${pathToFileURL(root)}`];
  },
};

// npm refuses to install beside a peer that is out of range, optional or not. `scripts/try-peers.ts` tries real ones.
test("every peer is optional, and any version of it will do", () => {
  const manifest = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  for (const [name, range] of Object.entries(manifest.peerDependencies))
    expect({ name, range, ...manifest.peerDependenciesMeta[name] }).toEqual({
      name,
      range: "*",
      optional: true,
    });
});

const FILES = {
  "package.json": '{ "name": "user", "private": true, "type": "module" }',
  ".gitignore": "node_modules\n",
  "src/app.js": 'oldName(1);\nconst ports = ["80"].map(parseInt);\n',
  "src/app.py": "print(1 == None)\n",
  "old/.sourcery.yaml": "rules:\n  - id: no-print\n    pattern: print(...)\n    description: Do not print.\n",
  "workflows/shout.ts": `import { stdlib } from "rulemark/workflow";
export async function execute(options) {
  await stdlib.apply({ query: 'function up($s) js { return $s.text.toUpperCase(); }\\n\`ports\` as $n => up($n)' }, options);
  return { success: true, message: "Shouted." };
}`,
};

// From a git URL npm installs every build tool and builds, which takes minutes.
const WAY = process.env.MODE === "git-install" ? "a git URL" : "a tarball, with install scripts off";

describe(`installed from ${WAY}`, () => {
  let project: TestProject;

  beforeAll(() => {
    requireBuild();
    project = createProject(FILES);
    run(
      project.root,
      "npm",
      "install",
      "--save-dev",
      "--no-audit",
      "--no-fund",
      "--prefer-offline",
      ...SOURCES[WAY](),
    );
  }, 1_200_000);

  function rulemark(args: string[]) {
    const options = { cwd: project.root, env: testEnvironment(), encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(project.path("node_modules/.bin/rulemark"), args, options);
    return { status, output: stdout + stderr };
  }

  test("every command that ends by itself works", () => {
    const tried = new Set<string>();
    const works = (command: string, shown: string) => {
      const args = command.split(" ");
      tried.add(args[0]);
      expect(rulemark(args), command).toEqual({ status: 0, output: expect.stringContaining(shown) });
    };
    works("init", "Created rulemark.json");
    commitAll(project.root);
    works("new no-old-name", "Created patterns/nursery/no-old-name.md");
    works("example no-old-name src/app.js:1 --invalid", "gives 1 diagnostic");
    works("promote no-old-name style", "now style/no-old-name");
    works("test --ci --strict", "2 passed");
    works("review", "snapshot");
    works("list", "no-old-name");
    works("explain no-old-name", "oldName(");
    works("why no-old-name src/app.js:1", "src/app.js:1:1");
    works("tree src/app.py", "comparison_operator");
    works("diff HEAD --impact", "no-old-name");
    works("check --fix --unsafe", "Made 1 fix");
    works("apply shout", "Shouted.");
    expect(project.read("src/app.js")).toMatch(/^newName\(1\);\nconst PORTS/);
    works("export eslint", "added");
    works("import old/.sourcery.yaml", "no-print.md");
    works("deprecate no-old-name Gone.", "deprecated");
    works("site build", "3 rules");
    expect(project.read("dist-site/rules/style/no-old-name/index.html")).toContain("lint/style/no-old-name");

    const listed = [...rulemark(["--help"]).output.matchAll(/^ {2}([a-z]+) {2,}[A-Z]/gm)].map(
      ([, name]) => name,
    );
    expect([...tried, "lsp"].sort()).toEqual(listed.sort());
  });

  test("the language server reports", async () => {
    const editor = await startEditor(project, { binary: project.path("node_modules/rulemark/dist/bin.js") });
    expect(await editor.type("src/app.py")).toMatchObject([{ code: "lint/no-print" }]);
  });

  test("the pack runs beside the project's rules, and has a site, without ESLint", () => {
    project.write({ "pack.json": '{ "patterns": ["rulemark"] }' });
    const { status, output } = rulemark(["check", "src", "--config", "pack.json", "--reporter", "json"]);
    expect(JSON.parse(output).diagnostics.map(({ rule }) => rule)).toEqual([
      "no-parse-int-callback",
      "no-print",
      "use-is-none",
    ]);
    expect(status).toBe(1);
    expect(rulemark(["site", "build", "--config", "pack.json", "--out", "pack-site"])).toMatchObject({
      status: 0,
    });
  });

  test("no file holds the path of the folder that built it", () => {
    const installed = project.path("node_modules/rulemark");
    const files = readdirSync(installed, { recursive: true, encoding: "utf8" }).filter((name) =>
      statSync(join(installed, name)).isFile(),
    );
    // npm builds a git dependency in a folder called `git-clone…`.
    const traces = [anySpelling(REPOSITORY), anySpelling(realpathSync(REPOSITORY)), /git-clone\w{6}/];
    const holdsPath = (name: string) => {
      const text = `${name}\n${readFileSync(join(installed, name), "utf8")}`;
      return traces.some((trace) => trace.test(text));
    };
    expect(files).toContain(join("dist", "site", "theme", "server", "entry.mjs"));
    expect(files.filter(holdsPath)).toEqual([]);
  });

  test("the library loads, and the licences are there", () => {
    const script = 'console.log(typeof (await import("rulemark")).renderDiagnostic)';
    expect(run(project.root, process.execPath, "--input-type=module", "-e", script)).toBe("function\n");
    const licenses = (path: string) => project.read(`node_modules/rulemark/dist/${path}`);
    expect(licenses("grammars/LICENSES.txt")).toContain("tree-sitter-python");
    expect(licenses("LICENSES.txt")).toContain("jsonc-parser");
    expect(licenses("LICENSES-on-demand.txt")).toContain("remark-parse");
    expect(licenses("site/editor/LICENSES.txt")).toContain("@codemirror/view");
    expect(licenses("site/theme/LICENSES-server.txt")).toContain("@astrojs/starlight");
  });
});
