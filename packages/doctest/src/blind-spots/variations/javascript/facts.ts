import type { SyntaxNode } from "@rulemark/syntax";

export const FUNCTIONS: readonly string[] = [
  "arrow_function",
  "function",
  "function_declaration",
  "generator_function",
  "generator_function_declaration",
  "method_definition",
];

export function findCallee(call: SyntaxNode): SyntaxNode | undefined {
  return call.child("function") ?? call.child("constructor");
}

/** The last name of what is called: `parse` for `JSON.parse(text)`. */
export function findCalledName(call: SyntaxNode): string | undefined {
  const callee = findCallee(call);
  return (callee?.child("property") ?? callee)?.text;
}

export function isCallee({ field }: SyntaxNode): boolean {
  return field === "function" || field === "constructor";
}

/** The name with which a chain of members and calls starts. */
export function findChainStart(node: SyntaxNode): SyntaxNode {
  const inner = node.child("object") ?? node.child("function");
  return inner ? findChainStart(inner) : node;
}

/** Whether this pattern takes apart what a React hook gives, whose parts have their types and are always there. */
export function isFromHook(pattern: SyntaxNode | undefined): boolean {
  return /^use[A-Z]/.test(pattern?.parent?.child("value")?.child("function")?.text ?? "");
}
