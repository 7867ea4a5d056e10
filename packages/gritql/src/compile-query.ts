import { type Diagnostic, type EmbeddedText, isError } from "@rulemark/diagnostics";
import { type Language, languageNamed, languages } from "@rulemark/syntax";
import type { Pattern, Program } from "./ast.ts";
import { startCompilation } from "./compile/compilation.ts";
import type { Compilation, CompileOptions } from "./compile/context.ts";
import { bodyOf, scriptOf } from "./compile/definitions.ts";
import { warnOfLateConditions } from "./compile/report-order.ts";
import { roleOf } from "./compile/resolve-name.ts";
import { compileRoot, type Root } from "./compile/root.ts";
import { isGlobal, type Scope } from "./compile/scope.ts";
import { parseProgram } from "./parse/parse-program.ts";
import { MAX_NESTING } from "./parse/token-reader.ts";
import * as problems from "./problems/compile.ts";
import { type Problem, toDiagnostic } from "./problems/problem.ts";

const JAVASCRIPT_FLAVORS = ["typescript", "jsx", "flow", "flowComments", "js_do_not_use"];

export interface Query extends Root {
  readonly program: Program;
  readonly language: Language;
  /** For a loose rule: the language that reads a component's markup too. */
  readonly withMarkup?: Language;
  readonly scope: Scope;
  /** The variables that a message can quote. */
  readonly variables: ReadonlySet<string>;
  readonly uses: Compilation["uses"];
  readonly severities: readonly (string | undefined)[];
}

export interface CompiledQuery {
  /** Absent when there is an error, or the pattern calls into a remote module. */
  readonly query?: Query;
  readonly problems: readonly Diagnostic[];
  /** The texts of the other rules and libraries that it calls. */
  readonly dependencies: readonly EmbeddedText[];
}

export async function compileQuery(source: EmbeddedText, options: CompileOptions): Promise<CompiledQuery> {
  const { program, problems: syntaxErrors } = parseProgram(source, options.match);
  const refuse = (problem: Problem): CompiledQuery => ({
    problems: [toDiagnostic(problem, source)],
    dependencies: [],
  });
  if (!program) return { problems: syntaxErrors, dependencies: [] };
  if (!program.root) return refuse(problems.noRoot(program.definitions.at(-1)?.name ?? { start: 0, end: 0 }));

  const name = program.language?.name ?? { text: "js", start: 0, end: 0 };
  const info = languageNamed(name.text);
  if (!info)
    return refuse(
      problems.unknownLanguage(
        name,
        languages.map((known) => known.name),
      ),
    );
  const flavor = program.language?.flavors.find(({ text }) => !JAVASCRIPT_FLAVORS.includes(text));
  if (flavor && info.name === "js") return refuse(problems.unknownFlavor(flavor, JAVASCRIPT_FLAVORS));

  const compilation = startCompilation(program, await info.load(), info.title, options);
  let query: Query;
  try {
    query = compileProgram(program.root, compilation);
  } catch (error) {
    // The parser limits a pattern's own depth, but snippets and the definitions that it calls add theirs.
    if (error instanceof RangeError) return refuse(problems.tooDeepToCompile(program.root, MAX_NESTING));
    throw error;
  }
  await loadServices(compilation);
  if (program.match === "loose") query = { ...query, withMarkup: await query.language.markup?.load() };
  const isRunnable = !compilation.problems.some(isError) && !compilation.uses.has("remote-module");
  return {
    query: isRunnable ? query : undefined,
    problems: [...compilation.problems, ...warnOfLateConditions(program)],
    dependencies: [...compilation.dependencies],
  };
}

function compileProgram(rootPattern: Pattern, compilation: Compilation): Query {
  const { program, language, uses } = compilation;
  const context = compilation.contextFor(program, []);
  const root = compileRoot(rootPattern, context);
  // What a definition that nothing calls would use is no part of the rule.
  const used = new Set(uses);
  const severities = [...compilation.severities];
  checkOwnDefinitions(compilation);

  const variables = new Set(["match", "filename"]);
  for (const { scope } of compilation.scopes.filter((entry) => entry.program === program)) {
    for (const name of scope.bound) variables.add(name);
    const unbound = scope.reads.filter(({ name }) => !scope.bound.has(name) && !isGlobal(name));
    // After an error, parts of the pattern are not compiled, and what they bind is unknown.
    if (compilation.problems.some(isError) || uses.has("remote-module")) continue;
    for (const variable of unbound) compilation.report(problems.neverBound(variable, scope.bound), program);
  }
  return { ...root, program, language, scope: context.scope, variables, uses: used, severities };
}

function checkOwnDefinitions(compilation: Compilation): void {
  const { program } = compilation;
  for (const definition of program.definitions) {
    const first = program.definitions.find(
      (other) => other.name.text === definition.name.text && roleOf(other) === roleOf(definition),
    );
    if (first && first !== definition)
      compilation.report(problems.repeated("definition", definition.name, first.name), program);
    else if (definition.kind !== "javascript") bodyOf(definition, { definition, program }, compilation);
  }
}

async function loadServices(compilation: Compilation): Promise<void> {
  if (compilation.uses.has("scopes")) compilation.analyseScopes = await compilation.language.loadScopes?.();
  if (compilation.uses.has("variables"))
    compilation.analyseVariables = await compilation.language.loadVariables?.();
  if (compilation.scripts.length === 0) return;
  const { loadSandbox } = await import("./builtins/sandbox.ts");
  compilation.sandbox = await loadSandbox();
  for (const { definition, program } of compilation.scripts) {
    const reason = compilation.sandbox.syntaxErrorOf(scriptOf(definition));
    if (reason) compilation.report(problems.invalidScript(definition.name, reason), program);
  }
}
