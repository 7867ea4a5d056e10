import type { Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkParse from "remark-parse";
import { type PluggableList, unified } from "unified";
import { isMdxPath } from "./file-names.ts";
import { NOT_IN_MDX, reduceMdx } from "./mdx.ts";

type Parser = (text: string, path?: string) => Root;

/** A rule file's syntax tree, with offsets into `text`. Its frontmatter is a `yaml` node. */
export const parseMarkdown: Parser = markdownParser([]);

/** The path tells MDX from Markdown. Each dialect's parser is made on first use. */
export function markdownParser(plugins: PluggableList): Parser {
  const processors = new Map<boolean, { parse(text: string): Root }>();
  return (text, path = "") => {
    const isMdx = isMdxPath(path);
    const processor =
      processors.get(isMdx) ??
      unified()
        .data("micromarkExtensions", isMdx ? [{ disable: { null: [...NOT_IN_MDX] } }] : [])
        .use(remarkParse)
        .use(remarkFrontmatter)
        .use(plugins)
        .freeze();
    processors.set(isMdx, processor);
    const tree = processor.parse(hoistFrontmatter(text));
    return isMdx ? reduceMdx(tree, text) : tree;
  };
}

/** Frontmatter must start the file. Swapping its opening line with the blank ones above moves nothing else. */
function hoistFrontmatter(text: string): string {
  const start = text.search(/\S/);
  if (start <= 0 || text[start - 1] !== "\n") return text;
  const opening = /^---[ \t]*\n/.exec(text.slice(start))?.[0];
  if (!opening) return text;
  return opening + text.slice(0, start).replace(/[^\n]/g, " ") + text.slice(start + opening.length);
}
