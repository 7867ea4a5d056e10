import type { Location, SourceFile, Span } from "@rulemark/diagnostics";
import { createCommentTest, type Language, type SyntaxTree } from "@rulemark/syntax";
import { WordIndex } from "../search/word-index.ts";
import type { WordScanner } from "../search/word-scanner.ts";

/** Suppressions are read from the whole tree, so its errors must be told. Nor should a merge conflict pass as sound. */
const NEEDS_WHOLE_PARSE = /\b(?:rulemark|grit|biome)-ignore|\n<{7}/;

/** A file as patterns see it. All rules share one, so it is parsed once, and only if one of them needs it. */
export class Document {
  readonly file: SourceFile;
  readonly path: string;
  readonly text: string;
  readonly language: Language;
  readonly words: WordIndex;
  /** By hint, where each of its clauses is met. */
  readonly searches: Map<object, readonly (readonly number[])[]> = new Map();
  private parsed: SyntaxTree | undefined;
  private twin: Document | undefined;

  constructor(file: SourceFile, language: Language, scanner?: WordScanner) {
    this.file = file;
    this.path = file.path;
    this.text = file.text;
    this.language = language;
    this.words = new WordIndex(file.text, scanner, createCommentTest(language, file));
  }

  get tree(): SyntaxTree {
    this.parsed ??= this.language.parse(this.text, this.path);
    return this.parsed;
  }

  /** Parses the file for searches that each go by some clauses. What none of them will visit can then wait. */
  parseFor(searches: readonly (readonly (readonly string[])[])[]): void {
    const { language, words } = this;
    if (!language.parseAround || searches.some((clauses) => clauses.length === 0)) return;
    if (NEEDS_WHOLE_PARSE.test(this.text)) return;
    const offsets = searches.flatMap((clauses) => words.locateRarest(clauses)).sort((a, b) => a - b);
    this.parsed ??= language.parseAround(this.text, offsets);
  }

  /** The file as loose rules see it, which for a component is with the code in its markup. */
  withMarkup(language: Language): Document {
    if (!language.markup?.isIn(this.path)) return this;
    this.twin ??= new Document(this.file, language);
    return this.twin;
  }

  /** What loose rules could not see of its markup. */
  get unreadMarkup(): readonly Span[] {
    return this.twin?.parsed?.unread ?? [];
  }

  /** Plain data, which holds on to no tree. */
  locate({ start, end }: Span): Required<Location> {
    return { file: this.file, span: { start, end } };
  }

  owns(tree: SyntaxTree): boolean {
    return this.parsed === tree;
  }

  dispose(): void {
    this.twin?.dispose();
    this.parsed?.dispose();
    this.parsed = undefined;
  }
}
