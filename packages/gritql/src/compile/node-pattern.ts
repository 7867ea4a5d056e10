import type { Field, SyntaxNode } from "@rulemark/syntax";
import type { Argument, Call } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import { asNode, type Binding, fieldValue, Slice } from "../runtime/bindings.ts";
import type { Matcher } from "../runtime/frame.ts";
import { labelled } from "./arguments.ts";
import { type Context, compilePattern } from "./context.ts";

/** `kind(field=P, …)`. `comment()` matches every comment, whatever the language calls its kinds. */
export function compileNodePattern(call: Call, fields: readonly Field[], context: Context): Matcher {
  const kind = call.name.text;
  const { commentContent } = context.compilation.language.matching;
  const readers = new Map<string, (node: SyntaxNode) => Binding>(
    fields.map(({ name, isList }) => [name, (node) => fieldValue(node, name, isList)]),
  );
  if (kind === "comment" && commentContent) {
    readers.set("content", (node) => {
      const { start, end } = commentContent(node);
      return new Slice(node, start, end);
    });
  }

  const seen = new Map<string, Argument>();
  const tests = call.arguments.flatMap((argument) => {
    const { value } = argument;
    const name = argument.name ?? (value.kind === "variable" ? labelled(value, value.name) : undefined);
    const read = name && readers.get(name.text);
    const first = name && seen.get(name.text);
    const known = [...readers.keys()];
    if (!name) context.report(problems.positionalField(argument, kind, known));
    else if (!read) context.report(problems.unknownArgument("field", name, kind, known));
    else if (first) context.report(problems.repeated("field", name, first));
    else seen.set(name.text, argument);
    const matcher = compilePattern(value, { ...context, isAimed: true });
    return read ? [{ read, matcher }] : [];
  });

  return (value, frame) => {
    const node = asNode(value);
    if (!node || (node.kind !== kind && !(kind === "comment" && node.isComment))) return false;
    for (const { read, matcher } of tests) if (!matcher(read(node), frame)) return false;
    return true;
  };
}
