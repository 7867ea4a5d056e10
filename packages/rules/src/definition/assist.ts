import type { Diagnostic } from "@rulemark/diagnostics";
import { type DataNode, entryOf } from "../data/data-node.ts";
import { oneOf, type Shape } from "../data/shapes.ts";
import { isAssist } from "../is-assist.ts";
import { keyOnAssist } from "../problems/rule-file.ts";

export type RuleKind = "lint" | "assist";

const knownKind: Shape<RuleKind> = oneOf(["lint", "assist"]);

/** Rule files of the first release may use `kind` for something of their own, so another value is only a warning. */
export const kind: Shape<RuleKind> = {
  ...knownKind,
  read(node, key, reader) {
    const problems: Diagnostic[] = [];
    const value = knownKind.read(node, key, { ...reader, problems });
    reader.problems.push(...problems.map((problem): Diagnostic => ({ ...problem, severity: "warn" })));
    return value;
  },
};

const NO_DIAGNOSTIC = "An assist has no diagnostic. The editor offers it under its title.";

/** The keys that only a lint rule can use, each with the reason. */
const LINT_KEYS: Readonly<Record<string, string>> = {
  level: NO_DIAGNOSTIC,
  severity: NO_DIAGNOSTIC,
  message: NO_DIAGNOSTIC,
  why: NO_DIAGNOSTIC,
  help: NO_DIAGNOSTIC,
  marks: NO_DIAGNOSTIC,
  recommended: "An assist is offered unless the configuration turns it off.",
  hosts: "An assist is not exported to other linters.",
};

/** An assist's keys without those of a lint rule, which are reported in `problems`. */
export function dropLintKeys<Keys extends { readonly kind?: RuleKind }>(
  keys: Keys,
  node: DataNode,
  problems: Diagnostic[],
): Keys {
  if (!isAssist(keys)) return keys;
  const kept = { ...keys };
  for (const [key, reason] of Object.entries(LINT_KEYS)) {
    const entry = entryOf(node, key);
    if (entry) problems.push(keyOnAssist(entry.location, key, reason));
    Reflect.deleteProperty(kept, key);
  }
  return kept;
}
