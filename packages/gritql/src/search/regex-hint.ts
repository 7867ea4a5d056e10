import { readBracket } from "../regex/bracket.ts";
import { Cursor, RegexSyntaxError } from "../regex/cursor.ts";
import { allOf, anyOf, type Hint, hintForText, NO_HINT } from "./hint.ts";

/** With `*`, `?` or a count, what stands before may be absent. */
const REPETITION = /(?:[*+?]|\{[^}]*\})+/y;

/** The words that any text must have in which the regex finds a match. */
export function hintForRegex(source: string): Hint {
  // Flags can change what a letter matches, and whether it counts at all.
  if (/\(\?[a-zA-OQ-Z-]/.test(source)) return NO_HINT;
  try {
    return readAlternatives(new Cursor(source));
  } catch (error) {
    if (error instanceof RegexSyntaxError) return NO_HINT;
    throw error;
  }
}

function readAlternatives(cursor: Cursor): Hint {
  const alternatives: Hint[] = [];
  do {
    const parts: Hint[] = [];
    while (!cursor.isAtEnd && !cursor.accept(/(?=[|)])/y)) {
      const part = readPart(cursor);
      if ((cursor.accept(REPETITION)?.[0] ?? "+") === "+") parts.push(part);
    }
    alternatives.push(allOf(parts));
  } while (cursor.accept(/\|/y));
  return anyOf(alternatives);
}

function readPart(cursor: Cursor): Hint {
  // A repetition takes only the last letter, which is therefore read on its own.
  const word = cursor.accept(/(?:\w(?![*+?{]))+/y);
  if (word) return hintForText(word[0]);
  if (cursor.accept(/\((?:\?:|\?P?<[^>]*>)?/y)) {
    const group = cursor.nested(() => readAlternatives(cursor));
    cursor.character();
    return group;
  }
  if (cursor.accept(/\\(?:b\{\w+\}|[AzbB<>])/y)) return NO_HINT;
  const character = cursor.character();
  if (character === "[") readBracket(cursor);
  else if (character === "\\") cursor.escape();
  return NO_HINT;
}
