import { type Advice, code, type Diagnostic, note } from "@rulemark/diagnostics";
import type { FoundFiles } from "@rulemark/lint";
import type { Project } from "@rulemark/rules";

export function unsafeWithoutFix(): Diagnostic {
  return {
    category: "usage/unsafe-without-fix",
    severity: "error",
    message: [code("--unsafe"), " says which fixes to make, but none were asked for."],
    advices: [note(["Add ", code("--fix"), " to write them, or ", code("--dry-run"), " to see them."])],
  };
}

export function notACount(source: string, text: string): Diagnostic {
  return {
    category: "usage/not-a-count",
    severity: "error",
    message: [code(source), " takes a whole number, not ", code(text), "."],
  };
}

export function flagsConflict(first: string, second: string, why: string): Diagnostic {
  return {
    category: "usage/conflicting-flags",
    severity: "error",
    message: [code(first), " cannot be used with ", second.startsWith("--") ? code(second) : second, "."],
    advices: [note(why)],
  };
}

export function badReason(): Diagnostic {
  return {
    category: "usage/bad-reason",
    severity: "error",
    message: [code("--suppress"), " needs a reason that fits into a comment."],
    advices: [note(["Give some words on one line, without ", code("*/"), " or ", code("-->"), "."])],
  };
}

/** A monorepo's root may have no rules but those of its packages. */
export function withIdleProjects(noRules: Diagnostic, { config }: Project, found: FoundFiles): Diagnostic {
  if (config.nested || found.nestedProjects.length === 0) return noRules;
  const advices: Advice[] = [
    note([
      "With ",
      code('"nested": true'),
      " in ",
      code("rulemark.json"),
      ", these projects' rules would run:",
    ]),
    { kind: "list", items: found.nestedProjects },
  ];
  return { ...noRules, advices: [...(noRules.advices ?? []), ...advices] };
}
