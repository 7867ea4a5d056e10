import type { Language } from "@rulemark/syntax";
import type { Program } from "../ast.ts";
import { type Problem, toDiagnostic } from "../problems/problem.ts";
import type { Compilation, CompileOptions } from "./context.ts";
import { LibraryIndex } from "./library-index.ts";
import { compileAnyPattern } from "./pattern.ts";
import { Scope } from "./scope.ts";
import { compileAnyValue } from "./value.ts";

export function startCompilation(
  rule: Program,
  language: Language,
  title: string,
  options: CompileOptions,
): Compilation {
  const reported = new Set<string>();
  const compilation: Compilation = {
    program: rule,
    language,
    title,
    options,
    libraries: LibraryIndex.of(options.libraries),
    problems: [],
    bodies: new Map(),
    snippets: new Map(),
    rootSnippets: new Set(),
    bubbles: new Map(),
    scopes: [],
    dependencies: new Set(),
    uses: new Set(),
    severities: new Set(),
    scripts: [],
    fileLimits: [],
    compilePattern: compileAnyPattern,
    compileValue: compileAnyValue,

    contextFor(program, parameters) {
      const scope = new Scope(parameters, program === rule);
      compilation.scopes.push({ scope, program });
      const report = (problem: Problem): void => compilation.report(problem, program);
      return { compilation, program, scope, canReturn: false, isArgument: false, report };
    },

    report(problem, program) {
      const key = `${program.source.file.path} ${problem.span.start} ${problem.name}`;
      // A library's warnings are not the business of every rule that calls it.
      const isForeignWarning = problem.isWarning && program !== rule && problem.name !== "remote-module";
      if (reported.has(key) || isForeignWarning) return;
      reported.add(key);
      compilation.problems.push(toDiagnostic(problem, program.source));
    },
  };
  return compilation;
}
