import { type Diagnostic, didYouMean, type Location, note } from "@rulemark/diagnostics";
import { codeList, error, say } from "./problem.ts";

export function configNotFound(path: string): Diagnostic {
  return error(
    "config/not-found",
    undefined,
    say`There is no configuration file at ${path}.`,
    note(say`Check the path given to ${"--config"}.`),
  );
}

export function folderNotFound(path: string): Diagnostic {
  return error(
    "config/patterns-not-found",
    undefined,
    say`There is no rule folder at ${path}.`,
    note(say`Check the path given to ${"--patterns"}.`),
  );
}

/** The folder's path starts at the top of the repository, where the advice is to be followed. */
export function rulesNotCheckedOut(folder: string, cause: "sparse" | "submodule"): Diagnostic {
  const command = cause === "sparse" ? "git sparse-checkout add" : "git submodule update --init";
  return error(
    "load/not-checked-out",
    undefined,
    cause === "sparse"
      ? say`This sparse checkout leaves out rules in ${folder}, so they did not run.`
      : say`The submodule ${folder} is not checked out, so its rules did not run.`,
    note(say`At the top of the repository, run ${`${command} ${folder}`}.`),
    note(say`If that folder holds no rules, list those that do in ${"patterns"} of the configuration.`),
  );
}

export function patternsNotFound(location: Location, entry: string, folders: readonly string[]): Diagnostic {
  return error(
    "config/patterns-not-found",
    location,
    say`${entry} is neither a folder of this project nor an installed package.`,
    ...didYouMean(entry, [...folders, "rulemark"]),
    note("Create the folder, install the package, or remove the entry."),
  );
}

export function unknownRule(
  location: Location | undefined,
  typed: string,
  names: Iterable<string>,
): Diagnostic {
  return error(
    location ? "config/unknown-rule" : "usage/unknown-rule",
    location,
    say`No rule is named ${typed}.`,
    ...didYouMean(typed, names),
    note(say`${"rulemark list"} shows the rules.`),
  );
}

export function nothingSelected(typed: string, names: Iterable<string>): Diagnostic {
  return {
    ...unknownRule(undefined, typed, names),
    message: say`No rule has the name, group, tag or path ${typed}.`,
  };
}

export function ambiguousRule(
  location: Location | undefined,
  typed: string,
  ids: readonly string[],
): Diagnostic {
  return error(
    location ? "config/ambiguous-rule" : "usage/ambiguous-rule",
    location,
    say`Several rules are named ${typed}.`,
    note(["Write the group too: ", ...codeList(ids), "."]),
  );
}
