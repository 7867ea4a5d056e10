import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { describe, expect, test } from "vitest";
import { runPattern } from "../packages/engines/test/run-pattern.ts";
import { comparedChildren, languageOfPath, type SyntaxNode } from "../packages/syntax/src/index.ts";
import { deriveSnippet, listNodes, pick, seededRandom } from "../scripts/rewrites/derive.ts";
import { probe } from "../scripts/rewrites/probe.ts";

const FIXTURES = join(import.meta.dirname, "../packages/syntax/test/fixtures");
const SAMPLES = ["javascript", "tree-sitter"].flatMap((folder) =>
  readdirSync(join(FIXTURES, folder)).map((name) => join(FIXTURES, folder, name)),
);

test.each(SAMPLES.map((path) => [basename(path), path]))(
  "in %s, a snippet rewritten to itself changes no byte, and one with another name changes that name alone",
  async (name, path) => {
    const file = { path: name, text: readFileSync(path, "utf8") };
    const language = await languageOfPath(name).load();
    const nodes = listNodes(language.parse(file.text, name).root).filter(
      ({ parent, children }) => parent && children.length > 0,
    );
    const random = seededRandom(14);
    const probes = [];
    for (let round = 0; round < 50; round++) {
      const derived = deriveSnippet(pick(nodes, random), random);
      if (derived) probes.push(await probe(language.name, derived, [file]));
    }
    expect(probes.flatMap(({ damage, withheld }) => [...damage, ...withheld]).join("\n")).toBe("");
    expect(probes.filter(({ renamed }) => renamed.length > 0).length).toBeGreaterThan(2);
  },
);

/** Each form has `#` for its operands. */
const GRAMMARS = {
  "a.ts": {
    wrap: (lines: string[]) => `async function* g() {\n${lines.join("\n")}\n}\n`,
    places: [
      "v = #;",
      "#;",
      "return #;",
      "if (#) {}",
      "h(#, 1);",
      "v = [...#];",
      "v = () => #;",
      "v = `${#}`;",
    ],
    forms:
      "# + #|# - #|# * #|# ** #|# && #|# ?? #|# < #|# in #|-#|!#|typeof #|await #|yield #|# ? # : #|#.p|#[#]|#(#)|new #()|u = #|() => #|{ k: # }|function () {}|# as T|#!",
  },
  "a.py": {
    wrap: (lines: string[]) => `async def g():\n${lines.map((line) => `    ${line}`).join("\n")}\n`,
    places: ["v = #", "return #", "if #: pass", "h(#, 1)", "v = [#]", "h(k=#)", "v = {1: #}"],
    forms:
      "# + #|# - #|# * #|# ** #|# and #|# or #|# < #|# in #|-#|not #|await #|# if # else #|#.p|#[#]|#(#)|lambda: #",
  },
  "a.go": {
    wrap: (lines: string[]) => `package p\nfunc g() {\n${lines.join("\n")}\n}\n`,
    places: ["v = #", "return #", "if # {\n}", "h(#, 1)"],
    forms: "# + #|# - #|# * #|# && #|# == #|# << #|-#|!#|#.p|#.(T)",
  },
  "a.rs": {
    wrap: (lines: string[]) => `fn g() {\n${lines.join("\n")}\n}\n`,
    places: ["v = #;", "return #;", "h(#, 1);", "let v = #;"],
    forms: "# + #|# - #|# * #|# && #|# == #|-#|!#|&#|*#|#.p()|#[#]|#?|# as T",
  },
  "A.java": {
    wrap: (lines: string[]) => `class A { void g() {\n${lines.join("\n")}\n} }\n`,
    places: ["v = #;", "return #;", "if (#) {}", "h(#, 1);"],
    forms: "# + #|# - #|# * #|# && #|# == #|-#|!#|(int) #|# ? # : #|#.p()|#[#]",
  },
};

interface Expression {
  form: string;
  operands: Expression[];
}

/** Parentheses around every operand spell out the tree, whatever the precedence. */
function spell({ form, operands }: Expression): string {
  const rest = [...operands];
  return form.replace(/#/g, () => bracket(rest.shift()));
}
const bracket = (operand: Expression) =>
  operand.form.includes("#") || /\W/.test(operand.form) ? `(${spell(operand)})` : operand.form;

/** JavaScript is read by the parser itself, and not through our view of its tree. */
function treeWithoutBrackets(text: string, path: string, language) {
  if (path.endsWith(".ts")) {
    const { program, errors } = parseSync(path, text, { preserveParens: false, sourceType: "module" });
    return errors.length > 0
      ? text
      : JSON.stringify(program, (key, value) => (key === "start" || key === "end" ? undefined : value));
  }
  const show = (node: SyntaxNode): string => {
    const children = comparedChildren(node);
    if (node.kind === "parenthesized_expression") return show(children[0]);
    return children.length === 0
      ? node.text
      : `${node.kind}${node.tree.language.matching.markers(node)}(${children.map(show)})`;
  };
  const tree = language.parse(text, path);
  return tree.errors.length > 0 ? text : show(tree.root);
}

describe.each(Object.entries(GRAMMARS))("%s", (path, { wrap, places, forms }) => {
  test("a generated expression in a generated place gives the tree that its author wrote", async () => {
    const language = await languageOfPath(path).load();
    const form = fc.constantFrom(...forms.split("|"));
    const leaf = (name: string): Expression => ({ form: name, operands: [] });
    const fill = (text: string, operand: (index: number) => Expression): Expression => ({
      form: text,
      operands: Array.from(text.matchAll(/#/g), (_, index) => operand(index)),
    });
    const site = fc.record({
      place: fc.constantFrom(...places),
      outer: form,
      side: fc.nat(2),
      captured: form,
    });

    await fc.assert(
      fc.asyncProperty(
        form.filter((text) => text.includes("#")),
        fc.nat(2),
        fc.array(site, { minLength: 6, maxLength: 6 }),
        async (written, at, sites) => {
          const count = (text: string) => text.split("#").length - 1;
          const replacement = (capture: Expression) =>
            fill(written, (index) => (index === at % count(written) ? capture : leaf("r")));
          const line = ({ place, outer, side }, inner: Expression, write = bracket) => {
            const around =
              count(outer) === 0
                ? inner
                : fill(outer, (index) => (index === side % count(outer) ? inner : leaf("o")));
            return place.replace("#", () => write(around));
          };
          const captureAt = ({ captured }) => fill(captured, () => leaf("c"));
          // The call has no brackets around it, so the rewriter must add all that the replacement needs.
          const before = sites.map((each) =>
            line(each, leaf("CALL")).replace(
              "CALL",
              `${each.outer.startsWith("new") ? "(old" : "old"}(${spell(captureAt(each))})${each.outer.startsWith("new") ? ")" : ""}`,
            ),
          );
          const expected = wrap(sites.map((each) => line(each, replacement(captureAt(each)))));
          const input = wrap(before);
          // Some combinations are no code, such as an `await` inside an arrow function.
          fc.pre([input, expected].every((text) => treeWithoutBrackets(text, path, language) !== text));

          fc.pre(!(/yield|await/.test(written) && input.includes("=>")));

          const pattern = `language ${language.name}\n\`old($x)\` => \`${spell(replacement(leaf("X"))).replace("X", "$x")}\``;
          const result = await runPattern(pattern, { [path]: input });
          expect(
            result.diagnostics.flatMap(({ obstacle }) => obstacle ?? []),
            `${pattern}\n${input}`,
          ).toEqual([]);
          expect(
            treeWithoutBrackets(result.text, path, language),
            `${pattern}\n${input}\n${result.text}`,
          ).toBe(treeWithoutBrackets(expected, path, language));
        },
      ),
      { seed: 14, numRuns: 40, endOnFailure: true },
    );
  });
});
