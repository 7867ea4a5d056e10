import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { embedWholeFile } from "@rulemark/diagnostics";
import { compileQuery, Document, inspectPattern, QueryRunner, tokenize } from "@rulemark/gritql";
import { languageNamed, languageOfPath, listKeywords } from "@rulemark/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { runPattern } from "./run-pattern.ts";

const FOLDER = join(import.meta.dirname, "../../../tests/conformance");
const cases = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".yaml"))
  .flatMap((path) => parse(readFileSync(join(FOLDER, path), "utf8")));
const descendants = (node) => [node, ...node.children.flatMap(descendants)];

test("a mangled pattern runs or is refused at a place inside it, and never throws", async () => {
  const pieces = [
    ...new Set(cases.flatMap(({ pattern }) => tokenize(pattern).map(({ text }) => text))),
    "`",
    '"',
    "\\",
    "/*",
    "\0",
    "😀",
  ];
  const mangled = fc.tuple(
    fc.constantFrom(...cases),
    fc.nat(),
    fc.nat(6),
    fc.array(fc.constantFrom(...pieces), { maxLength: 3 }),
  );
  await fc.assert(
    fc.asyncProperty(mangled, async ([{ pattern, file, input }, at, length, inserted]) => {
      const offset = at % pattern.length;
      const text = pattern.slice(0, offset) + inserted.join(" ") + pattern.slice(offset + length);
      inspectPattern(text);
      const { prepared } = await runPattern(text, { [file]: input }, { context: { timeLimitMs: 1000 } });
      expect(prepared.status === "runnable" || prepared.problems.length > 0).toBe(true);
      for (const { location } of prepared.problems)
        expect(location.span.end).toBeLessThanOrEqual(text.length);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("a statement or expression matches itself as a snippet, and rewriting it to itself changes nothing", async () => {
  const javascript = await languageNamed("js").load();
  const samples = cases
    .filter(({ file, input }) => /\.[jt]sx?$/.test(file) && !input.includes("grit-ignore"))
    .flatMap(({ file, input }) =>
      descendants(javascript.parse(input, file).root)
        .filter(
          ({ kind, parent }) =>
            /_(statement|expression|declaration)$/.test(kind) &&
            parent.kind !== "for_statement" &&
            kind !== "empty_statement",
        )
        .map(({ start, end }) => ({ file, input, start, end })),
    );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), async ({ file, input, start, end }) => {
      const snippet = `\`${input.slice(start, end).replace(/[\\`$]/g, "\\$&")}\``;
      const { diagnostics, text } = await runPattern(`${snippet} as $self => $self`, { [file]: input });
      expect(diagnostics.map(({ location }) => location.span)).toContainEqual({ start, end });
      expect(text).toBe(input);
    }),
    { seed: 1, numRuns: 600 },
  );
});

test("the search's short cuts never change what is found", async () => {
  const settings = {
    ruleName: "probe",
    root: "/project",
    options: {},
    quoted: new Set<string>(),
    timeLimitMs: 10_000,
  };
  for (const { name, pattern, file, input } of cases.filter(({ rejected }) => !rejected)) {
    // Blank lines make the file large enough for its words to be looked up; an observer turns that off.
    const source = { path: file, text: input + "\n".repeat(400) };
    const [quick, thorough] = await Promise.all(
      [undefined, (_, matcher) => matcher].map(async (observer) => {
        const { query } = await compileQuery(embedWholeFile({ path: "rule.grit", text: pattern }), {
          libraries: [],
          observer,
        });
        const document = new Document(source, query.language);
        const result = document.words.satisfies(query.clauses)
          ? new QueryRunner(query, settings).run([document])
          : undefined;
        return result?.findings ?? [];
      }),
    );
    expect(quick, name).toEqual(thorough);
  }
});

test("every node of a kind has the keyword that a search for the kind goes by", async () => {
  let checked = 0;
  for (const { file, input } of cases.filter(({ rejected }) => !rejected)) {
    const language = await languageOfPath(file).load();
    const keywords = listKeywords(language);
    expect([...keywords.keys()].filter((kind) => !language.vocabulary.has(kind))).toEqual([]);
    const tree = language.parse(input, file);
    for (const { kind, text } of descendants(tree.root).filter(({ kind }) => keywords.has(kind))) {
      expect(text, kind).toMatch(new RegExp(`\\b${keywords.get(kind)}\\b`));
      checked++;
    }
    tree.dispose();
  }
  expect(checked).toBeGreaterThan(500);
});
