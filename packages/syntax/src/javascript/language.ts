import { oxc } from "#oxc";
import type { Language, Scopes, SnippetReading } from "../language.ts";
import type { SyntaxTree } from "../tree.ts";
import type { Variables } from "../variables.ts";
import { defineVocabulary } from "../vocabulary.ts";
import { readMarkup } from "./components/markup-comments.ts";
import { findFramework } from "./components/scripts.ts";
import { matching } from "./matching.ts";
import { parseFile } from "./parse.ts";
import { rewriting } from "./rewriting.ts";
import { readSnippet } from "./snippets/read.ts";
import { EstreeTree } from "./tree/estree-tree.ts";
import { KINDS_AND_FIELDS } from "./vocabulary.ts";

let withMarkup: Language | undefined;

const language: Language = {
  name: "js",
  vocabulary: defineVocabulary(KINDS_AND_FIELDS),
  parse: (text, path): SyntaxTree => new EstreeTree(language, text, parseFile(text, path)),
  readSnippet: (snippet): SnippetReading[] => readSnippet(language, snippet),
  readMarkup,
  matching,
  rewriting,
  loadScopes: async (): Promise<(tree: SyntaxTree) => Scopes> =>
    (await import("./scopes/facts.ts")).analyseScopes,
  loadVariables: async (): Promise<(tree: SyntaxTree) => Variables> =>
    (await import("./scopes/variables.ts")).analyseVariables,
  markup: { isIn: (path) => findFramework(path) !== undefined, load: loadWithMarkup },
};

async function loadWithMarkup(): Promise<Language> {
  const { readExpressions } = await import("./components/expressions.ts");
  withMarkup ??= {
    ...language,
    parse(text, path): SyntaxTree {
      const parsed = parseFile(text, path);
      const markup = parsed.component && readExpressions(text, parsed.component);
      return new EstreeTree(this, text, { ...parsed, markup });
    },
  };
  return withMarkup;
}

export async function loadLanguage(): Promise<Language> {
  await oxc.load();
  return language;
}
