import {
  code,
  count,
  type Diagnostic,
  didYouMean,
  type Location,
  note,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

export function unknownTarget(typed: string, known: readonly string[]): Diagnostic {
  return {
    category: "export/unknown-target",
    severity: "error",
    message: ["Rules cannot be exported to ", code(typed), "."],
    advices: [...didYouMean(typed, known), note(["The targets: ", code(known.join(", ")), "."])],
  };
}

export function outInRuleFolder(folder: string, ruleFolder: string): Diagnostic {
  return {
    category: "export/rule-folder",
    severity: "error",
    message: [
      "Files in ",
      code(folder),
      " would be loaded as rules, since ",
      code(ruleFolder),
      " is a rule folder.",
    ],
    advices: [note(["Name a folder outside it with ", code("--out"), "."])],
  };
}

export function notOurs(paths: readonly string[]): Diagnostic {
  return {
    category: "export/would-overwrite",
    severity: "error",
    message: "Nothing was exported, since it would overwrite files that no earlier export wrote:",
    advices: [
      { kind: "list", items: paths.map((path) => [code(path)]) },
      note(["Remove them, or name another folder with ", code("--out"), "."]),
    ],
  };
}

export function cannotConfigure(target: string): Diagnostic {
  return {
    category: "export/cannot-configure",
    severity: "error",
    message: ["The configuration of ", code(target), " cannot be written for you."],
    advices: [note(["Without ", code("--write-config"), ", the command prints what to add."])],
  };
}

export function unusableConfig(file: SourceFile, offset: number): Diagnostic {
  return {
    category: "export/unusable-config",
    severity: "error",
    message: [
      "Nothing was exported: this file is not a JSON object with a list as its ",
      code("plugins"),
      ".",
    ],
    location: { file, span: { start: offset, end: Math.min(offset + 1, file.text.length) } },
    advices: [note("Mend it, and run the command again.")],
  };
}

/** `reason` is why the rule cannot be exported. It is an error only for a rule that is meant for the linter. */
export function leftOut(rule: Rule, reason: Diagnostic, isMeant: boolean): Diagnostic {
  return {
    ...reason,
    rule: rule.name,
    severity: isMeant ? "error" : "warn",
    message: [code(rule.name), " is not exported. ", ...[reason.message].flat()],
  };
}

/** No fault of the project's, and nothing that it could mend. */
export function assistsLeftOut(assists: readonly Rule[]): Diagnostic {
  return {
    category: "export/assist",
    severity: "info",
    message:
      "Assists are not exported, since another linter would report each of their matches as a problem.",
    advices: [
      { kind: "list", items: assists.map(({ id }) => [code(id)]) },
      note(["They run with ", code("rulemark apply"), ", and in editors."]),
    ],
  };
}

export function unsupportedGlob(rule: Rule, glob: string): Diagnostic {
  return {
    category: "export/paths",
    severity: "error",
    message: ["Biome's ", code("includes"), " cannot express the glob ", code(glob), "."],
    location: { file: rule.file },
    advices: [
      note([
        "Use only ",
        code("*"),
        ", ",
        code("**"),
        " and ",
        code("{a,b}"),
        ", and no ",
        code("!"),
        " in ",
        code("exclude"),
        ".",
      ]),
    ],
  };
}

export function includesTooNew(rule: Rule, tool: string): Diagnostic {
  return {
    category: "export/paths",
    severity: "error",
    message: [`${tool} cannot limit a plugin to some `, code("paths"), "."],
    location: { file: rule.file },
    advices: [note("Update Biome to 2.5 or later.")],
  };
}

export function overrideLost(rule: Rule): Diagnostic {
  return {
    category: "export/override",
    rule: rule.name,
    severity: "warn",
    message: [
      "The plugin for ",
      code(rule.name),
      " lacks what ",
      code("overrides"),
      " sets for it in some files.",
    ],
    advices: [
      note("A plugin has one level and one set of options. Only turning it off for some files carries over."),
    ],
  };
}

export function notGritql(rule: Rule): Diagnostic {
  return {
    category: "export/not-gritql",
    severity: "error",
    message: "Only a GritQL pattern can become a Biome plugin.",
    location: { file: rule.file },
  };
}

export function differsOnBiome(rule: Rule, first: Location, examples: number): Diagnostic {
  return {
    category: "export/differs",
    rule: rule.name,
    severity: "warn",
    message: [
      code(rule.name),
      ` is exported, but Biome gives another result on ${count(examples, "example")}.`,
    ],
    location: first,
    advices: [
      note("To see both sides:"),
      { kind: "command", command: `rulemark test ${rule.id} --host biome` },
    ],
  };
}

export function notForEslint(rule: Rule, obstacle: string): Diagnostic {
  return {
    category: "export/not-for-eslint",
    rule: rule.name,
    severity: "warn",
    message: [code(rule.name), ` is left out: ${obstacle}.`],
    location: { file: rule.file },
  };
}
