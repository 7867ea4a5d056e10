import type { EmbeddedText } from "@rulemark/diagnostics";
import {
  buildForm,
  CodeList,
  Template as CodeTemplate,
  type Form,
  type Rewrite,
  type Shape,
  Slice,
  Text,
} from "@rulemark/gritql";
import { isListItem, type Language, type SnippetText, type SyntaxNode } from "@rulemark/syntax";
import type { Capture, Captures } from "./matcher.ts";
import * as problems from "./problems.ts";
import type { Bindings } from "./scope.ts";
import { type Hole, holeOf, readTemplate, type Template } from "./template.ts";
import { descendantsOf, isStatement, type Term } from "./term.ts";

type Captured = string | Rewrite["target"];

export type Replacer = (matched: readonly Term[], captures: Captures, bindings: Bindings) => Rewrite[];

/** Hands Sourcery's pattern and replacement to the rewriter as the two sides of a GritQL rewrite. */
export function compileReplacement(
  source: EmbeddedText,
  pattern: Template,
  patternText: string,
  python: Language,
): Replacer {
  if (source.text.trim() === "")
    return (matched) => matched.map(({ outer }) => ({ target: outer, value: "" }));
  const written = readTemplate(source, "replacement", python);
  const known = pattern.holes.map(({ name }) => name);
  // A `...` that repeats none of the pattern's is Python's own.
  const holes = written.holes.filter(({ name }) => known.includes(name) || !name.startsWith("..."));
  const unknown = holes.find(({ name }) => !known.includes(name) || name.startsWith("!"));
  if (unknown)
    throw problems.unknownCapture(source, unknown, source.text.slice(unknown.start, unknown.end), known);
  const places = new Map(
    written.statements
      .flatMap(descendantsOf)
      .reverse()
      .map((term) => [holeOf(term, written), term]),
  );
  const bare = toSnippet(source.text, holes);
  const spellings = [bare, ["(", ...bare, ")"]].map((parts) => ({
    parts,
    template: new CodeTemplate([parts], python),
  }));
  const isBareTuple =
    written.statements.length === 1 && written.statements[0]?.node.kind === "expression_list";
  const forms = readForms(toSnippet(patternText, pattern.holes), python);

  return (matched, captures, bindings) => {
    const [first, last] = [matched[0] as Term, matched.at(-1) as Term];
    const target = first === last ? first.node : toCode(matched);
    const wholes = new Map(Array.from(captures, ([name, capture]) => [name, toValue(capture, true)]));
    // A parameter or an import that is put back as one keeps its annotation, default or alias.
    const values = holes.map((hole) => {
      const capture = captures.get(hole.name) ?? [];
      const term = typeof capture === "string" || capture.length !== 1 ? undefined : capture[0];
      const isName = term?.kind === "name" && term.parent?.kind !== places.get(hole)?.kind;
      return isName ? toValue(capture, false) : (wholes.get(hole.name) ?? "");
    });
    // Sourcery's `a, b` is one tuple, and never several items.
    const needsParentheses = isBareTuple && isListItem(first.node) && !isStatement(first);
    const { parts, template } = spellings[Number(needsParentheses)] as (typeof spellings)[number];
    let next = 0;
    const pieces = parts.map((part) => (typeof part === "string" ? part : (values[next++] ?? "")));
    const shape: Shape = {
      form: () => forms.find(({ root }) => root.kind === first.node.kind) ?? forms[0],
      isBound: (name) => bindings.of(name, first).length > 0,
      captured: pattern.holes.map(({ name }) => ({ name, value: wholes.get(name) ?? "" })),
    };
    const value = new Text(pieces, { template, values });
    // The call's own parentheses serve a generator that is its only argument.
    const list = first.node.parent;
    const isOnlyArgument = first === last && list?.kind === "argument_list" && list.children.length === 1;
    const isGenerator =
      written.statements.length === 1 && written.statements[0]?.kind === "generator_expression";
    return [isOnlyArgument && isGenerator ? { target: list, value } : { target, value, shapes: [shape] }];
  };
}

function toSnippet(text: string, holes: readonly Hole[]): SnippetText {
  const indentation = /^[ \t]*(?=\S)/m.exec(text)?.[0] ?? "";
  const parts = holes.flatMap((hole, index) => [
    text.slice(holes[index - 1]?.end ?? 0, hole.start),
    { name: `v${index}` },
  ]);
  const all = [...parts, text.slice(holes.at(-1)?.end ?? 0).trimEnd()];
  return all
    .map((part, index) =>
      typeof part === "string"
        ? (index === 0 ? part.trimStart() : part).replaceAll(`\n${indentation}`, "\n")
        : part,
    )
    .filter((part) => part !== "");
}

function readForms(snippet: SnippetText, python: Language): Form[] {
  return python.readSnippet(snippet).flatMap((reading) => buildForm(reading, snippet, "") ?? []);
}

function toValue(capture: Capture, isWhole: boolean): Captured {
  if (typeof capture === "string") return capture;
  const [first] = capture;
  if (!first) return "";
  if (capture.length > 1) return toCode(capture);
  const isPart =
    isWhole && first.kind === "name" && /^(?:parameter|imported)$/.test(first.parent?.kind ?? "");
  return isPart && first.parent ? first.parent.node : first.node;
}

/** Neighbouring terms as one stretch of code. */
function toCode(terms: readonly Term[]): CodeList | Slice {
  const items = terms.map(({ outer }) => itemAround(outer));
  const [first, last] = [terms[0] as Term, terms.at(-1) as Term];
  const owner = items[0]?.parent;
  const isRun =
    owner && items.every((item) => item.parent === owner) && items[0]?.start === first.outer.start;
  return isRun
    ? new CodeList(owner, items[0]?.field, items)
    : new Slice(first.node.tree.root, first.outer.start, last.outer.end);
}

/** Terms leave out wrappers, such as the item around the expression of a `with`. */
function itemAround(node: SyntaxNode): SyntaxNode {
  const { parent } = node;
  return !isListItem(node) && parent?.start === node.start && parent.end === node.end
    ? itemAround(parent)
    : node;
}
