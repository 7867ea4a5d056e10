import type { RootContent } from "hast";
import { refractor } from "refractor";
import elixir from "refractor/elixir";
import graphql from "refractor/graphql";
import hcl from "refractor/hcl";
import jsx from "refractor/jsx";
import solidity from "refractor/solidity";
import toml from "refractor/toml";
import tsx from "refractor/tsx";
import type { Highlight, Tint } from "./highlight.ts";

/** By the tag as written, where Prism calls the language something else. */
const GRAMMARS: Readonly<Record<string, string>> = {
  jsx: "js javascript mjs cjs",
  typescript: "mts cts",
  json: "jsonc json5",
  markup: "vue svelte astro htm",
  bash: "console zsh",
  python: "pyi python3",
  rust: "rs",
  go: "golang",
  graphql: "gql graphqls",
  hcl: "tf terraform",
  elixir: "ex exs",
};

const TOKEN_TYPES: Readonly<Record<Tint | "plain", string>> = {
  comment: "comment prolog doctype",
  keyword: "keyword rule important",
  string: "string char attr-value template-punctuation inserted",
  constant: "number boolean constant regex symbol builtin class-name",
  function: "function function-variable property key selector macro title",
  variable: "variable attr-name decorator annotation attribute",
  operator: "tag deleted",
  plain: "punctuation interpolation script",
};

let tables: { grammars: Map<string, string>; tints: Map<string, Tint | "plain"> } | undefined;

/** `offset` is where the text starts in the one that the spans are for. */
export function highlightWithPrism(text: string, tag: string, offset = 0): Highlight[] {
  if (!tables) {
    for (const grammar of [jsx, tsx, toml, hcl, solidity, elixir, graphql]) refractor.register(grammar);
    tables = { grammars: keysByWord(GRAMMARS), tints: keysByWord(TOKEN_TYPES) };
  }
  const { grammars, tints } = tables;
  const grammar = grammars.get(tag) ?? tag;
  if (!refractor.listLanguages().includes(grammar)) return [];

  const highlights: Highlight[] = [];
  let at = offset;
  const walk = (node: RootContent, outer: Tint | "plain"): void => {
    if (node.type === "element") {
      const types = node.properties.className as string[];
      const tint = types.map((type) => tints.get(type)).find((known) => known !== undefined) ?? outer;
      for (const child of node.children) walk(child, tint);
    } else if (node.type === "text" && node.value !== "") {
      if (outer !== "plain") highlights.push({ start: at, end: at + node.value.length, tint: outer });
      at += node.value.length;
    }
  };
  for (const node of refractor.highlight(text, grammar).children) walk(node, "plain");
  return highlights;
}

function keysByWord<Key extends string>(table: Readonly<Record<Key, string>>): Map<string, Key> {
  const entries = Object.entries(table) as [Key, string][];
  return new Map(entries.flatMap(([key, words]) => words.split(" ").map((word) => [word, key])));
}
