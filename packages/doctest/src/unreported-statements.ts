/*
 * An incorrect example on another tool's page passes with one finding. Many are lists of cases, and a case in such a
 * list that gets no finding would go unseen.
 */
import { type Diagnostic, locateEmbedded, positionAt, type Span } from "@rulemark/diagnostics";
import type { ExampleFile } from "@rulemark/rules";
import { encloses, findFreeNames, languageOfPath, type SyntaxNode, type Variables } from "@rulemark/syntax";
import { unreportedStatement } from "./problems/warnings.ts";
import { hasPassed, type RuleResult } from "./result.ts";

/** With fewer, the statements are mostly one case, such as the first and the second declaration of a name. */
const MIN_REPORTED = 2;
/** Where more is left unreported, the block is mostly a program that gives context, and no list. */
const MIN_REPORTED_SHARE = 0.75;

export async function checkStatements({ rule, examples }: RuleResult): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  for (const { example, diagnostics } of rule.external ? examples.filter(hasPassed) : []) {
    // A mark of ours has said how many findings are meant.
    if (!example.convention || example.expectation.basis === "mark") continue;
    for (const file of example.files) {
      // The findings of an example that passed in another reading are in another text.
      const reported = diagnostics.flatMap(({ location }) =>
        location?.span && location.file.text === file.source.text ? [location.span] : [],
      );
      if (reported.length < MIN_REPORTED) continue;
      for (const span of await findUnreported(file, example.focus, reported))
        warnings.push(unreportedStatement(rule, locateEmbedded(file.source, span)));
    }
  }
  return warnings;
}

async function findUnreported(
  { path, source: { text } }: ExampleFile,
  focus: readonly number[] | undefined,
  reported: readonly Span[],
): Promise<Span[]> {
  const language = await languageOfPath(path)?.load();
  if (!language?.loadVariables) return [];
  const tree = language.parse(text, path);
  try {
    const statements = tree.root.children.filter(
      ({ kind, isComment }) => !isComment && !/^(?:import|empty)_/.test(kind),
    );
    const isReported = (node: Span): boolean =>
      reported.some(({ start, end }) => start <= node.end && node.start <= end);
    const isOwn = ({ start, end }: Span): boolean =>
      [start, end].every((at) => focus?.includes(positionAt({ path, text }, at).line) ?? true);
    const shapes = statements.filter(isReported).map(describeShape);
    if (tree.errors.length > 0 || shapes.length < statements.length * MIN_REPORTED_SHARE) return [];
    const suspects = statements.filter(
      (node) =>
        !isReported(node) &&
        isOwn(node) &&
        shapes.filter((shape) => shape === describeShape(node)).length >= MIN_REPORTED,
    );
    if (suspects.length === 0) return [];
    const variables = (await language.loadVariables())(tree);
    return suspects
      .filter((node) =>
        statements.every((other) => !dependsOn(node, other, variables) && !dependsOn(other, node, variables)),
      )
      .map(({ start, end }) => ({ start, end }));
  } finally {
    tree.dispose();
  }
}

/** The kind of a statement, and of the expression that it is or assigns. */
function describeShape({ kind, children }: SyntaxNode): string {
  const value =
    kind === "expression_statement"
      ? children.find(({ isComment }) => !isComment)
      : (children.find(({ field }) => field === "declaration") ??
        children.find((child) => child.kind === "variable_declarator")?.child("value"));
  return `${kind} ${value?.kind ?? ""}`;
}

/** It uses a name that the other declares. Alternatives that declare the same name have nothing to do with each other. */
function dependsOn(statement: SyntaxNode, other: SyntaxNode, variables: Variables): boolean {
  return findFreeNames(statement.text)
    .flatMap(({ name }) => variables.named(name))
    .some(
      ({ declarations, references }) =>
        references.some((reference) => encloses(statement, reference)) &&
        declarations.some((declaration) => encloses(other, declaration)) &&
        !declarations.some((declaration) => encloses(statement, declaration)),
    );
}
