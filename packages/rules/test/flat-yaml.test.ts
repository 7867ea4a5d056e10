import { embedWholeFile, locateEmbedded } from "@rulemark/diagnostics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseYaml } from "../src/data/read-yaml.ts";
import { scanFlatYaml } from "../src/data/scan-flat-yaml.ts";

const PIECES = [
  ..."a warn é 😀 true Null FALSE no ~ 1 1.10 0x1f .inf e3 - _ : # ' \" \\ ` [ ] { } , & * ! | > % @ ? <<".split(
    " ",
  ),
  ...[" ", "  ", ": ", " #", ", ", "\t", "\n", "\n  ", "\u00a0", "\u2028", "\u0085", "\ufeff", "\0", "---"],
];
const word = fc.constantFrom("a", "level", "b-c", "Tags", "x1");
const piece = fc.oneof({ arbitrary: word, weight: 2 }, { arbitrary: fc.constantFrom(...PIECES), weight: 1 });
const pieces = fc.array(piece, { minLength: 1, maxLength: 4 });
const value = fc.oneof(
  pieces.map((parts) => parts.join("")),
  pieces.map((parts) => parts.join(" ")),
  pieces.map((parts) => `"${parts.join("")}"`),
  pieces.map((parts) => `'${parts.join(" ")}'`),
  pieces.map((parts) => `[${parts.join(", ")}]`),
);
const line = fc
  .tuple(
    piece,
    fc.constantFrom(": ", ": ", ":  ", ":"),
    value,
    fc.constantFrom("\n", "\n", " \n", "\n\n", ""),
  )
  .map((parts) => parts.join(""));

/** With the place of each character of a string, since messages point into those. */
function describeNode(node) {
  return JSON.stringify(node, (key, part) => {
    if (key !== "text" || typeof part !== "function") return key === "file" ? undefined : part;
    const embedded = part();
    return [
      embedded.text,
      ...embedded.text.split("").map((_, start) => locateEmbedded(embedded, { start, end: start + 1 }).span),
    ];
  });
}

test("what the shortcut reads, it reads as the library does", () => {
  let readCount = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), (lines) => {
      const source = embedWholeFile({ path: "a.yaml", text: lines.join("") });
      const quick = scanFlatYaml(source);
      if (!quick) return;
      readCount++;
      const reader = { area: "load", unknownKeys: "warn", problems: [] };
      expect(describeNode(quick)).toBe(describeNode(parseYaml(source, reader)));
      expect(reader.problems).toEqual([]);
    }),
    { seed: 21, numRuns: 20_000 },
  );
  expect(readCount).toBeGreaterThan(300);
});

test("text that is not one stretch of its file is left to the library", () => {
  const file = { path: "a.md", text: "> a: b\n> c: d\n" };
  const anchors = [
    { textOffset: 0, fileOffset: 2 },
    { textOffset: 5, fileOffset: 9 },
  ];
  expect(scanFlatYaml({ text: "a: b\nc: d\n", file, anchors })).toBeUndefined();
});
