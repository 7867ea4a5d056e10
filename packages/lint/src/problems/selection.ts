import { code, type Diagnostic, note } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

export function assistChosen({ name }: Rule): Diagnostic {
  return {
    category: "run/assist-chosen",
    severity: "error",
    message: [code(name), " is an assist, so it has nothing to report."],
    advices: [note(["To run it, use ", code(`rulemark apply ${name}`), ", or pick it in an editor."])],
  };
}
