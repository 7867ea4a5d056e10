import type { PreparedRule } from "@rulemark/engines";

/** What keeps a rule from running as most do. */
export function listNotices({ rule, status }: PreparedRule): string[] {
  return [
    ...(status === "runnable" ? [] : [status === "broken" ? "does not compile" : "skipped"]),
    ...(rule.deprecated === undefined ? [] : ["deprecated"]),
    ...(rule.recommended ? [] : ["not recommended"]),
  ];
}
