import { DiagnosticError } from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";
import { unexpectedError } from "../problems.ts";
import type { Answer, Question } from "./messages.ts";
import { tasks } from "./tasks.ts";

const projects = new Map<string, Project>();

async function perform(question: Question): Promise<unknown> {
  if ("errand" in question) {
    const { errands } = await import("./errands.ts");
    return errands[question.errand](question.argument as never);
  }
  const { task, argument, root, project } = question;
  if (project) projects.set(root, project);
  return tasks[task](projects.get(root) as Project, argument as never);
}

async function answer(question: Question): Promise<Partial<Answer>> {
  try {
    return { value: await perform(question) };
  } catch (error) {
    if (error instanceof DiagnosticError) return { failure: error.diagnostics };
    console.error(error);
    return { failure: [unexpectedError(error)] };
  }
}

process.on("message", async (question: Question) => {
  const outcome = await answer(question);
  const reply: Answer = { ...outcome, kind: "rulemark-answer", memory: process.memoryUsage.rss() };
  // The server may have ended meanwhile. Without a callback, that would put a stack trace in the editor's log.
  process.send?.(reply, (error: Error | null) => error && process.exit());
});

// A rule block may leave a timer behind, which would keep the process alive, or throw long after its turn.
process.on("disconnect", () => process.exit());
process.on("uncaughtException", (error) => console.error(error));
