import { encloses, type Language, type SnippetText, type SyntaxNode } from "@rulemark/syntax";
import { CodeList, ScatteredList } from "../../runtime/bindings.ts";
import type { Filling, Value } from "../../runtime/values.ts";
import { buildForm, type Form, LONE_HOLE, type Twig } from "../snippet/form.ts";
import type { Captured } from "../snippet/overlay.ts";
import { guessFirstIndentation, type Template, trimSnippet } from "../snippet/template.ts";

/** Code, with metavariables that have their values. */
export type Words = readonly (string | Captured)[];

const knownForms = new WeakMap<Form, Map<string, Form | undefined>>();
const knownTemplates = new WeakMap<Template, Map<string, Template>>();

/** Writes a snippet or a replacement out again, with some of its twigs changed. */
export class Spelling {
  readonly form: Form;
  readonly captured: readonly Captured[];
  private readonly changes = new Map<Twig, () => Words>();

  constructor(form: Form, captured: readonly Captured[]) {
    this.form = form;
    this.captured = captured;
  }

  static ofReplacement(form: Form, values: readonly Value[]): Spelling {
    return new Spelling(
      form,
      values.map((value) => ({ name: "value", value })),
    );
  }

  /** Changes build on each other: `spell` is given the twig as it would be written otherwise. */
  change(twig: Twig, spell: (former: () => Words) => Words): void {
    const former = this.changes.get(twig) ?? ((): Words => this.spellParts(twig));
    this.changes.set(twig, () => spell(former));
  }

  /** Without the blank space before it. */
  spell(twig: Twig): Words {
    return this.changes.get(twig)?.() ?? this.spellParts(twig);
  }

  /** Neighbouring twigs, each with the blank space before it, unless that is its parent's. */
  spellRun(twigs: readonly Twig[]): Words {
    return twigs.flatMap((twig) => [this.gapBefore(twig), ...this.spell(twig)]);
  }

  gapBefore({ index, first }: Twig): string {
    return index === 0 ? "" : (this.form.gaps[first] ?? "");
  }

  /** As the snippet that it now is. The first of the kinds that it can be read as counts. */
  readAsSnippet(kinds: readonly string[], language: Language): { form?: Form; captured: Captured[] } {
    const { text, captured } = separate(this.spell(this.form.root));
    const form = remember(knownForms, this.form, JSON.stringify([kinds, text]), () => {
      if (text.length === 1 && captured.length === 1) return LONE_HOLE;
      const readings = language.readSnippet(text);
      const [reading] = kinds.flatMap((kind) => readings.filter(({ node }) => node.kind === kind));
      return reading && buildForm(reading, text, guessFirstIndentation(text, reading, ""));
    });
    // A run that the parser has taken for a part of its neighbour would be laid over the wrong code.
    const isMisread = ({ hole, field }: Twig): boolean => {
      const { name, value } = captured[hole ?? -1] ?? {};
      return value instanceof CodeList && name === standFor(value).name && field !== value.field;
    };
    return { form: form?.units.some(isMisread) ? undefined : form, captured };
  }

  readAsReplacement(original: Template): Filling {
    const { text, captured } = separate(this.spell(this.form.root));
    const template = remember(knownTemplates, original, JSON.stringify(text), () => original.respell(text));
    return { template, values: captured.map(({ value }) => value as Value) };
  }

  private spellParts(twig: Twig): Words {
    if (twig.parts.length > 0) return this.spellRun(twig.parts);
    const { prefix = "", quote = "" } = twig.quoted ?? {};
    const content = twig.spelling.flatMap((part): Words => {
      const capture = typeof part === "string" ? part : (this.captured[part] as Captured);
      if (typeof capture === "string" || !(capture.value instanceof ScatteredList)) return [capture];
      const { runs, layout } = capture.value;
      return runs.flatMap((run, index) => [index > 0 ? layout.separator : "", standFor(run)]);
    });
    return [prefix + quote, ...content, quote + (twig.ending ?? "")];
  }
}

/** A new metavariable for some code. */
export function standFor(code: { readonly start: number; readonly end: number }): Captured {
  return { name: `${code.start} ${code.end}`, value: code };
}

/** On one line and without comments, which are carried as they are in any match. */
export function readCode({ tree }: SyntaxNode, start: number, end: number): string {
  return tree.comments
    .filter((comment) => encloses({ start, end }, comment))
    .reduceRight(
      (text, comment) => text.slice(0, comment.start - start) + text.slice(comment.end - start),
      tree.text.slice(start, end),
    )
    .replace(/\s+/g, " ");
}

function separate(words: Words): { text: SnippetText; captured: Captured[] } {
  const text = words.map((word, index) => {
    if (typeof word === "string") return word;
    const { name, value } = word;
    const isRun =
      value instanceof CodeList && value.items.length < new CodeList(value.owner, value.field).items.length;
    return name === "..." ? { name } : { name: `v${index}`, isRest: isRun };
  });
  return { text: trimSnippet(text), captured: words.filter((word) => typeof word !== "string") };
}

function remember<Owner extends object, Result>(
  known: WeakMap<Owner, Map<string, Result>>,
  owner: Owner,
  key: string,
  compute: () => Result,
): Result {
  const results = known.get(owner) ?? new Map<string, Result>();
  known.set(owner, results);
  if (!results.has(key)) results.set(key, compute());
  return results.get(key) as Result;
}
