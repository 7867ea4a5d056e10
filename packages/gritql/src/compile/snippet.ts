import { type SnippetText, SyntaxNode } from "@rulemark/syntax";
import type { Snippet } from "../ast.ts";
import { findLooseRules, listVariantKinds, throughWrappers } from "../loose/variants.ts";
import { MAX_NESTING } from "../parse/token-reader.ts";
import * as problems from "../problems/compile.ts";
import { tooDeep } from "../problems/syntax.ts";
import { asNode, CodeList } from "../runtime/bindings.ts";
import type { Matcher } from "../runtime/frame.ts";
import { textOf } from "../runtime/values.ts";
import { type Context, NEVER, type ReadSnippet, reject } from "./context.ts";
import { describing } from "./describing.ts";
import { optionNamedBy } from "./options.ts";
import { isReserved } from "./scope.ts";
import { compileMetavariable, compileReading, type NodeMatcher } from "./snippet-node.ts";
import { readSnippet } from "./snippet-readings.ts";
import { compileTemplate } from "./template.ts";

const PARTNERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

export function compileSnippet(snippet: Snippet, context: Context): Matcher {
  if (snippet.isRaw) return reject(context, problems.valueOnlySnippet(snippet, "raw"));
  const read = readSnippet(snippet, context);
  for (const part of read.metavariables) {
    if (part.isBracketed) return reject(context, problems.valueOnlySnippet(part, "$[name]"));
    if (isReserved(part.name) && !read.onlyVariable) return reject(context, problems.reservedVariable(part));
  }
  if (read.onlyVariable) return compileMetavariable(read.onlyVariable.name, context);

  const matchText = read.isCode ? undefined : compileText(snippet, read, context);
  const byKind = new Map<string, NodeMatcher>();
  const loose = findLooseRules(context);
  const variants: [string, NodeMatcher][] = [];
  const unwrapping: NodeMatcher[] = [];
  for (const reading of read.readings) {
    const { kind } = reading.node;
    const source = { reading, snippet, context, loose };
    const matchReading = compileReading(source);
    const matcher = describing(matchReading, reading, snippet, context);
    for (const other of listVariantKinds(reading.node, source)) variants.push([other, matcher]);
    if (loose && context.isAimed)
      unwrapping.push(
        describing(throughWrappers(reading.node, matchReading, source), reading, snippet, context),
      );
    byKind.set(kind, matcher);
    for (const other of context.compilation.language.matching.equivalentKinds?.(kind) ?? []) {
      if (!byKind.has(other)) byKind.set(other, matcher);
    }
  }
  for (const [kind, matcher] of variants) if (!byKind.has(kind)) byKind.set(kind, matcher);
  const spelling = read.metavariables.length === 0 ? read.text.join("") : undefined;

  const matchAsItIs: Matcher = (value, frame) => {
    const node = asNode(value);
    if (node) return byKind.get(node.kind)?.(node, frame) ?? matchText?.(node, frame) ?? false;
    if (value === undefined || value instanceof CodeList) return false;
    return matchText ? matchText(value, frame) : textOf(value).trim() === spelling;
  };
  if (unwrapping.length === 0) return matchAsItIs;
  return (value, frame) => {
    if (frame.run.attempt(matchAsItIs, value, frame)) return true;
    const node = asNode(value);
    return (
      node !== undefined &&
      loose?.unwrap?.(node) !== undefined &&
      unwrapping.some((each) => each(node, frame))
    );
  };
}

/** A snippet that is not code matches the same text, and cannot capture. */
function compileText(snippet: Snippet, read: ReadSnippet, context: Context): Matcher {
  const { title, rootSnippets } = context.compilation;
  const { bracket, depth } = readBrackets(read.text);
  if (depth > MAX_NESTING) return reject(context, tooDeep(snippet, MAX_NESTING));
  if (bracket) return reject(context, problems.unbalancedSnippet(snippet, title, bracket));

  const fresh = read.metavariables.find(({ name }) => !context.scope.has(name) && !optionNamedBy(name));
  if (fresh && read.readings.length === 0)
    return reject(context, problems.unreadableSnippet(snippet, title, fresh.name));
  if (rootSnippets.has(snippet)) context.report(problems.textSnippet(snippet, title));
  if (fresh) return NEVER;
  const evaluate = compileTemplate(snippet, context);
  return (value, frame) => {
    if (textOf(value).trim() !== textOf(evaluate(frame)).trim()) return false;
    if (value instanceof SyntaxNode)
      frame.run.journal.push({
        kind: "described",
        node: value,
        form: () => undefined,
        captured: [],
        isText: true,
      });
    return true;
  };
}

/** The first bracket without a partner, and the greatest depth before it. */
function readBrackets(text: SnippetText): { readonly bracket?: string; readonly depth: number } {
  const code = text.map((part) => (typeof part === "string" ? part : "_")).join("");
  const open: string[] = [];
  let depth = 0;
  for (const [token] of code.matchAll(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[()[\]{}]/g)) {
    if (PARTNERS.has(token)) depth = Math.max(depth, open.push(token));
    else if (token.length === 1 && PARTNERS.get(open.at(-1) ?? "") !== token)
      return { bracket: open.at(-1) ?? token, depth };
    else if (token.length === 1) open.pop();
  }
  return { bracket: open[0], depth };
}
