import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { REFERENCE_PATH, renderCommandReference } from "../scripts/command-reference.ts";
import { runDocPage } from "./support/doc-page.ts";
import { REPOSITORY } from "./support/index.ts";

const docs = readdirSync(join(REPOSITORY, "docs"), { recursive: true, encoding: "utf8" });
const pages = ["README.md", ...docs.map((name) => `docs/${name.replaceAll(sep, "/")}`)].filter(
  (path) => path.endsWith(".md") && existsSync(join(REPOSITORY, path)),
);

// One page: npx vitest run tests/docs.test.ts -t docs/library.md
test.each(pages)("%s", (path) => runDocPage(path, readFileSync(join(REPOSITORY, path), "utf8")));

test("the reference of commands is up to date", async () => {
  const written = readFileSync(join(REPOSITORY, REFERENCE_PATH), "utf8");
  expect(written, "run `npm run docs:commands`").toBe(await renderCommandReference());
});

describe("the page runner", () => {
  const page = (session: string) => () =>
    runDocPage(
      "page",
      `~~~text title="a/b.txt"\none\ntwo\none\ntook 12 ms\n~~~\n\n~~~console\n${session}\n~~~\n`,
    );

  test.each(["one\ntwo\none\ntook 1.5 s", "…\none\ntook 3 ms", "one\n…", "…\ntwo\n…", "…"])(
    "accepts %j",
    (shown) => {
      expect(page(`$ npm install\n$ cat a/b.txt\n${shown}`)).not.toThrow();
    },
  );

  test.each(["", "one\ntwo", "two\n…", "…\ntwo", "…\nthree\n…", "…\ntook 1 s\n…\ntwo"])(
    "rejects %j",
    (shown) => {
      expect(page(`$ cat a/b.txt\n${shown}`)).toThrow("page:9: the output of `cat a/b.txt`");
    },
  );

  test("runs the built binary", () => {
    expect(page("$ npx rulemark --version\n0.0.0")).toThrow(/expected '\d+\.\d+\.\d+/);
  });

  test("rejects output that nothing checks", () => {
    expect(page("$ npm install\nadded 1 package")).toThrow("is not run");
    expect(page("added 1 package")).toThrow("starts with a command");
  });
});
