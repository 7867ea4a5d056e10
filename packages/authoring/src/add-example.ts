import { posix } from "node:path";
import { count, type Location } from "@rulemark/diagnostics";
import type { OpenedProject } from "@rulemark/engines";
import type { Example, Rule } from "@rulemark/rules";
import { addExampleToRule } from "@rulemark/rules/edit";
import { type ChosenExample, chooseExample } from "./choose-example.ts";
import { compareFileSnapshots, renewSnapshots } from "./snapshots.ts";
import type { Workbench } from "./workbench.ts";

export interface ExampleRequest {
  readonly rule: Rule;
  readonly place: Required<Location>;
  /** The example must hold all of the place, as for a selection in an editor, and not only its start. */
  readonly keepsAll?: boolean;
  /** The rule must not report it. */
  readonly isValid: boolean;
}

export type ExampleOutcome =
  | { readonly kind: "added"; readonly passes: boolean }
  /** The rule has this code as an example already, so nothing was written. */
  | { readonly kind: "known"; readonly name: string; readonly hasSameVerdict: boolean };

/** Adds the statement at a place in real code to the rule's examples. */
export async function addExample(
  workbench: Workbench,
  opened: OpenedProject,
  { rule, place: { file, span }, keepsAll, isValid }: ExampleRequest,
): Promise<ExampleOutcome> {
  const { project, engine } = opened;
  const example = await chooseExample(engine, rule, file, span, keepsAll);
  const twin = findTwin(rule, example);
  if (twin)
    return { kind: "known", name: twin.name, hasSameVerdict: (twin.expectation.count === 0) === isValid };

  const { path } = rule.file;
  const snapshots = await compareFileSnapshots(opened, path);
  const title = `From ${posix.basename(file.path)}`;
  addExampleToRule(
    project,
    rule,
    isValid
      ? { ...example, verdict: "valid", title, count: undefined, fixed: undefined }
      : { ...example, verdict: "invalid", title, count: Math.max(example.count, 1) },
  );
  const remark = `the new example gives ${count(example.count, "diagnostic")}`;
  workbench.report({ kind: "updated", root: project.root, path, remark, addedCode: example.code });
  await renewSnapshots(workbench, await workbench.open(), path, snapshots);
  return { kind: "added", passes: isValid === (example.count === 0) };
}

function findTwin({ examples }: Rule, { code, path }: ChosenExample): Example | undefined {
  return examples.find(
    ({ files: [first, ...others] }) =>
      others.length === 0 && first?.source.text.trim() === code && (path ?? first.path) === first.path,
  );
}
