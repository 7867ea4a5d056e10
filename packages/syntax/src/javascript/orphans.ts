import type { Span } from "@rulemark/diagnostics";
import type { DeletionRepair } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";

type IsDeleted = (node: SyntaxNode) => boolean;

const STATEMENT = /_(?:statement|declaration)$|^(?:function_signature|import_alias|module|internal_module)$/;
const BRANCHING = /^(?:(?:if|for|for_in|while|do|with|labeled)_statement|else_clause)$/;

export function isStatement(node: SyntaxNode): boolean {
  if (isLoopClause(node)) return false;
  return STATEMENT.test(node.kind) || node.field === "statements";
}

export function repairDeletion(node: SyntaxNode, isDeleted: IsDeleted): DeletionRepair | undefined {
  const { parent, field } = node;
  if (!parent || node.isComment) return undefined;
  if (isLoopClause(node)) return replace(node, ";");
  if (isBranch(node) || (parent.kind === "arrow_function" && field === "body")) return replace(node, "{}");

  const widened = { widenTo: parent };
  switch (parent.kind) {
    case "expression_statement":
      // What is left of a branch or a loop's clause is a `;`, which stays.
      return (isBranch(parent) || isLoopClause(parent)) && parent.end > node.end ? undefined : widened;
    case "lexical_declaration":
    case "variable_declaration":
    case "named_imports":
      return (field === "declarations" || field === "imports") && parent.list(field).every(isDeleted)
        ? widened
        : undefined;
    case "import_clause":
      return repairImportClause(node, parent, isDeleted);
    case "import_statement":
      return field === "import" ? widened : undefined;
    case "export_statement":
      return field === "declaration" || field === "export" ? widened : undefined;
    case "union_type":
    case "intersection_type":
      return repairOperands(node, parent, isDeleted);
    case "ambient_declaration":
      return widened;
    default:
      return undefined;
  }
}

function isLoopClause({ parent, field }: SyntaxNode): boolean {
  return parent?.kind === "for_statement" && (field === "initializer" || field === "condition");
}

/** Whether the node is the one statement that an `if`, a loop or a label cannot do without. */
export function isBranch({ parent, field }: SyntaxNode): boolean {
  return (
    (field === "body" || field === "consequence" || field === "else") && BRANCHING.test(parent?.kind ?? "")
  );
}

function repairImportClause(
  node: SyntaxNode,
  clause: SyntaxNode,
  isDeleted: IsDeleted,
): DeletionRepair | undefined {
  const [first, names] = [clause.child("default"), clause.child("name")];
  if (node === names) {
    const keepsDefault = first && !isDeleted(first);
    return keepsDefault ? replace({ start: first.end, end: node.end }, "") : { widenTo: clause };
  }
  const keepsNames =
    names && !isDeleted(names) && !(names.kind === "named_imports" && names.list("imports").every(isDeleted));
  return keepsNames ? undefined : { widenTo: clause };
}

/** An operand takes its operator along. */
function repairOperands(node: SyntaxNode, parent: SyntaxNode, isDeleted: IsDeleted): DeletionRepair {
  const kept = parent.children.find((child) => !child.isComment && !isDeleted(child));
  if (!kept) return { widenTo: parent };
  const span =
    kept.start < node.start ? { start: kept.end, end: node.end } : { start: node.start, end: kept.start };
  return replace(span, "");
}

function replace({ start, end }: Span, text: string): DeletionRepair {
  return { replaceWith: { start, end, text } };
}
