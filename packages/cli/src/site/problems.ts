import { code, type Diagnostic, didYouMean, note, type SourceFile } from "@rulemark/diagnostics";
import type { OutdatedFile } from "@rulemark/site";

export function unknownAction(typed: string): Diagnostic {
  return {
    category: "usage/unknown-command",
    severity: "error",
    message: ["There is no command ", code(`site ${typed}`), "."],
    advices: [
      ...didYouMean(typed, ["build", "dev"]),
      note([code("site build"), " writes the site, and ", code("site dev"), " previews it."]),
    ],
  };
}

export function flagOfOtherAction(action: string, flag: string): Diagnostic {
  return {
    category: "usage/unknown-flag",
    severity: "error",
    message: [code(`rulemark site ${action}`), " has no flag ", code(`--${flag}`), "."],
    advices: [note(["See ", code("rulemark site --help"), "."])],
  };
}

export function badPort(typed: string): Diagnostic {
  return {
    category: "usage/bad-value",
    severity: "error",
    message: [code("--port"), " cannot be ", code(typed), "."],
    advices: [note("Give a number up to 65535, or 0 for any free port.")],
  };
}

const MAX_LISTED_FILES = 10;
const FILE_STATES = { missing: "is missing", changed: "would change", "left over": "would be removed" };
const HOW_TO_UPDATE = note(["Run the same command without ", code("--check"), "."]);

export function outdatedPages(folder: string, files: readonly OutdatedFile[]): Diagnostic {
  const listed = files
    .slice(0, MAX_LISTED_FILES)
    .map(({ path, state }) => [code(path), ` ${FILE_STATES[state]}`]);
  const rest = files.length - listed.length;
  return {
    category: "site/outdated",
    severity: "error",
    message: ["The pages in ", code(folder), " are out of date."],
    advices: [{ kind: "list", items: [...listed, ...(rest > 0 ? [`and ${rest} more`] : [])] }, HOW_TO_UPDATE],
  };
}

export function outdatedTable(file: SourceFile, updated: string): Diagnostic {
  return {
    category: "site/outdated",
    severity: "error",
    message: "The table of rules is out of date.",
    location: { file },
    advices: [{ kind: "diff", before: file.text, after: updated }, HOW_TO_UPDATE],
  };
}
