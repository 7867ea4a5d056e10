import {
  count,
  type Diagnostic,
  descriptionOf,
  placeOf,
  plainText,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Impact, ProjectDiff, RuleChange } from "@rulemark/diff";
import { type ExampleChange, filesOf } from "@rulemark/doctest";
import type { Finding } from "@rulemark/lint";
import { isAssist } from "@rulemark/rules";
import { fitInComment, type Section } from "./fit.ts";
import { block, diffBlock, fileBlock, rendered, span, table } from "./markdown.ts";

const MAX_TABLE_ROWS = 50;
const MAX_LIST_ITEMS = 25;

type Titles = Readonly<Record<ExampleChange["kind"], string>>;

const LINT_TITLES: Titles = {
  "newly-reported": "Newly reported",
  "no-longer-reported": "No longer reported",
  "other-places": "Reported in other places",
  "other-message": "Message changed",
  "other-fix": "Fix changed",
};

const ASSIST_TITLES: Titles = {
  ...LINT_TITLES,
  "newly-reported": "Newly offered",
  "no-longer-reported": "No longer offered",
  "other-places": "Offered in other places",
  "other-fix": "Result changed",
};

function concernsAssist({ before, after }: RuleChange): boolean {
  return isAssist((after ?? before)?.rule ?? {});
}

export function diffMarkdown({ base, changes, impact, errors }: ProjectDiff): string {
  const changed = changes.filter(({ kind }) => kind !== "unchanged");
  const unsure = changes.filter(
    ({ kind, after }) => kind === "unchanged" && after?.status === "runnable" && !after.isCacheable,
  );
  return fitInComment([
    [`## Rule changes since ${span(base)}\n\n${overview(changed)}`],
    ...(unsure.length > 0 ? [[unsureNote(unsure)]] : []),
    errorSection("Rules that do not load", errors.after),
    errorSection("Rules that did not load before", errors.before),
    ...(impact ? impactSections(impact) : []),
    ...changed.map(ruleSection),
  ]);
}

function unsureNote(rules: readonly RuleChange[]): string {
  const names = rules.slice(0, MAX_LIST_ITEMS).map(({ id }) => span(id));
  if (rules.length > names.length) names.push(`${rules.length - names.length} more`);
  return `Rules whose code may read more than the modules that it imports: ${names.join(", ")}. A change to such input shows only in their examples and with \`--impact\`.`;
}

function overview(changed: readonly RuleChange[]): string {
  if (changed.length === 0) return "No rule has changed.";
  const totals = (["added", "removed", "changed"] as const).flatMap((kind) => {
    const amount = changed.filter((change) => change.kind === kind).length;
    return amount > 0 ? [`${count(amount, "rule")} ${kind}`] : [];
  });
  const rows = changed.map((change) => {
    const { id, kind, examples } = change;
    const [titles, none] = concernsAssist(change)
      ? [ASSIST_TITLES, "None offered"]
      : [LINT_TITLES, "None reported"];
    const effects = Object.entries(titles).flatMap(([effect, title]) => {
      const amount = examples.filter((example) => example.kind === effect).length;
      return amount > 0 ? [`${title}: ${amount}`] : [];
    });
    return [span(id), kind, effects.join(". ") || (kind === "changed" ? "As before" : none)];
  });
  return `${totals.join(", ")}.\n\n${cappedTable(["Rule", "Change", "Examples"], rows)}`;
}

function ruleSection(change: RuleChange): Section {
  const { id, kind, before, after, facts, changedCallees, examples } = change;
  const [oldPattern, newPattern] = [before, after].map((side) => side?.rule.pattern.source.text ?? "");
  const summary = plainText((after ?? before)?.rule.summary ?? "");
  const notes = [
    ...facts.map((fact) => `- ${fact.name}: ${span(fact.before)} → ${span(fact.after)}`),
    ...changedCallees.map((path) => `- It calls into ${span(path)}, which changed.`),
  ];
  const showsPatternDiff = kind === "changed" && oldPattern !== newPattern;
  return [
    `### ${span(id)} (${kind})`,
    ...(kind !== "changed" && summary ? [block(summary, "text")] : []),
    ...(notes.length > 0 ? [notes.join("\n")] : []),
    ...(showsPatternDiff ? [`The pattern:\n\n${diffBlock(oldPattern ?? "", newPattern ?? "")}`] : []),
    ...examples.map((example) => exampleBlock(example, concernsAssist(change))),
  ];
}

function exampleBlock(change: ExampleChange, isOfAssist: boolean): string {
  const { example, kind } = change;
  const code = filesOf(example).flatMap((file) => [
    ...(example.hasPaths ? [span(file.path)] : []),
    fileBlock(file),
  ]);
  const title = (isOfAssist ? ASSIST_TITLES : LINT_TITLES)[kind];
  return [`**${title}:** ${span(example.name)}`, ...code, ...showEvidence(change, isOfAssist)].join("\n\n");
}

function showEvidence({ kind, before, after, example }: ExampleChange, isOfAssist: boolean): string[] {
  const messages = (diagnostics: readonly Diagnostic[]): string =>
    [...new Set(diagnostics.map(descriptionOf))].join("\n");
  const result = (fixed: readonly SourceFile[]): string =>
    (fixed.length > 0 ? fixed : filesOf(example))
      .map(({ path, text }) => (example.hasPaths ? `${path}:\n${text}` : text))
      .join("\n");
  const resultDiff = (): string => diffBlock(result(before.fixed), result(after.fixed));
  if (isOfAssist)
    return result(before.fixed) === result(after.fixed) || kind === "no-longer-reported"
      ? []
      : [resultDiff()];
  switch (kind) {
    case "newly-reported":
      return [block(rendered(after.diagnostics), "text")];
    case "no-longer-reported":
      return [];
    case "other-places":
      return [diffBlock(rendered(before.diagnostics), rendered(after.diagnostics))];
    case "other-message":
      return [diffBlock(messages(before.diagnostics), messages(after.diagnostics))];
    case "other-fix":
      return [resultDiff()];
  }
}

function impactSections({ rules, assists, fileCount, problems }: Impact): Section[] {
  const sumUp = (impacts: Impact["rules"], noun: string): string => {
    const total = (side: "gained" | "lost"): number =>
      impacts.reduce((sum, each) => sum + each[side].length, 0);
    return `${count(total("gained"), noun)} gained, ${total("lost")} lost.`;
  };
  const tabulate = (impacts: Impact["rules"], title: string): string[] => {
    const rows = impacts.map(({ id, gained, lost }) => [span(id), `${gained.length}`, `${lost.length}`]);
    return rows.length > 0 ? [cappedTable([title, "Gained", "Lost"], rows)] : [];
  };
  const lists = [...rules, ...assists].flatMap(({ id, gained, lost }) => [
    ...findingList(`Gained by ${span(id)}`, gained),
    ...findingList(`Lost by ${span(id)}`, lost),
  ]);
  return [
    [
      [
        "### Impact",
        `In ${count(fileCount, "file")}: ${sumUp(rules, "finding")}`,
        ...tabulate(rules, "Rule"),
        ...(assists.length > 0 ? [`Where assists are offered: ${sumUp(assists, "place")}`] : []),
        ...tabulate(assists, "Assist"),
      ].join("\n\n"),
      ...lists,
    ],
    errorSection("Files that could not be checked", problems),
  ];
}

function findingList(title: string, findings: readonly Finding[]): string[] {
  const item = ({ location }: Finding): string =>
    `${span(placeOf(location))} ${span(location.file.text.slice(location.span.start, location.span.end))}`;
  return findings.length > 0 ? [`**${title}**\n\n${cappedList(findings, item)}`] : [];
}

function errorSection(title: string, errors: readonly Diagnostic[]): Section {
  const item = ({ location, message }: Diagnostic): string =>
    `${location ? `${span(placeOf(location))} ` : ""}${span(plainText(message))}`;
  return errors.length > 0 ? [`### ${title}\n\n${cappedList(errors, item)}`] : [];
}

function cappedList<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const rest = items.length > MAX_LIST_ITEMS ? [`and ${items.length - MAX_LIST_ITEMS} more`] : [];
  return [...items.slice(0, MAX_LIST_ITEMS).map(describe), ...rest].map((line) => `- ${line}`).join("\n");
}

function cappedTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const rest = rows.length > MAX_TABLE_ROWS ? [[`and ${rows.length - MAX_TABLE_ROWS} more`, "", ""]] : [];
  return table(header, [...rows.slice(0, MAX_TABLE_ROWS), ...rest]);
}
