import { DiagnosticError } from "@rulemark/diagnostics";
import type { StandardLibrary, StepOptions, StepResult } from "../api.ts";
import * as problems from "../problems.ts";
import type { Session } from "../session.ts";
import { apply } from "./apply.ts";
import { heal } from "./heal.ts";
import { healTailwind } from "./heal-tailwind.ts";
import { transform } from "./transform.ts";

export interface Steps {
  readonly stdlib: StandardLibrary;
  /** How many have been called and have not finished. */
  pending(): number;
}

const isText = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";
const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

/** Workflows run without a type check, so arguments are checked here. */
const ARGUMENTS: Readonly<Record<string, readonly [expected: string, test: (value: unknown) => boolean]>> = {
  query: ["GritQL in a string", isText],
  match: ['"strict" or "loose"', (value) => value === "strict" || value === "loose"],
  objective: ["a string", isText],
  model: ["a string", isText],
  stylesheet: ["a path", isText],
  paths: ["a list of paths", isTexts],
  principles: ["a list of strings", isTexts],
  rules: ["a list of names", isTexts],
  attempts: ["a whole number", Number.isSafeInteger],
  originalFiles: [
    "the `fileHistory` of an earlier step",
    (value) => typeof value === "object" && isTexts(Object.values(value ?? [0])),
  ],
  examples: [
    "a list of { input, replacements }",
    (value) =>
      Array.isArray(value) && value.every((item) => isText(item?.input) && isTexts(item.replacements)),
  ],
};

export function createSteps(session: Session, defaultPaths: readonly string[]): Steps {
  let pending = 0;
  let last: Promise<unknown> = Promise.resolve();

  const step =
    <Step extends StepOptions>(
      name: string,
      required: readonly string[],
      run: (session: Session, step: Step, paths: readonly string[]) => Promise<StepResult>,
    ) =>
    (given: Step, options?: StepOptions): Promise<StepResult> => {
      const values: Record<string, unknown> = { ...(given as object), paths: given?.paths ?? options?.paths };
      for (const [key, [expected, test]] of Object.entries(ARGUMENTS)) {
        if (values[key] === undefined ? required.includes(key) : !test(values[key]))
          throw new DiagnosticError(problems.badArgument(name, key, expected));
      }
      const chosen = values.paths as readonly string[] | undefined;
      pending++;
      // Steps that are started together still run in turn, so that none works on text that another has replaced.
      const result = last.then(async () => {
        try {
          const outcome = await run(
            session,
            given ?? {},
            session.workspace.pathsAt(chosen ?? defaultPaths, { following: !chosen }),
          );
          session.observer.onStep(name, outcome);
          return outcome;
        } finally {
          pending--;
        }
      });
      last = result.catch(() => {});
      return result;
    };

  return {
    stdlib: {
      apply: step("apply", ["query"], apply),
      transform: step("transform", ["query", "objective"], transform),
      heal: step("heal", [], heal),
      heal_tailwind: step("heal_tailwind", [], healTailwind),
    },
    pending: () => pending,
  };
}
