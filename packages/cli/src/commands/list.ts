import {
  count,
  DiagnosticError,
  isError,
  plainText,
  printableLine,
  toJsonDiagnostic,
} from "@rulemark/diagnostics";
import { noRules } from "@rulemark/doctest";
import type { PreparedRule } from "@rulemark/engines";
import { resolveLevel } from "@rulemark/engines";
import { type Config, isAssist, selectRules } from "@rulemark/rules";
import { alignColumns } from "../columns.ts";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics, printJson } from "../output.ts";
import { listNotices } from "../rule-facts.ts";

export const command: Command = {
  section: "Write rules",
  summary: "List the rules",
  usage: "[rule, group or tag…]",
  operands: { min: 0, max: Infinity },
  flags: { json: { type: "switch", description: "Print JSON" } },
  examples: ["rulemark list", "rulemark list nursery --json"],

  async run(invocation) {
    const { project, engine } = await openProject(invocation);
    const { operands } = invocation;
    const { config, skipped } = project;
    if (project.rules.length === 0 && skipped.length === 0 && !project.problems.some(isError))
      throw new DiagnosticError(...project.problems, noRules(project));
    const prepared = await engine.prepare(
      operands.length > 0 ? selectRules(project.rules, operands) : project.rules,
    );
    const errors = [...project.problems, ...prepared.flatMap(({ problems }) => problems)].filter(isError);

    if (invocation.has("json")) {
      printJson({
        version: 1,
        rules: prepared.map((each) => jsonRule(each, config)),
        skipped: skipped.map(({ name, path, reason }) => ({ name, path, reason })),
        errors: errors.map(toJsonDiagnostic),
      });
    } else {
      const header = ["Rule", "Level", "Fix", "Language", "Tags", "Title"].map(colors.bold);
      print(alignColumns([header, ...prepared.map((each) => formatRow(each, config))]).join("\n"));
      for (const { id, reason } of skipped) print(colors.dim(printableLine(`${id} is skipped: ${reason}`)));
      const assists = prepared.filter(({ rule }) => isAssist(rule)).length;
      const total =
        count(prepared.length - assists, "rule") + (assists > 0 ? ` and ${count(assists, "assist")}` : "");
      print(`\n${total}. \`rulemark explain <rule>\` shows one.`);
      printDiagnostics(errors, { stream: process.stderr });
    }
    return errors.length > 0 ? 1 : 0;
  },
};

function formatRow(prepared: PreparedRule, config: Config): string[] {
  const { rule, hasFix } = prepared;
  const level = resolveLevel(prepared, config);
  const { dim, blue, yellow, red } = colors;
  const paint = { off: dim, hint: blue, info: blue, warn: yellow, error: red, fatal: red }[level];
  const notices = [...listNotices(prepared), ...(rule.pack === undefined ? [] : [`from ${rule.pack}`])];
  return [
    printableLine(rule.id),
    isAssist(rule) ? blue("assist") : paint(level),
    hasFix ? rule.fix : dim("-"),
    rule.pattern.language,
    printableLine(rule.tags.join(", ")) || dim("-"),
    printableLine(rule.title) + (notices.length > 0 ? dim(printableLine(` (${notices.join(", ")})`)) : ""),
  ];
}

function jsonRule(prepared: PreparedRule, config: Config): object {
  const { rule, hasFix, status } = prepared;
  const { id, name, group, category, title, pattern, recommended, deprecated, tags, options, pack, url } =
    rule;
  return {
    id,
    name,
    group,
    category,
    kind: rule.kind,
    title,
    summary: plainText(rule.summary),
    path: rule.file.path,
    language: pattern.language,
    engine: pattern.engine,
    status,
    level: resolveLevel(prepared, config),
    fix: hasFix ? rule.fix : undefined,
    recommended: recommended && !isAssist(rule),
    deprecated,
    tags,
    options,
    pack,
    url,
  };
}
