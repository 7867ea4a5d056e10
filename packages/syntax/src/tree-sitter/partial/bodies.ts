import type { Span } from "@rulemark/diagnostics";
import { skip } from "../../sticky.ts";
import type { PlainNode } from "../tree-reader.ts";

/**
 * How a language's bodies are found without its parser. A body is a stretch of code, such as a block, that the
 * parser reads in the same way whatever is in it. So the code around it has the same tree when it is left empty.
 */
export interface BodySyntax {
  /** In the order of their starts, nested ones too. Undefined where the text is not surely understood. */
  findBodies(text: string): Span[] | undefined;
  /** What the parser reads as a body's first and last character, with nothing between them. */
  readonly brackets: string;
  /** Whether a child that starts where a body does makes this node the one whose children the body holds. */
  isHeldBy(node: PlainNode, child: PlainNode): boolean;
}

export const LINE_COMMENT: RegExp = /\/\/[^\n]*/;
export const BLOCK_COMMENT: RegExp = /\/\*[\s\S]*?\*\//;
export const ONE_LINE_STRING: RegExp = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'/;

/**
 * For a grammar that knows what a brace opens by the code before it, even in `if a {`. Each of `opaque` matches one
 * comment, string or character, in which a brace means nothing.
 */
export function bodiesInBraces(opaque: readonly RegExp[]): BodySyntax {
  // It stops at a brace, and at a quote or a comment that nothing closes. The bound keeps the regex's stack small.
  const untilBrace = new RegExp(
    `(?:[^{}"'\`/]+|${opaque.map(({ source }) => source).join("|")}|/(?![/*])){0,1000}`,
    "y",
  );
  return {
    brackets: "{}",
    isHeldBy: (_, { isNamed }) => !isNamed,
    findBodies(text) {
      const bodies: Span[] = [];
      const open: { start: number; end: number }[] = [];
      for (let at = 0; at < text.length; ) {
        if (text[at] === "{") {
          const pair = { start: at, end: ++at };
          open.push(pair);
          bodies.push(pair);
        } else if (text[at] === "}") {
          const pair = open.pop();
          if (!pair) return undefined;
          pair.end = ++at;
        } else {
          const end = skip(untilBrace, text, at);
          if (end === at) return undefined;
          at = end;
        }
      }
      return open.length === 0 ? bodies : undefined;
    },
  };
}
