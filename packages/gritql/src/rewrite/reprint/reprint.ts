// Writes a replacement as a merge of three sides. What the snippet and the replacement have in common is copied
// from the code, and only the rest is the replacement's own text. That is law 1.

import { groupBy } from "@rulemark/diagnostics";
import { CodeList, EmptyRun } from "../../runtime/bindings.ts";
import type { Writer } from "../print/writer.ts";
import { isCloser, isComment, isOpener, isSeparator, type Twig, wordOf } from "../snippet/form.ts";
import { type Carried, isInCommaList } from "./free-parts.ts";
import { type Anchor, GapWriter, type Placed } from "./gap-writer.ts";
import { findDonor, textIn } from "./gaps.ts";
import { hasLastComma, type LastComma } from "./lists.ts";
import { keepsParts, type Merge } from "./merge.ts";
import { findShownParts } from "./shown-parts.ts";
import type { Sources } from "./sources.ts";
import { type Reprinting, UnitWriter } from "./unit-writer.ts";

export function reprint(task: Reprinting, writer: Writer, sources: Sources): void {
  new Reprinter(task, writer, sources).run();
}

class Reprinter {
  private readonly task: Reprinting;
  private readonly merge: Merge;
  private readonly writer: Writer;
  private readonly sources: Sources;
  private readonly gaps: GapWriter;
  private readonly units: UnitWriter;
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
    const { text, language } = writer.layout.tree;
    const hasLines = base && language.rewriting.indentation && textIn(text, base.overlay.span).includes("\n");
    this.keepsLayout =
      writer.decide({ key: `${key} layout`, count: hasLines ? 2 : 1, law: "whole", isLastLossy: true }) === 0;
    this.units = new UnitWriter(task, writer, sources);
  }

  run(): void {
    const { form, base } = this.merge;
    const anchor = this.anchorAt(form.root, base?.overlay.span.start);
    this.gaps.writeEdge("start", anchor);
    if (form.root.parts.length === 0)
      this.units.write(form.root, {
        lastComma: "drop",
        isInPlace: false,
        ownerIndentation: anchor.indentation,
      });
    else this.writeTwig(form.root);
    this.gaps.writeEdge("end", anchor);
    for (const type of this.merge.lostTypes ?? []) this.sources.loseType(type);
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
    const ownerIndentation = anchor.indentation;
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
        const isEmptyRest =
          !donor?.isOwn && merge.values[part.hole ?? -1] instanceof EmptyRun && isSeparator(previous);
        this.gaps.writeBetween(previous, part, donor, anchor, isSpent || isEmptyRest);
      }
      hasSpentComma = false;
      if (isSpent) continue;
      if (part.parts.length > 0) this.writeTwig(part);
      else {
        const lastComma = this.chooseLastComma(part, parts[index + 1]);
        const isInPlace =
          isUnchanged && base?.pairing.counterparts.get(part) === base?.pairing.slots.get(part);
        const value = merge.values[part.hole ?? -1];
        this.units.write(part, { lastComma, isInPlace, ownerIndentation });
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
    return origin.hole === undefined ? !this.units.isLeftOut(unit) : !isSameCapture;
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
      return this.units.isLeftOut(next) || isCommentOnLine ? "keep" : "add";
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
}
