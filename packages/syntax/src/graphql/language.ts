import type { Language } from "../language.ts";
import { createPlainTree } from "../plain-tree.ts";
import { readSnippet } from "../snippets/read-snippet.ts";
import type { SyntaxTree } from "../tree.ts";
import { matching } from "./matching.ts";
import { parseDocument } from "./parse.ts";
import { listParts, type Part } from "./parts.ts";
import { rewriting } from "./rewriting.ts";
import { snippets } from "./snippets.ts";
import { vocabulary } from "./vocabulary.ts";

function parse(text: string): SyntaxTree {
  const { document, comments, errors } = parseDocument(text);
  const top: Part = { kind: "document", start: 0, end: text.length, content: document ?? [] };
  return createPlainTree(language, { text, comments, errors }, top, ({ content }) =>
    "kind" in content ? listParts(content) : content,
  );
}

export const language: Language = {
  name: "graphql",
  vocabulary,
  parse,
  readSnippet: (snippet) => readSnippet(snippet, snippets, parse),
  matching,
  rewriting,
};
