import { type Diagnostic, didYouMean, type Location, note } from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import { alsoAt, error, say, suggestOrList } from "./problem.ts";

export function unknownMark(location: Location, name: string, known: readonly string[]): Diagnostic {
  return error(
    "load/unknown-mark",
    location,
    say`${name} is not a mark.`,
    ...suggestOrList(name, known, "The marks are"),
  );
}

export function wrongMarkValue(location: Location, name: string, forms: string): Diagnostic {
  return error(
    "load/wrong-mark",
    location,
    say`The mark ${name} is not written like this.`,
    note(`Write ${forms}.`),
  );
}

export function conflictingMarks(location: Location, name: string, other: string): Diagnostic {
  return error(
    "load/conflicting-marks",
    location,
    name === other
      ? say`This block is marked ${name} twice.`
      : say`A block cannot be marked both ${other} and ${name}.`,
    note("Remove one of the two."),
  );
}

export function markOnPattern(location: Location, name: string): Diagnostic {
  return error(
    "load/unknown-mark",
    location,
    say`${name} is not a mark that a pattern can have.`,
    ...didYouMean(name, ["ignore"]),
    note(say`Test marks go on examples. To show a pattern without running it, mark it ${"ignore"}.`),
  );
}

export function wrongLanguage(location: Location, tag: string, language: LanguageDescription): Diagnostic {
  return error(
    "load/wrong-language",
    location,
    [...say`This block has test marks and is tagged ${tag}, but the rule is for `, language.title, "."],
    ...didYouMean(tag, Object.keys(language.fenceTags)),
    note(say`Change the tag or the pattern's ${"language"} line, or remove the marks.`),
  );
}

export function noFileInLanguage(location: Location, language: LanguageDescription): Diagnostic {
  return error(
    "load/wrong-language",
    location,
    `No file of this example is named as ${language.title}, so the rule would never see it.`,
    note(say`End a file's name in ${`.${language.extensions[0]}`}.`),
  );
}

export function strayFixed(location: Location): Diagnostic {
  return error(
    "load/stray-fixed",
    location,
    say`This ${"fixed"} block has no example of its own before it.`,
    note(
      say`Put it right after the example whose fix it shows. A further file of the result needs ${"file=PATH"}.`,
    ),
  );
}

export function pathOutsideProject(location: Location, path: string): Diagnostic {
  return error(
    "load/wrong-path",
    location,
    say`${path} is not the path of a file inside the example's project.`,
    note(say`Write a relative path such as ${"src/app.ts"}.`),
  );
}

export function duplicateFile(location: Location, path: string, first: Required<Location>): Diagnostic {
  return error(
    "load/duplicate-file",
    location,
    say`This block has two files named ${path}.`,
    ...alsoAt("Rename one. The first is here:", first),
  );
}

export function noOptionsBlock(location: Location): Diagnostic {
  return error(
    "load/no-options",
    location,
    say`This example is marked ${"use_options"}, but no options come before it.`,
    note(say`Add a block tagged ${"json,options"} above it.`),
  );
}

export function optionsNotJson(location: Location): Diagnostic {
  return error(
    "load/wrong-language",
    location,
    "Options are written in JSON.",
    note(say`Tag this block ${"json"}.`),
  );
}

export function ruleNotConfigured(location: Location, rule: string, named: readonly string[]): Diagnostic {
  return error(
    "load/rule-not-configured",
    location,
    say`This configuration says nothing about ${rule}.`,
    note(
      named.length > 0
        ? say`It names ${named.join(", ")}. Check the spelling.`
        : say`Set it under ${"rules"}.`,
    ),
  );
}

export function fragmentNotRead(location: Location): Diagnostic {
  return error(
    "load/fragment-not-read",
    location,
    say`This rule only runs on code that parses, so its examples cannot be marked ${"fragment"}.`,
    note(say`Complete the code and remove the mark, or mark the block ${"ignore"}.`),
  );
}
