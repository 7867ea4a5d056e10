import { embedWholeFile } from "@rulemark/diagnostics";
import { SyntaxNode } from "@rulemark/syntax";
import { afterEach, describe, expect, test, vi } from "vitest";
import { GrowingList } from "../../gritql/src/runtime/growing-list.ts";
import { runPattern } from "./run-pattern.ts";

afterEach(() => vi.restoreAllMocks());

describe("`+=` on a list", () => {
  const collect = (step) => `program() as $all where {
    $items = [],
    $all <: contains bubble($items) \`f($x)\` where { ${step} },
    $all => length($items)
  }`;

  test.each([
    ["alone", "$items += $x"],
    ["in a branch that fails", "maybe { $items += 1, false }, $items += $x"],
    [
      "between reads of its length and its last item",
      "$items += $x, $n = length($items), $last = $items[-1]",
    ],
  ])("keeps to one array %s", async (_, step) => {
    const takes = vi.spyOn(GrowingList, "takeFrom");
    const { text } = await runPattern(collect(step), "f(1);\n".repeat(300));
    expect(text.trim()).toBe("300");
    expect(new Set(takes.mock.results.map(({ value }) => value)).size).toBe(1);
  });

  test.each([
    ["$a += 2, $b = $a, $a += 3, $b += 4", "1 2 3 / 1 2 4"],
    ["$a += 2, $b = [$a], $a += 3", "1 2 3 / 1 2"],
    ["$a += 2, $a += $a, $b = $a, $a += 3", "1 2 1 2 3 / 1 2 1 2"],
    ["$a += 2, maybe { $a += 3, $b = $a, $a += 4, $a = [], false }, $b = $a, $a += 5", "1 2 5 / 1 2"],
    ["$a += 2, $a += grow($a), $b = $a", "1 2 8 / 1 2 8"],
  ])("changes no list that was read before: %s", async (steps, expected) => {
    const pattern = `function grow($list) { $list += 9, return 8 }
      \`f()\` as $call where { $a = [1], ${steps}, $call => \`"$a / $b"\` }`;
    expect((await runPattern(pattern, "f()")).text).toBe(`"${expected}"`);
  });
});

describe("a Sourcery rule", () => {
  /** The nodes whose children were asked for, beside this many statements that have none of the rule's words. */
  async function countVisits(block, code, statements) {
    const source = embedWholeFile({ path: "rule.md", text: JSON.stringify(block) });
    const rule = { pattern: { engine: "sourcery", language: "python", source } };
    const filler = "    total = weigh(load(a, b), [c * 2])\n".repeat(statements);
    const reads = vi.spyOn(SyntaxNode.prototype, "children", "get");
    const { matches } = await runPattern(source.text, { "a.py": `def other():\n${filler}${code}` }, { rule });
    const visited = new Set(reads.mock.contexts.filter(({ tree }) => tree.text.startsWith("def other")));
    reads.mockRestore();
    expect(matches).toHaveLength(1);
    return visited.size;
  }

  test.each([
    [{ pattern: "os.path.join(${a}, ${b})" }, "from os.path import (join  # why\n  as glue)\nglue(x, y)"],
    [{ pattern: "${a} == None" }, "x == None"],
    [{ pattern: "raise ${a}" }, "raise x"],
    [{ pattern: "${a} = ${b}\nreturn ${a}" }, "def f():\n    x = 1\n    return x"],
    [{ pattern: "len(${a})", condition: 'a.has_type("list")' }, "names = []\nlen(names)"],
  ])("%j converts no code that lacks its words", async (block, code) => {
    expect(await countVisits(block, code, 200)).toBe(await countVisits(block, code, 1));
  });
});
