import { createRequire } from "node:module";
import { join } from "node:path";
import type { Linter, Rule } from "eslint";
import type TypeScript from "typescript";
import type { JsonValue } from "../../../rule.ts";
import { reviveValue } from "../../pages/loose-value.ts";
import type { ParseFailure } from "../../pages/subject.ts";
import { findInstalled } from "../manifest.ts";
import type { LintAnswer, LintOutcome, LintRequest } from "../protocol.ts";
import { type DiskAccess, recordDiskAccess } from "./disk-access.ts";
import { type Environment, Environments, SCRIPT, type Setup, TYPESCRIPT_PARSER } from "./environment.ts";
import { type LoadedPlugin, summarise } from "./load-plugin.ts";
import { findTsconfig, ProgramMaker } from "./type-information.ts";

interface Espree {
  parse(text: string, options: object): unknown;
}

const ASKS_FOR_TYPES = /type information|parserServices|parserOptions\.project/i;
const LACKS_PACKAGE =
  /Cannot find (?:module|package) '[^./]|\bnot installed\b|\bplease install\b|\bnot available\b.*\bRule\b/i;
/** The first check of types reads all of TypeScript's libraries. */
const TYPED_PATIENCE = 6;

/** Runs a plugin's rules, one at a time, on the project's own ESLint. */
export class RuleRunner {
  readonly loaded: LoadedPlugin;
  readonly environments: Environments;
  readonly #linter: Linter;
  readonly #cwd = process.cwd();
  readonly #espree: Espree;
  readonly #stubs = new Map<string, Rule.RuleModule>();
  readonly #refusals = new Map<string, string | undefined>();
  readonly #readers = new Map<string, DiskAccess>();
  readonly #deadline: Float64Array;
  #programs: ProgramMaker | undefined;

  constructor(loaded: LoadedPlugin, deadline: Float64Array) {
    const { spec, Linter } = loaded;
    this.loaded = loaded;
    this.#deadline = deadline;
    this.environments = new Environments(loaded);
    this.#linter = new Linter({ cwd: this.#cwd });
    const eslint = spec.isCore
      ? spec.home
      : (findInstalled(this.#cwd, "eslint") ?? findInstalled(spec.root, "eslint") ?? spec.home);
    this.#espree = createRequire(createRequire(join(eslint, "package.json")).resolve("./package.json"))(
      "espree",
    );
  }

  /** Why ESLint's validation refuses the options, if it does. */
  refuseOptions(name: string, options: readonly JsonValue[]): string | undefined {
    const key = JSON.stringify([name, options]);
    if (!this.#refusals.has(key)) this.#refusals.set(key, this.#validate(name, options));
    return this.#refusals.get(key);
  }

  findParseError(name: string, path: string, text: string, setup: Setup): ParseFailure | undefined {
    const environment = this.environments.find(name, path, setup);
    if (typeof environment === "string") return { message: environment, line: 0 };
    const { parser, parserOptions, sourceType, ecmaVersion = "latest" } = environment.languageOptions;
    try {
      // Most examples come this way, which spares them a configuration and an analysis of scopes.
      if (!parser && !environment.language) {
        this.#espree.parse(text.replace(/^#!/, "//"), { ecmaVersion, sourceType, ...parserOptions });
        return undefined;
      }
      const error = this.#verify(path, text, { ...withoutTypes(environment), rules: {} }, false).find(
        isParseError,
      );
      return (
        error && {
          message: error.message.replace(/^Parsing error: /, "").split("\n")[0] ?? "",
          line: error.line ?? 0,
        }
      );
    } catch (error) {
      return {
        message: summarise(error, this.loaded.spec.root),
        line: Object(error).lineNumber ?? 0,
        column: Object(error).column,
      };
    }
  }

  lint(request: LintRequest): LintAnswer {
    const { name, options } = request;
    const answer = this.#lintAsNeeded(request);
    // ESLint has validated the options of any code that it has linted.
    const mayBeRefused = answer.kind !== "linted" && options.length > 0 && this.loaded.rules.has(name);
    const refusal = mayBeRefused && this.refuseOptions(name, options);
    return refusal ? { kind: "options-refused", detail: refusal, hasReadFiles: false } : answer;
  }

  /** With types only for a rule that declares or asks for them. */
  #lintAsNeeded(request: LintRequest): LintAnswer {
    const { name, file, setup } = request;
    const rule = this.loaded.rules.get(name);
    const environment = this.environments.find(name, file.path, setup);
    if (typeof environment === "string")
      return { kind: "no-environment", detail: environment, hasReadFiles: false };
    const declaresTypes = Boolean(Object(rule?.meta?.docs).requiresTypeChecking);
    if (declaresTypes) return this.#lintWithTypes(request, environment);

    let hasAskedForTypes = false;
    const watched = watchForTypes(withoutTypes(environment), () => {
      hasAskedForTypes = true;
    });
    let outcome: LintOutcome | undefined;
    const access = recordDiskAccess(() => {
      outcome = this.#run(request, watched, request.limitMs);
    });
    // A rule may remember what it has read, and then look at the disk only for its first example.
    if (access.doubt || (access.hasReadFiles && !this.#readers.has(name))) this.#readers.set(name, access);
    const untyped = { ...(outcome as LintOutcome), ...(this.#readers.get(name) ?? access) };
    const needsTypes = untyped.kind === "threw" && ASKS_FOR_TYPES.test(untyped.detail);
    if (!needsTypes && !hasAskedForTypes) return untyped;
    const typed = this.#lintWithTypes(request, environment);
    return typed.kind === "no-environment" && !needsTypes ? untyped : typed;
  }

  #lintWithTypes(request: LintRequest, given: Environment): LintAnswer {
    const { name, file, setup, limitMs } = request;
    const ts = this.loaded.findPackage<typeof TypeScript>("typescript");
    const environment = this.environments.find(name, file.path, { ...setup, parser: TYPESCRIPT_PARSER });
    if (!ts || typeof environment === "string" || !SCRIPT.test(file.path)) {
      const detail = SCRIPT.test(file.path)
        ? `The rule needs type information, for which typescript and ${TYPESCRIPT_PARSER} must be installed.`
        : "The rule needs type information, which only a script can be given.";
      return { kind: "no-environment", detail, hasReadFiles: false };
    }
    this.#programs ??= new ProgramMaker(ts, this.#cwd);
    const tsconfig = this.loaded.given && findTsconfig(given.languageOptions.parserOptions ?? {}, this.#cwd);
    const programs = [this.#programs.make(join(this.#cwd, file.path), file.text, tsconfig)];
    const { languageOptions } = withoutTypes(environment);
    const parserOptions = { ...languageOptions.parserOptions, programs };
    const typed = { ...environment, languageOptions: { ...languageOptions, parserOptions } };
    return { ...this.#run(request, typed, limitMs * TYPED_PATIENCE), hasReadFiles: false };
  }

  #run({ name, file, options, setup }: LintRequest, environment: Environment, limitMs: number): LintOutcome {
    const id = this.environments.identify(name);
    const reporter = onlyMarksVariables(this.loaded.rules.get(name)) ? "no-unused-vars" : id;
    this.#deadline[0] = Date.now() + limitMs;
    try {
      const beside = Object.entries(Object(setup.rules)).filter(([other]) =>
        this.loaded.rules.has(other.slice(id.length - name.length)),
      );
      const rules = {
        ...environment.rules,
        ...Object.fromEntries(beside),
        [reporter]: "error",
        [id]: ["error", ...options.map(reviveValue)],
      };
      const all = this.#verify(
        file.path,
        file.text,
        { ...environment, rules: rules as Linter.RulesRecord },
        true,
      );
      const error = all.find(isParseError);
      if (error) return { kind: "unparsable", error };
      const isImport = ({ line }: Linter.LintMessage): boolean =>
        /\b(?:import|require)\b/.test(file.text.split("\n")[line - 1] ?? "");
      const messages = all.filter(
        (message) => message.ruleId === reporter && (reporter === id || isImport(message)),
      );
      const refused = messages.find(({ message }) =>
        message.startsWith(`Inline configuration for rule "${id}" is invalid`),
      );
      if (refused) return { kind: "options-refused", detail: refused.message.replace(/\s+/g, " ").trim() };
      return { kind: "linted", messages };
    } catch (error) {
      const detail = summarise(error, this.loaded.spec.root);
      if (LACKS_PACKAGE.test(detail)) return { kind: "no-environment", detail };
      return { kind: /^Key "rules"/.test(detail) ? "options-refused" : "threw", detail };
    } finally {
      this.#deadline[0] = 0;
    }
  }

  #verify(
    path: string,
    text: string,
    environment: Environment,
    allowInlineConfig: boolean,
  ): Linter.LintMessage[] {
    const config = [
      { ignores: ["!**/node_modules/"] },
      { ...environment, files: [() => true], linterOptions: { reportUnusedDisableDirectives: "off" } },
    ] as unknown as Linter.Config[];
    return this.#linter.verify(text, config, { filename: join(this.#cwd, path), allowInlineConfig });
  }

  /** A rule with the same schema, which does nothing, stands in for the real one. */
  #validate(name: string, options: readonly JsonValue[]): string | undefined {
    const { schema, defaultOptions } = this.loaded.rules.get(name)?.meta ?? {};
    const stub = this.#stubs.get(name) ?? { meta: { schema, defaultOptions }, create: () => ({}) };
    this.#stubs.set(name, stub);
    try {
      const entry = ["error", ...options.map(reviveValue)] as Linter.RuleEntry;
      this.#linter.verify("", {
        plugins: { page: { rules: { rule: stub } } },
        rules: { "page/rule": entry },
      });
      return undefined;
    } catch (error) {
      const reasons = String(Object(error).message)
        .replace(/^Key "rules": Key "page\/rule":/, "")
        .trim()
        .split(/\n\s*/);
      return [...new Set(reasons)].slice(0, 3).join(" ");
    }
  }
}

/** Such a rule reports nothing. Its page shows what `no-unused-vars` reports of imports beside it. */
function onlyMarksVariables(rule: Rule.RuleModule | undefined): boolean {
  const source = String(rule?.create);
  return (
    source.includes("markVariableAsUsed") &&
    !/report/i.test(source) &&
    Object.keys(rule?.meta?.messages ?? {}).length === 0
  );
}

function isParseError({ fatal, message }: Linter.LintMessage): boolean {
  return fatal === true && message.startsWith("Parsing error");
}

/** A parser that is told of a project looks for the example on disk. */
function withoutTypes(environment: Environment): Environment {
  const { languageOptions } = environment;
  if (!languageOptions.parserOptions) return environment;
  const {
    project: _project,
    projectService: _service,
    programs: _programs,
    ...parserOptions
  } = languageOptions.parserOptions;
  return { ...environment, languageOptions: { ...languageOptions, parserOptions } };
}

/** Many rules use types where there are any, and do not declare it. They are known by their look at the program. */
function watchForTypes(environment: Environment, onAsked: () => void): Environment {
  const { parser } = environment.languageOptions;
  if (parser?.meta?.name !== "typescript-eslint/parser" || !("parseForESLint" in parser)) return environment;
  const parseForESLint: typeof parser.parseForESLint = (text, options) => {
    const result = parser.parseForESLint(text, options);
    const get = (): null => {
      onAsked();
      return null;
    };
    return { ...result, services: Object.defineProperty({ ...result.services }, "program", { get }) };
  };
  return {
    ...environment,
    languageOptions: { ...environment.languageOptions, parser: { meta: parser.meta, parseForESLint } },
  };
}
