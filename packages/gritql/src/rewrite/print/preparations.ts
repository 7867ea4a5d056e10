import { code } from "@rulemark/diagnostics";
import { type Language, SyntaxNode } from "@rulemark/syntax";
import { AbsentField, asNode, CodeList, isCode } from "../../runtime/bindings.ts";
import { type Filling, Text, type Value } from "../../runtime/values.ts";
import type { Spot } from "../plan.ts";
import { isText } from "../reprint/captures.ts";
import { type Carried, placeFreeParts } from "../reprint/free-parts.ts";
import { isRenaming, type Merge, prepareMerge } from "../reprint/merge.ts";
import { type Twig, wordOf } from "../snippet/form.ts";
import { Template } from "../snippet/template.ts";
import { Withheld } from "../withheld.ts";

export interface Prepared {
  readonly template: Template;
  readonly merge: Merge;
  readonly carried: readonly Carried[];
  /** Whether the blank space at the replacement's ends is meant, and is not just how the pattern is laid out. */
  readonly keepsEdges: boolean;
  readonly isRenaming?: boolean;
  /** The `export` or the decorators around the code, where they stay with it and further statements follow it. */
  readonly wrapper?: SyntaxNode;
}

const loneTemplates = new WeakMap<Language, Template>();

/** What is known of each replacement before any way to print it is tried. */
export class Preparations {
  private readonly language: Language;
  private readonly known = new Map<Spot | Text, Prepared | undefined>();

  constructor(language: Language) {
    this.language = language;
  }

  /** Undefined when the spot's replacement is text. Throws `Withheld` when it would lose something with meaning. */
  ofSpot(spot: Spot): Prepared | undefined {
    if (!this.known.has(spot)) this.known.set(spot, this.prepareSpot(spot));
    return this.known.get(spot);
  }

  /** For a template that is a part of another, or is added to some code. */
  ofValue(value: Value): Prepared | undefined {
    if (!(value instanceof Text) || !value.filling) return undefined;
    if (!this.known.has(value)) {
      const merge = prepareMerge(value.filling, undefined, [], this.language);
      this.known.set(
        value,
        merge && { template: value.filling.template, merge, carried: [], keepsEdges: true },
      );
    }
    return this.known.get(value);
  }

  private prepareSpot({ target, replacement, shapes }: Spot): Prepared | undefined {
    const filling = this.findFilling(replacement);
    const place = target instanceof SyntaxNode || target instanceof CodeList ? target : undefined;
    if (!filling || !place || isText(target)) return undefined;
    const merge = prepareMerge(filling, place, shapes, this.language);
    if (!merge) {
      // A fragment has no place for anything, so it is as if nothing of the snippet were left.
      const empty = prepareMerge(this.loneFilling(""), place, shapes, this.language);
      if (empty?.base) placeFreeParts(empty, empty.base);
      return undefined;
    }
    const { lead, trail } = filling.template;
    const isPadded = (lead.includes("\n") && trail.includes("\n")) || merge.base?.shape.isPadded === true;
    if (place instanceof SyntaxNode) refuseStrayAttachments(place, merge);
    refuseUnboundNames(merge);
    const carried = merge.base ? placeFreeParts(merge, merge.base) : [];
    return {
      template: filling.template,
      merge,
      carried,
      keepsEdges: !isPadded,
      isRenaming: lead + trail === "" && isRenaming(merge),
      wrapper: findKeptWrapper(place, merge),
    };
  }

  private findFilling(value: Value): Filling | undefined {
    if (value instanceof Text) return value.filling;
    const isWholeCode =
      value instanceof AbsentField ||
      (isCode(value) && (!isText(value) || asNode(value)?.kind === "jsx_text"));
    return isWholeCode ? this.loneFilling(value) : undefined;
  }

  private loneFilling(value: Value): Filling {
    const template = loneTemplates.get(this.language) ?? new Template([[{ name: "value" }]], this.language);
    loneTemplates.set(this.language, template);
    return { template, values: [value] };
  }
}

/** A decorator above the code would land on whatever the replacement puts first. */
function refuseStrayAttachments(target: SyntaxNode, { form, base }: Merge): void {
  const [attachment] = target.tree.language.rewriting.attachmentsAbove?.(target) ?? [];
  const heir = base?.pairing.counterparts.get(base.overlay.form.root);
  if (!attachment || attachment.isComment || form.isWhole || heir?.parent !== form.root) return;
  const isAttachment = ({ kind, node }: Twig): boolean =>
    kind === attachment.kind || node?.isComment === true;
  if (!form.root.parts.slice(0, heir.index).every(isAttachment))
    throw new Withheld("neighbours", [
      code(attachment.text.split("\n")[0] ?? ""),
      " would land on other code",
    ]);
}

function findKeptWrapper(target: SyntaxNode | CodeList, { form, base }: Merge): SyntaxNode | undefined {
  const wrapper =
    target instanceof SyntaxNode && /^(?:declaration|definition)$/.test(target.field ?? "")
      ? target.parent
      : undefined;
  const heir = base?.pairing.counterparts.get(base.overlay.form.root);
  if (!wrapper || !base || form.isWhole || heir === undefined || heir !== form.root.parts[0])
    return undefined;
  // Whatever the code declared must still be declared by the statement that has the `export`.
  const isInHeir = (unit: Twig): boolean => (base.pairing.counterparts.get(unit)?.last ?? 0) <= heir.last;
  return base.overlay.form.units.every(isInHeir) ? wrapper : undefined;
}

/** `os.getcwd` may have matched `getcwd` in a file that has no `os`. */
function refuseUnboundNames({ base }: Merge): void {
  if (!base?.shape.isBound) return;
  const { overlay, pairing } = base;
  const isKept = (twig: Twig): boolean => {
    const other = pairing.counterparts.get(twig);
    return other !== undefined && pairing.areIdentical(twig, other);
  };
  for (const twig of overlay.opaque) {
    const head = overlay.form.units[twig.first];
    const isSpelledOut =
      head?.kind === "identifier" && head.hole === undefined && isKept(head) && !isKept(twig);
    if (isSpelledOut && !base.shape.isBound(wordOf(head)))
      throw new Withheld("names", [code(wordOf(head)), " is not imported under that name"]);
  }
}
