import { type Advice, code, type Diagnostic, note } from "@rulemark/diagnostics";
import type { StoredEntry } from "@rulemark/files";
import type { Example } from "@rulemark/rules";

const OUTDATED = "baseline/outdated";

const UPDATE: readonly Advice[] = [
  note(
    "Remove its entry, so that the failure cannot come back unseen. This does so, and records new failures too:",
  ),
  { kind: "command", command: "rulemark test --update-baseline" },
];

export function isOutdatedEntry({ category }: Diagnostic): boolean {
  return category === OUTDATED;
}

export function cameRight(entry: StoredEntry, { location }: Example): Diagnostic {
  return {
    category: OUTDATED,
    rule: entry.rule,
    severity: "error",
    message: ["This example passes now, but ", code(entry.location.file.path), " lists it as failing."],
    location,
    advices: UPDATE,
  };
}

export function exampleIsGone({ rule, path, location }: StoredEntry): Diagnostic {
  return {
    category: OUTDATED,
    rule,
    severity: "error",
    message: ["This failing example is no longer in ", code(path), ": it was changed or removed."],
    location,
    advices: UPDATE,
  };
}
