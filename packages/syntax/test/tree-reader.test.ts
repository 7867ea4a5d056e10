import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Parser } from "web-tree-sitter";
import { languageOfPath } from "../src/index.ts";
import { loadStockLanguage } from "../src/tree-sitter/wasm/runtime.ts";

const FOLDER = join(import.meta.dirname, "fixtures/tree-sitter");

const describeNode = (depth, { type, field, isNamed, isExtra, start, end }, descendants = 0) =>
  [depth, type, field, isNamed, isExtra, start, end, descendants].join(" ");

function askLibrary(cursor, depth = 0) {
  const { type, isNamed, isExtra, startIndex: start, endIndex: end, descendantCount } = cursor.currentNode;
  const node = { type, field: cursor.currentFieldName, isNamed, isExtra, start, end };
  const lines = [describeNode(depth, node, descendantCount - 1)];
  if (!cursor.gotoFirstChild()) return lines;
  do lines.push(...askLibrary(cursor, depth + 1));
  while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return lines;
}

const askReader = (reader, node, depth = 0) => [
  describeNode(depth, node, reader.countDescendants(node)),
  ...reader.children(node).flatMap((child) => askReader(reader, child, depth + 1)),
];

const flatten = (reader, node) =>
  reader.children(node).flatMap((child) => [child, ...flatten(reader, child)]);

// Long tokens and long gaps are stored in another form than short ones.
const INSERTIONS = [
  "",
  "(",
  "}",
  '"',
  "\n",
  "é😀",
  " ".repeat(300),
  "x".repeat(300),
  "\n".repeat(20),
  "/* a */",
  "# a\n",
];

test.each(readdirSync(FOLDER))("%s is read as the library reads it, whole or damaged", async (name) => {
  const sample = readFileSync(join(FOLDER, name), "utf8");
  const { stock, reader } = await loadStockLanguage(languageOfPath(name).name);
  const parser = new Parser().setLanguage(stock);
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(20), fc.constantFrom(...INSERTIONS));
  const property = fc.property(fc.array(edit, { maxLength: 3 }), fc.nat(), (edits, choice) => {
    const text = edits.reduce(
      (old, [at, length, put]) => old.slice(0, at) + put + old.slice(at + length),
      sample,
    );
    const tree = parser.parse(text);
    const root = reader.root(tree);
    expect(askReader(reader, root).join("\n")).toBe(askLibrary(tree.walk()).join("\n"));
    const nodes = flatten(reader, root).filter(({ type }) => type !== "ERROR");
    const types = [nodes[choice % nodes.length]?.type ?? "", "comment"];
    expect(reader.descendantsOfType(root, types)).toEqual(nodes.filter(({ type }) => types.includes(type)));
    expect(reader.descendantsOfType(root, types, { text, character: "e" })).toEqual(
      nodes.filter(({ type, start, end }) => types.includes(type) && text.slice(start, end).includes("e")),
    );
    tree.delete();
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 15,
    examples: [
      [[], 0],
      [[[0, sample.length, ""]], 0],
    ],
  });
});

test("a tree can still be read after the parser's memory has grown", async () => {
  const { stock, reader } = await loadStockLanguage("json");
  const parser = new Parser().setLanguage(stock);
  const root = reader.root(parser.parse("[1, 2]"));
  const large = parser.parse(`[${"[],".repeat(150_000)}0]`);
  expect(reader.descendantsOfType(reader.root(large), ["array"]).length).toBe(150_001);
  expect(reader.descendantsOfType(root, ["number"]).map(({ start }) => start)).toEqual([1, 4]);
  large.delete();
});
