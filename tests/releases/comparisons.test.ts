import { describe, expect, test } from "vitest";
import { createProject } from "../support/index.ts";
import { findBreaks } from "./compare-results.ts";
import { createProgram, findTypeBreaks } from "./compare-types.ts";

describe("results", () => {
  const finding = { category: "lint/a", message: "No.", fix: { edits: [{ text: "b(1)" }] } };
  const warning = { category: "test/no-examples", message: "None.", start: { line: 1 } };
  const released = { version: 1, found: [finding, warning], output: "b('x');\n" };

  test.each([
    ["a field", { more: 1 }],
    ["an item", { found: [finding, { category: "test/new" }, warning] }],
    ["rulemark's wording", { found: [finding, { ...warning, message: "Add some.", start: { line: 2 } }] }],
    ["other edits", { found: [{ ...finding, fix: { edits: [{ text: "b" }, { text: "1" }] } }, warning] }],
    ["layout", { output: 'b(\n  "x",\n)\n' }],
  ])("allow %s", (_, change) => expect(findBreaks(released, { ...released, ...change })).toEqual([]));

  test.each([
    [".version was 1, and is missing", { version: undefined }],
    [".version was 1, and is 2", { version: 2 }],
    ['.version was 1, and is "1"', { version: "1" }],
    [".found[] was", { found: [warning, finding] }],
    [".found[].message", { found: [{ ...finding, message: "Yes." }, warning] }],
    [".found[].category", { found: [finding, { ...warning, category: "test/renamed" }] }],
    [".found[].start.line", { found: [finding, { ...warning, start: { row: 1 } }] }],
    [".found[].fix.edits[].text", { found: [{ ...finding, fix: { edits: [{ code: "b(1)" }] } }, warning] }],
    [".output", { output: "c('x');\n" }],
  ])("break at %s", (shown, change) =>
    expect(findBreaks(released, { ...released, ...change }).join("\n")).toContain(shown),
  );
});

describe("types", () => {
  const released = `
    export interface Options { cwd?: string; only?: readonly string[]; mode: "a" | "b" }
    export interface Result { name: string; group?: string; kind: "x" | "y"; items: string[]; cause?: Result }
    export declare function run(options?: Options): Promise<Result>;
    export declare class Failure { constructor(text: string); code: number }`;
  const cases = [
    ["cwd?: string;", "cwd?: string | number; more?: boolean;", undefined],
    ["name: string;", "name: string; more: number;", undefined],
    ['"x" | "y"', '"x" | "y" | "z"', undefined],
    ["group?:", "group:", undefined],
    ["options?: Options", "options?: Options, more?: number", undefined],
    ["cwd?: string;", "", "run(1).cwd is gone"],
    ["cwd?:", "cwd:", "run(1).cwd was"],
    ["cwd?: string;", "cwd?: string; more: boolean;", "run(1).more is new"],
    ["readonly string[]", "string[]", "run(1).only was"],
    ['"a" | "b"', '"a"', "run(1).mode was"],
    ["group?: string;", "", "run().group is gone"],
    ["name:", "name?:", "run().name was"],
    ["name: string", "name: any", "run().name was"],
    ['"x" | "y"', '"x"', "run().kind was"],
    ['"x" | "y"', "string", "run().kind was"],
    ["items: string[]", "items: readonly string[]", "run().items was"],
    ["Promise<Result>", "Result", "run()"],
    ["options?:", "options:", "run needs more arguments"],
    ["function run", "function start", "run is gone"],
    ["text: string", "text: number", "Failure(1) was"],
    ["code: number", "", "code is gone"],
  ];
  const { path } = createProject({
    "released.d.ts": released,
    ...Object.fromEntries(cases.map(([from, to], index) => [`${index}.d.ts`, released.replace(from, to)])),
  });
  const files = cases.map((_, index) => path(`${index}.d.ts`));
  const program = createProgram([path("released.d.ts"), ...files]);

  test.each(cases.map((each, index) => [...each, files[index]]))(
    "`%s` to `%s`: %s",
    (_from, _to, shown, file) => {
      const breaks = findTypeBreaks(program, path("released.d.ts"), file).join("\n");
      expect(breaks).toEqual(shown ? expect.stringContaining(shown) : "");
    },
  );
});
