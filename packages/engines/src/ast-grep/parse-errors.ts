// ast-grep has no command that lists syntax errors, so a rule looks for them in its tree.
import { groupBy } from "@rulemark/diagnostics";
import type { BuiltInLanguage, LanguageSettings } from "@rulemark/rules/ast-grep";
import type { ParseError } from "@rulemark/syntax";
import { compareMatches, createSpanFinder } from "./findings.ts";
import type { Mishap, Runner } from "./process.ts";
import { groupCompatible, type Match, type ScanRule, scan } from "./scan.ts";

export interface ParseRequest {
  readonly text: string;
  readonly language: BuiltInLanguage;
  readonly settings: LanguageSettings;
}

/** Some grammars take a last line without its break for an error, and a fenced block has none. */
export function withFinalBreak(text: string): string {
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** The errors of each request, or what kept ast-grep from saying. */
export async function findAllParseErrors(
  runner: Runner,
  requests: readonly ParseRequest[],
): Promise<Map<ParseRequest, ParseError[] | Mishap>> {
  const alike = groupBy(requests, ({ language, settings }) => JSON.stringify([language.name, settings]));
  const probes = Array.from(alike.values(), (own, index) => {
    const [{ language, settings }] = own;
    return { id: `syntax-${index}`, language, settings, utilities: [], prefixes: [String(index)], own };
  });
  const answers = new Map<ParseRequest, ParseError[] | Mishap>();
  for (const group of groupCompatible(probes)) {
    const sources = group.flatMap(({ id, language, prefixes, own }) =>
      own.map((request, index) => ({
        id,
        request,
        path: `${prefixes[0]}-${index}.${language.extensions[0]}`,
        text: withFinalBreak(request.text),
      })),
    );
    const toRules = (hasKinds: boolean): ScanRule[] =>
      group.map((probe) => ({ ...probe, text: writeProbe(probe.language, hasKinds) }));
    let outcome = await scan(runner, toRules(true), sources);
    // Another version of a grammar may have other kinds of node.
    if (outcome.kind === "failed") outcome = await scan(runner, toRules(false), sources);
    const byFile = groupBy(outcome.kind === "done" ? outcome.result : [], ({ file }) => file);
    for (const { id, request, path } of sources) {
      const matches = (byFile.get(path) ?? []).filter(({ ruleId }) => ruleId === id);
      answers.set(request, outcome.kind === "done" ? toErrors(matches, request) : outcome);
    }
  }
  return answers;
}

/** A parser skips what it cannot read, as an `ERROR`, and makes up what it lacks, as a token or a name of no length. */
function writeProbe({ name, kinds }: BuiltInLanguage, hasKinds: boolean): string {
  const madeUp = [{ not: { pattern: "$NAMED" } }, ...(kinds.name ? [{ kind: kinds.name }] : [])];
  const lacking = {
    kind: kinds.root,
    has: { stopBy: "end", regex: "^$", pattern: "$$MISSING", any: madeUp },
  };
  const rule = { any: [{ kind: "ERROR" }, ...(hasKinds && kinds.root ? [lacking] : [])] };
  return `language: ${JSON.stringify(name)}\nrule: ${JSON.stringify(rule)}\n`;
}

function toErrors(matches: readonly Match[], { text, language }: ParseRequest): ParseError[] {
  const findSpan = createSpanFinder(text);
  return matches
    .map((match) => {
      const missing = match.metaVariables?.single.MISSING;
      return { range: (missing ?? match).range, isMissing: missing !== undefined };
    })
    .sort(compareMatches)
    .map(({ range, isMissing }) => ({
      ...findSpan(range.byteOffset),
      message: isMissing
        ? `ast-grep finds something missing here, for this to be ${language.title}.`
        : `ast-grep cannot read this as ${language.title}.`,
    }));
}
