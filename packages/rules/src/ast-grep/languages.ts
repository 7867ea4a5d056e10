// Which language ast-grep takes a file to be in, and in which files it looks for code of a language.
import { matchesPath } from "../definition/language.ts";
import type { EngineLanguage } from "../rule.ts";
import { BUILT_IN_LANGUAGES, type BuiltInLanguage } from "./built-in-languages.ts";
import { isRecord, listStrings } from "./documents.ts";
import { escapeRegex, nameGlobToRegex } from "./globs.ts";

/** The keys of `sgconfig.yml` that bear on what a rule finds. ast-grep checks what we do not read of them. */
export interface LanguageSettings {
  readonly languageGlobs?: Readonly<Record<string, unknown>>;
  readonly customLanguages?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  readonly languageInjections?: readonly Readonly<Record<string, unknown>>[];
}

export const SETTING_KEYS = ["languageGlobs", "customLanguages", "languageInjections"] as const;

/** What ast-grep finds in `<script>` and `<style>` without being told. */
const IN_HTML = ["javascript", "typescript", "tsx", "css"];

export function pickSettings(config: Readonly<Record<string, unknown>>): LanguageSettings {
  const { languageGlobs, customLanguages, languageInjections } = config;
  const custom = Object.entries(isRecord(customLanguages) ? customLanguages : {}).flatMap(([name, entry]) =>
    isRecord(entry) ? [[name, entry] as const] : [],
  );
  const injections = Array.isArray(languageInjections) ? languageInjections.filter(isRecord) : [];
  return {
    ...(isRecord(languageGlobs) && { languageGlobs }),
    ...(custom.length > 0 && { customLanguages: Object.fromEntries(custom) }),
    ...(injections.length > 0 && { languageInjections: injections }),
  };
}

/** Drops custom languages, and the injections that involve them. */
export function withoutLanguages(settings: LanguageSettings, names: readonly string[]): LanguageSettings {
  const entries = Object.entries(settings.customLanguages ?? {}).filter(([name]) => !names.includes(name));
  return pickSettings({
    ...settings,
    customLanguages: Object.fromEntries(entries),
    languageInjections: settings.languageInjections?.filter(
      ({ hostLanguage, injected }) =>
        !listStrings([hostLanguage, injected].flat()).some((name) => names.includes(name)),
    ),
  });
}

/** Passes the path of each parser's library through `move`. A language may have one for each platform. */
export function moveLibraries(settings: LanguageSettings, move: (path: string) => string): LanguageSettings {
  if (!settings.customLanguages) return settings;
  const moved = Object.entries(settings.customLanguages).map(
    ([name, { libraryPath, outlineRules, ...rest }]) => {
      const paths = isRecord(libraryPath)
        ? Object.fromEntries(
            Object.entries(libraryPath).map(([target, path]) => [target, move(String(path))]),
          )
        : move(String(libraryPath));
      return [name, { libraryPath: paths, ...rest }];
    },
  );
  return { ...settings, customLanguages: Object.fromEntries(moved) };
}

export function findLanguage(
  written: string,
  { customLanguages = {} }: LanguageSettings,
): BuiltInLanguage | undefined {
  const builtIn = BUILT_IN_LANGUAGES.find(({ aliases }) => aliases.includes(written.toLowerCase()));
  if (builtIn || !Object.hasOwn(customLanguages, written)) return builtIn;
  const extensions = listStrings(customLanguages[written]?.extensions);
  const fenceTags = Object.fromEntries([
    [written.toLowerCase(), extensions[0] ?? written],
    ...extensions.map((extension) => [extension, extension]),
  ]);
  const comment = { open: "//", close: "" };
  return { name: written, title: written, fenceTags, extensions, comment, aliases: [], kinds: {} };
}

export function describeForRule(language: BuiltInLanguage, settings: LanguageSettings): EngineLanguage {
  const { name, title, fenceTags, extensions, comment } = language;
  const pathPattern = listCarriers(language, settings)
    .map((carrier) => writePathPattern(carrier, settings))
    .join("|");
  return { name, title, fenceTags, extensions, comment, pathPattern };
}

/** Gives, for a path, the language in which ast-grep parses the file when it looks for code of `language`. */
export function createFileClassifier(
  language: BuiltInLanguage,
  settings: LanguageSettings,
): (path: string) => BuiltInLanguage | undefined {
  const carriers = listCarriers(language, settings).map((carrier) => ({
    carrier,
    pathPattern: writePathPattern(carrier, settings),
  }));
  return (path) => carriers.find((candidate) => matchesPath(candidate, path))?.carrier;
}

/** The language itself, and those whose files can have it embedded. */
export function listCarriers(language: BuiltInLanguage, settings: LanguageSettings): BuiltInLanguage[] {
  const hosts = (settings.languageInjections ?? [])
    .filter(({ injected }) =>
      listStrings(injected).some((name) => findLanguage(name, settings)?.name === language.name),
    )
    .map(({ hostLanguage }) => String(hostLanguage));
  const names = [...hosts, ...(IN_HTML.includes(language.name) ? ["html"] : [])];
  return [language, ...names.flatMap((name) => findLanguage(name, settings) ?? [])];
}

/** `languageGlobs` beat the extensions, so they can take files from a language as well as give it some. */
function writePathPattern({ name, extensions }: BuiltInLanguage, settings: LanguageSettings): string {
  const own: string[] = [];
  const others: string[] = [];
  for (const [key, globs] of Object.entries(settings.languageGlobs ?? {}))
    (findLanguage(key, settings)?.name === name ? own : others).push(
      ...listStrings(globs).map(nameGlobToRegex),
    );
  const unlessTaken = others.length > 0 ? `(?!.*(?:${others.join("|")}))` : "";
  return [`^${unlessTaken}.*\\.(?:${extensions.map(escapeRegex).join("|")})$`, ...own].join("|");
}
