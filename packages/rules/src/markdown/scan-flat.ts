import { lineStarts, type SourceFile } from "@rulemark/diagnostics";
import type { Heading, PhrasingContent, Root, RootContent } from "mdast";
import { isMdxPath } from "./file-names.ts";
import { paragraphsOf } from "./inline.ts";

const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/s;
const HEADING = /^(#{1,6}) +(?=\S)/;
/** Nothing that starts like this can open a block of another kind. */
const PROSE = /^(?:\p{L}|`{1,2}(?!`)|\*{1,2}\p{L})/u;

/**
 * A shortcut past remark, which would take most of the time of a large test run. It gives the nodes that
 * the loader needs for a file that has only frontmatter, `#` headings, paragraphs and closed fences, all
 * at the left margin. At the first line that could be anything else it gives up, and remark reads the file.
 */
export function scanFlatMarkdown(file: SourceFile): Root | undefined {
  if (/[\0\r]/.test(file.text) || isMdxPath(file.path)) return undefined;
  const lines = file.text.split("\n");
  const starts = lineStarts(file);
  const children: RootContent[] = [];
  let hasParagraph = false;

  const lineFrom = (from: number, test: (line: string) => boolean): number => {
    let at = from;
    while (at < lines.length && !test(lines[at] as string)) at++;
    return at;
  };
  const add = (node: RootContent, first: number, last: number): void => {
    const { length } = lines[last] as string;
    const start = { line: first + 1, column: 1, offset: starts[first] };
    const end = { line: last + 1, column: length + 1, offset: (starts[last] as number) + length };
    children.push({ ...node, position: { start, end } });
  };

  for (let at = 0; at < lines.length; at++) {
    const first = at;
    const line = lines[at] as string;
    if (/^[ \t]*$/.test(line)) continue;
    const fence = at === 0 && line === "---" ? line : FENCE.exec(line)?.[0];
    const heading = HEADING.exec(line);
    if (fence) {
      const closing = fence === "---" ? /^---[ \t]*$/ : new RegExp(`^ {0,3}${fence}+[ \\t]*$`);
      at = lineFrom(at + 1, (next) => closing.test(next));
      if (at === lines.length) return undefined;
      add(
        { type: fence === "---" ? "yaml" : "code", value: lines.slice(first + 1, at).join("\n") },
        first,
        at,
      );
    } else if (heading) {
      const content = line.trimEnd().endsWith("#") ? undefined : phrasingOf(line.slice(heading[0].length));
      if (!content) return undefined;
      add({ type: "heading", depth: heading[1]?.length as Heading["depth"], children: content }, at, at);
    } else if (PROSE.test(line)) {
      at = lineFrom(at, (next) => !PROSE.test(next)) - 1;
      // Of any paragraph but the first, the loader reads only the source.
      const content = hasParagraph ? [] : phrasingOf(lines.slice(first, at + 1).join("\n"));
      hasParagraph = true;
      if (!content) return undefined;
      add({ type: "paragraph", children: content }, first, at);
    } else return undefined;
  }
  return { type: "root", children };
}

/** Undefined for text that may hold HTML, which a message does not have and a file does. */
function phrasingOf(text: string): PhrasingContent[] | undefined {
  const [paragraph] = text.includes("<") ? [] : paragraphsOf(text);
  return paragraph?.type === "paragraph" ? paragraph.children : undefined;
}
