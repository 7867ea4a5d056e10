import { type Diagnostic, didYouMean, type Location, note, type SourceFile } from "@rulemark/diagnostics";
import type { DataNode } from "../data/data-node.ts";
import { codeList, error, say, warning } from "../problems/problem.ts";

export function notOneTool(node: DataNode, tools: readonly string[]): Diagnostic {
  const keys = node.kind === "map" ? node.entries.map(({ key }) => key) : [];
  return error(
    "config/invalid-value",
    node.location,
    say`An entry of ${"external"} names exactly one tool.`,
    ...keys.flatMap((key) => (tools.includes(key) ? [] : didYouMean(key, tools))),
    note(["Give it one of the keys ", ...codeList(tools), ", with the place of the rules as its value."]),
  );
}

export function targetNotFound(location: Location, target: string, expected: string): Diagnostic {
  return error(
    "config/external-not-found",
    location,
    [...say`${target}`, ` is not ${expected}.`],
    note("A path is relative to the project's root."),
  );
}

export function noPagesFolder(location: Location, folder: string): Diagnostic {
  return error(
    "config/external-not-found",
    location,
    say`There is no folder of pages at ${folder}.`,
    note(say`Correct ${"pages"}, which is relative to the project's root.`),
  );
}

/** Above this, the rules without a page are named in one warning. */
const MAX_SEPARATE = 10;

export function rulesWithoutPage(location: Location, names: readonly string[], folder: string): Diagnostic[] {
  const elsewhere = note(
    say`If the pages are in another folder, name it as ${"pages"} in the entry of ${"external"}.`,
  );
  if (names.length <= MAX_SEPARATE)
    return names.map((name) =>
      warning(
        "load/rule-without-page",
        location,
        say`The rule ${name} has no page, so nothing about it is tested.`,
        note(say`Write ${`${folder}/${name}.md`}.`),
        elsewhere,
      ),
    );
  const message = [
    `These ${names.length} rules have no page, so nothing about them is tested: `,
    ...codeList(names),
    ".",
  ];
  return [
    warning(
      "load/rule-without-page",
      location,
      message,
      note(say`Write their pages in ${folder}.`),
      elsewhere,
    ),
  ];
}

export function pageWithoutRule(
  file: SourceFile,
  name: string,
  names: readonly string[],
  rival?: string,
): Diagnostic {
  return warning(
    "load/page-without-rule",
    { file },
    rival
      ? say`The page of ${name} is ${rival}, so this one is not tested.`
      : say`No rule is named ${name}, so this page is not tested.`,
    ...(rival ? [] : didYouMean(name, names)),
    note("A page's base name is its rule's name. Rename the page, or move it out of the folder."),
  );
}

export function fixNotOffered(location: Location, name: string, promised: string): Diagnostic {
  return warning(
    "load/fix-not-offered",
    location,
    [`This page promises ${promised}, but `, ...say`${name} has none.`],
    note("Correct the page, or the rule."),
  );
}

export function optionsRefused(location: Location, name: string, refusal: string): Diagnostic {
  return warning(
    "load/options-refused",
    location,
    say`This page shows options that the schema of ${name} refuses.`,
    note(refusal),
    note(say`Correct them. Above a block that only shows their shape, put ${"<!-- rulemark: ignore -->"}.`),
  );
}

export function exampleHasSlip(location: Location, message: string): Diagnostic {
  return warning(
    "load/example-has-syntax-error",
    location,
    `This example has a syntax error: ${message.replace(/\.$/, "")}.`,
    note("It was tested with that part mended or left out. Correct it, so that it is tested as it stands."),
  );
}
