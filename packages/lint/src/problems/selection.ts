import { code, type Diagnostic, note } from "@rulemark/diagnostics";
import { type Rule, rulesNamed } from "@rulemark/rules";

/** `typed` is a name, a group or a tag that picks these assists and no lint rule. */
export function assistChosen(typed: string, assists: readonly Rule[]): Diagnostic {
  const command = code(`rulemark apply ${assists[0]?.name}`);
  const isName = rulesNamed(assists, typed).length > 0;
  return {
    category: "run/assist-chosen",
    severity: "error",
    message: [code(typed), isName ? " is an assist" : " has only assists", ", so it has nothing to report."],
    advices: [note([isName ? "To run it, use " : "To run one, use ", command, ", or pick it in an editor."])],
  };
}
