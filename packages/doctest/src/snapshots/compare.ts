import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, isError } from "@rulemark/diagnostics";
import { readTextFile, type TextFile } from "@rulemark/files";
import type { Project, Rule } from "@rulemark/rules";
import type { Comparison } from "../judge/code.ts";
import { findLawsAtStake, type LawsAtStake } from "../judge/laws.ts";
import { type ExampleResult, failsRun, hasPassed, type RuleResult } from "../result.ts";
import { FORMAT, sectionOf, writeHeading, writeSnapshot } from "./format.ts";
import { pairSections } from "./pair-sections.ts";
import { parseSnapshot, type Section } from "./parse.ts";
import { orphanedSnapshots, snapshotPaths } from "./paths.ts";
import { isAbout, resultsHold } from "./section-holds.ts";

export interface Snapshot {
  /** Relative to the project. */
  readonly path: string;
  readonly state: "matched" | "missing" | "differs" | "obsolete";
  /** Absent when no rule has this snapshot any more. */
  readonly rule?: Rule;
  readonly stored?: TextFile;
  /** What it should hold, which for one that matched is what it does hold. Absent when it is obsolete. */
  readonly fresh?: string;
  /** For one that matched, but whose headings, order or layout are not today's: what an update writes. */
  readonly tidied?: string;
  /** For one that differs in a fix: the laws of rewriting that today's fix keeps. */
  readonly laws?: LawsAtStake;
  /** It differs in a fix, and was written by a release that pasted replacements in as text. */
  readonly mayBePasted?: boolean;
  /** Why the file could not be read. */
  readonly problem?: Diagnostic;
}

type Standing = Pick<Snapshot, "state" | "fresh" | "tidied" | "laws" | "mayBePasted">;

/** Reads the snapshots of the rules that ran, and writes nothing. */
export async function compareSnapshots(
  project: Project,
  results: readonly RuleResult[],
): Promise<Snapshot[]> {
  const paths = snapshotPaths(project);
  // An error in an example's marks drops the example, which must not cost it its section.
  const incomplete = new Set(project.problems.filter(isError).map(({ location }) => location?.file.path));
  const snapshots: Snapshot[] = [];
  for (const result of results) {
    const { rule, status } = result;
    const path = paths.get(rule);
    if (path === undefined || status !== "runnable" || incomplete.has(rule.file.path)) continue;
    const found = read(project, path);
    const standing = await compareSnapshot(result, found, project.config.examples.compare);
    if (standing) snapshots.push({ path, rule, ...found, ...standing });
  }
  return snapshots;
}

/** What would change for the sake of one example that passed. Unlike an update, it keeps the sections that no example owns. */
export async function compareOwnSection(
  project: Project,
  result: RuleResult,
  judged: ExampleResult,
  { path, stored }: Snapshot,
): Promise<Snapshot | undefined> {
  if (!stored) return undefined;
  const alone = { ...result, examples: [judged] };
  const standing = await compareSections(alone, stored.file.text, project.config.examples.compare, true);
  return standing.state === "matched" ? undefined : { path, rule: result.rule, stored, ...standing };
}

/** Only a run of the whole project may call these obsolete. */
export function findOrphans(project: Project): Snapshot[] {
  return orphanedSnapshots(project).map((path) => ({
    path,
    state: "obsolete",
    stored: read(project, path)?.stored,
  }));
}

/** Undefined when there is no snapshot, and none is due. */
async function compareSnapshot(
  result: RuleResult,
  found: Pick<Snapshot, "stored"> | undefined,
  comparison: Comparison,
): Promise<Standing | undefined> {
  const { rule, examples } = result;
  const text = found?.stored?.file.text;
  if (isWhole(result)) {
    const sections = examples.filter(hasPassed).flatMap((example) => sectionOf(example) ?? []);
    if (sections.length === 0 && (!found || examples.every(hasPassed))) return found && { state: "obsolete" };
    const fresh = writeSnapshot(rule, sections);
    if (text === undefined) return { state: found ? "differs" : "missing", fresh };
    if (text === fresh) return { state: "matched", fresh };
  }
  return text === undefined ? undefined : compareSections(result, text, comparison);
}

/** Only an example that ran and passed may speak for its section. The others stay as they are. */
async function compareSections(
  result: RuleResult,
  text: string,
  comparison: Comparison,
  keepsStrays = false,
): Promise<Standing> {
  const { rule, examples } = result;
  const { sections, ...stored } = parseSnapshot(rule, text);
  const tolerance = { ...stored, comparison };
  const { owned, outdated, strays } = await pairSections(result, sections, tolerance);
  const proven = new Map(examples.filter(hasPassed).map((judged) => [judged.example, judged]));
  const writeStraysAfter = (section: Section | undefined): string[] =>
    (keepsStrays ? strays : [])
      .filter(
        (stray) =>
          sections.slice(0, sections.indexOf(stray)).findLast((it) => !strays.includes(it)) === section,
      )
      .map(({ heading, body }) => `${heading}\n\n${body}`.trimEnd());
  const fresh = writeSnapshot(rule, [
    ...writeStraysAfter(undefined),
    ...rule.examples.flatMap((example) => {
      const [judged, kept] = [proven.get(example), owned.get(example)];
      const own = judged
        ? sectionOf(judged)
        : kept && `${isAbout(kept, example) ? writeHeading(example) : kept.heading}\n\n${kept.body}`;
      return [...(own ? [own] : []), ...(kept ? writeStraysAfter(kept) : [])];
    }),
  ]);
  const hasOtherText = !keepsStrays && isWhole(result) && (stored.format === undefined || strays.length > 0);
  if (outdated.length === 0 && !hasOtherText) {
    const canBeTidied = isWhole(result) && stored.format === FORMAT && text.trimEnd() !== fresh.trimEnd();
    return { state: "matched", fresh: text, tidied: canBeTidied ? fresh : undefined };
  }

  const withOtherFix: Diagnostic[] = [];
  for (const example of outdated) {
    const [judged, section] = [proven.get(example), owned.get(example)];
    if (!judged || !section || !isAbout(section, example)) continue;
    const hasOtherResult = !(await resultsHold(section, judged, tolerance));
    withOtherFix.push(...judged.diagnostics.filter(({ obstacle }) => hasOtherResult || obstacle));
  }
  const mayBePasted = stored.format === 1 && withOtherFix.some(({ fix }) => fix?.claims);
  return { state: "differs", fresh, laws: findLawsAtStake(withOtherFix), mayBePasted };
}

function isWhole({ rule, examples, skippedExamples }: RuleResult): boolean {
  const skippedInRun = skippedExamples.filter(({ location }) =>
    rule.examples.some((it) => it.location === location),
  );
  return examples.length + skippedInRun.length === rule.examples.length && !examples.some(failsRun);
}

function read({ root }: Project, path: string): Pick<Snapshot, "stored" | "problem"> | undefined {
  const absolute = resolve(root, path);
  const outcome = readTextFile(absolute, { path });
  if (!outcome.problem) return { stored: outcome };
  return existsSync(absolute) ? { problem: outcome.problem } : undefined;
}
