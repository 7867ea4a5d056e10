import { code, type Diagnostic } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

const HAPPENED = {
  "options-refused": " does not take these options: its schema refuses them.",
  threw: " threw an exception.",
  "no-environment": " cannot be run on this code.",
} as const;

export function ruleStopped({ name }: Rule, kind: keyof typeof HAPPENED, detail: string): Diagnostic {
  return {
    category: kind === "threw" ? "run/rule-failed" : `run/${kind}`,
    rule: name,
    severity: "error",
    message: [code(name), HAPPENED[kind], ` ${detail}`],
  };
}
