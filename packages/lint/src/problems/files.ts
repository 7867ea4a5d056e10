import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { code, type Diagnostic, didYouMean, note } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

export function noSuchPath(path: string): Diagnostic {
  const advices = /[*?{]/.test(path)
    ? [note(["Name files and folders here. Globs go in ", code("files.include"), " of the configuration."])]
    : didYouMean(basename(path), namesIn(dirname(path)));
  return {
    category: "files/not-found",
    severity: "error",
    message: ["There is no file or folder ", code(path), "."],
    advices,
  };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function includeMatchesNothing(rule: Rule): Diagnostic {
  const [glob = ""] = rule.paths.include;
  const start = rule.file.text.indexOf(glob, Math.max(0, rule.file.text.search(/^paths\b/m)));
  return {
    category: "rule/include-matches-nothing",
    severity: "warn",
    message: ["The ", code("include"), " of ", code(rule.name), " matches no file, so the rule did not run."],
    location: { file: rule.file, span: start === -1 ? undefined : { start, end: start + glob.length } },
    advices: [
      note("Globs start at the project's root, and match only files that are not ignored or excluded."),
    ],
  };
}

export function changedButIgnored(paths: readonly string[]): Diagnostic {
  const names = paths.flatMap((path, index) => [index === 0 ? "" : ", ", code(path)]);
  return {
    category: "git/ignored-change",
    severity: "info",
    message: ["Changed and tracked, but not checked, because an ignore file of git matches: ", ...names, "."],
    advices: [
      note([
        "To check such a file, name it, or take it back with a ",
        code("!"),
        " line in ",
        code(".gitignore"),
        ". To hear no more of it, add it to ",
        code("files.exclude"),
        " of the configuration.",
      ]),
    ],
  };
}

export function notInRepository(complaint: string, flag = "--changed"): Diagnostic {
  return {
    category: "git/no-repository",
    severity: "error",
    message: [code(flag), " needs a git repository, and git finds none here."],
    advices: [note(complaint), note("Name the files to check instead.")],
  };
}

export function unknownRef(ref: string): Diagnostic {
  return {
    category: "git/unknown-ref",
    severity: "error",
    message: ["Git knows no branch, tag or commit ", code(ref), "."],
    advices: [
      note(["If it is a path, put it before ", code("--changed"), ". If it is a branch, fetch it first."]),
    ],
  };
}

export function noCommonHistory(ref: string): Diagnostic {
  return {
    category: "git/no-common-history",
    severity: "error",
    message: [code(ref), " and ", code("HEAD"), " have no commit in common."],
    advices: [
      note("A shallow clone lacks the history to tell what changed. Fetch it:"),
      { kind: "command", command: "git fetch --unshallow" },
    ],
  };
}

export function gitFailed(complaint: string): Diagnostic {
  return {
    category: "git/failed",
    severity: "error",
    message: "Git could not list the changed files.",
    advices: [
      note(complaint),
      note(["Check that ", code("git"), " is installed, or name the files to check."]),
    ],
  };
}
