import { parseGfm } from "@rulemark/rules/markdown";
import { expect, test } from "vitest";
import { isStatedIn } from "../src/pages/advice.ts";

test("a note with a numbered list is found in the prose that was made of it", () => {
  const note = "Pick one:\n1. Name it.\n2. Narrow it.";
  expect(isStatedIn(parseGfm(note).children, note)).toBe(true);
  expect(isStatedIn(parseGfm("Pick one:").children, note)).toBe(false);
});
