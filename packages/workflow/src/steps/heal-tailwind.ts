import type { SourceFile, Span } from "@rulemark/diagnostics";
import type { HealTailwindStep, StepResult } from "../api.ts";
import type { Target } from "../model/prompt.ts";
import * as problems from "../problems.ts";
import type { Session } from "../session.ts";
import { compileQuery } from "./query.ts";
import { repair } from "./repair.ts";
import { loadTailwind } from "./tailwind.ts";

/** Text that ends up in a class attribute, as opposed to text that is compared or passed on along the way. */
const CLASS_TEXTS = `string_fragment() where {
  $match <: within or {
    jsx_attribute(name=r"class(?:Name)?"),
    call_expression(function=r"twMerge|twJoin|clsx|cn|cx|classNames|classnames")
  } until or { call_expression(), subscript_expression(), binary_expression(operator=r"[=!]==?"), statement_block() }
}`;

/** Classes that only mark an element for a variant, and have no style of their own. */
const MARKERS = /^(?:dark|(?:group|peer)(?:\/.+)?)$/;

export async function healTailwind(
  session: Session,
  step: HealTailwindStep,
  paths: readonly string[],
): Promise<StepResult> {
  const { workspace, project, observer } = session;
  const sheetsAt = (targets: readonly string[]): SourceFile[] =>
    [
      ...workspace.read(
        workspace.pathsAt(targets).filter((path) => path.endsWith(".css")),
        Infinity,
        observer.onProblem,
      ),
    ].flat();
  const stylesheets = sheetsAt(["."]);
  const entry = step.stylesheet
    ? sheetsAt([step.stylesheet])[0]
    : stylesheets.find(({ text }) => /@import\s+["']tailwindcss/.test(text));
  const isTailwindClass = await loadTailwind(project.root, entry);
  const ownClasses = new Set(
    stylesheets.flatMap(({ text }) => Array.from(text.matchAll(/(?<=\.)[A-Za-z_][\w-]*/g), ([name]) => name)),
  );
  const { linter } = await compileQuery(session, { query: CLASS_TEXTS, match: "strict" });

  const unknownIn = (file: SourceFile, text: Span): (Target & { readonly complaint: string })[] =>
    Array.from(file.text.slice(text.start, text.end).matchAll(/\S+/g)).flatMap(({ 0: name, index }) => {
      const span = { start: text.start + index, end: text.start + index + name.length };
      // In `bg-${color}` the name is whole only at run time.
      const isPartial = file.text.startsWith("${", span.end) || file.text[span.start - 1] === "}";
      const isKnown = isPartial || MARKERS.test(name) || ownClasses.has(name) || isTailwindClass(name);
      return isKnown ? [] : [{ file, span, complaint: problems.unknownClass(name) }];
    });

  return repair(session, step, paths, {
    objective:
      "The piece is a class name that Tailwind CSS does not know. Replace it with the Tailwind class or classes that were meant, without quotes.",
    inspect: async (files) =>
      (await linter.lint(files)).map(({ file, findings }) =>
        findings.flatMap(({ location }) => unknownIn(file, location.span)),
      ),
  });
}
