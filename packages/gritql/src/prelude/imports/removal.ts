// When an import may go.
import type { Span } from "@rulemark/diagnostics";
import { encloses, type SyntaxNode, type Variable } from "@rulemark/syntax";
import { isCode } from "../../runtime/bindings.ts";
import type { Entry } from "../../runtime/journal.ts";
import type { FixInProgress } from "./fix.ts";
import { findImport, type Imported, variableName } from "./style.ts";

export function isStillUsed(imported: Imported, fix: FixInProgress): boolean {
  const name = variableName(imported);
  const variable = findVariable(imported, fix);
  if (!variable || imported.isPinned) return true;
  // Most findings end here, and spare the file a second parse.
  if (!variable.references.every((reference) => fix.isRewritten(reference))) return true;
  if (variable.references.length === 0 && fix.findWriters(name).length === 0) return false;

  const isImported = ({ declarations }: Variable): boolean =>
    declarations.some((declaration) => findImport(declaration, fix.style));
  const before = fix.variables.named(name).filter(isImported);
  const after = fix.variablesAfter(name)?.filter(isImported);
  // Several functions may each import the name. They keep their order, unless the fix adds or deletes one.
  const index = before.indexOf(variable);
  const counterparts = after?.length === before.length ? after.slice(index, index + 1) : after;
  return counterparts?.some(({ references }) => references.length > 0) ?? true;
}

const verdicts = new WeakMap<readonly Entry[], Map<SyntaxNode, { length: number; holds: boolean }>>();

/** Whether the rule, in one match or another, dealt with each use of the import. */
export function isEveryUseMatched(
  imported: Imported,
  journal: readonly Entry[],
  fix: FixInProgress,
): boolean {
  const known = verdicts.get(journal) ?? new Map<SyntaxNode, { length: number; holds: boolean }>();
  verdicts.set(journal, known);
  const verdict = known.get(imported.node);
  if (verdict?.length === journal.length) return verdict.holds;

  const matched = journal.flatMap((entry): Span[] => {
    const place =
      entry.kind === "import" ? entry.subject : entry.kind === "rewrite" ? entry.target : undefined;
    return isCode(place) && place.tree === fix.tree ? [place] : [];
  });
  const references = findVariable(imported, fix)?.references ?? [];
  // A request for the imported name itself speaks of all its uses.
  const holds =
    matched.some((place) => encloses(imported.node, place)) ||
    references.every((reference) => matched.some((place) => encloses(place, reference)));
  known.set(imported.node, { length: journal.length, holds });
  return holds;
}

function findVariable(imported: Imported, fix: FixInProgress): Variable | undefined {
  return fix.variables
    .named(variableName(imported))
    .find(({ declarations }) => declarations.some((declaration) => encloses(imported.node, declaration)));
}
