import type { SyntaxTree } from "@rulemark/syntax";
import type { Cell, Frame } from "../runtime/frame.ts";

/** What any node that a pattern matches must be like, so that a search can pass over the rest of the tree. */
export interface Hint {
  /** Undefined when it can be of any kind. */
  readonly kinds?: ReadonlySet<string>;
  /** Its text has at least one word of each clause. */
  readonly clauses: readonly (readonly string[])[];
  /** Variables that match code inside it. One that already holds a name gives a further word. */
  readonly variables: readonly ((frame: Frame) => Cell)[];
  /** For loose snippets: the names that stand for a word in this file, which has the word in an import. */
  findLocalNames?(word: string, tree: SyntaxTree): readonly string[];
}

export const NO_HINT: Hint = { clauses: [], variables: [] };

/** For patterns that must all match one node. */
export function allOf(hints: readonly Hint[]): Hint {
  const [first, ...others] = hints.flatMap((hint) => hint.kinds ?? []);
  const kinds = first && new Set([...first].filter((kind) => others.every((set) => set.has(kind))));
  const clauses = hints.flatMap((hint) => hint.clauses);
  // A single character is nearly everywhere, and worth looking for only when there is nothing better.
  const telling = clauses.filter((words) => strengthOf(words) > 1);
  return {
    kinds,
    clauses: telling.length > 0 ? telling : clauses.slice(0, 1),
    variables: hints.flatMap((hint) => hint.variables),
  };
}

/** For patterns of which one must match. */
export function anyOf(hints: readonly Hint[]): Hint {
  const [first, ...others] = hints;
  if (!first) return NO_HINT;
  const kinds = hints.every((hint) => hint.kinds)
    ? new Set(hints.flatMap((hint) => [...(hint.kinds ?? [])]))
    : undefined;
  const shared = first.clauses.filter((words) =>
    others.every(({ clauses }) => clauses.some((other) => other.join(" ") === words.join(" "))),
  );
  const strongest = hints.map(({ clauses }) => clauses.toSorted((a, b) => strengthOf(b) - strengthOf(a))[0]);
  const eitherOne = strongest.every((words) => words !== undefined) ? [[...new Set(strongest.flat())]] : [];
  const variables = first.variables.filter((variable) =>
    others.every((hint) => hint.variables.includes(variable)),
  );
  return { kinds, clauses: shared.length > 0 ? shared : eitherOne, variables };
}

/** For a pattern that matches somewhere inside the node. */
export function inside({ clauses, variables }: Hint): Hint {
  return { clauses, variables };
}

/** Quotes, escapes and spaces may differ between equal code, so only an unbroken run of the text is relied on. */
export function hintForText(text: string): Hint {
  const longest = text.split(/[\s'"`\\]+/).reduce((best, run) => (run.length > best.length ? run : best));
  return longest === "" ? NO_HINT : { clauses: [[longest]], variables: [] };
}

function strengthOf(words: readonly string[]): number {
  return Math.min(...words.map((word) => word.length));
}
