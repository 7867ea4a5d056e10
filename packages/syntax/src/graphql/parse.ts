import type { GraphQLError } from "graphql/error/GraphQLError.js";
import type { DocumentNode } from "graphql/language/ast.js";
import { Lexer } from "graphql/language/lexer.js";
import { parse } from "graphql/language/parser.js";
import { Source } from "graphql/language/source.js";
import { type Comment, MAX_NESTING, type ParseError } from "../tree.ts";
import { nestedTooDeeply } from "../tree-sitter/problems.ts";

export interface Parsed {
  /** Absent when there is an error, or no code. */
  readonly document?: DocumentNode;
  readonly comments: readonly Comment[];
  readonly errors: readonly ParseError[];
}

/**
 * The tokens are read beforehand, since the parser calls itself for each bracket and would run out of stack.
 * The lexer links them into a list, so the parser goes over the same tokens and reads no text again.
 */
export function parseDocument(text: string): Parsed {
  const source = new Source(text);
  const lexer = new Lexer(source);
  const { token: startOfFile } = lexer;
  const comments: Comment[] = [];
  let depth = 0;
  try {
    let hasCode = false;
    while (lexer.token.kind !== "<EOF>") {
      const { kind, start, end } = lexer.advance();
      for (let token = lexer.lastToken.next; token?.kind === "Comment"; token = token.next)
        comments.push({ kind: "comment", start: token.start, end: token.end });
      hasCode ||= kind !== "<EOF>";
      if ("([{".includes(kind)) depth++;
      else if (")]}".includes(kind)) depth--;
      if (depth > MAX_NESTING)
        return { comments, errors: [{ start, end, message: nestedTooDeeply(MAX_NESTING) }] };
    }
    lexer.token = startOfFile;
    lexer.lastToken = startOfFile;
    return { document: hasCode ? parse(source, { lexer }) : undefined, comments, errors: [] };
  } catch (error) {
    const { positions, message } = error as GraphQLError;
    const start = positions?.[0];
    if (start === undefined) throw error;
    const end = start + (/^\w+|^./su.exec(text.slice(start, start + 200))?.[0].length ?? 0);
    return { comments, errors: [{ start, end, message: message.replace(/^Syntax Error: /, "") }] };
  }
}
