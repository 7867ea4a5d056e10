import { posix } from "node:path";
import { DiagnosticError, isError, positionAt, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { Engine, JobResult } from "@rulemark/engines";
import { type DraftExample, describeLanguage, pathMatcher, type Rule, readsPath } from "@rulemark/rules";
import { languageOfPath } from "@rulemark/syntax";
import { excerptsAround } from "./excerpts.ts";
import { noStatement, otherLanguage } from "./problems.ts";

/** Past this, a larger excerpt is not worth what it reproduces. */
const MAX_LINES = 100;

/** Files whose scripts are written down as TypeScript. */
const COMPONENT_EXTENSIONS = ["vue", "svelte", "astro"];

export interface ChosenExample extends DraftExample {
  readonly count: number;
}

/** The smallest piece around `place` that the rule treats as it treats the real code, with what it gives there. */
export async function chooseExample(
  engine: Engine,
  rule: Rule,
  file: SourceFile,
  place: Span,
  keepsAll = false,
): Promise<ChosenExample> {
  const language = describeLanguage(rule.pattern);
  if (!readsPath(rule.pattern, file.path)) throw new DiagnosticError(otherLanguage(file, rule, language));
  const [prepared] = await engine.prepare([rule]);
  if (prepared?.status !== "runnable") throw new DiagnosticError(...(prepared?.problems ?? []));
  const run = async (source: SourceFile): Promise<JobResult | undefined> =>
    (
      await engine.run([
        {
          rules: [{ rule }],
          files: [source],
          wantsOutput: true,
          parseAll: source !== file && rule.pattern.ownLanguage !== undefined,
        },
      ])
    )[0];

  const real = await run(file);
  if (real?.problems.some(isError)) throw new DiagnosticError(...real.problems);
  const spans = real?.diagnostics.flatMap(({ location }) => location?.span ?? []) ?? [];
  const reported =
    spans.find(({ start }) => place.start <= start && start < place.end) ??
    spans.findLast(({ start, end }) => start <= place.start && place.start < end);

  const extension = posix.extname(file.path).slice(1).toLowerCase();
  const isComponent = COMPONENT_EXTENSIONS.includes(extension);
  const tag = isComponent ? "ts" : extension in language.fenceTags ? extension : language.name;
  const anonymous = `example.${language.fenceTags[tag]}`;
  const canKeepPath = !isComponent && !file.path.startsWith("../") && pathMatcher(rule.paths)(file.path);
  const tree = (await languageOfPath(file.path)?.load())?.parse(file.text, file.path);
  const core = reported ?? { start: place.start, end: place.start + 1 };
  const focus = keepsAll
    ? { start: Math.min(core.start, place.start), end: Math.max(core.end, place.end) }
    : core;
  let smallest: ChosenExample | undefined;
  try {
    for (const code of tree
      ? excerptsAround(tree, focus, anonymous, keepsAll)
      : listExcerptsByLines(file.text, focus)) {
      if (smallest && code.split("\n").length > MAX_LINES) break;
      for (const path of canKeepPath ? [undefined, file.path] : [undefined]) {
        const result = await run({ path: path ?? anonymous, text: code });
        if (!tree && result?.problems.length) continue;
        const [output, ...created] = result?.output ?? [];
        const showsFix =
          output && output.text !== code && output.path === output.origin && created.length === 0;
        const example = {
          code,
          tag,
          path,
          count: result?.diagnostics.length ?? 0,
          fixed: showsFix ? output.text : undefined,
        };
        if (example.count > 0 === (reported !== undefined)) return example;
        smallest ??= example;
      }
    }
  } finally {
    tree?.dispose();
  }
  if (smallest) return smallest;
  throw new DiagnosticError(noStatement(file, positionAt(file, place.start).line));
}

/** Without a tree: the lines of the place, then the paragraph around them, then the whole file. */
function listExcerptsByLines(text: string, { start, end }: Span): string[] {
  const between = (separator: string): string => {
    const stop = text.indexOf(separator, end - 1);
    return text
      .slice(text.lastIndexOf(separator, start - 1) + 1, stop === -1 ? undefined : stop)
      .replace(/^\n/, "")
      .trimEnd();
  };
  return [...new Set([between("\n"), between("\n\n"), text.trimEnd()])];
}
