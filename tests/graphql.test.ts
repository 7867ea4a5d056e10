import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, visit } from "graphql";
import { describe, expect, test } from "vitest";
import { runPattern } from "../packages/engines/test/run-pattern.ts";
import { languageNamed, type SyntaxNode } from "../packages/syntax/src/index.ts";
import { ruleFile } from "./support/editor.ts";
import { checkInProcess, runInProcess } from "./support/in-process.ts";
import { createProject } from "./support/index.ts";

const text = readFileSync(
  join(import.meta.dirname, "../packages/syntax/test/fixtures/sample.graphql"),
  "utf8",
);
const language = await languageNamed("graphql").load();
const descendants = (node: SyntaxNode): SyntaxNode[] => [node, ...node.children.flatMap(descendants)];
const nodes = descendants(language.parse(text, "a.graphql").root);

test("the tree has each node of graphql-js, and the sample has each kind", () => {
  const expected = [];
  visit(parse(text), {
    enter({ kind, loc }, _key, parent) {
      if (kind !== "Document" && parent.kind !== "NamedType")
        expected.push(`${kind.toLowerCase()} ${loc.start}-${loc.end}`);
    },
  });
  const found = nodes.map(({ kind, start, end }) => `${kind.replaceAll("_", "")} ${start}-${end}`);
  expect(found).toEqual(expect.arrayContaining(expected));
  expect(new Set(nodes.map(({ kind }) => kind))).toEqual(new Set(language.vocabulary.keys()));
});

test("children are in order and inside their parent", () => {
  for (const { start, end, children, kind } of nodes) {
    const offsets = [start, ...children.flatMap((child) => [child.start, child.end]), end];
    expect(offsets, kind).toEqual(offsets.toSorted((a, b) => a - b));
  }
});

test("code matches itself, and rewriting it to itself changes nothing", async () => {
  const kinds =
    /_(definition|extension|fragment|spread)$|^(?!default)\w+_value$|^(list|non_null|named)_type$|^(field|argument|directive|variable|object_field)$/;
  const failures = [];
  for (const node of nodes.filter(({ kind }) => kinds.test(kind))) {
    const snippet = `\`${node.text.replace(/[\\`$]/g, "\\$&")}\``;
    const result = await runPattern(`language graphql\n${snippet} as $self => \`$self\``, { "a.gql": text });
    const isFound = result.diagnostics.some(
      ({ location: { span } }) => span.start === node.start && span.end === node.end,
    );
    if (!isFound || result.text !== text) failures.push(`${node.kind}: ${node.text}`);
  }
  expect(failures).toEqual([]);
});

test.each([
  ["{ a(b: ) }", 7, 'Unexpected ")".'],
  ["type A {", 8, "Expected Name, found <EOF>."],
  ['{ a(b: "c\n) }', 9, "Unterminated string."],
])("%j is refused at its mistake", (code, start, message) => {
  expect(language.parse(code, "a.graphql").errors).toMatchObject([{ start, message }]);
});

test.each(["", "# a comment\n"])("%j is an empty document", (code) => {
  expect(language.parse(code, "a.graphql").errors).toEqual([]);
});

describe("suppressions", () => {
  const rules = {
    "patterns/no-field.md": ruleFile("level: warn", "language graphql\n`old: Int`"),
    "patterns/no-name.md": ruleFile("level: warn", "language graphql\n`old`"),
  };
  const COMMENT = "# rulemark-ignore no-field, no-name: kept";

  test.each([
    ["above the description", `${COMMENT}\n"""\nText\n"""\nold: Int`],
    ["below the description", `"""\nText\n"""\n${COMMENT}\nold: Int`],
    ["after the name", `"Text"\nold: Int ${COMMENT}`],
  ])("a comment %s covers a definition and its name, and not the next one", async (_place, field) => {
    const schema = `type A {\n${field}\n"Next"\nold: Int\n}\n`;
    const { found } = await checkInProcess(createProject({ ...rules, "a.graphql": schema }));
    const line = field.split("\n").length + 2;
    expect(found).toEqual([`a.graphql:${line} warn no-field`, `a.graphql:${line + 1} warn no-name`]);
  });

  test("a comment above a type's description does not cover its fields", async () => {
    const schema = `# rulemark-ignore no-field: kept\n"Text"\ntype A {\n  old: Int\n}\n`;
    const { found } = await checkInProcess(
      createProject({ ...rules, "a.graphql": schema }),
      "--only no-field",
    );
    expect(found).toEqual(["a.graphql:1 warn suppression/unused", "a.graphql:4 warn no-field"]);
  });

  test("`--suppress` writes no comment into a block string, and keeps the line ends and the byte-order mark", async () => {
    const save = (lines: string[]) => `\uFEFF${lines.join("\r\n")}\r\n`;
    const head = ["type A {", '  """', "  Text", '  """ new: Int', '  "Text"'];
    const project = createProject({
      "patterns/no-field.md": rules["patterns/no-field.md"],
      "a.graphql": save([...head, "  old: Int", "}"]),
      "b.graphql": '{\n  a(b: """\n  text\n  """, old: Int)\n}\n',
    });
    await runInProcess(project, "check --suppress kept");
    expect(project.read("a.graphql")).toBe(
      save([...head.toSpliced(4, 0, "  # rulemark-ignore no-field: kept"), "  old: Int", "}"]),
    );
    expect(project.read("b.graphql")).toContain('"""\n  text\n  """');
    expect((await checkInProcess(project)).found).toEqual([]);
  });
});
