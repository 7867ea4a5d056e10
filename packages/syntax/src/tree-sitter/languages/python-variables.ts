// Python's scopes. A name is looked at only when it is asked for, so most of the tree is never expanded.
import { escapeRegExp, groupBy, type Span } from "@rulemark/diagnostics";
import { innermostAround, type SyntaxNode, type SyntaxTree } from "../../tree.ts";
import { encloses, type Variable, type Variables } from "../../variables.ts";
import { classifyName, enclosingScopes, type Occurrence } from "./python-names.ts";

interface ScopedVariable extends Variable {
  readonly scope: SyntaxNode;
  readonly declarations: SyntaxNode[];
  readonly references: Span[];
}

/** All that is known of one name. */
interface Survey {
  readonly variables: ReadonlyMap<SyntaxNode, ScopedVariable>;
  /** The scope whose variable the name means in the first of these scopes. */
  findOwner(scopes: readonly SyntaxNode[]): SyntaxNode;
}

export function analyseVariables(tree: SyntaxTree): Variables {
  const surveys = new Map<string, Survey>();
  const surveyed = (name: string): Survey => {
    const survey = surveys.get(name) ?? surveyName(name, tree);
    surveys.set(name, survey);
    return survey;
  };
  return {
    named: (name) => [...surveyed(name).variables.values()],
    resolve(name, place) {
      const { variables, findOwner } = surveyed(name);
      const scopes = enclosingScopes(innermostAround(tree.root, place));
      const owner = findOwner(scopes);
      const found = reachingDeclarations(variables.get(owner), scopes, place);
      const readsModule = owner.kind === "class_definition" && isUnboundAt(place, found);
      return readsModule ? reachingDeclarations(variables.get(tree.root), scopes, place) : found;
    },
    moduleAround: () => tree.root,
  };
}

function surveyName(name: string, tree: SyntaxTree): Survey {
  const word = new RegExp(`(?<!\\p{ID_Continue})${escapeRegExp(name)}(?!\\p{ID_Continue})`, "gu");
  const occurrences = Array.from(tree.text.matchAll(word)).flatMap(({ index }): Occurrence[] => {
    const span = { start: index, end: index + name.length };
    return classifyName(innermostAround(tree.root, span), span);
  });
  const byScope = groupBy(occurrences, ({ scopes }) => scopes[0]);
  const rolesIn = new Map(
    Array.from(byScope, ([scope, group]) => [scope, new Set(group.map(({ role }) => role))]),
  );
  const findOwner = (scopes: readonly SyntaxNode[]): SyntaxNode => {
    for (const [depth, scope] of scopes.entries()) {
      // A class's names cannot be seen from the functions in it.
      if (depth > 0 && scope.kind === "class_definition") continue;
      const roles = rolesIn.get(scope);
      if (roles?.has("global")) break;
      if (roles?.has("binding") && !roles.has("nonlocal")) return scope;
    }
    return tree.root;
  };

  const variables = new Map<SyntaxNode, ScopedVariable>();
  const variableIn = (scope: SyntaxNode): ScopedVariable => {
    const isTopLevel = scope === tree.root;
    const variable = variables.get(scope) ?? { scope, isTopLevel, declarations: [], references: [] };
    variables.set(scope, variable);
    return variable;
  };
  for (const { role, node, span, scopes } of occurrences) {
    const owner = findOwner(scopes);
    if (role === "binding") variableIn(owner).declarations.push(node);
    else variableIn(owner).references.push(span);
    // Until a class has bound a name, its body reads the module's.
    if (role === "use" && owner.kind === "class_definition") variableIn(tree.root).references.push(span);
  }
  return { variables, findOwner };
}

/** A binding that is sure to have run before the place overrides the earlier ones. */
function reachingDeclarations(
  variable: ScopedVariable | undefined,
  scopes: readonly SyntaxNode[],
  place: Span,
): readonly SyntaxNode[] {
  if (!variable) return [];
  const { declarations, scope } = variable;
  const own = declarations.find((declaration) => encloses(declaration, place));
  if (own) return [own];
  const inside = scopes.slice(0, scopes.indexOf(scope));
  const runsLater = inside.some(({ kind }) => kind === "function_definition" || kind === "lambda");
  const lastCertain = declarations.findLastIndex((declaration) => {
    const statement = statementAround(declaration);
    const block = statement.parent ?? scope;
    if (statement.kind === "assignment" && !statement.child("right")) return false;
    if (!runsLater) return encloses(block, place) && statement.end <= place.start && isPlain(statement);
    return (block === scope || block.parent === scope) && isPlain(statement);
  });
  return declarations.slice(Math.max(lastCertain, 0));
}

/** Whether the statement always binds its names, as a loop over nothing does not. */
function isPlain({ kind }: SyntaxNode): boolean {
  return /^(?:assignment|import_statement|import_from_statement|\w+_definition)$/.test(kind);
}

/** Whether the place is before the first binding, or in its value, as in `run = wrap(run)`. */
function isUnboundAt(place: Span, [first]: readonly SyntaxNode[]): boolean {
  if (!first || first.start > place.start) return true;
  const statement = statementAround(first);
  const value = statement.kind === "assignment" ? statement.child("right") : undefined;
  return value !== undefined && encloses(value, place);
}

function statementAround(node: SyntaxNode): SyntaxNode {
  return node.field === "statements" || !node.parent ? node : statementAround(node.parent);
}
