import { type Diagnostic, type Location, note } from "@rulemark/diagnostics";
import { error, say, warning } from "./problem.ts";

export function misspeltLineComment(location: Location, spelling: string): Diagnostic {
  return warning(
    "load/unread-comment",
    location,
    "This looks like an expectation, but it is read as part of the code and is not checked.",
    note(say`Write ${spelling}.`),
  );
}

export function misplacedLineComment(location: Location): Diagnostic {
  return warning(
    "load/unread-comment",
    location,
    "This expectation is not checked, because it does not end a line of code.",
    note("Move it to the end of the line on which the diagnostic starts."),
  );
}

export function wrongLineComment(location: Location): Diagnostic {
  return error(
    "load/wrong-mark",
    location,
    say`The comment ${"expect_diagnostic"} is not written like this.`,
    note(
      say`Write it alone for one diagnostic, ${"expect_diagnostic=2"} for two, or ${"expect_diagnostic: words"} for a part of the message.`,
    ),
  );
}

export function conflictingCounts(location: Location, marked: number, commented: number): Diagnostic {
  return error(
    "load/conflicting-marks",
    location,
    `This mark expects ${marked}, but the comments in the block expect ${commented} in all.`,
    note("Remove the mark: the comments are enough."),
  );
}
