/**
 * Lets the sentences of a diagnostic in the HTML format wrap. A code frame must keep its carets
 * under its code, so each frame scrolls by itself where it does not fit.
 */
export function wrapSentences(diagnosticHtml: string): string {
  const lines = diagnosticHtml.replace(/^<pre[^>]*>|<\/pre>$/g, "").split("\n");
  const isFrame = (index: number): boolean => lines[index]?.includes('class="rm-gutter') ?? false;
  const html = lines.map((line, index) => {
    if (index === 0)
      return `<span class="terminal-header">${line.replace(/━+(?=<\/span>$)/, '<span class="terminal-rule">$&</span>')}\n</span>`;
    if (!isFrame(index)) return `<span class="${line ? "terminal-text" : "terminal-gap"}">${line}\n</span>`;
    const opening = isFrame(index - 1) ? "" : '<span class="terminal-frame" tabindex="0">';
    return `${opening}${line}\n${isFrame(index + 1) ? "" : "</span>"}`;
  });
  return `<pre class="rm-diagnostic">${html.join("")}</pre>`;
}
