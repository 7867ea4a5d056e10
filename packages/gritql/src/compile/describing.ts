import type { SnippetReading } from "@rulemark/syntax";
import type { Snippet } from "../ast.ts";
import { buildForm, type Form } from "../rewrite/snippet/form.ts";
import { guessFirstIndentation } from "../rewrite/snippet/template.ts";
import type { Context } from "./context.ts";
import { optionNamedBy } from "./options.ts";
import type { NodeMatcher } from "./snippet-node.ts";
import { readSnippet } from "./snippet-readings.ts";
import { indentationAround } from "./template.ts";

/** In a rule that rewrites, notes each node that the snippet matches, and the variables that it has twice. */
export function describing(
  matcher: NodeMatcher,
  reading: SnippetReading,
  snippet: Snippet,
  context: Context,
): NodeMatcher {
  const { text } = readSnippet(snippet, context);
  const { uses } = context.compilation;
  const holes = reading.holes.map(({ metavariable: { name } }) => {
    const isVariable = name !== "_" && name !== "..." && !optionNamedBy(name);
    return { name, findCell: isVariable ? context.scope.finderOf(name) : undefined };
  });
  const twins = holes.filter(({ name }, index) => holes.findIndex((other) => other.name === name) < index);
  const [first, last] = [snippet.parts[0], snippet.parts.at(-1)];
  const isPadded =
    (first?.kind === "text" && /^\s/.test(first.text)) || (last?.kind === "text" && /\s$/.test(last.text));
  let known: { readonly form: Form | undefined } | undefined;
  const form = (): Form | undefined => {
    known ??= {
      form: buildForm(
        reading,
        text,
        guessFirstIndentation(text, reading, indentationAround(snippet, context)),
      ),
    };
    return known.form;
  };

  return (node, frame) => {
    const { run } = frame;
    const mark = run.journal.length;
    if (!matcher(node, frame)) return false;
    if (!uses.has("effects")) return true;
    const departures = run.journal
      .slice(mark)
      .flatMap((entry) =>
        entry.kind === "departed" && entry.departure.wanted.tree === reading.node.tree ? entry.departure : [],
      );
    for (const { findCell } of twins) {
      const cell = findCell?.(frame);
      if (cell?.state?.earlier) run.set(cell, { ...cell.state, isTwin: true });
    }
    const captured = holes.map(({ name, findCell }) => ({ name, value: findCell?.(frame).state?.value }));
    run.journal.push({ kind: "described", node, form, text, captured, isPadded, departures });
    return true;
  };
}
