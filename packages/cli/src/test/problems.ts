import { code, count, type Diagnostic, note } from "@rulemark/diagnostics";

export function updateWithoutSnapshots(): Diagnostic {
  return {
    category: "usage/conflicting-flags",
    severity: "error",
    message: [code("--update"), " writes snapshots, and ", code("--no-snapshots"), " forbids that."],
    advices: [note("Leave one of them out.")],
  };
}

export function baselineWhileWatching(): Diagnostic {
  return {
    category: "usage/conflicting-flags",
    severity: "error",
    message: [
      "With ",
      code("--watch"),
      ", ",
      code("--update-baseline"),
      " would excuse each new failure as it comes.",
    ],
    advices: [note("Update the baseline first, and then watch.")],
  };
}

export function reviewNeedsTerminal(pending: number): Diagnostic {
  return {
    category: "usage/no-terminal",
    severity: "error",
    message: `Reviewing needs a terminal to ask in. There ${pending === 1 ? "is" : "are"} ${count(pending, "snapshot")} to review.`,
    advices: [
      note([
        code("rulemark test"),
        " shows the changes, and ",
        code("rulemark test --update"),
        " accepts them all.",
      ]),
    ],
  };
}
