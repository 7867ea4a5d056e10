import { embedWholeFile, locateEmbedded } from "@rulemark/diagnostics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readTest } from "../src/external/ast-grep/read-tests.ts";
import { scanPlainTest } from "../src/external/ast-grep/scan-plain-test.ts";

const PIECES = [
  ...[
    "  - |\n    a",
    "  - |-\n    a",
    "  - |\n      b: c",
    "    d",
    "      # e",
    "    - |",
    "    \tf",
    "",
    "  ",
    "    ",
  ],
  ...["       ", "invalid:", "# g", "  # h", "- |\n  i", "  - j", "  - |", "   k", "id: l", "  - |+\n    m"],
];

function describeTest({ id, location, cases }) {
  return [
    id,
    location.span,
    cases.map(({ isValid, source, location }) => [
      isValid,
      source.text,
      location.span.start,
      Array.from(
        source.text.matchAll(/\S/g),
        ({ index }) => locateEmbedded(source, { start: index, end: index }).span,
      ),
    ]),
  ];
}

test("a test file that is read line by line reads as it does with the YAML library", () => {
  const files = fc.tuple(fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }), fc.constantFrom("", "\n"));
  let scannedCount = 0;
  for (const [pieces, ending] of fc.sample(files, { seed: 1, numRuns: 1500 })) {
    const text = ["id: a-1", "valid:", "  - |", "    first", ...pieces].join("\n") + ending;
    const source = embedWholeFile({ path: "a.yml", text });
    const scanned = scanPlainTest(source);
    if (!scanned) continue;
    scannedCount++;
    const problems = [];
    const read = readTest(source, problems);
    expect(problems, text).toEqual([]);
    expect(describeTest(scanned), JSON.stringify(text)).toEqual(describeTest(read));
  }
  expect(scannedCount).toBeGreaterThan(400);
});
