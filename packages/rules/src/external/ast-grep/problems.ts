import { type Diagnostic, didYouMean, type Location, note } from "@rulemark/diagnostics";
import { error, say, warning } from "../../problems/problem.ts";

export function configNotFound(location: Location, target: string): Diagnostic {
  return error(
    "config/external-not-found",
    location,
    say`There is no configuration of ast-grep at ${target}.`,
    note(say`Give the path of ${"sgconfig.yml"}, relative to the project's root.`),
  );
}

export function folderMissing(location: Location, folder: string, isNeeded: boolean): Diagnostic {
  return (isNeeded ? error : warning)(
    "ast-grep/folder-not-found",
    location,
    say`There is no folder ${folder}.`,
    note("Correct the path, which is relative to this file, or remove it."),
  );
}

export function folderAssumed(location: Location, placeholder: string, folder: string): Diagnostic {
  return warning(
    "ast-grep/folder-assumed",
    location,
    say`${placeholder} is a placeholder, so the folder ${folder} is read in its place.`,
    note(
      say`If that is wrong, name a filled-in copy of this file under ${"external"} in ${"rulemark.json"}.`,
    ),
  );
}

export function libraryMissing(location: Location, language: string): Diagnostic {
  return warning(
    "ast-grep/parser-not-found",
    location,
    say`The parser for ${language} is not there, so no rule runs on that language.`,
    note(say`Build the library, or correct ${"libraryPath"}, which is relative to this file.`),
  );
}

export function testWithoutId(location: Location): Diagnostic {
  return error(
    "ast-grep/invalid-test",
    location,
    say`This test has no ${"id"}.`,
    note("Give it the id of its rule, or move the file out of the folder of tests."),
  );
}

export function notACase(location: Location): Diagnostic {
  return error(
    "ast-grep/invalid-test",
    location,
    "A test case is text, but YAML reads this one as a list or a mapping.",
    note(say`Put it in quotes, or below a ${"|"}.`),
  );
}

export function orphanedTest(location: Location, id: string, ids: readonly string[]): Diagnostic {
  return warning(
    "load/test-without-rule",
    location,
    say`No rule has the id ${id}, so this test is not run.`,
    ...didYouMean(id, ids),
    note("Correct the id, or remove the test."),
  );
}
