// Each language's own parser, or the one that its tools use. None of them is a parser that rulemark runs on.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import postcss from "postcss";
import ts from "typescript";
import { parseAllDocuments } from "yaml";
import type { SourceFile } from "../../packages/diagnostics/src/index.ts";

/** Tells for each file whether it parses. Undefined when the program is not installed. */
type Parser = (files: readonly SourceFile[]) => boolean[] | undefined;

const CHECK_PYTHON = `
import ast, sys
for path in sys.argv[1:]:
    try: ast.parse(open(path, encoding="utf8").read())
    except SyntaxError: print(path)
`;

export const OWN_PARSERS: Readonly<Record<string, Parser>> = {
  js: (files) =>
    files.map(({ path, text }) => hasNoErrors(ts.createSourceFile(path, text, ts.ScriptTarget.Latest))),
  json: (files) => files.map(({ path, text }) => hasNoErrors(ts.parseJsonText(path, text))),
  yaml: (files) =>
    files.map(({ text }) => [...parseAllDocuments(text)].every(({ errors }) => errors.length === 0)),
  css: (files) => files.map(({ text }) => succeeds(() => postcss.parse(text))),
  python: byProgram("python3", ["-c", CHECK_PYTHON]),
  go: byProgram("gofmt", ["-e", "-l"], "stderr"),
  java: byProgram(
    "javac",
    ["-proc:none", "-Xmaxerrs", "100000", "-XDshould-stop.ifError=PARSE", "-XDshould-stop.ifNoError=PARSE"],
    "stderr",
  ),
  // Given a path, rustfmt would look for the file's modules too.
  rust(files) {
    const runs = files.map(({ text }) =>
      spawnSync("rustfmt", ["--edition", "2021"], { input: text, encoding: "utf8" }),
    );
    return runs.some(({ error }) => error)
      ? undefined
      : runs.map(({ stderr }) => !/^error(?!\[internal)/m.test(stderr));
  },
};

function hasNoErrors(file: ts.SourceFile): boolean {
  return (Reflect.get(file, "parseDiagnostics") as unknown[]).length === 0;
}

function succeeds(task: () => unknown): boolean {
  try {
    task();
    return true;
  } catch {
    return false;
  }
}

/** For a program that takes many paths, and names those that do not parse. */
function byProgram(
  program: string,
  flags: readonly string[],
  stream: "stdout" | "stderr" = "stdout",
): Parser {
  return (files) => {
    const folder = mkdtempSync(join(tmpdir(), "rulemark-rewrites-"));
    const paths = files.map(({ path, text }, index) => {
      mkdirSync(join(folder, String(index)));
      writeFileSync(join(folder, String(index), basename(path)), text);
      return join(folder, String(index), basename(path));
    });
    const run = spawnSync(program, [...flags, ...paths], { encoding: "utf8", input: "", maxBuffer: 1 << 28 });
    rmSync(folder, { recursive: true });
    return run.error ? undefined : paths.map((path) => !run[stream].includes(path));
  };
}
