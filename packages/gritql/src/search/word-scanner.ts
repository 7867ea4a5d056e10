import { groupBy } from "@rulemark/diagnostics";
import { spell } from "./word-index.ts";

const ALPHABET = 128;

/** With fewer words than this, `indexOf` for each is faster than one pass in JavaScript. */
const WORTHWHILE_WORDS = 12;

/** Finds all occurrences of many words in one pass (Aho–Corasick), so that more rules cost no more reading. */
export class WordScanner {
  private readonly ids: ReadonlyMap<string, number>;
  private readonly lengths: readonly number[];
  /** `next[row + character]` is the next row, negated when a word ends there. A row is a state times the alphabet. */
  private readonly next: Int32Array;
  /** By state, the words that end in it. */
  private readonly endings: number[][] = [[]];

  /** Undefined when the words are better searched one by one. */
  static for(words: Iterable<string>): WordScanner | undefined {
    const bySpelling = groupBy(words, spell);
    const scannable = [...bySpelling.keys()].filter((word) => /^[!-~]{2,}$/.test(word));
    return scannable.length < WORTHWHILE_WORDS ? undefined : new WordScanner(scannable, bySpelling);
  }

  private constructor(words: readonly string[], forms: ReadonlyMap<string, readonly string[]>) {
    this.ids = new Map(
      words.flatMap((word, id) => [word, ...(forms.get(word) ?? [])].map((form) => [form, id])),
    );
    this.lengths = words.map((word) => word.length);
    this.next = new Int32Array(this.lengths.reduce((states, length) => states + length, 1) * ALPHABET);
    words.forEach((word, id) => {
      this.addToTrie(word, id);
    });
    this.linkFailures();
  }

  /** A token or a phrase has the id of its spelling. */
  idOf(word: string): number | undefined {
    return this.ids.get(word);
  }

  /** By word id, the ascending offsets at which the word starts. */
  scan(text: string): (number[] | undefined)[] {
    const { next, endings, lengths } = this;
    const found = new Array<number[] | undefined>(lengths.length);
    for (let at = 0, row = 0; at < text.length; at++) {
      const character = text.charCodeAt(at);
      row = character < ALPHABET ? (next[row + character] as number) : 0;
      if (row >= 0) continue;
      row = -row;
      const ending = endings[row / ALPHABET] as number[];
      for (let index = 0; index < ending.length; index++) {
        const id = ending[index] as number;
        found[id] ??= [];
        found[id].push(at + 1 - (lengths[id] as number));
      }
    }
    return found;
  }

  private addToTrie(word: string, id: number): void {
    let row = 0;
    for (let at = 0; at < word.length; at++) {
      const cell = row + word.charCodeAt(at);
      this.next[cell] ||= (this.endings.push([]) - 1) * ALPHABET;
      row = this.next[cell];
    }
    this.endings[row / ALPHABET]?.push(id);
  }

  /** Breadth first, so that the row a state falls back to is complete before the state copies from it. */
  private linkFailures(): void {
    const { next, endings } = this;
    const queue = [{ row: 0, fallback: 0 }];
    for (const { row, fallback } of queue) {
      for (let character = 0; character < ALPHABET; character++) {
        const target = next[row + character] as number;
        const onFailure = row === 0 ? 0 : (next[fallback + character] as number);
        if (target === 0) {
          next[row + character] = onFailure;
          continue;
        }
        const ending = endings[target / ALPHABET] as number[];
        ending.push(...(endings[Math.abs(onFailure) / ALPHABET] as number[]));
        if (ending.length > 0) next[row + character] = -target;
        queue.push({ row: target, fallback: Math.abs(onFailure) });
      }
    }
  }
}
