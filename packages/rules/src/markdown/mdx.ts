/*
 * MDX, read as the Markdown that it holds. Its own parser would refuse a page over any slip in its JavaScript,
 * and over the comments and `{#anchors}` that site generators allow, none of which bears on a rule.
 */
import type { Nodes, Root, RootContent } from "mdast";

/** In MDX indentation makes no code, and a tag does not swallow the lines below it. */
export const NOT_IN_MDX: readonly string[] = ["codeIndented", "htmlFlow"];

/** Drops imports and exports, and turns comments and lines of tags into `html` nodes, as Markdown has them. */
export function reduceMdx(tree: Root, text: string): Root {
  let commentEnd = 0;
  const reduce = (node: RootContent, parent: Nodes): RootContent[] => {
    const { position } = node;
    const start = position?.start.offset ?? 0;
    if (!position || start < commentEnd) return [];
    if (node.type === "blockquote" || node.type === "list" || node.type === "listItem")
      return [{ ...node, children: node.children.flatMap((child) => reduce(child, node)) } as RootContent];
    if (node.type !== "paragraph") return [node];
    const source = text.slice(start, position.end.offset);
    if (parent.type === "root" && /^(?:import|export)\s/.test(source)) return [];
    const closer = source.startsWith("{/*") ? "*/}" : source.startsWith("<!--") ? "-->" : undefined;
    const close = closer ? text.indexOf(closer, start) : -1;
    if (close !== -1 && close + 3 >= start + source.length) {
      commentEnd = close + 3;
      const value = `<!--${text.slice(start + (closer === "-->" ? 4 : 3), close).replaceAll("-->", "-- >")}-->`;
      return [
        { type: "html", value, position: { ...position, end: { ...position.end, offset: commentEnd } } },
      ];
    }
    return [/^<[/a-z].*>$/is.test(source) ? { type: "html", value: source, position } : node];
  };
  return { ...tree, children: tree.children.flatMap((node) => reduce(node, tree)) };
}
