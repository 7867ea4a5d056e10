import type { Span } from "@rulemark/diagnostics";
import { TOKEN } from "@rulemark/syntax";
import { NO_SHIFT, type Shift } from "../print/layout.ts";
import type { Mark } from "../print/marks.ts";
import type { Writer } from "../print/writer.ts";
import { type Form, isCloser, isOpener, type Twig } from "../snippet/form.ts";
import { findShift } from "./captures.ts";
import type { Carried, Placement } from "./free-parts.ts";
import { type Donor, textIn } from "./gaps.ts";
import type { Merge } from "./merge.ts";
import type { Sources } from "./sources.ts";

/** The line that a gap's line breaks are indented from: that of its node's start, or of its opening bracket. */
export interface Anchor {
  /** Its indentation in the replacement as written, and in the result. */
  readonly depth: number;
  readonly indentation: string;
  /** Where it is in the code, if it is. */
  readonly offset: number | undefined;
}

export interface Placed extends Carried {
  readonly placement: Placement;
  readonly decision: string;
}

/** Writes what lies between the units of a replacement: blank space, and the free parts that are carried there. */
export class GapWriter {
  private readonly merge: Merge;
  private readonly placed: ReadonlyMap<number, readonly Placed[]>;
  private readonly within: Mark | undefined;
  private readonly writer: Writer;
  private readonly sources: Sources;
  /** The first gap whose free parts are not yet written. */
  private next = 0;

  constructor(
    merge: Merge,
    placed: ReadonlyMap<number, readonly Placed[]>,
    within: Mark | undefined,
    writer: Writer,
    sources: Sources,
  ) {
    this.merge = merge;
    this.placed = placed;
    this.within = within;
    this.writer = writer;
    this.sources = sources;
  }

  writeEdge(edge: "start" | "end", anchor: Anchor): void {
    const { form, base } = this.merge;
    const gap = edge === "start" ? 0 : (base?.overlay.form.units.length ?? 0);
    this.write(edge === "start" ? 0 : form.units.length, base && { gap, isOwn: true }, anchor, () => {});
  }

  /** `isSilent` is for the gap before a comma that a list has brought along already. */
  writeBetween(left: Twig, right: Twig, donor: Donor | undefined, anchor: Anchor, isSilent: boolean): void {
    const { form } = this.merge;
    const isAdjacent = right.index === left.index + 1;
    // Where parts are left out, the space after an opening bracket and before a closing one is what counts.
    const own = isAdjacent || !isOpener(left) ? right.first : left.last + 1;
    const isEmptied = !isAdjacent && isOpener(left) && isCloser(right);
    if (form.gaps[own] !== "") this.writer.seam();
    this.write(right.first, isSilent ? undefined : donor, anchor, () => {
      if (!isSilent && !isEmptied) this.writeOwnSpace(own, anchor);
    });
  }

  private write(upTo: number, donor: Donor | undefined, anchor: Anchor, writeOwnSpace: () => void): void {
    const { writer } = this;
    const { base } = this.merge;
    const { text } = writer.layout.tree;
    const items: Placed[] = [];
    while (this.next <= upTo) items.push(...(this.placed.get(this.next++) ?? []));
    const span = donor && base?.gapBefore(donor.gap);
    const shift = (): Shift =>
      anchor.offset === undefined
        ? NO_SHIFT
        : { from: writer.layout.indentationAt(anchor.offset), to: anchor.indentation };
    const copy = (blank: Span): void =>
      writer.copy(blank, textIn(text, blank).includes("\n") ? shift() : NO_SHIFT);

    const donated = base?.free.filter(({ gap }) => gap === donor?.gap) ?? [];
    if (
      span &&
      donor?.isOwn &&
      items.length === donated.length &&
      items.every(({ part }, at) => part === donated[at])
    ) {
      let reached = span.start;
      for (const item of items) {
        copy({ start: reached, end: item.part.node.start });
        this.writeItem(item);
        reached = item.part.node.end;
      }
      copy({ start: reached, end: span.end });
      return;
    }

    const isLeft = ({ placement }: Placed): boolean => placement.side === "left" || placement.gap < upTo;
    const left = items.filter(isLeft);
    // A trailing comma goes before a comment that has come to the end of the list.
    const isComma = ({ role, part }: Placed): boolean => role === "layout" && /^[,;]$/.test(part.node.text);
    const firstComment = left.findIndex(({ role }) => role === "comment");
    const commas = firstComment === -1 ? [] : left.slice(firstComment).filter(isComma);
    const rest = left.filter((item) => !commas.includes(item));
    for (const item of rest.toSpliced(Math.max(0, firstComment), 0, ...commas)) {
      const { start } = item.part.node;
      const blank = /\s*$/.exec(text.slice(base?.gapBefore(item.part.gap).start, start))?.[0] ?? "";
      const followsWord =
        item.part.node.text === "(" && /\w/.test(writer.lastCharacter) && item.placement.side === "right";
      if (blank.includes("\n")) writer.breakLine(this.hangingIndentation(anchor));
      else writer.write(followsWord ? " " : item.role === "layout" ? "" : blank);
      this.writeItem(item);
    }
    const lastBreak = span && /\n[ \t]*(?=[^\n]*$)/.exec(textIn(text, span));
    if (span && donated.length === 0) copy(span);
    else if (span && lastBreak && upTo > 0)
      copy({ start: span.start + lastBreak.index, end: span.start + lastBreak.index + lastBreak[0].length });
    else writeOwnSpace();
    for (const item of items.filter((each) => !isLeft(each))) {
      const { end } = item.part.node;
      const blank = /^\s*/.exec(text.slice(end, base?.gapBefore(item.part.gap).end))?.[0] ?? "";
      const indentation = writer.isAtLineStart ? writer.indentation : this.hangingIndentation(anchor);
      this.writeItem(item);
      if (blank.includes("\n")) writer.breakLine(indentation);
      else writer.write(blank || (item.role === "meaning" && /\w$/.test(item.part.node.text) ? " " : ""));
    }
  }

  private hangingIndentation({ indentation }: Anchor): string {
    const own = this.writer.indentation;
    return own.length > indentation.length ? own : indentation + this.writer.layout.step;
  }

  private writeItem({ part: { node }, role, placement, decision }: Placed): void {
    const { writer, within } = this;
    const write = (): void => {
      if (placement.text !== undefined) writer.write(placement.text);
      else if (role === "layout" && node.text === "," && writer.lastCharacter === ",") return;
      else this.sources.writeCode(node, writer, findShift(node, writer));
    };
    writer.seam();
    if (role === "guard") writer.marking({ role, before: node.parent, within }, write);
    else if (role === "layout" || node.kind === TOKEN) write();
    else writer.marking({ role: role === "comment" ? role : "free", before: node, decision, within }, write);
    if (node.isComment && !node.text.endsWith("*/")) writer.closeWithComment(node.text.length);
    writer.seam();
  }

  /** Law 5: a new line is indented from the line of its anchor, in the file's own steps. */
  private writeOwnSpace(gap: number, anchor: Anchor): void {
    const { writer } = this;
    const { form } = this.merge;
    const space = form.gaps[gap] ?? "";
    const breaks = space.split("\n").length - 1;
    if (breaks === 0) {
      if (!writer.isAtLineStart) writer.write(space);
      return;
    }
    const { indentation, keepsWidths } = writer.layout.tree.language.rewriting;
    const depth = space.length - space.lastIndexOf("\n") - 1 - anchor.depth;
    const ownStep = measureStep(form);
    const step =
      (!keepsWidths && writer.layout.ownStep) ||
      (space.endsWith("\t") && !indentation ? "\t" : " ".repeat(ownStep));
    const extra = step.repeat(Math.floor(Math.abs(depth) / ownStep)) + " ".repeat(Math.abs(depth) % ownStep);
    const kept = Math.max(0, anchor.indentation.length - extra.length);
    writer.breakLine(depth < 0 ? anchor.indentation.slice(0, kept) : anchor.indentation + extra, breaks - 1);
  }
}

/** The width of one level of indentation in the replacement as written. */
function measureStep({ depths }: Form): number {
  const steps = depths.map((depth, index) => depth - (depths[index - 1] ?? depth)).filter((step) => step > 0);
  return steps.length === 0 ? 1 : Math.min(...steps);
}
