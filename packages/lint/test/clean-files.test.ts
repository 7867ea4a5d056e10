import { statSync, utimesSync } from "node:fs";
import { checkProject } from "@rulemark/lint";
import { expect, test } from "vitest";
import { open, rule } from "./support.ts";

async function openCached(files) {
  const { linter, folder } = await open({ "node_modules/.keep": "", ...files });
  const linted: string[] = [];
  const lint = (some, tools) => {
    linted.push(...some.map(({ path }) => path));
    return linter.lint(some, tools);
  };
  const check = async () => {
    linted.length = 0;
    const { files, problems, checkedCount } = await checkProject({ ...linter, lint }, { cache: true });
    const reported = files.filter(({ findings }) => findings.length > 0).map(({ file }) => file.path);
    return {
      linted: [...linted],
      reported,
      problems: problems.map(({ category }) => category),
      checkedCount,
    };
  };
  return { folder, check };
}

test("a file that is known to be clean is only counted, until one of its bytes changes", async () => {
  const { folder, check } = await openCached({
    "patterns/old.md": rule("`old()`"),
    "clean.js": "now();\n",
    "found.js": "old();\n",
    "stray.js": Buffer.concat([Buffer.from('"Größe"; // caf'), Buffer.of(0xe9, 0x0a)]),
  });
  const first = await check();
  expect(first).toMatchObject({ reported: ["found.js"], problems: ["files/stray-byte"], checkedCount: 3 });
  expect(await check()).toEqual({ ...first, linted: ["found.js", "stray.js"] });

  const { atime, mtime } = statSync(folder.path("clean.js"));
  folder.write({ "clean.js": "old();\n" });
  utimesSync(folder.path("clean.js"), atime, mtime);
  expect((await check()).reported).toEqual(["clean.js", "found.js"]);
});

test("a rule that is never cached still sees the files that are clean for the others", async () => {
  const { check } = await openCached({
    "patterns/old.md": rule("`old()`"),
    "patterns/first.md": rule("`now()` limit 1"),
    "a.js": "now();\n",
  });
  await check();
  expect((await check()).reported).toEqual(["a.js"]);
});
