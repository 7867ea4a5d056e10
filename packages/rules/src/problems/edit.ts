import { type Diagnostic, note } from "@rulemark/diagnostics";
import type { Rule } from "../rule.ts";
import { error, say } from "./problem.ts";

export function ruleOfPack({ name, pack = "" }: Rule): Diagnostic {
  return error(
    "edit/installed-rule",
    undefined,
    say`${name} belongs to the package ${pack}, and is not edited from here.`,
    note("Copy its file into your rule folder: a project's own rule wins over a package's."),
  );
}

export function externalRule({ name, file, external }: Rule): Diagnostic {
  return error(
    "edit/external-rule",
    { file },
    [...say`${name}`, ` is a rule of ${external?.tool}, and no command changes such a rule or its page.`],
    note("Edit the file by hand."),
  );
}

export function notMarkdown({ name, file }: Rule): Diagnostic {
  return error(
    "edit/not-markdown",
    { file },
    say`${name} is not a Markdown rule, so it has no place for this.`,
    note("Make it one first:"),
    { kind: "command", command: `rulemark import ${/\s/.test(file.path) ? `"${file.path}"` : file.path}` },
  );
}

export function cannotSetKey({ file }: Rule, line: string): Diagnostic {
  return error(
    "edit/unusual-yaml",
    { file },
    "The YAML in this file is laid out in a way that cannot be edited safely.",
    note(say`Add ${line} by hand.`),
  );
}

export function cannotAddExample({ file }: Rule): Diagnostic {
  return error(
    "edit/no-place",
    { file },
    "The example cannot be added to this file without changing what its other examples mean.",
    note(say`Put the examples below the headings ${"Invalid"} and ${"Valid"}, and try again.`),
  );
}

export function ruleExists({ id, path }: { readonly id: string; readonly path: string }): Diagnostic {
  return error(
    "edit/rule-exists",
    undefined,
    say`There is already a rule ${id}, in ${path}.`,
    note("Rename or remove that one, or choose another name."),
  );
}

export function fileExists(path: string): Diagnostic {
  return error(
    "edit/file-exists",
    undefined,
    say`${path} already exists, and is never overwritten.`,
    note("Move it away first."),
  );
}

export function invalidName(name: string): Diagnostic {
  return error(
    "edit/invalid-name",
    undefined,
    say`${name} cannot be the name of a rule or a group.`,
    note(say`Use letters, digits, hyphens and underscores, as in ${"no-alert"}.`),
  );
}

export function leadsOutside(path: string): Diagnostic {
  return error(
    "edit/outside-project",
    undefined,
    say`${path} leads out of the project through a link, so nothing was written.`,
    note(say`Choose another group, or list the linked folder in ${"patterns"} in the configuration.`),
  );
}
