import type { Frame } from "../runtime/frame.ts";
import type { Value } from "../runtime/values.ts";
import type { Part } from "./context.ts";

export function observed<Subject extends Value>(
  part: Part,
  matcher: (value: Subject, frame: Frame) => boolean,
): (value: Subject, frame: Frame) => boolean {
  return part.context.compilation.options.observer?.(part, matcher) ?? matcher;
}
