import { type DiagnosticError, plainText } from "@rulemark/diagnostics";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { checkNewFile, decodeText, encodeText, warnOfStrayBytes } from "../src/index.ts";

const bytesOf = (text: string) => Buffer.from(text, "latin1");

function read(bytes: Buffer, path = "a.js") {
  const { text, format } = decodeText(bytes, path);
  return { file: { path, text }, format };
}

/** The new bytes, or the message of the refusal. */
function change(bytes: Buffer, path: string, from: string | RegExp, to: string) {
  const source = read(bytes, path);
  try {
    return Buffer.from(encodeText(source.file.text.replace(from, to), source));
  } catch (error) {
    return plainText((error as DiagnosticError).diagnostics[0].message);
  }
}

describe("a declared encoding", () => {
  test.each([
    ["a.py", "# -*- coding: latin-1 -*-\n", "latin1", "é"],
    ["a.py", "#!/usr/bin/python\r\n# vim: set fileencoding=iso8859_15 :\r\n", "iso-8859-15", "€"],
    ["a.pyi", "# coding=shift_jis\n", "shift_jis", "表示"],
    ["a.py", "\n# coding: cp1251\n", "cp1251", "Ошибка"],
    ["a.py", "# coding: utf-8-unix\n", "utf8", "é"],
    ["a.py", "import a\n# coding: latin-1\n", "utf8", "é"],
    ["a.js", "# coding: latin-1\n", "utf8", "é"],
    ["a.css", '@charset "ISO-8859-1";\n', "cp1252", "€é"],
    ["a.css", '@charset "gb2312";\n', "gbk", "中文"],
    ["a.css", '@charset "utf-16";\n', "utf8", "é"],
    ["a.css", ' @charset "iso-8859-1";\n', "utf8", "é"],
  ])("%s with %j is %s", (path, head, encoding, word) => {
    const save = (text: string) => iconv.encode(head + text, encoding);
    expect(read(save(word), path).file.text).toContain(word);
    expect(change(save("old"), path, "old", word)).toEqual(save(word));
    expect(change(save(`${word} old`), path, "old", word)).toEqual(save(`${word} ${word}`));
  });

  test.each([
    ["ascii", "é"],
    ["latin-1", "€"],
    ["shift_jis", "é"],
    ["shift_jis", "①"],
    ["shift_jis", "¥"],
    ["gb2312", "錯"],
    ["no-such-thing", "é"],
  ])("%s takes no %s", (name, character) => {
    const bytes = bytesOf(`# coding: ${name}\nold\n`);
    expect(change(bytes, "a.py", "old", character)).toMatch(
      new RegExp(`declares \`${name}\`.*\`${character}\``),
    );
    expect(change(bytes, "a.py", "old", "new")).toEqual(bytesOf(`# coding: ${name}\nnew\n`));
  });

  test("beats what the bytes look like, and a byte-order mark beats it", () => {
    expect(read(Buffer.from("# coding: latin-1\né"), "a.py").file.text).toMatch(/Ã©$/);
    expect(read(Buffer.from('\ufeff@charset "latin1";é'), "a.css").file.text).toMatch(/;é$/);
  });

  test("may be removed or pushed down only where the text then reads the same", () => {
    const latin = bytesOf("# coding: latin-1\na = 'é'\n");
    expect(change(latin, "a.py", /#.*\n/, "")).toMatch(/no longer declare/);
    expect(change(latin, "a.py", /^/, "import b\n")).toMatch(/no longer declare/);
    expect(change(latin, "a.py", "latin-1", "utf-8")).toMatch(/no longer declare/);
    expect(change(bytesOf("# coding: latin-1\na"), "a.py", /#.*/, "# é")).toEqual(Buffer.from("# é\na"));
    expect(change(Buffer.from("# coding: utf-8\né"), "a.py", /#.*\n/, "")).toEqual(Buffer.from("é"));
  });

  test("keeps both codes of one character, and bytes that mean nothing", () => {
    const bytes = bytesOf("# coding: cp932\n# \xee\xe0\xfb\xfc \x87\x90 \x81\nold\n");
    expect(read(bytes, "a.py").file.text).toMatch(/髙. ≒/);
    expect(change(bytes, "a.py", "old", "new")).toEqual(
      bytesOf(bytes.toString("latin1").replace("old", "new")),
    );
  });

  test("whatever the bytes, they are written as they were read", () => {
    const names = fc.constantFrom(
      "utf-8",
      "shift_jis",
      "gbk",
      "gb18030",
      "euc-jp",
      "big5",
      "cp1252",
      "ascii",
    );
    const byte = fc.oneof(fc.constantFrom(10, 13, 48, 92), fc.integer({ min: 0x80, max: 0xff }));
    const property = fc.property(names, fc.array(byte, { size: "medium" }), (name, values) => {
      const bytes = Buffer.concat([bytesOf(`# coding: ${name}\nold`), Buffer.from(values)]);
      expect(change(bytes, "a.py", "old", "new")).toEqual(
        bytesOf(bytes.toString("latin1").replace("old", "new")),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  });
});

describe("a guessed encoding", () => {
  test.each([
    ["windows-1252", ["Größe", "é", "äöüÄÖÜß", "æøå", "don’t", "„Fuß“", "© 2003", "informação"]],
    ["windows-1250", ["Błąd połączenia"]],
    ["windows-1251", ["Ошибка", "нет", "Не используйте alert"]],
    ["koi8-r", ["Ошибка чтения файла"]],
    ["shift_jis", ["表", "日本語", "ソース", "alertを使わないでください"]],
    ["euc-jp", ["エラーが発生しました"]],
    ["gbk", ["中文", "错误", "大小", "请勿使用alert"]],
    ["big5", ["錯誤訊息"]],
    ["euc-kr", ["오류가 발생했습니다"]],
  ])("%s is told from a few words", (encoding, samples) => {
    for (const sample of samples) {
      const text = `t("${sample}");\n`;
      expect(read(iconv.encode(text, encoding))).toMatchObject({ file: { text }, format: { encoding } });
    }
  });

  test("takes ASCII alone, and what it holds may move", () => {
    const bytes = bytesOf('old("é", 1);');
    expect(change(bytes, "a.js", /("é"), 1/, "1, $1")).toEqual(bytesOf('old(1, "é");'));
    expect(change(bytes, "a.js", "old", "é")).toMatch(/only a guess.*`é`/);
    expect(change(bytes, "a.js", "old", "ü")).toMatch(/only a guess.*`ü`/);
    expect(() => checkNewFile("b.js", '"é"', read(bytes))).toThrow(/only a guess/);
  });
});

describe("a stray byte in UTF-8", () => {
  test.each(["", "\ufeff"])("is kept, and placed (mark: %j)", (mark) => {
    const save = (name: string) =>
      Buffer.concat([Buffer.from(`${mark}${name}("Größe\uf8ff\ufffd"); // caf`), bytesOf("\xe9 \x92\n")]);
    const source = read(save("old"));
    expect(source.file.text).toContain('old("Größe\uf8ff\ufffd")');
    expect(change(save("old"), "a.js", "old", "né")).toEqual(save("né"));
    expect(warnOfStrayBytes(source)).toMatchObject([
      { message: expect.stringMatching(/0xE9.*1 more/), location: { span: { start: 22, end: 23 } } },
    ]);
    expect(() => checkNewFile("b.js", source.file.text, source)).toThrow(/not valid UTF-8/);
  });
});
