import type { Language, SnippetReading, SnippetText } from "@rulemark/syntax";
import { buildForm, type Form, LONE_HOLE } from "./form.ts";

/** A replacement as its author wrote it. It is read as code when a rewrite first needs it. */
export class Template {
  /** The blank space at its ends. */
  readonly lead: string;
  readonly trail: string;
  private readonly spellings: readonly SnippetText[];
  private readonly language: Language;
  private readonly lineIndentation: string;
  private known: readonly Form[] | undefined;

  /**
   * The first of the spellings that is code counts. `lineIndentation` is that of the pattern's line on which
   * the replacement starts.
   */
  constructor(spellings: readonly [SnippetText, ...SnippetText[]], language: Language, lineIndentation = "") {
    const [first, last] = [spellings[0][0], spellings[0].at(-1)];
    this.lead = typeof first === "string" ? first.slice(0, first.search(/\S|$/)) : "";
    this.trail = typeof last === "string" ? last.slice(last.trimEnd().length) : "";
    this.spellings = spellings.map(trimSnippet);
    this.language = language;
    this.lineIndentation = lineIndentation;
  }

  /** One for each kind of node that it can be. None when it is only a fragment of code. */
  get forms(): readonly Form[] {
    for (const spelling of this.known ? [] : this.spellings) {
      this.known = this.read(spelling);
      if (this.known.length > 0) break;
    }
    return this.known ?? [];
  }

  /** Another text, which is laid out in the pattern as this one is. */
  respell(text: SnippetText): Template {
    return new Template([[this.lead, ...text, this.trail]], this.language, this.lineIndentation);
  }

  private read(snippet: SnippetText): Form[] {
    if (snippet.length === 0) return [];
    if (snippet.length === 1 && typeof snippet[0] !== "string") return [LONE_HOLE];
    const formsIn = (before: string, after: string): Form[] =>
      this.language
        .readSnippet(trimSnippet([before, ...snippet, after]))
        .filter(({ isText }) => !isText)
        .flatMap((reading) => {
          const margins = before === "" ? undefined : { start: before.length, end: after.length };
          return buildForm(reading, snippet, this.firstIndentation(snippet, reading), margins) ?? [];
        });
    for (const context of ["…", ...(this.language.rewriting.itemContexts ?? [])]) {
      const [before = "", after = ""] = context.split("…");
      const forms = formsIn(before, after);
      // Any text is the text of an element.
      if (forms.some(({ units }) => before === "" || !units.every(({ kind }) => kind === "jsx_text")))
        return forms;
    }
    return [];
  }

  private firstIndentation(snippet: SnippetText, reading: SnippetReading): string {
    if (this.lead.includes("\n") && !this.language.rewriting.indentation)
      return this.lead.slice(this.lead.lastIndexOf("\n") + 1);
    return guessFirstIndentation(snippet, reading, this.lineIndentation);
  }
}

/**
 * A snippet's first line starts at its backtick, while its later lines are indented along with the pattern
 * around them. This tells how far the first line would be indented beside them.
 */
export function guessFirstIndentation(
  snippet: SnippetText,
  { node }: SnippetReading,
  lineIndentation: string,
): string {
  const { text, language } = node.tree;
  // Where indentation is syntax, the reader has had to find this out.
  if (language.rewriting.indentation) return /(?<=^|\n)[ \t]*$/.exec(text.slice(0, node.start))?.[0] ?? "";
  const code = snippet.map((part) => (typeof part === "string" ? part : "_")).join("");
  const lines = Array.from(code.matchAll(/\n([ \t]*)(\S)/g), ([, indentation = "", first = ""]) => ({
    indentation,
    isCloser: /[)\]}<]/.test(first),
  })).sort((a, b) => a.indentation.length - b.indentation.length || Number(b.isCloser) - Number(a.isCloser));
  const [least] = lines;
  if (!least) return "";
  const isLevel = least.isCloser || (!node.parent && node.children.length > 1);
  return isLevel ? least.indentation : least.indentation.slice(0, lineIndentation.length);
}

/** Joins neighbouring texts, and takes the blank space off both ends. */
export function trimSnippet(parts: SnippetText): SnippetText {
  const merged: SnippetText[number][] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (typeof part === "string" && typeof last === "string") merged[merged.length - 1] = last + part;
    else merged.push(part);
  }
  const last = merged.length - 1;
  return merged
    .map((part, index) => (typeof part === "string" && index === 0 ? part.trimStart() : part))
    .map((part, index) => (typeof part === "string" && index === last ? part.trimEnd() : part))
    .filter((part) => part !== "");
}
