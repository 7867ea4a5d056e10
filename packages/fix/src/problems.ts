import {
  type Advice,
  code,
  count,
  type Diagnostic,
  type Inline,
  LAW_TITLES,
  note,
  type Obstacle,
  partsOf,
} from "@rulemark/diagnostics";
import type { ResultFault } from "./check-result.ts";
import type { DestinationFault } from "./destinations.ts";
import type { Finding } from "./finding.ts";
import type { Runaway } from "./rewrite.ts";

function others(total: number): Advice[] {
  return total > 1 ? [note(`The same goes for ${count(total - 1, "other place")} in this file.`)] : [];
}

export function fixBreaksCode(
  finding: Finding,
  total: number,
  result: string,
  fault: ResultFault,
): Diagnostic {
  return {
    category: fault.law ? "fix/changes-meaning" : "fix/does-not-parse",
    severity: "error",
    message: [
      "The fix of ",
      code(finding.rule),
      ` was rolled back, because ${fault.law ? "it would change the code's meaning" : "its result does not parse"}.`,
    ],
    location: finding.location,
    advices: [
      note(fault.law ? fault.message : `The parser says: ${fault.message}`),
      { kind: "diff", before: finding.location.file.text, after: result },
      ...others(total),
      note("Add this code to the rule as an example, and mend its rewrite."),
    ],
  };
}

export function fixesDoNotSettle(
  [first, ...rest]: readonly [Finding, ...Finding[]],
  { cause, passes }: Runaway,
): Diagnostic {
  const names = [
    code(first.rule),
    ...rest.flatMap(({ rule }, index): Inline[] => [index < rest.length - 1 ? ", " : " and ", code(rule)]),
  ];
  const fault =
    cause !== "cycle"
      ? ` have not settled after ${passes} passes`
      : rest.length > 0
        ? " undo each other"
        : " undo themselves";
  return {
    category: "fix/unsettled",
    severity: "error",
    message: ["The fixes of ", ...names, `${fault}, and were left out of this file.`],
    location: first.location,
    advices: [
      note(
        rest.length > 0
          ? "Turn one of these rules off, or keep it from matching what the other writes."
          : ["Keep the rule from matching what it writes, or run it once with ", code("rulemark apply"), "."],
      ),
    ],
  };
}

export function fixLimitReached(path: string, limit: number): Diagnostic {
  return {
    category: "fix/limit",
    severity: "warn",
    message: `Fixing stopped at the limit of ${limit} per file.`,
    location: { file: { path, text: "" } },
    advices: [note(["Run the command again, or raise ", code("fix.maxPerFile"), "."])],
  };
}

export function badDestination(path: string, destination: string, fault: DestinationFault): Diagnostic {
  return {
    category: `fix/destination-${fault}`,
    severity: "error",
    message: [
      "A change to this file was left out: it would write ",
      code(destination),
      fault === "taken" ? ", which exists already." : ", which is outside the project's own files.",
    ],
    location: { file: { path, text: "" } },
    advices: [note(fault === "taken" ? "Move that file away, and run again." : "Mend the path in the rule.")],
  };
}

export function rewritesLeftOut(finding: Finding, total: number): Diagnostic {
  return {
    category: "fix/left-out",
    severity: "warn",
    message: "This rewrite was left out, because it overlaps suppressed code or another rewrite.",
    location: finding.location,
    advices: others(total),
  };
}

/** For a command that makes rewrites whatever their safety, and shows no findings. */
export function obstacleMet({ location }: Finding, { law, outcome, reason }: Obstacle): Diagnostic {
  const isWithheld = outcome === "withheld";
  return {
    category: isWithheld ? "fix/withheld" : "fix/loses-code",
    severity: "warn",
    message: [
      isWithheld ? "This place was left alone, because " : "This rewrite needs a look, because ",
      ...partsOf(reason),
      ".",
    ],
    location,
    advices: [
      note(
        isWithheld
          ? `A rewrite keeps ${LAW_TITLES[law]}. Change this place by hand.`
          : "Put it back by hand if it is still needed.",
      ),
    ],
  };
}
