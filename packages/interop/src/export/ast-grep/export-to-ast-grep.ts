import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Diagnostic, DiagnosticError, type SourceFile } from "@rulemark/diagnostics";
import {
  createParserGate,
  createRunner,
  FOLDERS,
  processFailed,
  runAstGrep,
} from "@rulemark/engines/ast-grep";
import { toProjectPath } from "@rulemark/files";
import { findExportForm, type Rule } from "@rulemark/rules";
import {
  type Definition,
  type LanguageSettings,
  moveLibraries,
  readDefinition,
  readText,
  toName,
} from "@rulemark/rules/ast-grep";
import type { Exported, ExportRequest } from "../exporter.ts";
import { clash, notAstGrep, overrideLost, parserWithheld } from "./problems.ts";
import { writeRule, writeYaml } from "./write-rule.ts";
import { writeTests } from "./write-tests.ts";

interface Chosen extends Definition {
  readonly rule: Rule;
  readonly id: string;
}

const CONFIG_FILE = "sgconfig.yml";
const SNAPSHOTS = `${FOLDERS.tests}/__snapshots__`;

/** Writes a whole project of ast-grep's, with the snapshots without which `ast-grep test` would fail. */
export async function exportToAstGrep({ project, engine, rules, folder }: ExportRequest): Promise<Exported> {
  const problems: Diagnostic[] = [];
  const chosen = chooseRules(rules, problems);
  const utilities = new Map(
    chosen.flatMap((each) => each.utilities.map((it) => [readText(it, "id") ?? "", it.source.text])),
  );
  const ruleFiles = chosen.map((each) => ({
    path: `${FOLDERS.rules}/${toName(each.id)}.yml`,
    text: writeRule(each.rule, each.id, each, project.config),
  }));
  const tests = await writeTests(chosen, engine, problems);
  const files = [
    ...ruleFiles,
    ...Array.from(utilities, ([id, text]) => ({
      path: `${FOLDERS.utilities}/${toName(id)}.yml`,
      text: text.replace(/\n?$/, "\n"),
    })),
    ...tests,
  ];
  const settings = joinSettings(chosen.map((each) => each.settings));
  const writeConfig = (from: string): string => {
    const locate = (path: string): string =>
      toProjectPath(resolve(project.root, from), resolve(project.root, path));
    return writeYaml({
      ruleDirs: [locate(`${folder}/${FOLDERS.rules}`)],
      utilDirs: utilities.size > 0 ? [locate(`${folder}/${FOLDERS.utilities}`)] : undefined,
      testConfigs: tests.length > 0 ? [{ testDir: locate(`${folder}/${FOLDERS.tests}`) }] : undefined,
      ...moveLibraries(settings, locate),
    });
  };
  const setup = { file: CONFIG_FILE, text: writeConfig(".").trimEnd() };
  const runner = createRunner(project);
  if (!runner) return { files: [], rules: [], problems, setup };
  const permit = createParserGate(runner);
  // As an error, this keeps what an earlier export wrote for the rule, on a machine that trusts its parser.
  for (const rule of project.rules.filter(({ pattern }) => findExportForm(pattern, "ast-grep")))
    if (permit(readDefinition(rule)).withheld.includes(rule.pattern.language))
      problems.push(parserWithheld(rule));
  if (chosen.length === 0) return { files: [], rules: [], problems, setup };

  const permitted = chosen.map((each) => permit(each).settings);
  const outcome = await runAstGrep(runner, {
    words: ["test", "--update-all"],
    files,
    settings: {
      ...joinSettings(permitted),
      areParsersTrusted: permitted.some((each) => each.areParsersTrusted),
    },
    onLine() {},
    collect: readSnapshots,
  });
  if (outcome.kind !== "done") throw new DiagnosticError(...problems, processFailed(outcome));
  for (const { rule } of chosen)
    if (project.config.overrides.some((override) => Object.hasOwn(override.rules, rule.id)))
      problems.push(overrideLost(rule));
  return {
    files: [{ path: CONFIG_FILE, text: writeConfig(folder) }, ...files, ...outcome.result],
    rules: chosen.map(({ rule }) => rule),
    problems,
    trial: `tested by ${runner.astGrep.title}`,
    setup,
  };
}

/** One project has one rule for each id, one utility for each id, and one entry for each custom language. */
function chooseRules(rules: readonly Rule[], problems: Diagnostic[]): Chosen[] {
  const owners = new Map<string, { readonly rule: Rule; readonly value: unknown }>();
  return rules.flatMap((rule) => {
    if (!findExportForm(rule.pattern, "ast-grep")) {
      problems.push(notAstGrep(rule));
      return [];
    }
    const definition = readDefinition(rule);
    const id = readText(definition.document, "id") ?? rule.name;
    const claims = [
      { what: `the id ${toName(id).toLowerCase()}`, value: rule as unknown },
      ...definition.utilities.map((it) => ({
        what: `the utility ${readText(it, "id")}`,
        value: it.source.text.trim(),
      })),
      ...Object.entries(definition.settings.customLanguages ?? {}).map(([name, entry]) => ({
        what: `the language ${name}`,
        value: JSON.stringify(entry),
      })),
    ];
    for (const { what, value } of claims) {
      const owner = owners.get(what);
      if (!owner || owner.value === value) continue;
      problems.push(clash(rule, owner.rule, what));
      return [];
    }
    for (const { what, value } of claims) owners.set(what, { rule, value });
    return [{ ...definition, rule, id }];
  });
}

function joinSettings(all: readonly LanguageSettings[]): LanguageSettings {
  const globs = new Map<string, unknown[]>();
  for (const [name, list] of all.flatMap(({ languageGlobs = {} }) => Object.entries(languageGlobs)))
    globs.set(name, [...new Set([...(globs.get(name) ?? []), ...[list].flat()])]);
  const custom = all.flatMap(({ customLanguages = {} }) => Object.entries(customLanguages));
  const injections = new Map(
    all.flatMap(({ languageInjections = [] }) => languageInjections.map((it) => [JSON.stringify(it), it])),
  );
  return {
    languageGlobs: globs.size > 0 ? Object.fromEntries(globs) : undefined,
    customLanguages: custom.length > 0 ? Object.fromEntries(custom) : undefined,
    languageInjections: injections.size > 0 ? [...injections.values()] : undefined,
  };
}

function readSnapshots(scratch: string): SourceFile[] {
  if (!existsSync(join(scratch, SNAPSHOTS))) return [];
  return readdirSync(join(scratch, SNAPSHOTS))
    .sort()
    .map((name) => ({
      path: `${SNAPSHOTS}/${name}`,
      text: readFileSync(join(scratch, SNAPSHOTS, name), "utf8"),
    }));
}
