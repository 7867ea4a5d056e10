import { count, displayWidth, groupBy, printableLine } from "@rulemark/diagnostics";
import { EXCLUSION_TEXT, isFixable } from "@rulemark/lint";
import { colors } from "../output.ts";
import type { CheckReport } from "./report.ts";

export interface RuleFixes {
  readonly rule: string;
  readonly safe: number;
  readonly unsafe: number;
}

const MAX_NAMES_SHOWN = 6;

export function summaryLines(report: CheckReport): string[] {
  const { counts, settings, checkedCount, ranRules } = report;
  const found = [
    counts.errors > 0 && colors.red(count(counts.errors, "error")),
    counts.warnings > 0 && colors.yellow(count(counts.warnings, "warning")),
    counts.infos > 0 && count(counts.infos, "info"),
    counts.hints > 0 && count(counts.hints, "hint"),
  ].filter(Boolean);
  const verdict = found.length > 0 ? found.join(", ") : colors.green("no problems");
  const left = report.rewrites.length === 0 ? "" : settings.dryRun ? " would be left" : " left";
  const known = report.baseline?.known ?? 0;
  const hidden = [
    ...(counts.suppressed > 0 ? [`${counts.suppressed} suppressed`] : []),
    ...(known > 0 ? [`${known} in the baseline`] : []),
  ];
  const aside = hidden.length > 0 ? ` (${hidden.join(", ")})` : "";
  const scope = `${count(checkedCount, "file")} with ${count(ranRules.length, "rule")}`;
  return [
    ...fixLines(report),
    ...describeSuppressing(report),
    checkedCount > 0
      ? `Checked ${scope}: ${verdict}${left}${aside}.`
      : `${colors.yellow("No file was checked")}: no rule applies to any that is not ignored, excluded or left out.`,
    ...describeBaseline(report),
    ...idleLines(report),
    ...describeIdleProjects(report),
    ...describeChangedRules(report),
    ...fixableLines(report),
    ...(report.hasTooManyWarnings
      ? [colors.red(`Too many warnings: the most allowed is ${settings.maxWarnings}.`)]
      : []),
  ];
}

export function fixesByRule({ rewrites }: CheckReport): RuleFixes[] {
  const applied = rewrites.flatMap((rewrite) => rewrite.applied);
  return Array.from(
    groupBy(applied, ({ category }) => category.replace(/^lint\//, "")),
    ([rule, fixes]) => {
      const safe = fixes.filter(({ safety }) => safety === "safe").length;
      return { rule, safe, unsafe: fixes.length - safe };
    },
  ).sort((a, b) => (a.rule < b.rule ? -1 : 1));
}

function fixLines(report: CheckReport): string[] {
  const { settings, rewrites } = report;
  if (!settings.fix) return [];
  const rules = fixesByRule(report);
  const hasUnstaged = report.diagnostics.some(({ category }) => category === "fix/not-staged");
  if (rules.length === 0 && (rewrites.length > 0 || hasUnstaged)) return [];
  if (rules.length === 0) return [settings.dryRun ? "No file would change." : "No file was changed."];
  const fixed = rewrites.filter(({ applied }) => applied.length > 0);
  const bySafety = (fixes: Omit<RuleFixes, "rule">): string =>
    (["safe", "unsafe"] as const)
      .flatMap((kind) => (fixes[kind] > 0 ? [`${fixes[kind]} ${kind}`] : []))
      .join(", ");
  const total = count(
    rules.reduce((sum, { safe, unsafe }) => sum + safe + unsafe, 0),
    "fix",
    "fixes",
  );
  return [
    `${settings.dryRun ? "Would make" : "Made"} ${total} in ${count(fixed.length, "file")}:`,
    ...tableLines(rules.map((fixes) => [fixes.rule, bySafety(fixes)])),
  ];
}

export function countSilenced({ silenced }: CheckReport): number {
  return [...silenced.values()].reduce((sum, findings) => sum + findings, 0);
}

function describeSuppressing(report: CheckReport): string[] {
  const { settings, silenced } = report;
  if (settings.suppress === undefined) return [];
  const what = `${count(countSilenced(report), "finding")} in ${count(silenced.size, "file")}`;
  return [`${settings.dryRun ? "Would suppress" : "Suppressed"} ${what}.`];
}

function describeBaseline({ baseline }: CheckReport): string[] {
  if (!baseline) return [];
  const { gone, files, added, removed } = baseline;
  if (files?.length === 0) return ["The baseline needed no change."];
  if (files)
    return [`Baseline: ${added} added and ${removed} removed in ${printableLine(files.join(", "))}.`];
  if (gone === 0) return [];
  const [verb, pronoun] = gone === 1 ? ["is", "it"] : ["are", "them"];
  const entries = count(gone, "entry", "entries");
  return [colors.yellow(`${entries} of the baseline ${verb} gone: --prune-baseline removes ${pronoun}.`)];
}

export function listIdleProjects({ idleProjects, settings }: CheckReport): readonly string[] {
  return settings.hasGivenRules ? [] : idleProjects;
}

function describeIdleProjects(report: CheckReport): string[] {
  const folders = listIdleProjects(report);
  if (folders.length === 0) return [];
  const names = listNames(folders, report.settings.verbose);
  return [
    colors.yellow(
      `Not run, the rules of nested projects ("nested": true in rulemark.json runs them): ${names}`,
    ),
  ];
}

function describeChangedRules({ changedRules, settings }: CheckReport): string[] {
  if (changedRules.length === 0) return [];
  const names = listNames(changedRules, settings.verbose);
  return [colors.yellow(`Unchanged files were not checked, although rules or settings changed: ${names}`)];
}

function listNames(names: readonly string[], isVerbose: boolean): string {
  const shown = isVerbose ? names : names.slice(0, MAX_NAMES_SHOWN);
  const more =
    names.length > shown.length ? ` and ${names.length - shown.length} more (--verbose lists them)` : "";
  return shown.map((name) => printableLine(name)).join(", ") + more;
}

function idleLines({ idleRules, settings }: CheckReport): string[] {
  return Array.from(
    groupBy(idleRules, ({ reason }) => reason),
    ([reason, rules]) => {
      // Whoever typed --only knows what it leaves out.
      const isCounted = reason === "not-selected" && !settings.verbose;
      const names = isCounted
        ? count(rules.length, "rule")
        : listNames(
            rules.map(({ id }) => id),
            settings.verbose,
          );
      return colors.dim(`Not run, ${EXCLUSION_TEXT[reason]}: ${names}`);
    },
  );
}

function fixableLines({ diagnostics, linter, settings: { fix } }: CheckReport): string[] {
  const fixable = diagnostics.filter(isFixable);
  const safe = fixable.filter((finding) => finding.fix.safety === "safe").length;
  const unsafe = fixable.length - safe;
  return [
    ...(safe > 0 && !fix ? [`--fix makes ${count(safe, "safe fix", "safe fixes")}.`] : []),
    ...(unsafe > 0 && !fix?.allowsUnsafe(linter.project.config.fix) && !fix?.interactive
      ? [`--fix --unsafe makes ${count(unsafe, "unsafe fix", "unsafe fixes")}; --interactive asks first.`]
      : []),
  ];
}

export function timingLines({ linter, ranRules }: CheckReport): string[] {
  const times = ranRules
    .map(({ id }) => [id, linter.timings.get(id) ?? 0] as const)
    .sort((a, b) => b[1] - a[1]);
  const total = times.reduce((sum, [, time]) => sum + time, 0);
  const share = (time: number): string => `${Math.round((100 * time) / (total || 1))}%`.padStart(5);
  return [
    "Time by rule, without reading and parsing:",
    ...tableLines(times.map(([id, time]) => [id, `${time.toFixed(1).padStart(8)} ms${share(time)}`])),
    "",
  ];
}

function tableLines(rows: readonly (readonly [name: string, value: string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => displayWidth(name)));
  return rows.map(
    ([name, value]) => `  ${printableLine(name)}${" ".repeat(width - displayWidth(name))}  ${value}`,
  );
}
