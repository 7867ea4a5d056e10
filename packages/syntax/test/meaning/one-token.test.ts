import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import { createComparer } from "./compare.ts";
import { SAMPLES } from "./samples.ts";

const TOKENS = /\w+|\s+|./g;
const WORDS = [
  "",
  " ",
  "\n",
  ",",
  ";",
  "'",
  "-",
  "*",
  "&",
  "?",
  "!",
  ":",
  "b",
  "r",
  "1",
  "async",
  "static",
  "type",
];

/** What the compiler's own tree says, without places and spelling. It is not the tree that is compared. */
function readScript(text: string) {
  const { program } = parseSync("a.tsx", text, { preserveParens: true });
  const isLayout = (node) =>
    node?.type === "EmptyStatement" || (node?.type === "JSXText" && /^\s*\n\s*$/.test(node.value));
  return JSON.stringify(program, (key, value) => {
    if (key === "start" || key === "end" || (key === "raw" && /^["']/.test(value))) return undefined;
    if (/^TS(?:Union|Intersection)Type$/.test(value?.type) && value.types.length === 1) return value.types[0];
    if (value?.type === "JSXText")
      return value.value.replace(/^\s*\n\s*|\s*\n\s*$/g, "").replace(/\s*\n\s*/g, " ");
    return Array.isArray(value) ? value.filter((node) => !isLayout(node)) : value;
  });
}

function readYaml(text: string) {
  const documents = parseAllDocuments(text, { logLevel: "silent" });
  if (documents.some(({ errors }) => errors.length > 0)) throw new Error("This is not YAML.");
  return JSON.stringify(documents.map((document) => document.toJS()));
}

/** Where no second parser is at hand: the tokens, but for those that may be layout. `pairs.test.ts` has those. */
const readTokens = (text: string) => text.replace(/[\s,;]/g, "");

const READERS = {
  "a.tsx": readScript,
  "a.yaml": readYaml,
  "a.json": (text: string) => JSON.stringify(JSON.parse(text)),
  // In CSS every comma counts, and in Python a slice's second colon may be left out.
  "a.css": (text: string) => text.replace(/[\s;]/g, ""),
  "a.py": (text: string) => readTokens(text.replaceAll("\\\n", "")).replace(/::\]/g, ":]"),
};

test.each(Object.entries(SAMPLES))(
  "%s: a change of one token and of the meaning is noticed",
  async (path, text) => {
    const compare = await createComparer(path);
    const read = async (code: string) => (READERS[path] ?? readTokens)(code);
    const meaning = await read(text);
    const tokens = [...text.matchAll(TOKENS)];
    const changes = fc.tuple(
      fc.noBias(fc.nat(tokens.length - 1)),
      fc.constantFrom("delete", "replace", "insert"),
      fc.constantFrom(...WORDS, ...new Set(text.match(TOKENS))),
    );
    const overlooked: string[] = [];
    let tried = 0;
    for (const [index, action, word] of fc.sample(changes, { seed: 20_261, numRuns: 300 })) {
      const { index: start, 0: token } = tokens[index];
      const written = { delete: "", replace: word, insert: word + token }[action];
      const changed = text.slice(0, start) + written + text.slice(start + token.length);
      const verdicts = compare(text, changed);
      if (!verdicts || (await read(changed).catch(() => meaning)) === meaning) continue;
      tried++;
      if (verdicts.asExpected) overlooked.push(changed.slice(Math.max(0, start - 20), start + 20));
    }
    expect(overlooked).toEqual([]);
    expect(tried).toBeGreaterThan(10);
  },
);
