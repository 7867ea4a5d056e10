import type { ChangedCode, Law, Span } from "@rulemark/diagnostics";
import { SyntaxNode, type SyntaxTree } from "@rulemark/syntax";
import { type Code, CodeList, isCode } from "../../runtime/bindings.ts";
import { isList, piecesOf, Text, textOf, type Value } from "../../runtime/values.ts";
import type { Plan, Spot } from "../plan.ts";
import { findShift } from "../reprint/captures.ts";
import { writeListEnd } from "../reprint/lists.ts";
import { reprint } from "../reprint/reprint.ts";
import type { Sources } from "../reprint/sources.ts";
import { type Addition, writeAdditions } from "./appending.ts";
import { type Change, listChanges } from "./changes.ts";
import { Layout, NO_SHIFT, type Shift } from "./layout.ts";
import type { Choices, Mark } from "./marks.ts";
import { paste } from "./paste.ts";
import type { Preparations } from "./preparations.ts";
import { findChangedCode, type PrintedEdit, type Printout, trimEdit } from "./printout.ts";
import { isFollowedOnLine, writeReplacement } from "./replacement.ts";
import { wrapping, wrapsAt } from "./wrapping.ts";
import { Writer } from "./writer.ts";

/** Unwinds to the spot that a chain of replacements has led back to. */
class Cycle {
  readonly spot: Spot;

  constructor(spot: Spot) {
    this.spot = spot;
  }
}

/** Prints code with its effects. An inner effect shows wherever a replacement carries a variable around it. */
export class Printer implements Sources {
  private readonly tree: SyntaxTree;
  private readonly plan: Plan;
  private readonly preparations: Preparations;
  private readonly choices: Choices;
  private readonly tick: () => void;
  /** The spots being printed, outermost first. Inside itself, a spot prints as the original. */
  private readonly active: Spot[] = [];
  private readonly lostTypes: SyntaxNode[] = [];
  private readonly dismissed: Span[] = [];
  private readonly upheld = new Set<Law>();
  private isRenaming = true;

  constructor(plan: Plan, preparations: Preparations, choices: Choices, tick: () => void) {
    this.tree = plan.tree;
    this.plan = plan;
    this.preparations = preparations;
    this.choices = choices;
    this.tick = tick;
  }

  /** `spots` are some or all of the outermost ones. */
  print(spots: readonly Spot[]): Printout {
    const { text, root } = this.tree;
    const edits: PrintedEdit[] = [];
    const changes = this.listChanges(spots, root);
    for (const [index, change] of changes.entries()) {
      const writer = new Writer(Layout.of(this.tree), this.choices, change.start);
      const limit = changes[index + 1]?.start ?? text.length;
      const end = this.writeChange(change, limit, writer, NO_SHIFT, false);
      if (writer.endsInComment && isFollowedOnLine(text, { end })) writer.breakLine(writer.indentation);
      const fuses =
        change.spot?.target instanceof SyntaxNode &&
        /[\w$]{2}/.test(writer.text.slice(-1) + text.charAt(end));
      if (fuses && !/[\w$]/.test(text.charAt(end - 1))) writer.write(" ");
      const { marks, decisions } = writer;
      for (const law of writer.upheld) this.upheld.add(law);
      const edit = { start: change.start - writer.retreat, end, text: writer.text, marks, decisions };
      edits.push(trimEdit(edit, change, text));
    }
    const changed = spots.map((spot): ChangedCode => {
      const wrapper = spot.replacement === undefined ? undefined : this.preparations.ofSpot(spot)?.wrapper;
      return wrapper ? { start: wrapper.start, end: wrapper.end } : findChangedCode(spot);
    });
    const { lostTypes, dismissed, upheld, isRenaming } = this;
    return { edits, changed, lostTypes, dismissed, upheld, isRenaming };
  }

  /** A value as text of its own, such as a new file's. */
  render(value: Value): string {
    const writer = new Writer(Layout.of(this.tree), this.choices, "");
    paste(piecesOf(value), true, writer, this);
    return writer.text;
  }

  writeCode(code: Span, writer: Writer, shift: Shift, isMoved = false): void {
    let reached = code.start;
    const changes = this.listChanges(
      this.plan.outermostIn(code, (spot) => this.isActive(spot)),
      code,
    );
    for (const [index, change] of changes.entries()) {
      writer.copy({ start: reached, end: change.start }, shift);
      const isBare = isMoved && change.start === code.start && change.end === code.end;
      reached = this.writeChange(change, changes[index + 1]?.start ?? code.end, writer, shift, isBare);
    }
    writer.copy({ start: reached, end: code.end }, shift);
  }

  writeValue(value: Value, writer: Writer, key: string, within: Mark | undefined): void {
    const prepared = this.preparations.ofValue(value);
    const place = prepared?.merge.form.root.node;
    if (!prepared || !place) {
      this.paste(value, writer, " ");
      return;
    }
    const wraps = wrapsAt(place, false, { parentheses: false, braces: false });
    const { lead, trail } = prepared.template;
    const shift = { from: "", to: writer.indentation };
    writer.writeLines(lead, shift);
    wrapping(writer, wraps[writer.decide({ key, count: wraps.length, law: "whole" })] ?? {}, () =>
      writer.marking({ role: "addition", decision: key }, () =>
        reprint({ ...prepared, key, within }, writer, this),
      ),
    );
    writer.writeLines(trail, shift);
  }

  isOwnCode(value: Value): value is Code {
    return isCode(value) && value.tree === this.tree;
  }

  isRestructured(list: CodeList): boolean {
    return this.plan.restructures(list, (spot) => this.active.includes(spot));
  }

  loseType(type: SyntaxNode): void {
    this.lostTypes.push(type);
  }

  dismiss(span: Span): void {
    this.dismissed.push(span);
  }

  private paste(value: Value, writer: Writer, listSeparator: string): void {
    paste(piecesOf(value, listSeparator), value instanceof Text && value.isRaw, writer, this);
  }

  private listChanges(spots: readonly Spot[], range: Span): Change[] {
    this.tick();
    for (const deletion of spots.flatMap((spot) => spot.deletion ?? [])) {
      this.dismissed.push(deletion.node, ...deletion.cuts, ...(deletion.ownsComments ? deletion.edits : []));
      if (deletion.law) this.upheld.add(deletion.law);
    }
    return listChanges(this.tree, spots, range);
  }

  /** Two rewrites that each carry the other's code, as in a swap, both get the original. */
  private isActive(spot: Spot): boolean {
    const depth = this.active.indexOf(spot);
    const next = this.active[depth + 1];
    if (depth !== -1 && next && (next.start < spot.start || next.end > spot.end)) throw new Cycle(spot);
    return depth !== -1;
  }

  /** Gives the offset up to which the old text is dealt with. */
  private writeChange(change: Change, limit: number, writer: Writer, shift: Shift, isBare: boolean): number {
    const { spot, text = "", optional } = change;
    if (!spot) {
      this.isRenaming = false;
      if (optional === undefined || writer.decide({ key: optional, count: 2, law: "neighbours" }) === 1)
        writer.write(text);
      return change.end;
    }
    const depth = this.active.length;
    const rollBack = writer.checkpoint();
    this.active.push(spot);
    try {
      return this.writeSpot(spot, limit, writer, shift, isBare);
    } catch (thrown) {
      if (!(thrown instanceof Cycle && thrown.spot === this.active[depth - 1])) throw thrown;
      rollBack();
      writer.copy(spot, shift);
      return spot.end;
    } finally {
      this.active.length = depth;
    }
  }

  /** `isBare`: the spot is a list that has left its place, and the brackets that it lacked there. */
  private writeSpot(spot: Spot, limit: number, writer: Writer, shift: Shift, isBare: boolean): number {
    const { target, replacement, key } = spot;
    const additions = this.printAdditions(spot, writer);
    const list = [additions[0]?.target, target].find((code) => code instanceof CodeList);
    const [open, close] = list && !isBare ? bracketsAround(list, spot, additions.length > 0) : ["", ""];
    if (list?.items.length === 0 && !list.layout.slot && !isBare) return spot.end;
    if (target instanceof SyntaxNode && target.isComment) this.dismiss(target);

    writer.write(open);
    const start = writer.length;
    const prepared = replacement === undefined ? undefined : this.preparations.ofSpot(spot);
    if (spot.isTwin) this.upheld.add("names");
    this.isRenaming &&= prepared?.isRenaming === true && additions.length === 0;
    const writeBody = (within?: Mark): void => {
      if (replacement === undefined) this.writeKept(spot, list, writer, shift);
      else if (!prepared) this.paste(replacement, writer, ",");
      else {
        const edges = { from: "", to: writer.indentation };
        writer.writeLines(prepared.keepsEdges ? prepared.template.lead : "", edges);
        reprint({ ...prepared, key, within }, writer, this);
        writer.writeLines(prepared.keepsEdges ? prepared.template.trail : "", edges);
      }
      const [first] = additions;
      const isEmpty =
        writer.length === start ||
        (replacement === undefined && first !== undefined && this.plan.isEmptied(first.target));
      writeAdditions(additions, spot, isEmpty, shift, writer);
    };
    const role = replacement === undefined || prepared?.wrapper ? "addition" : "replacement";
    const isFitted = replacement !== undefined || (target instanceof SyntaxNode && !list);
    let { end } = spot;
    if (isFitted)
      end = writeReplacement(
        { target, value: replacement, merge: prepared?.merge, role, key, limit },
        writer,
        writeBody,
      );
    else writeBody();
    writer.write(close);
    return end;
  }

  private writeKept(spot: Spot, list: CodeList | undefined, writer: Writer, shift: Shift): void {
    const last =
      list?.endsInLineComment && list.end === spot.end && !this.isRestructured(list)
        ? list.items.at(-1)
        : undefined;
    this.writeCode(last ? { start: spot.start, end: last.end } : spot, writer, shift);
    if (list && last) writeListEnd(list, "keep", writer, shift, this);
  }

  private printAdditions(spot: Spot, writer: Writer): Addition[] {
    const printed = new Map<string, Addition>();
    for (const [index, { target, value }] of spot.additions.entries()) {
      const { layout } = writer;
      const last = (target instanceof CodeList && target.items.at(-1)) || target;
      const own = layout.indentationAt(spot.start);
      const branch = writer.branch(writer.indentation + layout.indentationAt(last.start).slice(own.length));
      const key = `${spot.key} +${index}`;
      if (this.isOwnCode(value)) this.writeCode(value, branch, findShift(value, branch));
      else if (isList(value)) this.paste(value, branch, ",");
      else this.writeValue(value, branch, key, undefined);
      if (branch.text !== "" && !printed.has(branch.text))
        printed.set(branch.text, { target, printed: branch });
    }
    return [...printed.values()];
  }
}

/** What a list needs around it once it has changed: the parentheses of `a => a`, or those that `new A` lacks. */
function bracketsAround(
  list: CodeList,
  { replacement }: Spot,
  hasAdditions: boolean,
): readonly [string, string] {
  const { omittedBrackets, slot } = list.layout;
  const text = textOf(replacement);
  if (list.items.length === 0)
    return hasAdditions || text !== "" ? [slot?.before ?? "", slot?.after ?? ""] : ["", ""];
  const staysBare = !hasAdditions && /^(?:[\p{ID_Continue}$]+|\(.*\))$/su.test(text);
  return (!staysBare && omittedBrackets) || ["", ""];
}
