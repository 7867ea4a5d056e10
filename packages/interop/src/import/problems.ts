import {
  type Advice,
  code,
  count,
  type Diagnostic,
  type Location,
  note,
  type SourceFile,
} from "@rulemark/diagnostics";

import { withCode } from "@rulemark/gritql";
import type { SkippedExample } from "@rulemark/rules";

function formatList(formats: readonly string[]): Advice[] {
  return [note("These can be imported:"), { kind: "list", items: formats }];
}

export function unknownFormat(path: string, formats: readonly string[]): Diagnostic {
  return {
    category: "import/unknown-format",
    severity: "error",
    message: [code(path), " is in no format that can be imported."],
    advices: formatList(formats),
  };
}

export function nothingToImport(formats: readonly string[]): Diagnostic {
  return {
    category: "import/nothing",
    severity: "error",
    message: "No rules were found to import.",
    advices: formatList(formats),
  };
}

export function alreadyExists(origin: string, path: string): Diagnostic {
  return {
    category: "import/exists",
    severity: "warn",
    message: [code(path), " already exists, so it was not written from ", code(origin), "."],
    advices: [note(["Remove it, or name another folder with ", code("--out"), "."])],
  };
}

export function invalidJson(file: SourceFile, offset: number): Diagnostic {
  return {
    category: "import/invalid-json",
    severity: "error",
    message: "This is not JSON, so the plugins that it lists cannot be found.",
    location: { file, span: { start: offset, end: Math.min(offset + 1, file.text.length) } },
    advices: [note(["Mend it, or name the ", code(".grit"), " files themselves."])],
  };
}

export function foreignPlugin(entry: string, config: SourceFile): Diagnostic {
  const start = config.text.indexOf(entry);
  return {
    category: "import/foreign-plugin",
    severity: "warn",
    message: [
      code(entry),
      " is not imported: it is no ",
      code(".grit"),
      " file or manifest of this project.",
    ],
    location: { file: config, span: start === -1 ? undefined : { start, end: start + entry.length } },
    advices: [
      note([
        "For an installed package, name its folder in ",
        code("node_modules"),
        ". Plugins in JavaScript cannot be imported.",
      ]),
    ],
  };
}

export function notAPlugin(file: SourceFile): Diagnostic {
  return {
    category: "import/no-pattern",
    severity: "warn",
    message: "This file is not imported: it has no pattern to look for.",
    location: { file },
    advices: [note("To call its definitions from rules, copy it into the rule folder as it is.")],
  };
}

export function deadRule(
  rule: string,
  fixture: string,
  location: Location,
  isWhollyDead: boolean,
): Diagnostic {
  return {
    category: "import/dead-rule",
    rule,
    severity: "warn",
    message: [
      code(rule),
      isWhollyDead ? " is a dead rule" : " is in part a dead rule",
      ": it reports nothing in the invalid fixture ",
      code(fixture),
      ".",
    ],
    location,
    advices: [
      note(
        "The example is kept as invalid, so the rule's test fails until the pattern or the example is mended.",
      ),
    ],
  };
}

export function noisyFixture(rule: string, fixture: string, location: Location, found: number): Diagnostic {
  return {
    category: "import/noisy-rule",
    rule,
    severity: "warn",
    message: [code(rule), ` gives ${count(found, "diagnostic")} in the valid fixture `, code(fixture), "."],
    location,
    advices: [
      note(
        "The example is written as invalid, with that count. If the rule is wrong, mend it and move the example.",
      ),
    ],
  };
}

export function unusableFixture(rule: string, fixture: string, cause: Diagnostic): Diagnostic {
  return {
    category: "import/unusable-fixture",
    rule,
    severity: "warn",
    message: ["The fixture ", code(fixture), " is left out of ", code(rule), "."],
    cause,
  };
}

export function unusableExample(rule: string, { location, reason }: SkippedExample): Diagnostic {
  return {
    category: "import/unusable-fixture",
    rule,
    severity: "warn",
    message: ["This example is not tested in ", code(rule), ". ", reason],
    location,
    advices: [note(["Its block is kept in the prose, marked ", code("ignore"), "."])],
  };
}

/** `lack` is our own text, in which backticks mark code. */
export function incompleteRule(location: Location, lack: string): Diagnostic {
  return {
    category: "import/incomplete",
    severity: "error",
    message: withCode(`This rule was not imported: it needs ${lack}.`),
    location,
  };
}

export function notCarriedOver(location: Location, construct: string): Diagnostic {
  return {
    category: "import/not-carried-over",
    severity: "warn",
    message: [code(construct), " cannot be carried over, so this section was left out."],
    location,
    advices: [note("It is quoted at the end of the new rule file. Write it in GritQL there.")],
  };
}
