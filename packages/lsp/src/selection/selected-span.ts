import type { Span } from "@rulemark/diagnostics";

/** The selection without the blanks around it. A bare cursor stands for its line, as `file:line` does. */
export function findSelectedSpan(text: string, { start, end }: Span): Span {
  const isBlank = text.slice(start, end).trim() === "";
  const from = isBlank ? text.slice(0, start).lastIndexOf("\n") + 1 : start;
  const code = isBlank ? (text.slice(from).split("\n", 1)[0] ?? "") : text.slice(start, end);
  const first = from + code.length - code.trimStart().length;
  return { start: first, end: first + code.trim().length };
}
