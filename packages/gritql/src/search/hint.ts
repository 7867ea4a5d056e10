import type { SyntaxTree } from "@rulemark/syntax";
import type { Cell, Frame } from "../runtime/frame.ts";
import { asElementText, asToken, isToken, spell, TWINS } from "./word-index.ts";

type Clauses = readonly (readonly string[])[];

/** What any node that a pattern matches must be like, so that a search can pass over the rest of the tree. */
export interface Hint {
  /** Undefined when it can be of any kind. */
  readonly kinds?: ReadonlySet<string>;
  /** Its text has at least one word of each clause. */
  readonly clauses: Clauses;
  /** Its file has a word of each of these too, maybe elsewhere. */
  readonly inFile?: Clauses;
  /** Variables that match code inside it. One that already holds a name gives a further word. */
  readonly variables: readonly ((frame: Frame) => Cell)[];
  /** Those, and the variables that match a part of one of its tokens, such as the inside of a string. */
  readonly captures?: Hint["variables"];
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
    inFile: hints.flatMap((hint) => hint.inFile ?? []),
    variables: hints.flatMap((hint) => hint.variables),
    captures: hints.flatMap((hint) => hint.captures ?? []),
  };
}

/** For patterns of which one must match. */
export function anyOf(hints: readonly Hint[]): Hint {
  const kinds =
    hints.length > 0 && hints.every((hint) => hint.kinds)
      ? new Set(hints.flatMap((hint) => [...(hint.kinds ?? [])]))
      : undefined;
  return {
    kinds,
    clauses: eitherOf(hints.map(({ clauses }) => clauses)),
    inFile: hints.some(({ inFile }) => inFile?.length) ? eitherOf(hints.map(listFileClauses)) : [],
    variables: keepShared(hints.map(({ variables }) => variables)),
    captures: keepShared(hints.map(({ captures = [] }) => captures)),
  };
}

/** Clauses that hold whenever those of one of the alternatives do. */
function eitherOf(alternatives: readonly Clauses[]): Clauses {
  const [first, ...others] = alternatives;
  if (!first) return [];
  const shared = first.flatMap((words) => {
    const kin = others.map((clauses) =>
      clauses.find((other) => isAkin(words, other) || isAkin(other, words)),
    );
    return kin.every((other) => other !== undefined) ? [unite([words, ...kin])] : [];
  });
  if (shared.length > 0) return shared;
  const strongest = alternatives.map(
    (clauses) => clauses.toSorted((a, b) => strengthOf(b) - strengthOf(a))[0],
  );
  return strongest.every((words) => words !== undefined) ? [unite(strongest)] : [];
}

/**
 * Whether each of the longer words contains one of the others. Two readings of one snippet may give `useState` and
 * `useState(`. A clause that allows either still rules out about as many files as one of them alone.
 */
function isAkin(words: readonly string[], longer: readonly string[]): boolean {
  return longer.every((other) => words.some((word) => other.includes(spell(word))));
}

function unite(clauses: Clauses): string[] {
  const words = new Set(clauses.flat());
  return [...words].filter((word) => !isToken(word) || !words.has(spell(word)));
}

function keepShared<Item>([first = [], ...others]: readonly (readonly Item[])[]): Item[] {
  return first.filter((item) => others.every((items) => items.includes(item)));
}

/** For a pattern that matches somewhere inside the node. */
export function inside({ clauses, inFile, variables, captures }: Hint): Hint {
  return { clauses, inFile, variables, captures };
}

/** For a pattern that matches a part of a name, a string or a comment, where its words are no tokens of their own. */
export function insideToken(hint: Hint): Hint {
  const asText = (clauses: Clauses): Clauses => clauses.map((words) => words.map(spell));
  return { ...hint, clauses: asText(hint.clauses), inFile: asText(hint.inFile ?? []) };
}

/** For a snippet as the text of a JSX element. */
export function inElement(hint: Hint): Hint {
  return { ...hint, clauses: hint.clauses.map((words) => words.map(asElementText)) };
}

/** For a pattern that matches somewhere in the node's file. */
export function elsewhere(hint: Hint): Hint {
  return { ...NO_HINT, inFile: listFileClauses(hint) };
}

export function listFileClauses({ clauses, inFile = [] }: Hint): Clauses {
  return [...clauses, ...inFile];
}

/** For a name, a keyword or an operator, which is no part of a longer one or of a comment. */
export function hintForToken(text: string): Hint {
  return /^(?:\w+|[-+*/%<>=!&|^]+)$/.test(text)
    ? { clauses: [[asToken(text)]], variables: [] }
    : hintForText(text);
}

/** For tokens that follow each other. The search starts from the first that is a name or a long operator, or else a `!`. */
export function hintForPhrase(tokens: readonly string[]): Hint {
  const telling = tokens.findIndex((token) => /^(?:[A-Za-z_]\w+|[=!]==|[=!<>]=|&&|\|\|)$/.test(token));
  const first = telling === -1 ? tokens.indexOf("!") : telling;
  if (first === -1 || first === tokens.length - 1) return NO_HINT;
  return { clauses: [[tokens.slice(first).map(asToken).join("")]], variables: [] };
}

/** For a comparison of some code with itself. */
export function hintForTwins(operator: string | undefined): Hint {
  return operator ? { clauses: [[asToken(operator) + TWINS]], variables: [] } : NO_HINT;
}

/** Quotes, escapes and spaces may differ between equal code, so only an unbroken run of the text is relied on. */
export function hintForText(text: string): Hint {
  const longest = text.split(/[\s'"`\\]+/).reduce((best, run) => (run.length > best.length ? run : best));
  return longest === "" ? NO_HINT : { clauses: [[longest]], variables: [] };
}

function strengthOf(words: readonly string[]): number {
  return Math.min(...words.map((word) => word.replaceAll(" ", "").length));
}
