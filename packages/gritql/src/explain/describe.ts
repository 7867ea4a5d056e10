import {
  type Advice,
  code,
  type Inline,
  type Location,
  locateEmbedded,
  note,
  type Span,
} from "@rulemark/diagnostics";
import { SyntaxNode } from "@rulemark/syntax";
import type { Pattern } from "../ast.ts";
import type { Part, SnippetPiece } from "../compile/context.ts";
import { say } from "../problems/problem.ts";
import { AbsentField, asNode, CodeList, holderOf, isCode } from "../runtime/bindings.ts";
import { Document } from "../runtime/document.ts";
import { describeValue, itemsOf, textOf, type Value } from "../runtime/values.ts";
import type { Attempt, Step } from "./tracer.ts";

export interface Explanation {
  readonly isMatch: boolean;
  /** The code that came nearest to matching. Absent for a rule that is tried on the whole file. */
  readonly candidate?: Span;
  /** The part of the pattern that failed, shown in its file, and what the variables held. */
  readonly advices: readonly Advice[];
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
      const present = node.child(field);
      return present
        ? [
            ...say`The snippet has no ${field}, so the code must have none, but it has `,
            ...quote(present),
            ".",
          ]
        : say`The snippet has a ${field} here, and the code has none.`;
    }
    case "list": {
      const [expected = 0, actual = 0] = [wanted, node].map(
        (owner) => new CodeList(owner, piece.field).items.length,
      );
      const hasDots = piece.reading.holes.some(
        ({ metavariable, start }) =>
          metavariable.name === "..." && start >= wanted.start && start < wanted.end,
      );
      const items = say`${piece.field ?? "children"}`;
      return hasDots
        ? ["The code has too few ", ...items, " for this."]
        : ["The number of ", ...items, ` differs: the snippet has ${expected}, and the code ${actual}.`];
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
        ...(node.kind === wanted.kind ? ["."] : say`, whose kind is ${node.kind}, not ${wanted.kind}.`),
      ];
  }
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
  return locateEmbedded(source, (piece && spanOfPiece(piece, pattern, source.text)) ?? pattern);
}

/** Where a node of a snippet's reading stands in the pattern. Stand-ins differ in length from their metavariables. */
function spanOfPiece({ reading, wanted }: SnippetPiece, snippet: Pattern, text: string): Span | undefined {
  const parts = snippet.kind === "snippet" ? snippet.parts : [];
  const metavariables = parts.filter(({ kind }) => kind === "metavariable");
  const codeStart = (parts[0]?.start ?? 0) + text.slice(parts[0]?.start).search(/\S/);
  const inPattern = (offset: number): number => {
    const index = reading.holes.findLastIndex(({ end }) => end <= offset);
    const [hole, metavariable] = [reading.holes[index], metavariables[index]];
    return hole && metavariable
      ? metavariable.end + offset - hole.end
      : codeStart + offset - reading.node.start;
  };
  const span = { start: inPattern(wanted.start), end: inPattern(wanted.end) };
  // Escapes shift the text too, and then the whole snippet is shown rather than a wrong part of it.
  const isReliable =
    !text.slice(snippet.start, span.end).includes("\\") && span.start < span.end && span.end < snippet.end;
  return isReliable ? span : undefined;
}
