import { type Advice, code, type Diagnostic, type Markup, note, type Severity } from "@rulemark/diagnostics";
import type { Snapshot } from "../snapshots/compare.ts";
import { explainLaws } from "./laws.ts";

const PASTED =
  "This snapshot was written when replacements were pasted in as text. If the rule is as it was then, the stored result breaks a law of rewriting.";

/** What is wrong with a snapshot that did not match and was left as it is. */
export function explainSnapshot(snapshot: Snapshot, severity: Severity): Diagnostic {
  const { path, state, rule, stored, problem } = snapshot;
  if (problem) return { ...problem, rule: rule?.name };
  const location = { file: stored?.file ?? { path, text: "" } };
  return { category: `snapshot/${state}`, rule: rule?.name, severity, location, ...wordingOf(snapshot) };
}

function wordingOf({ state, rule, stored, fresh = "", laws, mayBePasted }: Snapshot): {
  message: Markup;
  advices: Advice[];
} {
  const update = code("rulemark test --update");
  const name = code(rule?.name ?? "");
  if (state === "missing")
    return {
      message: [name, " has no snapshot, and none is written in CI."],
      advices: [note(["Run ", code("rulemark test"), " locally, and commit the file."])],
    };
  if (state === "obsolete")
    return {
      message: rule
        ? ["This snapshot is obsolete: no example of ", name, " reports anything."]
        : "This snapshot is obsolete: no rule beside it has its name.",
      advices: [note([update, " removes it."])],
    };
  return {
    message: ["What ", name, " reports differs from its snapshot."],
    advices: [
      note("Snapshot (-) and actual (+):"),
      { kind: "diff", before: stored?.file.text ?? "", after: fresh },
      ...(mayBePasted && !laws ? [note(PASTED)] : explainLaws(laws)),
      note(["If the change is right, accept it with ", update, " or ", code("rulemark review"), "."]),
    ],
  };
}
