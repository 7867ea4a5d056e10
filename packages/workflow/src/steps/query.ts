import { DiagnosticError, type Span } from "@rulemark/diagnostics";
import { batchSizeFor, type Codemod, createCodemod, type RewrittenFile } from "@rulemark/lint";
import { type Rule, ruleFromPattern, withMatch } from "@rulemark/rules";
import type { ApplyStep } from "../api.ts";
import type { Session } from "../session.ts";

export interface Query extends Codemod {
  readonly rule: Rule;
}

export async function compileQuery(
  session: Session,
  { query, match = session.match }: ApplyStep,
): Promise<Query> {
  const { project, engine, observer } = session;
  const rule = withMatch(ruleFromPattern(query), match);
  const codemod = await createCodemod(project, engine, rule);
  const problems = codemod.linter.prepared.flatMap((prepared) => prepared.problems);
  if (codemod.linter.whyNot(rule)) throw new DiagnosticError(...problems);
  problems.forEach(observer.onProblem);
  return { ...codemod, rule };
}

/** The files in which the query matches, as its rewrites would leave them. */
export async function runQuery(
  { workspace, observer }: Session,
  { rule, linter, rewrite }: Query,
  paths: readonly string[],
): Promise<RewrittenFile[]> {
  const wanted = paths.filter((path) => !linter.whyNot(rule, path));
  const matched: RewrittenFile[] = [];
  let done = 0;
  for (const batch of workspace.read(wanted, batchSizeFor(linter), observer.onProblem)) {
    for (const result of await rewrite(batch)) {
      [...result.logs, ...result.problems].forEach(observer.onProblem);
      if (result.matches.length > 0) matched.push(result);
    }
    done += batch.length;
    observer.onProgress(done, wanted.length, "files");
  }
  return matched;
}

/** Of places that overlap, the first and outermost: the model rewrites what is inside along with it. */
export function outermost<Place extends { readonly span: Span }>(places: readonly Place[]): Place[] {
  let reached = 0;
  return places
    .toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)
    .filter(({ span }) => {
      if (span.start < reached) return false;
      reached = Math.max(span.end, span.start + 1);
      return true;
    });
}
