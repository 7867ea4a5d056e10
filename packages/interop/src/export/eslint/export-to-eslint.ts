import { posix, resolve } from "node:path";
import { applyEdits, type Diagnostic, plainText, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { PreparedRule } from "@rulemark/engines";
import { isTypeScriptBlock, toEslintOptions } from "@rulemark/engines/eslint";
import { toProjectPath } from "@rulemark/files";
import { chooseRules } from "@rulemark/lint";
import {
  describeEngine,
  findExportForm,
  type Library,
  type Project,
  type Rule,
  rulesNamed,
  settingFor,
} from "@rulemark/rules";
import { type Argument, type Program, parseSync, Visitor } from "oxc-parser";
import { transform } from "sucrase";
import type { Exported, ExportRequest } from "../exporter.ts";
import { notForEslint } from "../problems.ts";

const HEADER = "// Written by `rulemark export eslint`. Edit the rule files, not this.\n";

/** `createPlugin` reads this format and every earlier one. */
const FORMAT = 2;

/** A flat-config plugin: rule blocks become modules, and GritQL rules run on rulemark's engine inside ESLint. */
export async function exportToEslint({ project, engine, rules, folder }: ExportRequest): Promise<Exported> {
  const prepared = await engine.prepare(rules);
  const problems: Diagnostic[] = [];
  const exportable = prepared.filter((each) => {
    const obstacle = obstacleTo(each);
    if (obstacle) problems.push(notForEslint(each.rule, obstacle));
    return !obstacle;
  });
  const exported = exportable.map(({ rule }) => rule);
  const nameOf = (rule: Rule): string =>
    rulesNamed(exported, rule.name).length > 1 ? rule.id.replaceAll("/", "-") : rule.name;

  const files: SourceFile[] = [];
  const imports: string[] = [];
  const entries = exportable.map((each, index) => {
    const { rule } = each;
    const name = nameOf(rule);
    let source = `libraries: ${JSON.stringify(librariesOf(each, project))}`;
    if (isEslintRule(rule)) {
      const file = moduleOf(rule, name, folder);
      files.push(file);
      imports.push(`import rule${index} from ${JSON.stringify(`./${file.path}`)};\n`);
      source = `module: rule${index}`;
    }
    const facts = `description: ${JSON.stringify(plainText(rule.summary) || rule.title)}, setting: ${JSON.stringify(settingOf(each, project))}`;
    return `  ${JSON.stringify(name)}: {\n    ${facts},\n    ${source},\n    rule: ${JSON.stringify(portable(rule))},\n  },\n`;
  });
  const toRoot = toProjectPath(resolve(project.root, folder), project.root);
  const about = `{ format: ${FORMAT}, root: new URL(${JSON.stringify(`${encodeURI(toRoot) || "."}/`)}, import.meta.url) }`;
  const index = `${HEADER}import { createPlugin } from "rulemark/eslint";\n${imports.join("")}\nexport default await createPlugin({\n${entries.join("")}}, ${about});\n`;
  const specifier = JSON.stringify(asSpecifier(posix.join(folder, "index.mjs")));
  return {
    files: exported.length > 0 ? [{ path: "index.mjs", text: index }, ...files] : [],
    rules: exported,
    problems,
    setup: {
      file: "eslint.config.mjs",
      text: `import rulemark from ${specifier};\n\nexport default [rulemark.configs.recommended];`,
    },
  };
}

function isEslintRule({ pattern }: Rule): boolean {
  return findExportForm(pattern, "eslint") === "as-written";
}

function obstacleTo({ rule: { pattern }, needsAllFiles }: PreparedRule): string | undefined {
  if (!pattern.ownLanguage && pattern.language !== "js") return "it is not for JavaScript or TypeScript";
  if (!findExportForm(pattern, "eslint")) return `it runs only on ${describeEngine(pattern.engine).title}`;
  return needsAllFiles ? "it needs all files at once, and ESLint gives it one" : undefined;
}

/** What `check` would run is what the recommended configuration turns on. In ESLint a rule has one level, its highest. */
function settingOf(
  { rule, severity, reportedSeverities = [] }: PreparedRule,
  project: Project,
): unknown[] | null {
  const setting = settingFor(project.config, rule);
  const { level, options } = setting;
  const isOn = !chooseRules(project, {}).exclusionUnder(rule, setting);
  const levels =
    level === undefined && reportedSeverities.length > 0 ? reportedSeverities : [level ?? severity];
  const isError = levels.some((each) => each === "error" || each === "fatal");
  return isOn ? [isError ? "error" : "warn", ...toEslintOptions({ rule, options })] : null;
}

/** Without its prose, its examples and their places, so that editing those leaves the export as it is. */
function portable(rule: Rule): Rule {
  const withoutPlaces = JSON.parse(
    JSON.stringify({ ...rule, examples: [], file: undefined, pattern: undefined }),
    (key, value) => (key === "span" ? { start: 0, end: 0 } : value),
  );
  const { source } = standalone(rule.pattern);
  return {
    ...withoutPlaces,
    file: { path: rule.file.path, text: "" },
    pattern: { ...rule.pattern, source: isEslintRule(rule) ? undefined : source },
  };
}

function standalone({ source: { text, file } }: Pick<Library, "source">): Pick<Library, "source"> {
  return { source: { text, file: { path: file.path, text: "" }, anchors: [] } };
}

function librariesOf({ dependencies }: PreparedRule, { libraries }: Project): Library[] {
  return libraries
    .filter(({ source }) => dependencies.includes(source.file.path))
    .map((library) => ({ ...library, ...standalone(library) }));
}

/** The block as a module in the export's folder: without types, and with its relative imports still leading to their files. */
function moduleOf({ pattern, file }: Rule, name: string, folder: string): SourceFile {
  const { text } = pattern.source;
  const code = isTypeScriptBlock(pattern.tag)
    ? transform(text, { transforms: ["typescript"], disableESTransforms: true }).code
    : text;
  const { program, module } = parseSync("rule.js", code);
  const edits = relativeImportsIn(program).map(({ start, end, value }) => {
    const target = posix.relative(posix.join(folder, "rules"), posix.join(posix.dirname(file.path), value));
    return { start, end, text: JSON.stringify(asSpecifier(target)) };
  });
  const rebased = applyEdits(code, edits);
  const isModule = module.hasModuleSyntax;
  return { path: `rules/${name}.${isModule ? "mjs" : "cjs"}`, text: `${HEADER}${rebased.trim()}\n` };
}

function relativeImportsIn(program: Program): (Span & { readonly value: string })[] {
  const found: (Span & { readonly value: string })[] = [];
  const add = (node: Argument | null | undefined): void => {
    if (node?.type === "Literal" && typeof node.value === "string" && /^\.{1,2}(?:\/|$)/.test(node.value))
      found.push({ start: node.start, end: node.end, value: node.value });
  };
  const addSource = ({ source }: { readonly source: Argument | null }): void => add(source);
  new Visitor({
    ImportDeclaration: addSource,
    ImportExpression: addSource,
    ExportAllDeclaration: addSource,
    ExportNamedDeclaration: addSource,
    CallExpression({ callee, arguments: [first] }): void {
      if (callee.type === "Identifier" && callee.name === "require") add(first);
    },
  }).visit(program);
  return found;
}

function asSpecifier(path: string): string {
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`;
}
