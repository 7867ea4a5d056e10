import type { Span } from "@rulemark/diagnostics";
import { AbsentField, isCode } from "../../runtime/bindings.ts";
import { textOf } from "../../runtime/values.ts";
import { NO_SHIFT, type Shift } from "../print/layout.ts";
import type { Mark } from "../print/marks.ts";
import type { Writer } from "../print/writer.ts";
import { isComment, type Twig, wordOf } from "../snippet/form.ts";
import type { Quoted } from "../snippet/quoted.ts";
import { type CaptureUse, findShift, writeCapture } from "./captures.ts";
import type { Carried } from "./free-parts.ts";
import type { Merge } from "./merge.ts";
import { fillerFor, staysAbsent } from "./shown-parts.ts";
import type { Sources } from "./sources.ts";
import { chooseQuoting, escapeText, type Quoting, stringAround, writeJoinedString } from "./strings.ts";

export interface Reprinting {
  readonly merge: Merge;
  readonly carried: readonly Carried[];
  /** Tells this replacement's decisions from all others. */
  readonly key: string;
  readonly within: Mark | undefined;
}

/** What a capture must know of the parts around it. */
type Standing = Pick<CaptureUse, "lastComma" | "isInPlace" | "ownerIndentation">;

/** Writes the smallest parts of a replacement: tokens, names, strings and metavariables. */
export class UnitWriter {
  private readonly task: Reprinting;
  private readonly merge: Merge;
  private readonly writer: Writer;
  private readonly sources: Sources;
  /** Whether the tokens that the code lacks are written against the rule. */
  private readonly isInverted: boolean;

  constructor(task: Reprinting, writer: Writer, sources: Sources) {
    const { base } = task.merge;
    this.task = task;
    this.merge = task.merge;
    this.writer = writer;
    this.sources = sources;
    const lacksToken = base?.overlay.form.units.some(
      (unit) => unit.hole === undefined && base.overlay.isAbsent(unit) && base.pairing.counterparts.has(unit),
    );
    this.isInverted =
      writer.decide({ key: `${task.key} absent`, count: lacksToken ? 2 : 1, law: "whole" }) === 1;
  }

  isLeftOut(unit: Twig): boolean {
    const { base } = this.merge;
    const origin = base?.pairing.counterparts.get(unit);
    const isAbsent =
      origin &&
      origin.hole === undefined &&
      base?.overlay.isAbsent(origin) &&
      !base.overlay.isInOpaque(origin);
    return isAbsent === true && staysAbsent(unit, this.merge) !== this.isInverted;
  }

  write(unit: Twig, standing: Standing): void {
    const { merge, writer } = this;
    const origin = merge.base?.pairing.counterparts.get(unit);
    const place = origin && merge.base?.overlay.places[origin.first];
    const isKept =
      origin &&
      place &&
      place.start < place.end &&
      merge.base?.pairing.areIdentical(origin, unit) &&
      !merge.base.overlay.isInOpaque(origin);
    if (unit.hole !== undefined) this.writeHole(unit, unit.hole, origin, standing);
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
  private copyUnit(unit: Twig, place: Span, origin: Twig): void {
    const { writer } = this;
    const node = this.merge.base?.overlay.nodes.get(origin);
    const shift = node ? findShift(node, writer) : NO_SHIFT;
    if (unit.spelling.some((part) => typeof part === "number")) this.sources.writeCode(place, writer, shift);
    else writer.copy(place, shift);
  }

  private writeHole(unit: Twig, hole: number, origin: Twig | undefined, standing: Standing): void {
    const { isInPlace } = standing;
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
      writeCapture({ code: value, place: unit, key, within: task.within, ...standing }, writer, sources);
    else if (!(value instanceof AbsentField)) sources.writeValue(value, writer, key, task.within);
    const isEndingKept = origin?.ending === unit.ending && origin !== undefined;
    if (unit.ending && !isEndingKept && writer.lastCharacter !== unit.ending) writer.punctuate(unit.ending);
  }

  private writeString(unit: Twig, written: Quoted): void {
    const { writer, merge } = this;
    const place = this.task.within?.before;
    const isOuterQuote = place?.tree.language.rewriting.findOuterQuote?.(place) === written.quote;
    const usable = isOuterQuote ? { ...written, quote: written.quote === '"' ? "'" : '"' } : written;
    const quoting = chooseQuoting(unit, usable, merge);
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
        sources.writeCode(value, writer, isVerbatim(unit) ? NO_SHIFT : findShift(value, writer));
      else {
        const branch = writer.branch("");
        sources.writeValue(value, branch, `${this.task.key} $${part}`, undefined);
        writer.write(branch.text);
      }
    }
  }
}
