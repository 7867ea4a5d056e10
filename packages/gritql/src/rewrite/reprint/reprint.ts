// Writes a replacement as a merge of three sides. What the snippet and the replacement have in common is copied
// from the code, and only the rest is the replacement's own text. That is law 1.

import { groupBy } from "@rulemark/diagnostics";
import { AbsentField, CodeList, isCode } from "../../runtime/bindings.ts";
import { textOf } from "../../runtime/values.ts";
import { NO_SHIFT, type Shift } from "../print/layout.ts";
import type { Mark } from "../print/marks.ts";
import type { Writer } from "../print/writer.ts";
import { isCloser, isComment, isOpener, isSeparator, type Twig, wordOf } from "../snippet/form.ts";
import type { Quoted } from "../snippet/quoted.ts";
import { hasLastComma, type LastComma, shiftOf, writeCapture } from "./captures.ts";
import { type Carried, isInCommaList } from "./free-parts.ts";
import { type Anchor, GapWriter, type Placed } from "./gap-writer.ts";
import { findDonor, sliceOf } from "./gaps.ts";
import { keepsParts, type Merge } from "./merge.ts";
import { fillerFor, findShownParts, staysAbsent } from "./shown-parts.ts";
import type { Sources } from "./sources.ts";
import { chooseQuoting, escapeText, type Quoting, stringAround, writeJoinedString } from "./strings.ts";

export interface Reprinting {
  readonly merge: Merge;
  readonly carried: readonly Carried[];
  /** Tells this replacement's decisions from all others. */
  readonly key: string;
  readonly within: Mark | undefined;
}

export function reprint(task: Reprinting, writer: Writer, sources: Sources): void {
  new Reprinter(task, writer, sources).run();
}

class Reprinter {
  private readonly task: Reprinting;
  private readonly merge: Merge;
  private readonly writer: Writer;
  private readonly sources: Sources;
  private readonly gaps: GapWriter;
  /** Whether the tokens that the code lacks are written against the rule. */
  private readonly isInverted: boolean;
  /** False when the code's line breaks would be errors in the replacement, as in Python outside brackets. */
  private readonly keepsLayout: boolean;

  constructor(task: Reprinting, writer: Writer, sources: Sources) {
    const { merge, key } = task;
    const { base } = merge;
    this.task = task;
    this.merge = merge;
    this.writer = writer;
    this.sources = sources;
    this.gaps = new GapWriter(
      merge,
      groupBy(this.placeCarried(), ({ placement }) => placement.gap),
      task.within,
      writer,
      sources,
    );
    const lacksToken = base?.overlay.form.units.some(
      (unit) => unit.hole === undefined && base.overlay.isAbsent(unit) && base.pairing.counterparts.has(unit),
    );
    const { text, language } = writer.layout.tree;
    const hasLines =
      base && language.rewriting.indentation && sliceOf(text, base.overlay.span).includes("\n");
    this.keepsLayout =
      writer.decide({ key: `${key} layout`, count: hasLines ? 2 : 1, law: "whole", isLastLossy: true }) === 0;
    this.isInverted = writer.decide({ key: `${key} absent`, count: lacksToken ? 2 : 1, law: "whole" }) === 1;
  }

  run(): void {
    const { form, base } = this.merge;
    const anchor = this.anchorAt(form.root, base?.overlay.span.start);
    this.gaps.writeEdge("start", anchor);
    if (form.root.parts.length === 0) this.writeUnit(form.root, "drop", false);
    else this.writeTwig(form.root);
    this.gaps.writeEdge("end", anchor);
    for (const unit of base?.overlay.form.units ?? []) {
      const place = base?.overlay.places[unit.first];
      if (place && isComment(unit)) this.sources.dismiss(place);
    }
  }

  private placeCarried(): Placed[] {
    const { carried, key } = this.task;
    const isMovedComment = ({ role, isInPlace, isLost }: Carried): boolean =>
      role === "comment" && !isInPlace && !isLost;
    // Comments that cannot stay where they are moved to would each need the others gone, so they go together.
    const commentsWay = this.writer.decide({
      key: `${key} comments`,
      count: carried.some(isMovedComment) ? 3 : 1,
      law: "unnamed",
      isLastLossy: true,
    });
    return carried.flatMap((item, index): Placed[] => {
      const { role, placements, part } = item;
      const decision = role === "comment" ? `${key} comments` : `${key} free ${index}`;
      // The way after the last placement is to leave the part out.
      const canGo = placements.length > 0 && (role === "type" || /^[,;]$/.test(part.node.text));
      const count = (role === "layout" ? Math.min(1, placements.length) : placements.length) + Number(canGo);
      let way = 0;
      if (role !== "comment")
        way = this.writer.decide({ key: decision, count, law: "unnamed", isLastLossy: role === "type" });
      else if (isMovedComment(item))
        way = commentsWay === 2 ? placements.length : Math.min(commentsWay, placements.length - 1);
      const placement = canGo && way === count - 1 ? undefined : placements[way];
      if (!placement && role === "type" && (item.isLost || canGo)) this.sources.loseType(part.node);
      if (placement && role !== "layout") this.writer.upheld.add("unnamed");
      return placement ? [{ ...item, placement, decision }] : [];
    });
  }

  private anchorAt(twig: Twig, offset: number | undefined): Anchor {
    return { depth: this.merge.form.depths[twig.first] ?? 0, indentation: this.writer.indentation, offset };
  }

  private writeTwig(twig: Twig): void {
    const { merge, writer, sources } = this;
    const { base } = merge;
    const origin = base?.pairing.counterparts.get(twig);
    const startOf = (unit: Twig | undefined): number | undefined =>
      base?.overlay.places[unit?.first ?? -1]?.start;
    const opaque = origin && base?.overlay.opaque.has(origin) && base.pairing.areIdentical(origin, twig);
    const place = opaque && base?.overlay.places[origin.first];
    if (place) {
      sources.writeCode(place, writer, {
        from: writer.layout.indentationAt(place.start),
        to: writer.indentation,
      });
      return;
    }

    const parts = findShownParts(twig, merge, sources);
    const isUnchanged = base !== undefined && origin?.kind === twig.kind && keepsParts(twig, base);
    let anchor = this.anchorAt(twig, startOf(origin));
    let hasSpentComma = false;
    let owesComma = false;
    for (const [index, part] of parts.entries()) {
      const previous = parts[index - 1];
      const isSpent = hasSpentComma && wordOf(part) === ",";
      if (
        isCloser(part) &&
        previous &&
        !isSeparator(previous) &&
        (owesComma || this.lacksTupleComma(twig, parts))
      )
        writer.punctuate(",");
      else if (this.closesAfterLineBreak(previous, part)) writer.punctuate(",");
      if (previous) {
        const isSpelled = [previous, part].some((unit) => this.isSpelledAnew(unit));
        const donor =
          base && !isSpelled && this.keepsLayout
            ? findDonor(previous, part, merge.form, base, writer.layout.tree.text)
            : undefined;
        this.gaps.writeBetween(previous, part, donor, anchor, isSpent);
      }
      hasSpentComma = false;
      if (isSpent) continue;
      if (part.parts.length > 0) this.writeTwig(part);
      else {
        const lastComma = this.chooseLastComma(part, parts[index + 1]);
        const isInPlace =
          isUnchanged && base?.pairing.counterparts.get(part) === base?.pairing.slots.get(part);
        const value = merge.values[part.hole ?? -1];
        this.writeUnit(part, lastComma, isInPlace);
        hasSpentComma = lastComma === "add";
        owesComma ||=
          hasSpentComma &&
          value instanceof CodeList &&
          hasLastComma(value) &&
          writer.layout.startsLine(value.start) &&
          this.keepsCloser(part);
      }
      if (isOpener(part))
        anchor = this.anchorAt(part, startOf(base?.pairing.counterparts.get(part) ?? origin));
    }
  }

  /** Whether a unit is written although the code lacks its counterpart, so that the code's gaps do not fit it. */
  private isSpelledAnew(unit: Twig): boolean {
    const { base } = this.merge;
    const origin = unit.parts.length === 0 ? base?.pairing.slots.get(unit) : undefined;
    if (!origin || origin.parts.length > 0 || !base?.overlay.isAbsent(origin)) return false;
    const isSameCapture = base.pairing.counterparts.get(unit) === origin;
    return origin.hole === undefined ? !this.isLeftOut(unit) : !isSameCapture;
  }

  private isLeftOut(unit: Twig): boolean {
    const { base } = this.merge;
    const origin = base?.pairing.counterparts.get(unit);
    const isAbsent =
      origin &&
      origin.hole === undefined &&
      base?.overlay.isAbsent(origin) &&
      !base.overlay.isInOpaque(origin);
    return isAbsent === true && staysAbsent(unit, this.merge) !== this.isInverted;
  }

  /** Where a line break ends a statement, a list that is closed on a later line needs a last comma. */
  private closesAfterLineBreak(item: Twig | undefined, closer: Twig): boolean {
    const { writer, task } = this;
    const mayNeedComma =
      writer.layout.tree.language.rewriting.endsAtLineBreaks &&
      item &&
      isCloser(closer) &&
      isInCommaList(item);
    if (!mayNeedComma || writer.isAtLineStart || writer.lastCharacter === ",") return false;
    return writer.decide({ key: `${task.key} ,${closer.first}`, count: 2, law: "whole" }) === 1;
  }

  private lacksTupleComma({ kind, node, parts: all }: Twig, shown: readonly Twig[]): boolean {
    const isTuple = node?.tree.language.rewriting.tupleKinds?.includes(kind) === true;
    return isTuple && shown.length === 3 && all.length > 3 && this.writer.lastCharacter !== ",";
  }

  private chooseLastComma(unit: Twig, next: Twig | undefined): LastComma {
    const { values, base } = this.merge;
    const value = values[unit.hole ?? -1];
    if (!(value instanceof CodeList)) return "keep";
    if (next && wordOf(next) === ",") {
      const isCommentOnLine =
        value.endsInLineComment && !hasLastComma(value) && !this.writer.layout.startsLine(value.start);
      return this.isLeftOut(next) || isCommentOnLine ? "keep" : "add";
    }
    const origin = base?.pairing.counterparts.get(unit);
    const isSameKind = origin?.parent?.kind === unit.parent?.kind && unit.parent !== undefined;
    const follower = origin?.parent?.parts[origin.index + 1];
    const isBeforeSame = follower ? base?.pairing.slots.get(follower) === next : !next;
    return origin && isBeforeSame && (isSameKind || isInCommaList(unit)) ? "keep" : "drop";
  }

  /** Whether the bracket that closed a list in the snippet closes the list that it is now a part of. */
  private keepsCloser(unit: Twig): boolean {
    const { base } = this.merge;
    const origin = base?.pairing.counterparts.get(unit);
    const follower = origin?.parent?.parts[origin.index + 1];
    return (
      follower !== undefined &&
      isCloser(follower) &&
      base?.pairing.slots.get(follower)?.parent === unit.parent
    );
  }

  private writeUnit(unit: Twig, lastComma: LastComma, isInPlace: boolean): void {
    const { merge, writer } = this;
    const origin = merge.base?.pairing.counterparts.get(unit);
    const place = origin && merge.base?.overlay.places[origin.first];
    const isKept =
      origin &&
      place &&
      place.start < place.end &&
      merge.base?.pairing.areIdentical(origin, unit) &&
      !merge.base.overlay.isInOpaque(origin);
    if (unit.hole !== undefined) this.writeHole(unit, unit.hole, origin, lastComma, isInPlace);
    else if (this.isLeftOut(unit)) return;
    else if (unit.quoted) this.writeString(unit, unit.quoted);
    else if (
      wordOf(unit) === ";" &&
      !isKept &&
      writer.lastCharacter === ";" &&
      !/^for_/.test(unit.parent?.parent?.kind ?? "") &&
      unit.kind !== "empty_statement"
    )
      return;
    else if (isKept) this.copyUnit(unit, place, origin);
    else this.writeSpelling(unit);
    if (isComment(unit) && !wordOf(unit).endsWith("*/") && !String(unit.spelling.at(-1)).endsWith("*/"))
      writer.closeWithComment(
        unit.spelling.map((part) => (typeof part === "number" ? textOf(merge.values[part]) : part)).join("")
          .length,
      );
  }

  /** A rewrite of a name that the snippet spells out is no part of this one, but a rewrite of a capture in it is. */
  private copyUnit(unit: Twig, place: { start: number; end: number }, origin: Twig): void {
    const { writer } = this;
    const node = this.merge.base?.overlay.nodes.get(origin);
    const shift = node ? shiftOf(node, writer) : NO_SHIFT;
    if (unit.spelling.some((part) => typeof part === "number")) this.sources.writeCode(place, writer, shift);
    else writer.copy(place, shift);
  }

  private writeHole(
    unit: Twig,
    hole: number,
    origin: Twig | undefined,
    lastComma: LastComma,
    isInPlace: boolean,
  ): void {
    const { merge, writer, sources, task } = this;
    const given = merge.values[hole];
    const own = origin && merge.base?.overlay.captures.get(origin);
    // A variable holds only one of its places, and the other may be spelled differently.
    const isOtherPlace = isCode(own) && isCode(given) && (own.end <= given.start || given.end <= own.start);
    const value =
      isOtherPlace || (isInPlace && isCode(own) && isCode(given) && own.start <= given.start) ? own : given;
    const key = `${task.key} $${hole}`;
    const filler = isInPlace ? undefined : fillerFor(unit, merge, sources);
    // Text from between quotes that is now a value by itself may need quotes again.
    const isUnquoted = unit.node && writer.layout.tree.language.rewriting.joinString && stringAround(value);
    if (filler !== undefined) writer.write(filler);
    else if (isUnquoted && !isInPlace) writeJoinedString([value], "", key, writer, sources);
    else if (sources.isOwnCode(value))
      writeCapture(
        { code: value, place: unit, key, within: task.within, lastComma, isInPlace },
        writer,
        sources,
      );
    else if (!(value instanceof AbsentField)) sources.writeValue(value, writer, key, task.within);
    const isEndingKept = origin?.ending === unit.ending && origin !== undefined;
    if (unit.ending && !isEndingKept && writer.lastCharacter !== unit.ending) writer.punctuate(unit.ending);
  }

  private writeString(unit: Twig, written: Quoted): void {
    const { writer, merge } = this;
    const quoting = chooseQuoting(unit, written, merge);
    const { prefix, quote, unchanged } = quoting;
    const origin = merge.base?.pairing.counterparts.get(unit);
    const hasHoles = unit.spelling.some((part) => typeof part === "number");
    if (prefix !== written.prefix) writer.upheld.add("unnamed");
    if (quote !== written.quote) writer.upheld.add("difference");
    if (unchanged && origin) this.copyUnit(unit, unchanged, origin);
    else if (hasHoles && writer.layout.tree.language.rewriting.joinString) {
      const parts = unit.spelling.map((part) => (typeof part === "number" ? merge.values[part] : part));
      writeJoinedString(parts, quote, this.task.key, writer, this.sources);
    } else if (quote === "") this.writeSpelling(unit, quoting);
    else {
      writer.marking({ role: "string", within: this.task.within }, () => {
        writer.write(prefix + quote);
        this.writeSpelling(unit, quoting);
        writer.write(quote);
      });
    }
  }

  /** A name that is put together from pieces, or the text of a string or a comment. */
  private writeSpelling(unit: Twig, quoting?: Quoting): void {
    const { writer, sources, merge } = this;
    const { verbatimKinds } = writer.layout.tree.language.rewriting;
    const isVerbatim = (twig: Twig | undefined): boolean =>
      twig !== undefined && (verbatimKinds?.includes(twig.kind) === true || isVerbatim(twig.parent));
    const shift: Shift = { from: " ".repeat(merge.form.depths[unit.first] ?? 0), to: writer.indentation };
    for (const part of unit.spelling) {
      const value = typeof part === "number" ? merge.values[part] : part;
      const escaped =
        typeof part === "number" && quoting ? escapeText(part, textOf(value), quoting) : undefined;
      if (escaped !== undefined) writer.write(escaped);
      else if (typeof part === "string") writer.writeLines(part, shift, () => isVerbatim(unit));
      else if (sources.isOwnCode(value))
        sources.writeCode(value, writer, isVerbatim(unit) ? NO_SHIFT : shiftOf(value, writer));
      else {
        const branch = writer.branch("");
        sources.writeValue(value, branch, `${this.task.key} $${part}`, undefined);
        writer.write(branch.text);
      }
    }
  }
}
