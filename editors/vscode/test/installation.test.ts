import { mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/project.ts";
import {
  findInstallation,
  listSignsOfInstall,
  listUsers,
  looksLikeRule,
  writeInstallCommand,
} from "../src/installation.ts";
import { chooseRuntime } from "../src/runtime.ts";

const USER = '{ "devDependencies": { "rulemark": "*" } }';
const copyAt = (folder: string, version = "1.0.0") => ({
  [`${folder}/package.json`]: JSON.stringify({
    name: "rulemark",
    version,
    bin: { rulemark: "dist/bin.js" },
    engines: { node: ">=20.19" },
  }),
  [`${folder}/dist/bin.js`]: "",
});

test("the nearest copy is found: the folder's own, a hoisted one, or pnpm's link", () => {
  const store = "node_modules/.pnpm/rulemark@3/node_modules/rulemark";
  const project = createProject({
    ...copyAt("node_modules/rulemark"),
    ...copyAt("a/node_modules/rulemark", "2.0.0"),
    ...copyAt(store, "3.0.0"),
  });
  mkdirSync(project.path("c/node_modules"), { recursive: true });
  symlinkSync(project.path(store), project.path("c/node_modules/rulemark"), "junction");
  expect(["a", "b", "c"].map((folder) => findInstallation(project.path(folder))?.version)).toEqual([
    "2.0.0",
    "1.0.0",
    "3.0.0",
  ]);
  expect(findInstallation(project.path("c"))).toMatchObject({
    program: project.path(`${store}/dist/bin.js`),
    minimumNode: "20.19",
  });
  expect(findInstallation(project.root, store)?.version).toBe("3.0.0");
  expect(findInstallation(project.root, "nowhere")).toBeUndefined();
});

test("a package below the folder supplies it, once it is whole", () => {
  const project = createProject({
    "packages/web/package.json": USER,
    "packages/web/node_modules/rulemark/package.json": "{",
  });
  expect(findInstallation(project.root)).toBeUndefined();
  expect(listSignsOfInstall(project.root)).toContain(
    project.path("packages/web/node_modules/rulemark/package.json"),
  );
  project.write(copyAt("packages/web/node_modules/rulemark"));
  const { stamp } = findInstallation(project.root);
  project.write(copyAt("packages/web/node_modules/rulemark", "1.0.1"));
  expect(findInstallation(project.root).stamp).not.toBe(stamp);
});

test("only a project that shows signs of rulemark counts as wanting it", () => {
  const wants = (files) => listUsers(createProject({ ".git/HEAD": "", ...files }).root).length > 0;
  expect(wants({ "package.json": '{ "description": "rulemark" }', "rules/a.md": "# A" })).toBe(false);
  expect(wants({ "package.json": "null" })).toBe(false);
  expect(wants({ "package.json": USER })).toBe(true);
  expect(wants({ "app/rulemark.json": "{}" })).toBe(true);
  expect(looksLikeRule(String.raw`C:\app\patterns\a.md`, "# A\r\n```grit\r\n`a`\r\n```")).toBe(true);
  expect(looksLikeRule("/app/docs/rules/a.md", "```js\na()\n```")).toBe(false);
  expect(looksLikeRule("/app/README.md", "```grit\n`a`\n```")).toBe(false);
});

test.each([
  [{}, ".", "npm install -D rulemark"],
  [{ "pnpm-workspace.yaml": "" }, ".", "pnpm add -D -w rulemark"],
  [{ "pnpm-lock.yaml": "", "pnpm-workspace.yaml": "" }, "packages/a", "pnpm add -D rulemark"],
  [
    { "package.json": '{ "packageManager": "yarn@4.1.0" }', "package-lock.json": "" },
    ".",
    "yarn add -D rulemark",
  ],
  [{ "bun.lock": "", "package.json": USER }, ".", "bun install"],
])("the command for %j in %s", (files, folder, command) => {
  expect(writeInstallCommand(createProject({ ".git/HEAD": "", ...files }).path(folder), "install")).toBe(
    command,
  );
});

test("the project's Node is taken, then the editor's, and none that is too old", async () => {
  const { root } = createProject();
  const editor = { path: "editor", version: "100.2.0" };
  expect((await chooseRuntime(root, "20.19", process.execPath, editor)).path).toBe(process.execPath);
  expect(await chooseRuntime(root, "100.1", "", editor)).toBe(editor);
  await expect(chooseRuntime(root, "100.19", "", editor)).rejects.toThrow(
    /needs Node.js 100.19 .* own is 100.2.0/,
  );
  await expect(chooseRuntime(root, "20", "./missing", editor)).rejects.toThrow(
    /does not run. Correct the setting/,
  );
});
