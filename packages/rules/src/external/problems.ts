import { type Diagnostic, didYouMean, type Location, note } from "@rulemark/diagnostics";
import type { DataNode } from "../data/data-node.ts";
import { codeList, error, say } from "../problems/problem.ts";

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

export function toolNotSupported(location: Location, title: string): Diagnostic {
  return error(
    "config/external-not-supported",
    location,
    `This version of rulemark cannot read the rules of ${title}.`,
    note("Remove the entry."),
  );
}
