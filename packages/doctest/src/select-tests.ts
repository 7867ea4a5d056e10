import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import { type Diagnostic, DiagnosticError, isError, positionAt } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import {
  type Example,
  nameKey,
  type Project,
  type Rule,
  rulesPickedBy,
  type SkippedRule,
} from "@rulemark/rules";
import * as problems from "./problems/selection.ts";
import { explainSkip } from "./problems/skipped.ts";
import { ownRules } from "./run-doc-tests.ts";

export interface TestFilter {
  /** Names, groups, files, folders, or `file:line` for one example. A rule is tested if any of them picks it. */
  readonly targets?: readonly string[];
  /** Of those, only the rules that have one of these tags. */
  readonly tags?: readonly string[];
  /** The folder that paths start in. By default the project's root. */
  readonly cwd?: string;
}

export interface Selection {
  readonly rules: readonly Rule[];
  /** For the rules of which only some examples are wanted. */
  readonly examples: ReadonlyMap<Rule, ReadonlySet<Example>>;
  readonly skipped: readonly SkippedRule[];
  /** The problems of loading that concern the selection. */
  readonly problems: readonly Diagnostic[];
  readonly isWholeProject: boolean;
}

interface Picked {
  readonly rules: readonly Rule[];
  readonly example?: Example;
  /** Files that gave no rule: they did not load, or were skipped. */
  readonly otherPaths: readonly string[];
}

/** Throws a `DiagnosticError` when there is nothing to test, since a run that proves nothing must not pass. */
export function selectTests(
  project: Project,
  { targets = [], tags = [], cwd = project.root }: TestFilter = {},
): Selection {
  const own = ownRules(project);
  if (own.length === 0 && project.skipped.length === 0 && !project.problems.some(isError))
    throw new DiagnosticError(...project.problems, problems.noRules(project));
  if (targets.length === 0 && tags.length === 0) return selectWholeProject(project);

  const picks = targets.map((target) => pick(project, target, cwd));
  const picked = new Set(targets.length > 0 ? picks.flatMap(({ rules }) => rules) : own);
  const rules = withTags(
    own.filter((rule) => picked.has(rule)),
    tags,
    project,
  );

  const whole = new Set(picks.flatMap(({ rules, example }) => (example ? [] : rules)));
  const examples = new Map<Rule, Set<Example>>();
  for (const {
    rules: [rule],
    example,
  } of picks)
    if (rule && example && !whole.has(rule)) examples.set(rule, new Set(examples.get(rule)).add(example));

  // A file that did not load may well have the tag.
  const otherPaths = targets.length > 0 ? picks.flatMap((it) => it.otherPaths) : unloadedPaths(project);
  const paths = new Set([...rules.map(({ file }) => file.path), ...otherPaths]);
  return selectPaths(project, paths, rules, examples);
}

/** These rules and examples, with all that loading had to say of the files at `paths`. */
export function selectPaths(
  project: Project,
  paths: ReadonlySet<string>,
  rules: Selection["rules"],
  examples: Selection["examples"],
): Selection {
  const concernsSelection = ({ location }: Diagnostic): boolean =>
    !location || location.file.path === project.config.path || paths.has(location.file.path);
  return {
    rules,
    examples,
    skipped: project.skipped.filter(({ path }) => paths.has(path)),
    problems: project.problems.filter(concernsSelection),
    isWholeProject: false,
  };
}

export function selectWholeProject(project: Project): Selection {
  const { skipped, problems } = project;
  return { rules: ownRules(project), examples: new Map(), skipped, problems, isWholeProject: true };
}

export function lineOf({ location }: Pick<Example, "location">): number {
  return positionAt(location.file, location.span.start).line;
}

function pick(project: Project, target: string, cwd: string): Picked {
  const [, written = target, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(target) ?? [];
  const absolute = resolve(cwd, written);
  const path = toProjectPath(project.root, absolute) || ".";
  const byPath = existsSync(absolute) ? pickBy(project, path, true) : undefined;
  // A folder that holds no rules, such as `test`, must not hide a group of that name.
  const found = byPath && !isEmpty(byPath) ? byPath : pickBy(project, written, false);
  if (isEmpty(found)) throw new DiagnosticError(problems.nothingToTest(project, written));
  if (line === undefined || found.rules.length === 0) return found;

  for (const rule of found.rules) {
    const example = rule.examples.find((candidate) => coversLine(candidate, Number(line)));
    if (example) return { rules: [rule], example, otherPaths: [] };
  }
  for (const rule of found.rules) {
    const skipped = rule.skippedExamples?.find((candidate) => lineOf(candidate) === Number(line));
    if (skipped) throw new DiagnosticError({ ...explainSkip(rule, skipped), severity: "error" });
  }
  // An example with an error in its marks is not among the rule's, and that error is the answer.
  if (found.otherPaths.length > 0) return { ...found, rules: [] };
  throw new DiagnosticError(
    problems.noExampleAt(
      written,
      line,
      found.rules.flatMap(({ examples }) => examples.map(lineOf)),
    ),
  );
}

function pickBy(project: Project, selector: string, isPath: boolean): Picked {
  const folder = posix.normalize(selector).replace(/\/$/, "");
  const isBelow = (path: string): boolean =>
    folder === "." || path === folder || path.startsWith(`${folder}/`);
  const isNamed = (name: string): boolean => !isPath && nameKey(name) === nameKey(posix.basename(selector));
  const own = ownRules(project);
  return {
    rules: isPath ? own.filter(({ file }) => isBelow(file.path)) : rulesPickedBy(own, selector),
    otherPaths: [
      ...unloadedPaths(project).filter(
        (path) =>
          isBelow(path) ||
          path
            .replace(/\.\w+$/, "")
            .split("/")
            .some(isNamed),
      ),
      ...[...project.skipped, ...project.broken]
        .filter(({ path, id }) => isBelow(path) || id.split("/").some(isNamed))
        .map(({ path }) => path),
    ],
  };
}

function unloadedPaths({ problems }: Project): string[] {
  return problems.filter(isError).flatMap(({ location }) => location?.file.path ?? []);
}

function isEmpty({ rules, otherPaths }: Picked): boolean {
  return rules.length === 0 && otherPaths.length === 0;
}

function coversLine({ files, fixed = [], location }: Example, line: number): boolean {
  const lineAt = (offset: number): number => positionAt(location.file, offset).line;
  return [...files, ...fixed].some(({ block }) => lineAt(block.start) <= line && line <= lineAt(block.end));
}

function withTags(rules: readonly Rule[], tags: readonly string[], project: Project): readonly Rule[] {
  if (tags.length === 0) return rules;
  const hasTag = (rule: Rule, tag: string): boolean => rule.tags.some((own) => nameKey(own) === nameKey(tag));
  const unknown = tags.filter((tag) => !project.rules.some((rule) => hasTag(rule, tag)));
  const tagged = rules.filter((rule) => tags.some((tag) => hasTag(rule, tag)));
  if (unknown.length === 0 && tagged.length > 0) return tagged;
  const reasons =
    unknown.length > 0
      ? unknown.map((tag) => problems.unknownTag(project, tag))
      : [problems.noneHasTag(tags)];
  throw new DiagnosticError(...project.problems.filter(isError), ...reasons);
}
