import { type Diagnostic, didYouMean, type Location, note, type SourceFile } from "@rulemark/diagnostics";
import { alsoAt, codeList, error, say, warning } from "./problem.ts";

export function unclosedFence(opening: Location, fence: string, next?: Required<Location>): Diagnostic {
  return error(
    "load/unclosed-fence",
    opening,
    "This code block is never closed.",
    ...(next ? alsoAt("The next block starts while it is still open:", next) : []),
    note(`End it with a line of ${fence.length} ${fence.startsWith("~") ? "tildes" : "backticks"}.`),
  );
}

export function unclosedFrontmatter(opening: Location): Diagnostic {
  return error(
    "load/unclosed-frontmatter",
    opening,
    "The frontmatter is never closed.",
    note(say`End it with a line that holds only ${"---"}.`),
  );
}

export function noPattern(location: Location, firstTag: string, tags: readonly string[]): Diagnostic {
  return warning(
    "load/no-pattern",
    location,
    "This file has no pattern, so it is not a rule.",
    ...didYouMean(firstTag, tags),
    note(
      say`Put the pattern in a fenced block tagged ${"grit"}. If the file is not meant as a rule, name it ${"README.md"} or move it out of the rule folder.`,
    ),
  );
}

export function emptyPattern(location: Location): Diagnostic {
  return error(
    "load/empty-pattern",
    location,
    "This pattern is empty.",
    note("Write the code to look for in it."),
  );
}

export function unknownLanguage(
  location: Location,
  name: string,
  known: readonly string[],
  spellings: readonly string[],
): Diagnostic {
  return error(
    "load/unknown-language",
    location,
    say`${name} is not a language.`,
    ...didYouMean(name, [...known, ...spellings]),
    note(["The languages are ", ...codeList(known), "."]),
  );
}

export function unsupportedLanguage(
  location: Location,
  rule: string,
  name: string,
  known: readonly string[],
): Diagnostic {
  const problem = warning(
    "load/unsupported-language",
    location,
    say`${rule} is skipped, because rulemark cannot read ${name}.`,
    note(["The languages are ", ...codeList(known), "."]),
  );
  return { ...problem, rule };
}

export function duplicateRule(id: string, again: Location, first: Required<Location>): Diagnostic {
  return error(
    "load/duplicate-rule",
    again,
    say`Two rules are named ${id}: this one and the one in ${first.file.path}.`,
    ...alsoAt("The other is here:", first),
    note(
      "Rename one, or move it to another group. Hyphens, underscores and letter case do not tell names apart.",
    ),
  );
}

export function tooSlowToRead(file: SourceFile, seconds: number): Diagnostic {
  return error(
    "load/too-slow",
    { file },
    `Reading this file was stopped at the limit of ${seconds} s.`,
    note(
      "Thousands of nested quotes, lists, brackets or emphasis marks do this. Put such text in a code block, or split the file.",
    ),
  );
}

export function unreadableFolder(path: string, reason: string): Diagnostic {
  return error(
    "load/unreadable-folder",
    { file: { path, text: "" } },
    `This rule folder cannot be read (${reason}).`,
    note("Check its permissions."),
  );
}

export function misnamedFile(path: string): Diagnostic {
  return warning(
    "load/unread-file",
    { file: { path, text: "" } },
    "This file is not read, so a rule in it is neither run nor tested.",
    note(say`End its name in ${".md"} or ${".mdx"}, or move it out of the rule folder.`),
  );
}

export function ruleInReadme(location: Location): Diagnostic {
  return warning(
    "load/unread-file",
    location,
    "This rule is neither run nor tested, because a README is not read.",
    note(
      say`Name the file after the rule. If this only shows how rules are written, tag it ${"grit,ignore"}.`,
    ),
  );
}

/** A dot is also how people switch a rule off, so this fails no run. */
export function hiddenRule(location: Location): Diagnostic {
  const message = "This rule is neither run nor tested, because a name in its path starts with a dot.";
  const advice = note(say`Remove the dot. To keep a rule tested and unused, give it ${"level: off"}.`);
  return { ...warning("load/unread-file", location, message, advice), severity: "info" };
}

export function remoteModules(location: Location, modules: readonly string[]): Diagnostic {
  return warning(
    "load/remote-module",
    location,
    ["Remote Grit modules are never fetched: ", ...codeList(modules), "."],
    note(
      say`Rules that call into them are skipped. Copy the definitions that you need into ${".grit/patterns"}.`,
    ),
  );
}

export function unknownGritEntry(location: Location, name: string, known: readonly string[]): Diagnostic {
  return warning(
    "load/unknown-rule",
    location,
    say`This entry has no ${"body"}, and no rule here is named ${name}.`,
    ...didYouMean(name, known),
    note("Give it a body, add a rule of that name, or remove it."),
  );
}

export function unusableGritFile(location: Location, path: string): Diagnostic {
  return error(
    "load/missing-file",
    location,
    say`${path} is not a Markdown or ${".grit"} file in this project.`,
    note(say`The path starts in the ${".grit"} folder.`),
  );
}

export function looseOnOtherEngine(location: Location, engine: string): Diagnostic {
  return error(
    "load/loose-match",
    location,
    [`This rule runs on ${engine}, which cannot match loosely.`],
    note(say`Only GritQL on rulemark's own engine can. Remove ${"match: loose"}, or leave ${"--loose"} out.`),
  );
}

export function looseOnHost(location: Location, host: string): Diagnostic {
  return error(
    "load/loose-match",
    location,
    [...say`This rule matches loosely, but its ${"hosts"} has `, `${host}, which only matches strictly.`],
    note(say`Remove ${"match: loose"} to run it there, or write ${"hosts: []"} to keep it for rulemark.`),
  );
}

export function keyOnAssist(location: Location, key: string, reason: string): Diagnostic {
  return warning(
    "load/key-on-assist",
    location,
    say`${key} has no effect on an assist.`,
    note(reason),
    note(say`Remove this key, or remove ${"kind: assist"} to make it a lint rule.`),
  );
}
