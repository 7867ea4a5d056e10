import { expect, test } from "vitest";
import { hashLines } from "../src/formats/line-hash.ts";
import { defuseText, formatJson } from "../src/index.ts";

test.each([
  ["a\n \t\u00a0::warning file=a::b", "a\n \t\u00a0\\::warning file=a::b"],
  ["  \x1b[1m::stop-commands::x\x1b[0m", "  \x1b[1m\\::stop-commands::x\x1b[0m"],
  ["a ##[error]b ###vso[task.complete]", "a ♯#[error]b #♯#vso[task.complete]"],
  ["a\r::error::b\x1b[2J\x9b", "a␍::error::b␛[2J<U+009B>"],
  ["::before {}\nstd::a::b\n## [a]", "::before {}\nstd::a::b\n## [a]"],
])("%j is printed as %j", (text, shown) => {
  expect(defuseText(text, { keepsStyles: true })).toBe(shown);
});

test("JSON keeps its value", () => {
  const value = ["\\##[error]\x9b\u202e\x1b"];
  expect(formatJson(value)).toMatch(/^[\n -~]*$/);
  expect(formatJson(value)).not.toContain("##[");
  expect(JSON.parse(formatJson(value))).toEqual(value);
});

test("a line's hash is that of the next 100 characters that are not blank", () => {
  const bySum = (text: string) =>
    [...text.padEnd(100, "\0").slice(0, 100)]
      .reduce((hash, character) => BigInt.asUintN(64, hash * 37n + BigInt(character.charCodeAt(0))), 0n)
      .toString(16);
  expect(hashLines(" a (é);\r\n\tb")).toEqual([`${bySum("a(é);\nb\uffff")}:1`, `${bySum("b\uffff")}:1`]);
  const line = "x".repeat(120);
  expect(hashLines(`${line}\n${line}y\n`)).toEqual([
    `${bySum(line)}:1`,
    `${bySum(line)}:2`,
    // What GitHub's action gives for an empty last line.
    "c129715d7a2bc9a3:1",
  ]);
});
