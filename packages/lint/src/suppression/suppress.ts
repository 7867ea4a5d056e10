import { type Diagnostic, firstIndexWhere, groupBy, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { ActiveRule } from "@rulemark/engines";
import { changeDetector, type Finding } from "@rulemark/fix";
import { nameIndex, nameKey, obeysSuppressions, type Project, type Rule } from "@rulemark/rules";
import { coversNextLine, unknownSuppressedRule, unusedSuppression } from "../problems/suppressions.ts";
import type { FileSuppressions, Suppression } from "./read-suppressions.ts";

export interface Verdicts {
  /** Those that are not suppressed. One whose fix would change suppressed code has lost its fix. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly Finding[];
  /** Mistakes in the file's suppression comments, and unused ones. */
  readonly problems: readonly Diagnostic[];
}

export interface RuleRun {
  readonly file: SourceFile;
  readonly findings: readonly Finding[];
  /** The rules that ran on the file to the end. */
  readonly rules: readonly ActiveRule[];
  /** No rule was kept from running that a suppression without names might be meant for. */
  readonly isComplete: boolean;
}

export function createSuppressor(project: Project): (run: RuleRun, found: FileSuppressions) => Verdicts {
  // A rule that did not load is missing from the project's, but its name is no typo.
  const known = [...project.rules, ...project.broken, ...project.skipped];
  let index: ((typed: string) => readonly unknown[]) | undefined;
  const meaningsOf = (name: string): readonly unknown[] => {
    index ??= nameIndex(known);
    const exact = index(name);
    // A comment goes on working when its rule moves to another group.
    return exact.length > 0 ? exact : index(name.slice(name.lastIndexOf("/") + 1));
  };
  const holdsFor = ({ tool, name }: Suppression, rule: Rule): boolean => {
    if (obeysSuppressions(rule.pattern, tool)) return false;
    return name === undefined || nameKey(name) === nameKey(rule.name) || meaningsOf(name).includes(rule);
  };

  const faultOf = (suppression: Suppression, run: RuleRun, isReliable: boolean): Diagnostic | undefined => {
    const { name, written } = suppression;
    const location = { file: run.file, span: written };
    if (name !== undefined && meaningsOf(name).length === 0) {
      const spellings = known.map((rule) => (name.includes("/") ? rule.id : rule.name));
      return unknownSuppressedRule(location, name, spellings);
    }
    const hasRun =
      name === undefined ? run.isComplete : run.rules.some(({ rule }) => holdsFor(suppression, rule));
    return hasRun && isReliable ? unusedSuppression(location, name) : undefined;
  };

  return (run, { list, problems, isReliable }) => {
    if (list.length === 0) return { findings: run.findings, suppressed: [], problems };
    const used = new Set<Suppression>();
    const suppressed = new Set<Finding>();
    const findings: Finding[] = [];
    const byRule = Array.from(
      groupBy(run.findings, (finding) => finding.category),
      ([category, group]) => {
        const rule = project.rules.find((candidate) => candidate.category === category);
        const own = list.filter((suppression) => rule && holdsFor(suppression, rule));
        return {
          group,
          own,
          sorted: group.toSorted((a, b) => a.location.span.start - b.location.span.start),
        };
      },
    );
    const usedOnOwnLine = new Set(
      byRule.flatMap(({ own, sorted }) =>
        own.filter(
          (it) =>
            it.nextLine &&
            [it.covers, ...(it.heads ?? [])].some((span) => coveredBy(it, span, sorted).length > 0),
        ),
      ),
    );
    for (const { group, own, sorted } of byRule) {
      const protectedSpans: Span[] = own.map(({ covers }) => covers);
      for (const suppression of own) {
        const { covers, heads = [], nextLine } = suppression;
        const spans = nextLine && !usedOnOwnLine.has(suppression) ? [nextLine] : [covers, ...heads];
        for (const finding of spans.flatMap((span) => coveredBy(suppression, span, sorted))) {
          used.add(suppression);
          suppressed.add(finding);
          protectedSpans.push(finding.location.span);
        }
      }
      const changesProtected = changeDetector(run.file.text, protectedSpans);
      for (const finding of group.filter((it) => !suppressed.has(it)))
        findings.push(finding.fix?.edits.some(changesProtected) ? { ...finding, fix: undefined } : finding);
    }
    const faults = list
      .filter((suppression) => suppression.tool === "rulemark" && !used.has(suppression))
      .flatMap((suppression) => faultOf(suppression, run, isReliable) ?? []);
    const misplaced = [...used]
      .filter((suppression) => suppression.nextLine && !usedOnOwnLine.has(suppression))
      .map(({ written }) => coversNextLine({ file: run.file, span: written }));
    return { findings, suppressed: [...suppressed], problems: [...problems, ...faults, ...misplaced] };
  };
}

/** Those that start in the covered text or, as Grit has it, reach into it. */
function coveredBy({ tool }: Suppression, covers: Span, sorted: readonly Finding[]): Finding[] {
  const firstFrom = (offset: number): number =>
    firstIndexWhere(sorted, ({ location }) => location.span.start >= offset);
  const end = firstFrom(covers.end + 1);
  if (tool !== "grit") return sorted.slice(firstFrom(covers.start), end);
  return sorted.slice(0, end).filter(({ location }) => location.span.end > covers.start);
}
