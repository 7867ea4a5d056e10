import { escapeHtml, type Span } from "@rulemark/diagnostics";
import { highlight } from "./highlight.ts";

/** A stretch of code with a class of its own. Decorations may overlap each other and the syntax colours. */
export interface Decoration extends Span {
  readonly className: string;
}

/** The markup of each line, without its line break. */
export function highlightLines(text: string, tag: string, decorations: readonly Decoration[] = []): string[] {
  const tints = highlight(text, tag).map(({ tint, ...span }) => ({ ...span, className: `hl-${tint}` }));
  const waiting = [...tints, ...decorations].sort((a, b) => b.start - a.start);
  let open: Decoration[] = [];
  let at = 0;
  return text.split("\n").map((line) => {
    const lineEnd = at + line.length;
    let html = "";
    while (at < lineEnd) {
      while ((waiting.at(-1)?.start ?? Infinity) <= at) open.push(waiting.pop() as Decoration);
      open = open.filter(({ end }) => end > at);
      const next = Math.min(lineEnd, waiting.at(-1)?.start ?? Infinity, ...open.map(({ end }) => end));
      const classes = [...new Set(open.map(({ className }) => className))].join(" ");
      const piece = escapeHtml(text.slice(at, next));
      html += classes ? `<span class="${classes}">${piece}</span>` : piece;
      at = next;
    }
    at = lineEnd + 1;
    return html;
  });
}
