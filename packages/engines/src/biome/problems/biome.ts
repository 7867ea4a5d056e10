import { type Advice, code, type Diagnostic, note, type SourceFile } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { ActiveRule } from "../../engine.ts";
import { countOverrun } from "../../overruns.ts";
import { ruleFailed } from "../../problems.ts";
import { startOfPattern } from "../../start-of-pattern.ts";
import type { Biome } from "../process/installation.ts";
import type { LintOutcome } from "../process/lint.ts";

export type Mishap = Exclude<LintOutcome<unknown>, { readonly kind: "reported" }>;

const INSTALL: Advice = { kind: "command", command: "npm install --save-dev @biomejs/biome" };

export function notInstalled(rule: Rule): Diagnostic {
  return {
    category: "biome/not-installed",
    rule: rule.name,
    severity: "error",
    message: ["The rule ", code(rule.name), " must run on Biome, which is not installed in this project."],
    location: startOfPattern(rule),
    advices: [note("Install it:"), INSTALL],
  };
}

export function tooOld(rule: Rule, { title }: Biome): Diagnostic {
  return {
    category: "biome/too-old",
    severity: "error",
    message: `${title} is too old: rules run on Biome 2.3 and later, and fixes on 2.5 and later.`,
    location: startOfPattern(rule),
    advices: [
      note("Update it:"),
      { kind: "command", command: "npm install --save-dev @biomejs/biome@latest" },
    ],
  };
}

export function cannotStart(rule: Rule, biome: Biome, mishap: Mishap): Diagnostic {
  return {
    category: "biome/cannot-start",
    severity: "error",
    message: `${biome.title} does not run, even without plugins.`,
    location: startOfPattern(rule),
    advices: [
      note(mishap.kind === "failed" ? mishap.output : "It did not answer in time."),
      note("Install it again:"),
      INSTALL,
    ],
  };
}

/** `others` more files ran in the same process, and have no results either. */
export function stoppedOn(
  file: SourceFile,
  active: ActiveRule,
  mishap: Mishap,
  limitMs: number,
  others: number,
): Diagnostic {
  const problem =
    mishap.kind === "failed"
      ? failedOn(file, active.rule, mishap.output)
      : countOverrun(active, file, limitMs);
  if (others === 0) return problem;
  const widened = note(
    `The rule fails so often that this file was tried together with ${others} more. Any of them may be the cause.`,
  );
  return { ...problem, advices: [...(problem.advices ?? []), widened] };
}

export function failedOn(file: SourceFile, rule: Rule, biomeSays: string): Diagnostic {
  return ruleFailed(rule, file, {
    category: "biome/plugin-failed",
    severity: "error",
    message: `Biome says: ${biomeSays}`,
    location: startOfPattern(rule),
  });
}
