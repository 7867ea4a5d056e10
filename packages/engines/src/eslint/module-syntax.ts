import { parseSync, visitorKeys } from "oxc-parser";

/** An ESTree node, as far as code that looks at every kind of node can know it. */
export interface SyntaxNode {
  readonly type: string;
  readonly [key: string]: unknown;
}

export interface ModuleSyntax {
  readonly program: SyntaxNode;
  /** Every node, with its parent. */
  readonly parents: ReadonlyMap<SyntaxNode, SyntaxNode | undefined>;
  readonly hasErrors: boolean;
}

export function parseModule(path: string, text: string): ModuleSyntax {
  const parsed = parseSync(path, text, { astType: "ts", preserveParens: false, range: true });
  const program = parsed.program as unknown as SyntaxNode;
  const parents = new Map<SyntaxNode, SyntaxNode | undefined>([[program, undefined]]);
  for (const node of parents.keys())
    for (const key of visitorKeys[node.type] ?? [])
      for (const child of children(node, key)) parents.set(child, node);
  return { program, parents, hasErrors: parsed.errors.length > 0 };
}

export function children(node: SyntaxNode, key: string): SyntaxNode[] {
  return [node[key]].flat().filter(Boolean) as SyntaxNode[];
}

export function child(node: SyntaxNode | undefined, key: string): SyntaxNode | undefined {
  return node && children(node, key)[0];
}

/** The expression that names a module, if this node loads one when it runs. Imports of types load nothing. */
export function findLoadedModule(node: SyntaxNode): SyntaxNode | undefined {
  if (node.importKind === "type" || node.exportKind === "type") return undefined;
  if (node.type === "TSExternalModuleReference") return child(node, "expression");
  if (node.type === "CallExpression")
    return child(node, "callee")?.name === "require" ? child(node, "arguments") : undefined;
  return /^(?:Import|Export)/.test(node.type) ? child(node, "source") : undefined;
}

/** The value of a string literal, or of a template without substitutions. */
export function readString(node: SyntaxNode | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && !child(node, "expressions"))
    return (child(node, "quasis")?.value as { cooked?: string } | undefined)?.cooked;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}
