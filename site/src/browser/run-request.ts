import {
  count,
  type Diagnostic,
  DiagnosticError,
  descriptionOf,
  renderDiagnostic,
  type SourceFile,
} from "@rulemark/diagnostics";
import { createBrowserEngine } from "@rulemark/engines/browser";
import type { OptionValues, Rule } from "@rulemark/rules";
import { isAssist } from "@rulemark/rules/engines";
import { describeEngine, engineCan, ruleFromPattern } from "@rulemark/rules/markdown";
import { type LanguageInfo, languageNamed, languageOfPath } from "@rulemark/syntax";
import { wrapSentences } from "../highlight/terminal.ts";
import { ruleFileOf, treeRowsOf } from "./playground-extras.ts";
import { previewFixes } from "./preview-fixes.ts";
import type { EditedFile, Mark, Resources, RunRequest, RunResult } from "./protocol.ts";

/** Below the page's own limit, so that the engine can say where the time went. */
const TIME_LIMIT_MS = 2000;
const MAX_SHOWN = 20;
const WIDTH = 72;
/** What `ruleFromPattern` calls its file. */
const PATTERN_PATH = "<pattern>";

export async function runRequest(
  request: RunRequest,
  resources: Resources,
  onRunning: () => void,
): Promise<RunResult> {
  const options = parseOptions(request.options);
  if (!options) return { status: "The options are not a JSON object." };
  if (request.pattern.trim() === "") return { status: "Write a pattern." };
  const rule = ruleOf(request);
  if (!("pattern" in rule)) return patternFailure(rule);
  const language = languageNamed(rule.pattern.language);
  if (!engineCan(rule.pattern, "run-in-browser"))
    return {
      status: `This pattern needs ${describeEngine(rule.pattern.engine).title}, which does not run here.`,
    };
  if (!language || !resources.languages.includes(language.name)) {
    return { status: `This site has no ${language?.title} parser, since none of its rules needs one.` };
  }

  const engine = createBrowserEngine({
    root: "/project",
    libraries: resources.libraries,
    timeLimitMs: TIME_LIMIT_MS,
  });
  const [prepared] = await engine.prepare([rule]);
  const parser = await language.load();
  onRunning();
  const files = request.files.map((file) => inLanguage(file, language));
  const tree = request.isPlayground && files[0] ? treeRowsOf(parser, files[0]) : undefined;
  if (prepared?.status !== "runnable") return { ...patternFailure(prepared?.problems ?? []), tree };

  const { level } = request;
  const checked = files.filter(({ isExcluded }) => !isExcluded);
  const rules = level === "off" ? [] : [{ rule, options, severity: level }];
  const job = { rules, files: checked, root: "/project", parseAll: true, wantsOutput: true };
  const [result] = await engine.run([job]);
  if (!result) throw new Error("The engine gave no answer for its one job.");
  const { problems, logs = [] } = result;
  const diagnostics = isAssist(rule) ? [] : result.diagnostics;
  const { fixed, remarks } = await previewFixes(engine, {
    job,
    result,
    files,
    isCovered: (path) => !files.some((file) => file.isExcluded && file.path === path),
    needsAllFiles: prepared.needsAllFiles,
  });
  return {
    status:
      isAssist(rule) && problems.length === 0
        ? `Offered in ${count(result.diagnostics.filter(({ fix }) => fix).length, "place")}`
        : statusOf(diagnostics, problems, checked, language),
    diagnosticsHtml: toHtml([...problems, ...prepared.problems, ...remarks, ...diagnostics, ...logs]),
    patternMarks: marksIn(PATTERN_PATH, [...prepared.problems, ...problems]),
    files: files.map((file) => ({
      path: file.path,
      marks: marksIn(file.path, [...problems, ...diagnostics]),
    })),
    fixed,
    tree,
    ruleFile: request.isPlayground
      ? ruleFileOf(request, language, { files: checked, diagnostics, fixed, options })
      : undefined,
  };
}

function parseOptions(text = "{}"): OptionValues | undefined {
  try {
    const options: unknown = JSON.parse(text);
    return typeof options === "object" && options && !Array.isArray(options)
      ? (options as OptionValues)
      : undefined;
  } catch {
    return undefined;
  }
}

function ruleOf({ pattern, rule, match = rule?.match }: RunRequest): Rule | readonly Diagnostic[] {
  try {
    const typed = ruleFromPattern(pattern);
    return rule ? { ...rule, pattern: typed.pattern, match } : { ...typed, match };
  } catch (error) {
    if (error instanceof DiagnosticError) return error.diagnostics;
    throw error;
  }
}

function patternFailure(problems: readonly Diagnostic[]): RunResult {
  return {
    status: "The pattern does not compile.",
    diagnosticsHtml: toHtml(problems),
    patternMarks: marksIn(PATTERN_PATH, problems),
  };
}

function inLanguage(file: EditedFile, language: LanguageInfo): EditedFile {
  const follows = /^example(\.\w*)?$/.test(file.path) && languageOfPath(file.path) !== language;
  return follows ? { ...file, path: `example.${language.extensions[0]}` } : file;
}

function statusOf(
  diagnostics: readonly Diagnostic[],
  problems: readonly Diagnostic[],
  files: readonly SourceFile[],
  language: LanguageInfo,
): string {
  if (diagnostics.length > 0) {
    return (
      count(diagnostics.length, "diagnostic") +
      (diagnostics.length > MAX_SHOWN ? `, the first ${MAX_SHOWN} shown` : "")
    );
  }
  if (problems.some(({ category }) => category === "parse")) return "The code does not parse.";
  if (problems.length > 0) return "Stopped: the pattern failed on this code.";
  const isChecked = files.length === 0 || files.some(({ path }) => languageOfPath(path) === language);
  return isChecked ? "No diagnostics" : `The pattern is for ${language.title}, and no file has such a name.`;
}

function toHtml(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics
    .slice(0, MAX_SHOWN)
    .map((diagnostic) => wrapSentences(renderDiagnostic(diagnostic, { format: "html", width: WIDTH })));
}

function marksIn(path: string, diagnostics: readonly Diagnostic[]): Mark[] {
  return diagnostics.flatMap((diagnostic) => {
    const { location, severity } = diagnostic;
    if (!location?.span || location.file.path !== path) return [];
    return [
      { start: location.span.start, end: location.span.end, severity, message: descriptionOf(diagnostic) },
    ];
  });
}
