import {
  applyEdits,
  DiagnosticError,
  type Edit,
  groupBy,
  indentationAt,
  type SourceFile,
} from "@rulemark/diagnostics";
import { contentHash, readCache, writeCache } from "@rulemark/files";
import { createResultCheck } from "@rulemark/fix";
import { languageOfPath } from "@rulemark/syntax";
import pLimit from "p-limit";
import * as problems from "../problems.ts";
import type { Session } from "../session.ts";
import type { Change } from "../workspace.ts";
import type { Message, ModelClient } from "./client.ts";
import { type Brief, promptFor, type Target } from "./prompt.ts";

export interface Replaced {
  readonly changes: readonly Change[];
  readonly leftAlone: number;
}

type Outcome = { readonly edit: Edit } | { readonly fault: string };

/** Changes with what counts as a usable answer, so that none is taken from the cache that would now be refused. */
const READING = "2";

/** Asks the model about each target, and gives the files with its answers in place. Targets must not overlap. */
export async function replaceTargets(
  session: Session,
  model: string,
  brief: Brief,
  targets: readonly Target[],
): Promise<Replaced> {
  if (targets.length === 0) return { changes: [], leftAlone: 0 };
  const { client, observer, project } = session;
  if (!client) throw new DiagnosticError(problems.noModel());
  const limit = pLimit(client.endpoint.concurrency);
  let failure: unknown;
  let done = 0;
  // After a failure no further request starts, but those under way finish, so that their answers are cached.
  const answerTo = async (target: Target): Promise<Outcome | undefined> => {
    try {
      return failure
        ? undefined
        : await replacementOf(
            target,
            promptFor(brief, target),
            client.modelNamed(model),
            client,
            project.root,
          );
    } catch (error) {
      failure ??= error;
      return undefined;
    } finally {
      observer.onProgress(++done, targets.length, "matches");
    }
  };
  const outcomes = new Map(
    await Promise.all(targets.map((target) => limit(async () => [target, await answerTo(target)] as const))),
  );
  if (failure) throw failure;

  const changes: Change[] = [];
  let leftAlone = 0;
  for (const [before, inFile] of groupBy(targets, ({ file }) => file)) {
    const edits: Edit[] = [];
    const all = inFile.flatMap((target) => editOf(outcomes.get(target)) ?? []);
    const fitTogether = (await findFault(before, all)) === undefined;
    for (const target of inFile) {
      const outcome = outcomes.get(target);
      const edit = editOf(outcome);
      const fault =
        outcome && "fault" in outcome
          ? outcome.fault
          : edit && !fitTogether
            ? await findFault(before, [...edits, edit])
            : undefined;
      if (fault) observer.onProblem(problems.leftAlone(target, fault));
      if (fault) leftAlone++;
      else if (edit) edits.push(edit);
    }
    changes.push({ before, after: { ...before, text: applyEdits(before.text, edits) }, newFiles: [] });
  }
  return { changes, leftAlone };
}

function editOf(outcome: Outcome | undefined): Edit | undefined {
  return outcome && "edit" in outcome ? outcome.edit : undefined;
}

/** Only an answer that can be used is cached, so that a rerun asks again about the others. */
async function replacementOf(
  target: Target,
  prompt: readonly Message[],
  model: string,
  client: ModelClient,
  root: string,
): Promise<Outcome> {
  const key = contentHash(READING, client.endpoint.url, model, JSON.stringify(prompt));
  const cached = readCache<string>(root, `answers/${key}`, key);
  if (cached !== undefined) return { edit: await fitted(cached, target) };

  const attempt = async (messages: readonly Message[]): Promise<Outcome & { readonly text: string }> => {
    const answer = await client.ask(model, messages);
    const { text, code } = answer;
    const edit = await fitted(code, target);
    const fault = answer.fault ?? (await findFault(target.file, [edit]));
    if (fault) return { fault, text };
    writeCache(root, `answers/${key}`, key, code);
    return { edit, text };
  };
  const first = await attempt(prompt);
  if ("edit" in first) return first;
  return attempt([
    ...prompt,
    // Some servers refuse a message without content.
    { role: "assistant", content: first.text || "(no answer)" },
    { role: "user", content: `${first.fault} Answer again, with only the new text for the piece.` },
  ]);
}

/** Mends the two slips that models make at the edges: a doubled semicolon, and lines indented from the margin. */
async function fitted(code: string, { file, span: { start, end } }: Target): Promise<Edit> {
  const text = file.text[end] === ";" ? code.replace(/;$/, "") : code;
  const indentation = indentationAt(file.text, start);
  const isSyntax = (await languageOfPath(file.path)?.load())?.rewriting.indentation !== undefined;
  const [first = "", ...later] = text.split("\n").filter((line) => line.trim() !== "");
  const needed = first.trimEnd().endsWith(":") ? indentation.length + 1 : indentation.length;
  const isFromMargin = later.some(
    (line, index) => line.search(/\S/) < (index === 0 ? needed : indentation.length),
  );
  return { start, end, text: isSyntax && isFromMargin ? text.replace(/\n(?=.)/g, `\n${indentation}`) : text };
}

async function findFault(file: SourceFile, edits: readonly Edit[]): Promise<string | undefined> {
  const after = { ...file, text: applyEdits(file.text, edits) };
  const fault = await createResultCheck()({ before: file, after, newFiles: [] });
  return fault && `With the answer in place, the file does not parse: ${fault.message}`;
}
