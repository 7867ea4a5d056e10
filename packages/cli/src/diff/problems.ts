import { code, type Diagnostic, note } from "@rulemark/diagnostics";

export function pathsNeedImpact(path: string): Diagnostic {
  return {
    category: "usage/surplus-operand",
    severity: "error",
    message: ["Only one ref can be compared, and ", code(path), " is a second."],
    advices: [note(["If it is a path to run the rules on, add ", code("--impact"), "."])],
  };
}
