import {
  type Advice,
  code,
  type Diagnostic,
  describeObstacle,
  isError,
  type Location,
  type Markup,
  note,
  RuleLoadError,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Job, OpenedProject } from "@rulemark/engines";
import type { Finding } from "@rulemark/fix";
import { isAssist, type Project, pathMatcher, projectAt, type Rule, settingFor } from "@rulemark/rules";
import { readKnownFindings } from "./baseline/known-findings.ts";
import { findFiles } from "./discovery/find-files.ts";
import { createLinter } from "./linter.ts";
import { readBatches } from "./run/source-files.ts";
import { EXCLUSION_TEXT } from "./selection/rule-choice.ts";

/** Follows the place through all that `check` does: the choice of files and rules, the pattern, suppressions, the baseline. */
export async function answerWhy(
  { project, engine }: OpenedProject,
  rule: Rule,
  place: Required<Location>,
): Promise<Diagnostic[]> {
  const { file, span } = place;
  const answer = (
    name: string,
    message: Markup,
    advices: readonly Advice[],
    location: Location = place,
  ): Diagnostic => ({
    category: `why/${name}`,
    severity: "info",
    message: [code(rule.name), " ", ...(typeof message === "string" ? [message] : message)],
    location,
    advices,
  });
  const [prepared] = await engine.prepare([rule]);
  if (prepared?.status !== "runnable") throw new RuleLoadError(...(prepared?.problems ?? []));

  const assists = isAssist(rule);
  const asChecked = await createLinter({ ...project, rules: [rule] }, engine, { assists });
  const exclusion = asChecked.whyNot(rule, file.path);
  const { paths } = findFiles(project);
  const reason = exclusion
    ? EXCLUSION_TEXT[exclusion]
    : paths.includes(file.path)
      ? undefined
      : whyNotFound(projectAt(project, file.path), file.path);
  const excluded = reason
    ? [
        answer(
          "excluded",
          `does not run on this file: ${reason}.`,
          exclusion === "paths" ? pathAdvice(rule) : [],
          { file },
        ),
      ]
    : [];
  if (exclusion === "other-language" || exclusion === "own-linter") return excluded;

  // Whatever keeps the rule away, its author also wants to know what it would say.
  const unlimited = { ...rule, paths: { include: [], exclude: [] } };
  const view = projectAt(project, file.path);
  const config = {
    ...view.config,
    overrides: [],
    rules: { [rule.id]: { options: settingFor(view.config, rule, file.path).options } },
  };
  const linter = await createLinter(
    { ...view, config, rules: [...view.rules.filter(({ id }) => id !== rule.id), unlimited] },
    engine,
    { only: [rule.id], assists },
  );
  const files = [file, ...(prepared.needsAllFiles ? otherFiles(project, paths, file) : [])];
  const [linted] = await linter.lint(files);
  const { findings = [], suppressed = [], problems = [] } = linted ?? {};
  if (problems.some(isError)) return [...excluded, ...problems.filter(isError)];

  const job: Job = { rules: linter.rulesFor(file.path).all, files };
  const explanation = await engine.explain?.(job, span);
  const isHere = ({ location }: Finding): boolean =>
    location.span.start <= span.end && location.span.end >= span.start;
  const { advices = [], remedies = [], candidate, isInMarkup } = explanation ?? {};
  const held = explanation?.isMatch ? advices : [];
  const matches = reason ? "would report this" : "reports this";
  const fresh = linted ? readKnownFindings(project).sift(linted).file.findings : [];
  const isKnown = (found: Finding): boolean => !fresh.some(({ location }) => location === found.location);
  const offer = (found: Finding): Diagnostic => {
    const verb = reason ? "would be" : "is";
    const message = found.fix
      ? `${verb} offered here, as an assist.`
      : "matches this, but has no rewrite to offer.";
    const obstacles = found.obstacle ? [note(describeObstacle(found.obstacle))] : [];
    return answer("match", message, [...obstacles, ...held], found.location);
  };
  const offers = assists ? [...findings, ...suppressed].filter(isHere).map(offer) : [];
  if (offers.length > 0) return [...excluded, ...offers];

  const verdicts = [
    ...findings
      .filter((found) => isHere(found) && isKnown(found))
      .map((found) =>
        answer("known", "matches this, but the baseline knows the finding.", held, found.location),
      ),
    ...fresh
      .filter(isHere)
      .map((found) => answer("match", `${matches}.`, [note(found.message), ...held], found.location)),
    ...suppressed
      .filter(isHere)
      .map((found) =>
        answer("suppressed", "matches this, but a suppression comment silences it.", held, found.location),
      ),
  ];
  if (verdicts.length > 0) return [...excluded, ...verdicts];

  const nearest = candidate ? { file, span: candidate } : place;
  if (!explanation) {
    // `check` may have parsed only a part of the file, or none of it, but an explanation needs it all.
    const [whole] = await engine.run([{ ...job, files: [file], parseAll: true }]);
    const errors = whole?.problems.filter(({ category }) => category === "parse") ?? [];
    if (errors.length > 0) return [...excluded, ...errors];
    return [
      ...excluded,
      answer("no-match", "does not match here.", [
        note("Only rules that run on rulemark's own GritQL engine can say more."),
      ]),
    ];
  }
  if (!explanation.isMatch)
    return [
      ...excluded,
      answer(
        "no-match",
        candidate
          ? "does not match here. This comes nearest:"
          : `does not match ${isInMarkup ? "here" : "this file"}.`,
        [...advices, ...remedies],
        nearest,
      ),
    ];
  const silence: Markup = file.text.includes("grit-ignore")
    ? [
        "matches this, but a ",
        code("grit-ignore"),
        " suppression comment silences it, or the rule reports another place.",
      ]
    : "matches this, but reports no diagnostic on this line.";
  return [...excluded, answer("not-reported", silence, advices, nearest)];
}

function whyNotFound({ config }: Project, path: string): string {
  return pathMatcher(config.files)(path)
    ? "check passes over it unless it is named, since git ignores it or it lies outside the project's sources"
    : "the configuration's files leave it out";
}

function pathAdvice({ paths }: Rule): Advice[] {
  const items = Object.entries(paths).flatMap(([key, globs]: [string, readonly string[]]) =>
    globs.map((glob) => [`${key} `, code(glob)]),
  );
  return [{ kind: "list", items }];
}

function otherFiles(project: Project, paths: readonly string[], { path }: SourceFile): SourceFile[] {
  const others = paths.filter((other) => other !== path);
  return [...readBatches(project, others, Infinity)].flatMap(({ sources }) =>
    sources.map(({ file }) => file),
  );
}
