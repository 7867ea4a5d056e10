import { type Advice, code, count, type Diagnostic, note } from "@rulemark/diagnostics";
import type { Dialect } from "../causes/dialects.ts";
import type { Exclusion } from "../causes/exclusion.ts";

const MAX_PATHS_SHOWN = 5;

export function ruleStopped(first: Diagnostic, paths: readonly string[]): Diagnostic {
  return {
    ...first,
    message: [
      "The rule ",
      code(first.rule ?? ""),
      " ran out of time twice, and was stopped for the rest of the run. Its findings are incomplete.",
    ],
    advices: [
      note(first.message),
      note("It ran out of time on:"),
      ...listPaths(paths),
      ...(first.advices ?? []),
    ],
  };
}

export function unreadDialect(
  first: Diagnostic,
  { one, many }: Dialect,
  paths: readonly string[],
  { globs, others }: Exclusion,
): Diagnostic {
  const isOne = paths.length === 1;
  const subject = isOne ? `This file ${one}` : `This file and ${paths.length - 1} more ${many}`;
  const line = `"files": { "exclude": [${globs.map((glob) => JSON.stringify(glob)).join(", ")}] }`;
  return {
    ...first,
    message: [
      `${subject}, which rulemark cannot read, so no rule ran on ${isOne ? "it" : "them"}. To leave ${isOne ? "it" : "them"} out, put this in `,
      code("rulemark.json"),
      ": ",
      code(line),
    ],
    advices: [
      ...(isOne ? [] : listPaths(paths)),
      ...(others > 0 ? [note(`That line also leaves out ${count(others, "other file")}.`)] : []),
    ],
    cause: { category: first.category, severity: first.severity, message: first.message },
  };
}

function listPaths(paths: readonly string[]): Advice[] {
  const items = paths.map((path) => [code(path)]);
  if (items.length <= MAX_PATHS_SHOWN) return [{ kind: "list", items }];
  const more = `and ${items.length - MAX_PATHS_SHOWN} more, which --verbose lists`;
  return [
    { kind: "list", items: [...items.slice(0, MAX_PATHS_SHOWN), more] },
    { kind: "verbose", advices: [{ kind: "list", items: items.slice(MAX_PATHS_SHOWN) }] },
  ];
}
