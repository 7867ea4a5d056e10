import { firstIndexWhere, lineStartOf } from "@rulemark/diagnostics";
import type { SyntaxNode, SyntaxTree } from "@rulemark/syntax";

/** Moves lines that start with one indentation to another. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

export const NO_SHIFT: Shift = { from: "", to: "" };

/** Enough lines to tell a file's habits by. */
const SAMPLE_LENGTH = 50_000;

const layouts = new WeakMap<SyntaxTree, Layout>();

/** How a file is indented. */
export class Layout {
  readonly tree: SyntaxTree;
  private knownStep: string | null | undefined;

  static of(tree: SyntaxTree): Layout {
    const layout = layouts.get(tree) ?? new Layout(tree);
    layouts.set(tree, layout);
    return layout;
  }

  private constructor(tree: SyntaxTree) {
    this.tree = tree;
  }

  /** One level of indentation, if the file has any. */
  get ownStep(): string | undefined {
    if (this.knownStep === undefined) this.knownStep = this.findStep() ?? null;
    return this.knownStep ?? undefined;
  }

  get step(): string {
    return this.ownStep ?? this.tree.language.rewriting.usualIndentation ?? "  ";
  }

  /** The text of the offset's line up to it. Line breaks inside strings start no line. */
  lineBefore(offset: number): string {
    const { text } = this.tree;
    let start = lineStartOf(text, offset);
    while (start > 0 && this.isVerbatimAt(start - 1)) start = lineStartOf(text, start - 1);
    return text.slice(start, offset);
  }

  indentationAt(offset: number): string {
    return this.indentationOf(this.lineBefore(offset));
  }

  /** What a line must start with to go on below this one. In YAML that is past its dashes. */
  indentationOf(line: string): string {
    const blank = line.slice(0, line.search(/[^ \t]|$/));
    return blank.padEnd(this.tree.language.rewriting.indentation?.widthOf(line) ?? 0);
  }

  startsLine(offset: number): boolean {
    const { text } = this.tree;
    let start = offset;
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;
    return start === 0 || text[start - 1] === "\n";
  }

  isVerbatimAt(offset: number): boolean {
    const { verbatimKinds } = this.tree.language.rewriting;
    let isVerbatim = false;
    for (let node: SyntaxNode | undefined = this.tree.root; verbatimKinds && node && node.start <= offset; ) {
      if (verbatimKinds.includes(node.kind)) isVerbatim = true;
      else if (/^template_(?:substitution|type)$/.test(node.kind)) isVerbatim = false;
      const children: readonly SyntaxNode[] = node.children;
      node = children[firstIndexWhere(children, ({ end }) => end > offset)];
    }
    return isVerbatim;
  }

  /** The commonest difference between a line that opens something and the next. */
  private findStep(): string | undefined {
    const counts = new Map<string, number>();
    const openings = /^([ \t]*)(?:\S[^\n]*)?[{([:>](?: +(?:#|\/\/)[^\n]*)?\n+\1([ \t]+)\S/gm;
    const sample = this.tree.text.slice(0, SAMPLE_LENGTH);
    for (let found = openings.exec(sample); found; found = openings.exec(sample)) {
      const step = found[2]?.startsWith("\t") ? "\t" : (found[2] ?? "");
      counts.set(step, (counts.get(step) ?? 0) + 1);
      openings.lastIndex = found.index + 1;
    }
    return [...counts].sort(([a, first], [b, second]) => second - first || a.length - b.length)[0]?.[0];
  }
}

/** A line that is indented less than `from` stays as much less indented. An empty line stays empty. */
export function shiftLine(line: string, { from, to }: Shift): string {
  const depth = Math.min(from.length, line.search(/[^ \t]|$/));
  return to.slice(0, Math.max(0, to.length - (from.length - depth))) + line.slice(depth);
}
