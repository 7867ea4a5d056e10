import { startRule } from "@rulemark/authoring";
import { DiagnosticError } from "@rulemark/diagnostics";
import { languageNamed, languageOfTag } from "@rulemark/syntax";
import type { Command } from "../command.ts";
import { unknownLanguage } from "../life-cycle/problems.ts";
import { createWorkbench, suggestTest } from "../life-cycle/report.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Start a rule in the nursery, with examples that pass",
  usage: "<name or group/name>",
  operands: { min: 1, max: 1 },
  flags: {
    language: {
      type: "value",
      placeholder: "NAME",
      description: "The language that the rule reads (default: js)",
    },
    assist: { type: "switch", description: "Start an assist: a refactoring with no diagnostic" },
  },
  examples: ["rulemark new no-alert", "rulemark new style/use-pathlib --language python"],
  async run(invocation) {
    const typedLanguage = invocation.value("language") ?? "js";
    const language = languageNamed(typedLanguage) ?? languageOfTag(typedLanguage);
    if (!language) throw new DiagnosticError(unknownLanguage(typedLanguage));
    const typed = (invocation.operands[0] ?? "").replace(/\.md$/, "");
    const slash = typed.lastIndexOf("/");
    const group = slash === -1 ? undefined : typed.slice(0, slash);
    const name = typed.slice(slash + 1);

    await startRule(createWorkbench(invocation), {
      group,
      name,
      language,
      isAssist: invocation.has("assist"),
    });
    suggestTest("Replace its pattern, examples and wording, then run", name);
    return 0;
  },
};
