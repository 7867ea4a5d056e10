import type { StringValueNode } from "graphql/language/ast.js";
import type { MatchingRules } from "../language.ts";
import { dropTokens } from "../meaning/pieces.ts";
import { tokensOf } from "../tokens.ts";
import type { SyntaxNode } from "../tree.ts";
import type { Part } from "./parts.ts";

/** Their lists are all that they are, so an empty one asks for emptiness. */
const LITERAL_KINDS = ["list_value", "object_value"];

const isBlockString = ({ text }: SyntaxNode): boolean => text.startsWith('"""');

export const matching: MatchingRules = {
  ignoresField: (snippet, field) => !LITERAL_KINDS.includes(snippet.kind) && !snippet.child(field),
  markers: (node) =>
    node.kind === "directive_definition" && tokensOf(node).some(({ text }) => text === "repeatable")
      ? ["repeatable"]
      : [],
  leafSpan(node) {
    if (node.kind !== "string_value") return undefined;
    const quotes = isBlockString(node) ? 3 : 1;
    return { start: node.start + quotes, end: node.end - quotes };
  },
  commentContent: ({ start, end }) => ({ start: start + 1, end }),
  meaning: {
    compareWhole(a, b) {
      if (a.kind !== "string_value" || b.kind !== "string_value") return undefined;
      // The parser has resolved the escapes, and taken the indentation off a block string.
      const [left, right] = [a, b].map(({ raw }) => ((raw as Part).content as StringValueNode).value);
      return left === right;
    },
    selectPieces: (_node, pieces) => dropTokens(pieces, ",", "&", "|"),
  },
  loose: { namedLists: ["items", "selections", "directives", "locations", "object_value.fields"] },
};
