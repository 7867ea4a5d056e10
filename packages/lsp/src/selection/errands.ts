import { resolve } from "node:path";
import { addExample, type FileChange } from "@rulemark/authoring";
import { type Location, renderDiagnostic } from "@rulemark/diagnostics";
import { createEngine, type OpenedProject } from "@rulemark/engines";
import { toProjectPath } from "@rulemark/files";
import { answerWhy, openNestedAt } from "@rulemark/lint";
import {
  findLoadedRule,
  type LoadOptions,
  loadProject,
  type Project,
  projectAt,
  type Rule,
} from "@rulemark/rules";
import { rangeIn, uriOfPath } from "../protocol/draft.ts";
import type { AddedExample } from "../protocol/requests.ts";

export interface SelectedCode {
  readonly options: LoadOptions & { readonly cwd: string };
  readonly rule: string;
  /** In the editor's text, which need not be saved. */
  readonly place: Required<Location>;
  readonly keepsAll: boolean;
}

/** The answer is read in half a window. */
const WIDTH = 50;

/** What `rulemark why` prints. */
export async function explainSelection(selected: SelectedCode): Promise<string> {
  const { project, rule } = await findChosenRule(selected);
  const answers = await answerWhy({ project, engine: createEngine(project) }, rule, selected.place);
  return `${answers.map((answer) => wrapProse(renderDiagnostic(answer, { width: WIDTH }))).join("\n\n")}\n`;
}

/** What `rulemark example` does, in the project that has the rule. */
export async function addSelection(
  selected: SelectedCode & { readonly isValid: boolean },
): Promise<AddedExample> {
  const { options, place, keepsAll, isValid } = selected;
  const chosen = await findChosenRule(selected);
  const cwd = chosen.rule.home?.root ?? options.cwd;
  const open = async (): Promise<OpenedProject> => {
    const project = await loadProject({ ...options, cwd, external: "names" });
    return { project, engine: createEngine(project) };
  };
  const opened = await open();
  const rule = findLoadedRule(opened.project, chosen.rule.id);
  const file = { ...place.file, path: toProjectPath(cwd, resolve(options.cwd, place.file.path)) };
  const changes: FileChange[] = [];
  const workbench = { open, report: (change: FileChange) => void changes.push(change) };
  const outcome = await addExample(workbench, opened, { rule, place: { ...place, file }, keepsAll, isValid });

  const now = findLoadedRule((await open()).project, rule.id);
  const example = now.examples.find(({ name, files }, index) =>
    outcome.kind === "known"
      ? name === outcome.name
      : files[0]?.source.text !== rule.examples[index]?.files[0]?.source.text,
  );
  const location = { uri: uriOfPath(cwd, now.file.path), range: rangeIn(now.file, example?.location.span) };
  if (outcome.kind === "known") {
    const verdict = outcome.hasSameVerdict ? "" : `, where it is ${isValid ? "invalid" : "valid"}`;
    const message = `${rule.name} already has this code, as the example "${outcome.name}"${verdict}.`;
    return { message, isNew: false, needsWork: !outcome.hasSameVerdict, location };
  }
  const warnings = [
    ...(outcome.passes ? [] : [`It fails until the pattern ${isValid ? "stops reporting" : "reports"} it.`]),
    ...changes.flatMap(({ kind, path, remark }) => (kind === "kept" ? [`Kept ${path}, as ${remark}.`] : [])),
  ];
  const message = [`Added ${isValid ? "a valid" : "an invalid"} example to ${rule.name}.`, ...warnings].join(
    " ",
  );
  return { message, isNew: true, needsWork: warnings.length > 0, location };
}

async function findChosenRule({
  options,
  rule,
  place,
}: SelectedCode): Promise<{ project: Project; rule: Rule }> {
  const start = await loadProject({ ...options, external: "names" });
  const project = await openNestedAt(start, [place.file.path], { external: "names" });
  return { project, rule: findLoadedRule(projectAt(project, place.file.path), rule) };
}

/** An editor would wrap code frames too, and so part the code from the carets below it. */
function wrapProse(text: string): string {
  const piece = new RegExp(`\\S(?:.{0,${WIDTH - 5}}(?= |$)|\\S*)`, "g");
  return text.replace(
    /^( +[i!×-] )(.*)$/gm,
    (_, lead: string, words: string) =>
      lead + (words.match(piece) ?? []).join(`\n${" ".repeat(lead.length)}`),
  );
}
