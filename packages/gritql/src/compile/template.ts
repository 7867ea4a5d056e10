import { lineStartOf } from "@rulemark/diagnostics";
import type { SnippetText } from "@rulemark/syntax";
import type { Snippet, SnippetPart } from "../ast.ts";
import { tokenize } from "../parse/lexer.ts";
import * as problems from "../problems/compile.ts";
import { Template } from "../rewrite/snippet/template.ts";
import type { Evaluator } from "../runtime/frame.ts";
import { type Piece, piecesOf, Text } from "../runtime/values.ts";
import { type Context, reject } from "./context.ts";
import { optionNamedBy, optionReader, withOptions } from "./options.ts";
import { compileVariableReader } from "./variables.ts";

/** A snippet as new text. It is read as code only if it ends up in a rewrite. */
export function compileTemplate(snippet: Snippet, context: Context): Evaluator {
  const written = withOptions(snippet.parts, context);
  const parts = written.map((part): string | Evaluator => {
    if (part.kind !== "metavariable") return part.kind === "text" ? part.text : "\n";
    if (part.name === "_" || part.name === "...")
      return reject(context, problems.wildcardInValue(part, part.name));
    const option = optionNamedBy(part.name);
    return option ? optionReader(option) : compileVariableReader(part, context, "strict");
  });
  const [only] = parts;
  if (parts.length === 1 && typeof only === "function") return only;

  // Whoever writes `join("\n")` means the code's own escape: a line break there is not code at all.
  const spellings = written.some(({ kind }) => kind === "line-break") ? [spell(written, "\\n")] : [];
  const { language } = context.compilation;
  const template = new Template(
    [spell(written, "\n"), ...spellings],
    language,
    indentationAround(snippet, context),
  );
  const readers = parts.filter((part) => typeof part !== "string");
  const fill: Evaluator = (frame) => {
    const values = readers.map((read) => read(frame));
    let next = 0;
    const pieces = parts.flatMap((part): readonly Piece[] =>
      typeof part === "string" ? [part] : piecesOf(values[next++], " "),
    );
    return new Text(pieces, snippet.isRaw ? "raw" : { template, values });
  };
  let constant: ReturnType<Evaluator>;
  if (readers.length > 0) return fill;
  return (frame) => {
    constant ??= fill(frame);
    return constant;
  };
}

/** How far the pattern is indented where a snippet of several lines starts. A line inside another snippet does not count. */
export function indentationAround(snippet: Snippet, { program: { source } }: Context): string {
  const { text } = source;
  if (!text.slice(snippet.start, snippet.end).includes("\n")) return "";
  let lineStart = lineStartOf(text, snippet.start);
  for (const token of tokenize(text.slice(0, snippet.start)).toReversed())
    if (token.start < lineStart && lineStart < token.end) lineStart = lineStartOf(text, token.start);
  return /^[ \t]*/.exec(text.slice(lineStart, snippet.start))?.[0] ?? "";
}

/** The names are made up, since that of an option is no name in any language. */
function spell(parts: readonly SnippetPart[], lineBreak: string): SnippetText {
  return parts.map((part, index) =>
    part.kind === "metavariable"
      ? { name: `v${index}`, isRest: part.isRest }
      : part.kind === "text"
        ? part.text
        : lineBreak,
  );
}
