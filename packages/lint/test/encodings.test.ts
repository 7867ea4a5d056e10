import { readFileSync } from "node:fs";
import { plainText } from "@rulemark/diagnostics";
import { checkProject, fixFiles } from "@rulemark/lint";
import { loadProject } from "@rulemark/rules";
import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { encodeAs } from "../../files/src/encoding/codecs.ts";
import { open, rule } from "./support.ts";

const withStray = (text: string) => Buffer.concat([Buffer.from(text), Buffer.of(0xe9, 0x0a)]);

test("a fix keeps a stray byte, and leaves a file whose encoding is a guess, in a dry run too", async () => {
  const guessed = encodeAs('t("Größe");\n', "latin1");
  const { linter, folder } = await open({
    "patterns/size.md": rule('`t("Größe", $...)` => `t("é")`'),
    "guessed.js": guessed,
    "stray.js": withStray('t("Größe"); // caf'),
  });
  const checked = await checkProject(linter);
  expect(checked.problems).toMatchObject([
    { category: "files/stray-byte", location: { file: { path: "stray.js" } } },
  ]);
  for (const dryRun of [true, false]) {
    const { files, rewrites } = await fixFiles(linter, checked.files, { unsafe: true, dryRun });
    expect(rewrites.map(({ before }) => before.path)).toEqual(["stray.js"]);
    expect(files[0].problems).toMatchObject([{ category: "files/unencodable", severity: "error" }]);
  }
  expect(readFileSync(folder.path("guessed.js"))).toEqual(guessed);
  expect(readFileSync(folder.path("stray.js"))).toEqual(withStray('t("é"); // caf'));
});

test.each([
  ["shift_jis", "Shift JIS", "画面の表"],
  ["gbk", "GBK", "配置文件"],
  ["windows-1251", "Windows-1251", "Ошибка"],
])(
  "a rule file and a configuration in %s are read, and the encoding is named",
  async (encoding, title, word) => {
    const { root } = createProject({
      "rulemark.json": encodeAs(`{ "files": { "exclude": ["${word}", "b"] } }`, encoding),
      "patterns/word.md": encodeAs(rule(`\`t("${word}")\``), encoding),
    });
    const { config, rules, problems } = await loadProject({ cwd: root, cache: false });
    expect(config.files.exclude).toEqual([word, "b"]);
    expect(rules[0].pattern.source.text).toContain(word);
    expect(problems.map(({ message }) => plainText(message))).toEqual(
      Array(2).fill(expect.stringContaining(title)),
    );
  },
);

test("a rule file with a stray byte stays UTF-8", async () => {
  const { root } = createProject({ "patterns/size.md": withStray(`${rule('`t("Größe")`')}\nCaf`) });
  const { rules, problems } = await loadProject({ cwd: root, cache: false });
  expect(rules[0].pattern.source.text).toContain("Größe");
  expect(problems).toMatchObject([{ category: "files/stray-byte", severity: "warn" }]);
});
