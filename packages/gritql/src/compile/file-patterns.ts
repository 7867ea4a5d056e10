import { positionAt } from "@rulemark/diagnostics";
import type { Call } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import { FileName, isCode } from "../runtime/bindings.ts";
import { Document } from "../runtime/document.ts";
import type { Matcher } from "../runtime/frame.ts";
import { NewFile } from "../runtime/values.ts";
import { assignArguments } from "./arguments.ts";
import { type Context, compilePattern, reject } from "./context.ts";

export const FILE_PARAMETERS: readonly string[] = ["name", "body"];

export const RANGE_PARAMETERS: readonly string[] = ["start_line", "start_column", "end_line", "end_column"];

export function compileFilePattern(call: Call, context: Context): Matcher {
  const [name, body] = assignArguments(call, FILE_PARAMETERS, context).map(
    (argument) => argument && compilePattern(argument, context),
  );
  return (value, frame) => {
    if (value instanceof NewFile)
      return (!name || name(value.name, frame)) && (!body || body(value.body, frame));
    if (!(value instanceof Document)) return false;
    return (!name || name(new FileName(value, value.path), frame)) && (!body || body(value.tree.root, frame));
  };
}

export function compileRange(call: Call, context: Context): Matcher {
  const given = assignArguments(call, RANGE_PARAMETERS, context);
  const [startLine, startColumn, endLine, endColumn] = given.map((bound) =>
    bound?.kind === "number" ? bound.value : undefined,
  );
  const isWellFormed = call.arguments.every(
    ({ name, value }) => name && value.kind === "number" && Number.isInteger(value.value),
  );
  const lacksLine =
    (startColumn !== undefined && startLine === undefined) ||
    (endColumn !== undefined && endLine === undefined);
  if (!isWellFormed || lacksLine) return reject(context, problems.badRange(call));

  return (value, { run }) => {
    if (!isCode(value)) return false;
    const file = run.documentOf(value.tree)?.file ?? { path: "", text: value.tree.text };
    const [start, end] = [positionAt(file, value.start), positionAt(file, value.end)];
    const startsInside =
      start.line === startLine ? start.column >= (startColumn ?? 1) : start.line > (startLine ?? 0);
    const endsInside =
      end.line === endLine ? end.column <= (endColumn ?? Infinity) : end.line < (endLine ?? Infinity);
    return startsInside && endsInside;
  };
}
