import { type Advice, type Diagnostic, DiagnosticError, note, RuleLoadError } from "@rulemark/diagnostics";
import { INLINE_PATTERN_PATH, type Rule } from "@rulemark/rules";

/** The commonest slip is code without its backticks, which a shell removes unless they are in single quotes. */
export function cannotApply({ file }: Rule, problems: readonly Diagnostic[]): DiagnosticError {
  if (file.path !== INLINE_PATTERN_PATH) return new RuleLoadError(...problems);
  if (file.text.includes("`")) return new DiagnosticError(...problems);
  const hint: Advice[] = [
    note("To search for code, put it in backticks, and those in single quotes for the shell:"),
    { kind: "command", command: "rulemark apply '`f($x)`'" },
  ];
  const last = problems.length - 1;
  return new DiagnosticError(
    ...problems.map((it, index) =>
      index === last ? { ...it, advices: [...(it.advices ?? []), ...hint] } : it,
    ),
  );
}
