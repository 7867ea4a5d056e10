import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import type { SyntaxNode, SyntaxTree } from "@rulemark/syntax";

const OPENING_TAGS = new Set(["jsx_opening_element", "jsx_self_closing_element"]);

/** In all our languages. */
const CALLS = new Set([
  "call_expression",
  "new_expression",
  "call",
  "method_invocation",
  "object_creation_expression",
  "macro_invocation",
]);

/**
 * What a suppression of this line covers below it: the rest of each JSX tag and call that opens on the line. A
 * formatter decides where those break, and should not decide what is suppressed. The bodies of a call's
 * functions and the children of its elements stay out, since they may hold a whole program.
 */
export function findHeads({ root }: SyntaxTree, line: Span): Span[] {
  const isOnLine = (offset: number | undefined): boolean =>
    offset !== undefined && line.start <= offset && offset <= line.end;
  const heads: Span[] = [];
  for (let node = findChildAt(root, line.end); node; node = findChildAt(node, line.end)) {
    if (OPENING_TAGS.has(node.kind) && isOnLine(node.start))
      heads.push({ start: line.end, end: node.end - 1 });
    // The line may also be a later link of a chain of calls.
    const callee = node.child("function") ?? node.child("name");
    if (!CALLS.has(node.kind) || !(isOnLine(node.start) || isOnLine(callee?.end))) continue;
    let start = line.end;
    for (const body of listBodies(node).filter(({ end }) => end > line.end)) {
      if (start < body.start) heads.push({ start, end: body.start - 1 });
      start = body.end;
    }
    heads.push({ start, end: node.end - 1 });
  }
  return heads;
}

/**
 * A GraphQL definition starts with its description, on lines above its name. The description and the line of the
 * name count as one line, so a suppression of either covers the other.
 */
export function findDescribed({ root, text }: SyntaxTree, line: Span): Span[] {
  const spans: Span[] = [];
  for (const offset of [line.start, line.end]) {
    for (let node = findChildAt(root, offset); node; node = findChildAt(node, offset)) {
      const [description] = node.children;
      if (description?.field !== "description" || description.start !== node.start) continue;
      const name = node.children.find((child) => child !== description && !child.isComment);
      if (!name || ![description, name].some(({ start }) => line.start <= start && start <= line.end))
        continue;
      const end = text.indexOf("\n", name.start);
      spans.push({ start: node.start, end: end === -1 ? text.length : end });
    }
  }
  return spans;
}

function findChildAt({ children }: SyntaxNode, offset: number): SyntaxNode | undefined {
  const child = children[firstIndexWhere(children, ({ end }) => end > offset)];
  return child && child.start <= offset ? child : undefined;
}

function listBodies(node: SyntaxNode): Span[] {
  return node.children.flatMap((child) => {
    const isBody = child.field === "body" || (node.kind === "jsx_element" && child.field === "children");
    return isBody || child.kind.endsWith("class_body") ? [child] : listBodies(child);
  });
}
