import type { Scopes } from "../../language.ts";
import type { SyntaxNode, SyntaxTree } from "../../tree.ts";
import { analyse, type Binding } from "./analysis.ts";

const NAME_KINDS = new Set([
  "identifier",
  "shorthand_property_identifier",
  "shorthand_property_identifier_pattern",
  "type_identifier",
  "undefined",
]);

export function analyseScopes(tree: SyntaxTree): Scopes {
  const byOffset = new Map<number, Binding>();
  for (const binding of analyse(tree).bindings) {
    for (const { start } of [...binding.declarations, ...binding.uses]) byOffset.set(start, binding);
  }
  const asking =
    (holds: (binding: Binding) => boolean) =>
    (name: SyntaxNode): boolean => {
      const binding = NAME_KINDS.has(name.kind) ? byOffset.get(name.start) : undefined;
      return binding !== undefined && holds(binding);
    };
  return {
    isGlobal: asking(({ isGlobal }) => isGlobal),
    isReassigned: asking(({ isReassigned }) => isReassigned),
    isUnreferenced: asking(
      ({ uses, frameworkUses, isExposed }) => uses.length + frameworkUses.length === 0 && !isExposed,
    ),
  };
}
