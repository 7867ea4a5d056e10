import type { Snippet } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import type { Evaluator } from "../runtime/frame.ts";
import { type Piece, piecesOf, Text } from "../runtime/values.ts";
import { type Context, reject } from "./context.ts";
import { optionNamedBy, optionReader, withOptions } from "./options.ts";
import { compileVariableReader } from "./variables.ts";

/** A snippet as new text. It is never parsed. */
export function compileTemplate(snippet: Snippet, context: Context): Evaluator {
  const parts = withOptions(snippet.parts, context).map((part): string | Evaluator => {
    if (part.kind !== "metavariable") return part.kind === "text" ? part.text : "\n";
    if (part.name === "_" || part.name === "...")
      return reject(context, problems.wildcardInValue(part, part.name));
    const option = optionNamedBy(part.name);
    return option ? optionReader(option) : compileVariableReader(part, context, "strict");
  });
  const [only] = parts;
  if (parts.length === 1 && typeof only === "function") return only;
  if (parts.every((part) => typeof part === "string")) {
    const text = parts.join("");
    return () => text;
  }
  return (frame) =>
    new Text(
      parts.flatMap((part): readonly Piece[] =>
        typeof part === "string" ? [part] : piecesOf(part(frame), " "),
      ),
    );
}
