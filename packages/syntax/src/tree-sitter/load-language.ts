import { Parser, type Language as StockLanguage, type Tree } from "web-tree-sitter";
import type { Language } from "../language.ts";
import { readSnippet } from "../snippets/read-snippet.ts";
import { createShaper, vocabularyOf } from "./fields.ts";
import type { Grammar } from "./grammar.ts";
import type { BodySyntax } from "./partial/bodies.ts";
import { chooseGaps, parseWithGaps } from "./partial/gaps.ts";
import { PartialTree } from "./partial/partial-tree.ts";
import { matchingRulesOf, rewritingRulesOf } from "./rules.ts";
import { type Shared, StockTree } from "./stock-tree.ts";
import { loadStockLanguage } from "./wasm/runtime.ts";

export async function loadLanguage(name: string, grammar: Grammar): Promise<Language> {
  const { stock, reader } = await loadStockLanguage(grammar.wasm);
  const parser = new Parser().setLanguage(stock);
  const vocabulary = vocabularyOf(grammar);
  const [rootKind = ""] = vocabulary.keys();

  const parse = (text: string): StockTree => {
    const refusal = grammar.refuse?.(text);
    return new StockTree(shared, parseStock(parser, refusal ? "" : text, grammar), text, refusal);
  };
  const parseAround = (text: string, offsets: readonly number[], syntax: BodySyntax): StockTree => {
    const gaps = chooseGaps(text, offsets, syntax);
    if (gaps.length === 0) return parse(text);
    const stock = parseWithGaps(parser, grammar.prepare?.(text) ?? text, gaps, syntax.brackets);
    const omission = { gaps, isHeldBy: syntax.isHeldBy, parseWhole: () => parse(text) };
    const tree = new PartialTree(shared, stock, text, omission);
    if (!stock.rootNode.hasError && tree.errors.length === 0) return tree;
    tree.dispose();
    return parse(text);
  };
  const { snippets, bodies } = grammar;
  const language: Language = {
    name,
    vocabulary,
    parse,
    parseAround: bodies && ((text, offsets) => parseAround(text, offsets, bodies)),
    readSnippet: (snippet) => readSnippet(snippets.prepare?.(snippet) ?? snippet, snippets, parse),
    matching: matchingRulesOf(grammar),
    rewriting: rewritingRulesOf(grammar),
    loadVariables: grammar.loadVariables,
  };
  const shared: Shared = {
    language,
    grammar,
    reader,
    rootKind,
    shape: createShaper(grammar),
    sourcesOf: (kind) => sourcesOf(kind, grammar, stock),
  };
  return language;
}

function parseStock(parser: Parser, text: string, { prepare, disguise }: Grammar): Tree {
  // The parser gives null only when it has no language or is cancelled.
  const prepared = prepare?.(text) ?? text;
  const tree = parser.parse(prepared) as Tree;
  const disguised = disguise && tree.rootNode.hasError ? disguise(prepared) : prepared;
  if (disguised === prepared) return tree;
  tree.delete();
  return parser.parse(disguised) as Tree;
}

function sourcesOf(kind: string, grammar: Grammar, stock: StockLanguage): string[] | undefined {
  if (grammar.alsoMade?.includes(kind)) return undefined;
  const aliases = [...Object.entries(grammar.renamed ?? {}), ...Object.entries(grammar.operators ?? {})];
  const sources = aliases.filter(([, alias]) => alias === kind).map(([source]) => source);
  if (stock.idForNodeType(kind, true)) sources.push(kind);
  return sources.length > 0 ? sources : undefined;
}
