import { code, type Diagnostic, didYouMean, note } from "@rulemark/diagnostics";

export function gitFailed(complaint: string): Diagnostic {
  return {
    category: "git/failed",
    severity: "error",
    message: "Git could not read the earlier rules.",
    advices: [
      note(complaint),
      note([code("rulemark diff"), " needs ", code("git"), ", and a project inside a repository."]),
    ],
  };
}

export function unknownRef(ref: string, known: readonly string[]): Diagnostic {
  return {
    category: "git/unknown-ref",
    severity: "error",
    message: ["Git knows no branch, tag or commit ", code(ref), "."],
    advices: [
      ...didYouMean(ref, known),
      note(["In CI, fetch it first: ", code("actions/checkout"), " does with ", code("fetch-depth: 0"), "."]),
    ],
  };
}

export function missingHistory(ref: string): Diagnostic {
  return {
    category: "git/missing-history",
    severity: "error",
    message: [
      "This clone is shallow, and lacks the commit where ",
      code(ref),
      " and ",
      code("HEAD"),
      " parted.",
    ],
    advices: [
      note(["Without it, what changed on ", code(ref), " would be taken for changes of this branch."]),
      note([
        "Fetch the history. In CI, ",
        code("actions/checkout"),
        " does with ",
        code("fetch-depth: 0"),
        ".",
      ]),
      { kind: "command", command: "git fetch --unshallow" },
    ],
  };
}
