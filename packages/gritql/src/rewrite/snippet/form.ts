import type { Span } from "@rulemark/diagnostics";
import {
  type Hole,
  isBracketsOnly,
  isListItem,
  type SnippetReading,
  type SnippetText,
  type SyntaxNode,
  TOKEN,
  tokensOf,
} from "@rulemark/syntax";
import { type Quoted, readQuoted } from "./quoted.ts";

/** A node or token of a snippet. One without parts is a unit: a token, a leaf, a string or a metavariable. */
export interface Twig {
  /** Absent only for a replacement that is nothing but a metavariable. */
  readonly node: SyntaxNode | undefined;
  readonly kind: string;
  readonly field: string | undefined;
  readonly parent: Twig | undefined;
  /** Its place among its parent's parts. */
  readonly index: number;
  readonly parts: Twig[];
  /** The indexes of its first and its last unit. */
  readonly first: number;
  last: number;
  /** Which of the snippet's metavariables it is, counted from 0. */
  hole?: number;
  /** Whether a metavariable stands in a list, where it may be several items or none. */
  isItem?: boolean;
  /** The `;` or `,` after a metavariable that is a part of the node which it stands for. */
  ending?: string;
  /** A unit's text, with numbers for the metavariables in it. For a string, the text between its quotes. */
  spelling: readonly (string | number)[];
  quoted?: Quoted;
}

/** A snippet as a tree of all that its author wrote. */
export interface Form {
  readonly root: Twig;
  readonly units: readonly Twig[];
  /** By unit, the blank space before it. */
  readonly gaps: readonly string[];
  /** By unit, how far its line is indented. */
  readonly depths: readonly number[];
  /** False when the snippet is a run of the root's parts, such as two arguments. */
  readonly isWhole: boolean;
}

export const LONE_HOLE: Form = (() => {
  const root: Twig = { ...newTwig(undefined, undefined, 0), hole: 0, spelling: [0] };
  return { root, units: [root], gaps: [""], depths: [0], isWhole: true };
})();

/** Where the snippet stands in its reading's text, and what the reader put there that the author did not write. */
interface Authorship extends Span {
  readonly added: readonly Span[];
  /** By metavariable. */
  readonly endings: ReadonlyMap<number, string>;
}

/**
 * `firstIndentation` is what the snippet's first line lost when it was trimmed. `margins` is the text that was put
 * around the snippet in order to read it. Gives undefined when the reading does not show the snippet's own text.
 */
export function buildForm(
  reading: SnippetReading,
  snippet: SnippetText,
  firstIndentation: string,
  margins?: Span,
): Form | undefined {
  const authored = findAuthorship(reading, snippet, margins);
  if (!authored) return undefined;
  const { text, language } = reading.node.tree;
  const units: Twig[] = [];
  const gaps: string[] = [];
  const depths: number[] = [];
  let readTo = authored.start;
  let line = firstIndentation;

  const addUnit = (twig: Twig, node: SyntaxNode): void => {
    const gap = withoutAdded(text, { start: readTo, end: node.start }, authored.added);
    line = gap.includes("\n") ? gap.slice(gap.lastIndexOf("\n") + 1) : line + gap;
    gaps.push(gap);
    depths.push(language.rewriting.indentation?.widthOf(line) ?? line.search(/\S|$/));
    units.push(twig);
    line += node.text;
    readTo = node.end;
  };
  const build = (node: SyntaxNode, parent: Twig | undefined): Twig => {
    const twig = newTwig(node, parent, units.length);
    const hole = reading.holes.findIndex(({ start, end }) => start === node.start && end === node.end);
    const isInside = authored.start <= node.start && node.end <= authored.end;
    if (hole !== -1 && parent) {
      Object.assign(twig, {
        hole,
        spelling: [hole],
        isItem: fillsItem(node),
        ending: authored.endings.get(hole),
      });
      addUnit(twig, node);
    } else if (isInside && isUnit(node, reading.holes)) {
      twig.quoted = readQuoted(node);
      twig.spelling = spell(text, twig.quoted?.content ?? node, reading.holes);
      addUnit(twig, node);
    } else {
      const isAuthored = ({ start, end }: Span): boolean =>
        start < authored.end &&
        end > authored.start &&
        !authored.added.some((added) => added.start <= start && end <= added.end);
      for (const part of partsOf(node).filter(isAuthored)) twig.parts.push(build(part, twig));
      twig.last = units.length - 1;
    }
    return twig;
  };

  let top = reading.node;
  for (let inner: SyntaxNode | undefined = top; margins && inner; ) {
    top = inner;
    inner = top.children.find(({ start, end }) => start <= authored.start && authored.end <= end);
  }
  const isCut = ({ start, end }: Span): boolean =>
    (start < authored.start && authored.start < end) || (start < authored.end && authored.end < end);
  if (margins && (top.children.length === 0 || top.children.some(isCut))) return undefined;
  const root = build(top, undefined);
  const holeCount = units
    .flatMap(({ spelling }) => spelling)
    .filter((part) => typeof part === "number").length;
  if (units.length === 0 || holeCount !== reading.holes.length) return undefined;
  return { root, units, gaps, depths, isWhole: top.parent !== undefined && top.start >= authored.start };
}

function newTwig(node: SyntaxNode | undefined, parent: Twig | undefined, first: number): Twig {
  const { kind = "", field } = node ?? {};
  return {
    node,
    kind,
    field,
    parent,
    index: parent?.parts.length ?? 0,
    parts: [],
    first,
    last: first,
    spelling: [],
  };
}

/** A node's children and its tokens, in source order. */
export function partsOf(node: SyntaxNode): SyntaxNode[] {
  return [...node.children, ...tokensOf(node)].sort((a, b) => a.start - b.start);
}

function isUnit(node: SyntaxNode, holes: readonly Hole[]): boolean {
  if (node.kind === TOKEN || node.isComment) return true;
  const { matching, vocabulary } = node.tree.language;
  const { children } = node;
  // Code inside a string, as in a formatted string, is read as code.
  if (readQuoted(node)) return !children.some(({ kind }) => /interpolation$/.test(kind));
  const inside = holes.filter(({ start, end }) => node.start <= start && end <= node.end);
  const isInChild = (hole: Span): boolean =>
    children.some(({ start, end }) => start <= hole.start && hole.end <= end);
  if (!inside.every(isInChild) || matching.leafSpan?.(node)?.end === node.end) return true;
  const isStatement =
    node.text.length > 1 && node.text.endsWith(";") && !/text|fragment|reference|regex/.test(node.kind);
  return children.length === 0 && !vocabulary.get(node.kind)?.length && !isBracketsOnly(node) && !isStatement;
}

function fillsItem(node: SyntaxNode): boolean {
  const [only] = node.children;
  const isBracketed = node.field !== undefined || /^[([{<]/.test(node.parent?.text ?? "");
  const wrapsOnly = only !== undefined && only.start === node.start && only.end === node.end;
  // Python's `a[b, c]` has one tuple for an index, and not two.
  const { parent, field = "", tree } = node;
  if (
    parent &&
    tree.language.rewriting.joiningKinds?.includes(parent.kind) &&
    parent.list(field).length === 1
  )
    return false;
  return (isListItem(node) && isBracketed) || (wrapsOnly && fillsItem(only));
}

function spell(text: string, { start, end }: Span, holes: readonly Hole[]): (string | number)[] {
  const spelling: (string | number)[] = [];
  let readTo = start;
  for (const [index, hole] of holes.entries()) {
    if (hole.start < start || hole.end > end) continue;
    spelling.push(text.slice(readTo, hole.start), index);
    readTo = hole.end;
  }
  return [...spelling, text.slice(readTo, end)].filter((part) => part !== "");
}

function findAuthorship(
  { node, holes }: SnippetReading,
  snippet: SnippetText,
  margins: Span = { start: 0, end: 0 },
): Authorship | undefined {
  const { text } = node.tree;
  const runs = [""];
  for (const part of snippet) runs.push(typeof part === "string" ? runs.pop() + part : "");
  if (runs.length !== holes.length + 1) return undefined;
  const bounds = { start: node.start + margins.start, end: node.end - margins.end };
  const added: Span[] = [];
  const endings = new Map<number, string>();
  for (const [index, written] of runs.entries()) {
    const start = holes[index - 1]?.end ?? bounds.start;
    const end = holes[index]?.start ?? bounds.end;
    const read = text.slice(start, end);
    const isTaken =
      index > 0 && /^[;,]/.test(written) && text[start - 1] === written[0] && !read.includes(written);
    const run = isTaken ? written.slice(1) : written;
    const at = read.indexOf(run);
    // The reader leaves out the dash of YAML's `- $...`, which no replacement can hold.
    if (at === -1 && !run.endsWith("- ")) return undefined;
    if (isTaken) endings.set(index - 1, written.charAt(0));
    if (at !== -1) added.push({ start, end: start + at }, { start: start + at + run.length, end });
  }
  return { ...bounds, added: added.filter(({ start, end }) => start < end), endings };
}

function withoutAdded(text: string, { start, end }: Span, added: readonly Span[]): string {
  let kept = "";
  for (let offset = start; offset < end; offset++)
    if (!added.some((span) => span.start <= offset && offset < span.end)) kept += text[offset];
  return kept;
}

/** The text of a token, or of a leaf without metavariables. Empty for any other twig. */
export function wordOf(twig: Twig | undefined): string {
  const [only] = twig?.spelling ?? [];
  return twig?.spelling.length === 1 && typeof only === "string" && !twig.quoted ? only : "";
}

export function isOpener(twig: Twig | undefined): boolean {
  return /^[([{]$/.test(wordOf(twig));
}

export function isCloser(twig: Twig | undefined): boolean {
  return /^[)\]}]$/.test(wordOf(twig));
}

export function isSeparator(twig: Twig | undefined): boolean {
  return /^[,;]$/.test(wordOf(twig));
}

export function isComment(twig: Twig): boolean {
  return twig.node?.isComment === true;
}

export function twigsOf(twig: Twig): Twig[] {
  return [twig, ...twig.parts.flatMap(twigsOf)];
}

/** The metavariables in a twig, by number. */
export function holesIn({ units }: Form, { first, last }: Twig): number[] {
  return units
    .slice(first, last + 1)
    .flatMap(({ spelling }) => spelling.filter((part) => typeof part === "number"));
}
