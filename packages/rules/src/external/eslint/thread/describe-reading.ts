import { posix } from "node:path";
import { isModuleNamespaceObject } from "node:util/types";
import { groupBy } from "@rulemark/diagnostics";
import type { Linter } from "eslint";
import type { Example } from "../../../rule.ts";
import type { CodeReading, ImportedPackage } from "../protocol.ts";
import { type Environment, nameUsualParser, SCRIPT, type Setup, TYPESCRIPT_PARSER } from "./environment.ts";
import type { RuleRunner } from "./rule-runner.ts";
import { listEndings } from "./subject.ts";

interface Sample {
  readonly path: string;
  readonly text: string;
  readonly setup: Setup;
}

/** The rules by which the processors of Vue and Svelte learn of the comments in a template. */
const SERVES_PROCESSOR = /\/(?:comment-directive|system)$/;
const TYPED_SCRIPT_TAG = /<script\b[^>]*\blang=["']tsx?["']/;
const WITHOUT_JSX = { languageOptions: { parserOptions: { ecmaFeatures: { jsx: false } } } };

/** How most of a rule's examples are read, which is what its users must configure too. */
export function describeReading(
  runner: RuleRunner,
  name: string,
  examples: readonly Example[],
): CodeReading | undefined {
  const { environments, loaded } = runner;
  const samples = listUsualSamples(examples, (sample) => isProcessed(runner, name, sample));
  const { path, setup } = samples[0] ?? guessSample(runner, name);
  const environment = environments.find(name, path, setup);
  if (typeof environment === "string") return undefined;
  const { language, languageOptions, processor, rules = {} } = environment;
  const ending = findEnding(path);
  const needsTypes = Boolean(Object(loaded.rules.get(name)?.meta?.docs).requiresTypeChecking);
  // A preset may give its parser to all files, though plain JavaScript does not need it.
  const parser = ending === "js" ? undefined : languageOptions.parser;
  const needsJsx = (sample: Sample): boolean =>
    /<[\w>]/.test(sample.text) &&
    !runner.findParseError(name, sample.path, sample.text, {}) &&
    runner.findParseError(name, sample.path, sample.text, WITHOUT_JSX) !== undefined;
  const scriptsAreTyped = samples.some(({ text }) => TYPED_SCRIPT_TAG.test(text));
  const parserOptions = {
    ...(ending === "js" && samples.some(needsJsx) && { ecmaFeatures: { jsx: true } }),
    ...(ending !== "js" && scriptsAreTyped && { parser: TYPESCRIPT_PARSER }),
    ...(needsTypes && parser && { projectService: true }),
  };
  return {
    ending,
    parser: parser && nameParser(runner, parser, setup.parser ?? nameUsualParser(ending)),
    parserOptions,
    language: ending === "js" ? undefined : language,
    languagePlugin: ending === "js" ? undefined : nameLanguagePlugin(runner, environment),
    processor: processor && nameProcessor(runner, processor),
    helpers: Object.keys(rules).filter(
      (id) => SERVES_PROCESSOR.test(id) && id !== environments.identify(name),
    ),
  };
}

/** The files of the reported examples that are read as most of them are, unless some are preferred. */
function listUsualSamples(examples: readonly Example[], isPreferred: (sample: Sample) => boolean): Sample[] {
  const reported = examples.filter(({ expectation }) => expectation.count !== 0);
  const samples = (reported.length > 0 ? reported : examples).flatMap(({ files, setup = {} }) =>
    files.map(({ path, source }): Sample => ({ path, text: source.text, setup })),
  );
  const preferred = samples.filter(isPreferred);
  const findMost = (some: readonly Sample[], key: (sample: Sample) => string | undefined): Sample[] =>
    [...groupBy(some, key).values()].sort((a, b) => b.length - a.length)[0] ?? [];
  return findMost(
    findMost(preferred.length > 0 ? preferred : samples, ({ path }) => findEnding(path)),
    ({ setup }) => setup.language,
  );
}

/** For a page without examples. */
function guessSample(runner: RuleRunner, name: string): Sample {
  const toSample = (ending = "js"): Sample => ({ path: `example.${ending}`, text: "", setup: {} });
  const samples = listEndings(runner, name).map((ending) => toSample(ending));
  return samples.find((sample) => isProcessed(runner, name, sample)) ?? samples[0] ?? toSample();
}

/** A plugin that has a processor for some files is about those, though a page may show a script alone. */
function isProcessed({ environments }: RuleRunner, name: string, { path, setup }: Sample): boolean {
  return Object(environments.find(name, path, setup)).processor !== undefined;
}

function findEnding(path: string): string {
  if (SCRIPT.test(path)) return /tsx?$/i.test(path) ? "ts" : "js";
  return posix.extname(path).slice(1).toLowerCase();
}

/** A parser's own name is mostly that of its package, but may lack the `@` of a scope. */
function nameParser({ loaded }: RuleRunner, parser: Linter.Parser, usual: string): ImportedPackage {
  const own = parser.meta?.name;
  const name = (own ? [own, `@${own}`] : []).find((one) => loaded.findPackage(one)) ?? usual;
  return { name, lacksDefault: isModuleNamespaceObject(loaded.findPackage(name)) };
}

/** Undefined if the language is the plugin's own. */
function nameLanguagePlugin({ loaded }: RuleRunner, { language, plugins }: Environment): string | undefined {
  const prefix = language?.slice(0, language.lastIndexOf("/"));
  if (!prefix || prefix === loaded.prefix) return undefined;
  return plugins?.[prefix]?.meta?.name ?? `@eslint/${prefix.replace(/^eslint-/, "")}`;
}

function nameProcessor({ loaded }: RuleRunner, processor: string | Linter.Processor): string | undefined {
  if (typeof processor === "string") return processor;
  const own = Object.entries(loaded.plugin.processors ?? {}).find(([, other]) => other === processor);
  return own && `${loaded.prefix}/${own[0]}`;
}
