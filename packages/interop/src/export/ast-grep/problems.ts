import { code, count, type Diagnostic, note } from "@rulemark/diagnostics";
import type { Example, Rule } from "@rulemark/rules";
import { findConfig } from "@rulemark/rules/ast-grep";

export function notAstGrep(rule: Rule): Diagnostic {
  return {
    category: "export/not-for-ast-grep",
    rule: rule.name,
    severity: "warn",
    message: [code(rule.name), " is left out: its pattern is not a ", code("yaml,ast-grep"), " block."],
    location: { file: rule.file },
  };
}

export function clash(rule: Rule, other: Rule, what: string): Diagnostic {
  return {
    category: "export/clash",
    rule: rule.name,
    severity: "error",
    message: [code(rule.id), " is not exported: ", code(other.id), ` gives ${what} another meaning.`],
    location: { file: rule.file },
    advices: [note("All rules go into one project of ast-grep's. Rename one of the two.")],
  };
}

export function overrideLost(rule: Rule): Diagnostic {
  return {
    category: "export/override",
    rule: rule.name,
    severity: "warn",
    message: ["The ", code("overrides"), " for ", code(rule.name), " are not exported: ast-grep has none."],
    location: { file: rule.file },
    advices: [
      note(["To keep the rule out of some files, list them under ", code("ignores"), " in its block."]),
    ],
  };
}

export function casesLeftOut(rule: Rule, examples: readonly Example[]): Diagnostic {
  return {
    category: "export/examples-left-out",
    rule: rule.name,
    severity: "warn",
    message: [
      "The tests of ",
      code(rule.name),
      ` are without ${count(examples.length, "example")}, which ast-grep's tests would fail.`,
    ],
    location: examples[0]?.location,
    advices: [
      note("Its test cases have no path and obey no suppression. The rule itself is exported whole."),
    ],
  };
}

export function parserWithheld(rule: Rule): Diagnostic {
  return {
    category: "export/parser-not-trusted",
    rule: rule.name,
    severity: "error",
    message: [code(rule.name), " is not exported: its tests cannot be run without its language's parser."],
    location: { file: rule.file },
  };
}

export function onlyRulesInPlace(root: string): Diagnostic | undefined {
  const config = findConfig(root);
  if (!config) return undefined;
  return {
    category: "usage/no-rules",
    severity: "error",
    message: ["No rule files were found, and the rules that ", code(config), " lists are not exported."],
    advices: [note("To make rule files of them:"), { kind: "command", command: `rulemark import ${config}` }],
  };
}
