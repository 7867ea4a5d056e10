import {
  comparedChildren,
  findTwinOperator,
  leafText,
  listKeywords,
  listPhrases,
  type SnippetReading,
  type SyntaxNode,
  tokensOf,
} from "@rulemark/syntax";
import type { Call, Pattern, Regex, Snippet } from "../ast.ts";
import { findLocalNames, readPath } from "../loose/aliases.ts";
import { findLooseRules, listVariantKinds } from "../loose/variants.ts";
import {
  allOf,
  anyOf,
  elsewhere,
  type Hint,
  hintForPhrase,
  hintForText,
  hintForToken,
  hintForTwins,
  inElement,
  inside,
  insideToken,
  NO_HINT,
} from "../search/hint.ts";
import { hintForRegex } from "../search/regex-hint.ts";
import { asToken } from "../search/word-index.ts";
import type { Context } from "./context.ts";
import { optionNamedBy } from "./options.ts";
import { lookUp } from "./resolve-name.ts";
import { isGlobal } from "./scope.ts";
import { holesIn, isLeaf, literalRuns } from "./snippet-readings.ts";

/** Calls are followed this deep, which also ends recursion. */
const MAX_CALL_DEPTH = 4;

/**
 * What code must be like for the compiled pattern to match it. A hint may say less than is true, never
 * more: whatever is not understood here gives none.
 */
export function searchHintOf(pattern: Pattern, context: Context): Hint {
  const { options, uses } = context.compilation;
  if (options.observer) return NO_HINT;
  const hint = hintOf(pattern, context, 0);
  return uses.has("aliases") ? { ...hint, findLocalNames } : hint;
}

function hintOf(pattern: Pattern, context: Context, depth: number): Hint {
  const of = (part: Pattern): Hint => hintOf(part, context, depth);
  switch (pattern.kind) {
    case "snippet":
      return snippetHint(pattern, context);
    case "string":
      return hintForText(pattern.value);
    case "regex":
      return regexHint(pattern);
    case "variable":
      return variableHint(pattern.name, context);
    case "call":
      return callHint(pattern, context, depth);
    case "and":
      return allOf(pattern.operands.map(of));
    case "or":
    case "any":
      return anyOf(pattern.operands.map(of));
    case "list":
      return inside(allOf(pattern.items.map(of)));
    case "contains":
    case "some":
      return inside(of(pattern.operand));
    case "within":
    case "after":
    case "before":
      return elsewhere(of(pattern.operand));
    case "includes":
      return includesHint(pattern.operand);
    case "as":
      return allOf([of(pattern.operand), variableHint(pattern.variable.name, context)]);
    case "limit":
      return of(pattern.operand);
    case "rewrite":
    case "append":
      return of(pattern.left);
    case "where": {
      const subject = of(pattern.left);
      return allOf([subject, conditionHint(pattern.right, subject, context, depth)]);
    }
    case "bubble":
      return withoutVariables(
        hintOf(pattern.operand, context.compilation.bubbles.get(pattern.operand) ?? context, depth),
      );
    default:
      return NO_HINT;
  }
}

/** A condition on a variable that the subject has just matched speaks of code inside the subject. */
function conditionHint(condition: Pattern, subject: Hint, context: Context, depth: number): Hint {
  const of = (part: Pattern): Hint => conditionHint(part, subject, context, depth);
  if (condition.kind === "and") return allOf(condition.operands.map(of));
  if (condition.kind === "or" || condition.kind === "any") return anyOf(condition.operands.map(of));
  if (condition.kind !== "match" || condition.left.kind !== "variable") return NO_HINT;
  const { name } = condition.left;
  if (context.scope.foreign.has(name)) return NO_HINT;
  if (name === "program" || name === "match") return elsewhere(hintOf(condition.right, context, depth));
  const variable = context.scope.finderOf(name);
  if (!subject.captures?.includes(variable)) return NO_HINT;
  const hint = withoutVariables(inside(hintOf(condition.right, context, depth)));
  return subject.variables.includes(variable) ? hint : insideToken(hint);
}

function callHint(call: Call, context: Context, depth: number): Hint {
  const resolution = lookUp(call.name, "pattern", context);
  if (resolution?.kind === "node") {
    const { language } = context.compilation;
    const { vocabulary } = language;
    const fields = inside(
      allOf([
        hintForToken(listKeywords(language).get(call.name.text) ?? ""),
        ...call.arguments.map(({ value }) => hintOf(value, context, depth)),
      ]),
    );
    if (call.name.text !== "comment") return { ...fields, kinds: new Set([call.name.text]) };
    // A comment's `content` is text, and no node.
    const kinds = new Set([...vocabulary.keys()].filter((kind) => kind.endsWith("comment")));
    return { ...insideToken(fields), variables: [], kinds };
  }
  if (resolution?.kind !== "definition" || depth >= MAX_CALL_DEPTH) return NO_HINT;
  const { definition } = resolution.callee;
  const body = context.compilation.bodies.get(definition);
  return body && definition.kind === "pattern"
    ? withoutVariables(hintOf(definition.body, body.context, depth + 1))
    : NO_HINT;
}

function includesHint(operand: Pattern): Hint {
  if (operand.kind === "string") return hintForText(operand.value);
  if (operand.kind === "regex") return regexHint(operand);
  return operand.kind === "or" ? anyOf(operand.operands.map(includesHint)) : NO_HINT;
}

function regexHint({ source }: Regex): Hint {
  return typeof source === "string" ? hintForRegex(source) : NO_HINT;
}

function variableHint(name: string, { scope }: Context): Hint {
  const isPlain = name !== "_" && name !== "..." && !isGlobal(name) && !optionNamedBy(name);
  const variables = isPlain ? [scope.finderOf(name)] : [];
  return { clauses: [], variables, captures: variables };
}

function withoutVariables(hint: Hint): Hint {
  return { ...hint, variables: [], captures: [] };
}

function snippetHint(snippet: Snippet, context: Context): Hint {
  const read = context.compilation.snippets.get(snippet);
  if (!read) return NO_HINT;
  if (read.onlyVariable) return variableHint(read.onlyVariable.name, context);
  if (!read.isCode)
    return allOf(read.text.map((part) => (typeof part === "string" ? hintForText(part) : NO_HINT)));
  const { equivalentKinds } = context.compilation.language.matching;
  const loose = findLooseRules(context);
  return anyOf(
    read.readings.map((reading) => ({
      ...allOf([
        ...(loose
          ? []
          : [...listPhrases(reading).map(hintForPhrase), hintForTwins(findTwinOperator(reading))]),
        keywordHint(reading.node),
        reading.isText
          ? inElement(nodeHint(reading.node, reading, context))
          : nodeHint(reading.node, reading, context),
      ]),
      kinds: new Set([
        ...(equivalentKinds?.(reading.node.kind) ?? [reading.node.kind]),
        ...listVariantKinds(reading.node, { reading, snippet, context, loose }),
      ]),
    })),
  );
}

function nodeHint(node: SyntaxNode, reading: SnippetReading, context: Context): Hint {
  const holes = holesIn(node, reading);
  const [hole] = holes;
  if (node !== reading.node && hole?.start === node.start && hole.end === node.end) {
    return variableHint(hole.metavariable.name, context);
  }
  // An import may have given the whole path another name. Its last name is then in the file all the same.
  const last = findLooseRules(context) && readPath(node, reading)?.at(-1);
  if (last) return { clauses: [last.map(asToken)], variables: [] };
  if (isLeaf(node, reading)) {
    const text = leafText(node);
    const isToken =
      /(?:identifier|_type)$/.test(node.kind) ||
      node.field === "operator" ||
      node.kind === text.toLowerCase();
    if (holes.length === 0) return isToken ? hintForToken(text) : hintForText(text);
    const captures = holes.flatMap(({ metavariable }) => variableHint(metavariable.name, context).variables);
    return { ...allOf(literalRuns(node, holes).map(hintForText)), captures };
  }
  const { matching } = node.tree.language;
  const compared = comparedChildren(node).filter(
    ({ field }) => !field || !matching.ignoresField(node, field),
  );
  return allOf(compared.map((child) => nodeHint(child, reading, context)));
}

/** The keyword that a construct starts with, as in `throw $x`, is there in every node of its kind. */
function keywordHint(node: SyntaxNode): Hint {
  const [first] = node.children.length > 0 ? tokensOf(node) : [];
  return first?.start === node.start && /^[a-z]+$/.test(first.text) ? hintForToken(first.text) : NO_HINT;
}
