import {
  type Advice,
  code,
  count,
  type Inline,
  type Location,
  locateEmbedded,
  note,
  type Span,
} from "@rulemark/diagnostics";
import { SyntaxNode } from "@rulemark/syntax";
import type { Part, SnippetPiece } from "../compile/context.ts";
import { say } from "../problems/problem.ts";
import { AbsentField, asNode, CodeList, holderOf, isCode } from "../runtime/bindings.ts";
import { Document } from "../runtime/document.ts";
import { describeValue, itemsOf, textOf, type Value } from "../runtime/values.ts";
import { locateInSnippet } from "./snippet-places.ts";
import type { Attempt, Step } from "./tracer.ts";

export interface Explanation {
  readonly isMatch: boolean;
  /** The code that came nearest to matching. Absent for a rule that is tried on the whole file. */
  readonly candidate?: Span;
  /** The part of the pattern that failed, shown in its file, and what the variables held. */
  readonly advices: readonly Advice[];
  /** Ways to make the rule's snippets match more. Each has been run on the code. */
  readonly remedies?: readonly Advice[];
  /** Nothing came near, and the code may be in a component's markup, which the rule reads in part or not at all. */
  readonly isInMarkup?: boolean;
}

const LONGEST_QUOTE = 60;

export function describeAttempt({ candidate, isMatch, step }: Attempt): Explanation {
  const failure: Advice[] = isMatch
    ? []
    : [note(reasonOf(step)), { kind: "frame", location: locationOf(step.part) }];
  const held = step.part.context.scope.names.flatMap((name, slot) => {
    const state = step.states[slot];
    return state && name !== "match" ? [[code(`$${name}`), " = ", ...quote(state.value)]] : [];
  });
  const variables: Advice[] =
    held.length > 0
      ? [
          note(isMatch ? "The variables hold:" : "At that point the variables held:"),
          { kind: "list", items: held },
        ]
      : [];
  const span = candidate instanceof SyntaxNode ? { start: candidate.start, end: candidate.end } : undefined;
  return { isMatch, candidate: span, advices: [...failure, ...variables] };
}

function quote(value: Value): Inline[] {
  if (value instanceof Document || (value instanceof SyntaxNode && !value.parent)) return ["the file"];
  if (value === undefined) return ["an unbound variable"];
  const text = textOf(value).trim().replace(/\s+/g, " ");
  if (text === "") return [value instanceof AbsentField ? `nothing (no ${value.field})` : "nothing"];
  return [code(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)];
}

function reasonOf(step: Step): Inline[] {
  const { part, value, witness } = step;
  if (part.piece) return reasonOfPiece(part.piece, step);
  const { pattern } = part;
  const found = quote(value);
  const node = asNode(value);
  switch (pattern.kind) {
    case "snippet":
    case "call":
      if (pattern.kind === "call" && pattern.isPredicate) break;
      if (value instanceof CodeList && !node) {
        return [
          `This matches one node, but was tried on a list of ${value.items.length}. `,
          ...say`Use \`some\` or \`contains\` to try its items.`,
        ];
      }
      return ["This does not match ", ...found, ...(node ? say`, whose kind is ${node.kind}.` : ["."])];
    case "not":
      return witness === undefined
        ? say`This \`not\` fails, because what it rules out is the case.`
        : [...say`This \`not\` rules out `, ...quote(witness), "."];
    case "or":
    case "any":
      return pattern.isPredicate
        ? ["None of these conditions holds."]
        : ["None of these alternatives matches ", ...found, "."];
    case "contains":
      return ["Nothing in ", ...found, " matches this."];
    case "within":
      return ["Nothing around ", ...found, " matches this."];
    case "some":
    case "every":
    case "list":
      return itemsOf(value)
        ? ["This does not fit the items of ", ...found, "."]
        : ["This needs a list, but ", ...found, ` is ${describeValue(value)}.`];
    case "regex":
      return ["This regex does not match the whole of ", ...found, "."];
    case "includes":
      return ["This is not in the text of ", ...found, "."];
    case "variable":
      return variableReason(pattern.name, step);
    case "limit":
      return ["This limit has been reached."];
    case "compare":
    case "never":
    case "if":
      break;
    default:
      return ["This does not match ", ...found, "."];
  }
  return ["This condition does not hold."];
}

function reasonOfPiece(piece: SnippetPiece, step: Step): Inline[] {
  const { value } = step;
  const { wanted } = piece;
  const node = isCode(value) ? holderOf(value) : wanted;
  switch (piece.demand) {
    case "variable":
      return variableReason(piece.name, step);
    case "field": {
      const field = piece.field ?? "";
      const [present, missing] = [node.child(field), wanted.child(field)];
      if (present && !missing)
        return [
          "The code has ",
          ...quoteWithSign(present),
          ", and the snippet does not. What a snippet leaves out must be absent.",
        ];
      const written = missing && readWritten(missing, piece, step.part);
      return written
        ? say`The snippet has ${written}, and the code has nothing in its place.`
        : ["The code lacks a part that the snippet has here."];
    }
    case "list": {
      const expected = new CodeList(wanted, piece.field).items.length;
      const actual = new CodeList(node, piece.field);
      const hasDots = piece.reading.holes.some(
        ({ metavariable, start }) =>
          metavariable.name === "..." && start >= wanted.start && start < wanted.end,
      );
      const found: Inline[] =
        actual.items.length === 0 ? ["none."] : [`${actual.items.length}: `, ...quote(actual), "."];
      return hasDots
        ? ["The snippet needs more items here. The code has ", ...found]
        : [`The snippet has ${count(expected, "item")} here, and the code has `, ...found];
    }
    case "markers": {
      const { markers } = wanted.tree.language.matching;
      return say`The code lacks the snippet's ${markers(wanted).find((marker) => !markers(node).includes(marker)) ?? ""}.`;
    }
    case "extras":
      return ["The code lacks a modifier or clause that the snippet has here."];
    default:
      return [
        "This part of the snippet does not match ",
        ...quote(value),
        ...(node.kind === wanted.kind || node.kind === node.text
          ? ["."]
          : say`, whose kind is ${node.kind}, not ${wanted.kind}.`),
      ];
  }
}

/** A type or a value is easier to recognise after the sign that introduces it, as in `-> int`. */
function quoteWithSign(node: SyntaxNode): Inline[] {
  const before = node.tree.text.slice(node.parent?.start, node.start);
  return quote((/(?:->|[:=])\s*$/.exec(before.slice(-LONGEST_QUOTE))?.[0] ?? "") + node.text);
}

function readWritten(
  node: SyntaxNode,
  { reading }: SnippetPiece,
  { pattern, context }: Part,
): string | undefined {
  const { text } = context.program.source;
  const span = locateInSnippet(node, reading, pattern, text);
  return span && text.slice(span.start, span.end).replace(/\s+/g, " ");
}

function variableReason(name: string, { part, value, states }: Step): Inline[] {
  const state = states[part.context.scope.names.indexOf(name)];
  if (!state) return [...say`${`$${name}`} does not match `, ...quote(value), "."];
  return [
    ...say`${`$${name}`} already holds `,
    ...quote(state.value),
    ", which differs from ",
    ...quote(value),
    ".",
  ];
}

function locationOf({ pattern, piece, context }: Part): Required<Location> {
  const { source } = context.program;
  const span = piece && locateInSnippet(piece.wanted, piece.reading, pattern, source.text);
  return locateEmbedded(source, span && span.start < span.end ? span : pattern);
}
