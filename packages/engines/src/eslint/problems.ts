import { code, type Diagnostic, locateLine, type Markup, note, type SourceFile } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

const INSTALL = { kind: "command", command: "npm install --save-dev eslint" } as const;

function blockProblem(rule: Rule, name: string, message: Markup, line = 1): Diagnostic {
  const { source } = rule.pattern;
  const lastLine = source.text.trimEnd().split("\n").length;
  return {
    category: `eslint/${name}`,
    rule: rule.name,
    severity: "error",
    message,
    // The whole line is marked, because columns do not survive the removal of types.
    location: locateLine(source, Math.min(line, lastLine)),
  };
}

export function eslintMissing(rule: Rule): Diagnostic {
  return {
    ...blockProblem(
      rule,
      "not-installed",
      "This rule runs on ESLint, which is not installed in the project.",
    ),
    advices: [INSTALL],
  };
}

export function eslintTooOld(rule: Rule, version: string): Diagnostic {
  return {
    ...blockProblem(rule, "too-old", `This rule needs ESLint 9 or later, and the project has ${version}.`),
    advices: [{ ...INSTALL, command: `${INSTALL.command}@latest` }],
  };
}

export function configDoesNotLoad(path: string, reason: string): Diagnostic {
  return {
    category: "eslint/config",
    severity: "warn",
    message: `This ESLint configuration does not load: ${reason}`,
    location: { file: { path, text: "" } },
    advices: [
      note(
        "Until it does, ESLint rules run without its settings, and with the globals of browsers and Node.",
      ),
    ],
  };
}

/** For a file below a configuration of its own. */
export function notConfigured(file: SourceFile, cause: Diagnostic): Diagnostic {
  return {
    category: "eslint/config",
    severity: "warn",
    message: "This file is checked without its ESLint configuration.",
    location: { file },
    cause,
  };
}

export function notARule(rule: Rule): Diagnostic {
  return {
    ...blockProblem(rule, "not-a-rule", ["This block does not export an ESLint rule."]),
    advices: [note(["Its default export must be an object with a ", code("create(context)"), " function."])],
  };
}

export function loadsTooLong(rule: Rule, limitMs: number): Diagnostic {
  return {
    ...blockProblem(
      rule,
      "time-limit",
      `The block was stopped after ${limitMs / 1000} s, the limit for loading it.`,
    ),
    advices: [note(["Look for a loop without an end outside ", code("create"), "."])],
  };
}

/** `isLoading` tells the module's own evaluation from a run of its listeners. */
export function exceptionIn(
  rule: Rule,
  message: string,
  line: number | undefined,
  isLoading: boolean,
): Diagnostic {
  const problem = blockProblem(
    rule,
    "exception",
    `${isLoading ? "The block does not load" : "The rule threw"}: ${message}`,
    line,
  );
  return isLoading
    ? { ...problem, advices: [note("Its imports are resolved from the folder of the rule file.")] }
    : problem;
}
