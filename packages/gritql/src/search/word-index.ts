import { mayContinueWith, mayHaveTwinOperands } from "@rulemark/syntax";
import type { WordScanner } from "./word-scanner.ts";

const NOWHERE: readonly number[] = [];

/** Escapes and digits are split off, since a leaf may start right after one (`\nfoo`, `10px`). */
const NAME_OR_PREFIX = /\\[a-z]|\d+|[A-Za-z_]\w*/g;

export function isPlainName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/**
 * A word that starts with this counts only where it is a whole token. Further tokens that must follow it each come
 * after another mark. One that ends with it is text in JSX. No other word has a space in it.
 */
const TOKEN_MARK = " ";

export function asToken(text: string): string {
  return TOKEN_MARK + text;
}

/** Many a snippet can also be read as the text of an element, which only a file with a closing tag has. */
export function asElementText(word: string): string {
  return spell(word) + TOKEN_MARK;
}

/** After an operator, in place of further tokens: its two operands must be the same code. */
export const TWINS: string = asToken("<twins>");

export function isToken(word: string): boolean {
  return word.startsWith(TOKEN_MARK);
}

/** The word as it stands in a text; of several tokens, the first. */
export function spell(word: string): string {
  return isToken(word) ? (word.split(TOKEN_MARK, 2)[1] ?? "") : word.trimEnd();
}

/** Each finds what cannot stand at a token's edge. A number may stand before a name, as in Python's `1if` and `0xFor`. */
const NAME_EDGES = [/[A-Za-z_](?<!\b\d[\w.]{0,80})/y, /\w/y] as const;
const OPERATOR_EDGES = [/[=!](?==)/y, /=/y] as const;

/** Where words stand in one text. Everything is found on first demand. */
export class WordIndex {
  private readonly text: string;
  private readonly scanner: WordScanner | undefined;
  private readonly isInComment: ((offset: number) => boolean) | undefined;
  private scanned: (number[] | undefined)[] | undefined;
  private found: Map<string, readonly number[]> | undefined;
  private hasElements: boolean | undefined;
  private names: Map<string, number[]> | undefined;

  constructor(text: string, scanner: WordScanner | undefined, isInComment?: (offset: number) => boolean) {
    this.text = text;
    this.isInComment = isInComment;
    this.scanner = scanner;
  }

  /** Ascending. Unless the word is marked as a token, it may be part of a longer one. */
  offsetsOf(word: string): readonly number[] {
    // Most words are in few files, and are asked of all.
    if (this.findScanned(word) === NOWHERE) return NOWHERE;
    this.found ??= new Map();
    let offsets = this.found.get(word);
    if (!offsets) {
      offsets = isToken(word) ? this.findTokens(word) : this.findText(word);
      this.found.set(word, offsets);
    }
    return offsets;
  }

  /** Where the word's spelling stands, if the scanner looks for it. */
  private findScanned(word: string): readonly number[] | undefined {
    const id = this.scanner?.idOf(word);
    if (!this.scanner || id === undefined) return undefined;
    this.scanned ??= this.scanner.scan(this.text);
    return this.scanned[id] ?? NOWHERE;
  }

  private find(word: string): readonly number[] {
    const scanned = this.findScanned(word);
    if (scanned) return scanned;
    const offsets: number[] = [];
    for (let at = this.text.indexOf(word); at !== -1; at = this.text.indexOf(word, at + 1)) offsets.push(at);
    return offsets;
  }

  private findText(word: string): readonly number[] {
    if (!word.endsWith(TOKEN_MARK)) return this.find(word);
    this.hasElements ??= /<\s*\//.test(this.text);
    return this.hasElements ? this.find(spell(word)) : NOWHERE;
  }

  private findTokens(word: string): readonly number[] {
    const [, first = "", ...following] = word.split(TOKEN_MARK);
    if (following.length === 0) return this.findToken(first);
    const offsets = this.offsetsOf(asToken(first));
    return word.endsWith(TWINS)
      ? offsets.filter((offset) => mayHaveTwinOperands(this.text, offset, offset + first.length))
      : offsets.filter((offset) => mayContinueWith(following, this.text, offset + first.length));
  }

  private findToken(token: string): readonly number[] {
    const offsets = this.find(token);
    if (offsets.length === 0) return offsets;
    const [before, after] = /\w/.test(token) ? NAME_EDGES : OPERATOR_EDGES;
    return offsets.filter((offset) => {
      before.lastIndex = offset - 1;
      after.lastIndex = offset + token.length;
      return !after.test(this.text) && (offset === 0 || !before.test(this.text));
    });
  }

  /** For whole names that are known only at run time, of which a file may be asked thousands. */
  offsetsOfName(name: string): readonly number[] {
    if (!this.names) {
      this.names = new Map();
      for (const { 0: found, index } of this.text.matchAll(NAME_OR_PREFIX)) {
        const offsets = this.names.get(found);
        if (offsets) offsets.push(index);
        else this.names.set(found, [index]);
      }
    }
    return this.names.get(name) ?? NOWHERE;
  }

  /** Whether the text has at least one word of each clause. */
  satisfies(clauses: readonly (readonly string[])[]): boolean {
    return clauses.every((words) => words.some((word) => this.has(word)));
  }

  /** Where the words of the clause with the fewest of them stand, in no order. */
  locateRarest(clauses: readonly (readonly string[])[]): number[] {
    return clauses
      .map((words) => words.flatMap((word) => this.offsetsOf(word)))
      .reduce((rarest, offsets) => (offsets.length < rarest.length ? offsets : rarest));
  }

  private has(word: string): boolean {
    const offsets = this.offsetsOf(word);
    return this.isInComment && isToken(word) ? !offsets.every(this.isInComment) : offsets.length > 0;
  }
}
