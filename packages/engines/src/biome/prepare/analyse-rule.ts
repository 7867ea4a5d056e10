import { type Diagnostic, isError } from "@rulemark/diagnostics";
import { LibraryIndex, parseProgram, toDiagnostic, warnOfLateConditions } from "@rulemark/gritql";
import type { Library, Rule } from "@rulemark/rules";
import { hostReads } from "@rulemark/rules";
import { languageNamed } from "@rulemark/syntax";
import { unknownPlaceholders } from "../../problems.ts";
import { placeholdersOf, severityOf } from "../../rule-diagnostic.ts";
import { type LinkedRule, link } from "../plugin/link.ts";
import { callsReport, type PluginSource } from "../plugin/write-plugin.ts";
import { lacksLanguage, noRoot } from "../problems/pattern.ts";
import { checkSnippets } from "./check-snippets.ts";
import { changesCode, type Fault, hiddenFaults, ignoredFeatures } from "./lacks.ts";

export interface Analysis {
  /** Absent when there is an error. */
  readonly source?: PluginSource;
  readonly problems: readonly Diagnostic[];
  readonly dependencies: readonly string[];
}

/** All that can be said of a rule as a plugin without asking Biome. */
export async function analyseRule(rule: Rule, libraries: readonly Library[]): Promise<Analysis> {
  const { source: text, language: languageName, engine } = rule.pattern;
  const refuse = (...problems: readonly Diagnostic[]): Analysis => ({ problems, dependencies: [] });
  const { program, problems: syntaxErrors } = parseProgram(text, rule.match);
  if (!program) return refuse(...syntaxErrors);
  if (!program.root) return refuse(toDiagnostic(noRoot(program), text));
  const info = languageNamed(languageName);
  if (!info || !hostReads("biome", info.name))
    return refuse(
      toDiagnostic(lacksLanguage(program.language ?? program.root, info?.title ?? languageName), text),
    );

  const index = LibraryIndex.of(libraries);
  const linked = link(program, program.root, await info.load(), index);
  const variables = variablesOf(linked);
  const problems = [
    ...faultDiagnostics(hiddenFaults(linked)),
    // Our own engine has already said all else that there is to say of its rules.
    ...(engine === "biome"
      ? [
          ...(await checkSnippets(linked, Object.keys(rule.options))),
          ...unknownPlaceholders(rule, variables),
          ...warnOfLateConditions(program),
        ]
      : faultDiagnostics(ignoredFeatures(linked, index))),
  ];
  const quoted = new Set(placeholdersOf(rule).map(({ variable }) => variable));
  const source: PluginSource = {
    linked,
    severity: severityOf(rule, callsReport(linked) ? "error" : "info"),
    hasFix: linked.parts.some((part) => changesCode(part, linked)),
    quoted: [...quoted].filter((name) => variables.has(name) && name !== "filename"),
    captureName: linked.nameFor("captures", "captured_text"),
  };
  const others = linked.parts.filter((part) => part.program !== program);
  const dependencies = [...new Set(others.map((part) => part.program.source.file.path))];
  return { source: problems.some(isError) ? undefined : source, problems, dependencies };
}

export function faultDiagnostics(faults: readonly Fault[]): Diagnostic[] {
  return faults.map(({ part, problem }) => toDiagnostic(problem, part.program.source));
}

function variablesOf({ parts }: LinkedRule): Set<string> {
  const names = parts.flatMap(({ pattern }) => {
    if (pattern.kind === "variable") return [pattern.name];
    const pieces = pattern.kind === "snippet" ? pattern.parts : [];
    return pieces.flatMap((piece) => (piece.kind === "metavariable" ? [piece.name] : []));
  });
  return new Set(["match", "filename", ...names.filter((name) => name !== "_" && name !== "...")]);
}
