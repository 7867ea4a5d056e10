import { SyntaxNode, TOKEN } from "@rulemark/syntax";
import type { Definition, Pattern, PatternOf, Snippet } from "../ast.ts";
import { Document } from "../runtime/document.ts";
import { type Matcher, newFrame } from "../runtime/frame.ts";
import type { Value } from "../runtime/values.ts";
import { type Hint, listFileClauses } from "../search/hint.ts";
import { type Context, compilePattern } from "./context.ts";
import { bindingMatch } from "./definitions.ts";
import { searchHintOf } from "./hints.ts";
import { limited } from "./logic.ts";
import { lookUp } from "./resolve-name.ts";
import { withFileHooks } from "./steps.ts";
import { recordingHits, searcher } from "./traversal.ts";

export interface Root {
  /** Runs on a `Document`. */
  readonly matcher: Matcher;
  /** Whether a match is a place in the code, a whole file, or the result of steps on one file or on all. */
  readonly shape: "places" | "file" | "sequential" | "multifile";
  /** A file can match only if it has a word of each clause. */
  readonly clauses: Hint["clauses"];
  /** Those of the clauses that the matched code itself must meet, along which the search goes. */
  readonly placeClauses?: Hint["clauses"];
}

interface Head {
  readonly pattern: Pattern;
  readonly context: Context;
  /** The `limit`s on the way to it. */
  readonly limits: readonly PatternOf<"limit">[];
}

/** Wraps the root pattern so that it runs on a file, in the way that its head asks for. */
export function compileRoot(root: Pattern, context: Context): Root {
  const { compilation } = context;
  const head = headOf(root, context);
  const { kind } = head.pattern;
  for (const snippet of rootSnippetsOf(root)) compilation.rootSnippets.add(snippet);

  if (kind === "sequential" || kind === "multifile") {
    compilation.head = head.pattern;
    return { matcher: compilePattern(root, context), shape: kind, clauses: [] };
  }
  if (isFileCall(head.pattern)) {
    return { matcher: withFileHooks(compilePattern(root, context), context), shape: "file", clauses: [] };
  }
  if (head.pattern.kind === "contains") {
    compilation.head = head.pattern;
    compilation.entry = head.pattern.operand;
    const matcher = withFileHooks(onBody(compilePattern(root, context)), context);
    return forPlaces(matcher, searchHintOf(root, context));
  }

  compilation.fileLimits = head.limits;
  compilation.entry = root;
  const attempt = recordingHits(bindingMatch(root, context));
  const hint = { ...searchHintOf(root, context), variables: [] };
  const matcher: Matcher = (value, { run }) => attempt(value, newFrame(run, context.scope.size));
  const everywhere = isRange(head) ? outermostOnly(matcher, hint) : searcher({ matcher, hint: () => hint });
  const step = head.limits.reduce(
    (matcher, limit) => limited(limit, matcher, context),
    hasFileOperand(head) ? everywhere : onBody(everywhere),
  );
  return forPlaces(withFileHooks(step, context), hint);
}

function forPlaces(matcher: Matcher, hint: Hint): Root {
  return { matcher, shape: "places", clauses: listFileClauses(hint), placeClauses: hint.clauses };
}

function isRange({ pattern, context }: Head, depth = 0): boolean {
  if (pattern.kind === "as")
    return depth < MAX_GROUP_DEPTH && isRange(headOf(pattern.operand, context), depth + 1);
  return pattern.kind === "call" && lookUp(pattern.name, "pattern", context)?.kind === "range";
}

/** All that is inside a node in a range is in the range too, and would be reported again. */
function outermostOnly(matcher: Matcher, hint: Hint): Matcher {
  return (body, frame) => {
    let lastMatch: Value;
    const search = searcher({
      matcher(value) {
        const isMatch = !(value instanceof SyntaxNode && value.kind === TOKEN) && matcher(value, frame);
        if (isMatch) lastMatch = value;
        return isMatch;
      },
      until: (value) => value === lastMatch,
      hint: () => hint,
    });
    return search(body, frame);
  };
}

function onBody(matcher: Matcher): Matcher {
  return (file, frame) => file instanceof Document && matcher(file.tree.root, frame);
}

function headOf(root: Pattern, rootContext: Context): Head {
  const limits: PatternOf<"limit">[] = [];
  const entered = new Set<Definition>();
  for (let pattern = root, context = rootContext; ; ) {
    if (pattern.kind === "limit") limits.push(pattern);
    if (pattern.kind === "where" || pattern.kind === "rewrite") pattern = pattern.left;
    else if (pattern.kind === "maybe" || pattern.kind === "limit" || pattern.kind === "bubble")
      pattern = pattern.operand;
    else {
      const resolution = pattern.kind === "call" ? lookUp(pattern.name, "pattern", context) : undefined;
      const callee = resolution?.kind === "definition" ? resolution.callee : undefined;
      if (callee?.definition.kind !== "pattern" || entered.has(callee.definition))
        return { pattern, context, limits };
      entered.add(callee.definition);
      const { body } = callee.definition;
      pattern = (body.operands.length === 1 && body.operands[0]) || body;
      context = { ...context, program: callee.program };
    }
  }
}

function isFileCall(pattern: Pattern): boolean {
  return pattern.kind === "call" && pattern.name.text === "file";
}

function hasFileOperand({ pattern, context }: Head, depth = 0): boolean {
  const operands = pattern.kind === "not" ? [pattern.operand] : "operands" in pattern ? pattern.operands : [];
  return operands.some((operand) => {
    const head = headOf(operand, context);
    // A definition may list itself among its operands.
    return isFileCall(head.pattern) || (depth < MAX_GROUP_DEPTH && hasFileOperand(head, depth + 1));
  });
}

const MAX_GROUP_DEPTH = 3;

/** The snippets that say what the rule looks for, as opposed to those in its conditions. */
function rootSnippetsOf(pattern: Pattern): Snippet[] {
  if (pattern.kind === "snippet") return [pattern];
  if (pattern.kind === "where" || pattern.kind === "rewrite" || pattern.kind === "append")
    return rootSnippetsOf(pattern.left);
  if ("operands" in pattern) return pattern.operands.flatMap(rootSnippetsOf);
  return "operand" in pattern && pattern.kind !== "not" ? rootSnippetsOf(pattern.operand) : [];
}
