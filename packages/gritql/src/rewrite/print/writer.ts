import type { Law, Span } from "@rulemark/diagnostics";
import { type Layout, type Shift, shiftLine } from "./layout.ts";
import type { Choices, Decision, Mark } from "./marks.ts";

const WORD_END = /[\p{ID_Continue}$]$/u;
const WORD_START = /^[\p{ID_Continue}$]/u;

/** Collects the new text for one place of a file, and knows how the line that it has reached is indented. */
export class Writer {
  readonly layout: Layout;
  readonly marks: Mark[] = [];
  readonly decisions: Decision[] = [];
  /** The laws for whose sake the text is not the replacement pasted in. */
  readonly upheld: Set<Law> = new Set();
  /** How much blank space before the place has been taken back. */
  retreat = 0;
  private readonly choices: Choices;
  /** Where the text goes, or the indentation of a line that it starts. */
  private readonly origin: number | string;
  private readonly lines: string[] = [];
  private settled = 0;
  private line = "";
  private isAtSeam = false;
  /** Where in the line a comment starts that runs to its end. */
  private commentAt: number | undefined;

  constructor(layout: Layout, choices: Choices, origin: number | string) {
    this.layout = layout;
    this.choices = choices;
    this.origin = origin;
  }

  get text(): string {
    return this.lines.join("") + this.line;
  }

  get length(): number {
    return this.settled + this.line.length;
  }

  get indentation(): string {
    return this.layout.indentationOf(this.wholeLine);
  }

  get isAtLineStart(): boolean {
    return this.layout.indentationOf(this.wholeLine).length >= this.wholeLine.length;
  }

  get endsInComment(): boolean {
    return this.commentAt !== undefined;
  }

  /** The last character that is no blank space and is not in a comment that ends the line. */
  get lastCharacter(): string {
    const own = this.line.slice(0, this.commentAt).trimEnd().at(-1);
    if (own !== undefined || this.commentAt !== undefined) return own ?? "";
    const earlier = this.lines.findLast((line) => line.trim() !== "") ?? this.lineBefore;
    return earlier.trimEnd().at(-1) ?? "";
  }

  /** A writer for text that may be added to this one, and whose later lines get this indentation. */
  branch(indentation: string): Writer {
    return new Writer(this.layout, this.choices, indentation);
  }

  /** Adds a branch's text, but for its first characters. */
  absorb(branch: Writer, skipped: number): void {
    this.write(branch.text.slice(skipped));
    const offset = this.length - branch.length;
    for (const law of branch.upheld) this.upheld.add(law);
    for (const mark of branch.marks) this.marks.push(moveMark(mark, offset));
    for (const decision of branch.decisions)
      this.decisions.push({ ...decision, offset: decision.offset + offset });
    if (branch.commentAt !== undefined)
      this.commentAt = this.line.length - (branch.line.length - branch.commentAt);
  }

  /** Gives the index of the way to take. */
  decide(decision: Omit<Decision, "offset">): number {
    if (decision.count > 1) this.decisions.push({ ...decision, offset: this.length });
    return Math.min(this.choices.get(decision.key) ?? 0, decision.count - 1);
  }

  /** Marks what the task writes. */
  marking(details: Omit<Mark, "start" | "end">, task: (mark: Mark) => void): Mark {
    const mark: Mark = { ...details, start: this.length, end: this.length };
    this.marks.push(mark);
    task(mark);
    mark.end = this.length;
    return mark;
  }

  /** Any line break in the text is content, as in a string. */
  write(text: string): void {
    if (text === "") return;
    if (this.commentAt !== undefined && !/^[ \t]*\n/.test(text)) {
      if (text.trim() === "") return;
      this.breakLine(this.indentation);
      this.line += text.trimStart();
      return;
    }
    const fuses =
      this.isAtSeam && WORD_START.test(text) && WORD_END.test(this.line || this.lineBefore.slice(-2));
    this.line += fuses ? ` ${text}` : text;
    this.isAtSeam = false;
    this.commentAt = undefined;
  }

  /** Says that a token ends here, so that the next one gets a space if the two would become one word. */
  seam(): void {
    this.isAtSeam = true;
  }

  /** Says that the last characters written are a comment that runs to the end of the line. */
  closeWithComment(length: number): void {
    this.commentAt = Math.max(0, this.line.length - length);
  }

  /** Writes punctuation that belongs to the code before a comment that ends the line. */
  punctuate(character: string): number {
    const at =
      this.commentAt === undefined ? this.line.length : this.line.slice(0, this.commentAt).trimEnd().length;
    this.line = this.line.slice(0, at) + character + this.line.slice(at);
    for (const mark of this.marks)
      if (mark.start >= this.settled + at && mark.end > mark.start) moveMark(mark, 1);
    if (this.commentAt !== undefined) this.commentAt++;
    this.isAtSeam = false;
    return this.settled + at;
  }

  breakLine(indentation: string, emptyLines = 0): void {
    const isEmpty = this.lines.length > 0 && this.line.trim() === "";
    if (isEmpty) this.shorten(this.line.length);
    this.endLine("\n".repeat(emptyLines + 1));
    this.line = indentation;
  }

  /** Text whose lines move. `keeps` tells by their offsets which line breaks are content. */
  writeLines(text: string, shift: Shift, keeps: (offset: number) => boolean = () => false): void {
    const isStill = shift.from === shift.to;
    let start = 0;
    for (let end = isStill ? text.lastIndexOf("\n") : text.indexOf("\n"); end !== -1; ) {
      if (!keeps(end)) {
        this.writeLine(text.slice(start, end), start > 0 ? shift : undefined);
        this.endLine("\n");
        start = end + 1;
        if (isStill) break;
      }
      end = isStill ? (end === 0 ? -1 : text.lastIndexOf("\n", end - 1)) : text.indexOf("\n", end + 1);
    }
    if (start === 0) this.write(text);
    else this.line = shiftLine(text.slice(start), shift);
  }

  copy({ start, end }: Span, shift: Shift): void {
    const { layout } = this;
    this.writeLines(layout.tree.text.slice(start, end), shift, (offset) =>
      layout.isVerbatimAt(start + offset),
    );
  }

  /** Takes back the blank space at the end of the line, even where it is the file's own. */
  trimEnd(): void {
    this.shorten(this.line.length - this.line.trimEnd().length);
    if (this.length === 0) this.retreat = this.lineBefore.length - this.lineBefore.trimEnd().length;
  }

  /** Takes back this character, if the line ends with it but for blank space. */
  dropLast(character: string): void {
    const kept = this.line.trimEnd();
    if (kept.endsWith(character) && this.commentAt === undefined)
      this.shorten(this.line.length - kept.length + 1);
  }

  /** Gives a function that forgets all that is written from now on. */
  checkpoint(): () => void {
    const { lines, marks, decisions, settled, line, isAtSeam, commentAt } = this;
    const counts = [lines.length, marks.length, decisions.length] as const;
    return () => {
      [lines.length, marks.length, decisions.length] = counts;
      Object.assign(this, { settled, line, isAtSeam, commentAt });
    };
  }

  private get lineBefore(): string {
    if (this.lines.length > 0) return "";
    return typeof this.origin === "string" ? this.origin : this.layout.lineBefore(this.origin);
  }

  private get wholeLine(): string {
    return this.lineBefore + this.line;
  }

  private writeLine(text: string, shift: Shift | undefined): void {
    if (shift) this.line = text === "" ? "" : shiftLine(text, shift);
    else if (/^[ \t]*(?:\n|$)/.test(text)) this.line += text;
    else this.write(text);
  }

  private endLine(breaks: string): void {
    this.lines.push(this.line + breaks);
    this.settled += this.line.length + breaks.length;
    this.line = "";
    this.isAtSeam = false;
    this.commentAt = undefined;
  }

  private shorten(count: number): void {
    if (count === 0) return;
    this.line = this.line.slice(0, -count);
    const { length } = this;
    for (const mark of this.marks) {
      mark.start = Math.min(mark.start, length);
      mark.end = Math.min(mark.end, length);
    }
  }
}

function moveMark(mark: Mark, by: number): Mark {
  mark.start += by;
  mark.end += by;
  mark.brackets &&= { ...mark.brackets, start: mark.brackets.start + by, end: mark.brackets.end + by };
  return mark;
}
