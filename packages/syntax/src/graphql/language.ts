import type { Language } from "../language.ts";
import { readSnippet } from "../snippets/read-snippet.ts";
import { SyntaxNode, type SyntaxTree } from "../tree.ts";
import { matching } from "./matching.ts";
import { parseDocument } from "./parse.ts";
import { listParts, type Part } from "./parts.ts";
import { rewriting } from "./rewriting.ts";
import { snippets } from "./snippets.ts";
import { vocabulary } from "./vocabulary.ts";

function parse(text: string): SyntaxTree {
  const { document, comments, errors } = parseDocument(text);
  let root: SyntaxNode | undefined;
  const tree: SyntaxTree = {
    language,
    text,
    comments,
    errors,
    get root() {
      root ??= new SyntaxNode(tree, undefined, "document", 0, text.length, document ?? []);
      return root;
    },
    expand(node) {
      const raw = node.raw as Part["content"];
      return ("kind" in raw ? listParts(raw) : raw).map(
        ({ field, kind, start, end, content }) => new SyntaxNode(node, field, kind, start, end, content),
      );
    },
    locate: () => undefined,
    dispose() {},
  };
  return tree;
}

export const language: Language = {
  name: "graphql",
  vocabulary,
  parse,
  readSnippet: (snippet) => readSnippet(snippet, snippets, parse),
  matching,
  rewriting,
};
