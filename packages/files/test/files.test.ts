import { execFileSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { type DiagnosticError, plainText } from "@rulemark/diagnostics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import {
  cacheFolder,
  contentHash,
  decodeText,
  encodeText,
  packageRoot,
  readCache,
  readTextFile,
  resolveInside,
  toolVersion,
  toProjectPath,
  writeCache,
  writeTextFile,
} from "../src/index.ts";

const SEEDED = { seed: 1, numRuns: 500 };
const utf16be = (text: string) => Buffer.from(text, "utf16le").swap16();

function open(content: string | Uint8Array) {
  const project = createProject({ "é a.js": content });
  const path = project.path("é a.js");
  return { project, path, original: readTextFile(path, { path: "é a.js" }) };
}

function refusalOf(write: () => void) {
  try {
    write();
  } catch (error) {
    return (error as DiagnosticError).diagnostics[0].category;
  }
}

describe("formats", () => {
  const encoders = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
    "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": utf16be,
    "UTF-16BE with a mark": (text) => utf16be(`\ufeff${text}`),
    "Windows-1252": (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
  };
  for (const [name, encode] of Object.entries(encoders)) {
    test.each(["\n", "\r\n", "\r"])(`${name} with %j is read and kept`, (end) => {
      const { path, original } = open(encode(`a("é€");${end}b();`));
      expect(original.file?.text).toBe('a("é€");\nb();');
      writeTextFile(path, 'a("é€", 1);\n\nc();\n', original);
      expect(readFileSync(path)).toEqual(encode(`a("é€", 1);${end}${end}c();${end}`));
    });
  }

  test("mixed line ends stay with their lines", () => {
    const { project, path, original } = open("a\r\nb\nc\r\nd\ne\r\n");
    writeTextFile(path, "a\nnew\nb\nC\ne\n", original);
    expect(project.read("é a.js")).toBe("a\r\nnew\r\nb\nC\r\ne\r\n");
  });

  test("mixed line ends survive thousands of changes", () => {
    const lines = (word: string) =>
      Array.from({ length: 3000 }, (_, n) => `${word}${n}\nkeep${n}\r\n`).join("");
    const { project, path, original } = open(lines("old"));
    writeTextFile(path, lines("new").replaceAll("\r", ""), original);
    expect(project.read("é a.js")).toBe(lines("new"));
  });

  test("whatever decodes, encodes to the same bytes", () => {
    const byte = fc.oneof(fc.constantFrom(0, 10, 13, 97, 0xff, 0xfe), fc.nat(255));
    const property = fc.property(fc.array(byte), (values) => {
      const decoded = decodeText(Uint8Array.from(values));
      fc.pre(decoded !== undefined);
      const file = { path: "a", text: decoded.text };
      expect([...encodeText(file.text, { file, format: decoded.format })]).toEqual(values);
    });
    fc.assert(property, SEEDED);
  });

  test("any text reads back the same under any line ends", () => {
    const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units) });
    const property = fc.property(
      textOf("a", "b", "\n", "\r", "\r\n"),
      textOf("a", "b", "\n"),
      (old, text) => {
        const decoded = decodeText(Buffer.from(old));
        const bytes = encodeText(text, { file: { path: "a", text: decoded.text }, format: decoded.format });
        expect(decodeText(bytes)?.text).toBe(text);
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe("reading", () => {
  test("a stray NUL is text, an image is not", () => {
    expect(open('split("\0");').original.file?.text).toBe('split("\0");');
    const png = Buffer.from("89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489", "hex");
    expect(open(png).original.problem?.category).toBe("files/binary");
  });

  test("empty and large files are read whole", () => {
    expect(open("").original.file?.text).toBe("");
    expect(open("é".repeat(1 << 20)).original.file?.text).toHaveLength(1 << 20);
  });

  test("a refusal for size names the limit", () => {
    const { path } = open("a".repeat(2001));
    expect(readTextFile(path, { path: "a", maxSize: 2001 }).problem).toBeUndefined();
    const { problem } = readTextFile(path, { path: "a", maxSize: 2000 });
    expect(plainText(problem.message)).toBe("This file is 2.1 kB, which is over the limit of 2 kB.");
  });

  test.each(["missing", "folder", "loop", "pipe"])("%s is a problem, not a throw or a wait", (name) => {
    const project = createProject({ "folder/a": "" });
    symlinkSync("loop", project.path("loop"));
    execFileSync("mkfifo", [project.path("pipe")]);
    expect(readTextFile(project.path(name), { path: name }).problem?.category).toBe("files/unreadable");
  });
});

describe("writing", () => {
  test("keeps the mode and the link, and leaves nothing behind", () => {
    const { project, path } = open("a");
    chmodSync(path, 0o775);
    symlinkSync(path, project.path("link"));
    writeTextFile(project.path("link"), "b", readTextFile(project.path("link"), { path: "link" }));
    expect(project.read("é a.js")).toBe("b");
    expect(statSync(path).mode & 0o777).toBe(0o775);
    expect(lstatSync(project.path("link")).isSymbolicLink()).toBe(true);
    expect(readdirSync(project.root)).toHaveLength(2);
  });

  test("makes folders, and reports a path that cannot be one", () => {
    const project = createProject();
    writeTextFile(project.path("a/b/c"), "text");
    expect(project.read("a/b/c")).toBe("text");
    expect(refusalOf(() => writeTextFile(project.path("a/b/c/d"), ""))).toBe("files/unwritable");
    expect(refusalOf(() => writeTextFile(project.path("a/b"), ""))).toBe("files/unwritable");
  });

  test("refuses a file that changed", () => {
    const { project, path, original } = open("a");
    writeFileSync(path, "b");
    expect(refusalOf(() => writeTextFile(path, "c", original))).toBe("files/changed");
    expect(project.read("é a.js")).toBe("b");
  });

  test.each(["名", "😀", "\x80"])("refuses %j in Windows-1252", (text) => {
    const { path, original } = open(Uint8Array.of(0xe9));
    expect(refusalOf(() => writeTextFile(path, text, original))).toBe("files/unencodable");
    expect([...readFileSync(path)]).toEqual([0xe9]);
  });
});

test("paths that lead out of the project are refused", () => {
  const project = createProject({ "root/in/a": "", "outside/a": "" });
  const root = project.path("root");
  symlinkSync("../outside", join(root, "out"));
  symlinkSync("../outside/new", join(root, "dangling"));
  symlinkSync("in", join(root, "alias"));
  for (const path of ["../root2", project.path("outside"), "out/a", "out/new/b", "dangling"]) {
    expect(resolveInside(root, path), path).toBeUndefined();
  }
  for (const path of ["in/a", "new/b", "..dots", "alias/a"]) {
    expect(toProjectPath(root, resolveInside(root, path))).toBe(path);
  }
});

test("a cache answers only for its key, and only while it is intact", () => {
  const { root } = createProject({ "node_modules/a": "" });
  const value = new Map([["a", [1]]]);
  expect(readCache(root, "name", "key")).toBeUndefined();
  writeCache(root, "name", "key", value);
  expect(readCache(root, "name", "key")).toEqual(value);
  expect(readCache(root, "name", "other")).toBeUndefined();
  const path = join(cacheFolder(root), "name");
  writeFileSync(path, readFileSync(path, "latin1").replace('"\x01a', '"\x01b'), "latin1");
  expect(readCache(root, "name", "key")).toBeUndefined();
  expect(contentHash("ab", "c")).not.toBe(contentHash("a", "bc"));
});

test("the installation is the root package, not a workspace", () => {
  expect(existsSync(join(packageRoot(), "packages"))).toBe(true);
  expect(toolVersion()).not.toBe("0.0.0");
});
